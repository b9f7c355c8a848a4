#pragma once

#include "popcast/io/import/area_names.hpp"

// The Census Bureau's kinds of area, and which of popcast's areas each is.
namespace popcast {

struct Geography {
  enum class Kind : std::uint8_t {
    coded,  ///< The nation, a state, a county or a county subdivision, by popcast's own code.
    place,  ///< A city, village or CDP, by its state's digits and its own five; a part of one has its
            ///< county's too.
    other,  ///< A tract, a district, a ZIP code and so on. The code is its state's, if that is known.
  };

  Kind kind = Kind::other;
  AreaCode code;
  std::string name = {};  ///< In full, or else its code as the file has it.

  bool operator==(const Geography&) const = default;
};

/// "York County" for "York County, Maine". Empty for a state, whose name is known, and where there is none.
std::string_view short_name_of(const Geography& geography);

/// The columns that tell a row's area, as data.census.gov, FactFinder, the API and tidycensus write them.
class GeographyColumns {
 public:
  explicit GeographyColumns(const Sheet& sheet);

  static bool are_in(const Header& header);
  /// True for the row under the header that describes each column in words.
  bool is_row_of_labels() const;
  bool is_sum_row() const { return sheet_.is_sum_row(id_.value_or(state_.value_or(0))); }
  /// Some products repeat a table for each race or ancestry. Group 001 is everyone.
  bool is_of_one_group() const;
  Geography of_row() const;

 private:
  Geography from_levels() const;

  const Sheet& sheet_;
  std::optional<Column> id_;
  std::optional<Column> name_;
  std::optional<Column> state_;
  std::optional<Column> county_;
  std::optional<Column> subdivision_;
  std::optional<Column> place_;
  std::optional<Column> group_;
  bool has_other_level_ = false;
  // A long table has hundreds of rows for each area.
  mutable std::string last_id_;
  mutable Geography last_;
};

/// Where a row's figures go, or else why they are left out.
struct Placement {
  AreaCode area;
  std::string_view reason = {};  ///< For `Reading::leave_out_place`.

  bool is_of_other_state() const { return area.empty() && reason.empty(); }
};

/// Files the Bureau's areas among those already known, so that nobody is counted in two towns.
class CensusPlaces {
 public:
  explicit CensusPlaces(Reading& reading);

  Placement place(const Geography& geography);
  /// For a table with no codes: "Wells town, York County, Maine".
  Placement place_by_name(std::string_view name);

 private:
  Placement place_anew(const Geography& geography);
  Placement place_city(const AreaCode& code);
  Placement place_subdivision(const Geography& geography);
  bool has_room_for_towns(const AreaCode& county);
  void find_settled_areas();

  Reading& reading_;
  AreaNames names_;
  std::pair<Geography, Placement> last_;
  std::vector<AreaCode> known_towns_;
  std::optional<std::map<AreaCode, bool>> settled_;  ///< Whether a county, or a state, takes no new towns.
};

}  // namespace popcast
