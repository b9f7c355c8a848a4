#pragma once

#include "popcast/io/import/own/table_areas.hpp"
#include "popcast/io/import/table/place_names.hpp"

namespace popcast {

/// What a row, a section or a heading gives for its place.
struct PlaceLabels {
  std::string state;
  std::string county;
  std::string town;
  std::string place;
  std::string name;

  bool operator==(const PlaceLabels&) const = default;
};

struct RowPlace {
  enum class Kind : std::uint8_t {
    area,
    total,  ///< Of the area `code`, or of all the table's places if that is empty.
    rivals,
    left_out,
    other_state,
  };

  Kind kind = Kind::area;
  AreaCode code;                      ///< Among rivals, the likelier one if there is one.
  std::string name = {};              ///< As the table has it.
  std::string_view reason = {};       ///< For leaving it out.
  std::vector<AreaCode> rivals = {};  ///< The areas that its name may mean.
};

inline constexpr std::string_view matches_nothing = "whose names match no known area";

inline RowPlace place_left_out(std::string_view name, std::string_view reason) {
  return {RowPlace::Kind::left_out, "", std::string(name), reason};
}

/// Works out which area each row of a table means, and lists it.
class TablePlaces {
 public:
  TablePlaces(const AnyTable& table, const PlaceNames& names);

  const RowPlace& find(const PlaceLabels& labels);
  /// Chooses among rivals by the number of people on the row. Failing that, it asks or leaves the row out.
  RowPlace choose(const RowPlace& place, std::optional<double> people);
  /// True if the table is of counties or towns, so that a state's row is their total.
  bool has_parts() const { return has_parts_; }
  /// Refuses a table whose names are mostly unknown.
  void finish() const;

 private:
  RowPlace resolve(const PlaceLabels& labels);
  RowPlace state_of(std::string_view text);
  RowPlace county_of(std::string_view text, const AreaCode& state, bool is_smallest);
  RowPlace town_of(std::string_view text, const AreaCode& within);
  RowPlace place_of(std::string_view text, const AreaCode& within);
  RowPlace by_name(std::string_view text, std::optional<Level> level, const AreaCode& within);
  RowPlace by_fips(const AreaCode& code);
  RowPlace among(std::vector<AreaCode> codes, std::string_view text);
  RowPlace unknown(std::string_view text, std::optional<Level> level, const AreaCode& within);
  std::optional<RowPlace> as_total(std::string_view text, const AreaCode& within) const;
  std::string_view aliased(std::string_view text) const;
  /// True for a state that is not kept, or that is not among those loaded: no name can be found in it.
  bool is_other_state(const AreaCode& area) const;
  void take_name(const AreaCode& code, std::string_view name);
  [[noreturn]] void ask_for_state(std::string_view text) const;

  const AnyTable& table_;
  const PlaceNames& names_;
  Reading& reading_;
  std::optional<Column> place_column_;
  TableAreas coded_;
  std::map<std::string, std::string> aliases_;
  std::optional<Level> usual_level_;  ///< Of the names in the column of places.
  bool has_parts_ = false;
  std::map<std::string, RowPlace> found_;
  PlaceLabels last_labels_;
  const RowPlace* last_ = nullptr;
};

}  // namespace popcast
