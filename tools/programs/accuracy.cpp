// Prints the tables of docs/accuracy.md. Each method is tuned anew without what it is judged on.

#include "popcast/cli/files.hpp"
#include "tools/county_accuracy.hpp"
#include "tools/planning_accuracy.hpp"
#include "tools/program.hpp"
#include "tools/range_accuracy.hpp"
#include "tools/town_accuracy.hpp"
#include "tools/town_ages.hpp"

int main(int count, char** arguments) {
  using namespace popcast;
  using namespace popcast::tools;
  const auto counties = [](const std::string& folder) {
    Sources sources = read_sources(folder);
    add_households(sources.counties, sources.national, folder);
    const HeldOut held_out(sources);
    return county_accuracy_tables(sources, held_out) + range_accuracy_tables(held_out) +
           household_table(held_out);
  };
  const auto towns = [](const std::string&) {
    const Dataset national = cli::read_bundled("national");
    return town_age_tables(town_age_samples(cli::read_bundled("maine"), national)) +
           town_accuracy_tables(national) + planning_table(national);
  };
  return run_program(count, arguments, {{"counties", counties}, {"towns", towns}});
}
