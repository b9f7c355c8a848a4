#pragma once

#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/table/any_table.hpp"

namespace popcast {

/// What the names and short codes of a table may mean, given the state that is loaded. It changes nothing.
class PlaceNames {
 public:
  using Values = std::set<std::string, std::less<>>;

  explicit PlaceNames(const AnyTable& table);

  const AreaNames& areas() const { return areas_; }
  /// The state that was asked for, else the only one loaded; else empty.
  const AreaCode& state() const { return state_; }
  bool has_counties() const { return !loaded_states_.empty(); }
  /// The answer "place-kind".
  std::optional<Level> kind_given() const { return kind_given_; }
  Level level_of(const AreaCode& code) const;

  /// The areas that a name may mean. It may be in full: "Wells town, York County, Maine". A state that is not
  /// loaded is among them only if nothing else is.
  std::vector<AreaCode> meanings(std::string_view name, std::optional<Level> level, AreaCode within) const;
  bool is_place(std::string_view name) const;
  /// True if most of them are names of places.
  bool are_names(const Values& values, std::optional<Level> level = {}) const;
  /// True if all are the whole codes of loaded counties or towns.
  bool are_loaded_codes(const Values& values) const;
  /// The level of all those names that can be of only one, if they agree. The loaded state does not count.
  std::optional<Level> level_of_names(const Values& values) const;
  /// Whether codes of one or two digits are states' or counties'. Asks if they may be either.
  Level level_of_short_codes(const TableColumn& column) const;

  /// An area's latest population among the data loaded and read so far.
  std::optional<double> people_of(const AreaCode& code) const;

 private:
  const AnyTable& table_;
  const ImportState& shared_;
  AreaNames areas_;
  std::set<AreaCode> loaded_states_;  ///< Those that have counties.
  AreaCode state_;
  std::optional<Level> kind_given_;
  mutable std::map<AreaCode, std::optional<double>> people_;
};

}  // namespace popcast
