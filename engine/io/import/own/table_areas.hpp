#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "popcast/io/import/area_names.hpp"

namespace popcast {

/// The areas of a table's codes, which may be the user's own and have parents. Each is listed with its
/// parents.
class TableAreas {
 public:
  TableAreas(Reading& reading, const AreaNames& names, Column area_column,
             std::optional<Column> parent_column);

  /// True for a code that has a parent in the table or is one, and for one of the user's that is loaded.
  bool is_code(std::string_view text);
  /// Nothing if its state is not kept. Throws if it is unknown.
  const std::optional<Area>& find(std::string_view text) { return resolve(first_spelling(text), 0); }

 private:
  /// Letter case does not tell codes apart.
  std::string_view first_spelling(std::string_view field);
  const std::optional<Area>& resolve(std::string_view text, int depth);
  std::optional<Area> under_parent(std::string_view text, const Area& parent);
  std::optional<Area> on_its_own(std::string_view text);
  std::optional<Area> listed_fips(const AreaCode& code);
  std::optional<Area> listed_known(const Area& area);

  Reading& reading_;
  const AreaNames& names_;
  Column column_;
  std::map<std::string, std::string> spellings_;
  std::map<std::string, std::string, std::less<>> parents_;
  std::set<std::string, std::less<>> named_as_parents_;
  std::map<std::string, std::optional<Area>, std::less<>> resolved_;
};

}  // namespace popcast
