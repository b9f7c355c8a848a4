#include "tools/planning_accuracy.hpp"

#include <algorithm>

#include "popcast/cli/files.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/csv/tokenizer.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/planning/planning.hpp"
#include "tools/markdown.hpp"
#include "tools/parallel.hpp"

namespace popcast::tools {
namespace {

const Series housing_series{"census-housing", "Census Bureau, households of the censuses", 2020, 2020};

/// `code` names the columns that make up a county's code, the last of which may have lost its zeros.
void add_census(Dataset& data, const std::string& path, int year, const std::vector<std::string>& code,
                const std::vector<std::pair<Measure, std::string>>& measures) {
  const std::string text = cli::read_file(path).bytes;
  CsvTokenizer rows(text, ',');
  rows.next();
  const std::vector<std::string> header(rows.fields().begin(), rows.fields().end());
  const auto field = [&](const std::string& name) {
    const auto column = std::find(header.begin(), header.end(), name);
    if (column == header.end()) throw Error(ErrorCode::bad_file, path, " has no column ", name, ".");
    return std::string(rows.fields().at(column - header.begin()));
  };
  while (rows.next()) {
    std::string county = "00000";
    for (const std::string& column : code) county += field(column);
    county = county.substr(county.size() - 5);
    if (!data.records.contains(county)) continue;
    for (const auto& [measure, column] : measures)
      data.set(county, {measure, "", housing_series.id, year}, {Sex::both, {}, std::stod(field(column))});
  }
}

std::optional<double> counted(const Evidence& evidence, const AreaCode& area, Measure measure, int year) {
  for (const Observed& record : evidence.records(area, measure)) {
    if (record.year == year) return count_of(*record.cells);
  }
  return {};
}

/// One county's households in a target year, by each of the two rules that the others are made from.
struct HouseholdCase {
  std::size_t fold = 0;
  int launch = 0;
  double actual = 0;
  double at_launch = 0;
  double growth = 0;  ///< Of its people.
  double by_size = 0;
  double by_headship = 0;
  double past_change = 1;  ///< In households per person, over the decade before.

  double blend(double weight) const { return by_size * std::pow(by_headship / by_size, weight); }
};

std::vector<HouseholdCase> household_cases(const HeldOut& held_out, const CountySample& sample) {
  const BasePeriod& base = *sample.launch.base;
  if (base.launch != 2000 && base.launch != 2010) return {};
  const std::size_t fold = fold_of(base.state);
  const Baseline baseline = sample.launch.baseline(held_out.tunings[fold], base.launch + 10);
  const Outcome outcome(baseline, {});
  Planning by_size(outcome, 0);
  Planning by_headship(outcome, 1);
  const Evidence everything(base.data, base.national);
  std::vector<HouseholdCase> cases;
  for (const AreaCode& county : base.counties) {
    const auto households = [&](int year) { return counted(everything, county, Measure::households, year); };
    const auto [before, start, end] =
        std::tuple(households(base.launch - 10), households(base.launch), households(base.launch + 10));
    if (!start || !end) continue;
    const std::vector<double> people = outcome.totals_of(county, Precision::exact);
    cases.push_back(
        {fold, base.launch, *end, *start, people.back() / people.front(),
         by_size.of(county, 10, Precision::exact)[Figure::households],
         by_headship.of(county, 10, Precision::exact)[Figure::households],
         before ? *start / people.front() / (*before / base.history.totals(county).at(base.launch - 10))
                : 1});
  }
  return cases;
}

struct Misses {
  double count = 0;
  double size = 0;
  double sum = 0;

  void add(double projected, double actual) {
    count += 1;
    size += std::abs(projected / actual - 1);
    sum += projected / actual - 1;
  }
  double error() const { return 100 * size / count; }
  double bias() const { return 100 * sum / count; }
};

using HouseholdRule = std::function<double(const HouseholdCase&)>;

template <typename Keeps>
Misses misses_of(const std::vector<HouseholdCase>& cases, const HouseholdRule& rule, Keeps keeps) {
  Misses misses;
  for (const HouseholdCase& each : cases) {
    if (keeps(each)) misses.add(rule(each), each.actual);
  }
  return misses;
}

/// In tenths, over both decades, without the states of this fold.
double best_weight(const std::vector<HouseholdCase>& cases, std::size_t fold) {
  std::map<double, double> weights;
  for (int tenths = 0; tenths <= 10; ++tenths) {
    const auto rule = [&](const HouseholdCase& each) { return each.blend(tenths / 10.0); };
    weights[misses_of(cases, rule, [&](const HouseholdCase& each) { return each.fold != fold; }).error()] =
        tenths / 10.0;
  }
  return weights.begin()->second;
}

/// The rule, less the bias that it had in the other decade.
HouseholdRule with_drift(const std::vector<HouseholdCase>& cases, double weight) {
  std::map<int, double> drift;
  for (const int launch : {2000, 2010}) {
    drift[launch] = 1 + misses_of(
                            cases, [&](const HouseholdCase& each) { return each.blend(weight); },
                            [&](const HouseholdCase& each) {
                              return each.launch != launch;
                            }).bias() /
                            100;
  }
  return [=](const HouseholdCase& each) { return each.blend(weight) / drift.at(each.launch); };
}

struct PlanningTrial {
  const char* label;
  std::vector<const char*> states;
  Level level;
  Measure measure;
  Figure figure;
  ProjectionPeriod period;
};

Row trial_row(const PlanningTrial& trial, const std::map<std::string, Dataset>& states,
              const Dataset& national) {
  const auto [launch, target] = trial.period;
  std::array<Misses, 3> misses;
  for (const char* id : trial.states) {
    const Dataset& data = states.at(id);
    const Baseline baseline(find_method("recommended"), data, national,
                            {data.states().front(), launch, target});
    const Outcome outcome(baseline, {});
    Planning planning(outcome);
    const Evidence everything(data, national);
    for (const int county : baseline.counties_of(baseline.model().state)) {
      std::vector<AreaCode> areas;
      if (trial.level == Level::county) areas.push_back(baseline.model().counties[county].area);
      for (std::size_t town = 0; trial.level == Level::town && town < baseline.towns(county).shares.size();
           ++town)
        areas.push_back(baseline.towns(county).shares[town].town.code);
      for (const AreaCode& area : areas) {
        const auto start = counted(everything, area, trial.measure, launch);
        const auto end = counted(everything, area, trial.measure, target);
        const std::vector<double> people = outcome.totals_of(area, Precision::exact);
        if (!start || !end || (trial.level == Level::town && people.front() < 1000)) continue;
        misses[0].add(planning.of(area, target - launch, Precision::exact)[trial.figure], *end);
        misses[1].add(*start, *end);
        misses[2].add(*start * people.back() / people.front(), *end);
      }
    }
  }
  return {trial.label,
          trial.period.label(),
          readable_text(misses[0].count),
          percent(misses[0].error()),
          percent(misses[0].bias()),
          percent(misses[1].error()),
          percent(misses[2].error())};
}

}  // namespace

void add_households(Dataset& data, const Dataset& national, const std::string& folder) {
  data.series[housing_series.id] = housing_series;
  const std::string path = folder + "/households/counties-";
  add_census(data, path + "2000-DP1.csv", 2000, {"GEO.id2"}, {{Measure::households, "HC01_VC78"}});
  add_census(data, path + "2010.csv", 2010, {"STATE", "COUNTY"}, {{Measure::households, "H0010002"}});
  add_census(data, path + "2020.csv", 2020, {"fips"}, {{Measure::households, "hu_occupied"}});
  for (const AreaCode& state : data.states()) {
    const BasePeriod base(data, national, {state, 2010});
    const CohortTable householders =
        PlanningInputs(base.evidence, base.history, state).rates(nation_code, Measure::households).rates *
        base.history.cohorts(state, 2000, five_year_ages);
    for (int group = 0; group < householders.ages(); ++group) {
      const AgeRange ages = five_year_ages.range(group);
      data.set(state, {Measure::households, "", housing_series.id, 2000},
               {Sex::both, ages, householders.total(Sex::both, ages)});
    }
  }
}

std::string household_table(const HeldOut& held_out) {
  const std::vector<HouseholdCase> cases = parallel_flat_map(
      held_out.samples, [&](const CountySample& sample) { return household_cases(held_out, sample); });
  std::vector<double> weights(fold_count);
  for (std::size_t fold = 0; fold < fold_count; ++fold) weights[fold] = best_weight(cases, fold);
  const std::vector<std::pair<std::string, HouseholdRule>> rules{
      {concat("The blend, its weight tuned on other states (", join(weights), ")"),
       [&](const HouseholdCase& each) { return each.blend(weights[each.fold]); }},
      {concat("The blend in use, weight ", headship_weight),
       [](const HouseholdCase& each) { return each.blend(headship_weight); }},
      {"Constant household size", [](const HouseholdCase& each) { return each.by_size; }},
      {"Constant headship rates", [](const HouseholdCase& each) { return each.by_headship; }},
      {"Size, with the other decade's trend", with_drift(cases, 0)},
      {"Headship, with the other decade's trend", with_drift(cases, 1)},
      {"Size, with the county's own trend of the decade before",
       [](const HouseholdCase& each) { return each.by_size * each.past_change; }},
      {"A constant share of the population",
       [](const HouseholdCase& each) { return each.at_launch * each.growth; }},
      {"No change", [](const HouseholdCase& each) { return each.at_launch; }}};
  std::vector<Row> rows{{"County households", "Miss, 2000→2010", "Bias", "Miss, 2010→2020", "Bias"}};
  for (const auto& [name, rule] : rules) {
    Row& row = rows.emplace_back(Row{name});
    for (const int launch : {2000, 2010}) {
      const Misses misses =
          misses_of(cases, rule, [&](const HouseholdCase& each) { return each.launch == launch; });
      row.insert(row.end(), {percent(misses.error(), 2), percent(misses.bias())});
    }
  }
  return markdown_table("households", rows);
}

std::string planning_table(const Dataset& national) {
  const std::vector all{"maine", "michigan", "minnesota", "north-carolina"};
  std::map<std::string, Dataset> states;
  for (const char* id : all) states[id] = cli::read_bundled(id);
  std::vector<PlanningTrial> trials;
  for (const ProjectionPeriod period :
       {ProjectionPeriod{2000, 2010}, {2010, 2019}, {2010, 2020}, {2010, 2023}, {2018, 2023}})
    trials.push_back(
        {"Counties' workers", all, Level::county, Measure::labor_force, Figure::labor_force, period});
  for (const ProjectionPeriod period : {ProjectionPeriod{2000, 2010}, {2010, 2020}})
    trials.push_back({"Counties' homes", all, Level::county, Measure::homes, Figure::homes, period});
  trials.push_back({"Maine's towns' households",
                    {"maine"},
                    Level::town,
                    Measure::households,
                    Figure::households,
                    {2000, 2010}});
  trials.push_back({"Minnesota's towns' households",
                    {"minnesota"},
                    Level::town,
                    Measure::households,
                    Figure::households,
                    {2010, 2020}});
  std::vector<Row> rows{
      {"Figure", "Period", "Places", "Miss", "Bias", "No change", "Constant share of the population"}};
  for (Row& row :
       parallel_map(trials, [&](const PlanningTrial& trial) { return trial_row(trial, states, national); }))
    rows.push_back(std::move(row));
  return markdown_table("planning", rows);
}

}  // namespace popcast::tools
