#pragma once

#include "popcast/api/engine.hpp"
#include "popcast/api/json_builder.hpp"

namespace popcast::json {

/// The fields of one call. A field of the wrong type, or one that the call does not take, is refused.
class Request {
 public:
  explicit Request(std::string_view text);

  std::string text(const char* field, std::optional<std::string> standard = {});
  std::vector<std::string> texts(const char* field);
  std::optional<double> number(const char* field);
  std::optional<int> optional_year(const char* field);
  int year(const char* field);
  bool flag(const char* field);
  std::map<std::string, double> numbers_by_name(const char* field);
  /// An empty one if the field is left out.
  Value object(const char* field);
  /// The fields of `Run`.
  Run run();

  /// Call once every field has been read: a misspelt one would otherwise be passed over in silence.
  void finish() const;

 private:
  const Value* find(const char* field);
  [[noreturn]] void refuse(const char* field, const char* wanted) const;

  Value fields_;
  std::vector<std::string_view> known_;
};

}  // namespace popcast::json
