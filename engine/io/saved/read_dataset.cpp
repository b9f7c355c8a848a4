#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>

#include "popcast/core/error.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/limits.hpp"
#include "popcast/io/saved/format.hpp"

namespace popcast {
namespace {

using SavedJson = nlohmann::json;

class SavedDatasetReader {
 public:
  explicit SavedDatasetReader(std::string_view name) : name_(name) {}

  Dataset read(std::string_view text) {
    check_size(text);
    try {
      const SavedJson root = SavedJson::parse(text);
      check_version(root);
      data_.title = root.value("title", "");
      for (const auto& series : list(root, "series")) read_series(series);
      for (const auto& area : list(root, "areas")) read_area(area);
      for (auto& entry : data_.areas) entry.second.level = level_of(entry.second);
      for (const auto& layout : list(root, "layouts")) read_layout(layout.get<std::string>());
      for (const auto& table : list(root, "tables")) read_table(table);
    } catch (const SavedJson::parse_error& error) {
      const std::string_view before = text.substr(0, error.byte);
      damaged(concat("its JSON breaks off at line ", 1 + std::count(before.begin(), before.end(), '\n')));
    } catch (const SavedJson::exception& error) {
      const std::string_view what = error.what();
      damaged(concat(place_, " cannot be read (", what.substr(what.find(' ') + 1, 100), ")"));
    }
    return std::move(data_);
  }

 private:
  [[noreturn]] void damaged(const std::string& fault) const {
    throw Error(ErrorCode::bad_file, name_, ": this saved data set is damaged: ", fault,
                ". Use an unedited copy, or import its source files again.");
  }

  void limit(std::size_t count, std::size_t most, std::string_view what) const {
    if (count <= most) return;
    throw Error(ErrorCode::too_large, name_, ": a saved data set may have at most ",
                readable_text(static_cast<double>(most)), " ", what, ", and this has more.");
  }

  /// Before parsing, so that a refusal costs no memory.
  void check_size(std::string_view text) const {
    std::size_t depth = 0;
    std::size_t items = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const char letter = text[at];
      if (letter == '"') in_string = !in_string;
      if (in_string) {
        if (letter == '\\') ++at;
      } else if (letter == ',') {
        limit(++items, 2 * limits::figures, "JSON values");
      } else if (letter == '[' || letter == '{') {
        limit(++depth, limits::json_nesting, "levels of nesting");
      } else if ((letter == ']' || letter == '}') && depth > 0) {
        --depth;
      }
    }
  }

  void check_version(const SavedJson& root) const {
    if (!root.is_object() || !root.contains("format") || root["format"] != std::string(saved::format_name)) {
      throw Error(ErrorCode::bad_file, name_,
                  ": this JSON is not a saved popcast data set. `popcast import` makes one from data files.");
    }
    const int version = whole(root.at("version"), 1, 1'000'000);
    if (version <= saved::format_version) return;
    throw Error(ErrorCode::bad_file, name_, ": this data set was saved in format version ", version,
                ", and this popcast reads up to version ", saved::format_version, ". Use a newer popcast.");
  }

  const SavedJson& list(const SavedJson& object, const char* key) {
    if (!object.contains(key) || !object[key].is_array()) damaged(concat("it has no list of ", key));
    place_ = concat("one of its ", key);
    return object[key];
  }

  double number(const SavedJson& json, double least, double most) const {
    const double value = json.get<double>();
    if (value >= least && value <= most) return value;
    damaged(concat(place_, " has ", value, " where ", least, " to ", most, " belongs"));
  }

  int whole(const SavedJson& json, int least, int most) const {
    if (!json.is_number_integer()) damaged(place_ + " lacks a whole number");
    return static_cast<int>(number(json, least, most));
  }

  void read_series(const SavedJson& json) {
    Series series{json.at("id").get<std::string>(), json.at("source").get<std::string>()};
    series.vintage = whole(json.at("vintage"), 0, limits::last_year);
    if (json.contains("base_year")) series.base_year = whole(json["base_year"], 0, limits::last_year);
    if (json.contains("years_pooled"))
      series.years_pooled = whole(json["years_pooled"], 1, limits::years_pooled);
    series.estimated = json.value("estimated", "");
    if (!data_.series.emplace(series.id, series).second) damaged("it lists series " + series.id + " twice");
  }

  void read_area(const SavedJson& json) {
    Area area{json.at(0).get<std::string>(), json.at(1).get<std::string>()};
    if (const auto implied = area_from_fips(area.code)) area.parent = implied->parent;
    if (json.size() > 2 && !json[2].is_null()) {
      area.centre = Location{number(json[2].at(1), -90, 90), number(json[2].at(0), -180, 180)};
    }
    if (json.size() > 3) area.parent = json[3].get<std::string>();
    if (json.size() > 4) area.kind = json[4].get<std::string>();
    for (std::size_t index = 5; index < json.size(); ++index)
      area.other_counties.push_back(json[index].get<std::string>());
    if (area.code.empty()) damaged("an area has no code");
    if (!data_.areas.emplace(area.code, area).second) damaged("it lists area " + area.code + " twice");
    limit(data_.areas.size(), limits::areas, "areas");
  }

  Level level_of(const Area& area) const {
    if (area.code == nation_code && area.parent.empty()) return Level::nation;
    const Area* top = &area;
    for (const Level level : {Level::state, Level::county, Level::town}) {
      if (top->code == nation_code) break;
      if (top->parent.empty()) return level;
      top = data_.find_area(top->parent);
      if (top == nullptr) break;
    }
    damaged("area " + area.code + " lies in no listed state");
  }

  void read_layout(std::string_view text) {
    Cells& cells = layouts_.emplace_back();
    Sex sex = Sex::both;
    while (!text.empty()) {
      const std::string_view word = text.substr(0, text.find(' '));
      text.remove_prefix(std::min(text.size(), word.size() + 1));
      if (word == "female" || word == "male" || word == "both") {
        sex = word == "female" ? Sex::female : word == "male" ? Sex::male : Sex::both;
        continue;
      }
      const auto ages = parse_age_label(word == "all" ? "" : word);
      if (!ages ||
          (!cells.empty() && std::tie(sex, *ages) <= std::tie(cells.back().sex, cells.back().ages))) {
        damaged(concat("layout ", layouts_.size() - 1, " has a wrong or misplaced age"));
      }
      cells.push_back({sex, *ages, 0});
      limit(cells.size(), limits::cells_per_record, "cells in a layout");
    }
    if (cells.empty()) damaged("a layout is empty");
  }

  void read_table(const SavedJson& table) {
    const auto measure_name = table.at("measure").get<std::string>();
    const auto measure = measure_named(measure_name);
    if (!measure) damaged("it has the unknown measure " + measure_name);
    const RecordKey key{*measure, table.value("group", ""), table.at("series").get<std::string>(), 0};
    if (!data_.series.contains(key.series)) damaged("it does not list series " + key.series);

    std::vector<int> years;
    for (const auto& year : list(table, "years"))
      years.push_back(whole(year, limits::first_year, limits::last_year));
    place_ = concat("a table of ", measure_name, " in series ", key.series);
    const Cells& layout = layouts_.at(whole(table.at("layout"), 0, static_cast<int>(layouts_.size()) - 1));
    const auto& names = saved::coding_names;
    const auto* coding = std::find(names.begin(), names.end(), table.at("coding").get<std::string>());
    if (coding == names.end()) damaged(place_ + " has an unknown coding");

    for (const auto& [area, row] : table.at("values").get_ref<const SavedJson::object_t&>()) {
      if (!data_.areas.contains(area)) damaged("it does not list area " + area);
      if (!row.is_array() || row.empty() || row.size() != years.size() * layout.size()) {
        damaged(concat(place_, " needs ", years.size() * layout.size(), " values for area ", area));
      }
      read_row(area, key, years, layout, row, static_cast<saved::Coding>(coding - names.begin()));
    }
  }

  void read_row(const AreaCode& area, RecordKey key, const std::vector<int>& years, Cells cells,
                const SavedJson& row, saved::Coding coding) {
    limit(records_ += years.size(), limits::records, "records");
    Dataset::Records& records = data_.records[area];
    std::vector<double> values;
    values.reserve(row.size());
    for (const int year : years) {
      for (Cell& cell : cells) {
        const std::size_t index = values.size();
        cell.value = row[index].get<double>() + saved::reference_value(values, index, cells.size(), coding);
        if (!limits::allows(key, cell.value)) {
          damaged(concat(place_, " has the value ", cell.value, " for area ", area, " in ", year));
        }
        values.push_back(cell.value);
      }
      key.year = year;
      if (!records.emplace(key, cells).second) damaged(concat(place_, " repeats ", year, " for area ", area));
    }
  }

  std::string_view name_;
  std::string place_ = "its heading";
  std::vector<Cells> layouts_;
  std::size_t records_ = 0;
  Dataset data_;
};

}  // namespace

Dataset read_dataset(std::string_view json, std::string_view name) {
  try {
    return SavedDatasetReader(name).read(json);
  } catch (const Error& error) {
    throw error.in_file(name);
  }
}

}  // namespace popcast
