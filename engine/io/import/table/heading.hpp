#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "popcast/core/ages.hpp"
#include "popcast/dataset/measure.hpp"

namespace popcast {

/// What a table says of how a figure was reached. Of a year's figures, July's are read before April's.
enum class Timing : std::uint8_t { base, april, unsaid, estimate, projection };

/// What a heading, or the label of a row, says of the figures that it stands over: "CA_F_2010".
struct Heading {
  std::optional<Measure> measure;
  std::optional<int> year;
  std::optional<Sex> sex;
  std::string ages;  ///< A label that `read_ages` takes. A bare number may yet be a code.
  Timing timing = Timing::unsaid;
  bool is_total = false;
  bool is_value = false;    ///< It says that there are figures, and no more: "count".
  bool is_derived = false;  ///< A change, a share or a margin of error.
  std::string rest;         ///< The words that were not understood, which may name a place.

  bool names_figures() const {
    return measure || year || sex || !ages.empty() || timing != Timing::unsaid || is_total || is_value;
  }
};

/// With `packed_ages`, "1014" is the ages 10 to 14, as in the Census Bureau's headings.
Heading read_heading(std::string_view text, bool packed_ages = false);

/// A heading in the plainest words that `read_heading` takes: "population 2010 female 0-4".
std::string words_of(const Heading& heading);

/// What a column is for.
enum class Role : std::uint8_t {
  ignore,
  place,  ///< Whole codes, or names of any kind of place.
  state,
  county,
  town,
  name,  ///< Of the place that another column gives the code of.
  year,
  sex,
  age,
  measure,
  group,
  status,       ///< Tells April from July, and estimates from projections.
  parts,        ///< Rows that differ only here are added up.
  description,  ///< One of the observations table's optional columns.
  figures,
};

inline bool is_place_role(Role role) {
  return role >= Role::place && role <= Role::town;
}

std::string_view name_of(Role role);
/// The roles that a correction may give by name.
std::optional<Role> role_named(std::string_view name);

/// The role that a heading claims, if it is one of labels: "County FIPS", "Age group".
std::optional<Role> role_of_heading(std::string_view text);

}  // namespace popcast
