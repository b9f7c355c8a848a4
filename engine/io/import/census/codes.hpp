#pragma once

#include "popcast/io/import/reading.hpp"

// The Census Bureau's codes for sexes, ages and years.
namespace popcast {

/// The Bureau's codes: 0 for both sexes, 1 for males, 2 for females. Words are read too.
Sex census_sex(const Sheet& sheet, Column column);

/// A county's own three digits, or 0 for its whole state. Some files put the state's two before them.
int census_county(const Sheet& sheet, Column column, int state);

/// AGEGRP 1 to 18 are 0-4 to 85+.
AgeRange five_year_group(int code);

/// A single year of age, of which `oldest` holds all who are older too. 999 is all ages.
AgeRange census_single_age(const Sheet& sheet, Column column, int oldest);

/// What the YEAR codes of a county characteristics file mean. They differ by vintage.
struct YearCodes {
  Series series;
  int first_july_code = 0;
  int first_july = 0;
  int last_code = 0;
  int april_code = 0;  ///< A closing 1 April among the July estimates, or 0.

  /// The year of a code's July estimate. Nothing for an April count or base.
  std::optional<int> july_of(int code) const;
};

/// Settles the vintage from the file's content, name and title, or from the user, and checks it against the
/// highest YEAR code that the file has. Only co-est00int has an AGEGRP of 99.
YearCodes settle_year_codes(Reading& reading, int highest_code, bool has_age_group_99);

}  // namespace popcast
