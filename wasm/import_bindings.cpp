#include <emscripten/bind.h>

#include "guarded.hpp"
#include "popcast/api/json_api.hpp"
#include "popcast/io/dataset_json.hpp"

namespace popcast::wasm {
namespace {

Reply import_listed(const emscripten::val& listed, const std::string& request,
                    const emscripten::val& listener) {
  std::string table;
  Reply reply = guarded([&] {
    std::vector<InputFile> files(listed["length"].as<std::size_t>());
    for (std::size_t index = 0; index < files.size(); ++index) {
      files[index] = {listed[index]["name"].as<std::string>(), listed[index]["bytes"].as<std::string>()};
    }
    try {
      return call_import(engine(), files, request, progress_to(listener));
    } catch (const TableError& error) {
      table = to_json(error.table());
      throw;
    }
  });
  reply.table = std::move(table);
  return reply;
}

Reply save(const std::string& name) {
  return guarded([&] { return write_dataset(engine().dataset(name)); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(popcast_import) {
  emscripten::function("importFiles", &import_listed);
  emscripten::function("save", &save);
}

}  // namespace popcast::wasm
