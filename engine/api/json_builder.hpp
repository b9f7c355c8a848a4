#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <string>

#include "popcast/core/notes.hpp"
#include "popcast/core/table.hpp"
#include "popcast/core/year_series.hpp"

namespace popcast::json {

using Value = nlohmann::json;

/// A whole number is written without a fraction.
Value number(double value);

/// Builds an object through calls that are compiled once. The library's braces would be expanded at every
/// use, which adds much to the WebAssembly module.
class Object {
 public:
  Object& set(const char* key, Value value);
  Object& set(const char* key, const Object& value);
  Object& number(const char* key, std::optional<double> value);
  Object& flag(const char* key, bool value);
  Object& text(const char* key, std::string_view value);
  /// Null if the text is empty.
  Object& text_or_null(const char* key, std::string_view value);

  Value take() { return std::move(value_); }

 private:
  Value value_ = Value::object();
};

template <typename Range, typename Convert>
Value list(const Range& items, Convert convert) {
  Value array = Value::array();
  array.get_ref<Value::array_t&>().reserve(items.size());
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

Value numbers(std::span<const double> values);
Value points(const YearSeries& series);
Value notes(const Notes& notes);

std::string dump(const Value& value);

/// The object with one more member, whose JSON is already text.
std::string dump_with(const Value& object, std::string_view key, const std::string& member);

/// A table's rows, written a few at a time so that a long table is not held twice.
std::string dump_rows(const Table& table);

}  // namespace popcast::json
