// Prints the tables of docs/accuracy.md. The recommended method is tuned anew without what it is judged on.

#include "popcast/cli/files.hpp"
#include "tools/county_accuracy.hpp"
#include "tools/program.hpp"
#include "tools/range_accuracy.hpp"
#include "tools/town_accuracy.hpp"
#include "tools/town_ages.hpp"

int main(int count, char** arguments) {
  using namespace popcast::tools;
  return run_program(count, arguments, [](const Sources& sources) {
    const HeldOut held_out(sources);
    return county_accuracy_tables(sources, held_out) + range_accuracy_tables(held_out) +
           town_age_tables(town_age_samples(cli::read_bundled("maine"), sources.national)) +
           town_accuracy_table(sources, held_out.tunings[fold_of(sources.towns.states().front())]);
  });
}
