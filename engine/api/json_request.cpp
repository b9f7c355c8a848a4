#include "popcast/api/json_request.hpp"

#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/io/scenario_json.hpp"

namespace popcast::json {

Request::Request(std::string_view text) {
  static constexpr int deepest = 16;
  fields_ = Value::parse(
      text,
      [](int depth, Value::parse_event_t, Value&) {
        if (depth <= deepest) return true;
        throw Error(ErrorCode::bad_request, "The request is nested more than ", deepest,
                    " deep. Give one object of plain fields.");
      },
      false);
  if (!fields_.is_object())
    throw Error(
        ErrorCode::bad_request,
        R"(The request is not an object. Give one such as {"data": "maine", "method": "recommended"}.)");
}

const Value* Request::find(const char* field) {
  known_.emplace_back(field);
  const auto found = fields_.find(field);
  return found == fields_.end() || found->is_null() ? nullptr : &*found;
}

void Request::refuse(const char* field, const char* wanted) const {
  const auto found = fields_.find(field);
  throw Error(ErrorCode::bad_request, "The request's \"", field, "\" is ",
              found == fields_.end() ? "missing" : dump(*found).substr(0, 80), ". Give ", wanted, ".");
}

std::string Request::text(const char* field, std::optional<std::string> standard) {
  const Value* value = find(field);
  if (value == nullptr && standard) return *standard;
  if (value == nullptr || !value->is_string()) refuse(field, "text");
  return value->get<std::string>();
}

std::vector<std::string> Request::texts(const char* field) {
  const Value* value = find(field);
  if (value == nullptr) return {};
  if (!value->is_array()) refuse(field, "a list of texts");
  std::vector<std::string> items;
  for (const Value& item : *value) {
    if (!item.is_string()) refuse(field, "a list of texts");
    items.push_back(item.get<std::string>());
  }
  return items;
}

std::optional<double> Request::number(const char* field) {
  const Value* value = find(field);
  if (value == nullptr) return {};
  if (!value->is_number()) refuse(field, "a number");
  return value->get<double>();
}

std::optional<int> Request::optional_year(const char* field) {
  const auto value = number(field);
  if (!value) return {};
  if (*value != std::floor(*value) || std::abs(*value) > 1e6) refuse(field, "a year");
  return static_cast<int>(*value);
}

int Request::year(const char* field) {
  const auto value = optional_year(field);
  if (!value) refuse(field, "a year");
  return *value;
}

bool Request::flag(const char* field) {
  const Value* value = find(field);
  if (value != nullptr && !value->is_boolean()) refuse(field, "true or false");
  return value != nullptr && value->get<bool>();
}

std::map<std::string, double> Request::numbers_by_name(const char* field) {
  const Value* value = find(field);
  if (value == nullptr) return {};
  if (!value->is_object()) refuse(field, "an object of numbers");
  std::map<std::string, double> numbers;
  for (auto item = value->begin(); item != value->end(); ++item) {
    if (!item->is_number()) refuse(field, "an object of numbers");
    numbers[item.key()] = item->get<double>();
  }
  return numbers;
}

Value Request::object(const char* field) {
  const Value* value = find(field);
  if (value != nullptr && !value->is_object()) refuse(field, "an object");
  return value != nullptr ? *value : Value::object();
}

Run Request::run() {
  Run run{text("data"), text("method"),    optional_year("launch"),      optional_year("to"),
          {},           text("match", ""), numbers_by_name("parameters")};
  if (const Value* scenario = find("scenario")) run.scenario = read_scenario(dump(*scenario));
  return run;
}

void Request::finish() const {
  for (auto item = fields_.begin(); item != fields_.end(); ++item) {
    if (std::find(known_.begin(), known_.end(), item.key()) != known_.end()) continue;
    throw Error(ErrorCode::bad_request, "The request has an unknown field \"", item.key(),
                "\". The fields are: ", join(known_), ".");
  }
}

}  // namespace popcast::json
