#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "popcast/core/ages.hpp"
#include "popcast/dataset/measure.hpp"

// The tables of the census and the American Community Survey that popcast uses, and what their lines count.
namespace popcast {

enum class Tenure : std::uint8_t { both, owners, renters };

struct TableLine {
  Measure measure = Measure::population;
  Sex sex = Sex::both;
  AgeRange ages = {};
  Tenure tenure = Tenure::both;
};

/// How a table's lines were numbered from some year on.
struct TableEdition {
  int first_year = 0;
  std::map<std::pair<int, int>, TableLine> lines = {};  ///< By part and line. Only those that are used.
};

struct CensusTable {
  std::string_view id;
  Measure subject = Measure::population;  ///< What its "Total" counts.
  std::vector<TableEdition> editions;     ///< The newest first.
};

const std::vector<CensusTable>& census_tables();
/// Null for a table that is of no use.
const CensusTable* find_census_table(std::string_view id);

/// What a label such as "Estimate!!Total:!!Male:!!Under 5 years" counts. Nothing unless every part of it is
/// known, since any other may leave people out.
std::optional<TableLine> line_of_label(const CensusTable& table, std::string_view label);

/// The ages in one part of a label: "Householder 15 to 24 years:".
std::optional<AgeRange> ages_in_label(std::string_view part);

}  // namespace popcast
