#include "popcast/methods/north_carolina_2024/office_choices.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "popcast/core/error.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/methods/north_carolina_2024/settings.hpp"

namespace popcast::north_carolina {
namespace {

constexpr const char* institution_ages = "institution_ages";
constexpr const char* age_group = "age_group";
constexpr std::array<std::string_view, 8> county_settings{"history_years", "test_years",      "death_years",
                                                          "birth_years",   "migration_years", "migration_lag",
                                                          "small_cohort",  institution_ages};
/// In the order of `TrendForm`.
constexpr std::array<std::string_view, 4> form_names{"linear", "drift", "arima", "damped"};

/// One of an office's records, which can say where it is wrong.
class Choice {
 public:
  Choice(const FitInputs& inputs, const AreaCode& area, Measure measure, const std::string& group,
         const Observed& record)
      : record(record),
        place_(concat("The ", name_of(measure), " \"", group, "\" of ",
                      display_name(inputs.evidence.area(area)), " (area ", area, ") for ", record.year)) {}

  static std::optional<Choice> newest(const FitInputs& inputs, const AreaCode& area, Measure measure,
                                      const std::string& group) {
    const std::vector<Observed> records = latest_first(inputs.evidence.records(area, measure, group), {});
    if (records.empty() || records.front().cells->empty()) return {};
    return Choice(inputs, area, measure, group, records.front());
  }

  [[noreturn]] void refuse(const std::string& problem) const {
    throw Error(ErrorCode::bad_file, place_, " ", problem);
  }

  double number() const {
    const Cell& cell = record.read().front();
    if (record.cells->size() > 1 || cell.sex != Sex::both || !cell.ages.is_all())
      refuse(concat("is ", cell.value, " for one sex or age. Give one row, with no sex or age."));
    return cell.value;
  }

  Observed record;

 private:
  std::string place_;
};

/// The groups of the area's rows, and an empty one if a row has none.
std::vector<std::string> names_given(const FitInputs& inputs, const AreaCode& area, Measure measure) {
  std::vector<std::string> names = inputs.evidence.groups(area, measure);
  if (!inputs.evidence.records(area, measure).empty()) names.emplace_back();
  return names;
}

std::vector<TrendModel> models_named_for(const FitInputs& inputs, const AreaCode& area) {
  std::map<std::string, Choice> choices;
  int newest_year = 0;
  for (const std::string& name : names_given(inputs, area, Measure::forecast_model)) {
    const auto choice = Choice::newest(inputs, area, Measure::forecast_model, name);
    if (!choice) continue;
    if (std::find(form_names.begin(), form_names.end(), name) == form_names.end())
      choice->refuse(concat("is not a model. As its group, write one of: ", join(form_names), "."));
    newest_year = std::max(newest_year, choice->record.year);
    choices.emplace(name, *choice);
  }
  std::vector<TrendModel> models;
  for (std::size_t form = 0; form < form_names.size(); ++form) {
    const auto found = choices.find(std::string(form_names[form]));
    if (found == choices.end() || found->second.record.year != newest_year) continue;
    const Choice& choice = found->second;
    const TrendModel model{static_cast<TrendForm>(form), choice.number()};
    if (model.form != TrendForm::damped && model.damping != 1)
      choice.refuse(concat("is ", model.damping, ". Write 1 to choose this model, or remove the row."));
    if (model.damping <= 0 || model.damping > 1) {
      choice.refuse(concat("is ", model.damping,
                           ". Give the part of the trend that is left a year later, above 0 and up to 1."));
    }
    models.push_back(model);
  }
  return models;
}

}  // namespace

ParameterValues with_own_settings(const FitInputs& inputs, const AreaCode& area, ParameterValues values) {
  for (const std::string& name : names_given(inputs, area, Measure::method_setting)) {
    const auto choice = Choice::newest(inputs, area, Measure::method_setting, name);
    if (!choice) continue;
    const std::vector<Parameter> known = parameters();
    const auto parameter =
        std::find_if(known.begin(), known.end(), [&](const Parameter& one) { return one.id == name; });
    if (parameter == known.end() && name != institution_ages && name != age_group) {
      choice->refuse(concat("is not a setting of north-carolina-2024. As its group, write ", age_group,
                            ", a parameter of the method, or one of: ", join(county_settings), "."));
    }
    if (area != inputs.state &&
        std::find(county_settings.begin(), county_settings.end(), name) == county_settings.end())
      choice->refuse(concat("cannot differ by county. Give it for the state, area ", inputs.state, "."));
    if (parameter == known.end()) continue;

    const double value = choice->number();
    if (value < parameter->least || value > parameter->most ||
        (parameter->whole && value != std::floor(value))) {
      choice->refuse(concat("is ", value, ". Give a ", parameter->whole ? "whole " : "", "number from ",
                            parameter->least, " to ", parameter->most, "."));
    }
    values[name] = value;
    inputs.notes.remark("own_setting"_code,
                        concat("Your data set ", name, " to ", value, ", in place of the parameter's value."),
                        area);
  }
  return values;
}

std::vector<TrendModel> candidate_models(const FitInputs& inputs, const AreaCode& county) {
  for (const AreaCode& area : {county, inputs.state}) {
    if (std::vector<TrendModel> models = models_named_for(inputs, area); !models.empty()) return models;
  }
  return {trend_models().begin(), trend_models().end()};
}

YearSeries own_forecast(const FitInputs& inputs, const AreaCode& county, const std::string& group, Sex sex) {
  const std::vector<Observed> records = inputs.evidence.records(county, Measure::projection, group);
  YearSeries people;
  if (records.empty()) return people;
  // Two forecasts are alternatives, so one is used whole.
  const SeriesRun run = runs_by_precedence(records, {}).front();
  for (const Observed& record : run.records) {
    if (record.year <= inputs.launch || record.cells->empty()) continue;
    const std::optional<double> count = count_of(record.read(), sex);
    if (!count) {
      Choice(inputs, county, Measure::projection, group, record)
          .refuse(concat("has ", record.cells->front().value, ", but no total for ",
                         sex == Sex::both ? "everyone. Give one row" : "each sex. Give a row for each",
                         ", with no age."));
    }
    people[record.year] = count.value_or(0);
    if (record.cells->size() > (sex == Sex::both ? 1U : 3U)) {
      inputs.notes.warn("forecast_detail_unused"_code,
                        concat("Only the totals of your ", group, " are used, not its ",
                               sex == Sex::both ? "ages or sexes" : "ages", ". The method works those out."),
                        county);
    }
    if (record.year >= inputs.launch + inputs.step_count) break;
  }
  return people;
}

std::optional<CohortTable> own_institution_ages(const FitInputs& inputs, const AreaCode& county) {
  const auto choice = Choice::newest(inputs, county, Measure::method_setting, institution_ages);
  if (!choice) return {};
  Cells widest_first = choice->record.read();
  std::stable_sort(widest_first.begin(), widest_first.end(), [](const Cell& one, const Cell& other) {
    return std::pair(one.ages.last - one.ages.first, one.sex) >
           std::pair(other.ages.last - other.ages.first, other.sex);
  });
  CohortTable filled(single_ages_to_100);
  for (const Cell& cell : widest_first) {
    if (cell.value != 0 && (cell.value != 1 || cell.ages.is_all())) {
      choice->refuse(concat("is ", cell.value, " for ", cell.ages.is_all() ? "all ages" : label_of(cell.ages),
                            ". Write 1 beside the ages that its institutions fill, such as 18-24, or 0 for "
                            "none. Give counts of people as group_quarters or college."));
    }
    for (const Sex sex : sexes) {
      for (int age = 0; age < filled.ages(); ++age) {
        if ((cell.sex == Sex::both || cell.sex == sex) && cell.ages.contains(filled.grid().range(age)))
          filled(sex, age) = cell.value;
      }
    }
  }
  return filled;
}

std::vector<AgeRange> broad_age_groups(const FitInputs& inputs) {
  const auto choice = Choice::newest(inputs, inputs.state, Measure::method_setting, age_group);
  if (!choice) return {{0, 4}, {5, 17}, {18, 24}, {25, 44}, {45, 64}, {65, 84}, {85}};
  const char* rule = ". The groups must run from 0 to an open one, 100+ at most, with no gap or overlap.";
  std::vector<AgeRange> groups;
  for (const Cell& cell : choice->record.read()) {
    const std::string label = cell.ages.is_all() ? "all ages" : label_of(cell.ages);
    if (cell.value != 1 || cell.sex != Sex::both)
      choice->refuse(concat("is ", cell.value, " for ", label, ". Write 1 beside each group, with no sex."));
    const int next = groups.empty() ? 0 : groups.back().last + 1;
    if (cell.ages.is_all() || cell.ages.first != next || next > single_ages_to_100.open_age)
      choice->refuse(concat("has the group ", label, rule));
    groups.push_back(cell.ages);
  }
  if (!groups.back().is_open()) choice->refuse(concat("ends with the group ", label_of(groups.back()), rule));
  inputs.notes.remark("own_age_groups"_code,
                      "Your age groups are those of the table sex-race-age. They change no other figure.");
  return groups;
}

}  // namespace popcast::north_carolina
