#include "tools/town_ages.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "popcast/core/text.hpp"
#include "popcast/projection/outcome.hpp"
#include "tools/launch.hpp"
#include "tools/markdown.hpp"
#include "tools/search.hpp"

namespace popcast::tools {
namespace {

constexpr ProjectionPeriod town_age_period{2000, 2000 + tested_town_age_years};
constexpr TownSizes all_tested_towns{small_towns.least};

CohortTable counted_ages(const Evidence& evidence, const AreaCode& town) {
  for (const Observed& record : evidence.records(town, Measure::population)) {
    const auto people = table_of(*record.cells, five_year_ages);
    if (people && record.year == town_age_period.target) return *people;
  }
  return CohortTable(five_year_ages);
}

template <typename Measured>
double mean_over_towns(const TownAgeComparisons& towns, Measured of_town) {
  double sum = 0;
  for (const TownAgeComparison& town : towns) sum += of_town(town);
  return sum / static_cast<double>(towns.size());
}

double miss_in_band(const TownAgeComparison& town, AgeRange band) {
  return std::abs(town.given_totals.total(Sex::both, band) - town.counted.total(Sex::both, band));
}

double age_width_of(const TownAgeComparison& town, const TownAgeTuning& tuning, AgeRange band,
                    double people) {
  return town_age_width(tuning, band, people, town.place.people / town.place.county_people.front(),
                        town.has_profile ? std::optional(tested_town_age_years) : std::nullopt);
}

/// Each curve is fitted to hold eight in ten of the errors that remain when the totals are true.
void fit_age_curves(const TownAgeComparisons& towns, TownAgeTuning& tuning,
                    std::array<AgeErrorCurve, range_bands.size()>& curves) {
  for (std::size_t band = 1; band < range_bands.size(); ++band) {
    const AgeRange ages = range_bands[band];
    AgeErrorCurve& curve = curves[band] = {0.1, 1};
    minimise({{&curve.base, 0.04, 0, 2}, {&curve.small, 0.4, 0, 10}}, 20, [&] {
      return mean_over_towns(towns, [&](const TownAgeComparison& town) {
        const double people = town.given_totals.total(Sex::both, ages);
        const double ratio = std::max(people, 0.5) / std::max(town.counted.total(Sex::both, ages), 0.5);
        const double excess = std::abs(std::log(ratio)) - age_width_of(town, tuning, ages, people);
        return (excess > 0 ? 0.8 : -0.2) * excess;
      });
    });
  }
}

Row age_error_row(const std::string& label, const TownAgeComparisons& towns) {
  const double by_sex = mean_over_towns(towns, [](const TownAgeComparison& town) {
    const CohortTable misses = town.given_totals - town.counted;
    double sum = 0;
    for (const double miss : misses.cells()) sum += std::abs(miss);
    return sum / town.counted.total();
  });
  Row row{label, concat(towns.size()), percent(100 * town_age_error(towns)), percent(100 * by_sex)};
  for (const AgeRange band : {AgeRange{5, 19}, AgeRange{65, AgeRange::open}}) {
    row.push_back(percent(100 * mean_over_towns(towns, [&](const TownAgeComparison& town) {
                            return miss_in_band(town, band) / town.counted.total(Sex::both, band);
                          })));
  }
  return row;
}

}  // namespace

TownAgeSamples town_age_samples(const Dataset& data, const Dataset& national) {
  const Evidence everything(data, national);
  const Baseline baseline = read_launch(data, national, data.states().front(), town_age_period.launch)
                                .baseline(recommended::tuned(), town_age_period.target);
  const Outcome outcome(baseline, {});
  TownAgeSamples samples;
  for (int county = 0; county < std::ssize(baseline.model().counties); ++county) {
    TownAgeSample& sample = samples.emplace_back();
    sample.county = baseline.model().counties[county].area;
    sample.profiles = baseline.town_ages(county).profiles;
    sample.projected_totals = outcome.towns(county).exact.back();
    sample.county_projected =
        regroup(outcome.cohorts_of(sample.county, Precision::exact).back(), five_year_ages);
    sample.years = baseline.range_years(town_age_period.target);
    sample.county_counted = CohortTable(five_year_ages);
    for (const AreaCode& town : everything.children(sample.county))
      sample.county_counted += counted_ages(everything, town);
    CohortTable rest = sample.county_counted;
    for (const TownShare& share : baseline.towns(county).shares) {
      const AreaCode& town = share.town.code;
      const double people = outcome.towns(county).exact.front()[sample.places.size()];
      sample.places.push_back(baseline.range_place(Level::town, people, {county}));
      sample.counted.push_back(town.ends_with(rest_of_county_suffix) ? rest : counted_ages(everything, town));
      rest -= sample.counted.back();
    }
  }
  return samples;
}

TownAgeSamples without_profiles(TownAgeSamples samples) {
  for (TownAgeSample& sample : samples) {
    for (AgeProfile& profile : sample.profiles) profile = {.people = profile.people};
  }
  return samples;
}

TownAgeComparisons compare_town_ages(const TownAgeSamples& samples, const TownAgeTuning& tuning,
                                     TownSizes sizes) {
  TownAgeComparisons towns;
  for (const TownAgeSample& sample : samples) {
    std::vector<double> totals;
    totals.reserve(sample.counted.size());
    for (const CohortTable& people : sample.counted) totals.push_back(people.total());
    const int year = town_age_period.target;
    const Matrix given = divide_ages(sample.county_counted, year, totals, sample.profiles, tuning);
    const Matrix projected =
        divide_ages(sample.county_projected, year, sample.projected_totals, sample.profiles, tuning);
    for (std::size_t town = 0; town < totals.size(); ++town) {
      const AgeProfile& profile = sample.profiles[town];
      if (profile.people < sizes.least - 0.5 || profile.people >= sizes.limit - 0.5 || totals[town] == 0)
        continue;
      towns.push_back({sample.places[town], sample.years, profile.year.has_value(), sample.counted[town],
                       CohortTable::from_cells(five_year_ages, given[town]),
                       CohortTable::from_cells(five_year_ages, projected[town])});
    }
  }
  return towns;
}

double town_age_error(const TownAgeComparisons& towns) {
  return mean_over_towns(towns, [](const TownAgeComparison& town) {
    double misses = 0;
    int first = 0;
    for (const int last : {4, 9, 14, 19, 24, 34, 44, 54, 59, 64, 74, 84, AgeRange::open}) {
      misses += miss_in_band(town, {first, last});
      first = last + 1;
    }
    return misses / town.counted.total();
  });
}

double town_band_coverage(const TownAgeComparisons& towns, const TownAgeTuning& tuning, AgeRange band) {
  return mean_over_towns(towns, [&](const TownAgeComparison& town) {
    const double people = town.projected.total(Sex::both, band);
    RangePlace place = town.place;
    place.age_width = age_width_of(town, tuning, band, people);
    const RangeFactors range = range_factors(place, town.years, recommended::tuned().ranges, band);
    return Prediction{people, town.counted.total(Sex::both, band), {people * range.low, people * range.high}}
                   .in_range()
               ? 1.0
               : 0.0;
  });
}

TownAgeTuning tune_town_ages(const TownAgeSamples& samples) {
  TownAgeTuning tuning{{0.5, 0.5, 0.5, 0.5}, 100};
  const auto error_in = [&](TownSizes sizes) {
    return [&, sizes] { return town_age_error(compare_town_ages(samples, tuning, sizes)); };
  };
  std::vector<FreeParameter> weights;
  weights.reserve(tuning.with_cohort.size());
  for (double& weight : tuning.with_cohort) weights.push_back({&weight, 0.2, 0, 1});
  minimise(weights, 8, error_in(large_towns));
  // Large towns say little about how far to trust a small one.
  minimise({{&tuning.half_trust, 100, 0, 5000}}, 12, error_in(small_towns));
  minimise(weights, 8, error_in(large_towns));
  fit_age_curves(compare_town_ages(samples, tuning, all_tested_towns), tuning, tuning.with_profile);
  fit_age_curves(compare_town_ages(without_profiles(samples), tuning, all_tested_towns), tuning,
                 tuning.without_profile);
  return tuning;
}

std::string town_age_tables(const TownAgeSamples& samples) {
  struct Trial {
    std::string label;
    TownSizes sizes;
    bool has_profiles = false;
    TownAgeComparisons towns = {};
    std::array<double, range_bands.size()> in_range{};
  };
  std::array trials{Trial{"1,000 or more, own ages", large_towns, true},
                    Trial{"1,000 or more, the county's shape", large_towns, false},
                    Trial{"100 to 999, own ages", small_towns, true},
                    Trial{"100 to 999, the county's shape", small_towns, false}};
  for (std::size_t fold = 0; fold < fold_count; ++fold) {
    TownAgeSamples held_out;
    TownAgeSamples others;
    for (std::size_t county = 0; county < samples.size(); ++county)
      (county % fold_count == fold ? held_out : others).push_back(samples[county]);
    const TownAgeTuning tuning = tune_town_ages(others);
    for (Trial& trial : trials) {
      const TownAgeComparisons towns =
          compare_town_ages(trial.has_profiles ? held_out : without_profiles(held_out), tuning, trial.sizes);
      trial.towns.insert(trial.towns.end(), towns.begin(), towns.end());
      for (std::size_t band = 1; band < range_bands.size(); ++band)
        trial.in_range[band] +=
            static_cast<double>(towns.size()) * town_band_coverage(towns, tuning, range_bands[band]);
    }
  }
  std::vector<Row> errors{
      {"Error, given true totals", "Towns", "13 age groups", "36 by age and sex", "5-19", "65+"}};
  std::vector<Row> coverage{{"In the range"}};
  for (std::size_t band = 1; band < range_bands.size(); ++band)
    coverage.front().push_back(label_of(range_bands[band]));
  for (const Trial& trial : trials) {
    errors.push_back(age_error_row(trial.label, trial.towns));
    Row& row = coverage.emplace_back(Row{trial.label});
    for (std::size_t band = 1; band < range_bands.size(); ++band)
      row.push_back(percent(100 * trial.in_range[band] / static_cast<double>(trial.towns.size()), 0));
  }
  errors.push_back({"1,000 or more, own ages ÷ the county's shape", "",
                    percent(town_age_error(trials[0].towns) / town_age_error(trials[1].towns), 2), "", "",
                    ""});
  return markdown_table("town-ages", errors) + markdown_table("town-age-ranges", coverage);
}

}  // namespace popcast::tools
