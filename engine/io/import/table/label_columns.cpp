#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/table/columns.hpp"

namespace popcast {
namespace {

bool is_year_label(std::string_view text) {
  const Heading label = read_heading(text);
  return label.year >= 1900 && label.year <= 2150 && label.rest.empty() && label.ages.empty() && !label.sex &&
         !label.measure;
}

bool is_sex_label(std::string_view text) {
  return read_sex(text).has_value();
}

bool is_age_label(std::string_view text) {
  return (read_ages(text) && !read_year(text)) || read_heading(text).is_derived;
}

bool is_status_label(std::string_view text) {
  const Heading label = read_heading(text);
  return label.timing != Timing::unsaid && !label.year && !label.sex && label.ages.empty() &&
         label.measure.value_or(Measure::population) == Measure::population;
}

bool is_figures_label(std::string_view text) {
  const Heading label = read_heading(text);
  return !read_number(text).is_number() &&
         (label.is_derived || (label.names_figures() && label.rest.empty()));
}

/// "agerc" or "AgeStart", over small numbers from birth.
bool holds_bare_ages(const TableColumn& column) {
  const std::string key = key_of(column.heading);
  return key.starts_with("age") && key.find_first_of("0123456789") == std::string::npos &&
         column.values.size() >= 5 && column.values.contains("0") && column.holds(is_age_label);
}

bool is_number_label(std::string_view text) {
  return read_number(text).is_number() || stands_for_no_figure(text);
}

class LabelFinder {
 public:
  LabelFinder(AnyTable& table, const PlaceNames& names)
      : table_(table), names_(names), columns_(table.columns) {}

  void find() {
    for (TableColumn& column : columns_) {
      if (!column.is_corrected) column.role = claimed_role(column);
      if (column.role != Role::ignore) taken_.insert(column.role);
    }
    for (TableColumn& column : columns_) {
      if (column.is_corrected || column.role != Role::ignore) continue;
      column.role = role_by_values(column);
      taken_.insert(column.role);
    }
    for (const Role role : {Role::year, Role::sex, Role::age, Role::measure, Role::group, Role::place,
                            Role::state, Role::county, Role::town})
      keep_best(role);
    const auto place = table_.column(Role::place);
    const bool has_parents = table_.description("parent").has_value();
    const bool has_series = table_.description("series").has_value();
    table_.has_own_codes =
        place && (has_parents || is_one_of(key_of(columns_[*place].heading), {"area", "code"}));
    table_.is_exported = has_series && table_.description("vintage");
    table_.is_template = place && (has_parents || has_series ||
                                   (table_.has_own_codes && table_.reading.sheet.header().has({"measure"})));
    if (place && !table_.is_template && columns_[*place].holds_codes()) settle_short_codes(*place);
    find_name();
  }

 private:
  /// A corner's heading may be that of the columns beside it: "Age", over years.
  static Role claimed_role(const TableColumn& column) {
    const Role role = role_of_heading(column.heading).value_or(Role::ignore);
    if (column.values.empty()) return role;
    const auto has = [&](bool (*test)(std::string_view)) {
      return std::any_of(column.values.begin(), column.values.end(), test);
    };
    if ((role == Role::age || role == Role::sex) && column.holds(is_year_label) && !has(is_age_label))
      return Role::ignore;
    // Sexes among the ages make it a column of whole labels.
    if (role == Role::age && has([](std::string_view text) { return read_sex(text) == Sex::female; }) &&
        column.holds(is_figures_label))
      return Role::measure;
    const bool has_digits =
        has([](std::string_view text) { return text.find_first_of("0123456789") != std::string_view::npos; });
    if (role == Role::year && !has(is_year_label) && (!has_digits || column.holds(is_age_label)) &&
        !column.holds(is_digits))
      return Role::ignore;
    return role;
  }

  Role role_by_values(const TableColumn& column) const {
    if (column.values.empty()) return Role::ignore;
    const bool has_place = std::any_of(taken_.begin(), taken_.end(), is_place_role);
    if (column.holds(is_number_label)) {
      // Numbers are figures unless nothing in the heading says so, and they can be nothing but labels.
      const Heading heading = read_heading(column.heading);
      if (heading.is_derived || (heading.names_figures() && heading.rest.empty()) || heading.year)
        return Role::ignore;
      if (!taken_.contains(Role::age) && holds_bare_ages(column)) return Role::age;
      if (&column > &columns_.front() + 3) return Role::ignore;
      if (!taken_.contains(Role::year) && column.holds(is_year_label) && !has_years_across())
        return Role::year;
      return !has_place && names_.are_loaded_codes(column.values) ? Role::place : Role::ignore;
    }
    for (const auto& [role, test] :
         {std::pair(Role::year, &is_year_label), std::pair(Role::sex, &is_sex_label),
          std::pair(Role::age, &is_age_label), std::pair(Role::status, &is_status_label),
          std::pair(Role::measure, &is_figures_label)}) {
      if (!taken_.contains(role) && column.holds(test) && is_telling(column, role)) return role;
    }
    return !has_place && names_.are_names(column.values) ? Role::place : Role::ignore;
  }

  /// One letter on every row may be any flag, and words such as "rate" alone say nothing.
  static bool is_telling(const TableColumn& column, Role role) {
    if (role == Role::sex) {
      std::set<std::optional<Sex>> sexes_seen;
      for (const std::string& value : column.values) sexes_seen.insert(read_sex(value));
      const bool has_both = sexes_seen.contains(Sex::female) && sexes_seen.contains(Sex::male);
      return has_both || (column.values.begin()->size() > 2 && *sexes_seen.begin() != Sex::both);
    }
    return std::any_of(column.values.begin(), column.values.end(),
                       [](const std::string& value) { return !read_heading(value).is_derived; });
  }

  bool has_years_across() const {
    return std::any_of(columns_.begin(), columns_.end(), [](const TableColumn& column) {
      return column.says.year || (!column.is_corrected && read_heading(column.heading).year);
    });
  }

  /// Of several columns for one role: the user's choice, then places' codes, then other labels' words.
  void keep_best(Role role) {
    std::optional<Column> best;
    int most = -1;
    for (Column index = 0; index < columns_.size(); ++index) {
      const TableColumn& column = columns_[index];
      if (column.role != role) continue;
      const std::string key = key_of(column.heading);
      if (!column.is_corrected && !key.empty() && table_.reading.sheet.upper_headers().empty())
        table_.reading.sheet.find({key});
      const int rank = column.is_corrected     ? 9
                       : column.values.empty() ? 0
                       : column.holds_codes() == is_place_role(role)
                           ? 4 + (key == name_of(role) ? 1 : 0) + (key == "area" ? 1 : 0)
                       : is_one_of(key, {name_of(role), "area", "code"}) ? 3
                       : key == "namelsad"                               ? 2
                                                                         : 1;
      if (rank > most) best = index;
      most = std::max(most, rank);
    }
    for (Column index = 0; index < columns_.size(); ++index) {
      if (columns_[index].role != role || index == best) continue;
      columns_[index].role = Role::ignore;
      if (is_place_role(role) && !columns_[index].holds_codes()) spare_names_.emplace_back(role, index);
    }
  }

  /// Codes with no state or county before them: "5" may be a county or Arkansas, and "60545" a town.
  void settle_short_codes(Column place) {
    std::size_t longest = 0;
    for (const std::string& code : columns_[place].values) {
      if (const auto number = read_whole_number(code))
        longest = std::max(longest, is_digits(code) ? code.size() : concat(*number).size());
    }
    const auto county = table_.column(Role::county);
    const auto town = table_.column(Role::town);
    std::optional<Level> level = names_.kind_given();
    if (longest == 0 || longest > 5 || (longest > 3 && !town && level != Level::town)) return;
    if (longest > 3 && !level)
      level = names_.are_loaded_codes(columns_[place].values) ? Level::county : Level::town;
    const bool names_counties = std::any_of(spare_names_.begin(), spare_names_.end(), [&](const auto& spare) {
      return spare.first == Role::place &&
             names_.level_of_names(columns_[spare.second].values) == Level::county;
    });
    if (!level && (longest == 3 || county || names_counties)) level = Level::county;
    if (!level) level = names_.level_of_short_codes(columns_[place]);
    if (level == Level::state && !table_.column(Role::state)) return;
    const Role role = level == Level::town ? Role::town : level == Level::county ? Role::county : Role::state;
    if (const auto other = table_.column(role)) {
      if (columns_[*other].holds_codes() || columns_[*other].is_corrected) {
        columns_[place].role = Role::ignore;
        return;
      }
      columns_[*other].role = Role::ignore;
      spare_names_.emplace_back(role, *other);
    }
    columns_[place].role = role;
  }

  /// Beside the codes of the smallest places, a column of their names.
  void find_name() {
    if (table_.column(Role::name)) return;
    auto place = table_.column(Role::place);
    const auto town = table_.column(Role::town);
    const auto county = table_.column(Role::county);
    if (place && !table_.has_own_codes && !columns_[*place].holds_codes() && !columns_[*place].is_corrected) {
      const auto smallest = town ? town : county;
      const bool names_towns = !town && county && !names_.are_names(columns_[*place].values, Level::county) &&
                               names_.are_names(columns_[*place].values, Level::town);
      if (smallest && !names_towns && (town || columns_[*smallest].holds_codes())) {
        columns_[*place].role = columns_[*smallest].holds_codes() ? Role::name : Role::ignore;
        return;
      }
    }
    const Role smallest = place ? Role::place : town ? Role::town : county ? Role::county : Role::state;
    const auto codes = table_.column(smallest);
    if (!codes || (!columns_[*codes].holds_codes() && !table_.has_own_codes)) return;
    for (const auto& [role, index] : spare_names_) {
      if (role != smallest && role != Role::place) continue;
      columns_[index].role = Role::name;
      return;
    }
  }

  AnyTable& table_;
  const PlaceNames& names_;
  std::vector<TableColumn>& columns_;
  std::set<Role> taken_;
  std::vector<std::pair<Role, Column>> spare_names_;
};

}  // namespace

void find_labels(AnyTable& table, const PlaceNames& names) {
  LabelFinder(table, names).find();
  table.report_columns();
}

}  // namespace popcast
