#pragma once

#include "popcast/dataset/movers/mobility_rates.hpp"
#include "popcast/dataset/movers/survey.hpp"
#include "popcast/dataset/vital/vital_statistics.hpp"

namespace popcast {

struct CountyMoves : Movers {
  /// 1 where no figure by age was on record, so that the state's pattern served; else 0.
  CohortTable from_pattern{five_year_ages, 1};
};

/// Each county's yearly moves in and out by age and sex, students' moves included.
///
/// A county's own figures by age are used as they are. Otherwise its students' moves are kept at their ages
/// and the rest of its total follows the state's pattern; each such stand-in is noted with its rule.
class CountyMovers {
 public:
  CountyMovers(const Evidence& evidence, const History& history, const VitalStatistics& vital,
               MobilityPattern pattern, MigrationPeriod period, Notes& notes);

  /// Throws `missing_input` if nothing tells how many more people come than go.
  CountyMoves of(const CollegeCounty& county) const;

 private:
  struct Totals {
    double in = 0;
    double out = 0;
  };

  std::optional<Survey> survey(const AreaCode& area, Measure measure,
                               Coverage coverage = Coverage::whole) const;
  bool is_recent(const Survey& survey) const { return survey.last_year() >= period_.first(); }
  /// Nothing unless the figures reach into the period and give an age group in full.
  std::optional<Survey> recent_ages(const AreaCode& area, Measure measure, Coverage coverage) const;
  CountyMoves by_age(const CollegeCounty& county) const;
  Totals totals(const CollegeCounty& county, std::optional<double> in, std::optional<double> out) const;
  double turnover(const CollegeCounty& county) const;
  std::optional<double> recent_net_migration(const AreaCode& area) const;
  double net_migration(const AreaCode& area) const;
  CohortTable by_pattern(const CollegeCounty& county, Direction direction, double total) const;
  void keep_given_ages(const CollegeCounty& county, Direction direction, CountyMoves& movers) const;
  void follow_net_by_age(const CollegeCounty& county, CountyMoves& movers) const;

  const Evidence* evidence_;
  const History* history_;
  const VitalStatistics* vital_;
  MobilityPattern pattern_;
  MigrationPeriod period_;
  Notes* notes_;
};

}  // namespace popcast
