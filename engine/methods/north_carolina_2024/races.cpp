#include "popcast/methods/north_carolina_2024/races.hpp"

#include <cmath>
#include <set>

#include "popcast/core/text.hpp"
#include "popcast/demography/raking.hpp"

namespace popcast::north_carolina {
namespace {

constexpr std::size_t other_race = 4;

/// A table's "Asian alone" and "White + Asian" arrive as "asian_alone" and "white_+_asian".
std::string_view bare_name(std::string_view name) {
  while (name.starts_with('_')) name.remove_prefix(1);
  while (name.ends_with('_')) name.remove_suffix(1);
  constexpr std::string_view alone = "_alone";
  if (name.ends_with(alone)) name.remove_suffix(alone.size());
  return name;
}

std::optional<std::size_t> identified_race(std::string_view name) {
  if (name == "asian" || name == "pacific_islander" || name.starts_with("native_hawaiian"))
    name = "asian_pacific";
  if (name == "black_or_african_american") name = "black";
  if (name == "american_indian_and_alaska_native" || name == "american_indian_or_alaska_native")
    name = "american_indian";
  if (name == "two_or_more") name = "other";
  const auto* const found = std::find(race_names.begin(), race_names.end(), name);
  if (found == race_names.end()) return {};
  return found - race_names.begin();
}

/// The races that have ages at the launch, and every group in the data that feeds them.
Grouping races_on_record(const FitInputs& inputs, const Settings& settings) {
  std::map<std::string, ByRace> categories;
  std::set<std::size_t> present;
  for (const AreaCode& county : inputs.counties) {
    for (const std::string& group : inputs.evidence.groups(county, Measure::population)) {
      const std::optional<ByRace> parts = recode_race(group, settings.some_other_race);
      if (!parts) continue;
      categories[group] = *parts;
      if (!has_ages_at_launch(inputs, county, group)) continue;
      for (std::size_t race = 0; race < parts->size(); ++race) {
        if ((*parts)[race] > 0) present.insert(race);
      }
    }
  }
  Grouping races;
  for (const std::size_t race : present) races.names.emplace_back(race_names[race]);
  for (const auto& [name, parts] : categories) {
    GroupSource& source = races.sources.emplace_back(GroupSource{name});
    for (const std::size_t race : present) source.parts.push_back(parts[race]);
  }
  return races;
}

std::vector<CohortTable> recoded_races(const FitInputs& inputs, const Grouping& races,
                                       const AreaCode& county) {
  std::vector<CohortTable> tables(races.names.size(), CohortTable(single_ages_to_100));
  for (const GroupSource& source : races.sources) {
    if (!has_ages_at_launch(inputs, county, source.name)) continue;
    const CohortTable people = inputs.history.cohorts(county, inputs.launch, single_ages_to_100, source.name);
    for (std::size_t race = 0; race < tables.size(); ++race)
      tables[race].add_scaled(people, source.parts[race]);
  }
  return tables;
}

/// Keeps each race's share of every five-year group, and everyone's single ages.
void rake_to_single_ages(std::vector<CohortTable>& races, const CohortTable& everyone) {
  std::vector<double> overall;
  overall.reserve(races.size());
  for (const CohortTable& race : races) overall.push_back(race.total());
  for (const Sex sex : sexes) {
    for (int group = 0; group < five_year_ages.size(); ++group) {
      const AgeRange ages = five_year_ages.range(group);
      const int width = std::min(ages.last + 1, everyone.ages()) - ages.first;
      Matrix cells;
      std::vector<double> totals;
      for (const CohortTable& race : races) {
        const auto row = race.of(sex).subspan(ages.first, width);
        cells.emplace_back(row.begin(), row.end());
        totals.push_back(sum_of(row));
      }
      rake(cells, sum_of(totals) > 0 ? totals : overall, everyone.of(sex).subspan(ages.first, width));
      for (std::size_t race = 0; race < races.size(); ++race) {
        std::copy(cells[race].begin(), cells[race].end(), races[race].of(sex).begin() + ages.first);
      }
    }
  }
}

/// Leaves `base` as it is if some county's races are far from adding up to its people.
void divide_by_race(const FitInputs& inputs, const Grouping& races, BasePopulation& base) {
  constexpr double rounding_gap = 0.001;
  std::vector<std::vector<CohortTable>> divided;
  Notes notes;
  bool complete = true;
  for (std::size_t index = 0; index < inputs.counties.size(); ++index) {
    const AreaCode& county = inputs.counties[index];
    const CohortTable& everyone = base.counties[index].front();
    divided.push_back(recoded_races(inputs, races, county));
    const double people = everyone_in(divided.back()).total();
    if (!covers_county(inputs, county, people)) {
      complete = false;
      inputs.notes.warn("races_left_out"_code,
                        concat("The races by age of ", inputs.launch,
                               " are more than 5% from adding up to the population, so the whole state is "
                               "projected without races."),
                        county);
    } else if (std::abs(people - everyone.total()) > rounding_gap * everyone.total()) {
      notes.warn("races_scaled"_code, "The races did not add up to the population, and were scaled to it.",
                 county);
    }
    rake_to_single_ages(divided.back(), everyone);
  }
  if (!complete) return;
  inputs.notes.add(notes);
  base = {races, std::move(divided)};
}

}  // namespace

std::optional<ByRace> recode_race(std::string_view category, const ByRace& some_other_race) {
  std::vector<std::size_t> identified;
  for (std::size_t start = 0; start <= category.size();) {
    const std::size_t end = std::min(category.find('+', start), category.size());
    const std::string_view name = bare_name(category.substr(start, end - start));
    start = end + 1;
    if (name == "some_other_race") continue;
    const std::optional<std::size_t> race = identified_race(name);
    if (!race) return {};
    identified.push_back(*race);
  }
  if (identified.empty()) return some_other_race;
  ByRace parts{};
  parts[identified.size() == 1 ? identified.front() : other_race] = 1;
  return parts;
}

BasePopulation base_population(const FitInputs& inputs, const Settings& settings) {
  BasePopulation base{{{""}, {{"", {1}}}}};
  for (const AreaCode& county : inputs.counties) {
    base.counties.push_back({inputs.history.cohorts(county, inputs.launch, single_ages_to_100)});
  }
  if (const Grouping races = races_on_record(inputs, settings); races.names.size() > 1) {
    divide_by_race(inputs, races, base);
  }
  base.state.assign(base.races.names.size(), CohortTable(single_ages_to_100));
  for (const auto& county : base.counties) {
    for (std::size_t race = 0; race < county.size(); ++race) base.state[race] += county[race];
  }
  return base;
}

CohortTable everyone_in(std::span<const CohortTable> groups) {
  CohortTable everyone = groups.front();
  for (const CohortTable& group : groups.subspan(1)) everyone += group;
  return everyone;
}

bool covers_county(const FitInputs& inputs, const AreaCode& county, double people) {
  const auto is_near = [&](double total) { return std::abs(people - total) <= 0.05 * total + 1e-6; };
  for (const Observed& record : inputs.evidence.records(county, Measure::population)) {
    if (record.year == inputs.launch && is_near(count_of(*record.cells).value_or(-1))) return true;
  }
  return is_near(inputs.history.looking().totals(county).at(inputs.launch));
}

bool has_ages_at_launch(const FitInputs& inputs, const AreaCode& area, const std::string& group) {
  const std::vector<int> years = inputs.history.years_with_ages(area, group);
  return !years.empty() && years.back() == inputs.launch;
}

}  // namespace popcast::north_carolina
