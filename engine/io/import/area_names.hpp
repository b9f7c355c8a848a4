#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "popcast/io/import/reading.hpp"

namespace popcast {

/// Finds areas by name among those that the base and the files read so far have.
class AreaNames {
 public:
  explicit AreaNames(const ImportState& shared);

  /// The one area of this name in `within`, at any depth, or anywhere if `within` is empty. Case, accents
  /// and punctuation do not count; nor, if nothing else matches, does a town's kind ("city", "town").
  std::optional<AreaCode> find(std::string_view name, const AreaCode& within = {}) const;
  /// "Maine", "York County, Maine", "Wells town, York County, Maine" or "Wells town, Maine".
  std::optional<AreaCode> find_in_full(std::string_view name) const;
  bool knows_parts_of(const AreaCode& area) const { return parents_.contains(area); }

 private:
  using Index = std::map<std::pair<AreaCode, std::string>, AreaCode>;  ///< An empty code where there are two.

  Index by_name_;
  Index by_short_name_;
  std::set<AreaCode> parents_;
};

/// The FIPS code of a state by its name or postal code in any case, or of the nation.
std::optional<AreaCode> state_named(std::string_view name);

/// "Wells town, York County, Maine" in three parts, less the dots that indent a row.
std::vector<std::string_view> name_parts(std::string_view name);

}  // namespace popcast
