// Prints the tables of docs/accuracy.md. The recommended method is tuned anew without what it is judged on.

#include "tools/county_accuracy.hpp"
#include "tools/program.hpp"
#include "tools/town_accuracy.hpp"

int main(int count, char** arguments) {
  using namespace popcast::tools;
  return run_program(count, arguments, [](const Sources& sources) {
    return county_accuracy_tables(sources) + town_accuracy_table(sources);
  });
}
