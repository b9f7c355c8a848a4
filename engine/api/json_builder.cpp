#include "popcast/api/json_builder.hpp"

#include <cmath>

#include "popcast/core/text.hpp"

namespace popcast::json {

Value number(double value) {
  const bool is_whole = value == std::trunc(value) && std::abs(value) < 1e15;
  return is_whole ? Value(static_cast<std::int64_t>(value)) : Value(value);
}

Object& Object::set(const char* key, Value value) {
  value_[key] = std::move(value);
  return *this;
}

Object& Object::set(const char* key, const Object& value) {
  return set(key, value.value_);
}

Object& Object::number(const char* key, std::optional<double> value) {
  return value ? set(key, json::number(*value)) : *this;
}

Object& Object::flag(const char* key, bool value) {
  return set(key, value);
}

Object& Object::text(const char* key, std::string_view value) {
  return set(key, value);
}

Object& Object::text_or_null(const char* key, std::string_view value) {
  return value.empty() ? set(key, Value()) : text(key, value);
}

Value numbers(std::span<const double> values) {
  return list(values, number);
}

Value points(const YearSeries& series) {
  return list(series, [](const auto& point) {
    return Object().number("year", point.first).number("value", point.second).take();
  });
}

Value notes(const Notes& notes) {
  return list(notes.all(), [](const Note& note) {
    Object entry;
    entry.text("kind", name_of(note.kind))
        .text("code", note.code)
        .text("text", note.text)
        .set("areas", note.areas);
    if (!note.file.empty()) entry.text("file", note.file);
    return entry.take();
  });
}

std::string dump(const Value& value) {
  return value.dump(-1, ' ', false, Value::error_handler_t::replace);
}

std::string dump_with(const Value& object, std::string_view key, const std::string& member) {
  std::string text = dump(object);
  text.pop_back();
  return concat(text, object.empty() ? "\"" : ",\"", key, "\":", member, "}");
}

std::string dump_rows(const Table& table) {
  const auto value_of = [](const Field& field) {
    if (const auto* value = std::get_if<double>(&field)) return number(*value);
    const auto* words = std::get_if<std::string>(&field);
    return words != nullptr ? Value(*words) : Value();
  };
  constexpr std::size_t batch_size = 200;
  std::string text;
  for (std::span rows(table.rows); !rows.empty(); rows = rows.subspan(std::min(batch_size, rows.size()))) {
    std::string batch = dump(list(rows.first(std::min(batch_size, rows.size())),
                                  [&](const auto& row) { return list(row, value_of); }));
    batch.pop_back();
    if (!text.empty()) batch.front() = ',';
    text += batch;
  }
  return text.empty() ? "[]" : std::move(text) + "]";
}

}  // namespace popcast::json
