#pragma once

#include <cstdint>
#include <map>

#include "popcast/dataset/history/history.hpp"

namespace popcast {

enum class PatternSource : std::uint8_t { model, nation, state, county };

/// The age pattern of births or of deaths in any area and year. Each area's is that of the area around it,
/// times how the two differed in the nearest years on record, so no change of source makes a jump.
/// Births lie in the female row of a table.
class VitalPattern {
 public:
  VitalPattern(const Evidence& evidence, const History& history, Measure measure);

  /// Events per person and year, on `five_year_ages`.
  CohortTable rates(const AreaCode& area, int year);
  /// The same on `single_ages_to_100`.
  CohortTable single_age_rates(const AreaCode& area, int year);
  /// Marks as read the records behind the area's rates in the year.
  void read(const AreaCode& area, int year);
  /// The smallest area whose records shaped this one's pattern.
  PatternSource source(const AreaCode& area);
  bool has_own_records(const AreaCode& area) { return !differences(area).empty(); }
  /// A county's state, then the nation, then nothing.
  AreaCode wider_area(const AreaCode& area) const;

 private:
  using TablesByYear = std::map<int, CohortTable>;

  const TablesByYear& differences(const AreaCode& area);
  CohortTable wider_rates(const AreaCode& area, int year);
  void read_wider(const AreaCode& area, int year);
  CohortTable base_rates(int year) const;
  std::optional<CohortTable> difference_shown_by(const AreaCode& area, const Observed& record);

  Evidence evidence_;
  History history_;
  Measure measure_;
  TablesByYear life_tables_;
  std::map<AreaCode, TablesByYear> differences_;
  std::map<AreaCode, std::map<int, Observed>> shown_by_;  ///< The record of each difference.
  std::map<AreaCode, TablesByYear> wide_rates_;  ///< Of states and the nation, which many areas ask for.
};

/// Rates on a coarser grid, as means weighted by the finer groups' `people`.
CohortTable mean_rates(const CohortTable& rates, const CohortTable& people, AgeGrid coarser);

}  // namespace popcast
