// Derives the figures of towns' ages from the bundled data, and prints them as engine/towns/tuned_ages.cpp.

#include <cstdio>
#include <exception>

#include "popcast/cli/files.hpp"
#include "tools/town_ages.hpp"
#include "tools/tuned_source.hpp"

int main() try {
  using namespace popcast;
  using namespace popcast::tools;
  const TownAgeSamples samples = town_age_samples(cli::read_bundled("maine"), cli::read_bundled("national"));
  std::fputs(tuned_source(tune_town_ages(samples)).c_str(), stdout);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
