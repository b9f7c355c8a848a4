#include <optional>

#include "fuzz/fuzzing.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/scenario_json.hpp"

namespace {

/// A refusal is a right answer. Any other exception is a finding.
template <typename Read>
auto unless_refused(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const popcast::Error&) {
    return {};
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace popcast;
  const std::string_view text = fuzzing::text_of(bytes, size);
  if (const auto data = unless_refused([&] { return read_dataset(text, "fuzz"); })) {
    fuzzing::require(read_dataset(write_dataset(*data), "saved") == *data, "a data set is saved exactly");
  }
  if (const auto scenario = unless_refused([&] { return read_scenario(text); })) {
    const std::string saved = write_scenario(*scenario);
    fuzzing::require(write_scenario(read_scenario(saved)) == saved, "a scenario is saved exactly");
  }
  return 0;
}
