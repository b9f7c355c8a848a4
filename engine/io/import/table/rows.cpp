#include "popcast/io/import/table/rows.hpp"

#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"

namespace popcast {
namespace {

/// True for labels that run Male, 0-4, 5-9 and so on, then Female, 0-4, 5-9.
bool has_ages_under_each_sex(Sheet rows, Column labels) {
  constexpr int rows_looked_at = 400;
  std::set<std::optional<Sex>> followed;
  Heading above;
  for (int row = 0; row < rows_looked_at && rows.next(); ++row) {
    Heading label = read_heading(rows.text(labels));
    if (!label.sex && !label.ages.empty() && above.ages.empty()) followed.insert(above.sex);
    above = std::move(label);
  }
  return followed.contains(Sex::female) && followed.contains(Sex::male);
}

}  // namespace

TableRows::TableRows(const AnyTable& table, const PlaceNames& names, Sheet& sheet)
    : table_(table),
      names_(names),
      sheet_(sheet),
      state_(table.column(Role::state)),
      county_(table.column(Role::county)),
      town_(table.column(Role::town)),
      area_(table.column(Role::place)),
      name_(table.column(Role::name)),
      year_(table.column(Role::year)),
      sex_(table.column(Role::sex)),
      age_(table.column(Role::age)),
      measure_(table.column(Role::measure)),
      group_(table.column(Role::group)),
      status_(table.column(Role::status)),
      parts_(table.column(Role::parts)),
      has_places_(state_ || county_ || town_ || area_) {
  if (!table.is_template) {
    nests_ages_ = measure_ && !sex_ && has_ages_under_each_sex(sheet.from_start(), *measure_);
    for (std::string_view rest = sheet.title(); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
      take_section(trimmed(line), true);
    }
    sheet.offer_lone_rows([this](std::string_view text) { return take_section(text, false); });
  }
  if (!table.answer("for-place").empty()) section_.rest = table.answer("for-place");
  if (const auto year = table.year_answer("for-year")) section_.year = year;
}

/// A title, or a row of its own, may give what the table has no column for. Every word must be understood.
bool TableRows::take_section(std::string_view text, bool is_title) {
  // Sections may be numbered: "1 ANDROSCOGGIN".
  const std::size_t digits = leading_digits(text).size();
  if (digits > 0 && digits < 4 && digits < text.size() && text[digits] == ' ')
    text = trimmed(text.substr(digits));
  const Heading says = read_heading(text);
  const auto role = role_of_heading(says.rest);
  const bool has_place = !has_places_ && !says.rest.empty() && names_.is_place(says.rest);
  const bool is_understood = says.rest.empty() || has_place || (is_title && role && is_place_role(*role));
  if (!is_understood || says.is_derived || is_digits(says.ages)) return false;
  const Heading& first = table_.columns[table_.figures.front()].says;
  std::vector<std::string_view> taken;
  const auto take = [&](auto& into, const auto& value, bool is_wanted, std::string_view what) {
    if (!is_wanted) return;
    into = value;
    taken.push_back(what);
  };
  const auto is_asked = [&](const char* answer) { return is_title && !table_.answer(answer).empty(); };
  take(section_.rest, says.rest, has_place && first.rest.empty() && !is_asked("for-place"), "place");
  take(section_.year, says.year, says.year && !year_ && !first.year && !is_asked("for-year"), "year");
  take(section_.measure, says.measure, says.measure && !measure_ && !first.measure && !is_asked("figures"),
       "measure");
  take(section_.sex, says.sex.value_or(Sex::both), !sex_ && (says.sex || (says.is_total && !is_title)),
       "sex");
  take(section_.ages, says.ages, !says.ages.empty() && !age_ && first.ages.empty(), "age group");
  take(section_.timing, says.timing, !is_title && says.timing != Timing::unsaid, "kind of figure");
  if (taken.empty()) return false;
  guesses_.insert(concat("the ", join(taken, " and "),
                         is_title ? " was taken from the title " + quoted_value(text)
                                  : " of each section was taken from the row that heads it"));
  return true;
}

bool TableRows::is_numbered_section() {
  if (has_places_ || !is_digits(sheet_.text(0)) || sheet_.text(0).size() > 3 || sheet_.text(1).empty())
    return false;
  const auto& fields = sheet_.fields();
  return std::all_of(fields.begin() + 2, fields.end(), [](auto field) { return field.empty(); }) &&
         !read_number(sheet_.text(1)).is_number() && take_section(sheet_.text(1), false);
}

bool TableRows::next() {
  do {
    if (!sheet_.next()) return false;
  } while (is_numbered_section());
  reason_to_skip_ = {};
  for (const auto& [column, value] : table_.filters) {
    if (lower_case(sheet_.text(column)) != value) reason_to_skip_ = "rows that you did not keep";
  }
  read_place();
  const bool starts_empty =
      sex_ && sheet_.text(sex_).empty() && !sheet_.text(age_).empty() && !table_.is_template &&
      std::all_of(
          sheet_.fields().begin(),
          sheet_.fields().begin() + static_cast<std::ptrdiff_t>(std::min(*sex_, sheet_.fields().size())),
          [](auto field) { return field.empty(); });
  // Elsewhere an empty sex means both. A pivot table leaves it empty along with all the labels before it.
  if (!starts_empty) sex_text_ = sheet_.text(sex_);
  if (sex_text_.ends_with(".0")) sex_text_.resize(sex_text_.size() - 2);
  if (starts_empty && !sex_text_.empty())
    guesses_.insert("a row with no sex was given that of the row above");
  if (!sheet_.text(year_).empty() || table_.is_template) {
    year_text_ = sheet_.text(year_);
  } else if (!year_text_.empty()) {
    guesses_.insert("a row with no year was given that of the row above");
  }
  if ((!is_digits(year_text_) && means_total(year_text_)) || (parts_ && means_total(sheet_.text(parts_))))
    reason_to_skip_ = rows_of_sums;
  // A spreadsheet's row of sums adds up the years too.
  if (year_ && means_total(sheet_.text(0)) && !label_of_row(year_).year) reason_to_skip_ = rows_of_sums;
  return true;
}

void TableRows::read_place() {
  place_.name = sheet_.text(name_);
  if (!has_places_) {
    place_.place = section_.rest;
    return;
  }
  // A pivot table names a place only on its first row. To the right of a name, an empty field means no part.
  bool has_label = false;
  for (const auto& [column, label] : {std::pair(state_, &place_.state), std::pair(county_, &place_.county),
                                      std::pair(town_, &place_.town), std::pair(area_, &place_.place)}) {
    if (!column) continue;
    if (!sheet_.text(column).empty() || has_label) {
      *label = sheet_.text(column);
      has_label = true;
    } else if (sheet_.is_sum_row(*column) && !sex_ && !age_) {
      *label = "total";
    } else if (table_.is_template) {
      label->clear();
    } else if (!label->empty()) {
      guesses_.insert("a row with no place was given that of the row above");
    }
  }
  const Column smallest = area_.value_or(town_.value_or(county_.value_or(state_.value_or(0))));
  if (!place_.state.empty() || !place_.county.empty() || !place_.town.empty() || !place_.place.empty())
    return;
  if (!sheet_.is_sum_row(smallest)) sheet_.fail(smallest, "names no area. Give every row its area's code.");
  reason_to_skip_ = rows_of_sums;
}

std::string TableRows::labels() const {
  return concat(place_.state, '\n', place_.county, '\n', place_.town, '\n', place_.place, '\n', year_text_,
                '\n', sex_text_, '\n', sheet_.text(age_), '\n', sheet_.text(measure_), '\n',
                sheet_.text(group_), '\n', sheet_.text(parts_), '\n', words_of(row_));
}

const Heading& TableRows::label_of_row(std::optional<Column> column) {
  constexpr std::size_t most_remembered = 4096;
  const std::string_view text = column == year_ ? year_text_ : sheet_.text(column);
  auto& known = labels_read_[column.value_or(0)];
  if (const auto found = known.find(text); found != known.end()) return found->second;
  if (known.size() == most_remembered) known.clear();
  const auto measure = column == measure_ ? read_measure(text) : std::nullopt;
  const bool is_measure = measure && (measure != Measure::projection || table_.has_own_codes ||
                                      key_of(table_.columns[*measure_].heading) == "measure");
  return known[std::string(text)] = is_measure ? Heading{measure} : read_heading(text);
}

void TableRows::read_labels() {
  row_ = section_;
  if (!sheet_.text(measure_).empty() || (measure_ && table_.is_template)) {
    const Heading& says = label_of_row(measure_);
    if (!says.rest.empty() || !(table_.is_template ? says.measure.has_value() : says.names_figures())) {
      if (table_.is_template)
        sheet_.fail(*measure_, concat("is not a measure. Use one of: ", join(measure_names()), "."));
      reason_to_skip_ = "rows of measures that popcast does not use";
    }
    if (says.measure) row_.measure = says.measure;
    if (says.year) row_.year = says.year;
    if (says.sex) row_.sex = says.sex;
    if (says.timing != Timing::unsaid) row_.timing = says.timing;
    if (!says.ages.empty()) row_.ages = says.ages;
    if (nests_ages_ && says.ages.empty() && !says.is_derived) sex_above_ = says.sex;
    if (nests_ages_ && !says.sex && sex_above_) row_.sex = sex_above_;
  }
  if (year_) {
    const Heading& says = label_of_row(year_);
    // A letter or a word beside the year is a footnote's mark, but "2019-20" has no year.
    if (!says.year || says.is_derived) sheet_.fail(*year_, "is not a year. Write it like 2024.");
    row_.year = says.year;
    if (says.timing != Timing::unsaid) row_.timing = says.timing;
  }
  if (status_) row_.timing = label_of_row(status_).timing;
  if (sex_) row_.sex = read_sex(sex_text_);
  if (!sex_ && !row_.sex) row_.sex = Sex::both;
  if (age_) row_.ages = sheet_.text(age_);
  if (!table_.is_template && age_ && leading_digits(row_.ages).empty() && label_of_row(age_).is_derived)
    reason_to_skip_ = "rows of medians, shares and the like";
}

int TableRows::year_of_table() const {
  TableQuestion question{"it does not say which year its figures are for.", {}, "for-year"};
  for (const std::string& clue : {sheet_.title(), table_.reading.base_name()}) {
    const auto year = read_heading(cut_text(clue, 200)).year;
    if (year && question.choices.empty())
      question.choices.push_back(answer_choice(concat(*year), "for-year", concat(*year)));
  }
  table_.ask(std::move(question));
}

const std::vector<TableFigure>& TableRows::figures() {
  figures_.clear();
  const bool is_alone = table_.figures.size() == 1;
  for (const Column column : table_.figures) {
    if (column >= sheet_.fields().size() && !is_alone) break;
    // A row may do no more than describe its area.
    if (sheet_.text(column).empty() &&
        (!is_alone || (sheet_.text(year_).empty() && sheet_.text(measure_).empty())))
      continue;
    if (figures_.empty()) read_labels();
    const Heading& says = table_.columns[column].says;
    const auto year = says.year ? says.year : row_.year;
    figures_.push_back(
        {column, says.measure ? says.measure : row_.measure, year ? *year : year_of_table(),
         row_.timing == Timing::unsaid || (says.timing != Timing::unsaid && says.timing != Timing::estimate)
             ? says.timing
             : row_.timing,
         says.sex ? says.sex : row_.sex, sex_text_, says.ages.empty() ? row_.ages : says.ages, says.rest});
  }
  return figures_;
}

}  // namespace popcast
