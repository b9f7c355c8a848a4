#include "popcast/reports/tables.hpp"

#include <algorithm>
#include <array>

#include "popcast/core/error.hpp"

namespace popcast {
namespace {

using Row = std::vector<Field>;

/// What a table is made from.
struct TableScope {
  const Outcome& outcome;
  const Baseline& baseline;
  const TableRequest& request;
  Notes& notes;
  std::vector<Area> areas = {};  ///< The state and the counties that were asked for.
  std::vector<Area> towns = {};  ///< Those asked for by their own codes.

  bool wants(const AreaCode& area) const { return request.areas.empty() || request.areas.contains(area); }
  double year_at(std::size_t index) const { return outcome.years()[index]; }
  void add_notes_of_towns(const AreaCode& county) const {
    notes.add(outcome.towns(baseline.counties_of(county).front()).notes);
  }
};

void find_areas(TableScope& scope) {
  const Baseline& baseline = scope.baseline;
  const Model& model = baseline.model();
  if (scope.wants(model.state)) scope.areas.push_back(baseline.evidence().area(model.state));
  for (const CountyModel& county : model.counties) {
    if (county.area != model.state && scope.wants(county.area))
      scope.areas.push_back(baseline.evidence().area(county.area));
  }
  for (const AreaCode& code : scope.request.areas) {
    if (state_of(baseline.data(), code) != model.state) continue;
    const int county = baseline.counties_of(code).front();
    if (const int town = baseline.town_index(code); town >= 0)
      scope.towns.push_back(baseline.towns(county).shares[town].town);
  }
}

Table table_with_ranges(const TableScope& scope, std::vector<std::string> columns) {
  if (const auto tested = scope.baseline.range_tested_until()) {
    columns.insert(columns.end(), {"low80", "high80"});
    if (scope.outcome.years().back() > *tested) {
      scope.notes.warn("range_untested"_code, concat("Likely ranges after ", *tested, " are beyond the ",
                                                     longest_tested_horizon, " years that were tested."));
    }
  }
  return {std::move(columns), {}};
}

void add_totals(const TableScope& scope, const Area& area, const Row& leading, Table& table) {
  const Precision precision = scope.request.precision;
  const std::vector<double> totals = scope.outcome.totals_of(area.code, precision);
  const RangePlace place = scope.baseline.range_place(area.code, totals.front());
  for (std::size_t index = 0; index < totals.size(); ++index) {
    Row row;
    row.reserve(table.columns.size());
    row.insert(row.end(), leading.begin(), leading.end());
    row.insert(row.end(), {scope.year_at(index), totals[index]});
    const int year = scope.outcome.years()[index];
    if (const auto range = scope.baseline.range_around(place, year, totals[index], precision))
      row.insert(row.end(), {range->low, range->high});
    table.rows.push_back(std::move(row));
  }
}

Table totals_table(const TableScope& scope) {
  Table table = table_with_ranges(scope, {"area", "name", "year", "population"});
  for (const std::vector<Area>* areas : {&scope.areas, &scope.towns}) {
    for (const Area& area : *areas) add_totals(scope, area, {area.code, display_name(area)}, table);
  }
  return table;
}

Table towns_table(const TableScope& scope) {
  Table table = table_with_ranges(scope, {"area", "name", "county", "year", "population"});
  const AreaCode& state = scope.baseline.model().state;
  for (const int county : scope.baseline.counties_of(state)) {
    const std::size_t rows_before = table.rows.size();
    for (const TownShare& share : scope.baseline.towns(county).shares) {
      const Area& town = share.town;
      if (scope.wants(town.code) || scope.wants(town.parent) || scope.wants(state))
        add_totals(scope, town, {town.code, display_name(town), town.parent}, table);
    }
    if (table.rows.size() > rows_before) scope.notes.add(scope.outcome.towns(county).notes);
  }
  return table;
}

void add_cohorts(const TableScope& scope, const Area& area, Table& table) {
  const std::vector<CohortTable> by_year = scope.outcome.cohorts_of(area.code, scope.request.precision);
  for (std::size_t index = 0; index < by_year.size(); ++index) {
    const CohortTable& people = by_year[index];
    for (const Sex sex : sexes) {
      for (int age = 0; age < people.ages(); ++age) {
        table.rows.push_back({area.code, display_name(area), scope.year_at(index), std::string(name_of(sex)),
                              label_of(people.grid().range(age)), people(sex, age)});
      }
    }
  }
}

Table cohorts_table(const TableScope& scope) {
  Table table{{"area", "name", "year", "sex", "age", "population"}, {}};
  for (const Area& area : scope.areas) add_cohorts(scope, area, table);
  for (const Area& town : scope.towns) {
    add_cohorts(scope, town, table);
    const Baseline::TownAges& ages = scope.baseline.town_ages(scope.baseline.counties_of(town.code).front());
    const AgeProfile& profile = ages.profiles[scope.baseline.town_index(town.code)];
    if (profile.is_surveyed) {
      scope.notes.stand_in("town_ages_from_survey"_code,
                           "Its ages rest on the American Community Survey, not on a count. They can be far "
                           "out in a small place.",
                           town.code);
    }
    if (const auto year = profile.year) {
      scope.notes.stand_in("town_ages_from_profile"_code,
                           concat("A town's ages start from its own of ", *year,
                                  ", and its difference from the county is carried forward. Within a "
                                  "five-year group they follow the county's."),
                           town.code);
    } else {
      scope.notes.warn("town_ages_from_county"_code,
                       "No ages are on record for this place, so it has the shape of its county, less any "
                       "towns that have their own. Its real ages may differ much.",
                       town.code);
    }
  }
  return table;
}

Table components_table(const TableScope& scope) {
  const Precision precision = scope.request.precision;
  std::vector<std::vector<Components>> by_step(scope.baseline.model().step_count);
  for (std::size_t step = 0; step < by_step.size(); ++step)
    by_step[step] = scope.outcome.county_components(static_cast<int>(step), precision);
  Table table{{"area", "name", "from", "to", "start", "births", "deaths", "net_migration", "end"}, {}};
  for (const Area& area : scope.areas) {
    const std::vector<int> counties = scope.baseline.counties_of(area.code);
    const std::vector<double> totals = scope.outcome.totals_of(area.code, precision);
    for (std::size_t step = 0; step < by_step.size(); ++step) {
      Components flows;
      for (const int county : counties) flows += by_step[step][county];
      table.rows.push_back({area.code, display_name(area), scope.year_at(step), scope.year_at(step + 1),
                            totals[step], flows.births, flows.deaths, flows.net_migration, totals[step + 1]});
    }
  }
  return table;
}

Table detail_table(const TableScope& scope) {
  const Model& model = scope.baseline.model();
  Table table = model.details->make(scope.request.name, model, scope.outcome.with_groups(),
                                    scope.request.precision == Precision::exact);
  std::erase_if(table.rows, [&](const Row& row) { return !scope.wants(std::get<std::string>(row.front())); });
  table.columns.insert(table.columns.begin() + 1, "name");
  for (Row& row : table.rows) {
    row.reserve(row.size() + 1);
    row.insert(row.begin() + 1,
               display_name(scope.baseline.evidence().area(std::get<std::string>(row.front()))));
  }
  return table;
}

struct TableKind {
  std::string_view name;
  Table (*make)(const TableScope& scope);
  bool has_towns;
};

constexpr std::array common_tables{
    TableKind{"totals", totals_table, true},
    TableKind{"cohorts", cohorts_table, true},
    TableKind{"components", components_table, false},
    TableKind{"towns", towns_table, true},
};

TableKind kind_of_table(std::string_view name) {
  for (const TableKind& kind : common_tables) {
    if (kind.name == name) return kind;
  }
  return {name, detail_table, false};
}

/// Beside other areas a town is left out, with a warning. Alone, it would leave nothing to show.
void leave_out_towns(const TableScope& scope) {
  const auto is_town = [&](const AreaCode& code) {
    return require_area(scope.baseline.data(), code).level == Level::town;
  };
  for (const Area& town : scope.towns) {
    const std::string text =
        concat("The table \"", scope.request.name, "\" has no rows for a town such as ", display_name(town),
               " (", town.code, "). Ask for its county, ", town.parent, ", or for the table \"totals\".");
    if (std::all_of(scope.request.areas.begin(), scope.request.areas.end(), is_town))
      throw Error(ErrorCode::bad_request, text);
    scope.notes.warn("town_not_in_table"_code, text, town.code);
  }
}

}  // namespace

std::vector<std::string> table_names(const Method& method) {
  std::vector<std::string> names;
  names.reserve(common_tables.size());
  for (const TableKind& kind : common_tables) names.emplace_back(kind.name);
  names.insert(names.end(), method.detail_tables.begin(), method.detail_tables.end());
  return names;
}

void require_table(const Method& method, const std::string& name) {
  const std::vector<std::string> names = table_names(method);
  if (std::find(names.begin(), names.end(), name) != names.end()) return;
  throw Error(ErrorCode::bad_request, "Method ", method.id, " has no table \"", name,
              "\". Choose one of: ", join(names), ".");
}

Table make_table(const Outcome& outcome, const TableRequest& request, Notes& notes) {
  require_table(outcome.baseline().method(), request.name);
  const TableKind kind = kind_of_table(request.name);
  TableScope scope{outcome, outcome.baseline(), request, notes};
  find_areas(scope);
  if (kind.has_towns) {
    for (const Area& town : scope.towns) scope.add_notes_of_towns(town.parent);
  } else {
    leave_out_towns(scope);
  }
  return kind.make(scope);
}

}  // namespace popcast
