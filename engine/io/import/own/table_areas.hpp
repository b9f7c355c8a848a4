#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "popcast/io/import/area_names.hpp"

namespace popcast {

/// Works out which area each row of an observations table means, and lists it with its parents.
class TableAreas {
 public:
  TableAreas(Reading& reading, Column area_column, std::optional<Column> parent_column);

  /// The current row's area, or null if its state is not kept.
  const Area* of_row();

 private:
  /// Letter case does not tell codes apart.
  std::string_view first_spelling(std::string_view field);
  const std::optional<Area>& resolve(std::string_view text, int depth);
  std::optional<Area> under_parent(std::string_view text, const Area& parent);
  std::optional<Area> on_its_own(std::string_view text);
  std::optional<Area> listed_fips(const AreaCode& code);
  std::optional<Area> listed_known(const Area& area);

  Reading& reading_;
  Column column_;
  std::map<std::string, std::string> spellings_;
  std::map<std::string, std::string, std::less<>> parents_;
  std::set<std::string, std::less<>> named_as_parents_;
  std::map<std::string, std::optional<Area>, std::less<>> resolved_;
  std::optional<AreaNames> names_;
};

}  // namespace popcast
