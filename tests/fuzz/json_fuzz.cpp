#include <optional>

#include "fuzz/fuzzing.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/methods/registry.hpp"
#include "support/plain_state.hpp"
#include "support/rules.hpp"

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

void project(const popcast::Baseline& baseline, const popcast::Scenario& scenario) {
  const auto broken = unless_refused([&] {
    return popcast::testing::broken_rule({baseline, scenario}, popcast::Precision::whole_people);
  });
  if (broken) popcast::fuzzing::require(broken->empty(), broken->c_str());
}

void project_each_state(const popcast::Dataset& data, const popcast::Method& method) {
  const popcast::Dataset national;
  for (const popcast::AreaCode& state : data.states()) {
    unless_refused([&] {
      project({method, data, national, {state}}, {});
      return true;
    });
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace popcast;
  const std::string_view text = fuzzing::text_of(bytes, size);
  if (const auto data = unless_refused([&] { return read_dataset(text, "fuzz"); })) {
    fuzzing::require(read_dataset(write_dataset(*data), "saved") == *data, "a data set is saved exactly");
    // The method goes by the input's length, so that every one is reached.
    project_each_state(*data, all_methods()[size % all_methods().size()]);
  }
  if (const auto scenario = unless_refused([&] { return read_scenario(text); })) {
    const std::string saved = write_scenario(*scenario);
    fuzzing::require(write_scenario(read_scenario(saved)) == saved, "a scenario is saved exactly");
    static const testing::PlainState yearly;
    static const testing::PlainState five_yearly(five_year_ages);
    project(yearly.baseline, *scenario);
    project(five_yearly.baseline, *scenario);
  }
  return 0;
}
