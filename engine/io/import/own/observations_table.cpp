#include <set>

#include "popcast/core/text.hpp"
#include "popcast/dataset/overlay.hpp"
#include "popcast/io/import.hpp"
#include "popcast/io/import/own/columns.hpp"

namespace popcast {
namespace {

Field text_or_nothing(std::string_view text) {
  return text.empty() ? Field() : Field(std::string(text));
}

Field number_unless(int number, int usual) {
  return number == usual ? Field() : Field(static_cast<double>(number));
}

/// Short facts stand on every row, so that they survive a filter. Long ones stand on the first row that they
/// hold for; a reader takes them from whichever row has them, so sorting is safe.
class ObservationRows {
 public:
  explicit ObservationRows(const Dataset& data) : data_(data) {
    table.columns.insert(table.columns.begin(), observation_columns.begin(), observation_columns.end());
  }

  void add(const Area& area, const RecordKey& key, const Cell& cell) {
    const Series& series = data_.series.at(key.series);
    const bool is_first = described_series_.insert(series.id).second;
    const std::string_view estimated =
        is_first || series.estimated.empty() ? series.estimated : stand_in_mark;
    finish(area, {area.code, static_cast<double>(key.year), std::string(name_of(key.measure)),
                  text_or_nothing(name_of(cell.sex)), text_or_nothing(label_of(cell.ages)), cell.value,
                  text_or_nothing(area.name), text_or_nothing(key.group), series.id, parent_of(area),
                  number_unless(series.vintage, 0), number_unless(series.base_year, 0),
                  number_unless(series.years_pooled, 1), text_or_nothing(estimated),
                  text_or_nothing(is_first ? std::string_view(series.source) : "")});
  }

  /// For an area with no figures.
  void add_bare(const Area& area) {
    finish(area, {area.code,
                  {},
                  {},
                  {},
                  {},
                  {},
                  text_or_nothing(area.name),
                  {},
                  {},
                  parent_of(area),
                  {},
                  {},
                  {},
                  {},
                  {}});
  }

  Table table{{"name", "group", "series", "parent", "vintage", "base_year", "years_pooled", "estimated",
               "source", "longitude", "latitude", "title", "kind", "other_counties"},
              {}};

 private:
  static Field parent_of(const Area& area) {
    const auto implied = area_from_fips(area.code);
    return implied && implied->parent == area.parent ? Field() : text_or_nothing(area.parent);
  }

  void finish(const Area& area, std::initializer_list<Field> fields) {
    std::vector<Field> row;
    row.reserve(table.columns.size());
    row.assign(fields);
    const bool is_first = &area != last_area_;
    const bool shows_centre = area.centre && is_first;
    row.push_back(shows_centre ? Field(area.centre->longitude) : Field());
    row.push_back(shows_centre ? Field(area.centre->latitude) : Field());
    row.push_back(table.rows.empty() ? text_or_nothing(data_.title) : Field());
    row.push_back(is_first ? text_or_nothing(area.kind) : Field());
    row.push_back(is_first ? text_or_nothing(join(area.other_counties, " ")) : Field());
    table.rows.push_back(std::move(row));
    last_area_ = &area;
  }

  const Dataset& data_;
  std::set<std::string_view> described_series_;
  const Area* last_area_ = nullptr;
};

}  // namespace

Table observations_table(const Dataset& data) {
  ObservationRows rows(data);
  std::set<std::string_view> parents;
  for (const auto& entry : data.areas) parents.insert(entry.second.parent);
  for (const auto& [code, area] : data.areas) {
    const auto records = data.records.find(code);
    if (records == data.records.end() || records->second.empty()) {
      const bool is_implied = parents.contains(code) && area == area_from_fips(code);
      if (!is_implied) rows.add_bare(area);
      continue;
    }
    for (const auto& [key, cells] : records->second) {
      for (const Cell& cell : cells) rows.add(area, key, cell);
    }
  }
  return std::move(rows.table);
}

}  // namespace popcast
