#include "tools/town_ages.hpp"

#include <catch2/catch.hpp>

#include "support/files.hpp"

using namespace popcast;
using namespace popcast::tools;

// These towns were in the tuning: this guards against a slide, and scripts/accuracy holds counties out.
TEST_CASE("Towns' own ages beat the county's shape, and their ranges hold") {
  const TownAgeSamples samples = town_age_samples(testing::bundled("maine"), testing::bundled("national"));
  const TownAgeTuning& tuning = tuned_town_ages();
  const TownAgeComparisons own = compare_town_ages(samples, tuning, large_towns);
  const TownAgeComparisons shape = compare_town_ages(without_profiles(samples), tuning, large_towns);
  REQUIRE(own.size() > 270);
  const double limit = 0.62 * town_age_error(shape);
  CHECK(town_age_error(own) < limit);
  // It would notice if nothing moved on with the cohort.
  CHECK(town_age_error(compare_town_ages(samples, {}, large_towns)) > limit);

  for (const AgeRange band : {AgeRange{5, 19}, AgeRange{20, 64}, AgeRange{65, AgeRange::open}}) {
    INFO(label_of(band));
    for (const TownAgeComparisons* towns : {&own, &shape}) {
      CHECK(town_band_coverage(*towns, tuning, band) > 0.7);
      CHECK(town_band_coverage(*towns, tuning, band) < 0.93);
    }
  }
}
