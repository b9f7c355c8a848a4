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

  /// The areas that a name may mean in `within`, at any depth, or anywhere if `within` is empty. Case,
  /// accents and punctuation do not count. A name may leave its kind out ("Alder"), but one that has a kind
  /// means only that kind: "Alder city" is not Alder township.
  std::vector<AreaCode> matches(std::string_view name, const AreaCode& within = {},
                                std::optional<Level> level = {}) const;
  /// The match, if there is just one.
  std::optional<AreaCode> find(std::string_view name, const AreaCode& within = {},
                               std::optional<Level> level = {}) const;
  /// For "Sanford town" in a county that has no such town, its Sanford city: towns become cities. It is a
  /// guess, which the caller must report.
  std::optional<AreaCode> find_as_city(std::string_view name, const AreaCode& county) const;
  /// The towns in `within` whose codes end in these five digits.
  std::vector<AreaCode> towns_coded(std::string_view digits, const AreaCode& within) const;
  /// "Maine", "York County, Maine", "Wells town, York County, Maine" or "Wells town, Maine".
  std::optional<AreaCode> find_in_full(std::string_view name) const;
  bool knows_parts_of(const AreaCode& area) const { return parents_.contains(area); }

 private:
  struct Entry {
    AreaCode code;
    AreaCode parent;
    AreaCode state;
    Level level = Level::county;
  };
  using Index = std::map<std::string, std::vector<Entry>>;

  static std::vector<AreaCode> look_up(const Index& index, const std::string& key, const AreaCode& within,
                                       std::optional<Level> level);

  Index by_name_;
  Index by_bare_name_;  ///< Less the kind.
  Index of_no_kind_;    ///< Those whose kind is not known.
  Index by_town_code_;
  std::set<AreaCode> parents_;
};

/// The FIPS code of a state by its name or postal code in any case, or of the nation.
std::optional<AreaCode> state_named(std::string_view name);

/// "Wells town, York County, Maine" in three parts, less the dots that indent a row.
std::vector<std::string_view> name_parts(std::string_view name);

}  // namespace popcast
