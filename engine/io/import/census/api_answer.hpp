#pragma once

#include <string>
#include <string_view>

// The Census API answers with a JSON list of rows, of which the first is the header.
namespace popcast {

bool is_api_answer(std::string_view text);

/// The rows as CSV, one to a line, so that any layout can read them. A null is an empty field.
/// Several answers may follow one another.
std::string csv_of_api_answer(std::string_view file, std::string_view json);

}  // namespace popcast
