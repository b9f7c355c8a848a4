#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace popcast {

/// Nothing, a number or text. Codes are text, so that they keep their leading zeros.
using Field = std::variant<std::monostate, double, std::string>;

/// A result in rows and columns, before it is written as CSV or JSON.
struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<Field>> rows;
};

/// Whole people are rounded so that parts sum to their totals.
enum class Precision : bool { whole_people, exact };

/// Hears how far long work has come, from 0 to 1. May be empty.
using Progress = std::function<void(std::string_view task, double done)>;

}  // namespace popcast
