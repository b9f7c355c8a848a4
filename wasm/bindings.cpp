#include <emscripten/bind.h>

#include "guarded.hpp"
#include "popcast/api/json_api.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/io/table_csv.hpp"

namespace popcast::wasm {
namespace {

std::string version_text() {
  return std::string(version());
}

Reply ask(const std::string& operation, const std::string& request, const emscripten::val& listener) {
  return guarded([&] { return call(engine(), operation, request, progress_to(listener)); });
}

Reply load(const std::string& name, const std::string& bytes) {
  return guarded([&] {
    engine().load(name, read_dataset(bytes, name));
    return "";
  });
}

void unload(const std::string& name) {
  engine().unload(name);
}

Reply observations(const std::string& name) {
  return guarded([&] { return write_csv(observations_table(engine().dataset(name))); });
}

Reply checked_scenario(const std::string& json) {
  return guarded([&] { return write_scenario(read_scenario(json)); });
}

}  // namespace

Engine& engine() {
  static Engine instance;
  return instance;
}

EMSCRIPTEN_BINDINGS(popcast) {
  emscripten::value_object<Reply>("Reply")
      .field("code", &Reply::code)
      .field("text", &Reply::text)
      .field("file", &Reply::file)
      .field("table", &Reply::table);
  emscripten::function("version", &version_text);
  emscripten::function("ask", &ask);
  emscripten::function("load", &load);
  emscripten::function("unload", &unload);
  emscripten::function("observations", &observations);
  emscripten::function("readScenario", &checked_scenario);
}

}  // namespace popcast::wasm
