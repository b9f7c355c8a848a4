// Derives tuned figures from past errors, and prints them as the engine's source file that holds them.

#include "popcast/cli/files.hpp"
#include "popcast/core/error.hpp"
#include "tools/program.hpp"
#include "tools/range_tuning.hpp"
#include "tools/town_ages.hpp"
#include "tools/town_tuning.hpp"
#include "tools/tuned_source.hpp"

namespace {

using namespace popcast;
using namespace popcast::tools;

std::string tuned_totals(const std::string& folder) {
  const Sources sources = read_sources(folder);
  if (const std::string states = join(sources.counties.states()); states != join(recommended::tuning_states))
    throw Error(ErrorCode::bad_file, "The sources hold states ", states, ". List them in tuning_states.");
  Tuning tuning = tune_counties_and_ranges(
      county_samples(sources.counties, sources.national, united(central_target_years, range_target_years)));
  tune_towns(town_tuning_samples(sources.national), tuning);
  return tuned_source(tuning);
}

std::string tuned_ages(const std::string& /*folder*/) {
  return tuned_source(
      tune_town_ages(town_age_samples(cli::read_bundled("maine"), cli::read_bundled("national"))));
}

}  // namespace

int main(int count, char** arguments) {
  return run_program(count, arguments, {{"recommended", tuned_totals}, {"town-ages", tuned_ages}});
}
