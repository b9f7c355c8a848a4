// Derives the figures of the recommended method, and prints them as engine/methods/recommended/tuned.cpp.

#include "popcast/core/error.hpp"
#include "tools/program.hpp"
#include "tools/range_tuning.hpp"
#include "tools/town_tuning.hpp"
#include "tools/tuned_source.hpp"

int main(int count, char** arguments) {
  using namespace popcast;
  using namespace popcast::tools;
  return run_program(count, arguments, [](const Sources& sources) {
    if (const std::string states = join(sources.counties.states());
        states != join(recommended::tuning_states))
      throw Error(ErrorCode::bad_file, "The sources hold states ", states, ". List them in tuning_states.");
    Tuning tuning = tune_counties_and_ranges(
        county_samples(sources.counties, sources.national, united(central_target_years, range_target_years)));
    tune_towns(town_samples(sources.towns, sources.national, town_target_years), tuning);
    return tuned_source(tuning);
  });
}
