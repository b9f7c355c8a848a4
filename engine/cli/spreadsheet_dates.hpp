#pragma once

#include <optional>
#include <string>
#include <string_view>

// A workbook holds a date as a number of days, and only a cell's format tells it from any other number.
namespace popcast::cli {

bool is_built_in_date_format(int id);
/// For a format's code, such as "d-mmm".
bool is_date_format(std::string_view code);

/// The days from the end of 1899 to a date written "2024-05-09".
std::optional<double> days_of_iso_date(std::string_view text);

/// As the page writes a date, so that the engine knows the age label that it once was: 9-May, Oct-14.
std::string date_text(double days);

}  // namespace popcast::cli
