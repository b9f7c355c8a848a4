#include <cmath>

#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/csv/sheet.hpp"

namespace popcast {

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

Sheet::NumberHabits Sheet::number_habits(const std::vector<Column>& columns) const {
  NumberHabits rates;
  const auto seen = [](std::size_t& first, std::size_t line) { first = first == 0 ? line : first; };
  for (Sheet rows = from_start(); rows.next();) {
    for (const Column column : columns) {
      const auto [with_point, with_comma] = read_number(rows.text(column));
      if (with_point && !with_comma) seen(rates.decimal_point, rows.line());
      if (with_comma && !with_point) seen(rates.decimal_comma, rows.line());
      if (with_point && with_point == with_comma && std::abs(*with_point) >= 1000) {
        seen(rates.ungrouped_thousands, rows.line());
      }
    }
  }
  return rates;
}

std::optional<double> Sheet::number(Column column, const std::vector<Column>& siblings, bool is_rate,
                                    Notes& notes) {
  const NumberReadings readings = read_number(text(column));
  if (!readings.is_number()) return no_number(column);
  if (!readings.is_ambiguous()) return readings.with_point ? readings.with_point : readings.with_comma;

  if (!habits_) habits_ = number_habits(siblings);
  const auto [point_line, comma_line, ungrouped_line] = *habits_;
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
