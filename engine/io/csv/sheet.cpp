#include "popcast/io/csv/sheet.hpp"
#include <algorithm>
#include <cmath>
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// A row pasted in with another delimiter must not pass for a footnote.
bool holds_row_of_fields(std::string_view text, std::size_t columns) {
  const auto count = [&](char mark) {
    return static_cast<std::size_t>(std::count(text.begin(), text.end(), mark));
  };
  const std::size_t marks = std::max({count(','), count(';'), count('\t'), count('|')});
  return marks >= std::min<std::size_t>(columns - 1, 5) && count(' ') < marks;
}

}  // namespace

Header::Header(const std::vector<std::string_view>& fields) {
  for (const std::string_view field : fields) {
    labels.emplace_back(field);
    keys.push_back(key_of(field));
  }
}

std::optional<Column> Header::find(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    const auto found = std::find(keys.begin(), keys.end(), key_of(name));
    if (found != keys.end()) return found - keys.begin();
  }
  return {};
}

bool Header::has(std::initializer_list<std::string_view> names) const {
  return std::all_of(names.begin(), names.end(),
                     [&](std::string_view name) { return find({name}).has_value(); });
}

std::string_view cut_text(std::string_view text, std::size_t length) {
  while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80) ++length;
  return text.substr(0, length);
}

std::string quoted_value(std::string_view text) {
  std::string shown(cut_text(text, 80));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
  return concat('"', shown, shown.size() < text.size() ? "...\"" : "\"");
}

Sheet::Sheet(std::string file, CsvTokenizer rows, std::string title, std::vector<Header> upper_headers)
    : file_(std::move(file)),
      title_(std::move(title)),
      header_(rows.fields()),
      upper_headers_(std::move(upper_headers)),
      start_(rows),
      rows_(std::move(rows)) {
  for (const Header& upper : upper_headers_) {
    header_.labels.resize(std::max(header_.labels.size(), upper.labels.size()));
    header_.keys.resize(header_.labels.size());
  }
}

Sheet Sheet::from_start() const {
  Sheet copy = *this;
  copy.rows_ = start_;
  copy.progress_ = {};
  copy.takes_row_ = {};
  copy.footnotes_.clear();
  copy.is_below_rule_ = false;
  return copy;
}

std::vector<Header> Sheet::rows_above() const {
  std::vector<Header> above;
  for (CsvTokenizer rows = start_.rewound(); rows.next() && rows.line() < start_.line();)
    above.emplace_back(rows.fields());
  return above;
}

std::optional<Column> Sheet::find(std::initializer_list<std::string_view> names) const {
  const auto column = header_.find(names);
  if (column && std::count(header_.keys.begin(), header_.keys.end(), header_.keys[*column]) > 1) {
    throw Error(ErrorCode::bad_file, file_, ", line ", start_.line(), ": two columns are named ",
                quoted_value(header_.labels[*column]), ". Remove or rename one.");
  }
  return column;
}

Column Sheet::need(std::initializer_list<std::string_view> names) const {
  if (const auto column = find(names)) return *column;
  throw Error(ErrorCode::bad_file, file_, ", line ", start_.line(), ": the header has no column \"",
              *names.begin(), "\", which this layout needs. Add it.");
}

bool Sheet::next() {
  constexpr std::size_t rows_between_reports = 8192;
  constexpr std::size_t most_footnotes_kept = 1000;
  while (rows_.next()) {
    if (progress_ && ++rows_read_ % rows_between_reports == 0) progress_(file_, rows_.part_done());
    const auto& fields = rows_.fields();
    const auto first = std::find_if(fields.begin(), fields.end(), [](auto field) { return !field.empty(); });
    if (rows_.fault() == CsvTokenizer::Fault::none) {
      if (first == fields.end() || repeats_header()) continue;
      if (takes_row_ && is_lone_field() && takes_row_(*first)) continue;
      is_below_rule_ = is_below_rule_ || *first == "---";
      if (is_below_rule_ ? is_lone_field() || is_footnote() : !is_digits(*first) && is_footnote()) {
        std::string note = join(fields, ",");
        note.erase(note.find_last_not_of(',') + 1);
        if (footnotes_.size() < most_footnotes_kept) footnotes_.emplace_back(line(), std::move(note));
        continue;
      }
    }
    check_row();
    return true;
  }
  return false;
}

void Sheet::check_row() const {
  if (rows_.fault() == CsvTokenizer::Fault::unclosed_quote) {
    throw Error(ErrorCode::bad_file, place(),
                ": a quotation mark opens here and is not closed. Close or remove it.");
  }
  if (rows_.fault() != CsvTokenizer::Fault::none) {
    throw Error(ErrorCode::too_large, place(), ": a row may have at most ", limits::columns, " fields of ",
                limits::field_bytes, " bytes each, and this one has more.");
  }
  for (Column column = header_.keys.size(); column < rows_.fields().size(); ++column) {
    if (text(column).empty()) continue;
    throw Error(ErrorCode::bad_file, place(), ": ", quoted_value(text(column)),
                " stands beyond the header's ", header_.keys.size(),
                " columns. Put quotes around any number or name that holds the delimiter.");
  }
}

bool Sheet::repeats(const Header& header) const {
  if (is_digits(text(0)) && !is_digits(header.keys[0])) return false;
  for (Column column = 0; column < header.keys.size(); ++column) {
    if (key_of(text(column)) != header.keys[column]) return false;
  }
  return true;
}

bool Sheet::repeats_header() const {
  return repeats(header_) || std::any_of(upper_headers_.begin(), upper_headers_.end(),
                                         [&](const Header& upper) { return repeats(upper); });
}

bool Sheet::is_lone_field() const {
  const auto& fields = rows_.fields();
  return std::count_if(fields.begin(), fields.end(), [](auto field) { return !field.empty(); }) == 1;
}

bool Sheet::is_footnote() const {
  std::string_view first;
  int filled = 0;
  int numbers = 0;
  for (const std::string_view field : rows_.fields()) {
    if (field.empty()) continue;
    if (filled++ == 0) first = field;
    if (read_number(field).is_number() && (++numbers > 1 || filled == 1)) return false;
  }
  if (filled == 1 && holds_row_of_fields(first, header_.keys.size())) {
    throw Error(ErrorCode::bad_file, place(), ": ", quoted_value(first),
                " looks like a whole row in one field. Part ",
                "its fields as the header's are, with no quotes around the row.");
  }
  if (filled == 1 || (numbers == 0 && rows_.fields().size() != header_.keys.size())) return true;
  const std::string start = lower_case(first.substr(0, first.find_first_of(": ")));
  return start.starts_with('*') || start.starts_with('#') ||
         is_one_of(start, {"source", "sources", "note", "notes", "footnote", "footnotes"});
}

std::string_view Sheet::text(std::optional<Column> column) const {
  return column && *column < rows_.fields().size() ? rows_.fields()[*column] : std::string_view();
}

bool Sheet::is_sum_row(Column column) const {
  if (!text(column).empty()) return !is_digits(text(column)) && means_total(text(column));
  const auto& fields = rows_.fields();
  const auto first = std::find_if(fields.begin(), fields.end(), [](auto field) { return !field.empty(); });
  return first != fields.end() && means_total(*first);
}

std::string Sheet::place() const {
  return concat(file_, ", line ", line());
}

void Sheet::fail(Column column, std::string_view problem) const {
  const std::string label = column < header_.labels.size() ? quoted_value(header_.labels[column]) : "";
  throw Error(ErrorCode::bad_file, place(), ", column ", label.size() > 2 ? label : concat(column + 1), ": ",
              text(column).empty() ? "an empty field" : quoted_value(text(column)), " ", problem);
}

int Sheet::code(Column column, int least, int most) const {
  const auto number = read_whole_number(text(column));
  if (!number || *number < least || *number > most) {
    fail(column, concat("is not a whole number from ", least, " to ", most, ". Correct it."));
  }
  return static_cast<int>(*number);
}

std::optional<double> Sheet::no_number(Column column) const {
  if (stands_for_no_figure(text(column))) return {};
  fail(column, "is not a number. Write digits only, or \"Suppressed\" if the figure is unknown.");
}

std::optional<double> Sheet::count(Column column) const {
  if (column >= rows_.fields().size()) fail(column, "ends a row that is cut short. Download the file again.");
  const NumberReadings readings = read_number(text(column));
  if (!readings.is_number()) return no_number(column);
  const bool takes_comma =
      !readings.with_point ||
      (readings.is_ambiguous() && std::abs(*readings.with_comma) > std::abs(*readings.with_point));
  return takes_comma ? readings.with_comma : readings.with_point;
}

Sheet::NumberStyle Sheet::number_style(const std::vector<Column>& columns) const {
  NumberStyle style;
  const auto seen = [](std::size_t& first, std::size_t line) { first = first == 0 ? line : first; };
  for (Sheet rows = from_start(); rows.next();) {
    for (const Column column : columns) {
      if (column >= rows.fields().size()) break;
      const auto [with_point, with_comma] = read_number(rows.text(column));
      if (with_point && !with_comma) seen(style.decimal_point, rows.line());
      if (with_comma && !with_point) seen(style.decimal_comma, rows.line());
      if (with_point && with_point == with_comma && std::abs(*with_point) >= 1000) {
        seen(style.ungrouped_thousands, rows.line());
      }
    }
  }
  return style;
}

std::optional<double> Sheet::number(Column column, const std::vector<Column>& siblings, bool is_rate,
                                    Notes& notes) {
  const NumberReadings readings = read_number(text(column));
  if (!readings.is_number()) return no_number(column);
  if (!readings.is_ambiguous()) return readings.with_point ? readings.with_point : readings.with_comma;

  if (!style_) style_ = number_style(siblings);
  const auto [point_line, comma_line, ungrouped_line] = *style_;
  if (point_line != 0 && comma_line != 0) {
    fail(column, concat("can be read two ways, since line ", point_line, " has a decimal point and line ",
                        comma_line, " a decimal comma. Use one of them throughout."));
  }
  if (point_line != 0 || comma_line != 0) return point_line != 0 ? readings.with_point : readings.with_comma;

  const bool has_comma = text(column).find(',') != std::string_view::npos;
  const double as_thousands = has_comma ? *readings.with_point : *readings.with_comma;
  const double as_fraction = has_comma ? *readings.with_comma : *readings.with_point;
  const char delimiter = rows_.delimiter();
  // Programs that part fields with commas write decimal points; with semicolons, decimal commas.
  const bool mark_is_usual_decimal = has_comma == (delimiter == ';');
  const bool is_fraction = is_rate || ungrouped_line != 0 || delimiter == ',';
  if (delimiter == ',' && has_comma) return as_thousands;
  if (!has_comma && mark_is_usual_decimal && (is_rate || ungrouped_line != 0)) return as_fraction;
  if (is_fraction && !is_rate && !mark_is_usual_decimal) {
    fail(column, concat("could be ", as_thousands, " or ", as_fraction,
                        ". Write it with no thousands separator, or with a fourth decimal."));
  }
  const double value = is_fraction ? as_fraction : as_thousands;
  if (!warned_of_marks_) {
    notes.warn(
        "number_style_assumed"_code,
        concat(place(), ": ", quoted_value(text(column)), " was read as ", value,
               ", and others like it in the same way. If that is wrong, save the file with decimal points ",
               "and no thousands separators."));
  }
  warned_of_marks_ = true;
  return value;
}

}  // namespace popcast
