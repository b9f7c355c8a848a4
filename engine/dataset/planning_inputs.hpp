#pragma once

#include <map>
#include <optional>
#include <utility>

#include "popcast/dataset/history/history.hpp"

// What households, homes and workers start from. docs/methods/planning.md gives the rules.
namespace popcast {

/// True for what no method reads, since it shapes only the planning figures.
bool is_planning_measure(Measure measure);

/// A count may be a little newer than the last population by age.
inline constexpr int count_years_past_launch = 2;

struct PlaceCount {
  const Series* series = nullptr;
  int year = 0;
  double value = 0;
};

/// The homes that a place has permitted in its last ten years on record.
struct Permits {
  YearSeries by_year;
  double per_year = 0;
  const Series* series = nullptr;  ///< That of the last year.
};

struct PlaceCounts {
  std::optional<PlaceCount> households;
  std::optional<PlaceCount> homes;
  std::optional<PlaceCount> labor_force;
  /// The households of the year in which the homes were counted, if that is before their own last count.
  std::optional<double> households_with_homes;
  YearSeries group_quarters;  ///< As near as they are known to the years of those counts and to the launch.
  std::optional<Permits> permits;
};

/// Householders or workers per person, on `five_year_ages`.
struct RatesByAge {
  CohortTable rates;
  AreaCode area = {};  ///< Whose they are; empty if there were none, and every adult counts alike.
  int year = 0;
};

/// Each answer is read when first asked for, and kept. Its records are marked as read.
class PlanningInputs {
 public:
  PlanningInputs(const Evidence& evidence, const History& history, AreaCode state)
      : evidence_(evidence), history_(history.looking()), state_(std::move(state)) {}

  const PlaceCounts& counts(const AreaCode& area);
  /// The county's own rates of `households` or `labor_force`, else its state's, else the nation's.
  const RatesByAge& rates(const AreaCode& county, Measure measure);
  std::optional<PlaceCount> count_in(const AreaCode& area, Measure measure, int year) const;

  /// Marks all that a county and these towns start from. Warns of a town's ages, which are only summed.
  void read_all(const AreaCode& county, const std::vector<AreaCode>& towns, Notes& notes);

 private:
  /// The records that give a total, the one to start from first.
  std::vector<Observed> usable(const AreaCode& area, Measure measure) const;
  std::optional<Permits> permits_of(const AreaCode& area) const;
  YearSeries group_quarters_near(const AreaCode& area, const std::vector<int>& years) const;
  std::optional<RatesByAge> own_rates(const AreaCode& area, Measure measure) const;

  Evidence evidence_;
  History history_;
  AreaCode state_;
  std::map<AreaCode, PlaceCounts> counts_;
  std::map<std::pair<AreaCode, Measure>, RatesByAge> rates_;
};

}  // namespace popcast
