#include "popcast/reports/age_summary.hpp"

#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/demography/rounding.hpp"

namespace popcast {
namespace {

constexpr std::array<Generation, 7> named_generations{{
    {"Silent and earlier", 1880, 1945},
    {"Baby boomers", 1946, 1964},
    {"Generation X", 1965, 1980},
    {"Millennials", 1981, 1996},
    {"Generation Z", 1997, 2012},
    {"Born 2013 to 2028", 2013, 2028},
    {"Born after 2028", 2029, 2200},
}};

/// Both sexes by single age. The open group thins out by a fixed part with each year of age, about as the
/// nation's people of those ages do.
std::vector<double> people_by_single_age(const CohortTable& people) {
  constexpr int oldest = 115;
  const AgeGrid grid = people.grid();
  const double thinning = grid.open_age < 100 ? 0.18 : 0.4;
  const auto group = [&](int age) {
    return people(Sex::female, grid.index_of(age)) + people(Sex::male, grid.index_of(age));
  };
  std::vector<double> by_age;
  by_age.reserve(oldest + 1);
  for (int age = 0; age < grid.open_age; ++age) by_age.push_back(group(age) / grid.width);
  double older = group(grid.open_age);
  for (int age = grid.open_age; age < oldest; ++age) {
    by_age.push_back(older * thinning);
    older -= by_age.back();
  }
  by_age.push_back(older);
  return by_age;
}

/// Someone aged a on 1 July was born in year - a or the year before, with even odds.
std::vector<double> people_by_generation(const CohortTable& people, int year) {
  std::vector<double> counts(named_generations.size());
  const std::vector<double> by_age = people_by_single_age(people);
  for (int age = 0; age < static_cast<int>(by_age.size()); ++age) {
    for (const int born : {year - age, year - age - 1}) {
      std::size_t generation = 0;
      while (generation + 1 < counts.size() && born > named_generations[generation].last_born) ++generation;
      counts[generation] += by_age[age] / 2;
    }
  }
  return round_to_total(counts, std::round(people.total()));
}

void require_band_within(AgeRange band, AgeGrid grid) {
  if (band.first <= grid.open_age && (band.is_open() || band.last < grid.open_age)) return;
  throw Error(ErrorCode::bad_request, "The ages ", label_of(band), " reach into this method's oldest group, ",
              grid.open_age, "+, which it does not divide. End the band at ", grid.open_age - 1,
              " or leave it open, as in \"", std::min(band.first, grid.open_age), "+\".");
}

CohortTable in_five_year_groups(const CohortTable& people) {
  CohortTable groups = regroup(people, five_year_ages);
  // Parts of whole groups add up only to within the last bits.
  for (double& group : groups.cells()) group = std::round(group);
  return groups;
}

/// What the ages of a region's towns add to the range of a band. They count as one town of their joint size.
class TownAgeErrors {
 public:
  TownAgeErrors(const Baseline& baseline, const Region& region, double people) {
    double in_towns = 0;
    double in_their_counties = 0;
    for (const int county : region.counties()) {
      const double county_people = baseline.projection().counties[county]->totals.front();
      const std::size_t found_before = towns_.size();
      for (const Region::Town& town : region.towns()) {
        if (town.county != county) continue;
        const double size =
            county_people * baseline.towns(county).shares[town.index].share.at(baseline.model().launch);
        towns_.push_back(
            {size / std::max(people, 1.0), baseline.town_ages(county).profiles[town.index].year});
        in_towns += size;
      }
      if (towns_.size() > found_before) in_their_counties += county_people;
    }
    part_of_region_ = in_towns / std::max(people, 1.0);
    share_of_counties_ = in_towns / std::max(in_their_counties, 1.0);
  }

  double width(int year, AgeRange band, double people) const {
    double width = 0;
    for (const Town& town : towns_) {
      width += town.part_of_region *
               town_age_width(tuned_town_ages(), band, people * part_of_region_, share_of_counties_,
                              town.profile_year ? std::optional(year - *town.profile_year) : std::nullopt);
    }
    return width;
  }

 private:
  struct Town {
    double part_of_region;
    std::optional<int> profile_year;
  };
  std::vector<Town> towns_;
  double part_of_region_ = 0;
  double share_of_counties_ = 0;
};

}  // namespace

std::span<const Generation> generations() {
  return named_generations;
}

double median_age(const CohortTable& people) {
  double to_pass = people.total() / 2;
  for (int index = 0; index < people.ages(); ++index) {
    const double group = people(Sex::female, index) + people(Sex::male, index);
    if (group > 0 && group >= to_pass) return people.grid().width * (index + to_pass / group);
    to_pass -= group;
  }
  return 0;
}

CohortsByYear projected_cohorts(const Outcome& outcome, const Region& region) {
  CohortsByYear by_year;
  for (int index = 0; index < static_cast<int>(outcome.years().size()); ++index)
    by_year[outcome.years()[index]] = region.cohorts(outcome, index, Precision::whole_people);
  return by_year;
}

CohortsByYear past_cohorts(const Baseline& baseline, const Region& region) {
  const Model& model = baseline.model();
  CohortsByYear by_year;
  if (!region.towns().empty()) return by_year;
  std::map<int, std::size_t> areas_found;
  for (const AreaCode& area : region.county_areas()) {
    for (const int year : baseline.history().years_with_ages(area)) {
      if (year >= model.launch) continue;
      by_year.try_emplace(year, model.grid).first->second +=
          baseline.history().cohorts(area, year, model.grid);
      ++areas_found[year];
    }
  }
  std::erase_if(by_year,
                [&](const auto& entry) { return areas_found[entry.first] < region.county_areas().size(); });
  for (auto& [year, people] : by_year) {
    const std::vector<double> whole = round_keeping_sum(people.cells());
    std::copy(whole.begin(), whole.end(), people.cells().begin());
  }
  return by_year;
}

AgeSummary summarise_ages(const Baseline& baseline, const Region& region, const CohortsByYear& unchanged,
                          const CohortsByYear& changed, const std::vector<AgeRange>& bands,
                          bool five_year_groups) {
  const Model& model = baseline.model();
  for (const AgeRange band : bands) require_band_within(band, model.grid);
  RangePlace place =
      baseline.range_place(region.level(), unchanged.at(model.launch).total(), region.counties());
  const TownAgeErrors town_errors(baseline, region, place.people);
  const bool has_towns = !region.towns().empty();
  AgeSummary summary{{}, {}, model.grid.width > 1, baseline.range_tested_until()};
  for (const Region::Town& town : region.towns()) {
    const AgeProfile& profile = baseline.town_ages(town.county).profiles[town.index];
    const std::optional<int> year = profile.year;
    summary.profiles.push_back({town.code, year, profile.is_surveyed});
    summary.range_tested_until = std::min(summary.range_tested_until,
                                          std::optional(year.value_or(model.launch) + tested_town_age_years));
  }
  for (const auto& [year, before] : unchanged) {
    const CohortTable& people = changed.contains(year) ? changed.at(year) : before;
    const double total = people.total();
    const double working_age = people.total(Sex::both, {20, 64});
    AgeYear entry{year,
                  year > model.launch,
                  has_towns || five_year_groups ? in_five_year_groups(people) : people,
                  median_age(people),
                  working_age > 0 ? 100 * (total - working_age) / working_age : 0,
                  {},
                  people_by_generation(people, year)};
    for (const AgeRange band : bands) {
      const double count = std::round(people.total(Sex::both, band));
      place.age_width = town_errors.width(year, band, count);
      // A town's ages at the launch are carried forward too, not counted.
      entry.bands.push_back({count, std::round(before.total(Sex::both, band)),
                             total > 0 ? 100 * count / total : 0,
                             entry.projected || has_towns
                                 ? baseline.range_around(place, year, count, Precision::whole_people, band)
                                 : std::nullopt});
    }
    summary.years.push_back(std::move(entry));
  }
  return summary;
}

}  // namespace popcast
