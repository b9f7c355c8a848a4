#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "popcast/core/error.hpp"
#include "popcast/core/text.hpp"
#include "popcast/dataset/overlay.hpp"
#include "popcast/demography/age_splitting.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/model_schedules.hpp"
#include "popcast/methods/measures_read.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/projection/outcome.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

// Every measure is given to every method. It must change the result or draw a warning, and a figure that
// changes the result must never be called unused.
using namespace popcast;
using namespace popcast::testing;

namespace {

constexpr int launch = 2024;
const std::map<Level, AreaCode> places{
    {Level::nation, "00"}, {Level::state, "23"}, {Level::county, "23001"}, {Level::town, "2300100001"}};

/// People by age and sex in a county, uneven enough that no two years or ages are alike.
CohortTable people_in(int year, double size) {
  return table_by(five_year_ages, [&](Sex sex, int group) {
    const double of_age = group < 13 ? 1 : 1 - 0.15 * (group - 12);
    const double wave = std::sin(0.7 * group + 0.3 * year + (sex == Sex::male ? 1 : 0));
    return 1000 * size * of_age * (1 + 0.004 * (year - 2000) + 0.01 * wave);
  });
}

/// A likely figure for each sex and age, in a place `size` times as large as the first county.
CohortTable usual(Measure measure, int year, double size) {
  CohortTable people = people_in(year, size);
  const auto part_at = [&](int first, int last, double part) {
    return people * table_by(five_year_ages, [&](Sex, int group) {
             return group >= first / 5 && group <= last / 5 ? part : 0;
           });
  };
  CohortTable death_rates = table_by(
      five_year_ages, [](Sex, int group) { return model_death_rates()(Sex::female, 5 * group + 3); });
  switch (measure) {
    case Measure::births:
      return part_at(15, 44, 0.032);
    case Measure::deaths:
      return people * death_rates;
    case Measure::death_rate:
      return death_rates;
    case Measure::mortality_decline:
      return table_by(five_year_ages, [](Sex, int group) { return 2 - 0.1 * group; });
    case Measure::net_migration:
      return people * 0.003;
    case Measure::in_migrants:
    case Measure::out_migrants:
    case Measure::moved_within:
    case Measure::group_quarters:
      return people * (measure == Measure::moved_within ? 0.02 : 0.05);
    case Measure::college:
      return part_at(15, 29, 0.2);
    case Measure::graduate_students:
    case Measure::college_arrivals:
      return part_at(15, 29, 0.04);
    case Measure::graduate_degrees:
      return part_at(20, 29, 0.015);
    default:
      return people;
  }
}

struct Input {
  Measure measure = Measure::population;
  Level level = Level::county;
  std::string group;
  int year = launch;
  bool has_ages = false;
  bool has_year_before = false;  ///< Some measures count only by their change.
};

void put(Dataset& data, const AreaCode& area, const RecordKey& key, const CohortTable& values,
         bool has_ages) {
  data.add_area(area == nation_code ? Area{area, "Nation", Level::nation, "", {}} : *area_from_fips(area));
  if (!has_ages)
    return data.set(area, key, {Sex::both, {}, values.total() / (is_rate(key.measure) ? 36 : 1)});
  for (const Sex sex : sexes) {
    for (int group = 0; group < values.ages(); ++group)
      data.set(area, key, {sex, values.grid().range(group), values(sex, group)});
  }
}

/// Two counties, one with two towns, with an agency's figures of the usual kinds.
Dataset small_state(bool has_survey) {
  Dataset data;
  data.series["agency"] = {"agency", "Made up", launch};
  data.series["own"] = own_series();
  for (int year = 2010; year <= launch; ++year) {
    const auto add = [&](const AreaCode& area, Measure measure, double size, bool has_ages) {
      put(data, area, {measure, "", "agency", year}, usual(measure, year, size), has_ages);
    };
    for (const auto& [county, size] : {std::pair{"23001", 1.0}, {"23003", 2 - 0.01 * (year - 2010)}}) {
      for (const Measure measure : {Measure::population, Measure::college, Measure::graduate_students})
        add(county, measure, size, has_survey || measure == Measure::population);
      for (const Measure measure :
           {Measure::births, Measure::deaths, Measure::net_migration, Measure::group_quarters})
        add(county, measure, size, false);
    }
    for (const auto& [area, size] : {std::pair{"23", 3.0}, {"23001", 1.0}}) {
      for (const Measure measure : {Measure::in_migrants, Measure::out_migrants, Measure::surveyed_residents,
                                    Measure::surveyed_year_ago})
        if (has_survey) add(area, measure, size, true);
    }
    add("2300100001", Measure::population, 0.3 + 0.002 * (year - 2010), false);
    add("2300100002", Measure::population, 0.5, false);
  }
  return data;
}

void give(Dataset& data, const Input& input) {
  if (input.has_year_before)
    give(data, {input.measure, input.level, input.group, input.year - 1, input.has_ages});
  constexpr std::array<double, 4> sizes{10'000, 3, 1, 0.3};
  CohortTable values = usual(input.measure, input.year, sizes.at(static_cast<std::size_t>(input.level)));
  values *= table_by(five_year_ages,
                     [](Sex sex, int group) { return 1.03 + 0.005 * group + (sex == Sex::male ? 0.02 : 0); });
  if (input.measure == Measure::population && input.level == Level::nation)
    values = split_like(values, years_lived(model_death_rates()));
  const RecordKey key{input.measure, input.group, "own", input.year};
  put(data, places.at(input.level), key, values, input.has_ages);
  if (input.group == "damped" || input.group == "history_years")
    data.records[places.at(input.level)][key] = {{Sex::both, {}, input.group == "damped" ? 0.5 : 6}};
}

std::string group_for(Measure measure) {
  if (measure == Measure::forecast_model) return "damped";
  if (measure == Measure::mortality_decline) return "75-80";
  return measure == Measure::method_setting ? "history_years" : "white";
}

struct Result {
  std::vector<double> figures;
  std::vector<Note> warnings;

  bool differs_from(const Result& other) const {
    const auto is_near = [](double one, double two) {
      return std::abs(one - two) <= 1e-11 * (1000 + std::abs(one));
    };
    return !std::equal(figures.begin(), figures.end(), other.figures.begin(), other.figures.end(), is_near);
  }
  bool warns_more_than(const Result& other) const {
    return std::any_of(warnings.begin(), warnings.end(), [&](const Note& note) {
      return std::none_of(other.warnings.begin(), other.warnings.end(),
                          [&](const Note& old) { return old.text == note.text && old.areas == note.areas; });
    });
  }
  bool calls_unused(const Input& input) const {
    return std::any_of(warnings.begin(), warnings.end(), [&](const Note& note) {
      const bool is_there = note.areas.empty() || note.areas.contains(places.at(input.level));
      const bool names_it = note.text.find(plain_name_of(input.measure)) != std::string::npos ||
                            input.measure == Measure::death_rate;
      return (note.code == "input_unused" || note.code == "input_for_planning") && is_there && names_it;
    });
  }
};

Result result_of(const Method& method, const Dataset& data, std::optional<int> launch_year) {
  const Baseline baseline(method, data, bundled("national"), {"23", launch_year, launch + 10});
  const Outcome outcome(baseline, {});
  Result result;
  for (const auto& county : outcome.projection().counties) {
    for (const CohortTable& people : county->everyone.cohorts)
      result.figures.insert(result.figures.end(), people.cells().begin(), people.cells().end());
    for (const Components& flows : county->everyone.components)
      result.figures.insert(result.figures.end(), {flows.births, flows.deaths});
  }
  for (const auto& towns : outcome.towns(0).exact)
    result.figures.insert(result.figures.end(), towns.begin(), towns.end());
  const CohortTable town = outcome.cohorts_of(places.at(Level::town), 1, Precision::exact);
  result.figures.insert(result.figures.end(), town.cells().begin(), town.cells().end());
  const Notes notes = outcome.notes();
  std::copy_if(notes.all().begin(), notes.all().end(), std::back_inserter(result.warnings),
               [](const Note& note) { return note.kind == NoteKind::warning; });
  return result;
}

class Sweep {
 public:
  explicit Sweep(const Method& method) : method_(method) {}

  std::vector<std::string> faults() {
    for (const std::optional<int> launch_year : {std::optional<int>(), std::optional(launch)}) {
      launch_year_ = launch_year;
      before_ = result_of(method_, data_, launch_year);
      for (const int year : {launch, launch - 2, launch - 12, 1995, launch + 5}) {
        for (const bool has_ages : {false, true}) give_every_measure(year, has_ages, false);
      }
      if (!launch_year) give_every_measure(launch, false, true);
    }
    // Some measures only stand in for a survey of movers, or for students' ages.
    data_ = small_state(false);
    launch_year_ = {};
    before_ = result_of(method_, data_, {});
    give_every_measure(launch, false, false);
    for (const Level level : {Level::nation, Level::state})
      give_alone({Measure::college, level, "", launch, true});
    for (const auto& [kind, has_counted] : counted_) {
      if (!has_counted) faults_.push_back(kind + ": said to be readable, but never changed the result");
    }
    return faults_;
  }

 private:
  void give_every_measure(int year, bool has_ages, bool has_year_before) {
    std::vector<Input> unreadable;
    for (const std::string_view name : measure_names()) {
      const Measure measure = *measure_named(name);
      for (const auto& [level, area] : places) {
        for (const std::string& group : {std::string(), group_for(measure)}) {
          const Input input{measure, level, group, year, has_ages, has_year_before};
          if (can_read(method_, measure, level, !group.empty())) {
            give_alone(input);
          } else {
            unreadable.push_back(input);
          }
        }
      }
    }
    give_together(unreadable);
  }

  void give_alone(const Input& input) {
    Dataset data = data_;
    give(data, input);
    Result after;
    try {
      after = result_of(method_, data, launch_year_);
    } catch (const Error& refusal) {
      if (refusal.code() != ErrorCode::bad_file) fail(input, refusal.what());
      return;
    }
    const bool is_changed = after.differs_from(before_);
    if (input.group.empty() && can_read(method_, input.measure, input.level))
      counted_[kind_of(input)] |= is_changed;
    if (is_changed && !input.has_year_before && after.calls_unused(input))
      fail(input, "changed the result, but was called unused");
    if (!is_changed && !after.warns_more_than(before_)) fail(input, "was ignored in silence");
  }

  /// What a method cannot read takes one run, unless that run finds something.
  void give_together(const std::vector<Input>& inputs) {
    Dataset data = data_;
    for (const Input& input : inputs) give(data, input);
    std::optional<Result> after;
    try {
      after = result_of(method_, data, launch_year_);
    } catch (const Error& refusal) {
      if (inputs.size() == 1 && refusal.code() != ErrorCode::bad_file) fail(inputs.front(), refusal.what());
      if (inputs.size() == 1) return;
    }
    const bool is_same = after && !after->differs_from(before_);
    if (is_same && std::all_of(inputs.begin(), inputs.end(),
                               [&](const Input& input) { return after->calls_unused(input); }))
      return;
    if (inputs.size() > 1) {
      const auto middle = inputs.begin() + static_cast<std::ptrdiff_t>(inputs.size() / 2);
      give_together({inputs.begin(), middle});
      give_together({middle, inputs.end()});
    } else if (!is_same || !after->warns_more_than(before_)) {
      fail(inputs.front(),
           is_same ? "was ignored in silence" : "changed the result, but is said to be unreadable");
    }
  }

  static std::string kind_of(const Input& input) {
    return concat(name_of(input.measure), input.group.empty() ? "" : " by group", " of ",
                  name_of(input.level));
  }

  void fail(const Input& input, std::string_view fault) {
    faults_.push_back(concat(kind_of(input), " in ", input.year, input.has_ages ? " by age" : "",
                             launch_year_ ? " with a launch: " : ": ", fault));
  }

  const Method& method_;
  Dataset data_ = small_state(true);
  std::optional<int> launch_year_;
  Result before_;
  std::map<std::string, bool> counted_;
  std::vector<std::string> faults_;
};

}  // namespace

TEST_CASE("every measure, given to every method, changes the result or draws a warning", "[sweep]") {
  for (const Method& method : all_methods()) {
    DYNAMIC_SECTION(method.id) {
      const std::vector<std::string> faults = Sweep(method).faults();
      INFO(join(faults, "\n"));
      CHECK(faults.empty());
    }
  }
}
