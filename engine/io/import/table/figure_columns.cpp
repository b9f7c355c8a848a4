#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/own/columns.hpp"
#include "popcast/io/import/table/columns.hpp"

namespace popcast {
namespace {

bool has_a_number(const TableColumn& column) {
  return std::any_of(column.values.begin(), column.values.end(),
                     [](const std::string& value) { return read_number(value).is_number(); });
}

class FigureFinder {
 public:
  FigureFinder(AnyTable& table, const PlaceNames& names)
      : table_(table), names_(names), columns_(table.columns) {}

  void find() {
    const bool packs_ages = std::any_of(columns_.begin(), columns_.end(), [](const TableColumn& column) {
      return column.heading.find("1519") != std::string::npos;
    });
    for (TableColumn& column : columns_) {
      if (column.is_corrected) {
        check_correction(column);
      } else if (column.role == Role::ignore) {
        column.says = read_heading(column.heading, packs_ages);
        if (holds_figures(column)) column.role = Role::figures;
      }
    }
    drop_those_that_do_not_fit();
    for (Column index = 0; index < columns_.size(); ++index) {
      if (columns_[index].role == Role::figures) table_.figures.push_back(index);
    }
    table_.report_columns();
    if (table_.figures.empty()) ask_for_figures();
    if (table_.is_template && !table_.column(Role::year) && !columns_[table_.figures[0]].says.year &&
        table_.answer("for-year").empty())
      table_.reading.sheet.need({"year"});
    check_repeats();
    report_unused();
  }

 private:
  void check_correction(TableColumn& column) const {
    const Heading& says = column.says;
    if (column.role != Role::figures || (says.rest.empty() ? says.names_figures() : is_place(says.rest)))
      return;
    column.role = Role::ignore;
    table_.ask(
        {concat("the correction for column ", quoted_value(column.heading), " is not understood at ",
                quoted_value(says.rest),
                ". Give place, state, county, town, name, year, sex, age, measure, group, status, parts or "
                "ignore; or say what its figures are, as in \"births 2020 female 20-24\".")});
  }

  bool is_place(std::string_view words) const { return !has_place_column_ && names_.is_place(words); }

  bool holds_figures(TableColumn& column) const {
    Heading& says = column.says;
    if (says.is_derived) return false;
    // "County population", beside a column of counties.
    if (smallest_ != Role::place && role_of_heading(says.rest) == smallest_) says.rest.clear();
    if (!says.rest.empty()) return has_a_number(column) && is_place(says.rest);
    if (table_.has_own_codes && says.timing == Timing::projection && !says.measure &&
        key_of(column.heading).find("projection") != std::string::npos)
      says.measure = Measure::projection;
    const bool is_plain = says.measure || says.year || key_of(column.heading) == "value";
    return says.names_figures() && (is_plain || has_a_number(column));
  }

  template <typename Test>
  std::size_t count_figures(Test test) const {
    return std::count_if(columns_.begin(), columns_.end(), [&](const TableColumn& column) {
      return column.role == Role::figures && test(column.says);
    });
  }

  template <typename Test>
  void drop(Test test) {
    for (TableColumn& column : columns_) {
      if (column.role == Role::figures && !column.is_corrected && test(column.says))
        column.role = Role::ignore;
    }
  }

  void drop_those_that_do_not_fit() {
    // The 1 of "Population 1" is a footnote's mark, unless other columns are ages too.
    if (count_figures([](const Heading& says) { return !says.ages.empty(); }) < 4)
      drop([](const Heading& says) { return is_digits(says.ages); });
    const bool has_year_column = table_.column(Role::year).has_value();
    if (has_year_column && count_figures([](const Heading& says) { return !says.year; }) > 0) {
      drop([](const Heading& says) { return says.year.has_value(); });
    } else if (count_figures([](const Heading& says) { return says.year.has_value(); }) > 0) {
      drop([](const Heading& says) { return !says.year; });
    }
    const auto is_bare = [](const Heading& says) {
      return !says.measure && !says.year && !says.sex && says.ages.empty() && says.rest.empty();
    };
    if (table_.column(Role::measure) &&
        count_figures([&](const Heading& says) { return is_bare(says) && says.is_value; }) > 0)
      drop([&](const Heading& says) { return !is_bare(says) || !says.is_value; });
    // Beside named measures alone, a total is no more than their sum.
    if (count_figures([](const Heading& says) { return says.measure.has_value(); }) > 0 &&
        count_figures([](const Heading& says) { return says.sex || !says.ages.empty(); }) == 0)
      drop([&](const Heading& says) {
        return is_bare(says) && says.timing == Timing::unsaid && !says.is_value;
      });
    // Beside places, a total is theirs.
    if (count_figures([](const Heading& says) { return !says.rest.empty(); }) == 0) return;
    for (TableColumn& column : columns_) {
      if (column.role != Role::figures || !column.says.rest.empty()) continue;
      if (column.says.is_total) column.says.rest = "total";
    }
  }

  [[noreturn]] void ask_for_figures() const {
    constexpr std::size_t most_choices = 6;
    if (table_.is_template) table_.reading.sheet.need({table_.column(Role::year) ? "value" : "year"});
    const bool has_labels = std::any_of(columns_.begin(), columns_.end(), [](const TableColumn& column) {
      return column.role != Role::ignore;
    });
    TableQuestion question{
        concat(has_labels ? "" : "no row is the header of a known layout, and ",
               "no heading says what its figures are. Say which column holds them, or use the "
               "headings ",
               join(observation_columns), ".")};
    std::set<std::string> offered;
    for (Column index = 0; index < columns_.size() && question.choices.size() < most_choices; ++index) {
      const TableColumn& column = columns_[index];
      if (column.role != Role::ignore || column.says.is_derived || !has_a_number(column)) continue;
      if (column.says.year && !offered.insert(column.says.rest).second) continue;
      question.choices.push_back(
          {concat(quoted_value(column.heading), column.says.year ? " and its other years hold" : " holds",
                  " the population"),
           table_.correction(index, "population")});
    }
    table_.ask(std::move(question));
  }

  /// Two columns of the same figures must agree.
  void check_repeats() const {
    std::map<std::string, Column> first_of;
    std::vector<std::pair<Column, Column>> pairs;
    for (const Column index : table_.figures) {
      Heading says = columns_[index].says;
      if (says.sex == Sex::both) says.sex.reset();
      if (says.measure == Measure::population) says.measure.reset();
      const auto [first, is_new] = first_of.emplace(words_of(says), index);
      if (!is_new) pairs.emplace_back(first->second, index);
    }
    if (pairs.empty()) return;
    if (table_.is_template) table_.reading.sheet.find({columns_[pairs[0].second].heading});
    for (Sheet rows = table_.reading.sheet.from_start(); rows.next();) {
      for (const auto& [first, second] : pairs) {
        if (second >= rows.fields().size()) break;
        const auto one = read_number(rows.text(first));
        const auto other = read_number(rows.text(second));
        if (!one.is_number() || !other.is_number() || one.with_point == other.with_point) continue;
        const std::string first_name = quoted_value(columns_[first].heading);
        const std::string second_name = quoted_value(columns_[second].heading);
        table_.ask(
            {concat("columns ", first_name, " and ", second_name, " both seem to hold ",
                    quoted_value(words_of(columns_[first].says)), ", but on line ", rows.line(),
                    " they have ", rows.text(first), " and ", rows.text(second), ". Which is to be read?"),
             {{"Read " + second_name, table_.correction(first, "ignore")},
              {"Read " + first_name, table_.correction(second, "ignore")}}});
      }
    }
  }

  void report_unused() const {
    constexpr std::size_t most_named = 20;
    std::vector<std::string> unused;
    std::size_t count = 0;
    for (Column index = 0; index < columns_.size(); ++index) {
      const TableColumn& column = columns_[index];
      if (column.role != Role::ignore || (column.heading.empty() && column.values.empty())) continue;
      if (++count <= most_named)
        unused.push_back(quoted_value(column.heading.empty() ? table_.key_of_column(index) : column.heading));
    }
    if (count == 0) return;
    const std::string list =
        concat(join(unused), count > most_named ? concat(" and ", count - most_named, " more") : "");
    table_.reading.leave_out("Left out columns: " + list + ".");
    table_.tell(NoteKind::remark, "columns_unused"_code, "these columns were not used: " + list + ".");
  }

  AnyTable& table_;
  const PlaceNames& names_;
  std::vector<TableColumn>& columns_;
  Role smallest_ = table_.column(Role::place)    ? Role::place
                   : table_.column(Role::town)   ? Role::town
                   : table_.column(Role::county) ? Role::county
                                                 : Role::state;
  bool has_place_column_ =
      table_.column(Role::place) || table_.column(Role::county) || table_.column(Role::town);
};

}  // namespace

void find_figures(AnyTable& table, const PlaceNames& names) {
  FigureFinder(table, names).find();
}

}  // namespace popcast
