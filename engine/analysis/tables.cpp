#include "analysis/tables.hpp"

#include "analysis/likely.hpp"
#include "core/error.hpp"

namespace popcast {
namespace {

using Row = std::vector<Field>;

class TableMaker {
 public:
  TableMaker(const Outcome& outcome, const TableRequest& request, Notes& notes)
      : outcome_(outcome), baseline_(outcome.baseline()), request_(request), notes_(notes) {
    const Model& model = baseline_.model();
    if (is_wanted(model.state)) areas_.push_back(&baseline_.evidence().area(model.state));
    for (const CountyModel& county : model.counties) {
      if (county.area != model.state && is_wanted(county.area))
        areas_.push_back(&baseline_.evidence().area(county.area));
    }
  }

  Table totals() const {
    Table table{with_range_columns({"area", "name", "year", "population"}), {}};
    for (const Area* area : areas_) add_totals(table, *area, {area->code, display_name(*area)});
    note_untested_years(baseline_, Level::county, notes_);
    return table;
  }

  Table towns() const {
    Table table{with_range_columns({"area", "name", "county", "year", "population"}), {}};
    for (const int county : baseline_.counties_of(baseline_.model().state)) {
      const std::size_t rows_before = table.rows.size();
      for (const TownShare& share : baseline_.towns(county).shares) {
        const Area& town = share.town;
        if (is_wanted(town.code) || is_wanted(town.parent) || is_wanted(baseline_.model().state))
          add_totals(table, town, {town.code, display_name(town), town.parent});
      }
      if (table.rows.size() > rows_before) notes_.add(outcome_.towns(county).notes);
    }
    note_untested_years(baseline_, Level::town, notes_);
    return table;
  }

  Table cohorts() const {
    std::vector<std::vector<CohortTable>> by_year(outcome_.years().size());
    for (std::size_t index = 0; index < by_year.size(); ++index)
      by_year[index] = outcome_.county_cohorts(static_cast<int>(index), request_.precision);
    const AgeGrid grid = baseline_.model().grid;
    Table table{{"area", "name", "year", "sex", "age", "population"}, {}};
    for (const Area* area : areas_) {
      const std::vector<int> counties = baseline_.counties_of(area->code);
      for (std::size_t index = 0; index < by_year.size(); ++index) {
        CohortTable people(grid);
        for (const int county : counties) people += by_year[index][county];
        for (const Sex sex : sexes) {
          for (int age = 0; age < grid.size(); ++age) {
            table.rows.push_back({area->code, display_name(*area), year_at(index), std::string(name_of(sex)),
                                  label_of(grid.range(age)), people(sex, age)});
          }
        }
      }
    }
    return table;
  }

  Table components() const {
    std::vector<std::vector<Components>> by_step(baseline_.model().step_count);
    for (std::size_t step = 0; step < by_step.size(); ++step)
      by_step[step] = outcome_.county_components(static_cast<int>(step), request_.precision);
    Table table{{"area", "name", "from", "to", "start", "births", "deaths", "net_migration", "end"}, {}};
    for (const Area* area : areas_) {
      const std::vector<int> counties = baseline_.counties_of(area->code);
      const std::vector<double> totals = outcome_.totals_of(area->code, request_.precision);
      for (std::size_t step = 0; step < by_step.size(); ++step) {
        Components flows;
        for (const int county : counties) flows += by_step[step][county];
        table.rows.push_back({area->code, display_name(*area), year_at(step), year_at(step + 1), totals[step],
                              flows.births, flows.deaths, flows.net_migration, totals[step + 1]});
      }
    }
    return table;
  }

  Table details() const {
    const Model& model = baseline_.model();
    Table table = model.details->make(request_.name, model, outcome_.with_groups(),
                                      request_.precision == Precision::exact);
    std::erase_if(table.rows, [&](const Row& row) { return !is_wanted(std::get<std::string>(row.front())); });
    table.columns.insert(table.columns.begin() + 1, "name");
    for (Row& row : table.rows) {
      row.reserve(row.size() + 1);
      row.insert(row.begin() + 1,
                 display_name(baseline_.evidence().area(std::get<std::string>(row.front()))));
    }
    return table;
  }

 private:
  bool is_wanted(const AreaCode& area) const {
    return request_.areas.empty() || request_.areas.contains(area);
  }

  double year_at(std::size_t index) const { return outcome_.years()[index]; }

  std::vector<std::string> with_range_columns(std::vector<std::string> columns) const {
    if (baseline_.has_ranges()) columns.insert(columns.end(), {"low80", "high80"});
    return columns;
  }

  void add_totals(Table& table, const Area& area, const Row& leading) const {
    const std::vector<double> totals = outcome_.totals_of(area.code, request_.precision);
    for (std::size_t index = 0; index < totals.size(); ++index) {
      Row row;
      row.reserve(table.columns.size());
      row.insert(row.end(), leading.begin(), leading.end());
      row.insert(row.end(), {year_at(index), totals[index]});
      if (const auto range = range_around(baseline_, area.level, totals.front(), outcome_.years()[index],
                                          totals[index], request_.precision)) {
        row.insert(row.end(), {range->low, range->high});
      }
      table.rows.push_back(std::move(row));
    }
  }

  const Outcome& outcome_;
  const Baseline& baseline_;
  const TableRequest& request_;
  Notes& notes_;
  std::vector<const Area*> areas_;
};

}  // namespace

std::vector<std::string> table_names(const Method& method) {
  std::vector<std::string> names{"totals", "cohorts", "components", "towns"};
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
  const TableMaker maker(outcome, request, notes);
  if (request.name == "totals") return maker.totals();
  if (request.name == "cohorts") return maker.cohorts();
  if (request.name == "components") return maker.components();
  return request.name == "towns" ? maker.towns() : maker.details();
}

}  // namespace popcast
