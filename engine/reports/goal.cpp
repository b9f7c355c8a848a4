#include "popcast/reports/goal.hpp"

#include <cmath>
#include <limits>

#include "popcast/core/error.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/demography/rounding.hpp"
#include "popcast/planning/planning.hpp"
#include "popcast/projection/region.hpp"

namespace popcast {
namespace {

/// An answer that moves more than this part of today's population every year is no plan.
constexpr double most_movers_per_resident = 0.25;

Region region_of(const Baseline& baseline, const GoalRequest& request) {
  std::vector<AreaCode> areas = request.other_areas;
  areas.insert(areas.begin(), request.area);
  return {baseline, std::move(areas)};
}

std::optional<Figure> figure_of(const GoalRequest& request) {
  if (request.figure.empty()) return {};
  if (!request.ages.is_all())
    throw Error(ErrorCode::bad_request, "The goal names both ages and a figure. Give one.");
  std::vector<std::string_view> names;
  for (const FigureName& name : figure_names) {
    if (name.column == request.figure) return static_cast<Figure>(names.size());
    names.push_back(name.column);
  }
  throw Error(ErrorCode::bad_request, "Unknown figure \"", request.figure, "\". Choose one of: ", join(names),
              ".");
}

class GoalSearch {
 public:
  GoalSearch(const Baseline& baseline, const Scenario& scenario, const GoalRequest& request)
      : baseline_(baseline),
        scenario_(scenario),
        request_(request),
        start_(baseline, scenario),
        region_(region_of(baseline, request)),
        figure_(figure_of(request)) {
    const Model& model = baseline.model();
    last_step_ = (request.year - model.launch + model.grid.width - 1) / model.grid.width;
    for (const AreaCode& area : region_.areas())
      sizes_.push_back(start_.totals_of(area, Precision::exact)[baseline.last_known_index()]);
  }

  const Outcome& start() const { return start_; }
  bool has_towns() const { return !region_.towns().empty(); }
  double people_today() const { return sum_of(sizes_); }

  /// Movers keep coming to the end of the step that holds the year, so that its straight line is fair.
  Scenario with_movers(double people) const {
    const Model& model = baseline_.model();
    Scenario scenario = scenario_;
    std::vector<double> parts = sizes_;
    scale_to_total(parts, std::abs(people));
    parts = round_to_total(parts, std::abs(people));
    for (std::size_t index = 0; index < parts.size(); ++index) {
      if (parts[index] == 0 && index > 0) continue;
      scenario.changes.push_back({ChangeKind::migration, region_.areas()[index],
                                  people < 0 ? -parts[index] : parts[index], model.last_known_year() + 1,
                                  model.year_after(last_step_), request_.movers});
    }
    return scenario;
  }

  double counted(const Outcome& outcome, int year) const {
    YearSeries by_year;
    for (int index = 0; index < static_cast<int>(outcome.years().size()); ++index) {
      const int at = outcome.years()[index];
      if (std::abs(at - year) >= baseline_.model().grid.width) continue;
      if (figure_) {
        by_year[at] = Planning(outcome).of(region_.areas(), index, Precision::exact)[*figure_];
      } else if (request_.ages.is_all()) {
        for (const AreaCode& area : region_.areas())
          by_year[at] += outcome.totals_of(area, Precision::exact)[index];
      } else {
        by_year[at] = region_.cohorts(outcome, index, Precision::exact).total(Sex::both, request_.ages);
      }
    }
    return interpolate(by_year, year).value_or(0);
  }

  /// A trial that runs away has passed any target.
  double reached_with(double people) const {
    try {
      return counted(Outcome(baseline_, with_movers(people), &start_), request_.year);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::too_large) throw;
      return std::numeric_limits<double>::infinity();
    }
  }

  /// The response is nearly a straight line, so secant guesses close in within a few tries; halving every
  /// other time bounds the rest.
  double fewest_movers(double too_few, double low_result, double enough, double high_result,
                       double target) const {
    for (int tries = 0; enough - too_few > 1; ++tries) {
      const double part =
          tries > 5 && tries % 2 == 0 ? 0.5 : (target - low_result) / (high_result - low_result);
      const double guess =
          std::clamp(std::ceil(too_few + part * (enough - too_few)), too_few + 1, enough - 1);
      const double result = reached_with(guess);
      (result >= target ? enough : too_few) = guess;
      (result >= target ? high_result : low_result) = result;
    }
    return enough;
  }

  double net_migration_per_year(const Outcome& outcome) const {
    double moved = 0;
    for (int step = baseline_.last_known_index(); step < last_step_; ++step) {
      for (const int county : region_.counties())
        moved += outcome.projection().counties[county]->everyone.components[step].net_migration;
    }
    return std::round(moved / ((last_step_ - baseline_.last_known_index()) * baseline_.model().grid.width));
  }

 private:
  const Baseline& baseline_;
  const Scenario& scenario_;
  const GoalRequest& request_;
  Outcome start_;
  Region region_;
  std::optional<Figure> figure_;
  std::vector<double> sizes_;  ///< Of its areas, today.
  int last_step_ = 0;
};

void require_sound_goal(const Baseline& baseline, const GoalRequest& request) {
  const int known = baseline.model().last_known_year();
  const int horizon = baseline.projection().years.back();
  if (request.year <= known || request.year > horizon) {
    throw Error(ErrorCode::bad_request, "The goal's year is ", request.year, ". Choose a year from ",
                known + 1, " to ", horizon, ".");
  }
  if (request.target && !(*request.target >= 0 && std::isfinite(*request.target))) {
    throw Error(ErrorCode::bad_request, "The goal is ", *request.target,
                " people. Give a number of zero or more.");
  }
  mover_ages(request.movers, baseline.model().grid);
}

}  // namespace

Goal seek_goal(const Baseline& baseline, const Scenario& scenario, const GoalRequest& request) {
  require_sound_goal(baseline, request);
  const GoalSearch search(baseline, scenario, request);
  const double target =
      request.target.value_or(search.counted(search.start(), baseline.model().last_known_year()));
  const double without = search.counted(search.start(), request.year);
  if (!if_known(without)) {
    throw Error(ErrorCode::missing_input,
                "That figure cannot be worked out here. Add the county's total for one year, as "
                "the measure \"",
                request.figure, "\".");
  }
  Goal goal{false, "", std::round(target), std::round(without), 0, {}, scenario};

  const bool needs_more = without < target;
  const double limit =
      std::ceil(std::max(search.people_today(), 1.0) * most_movers_per_resident) * (needs_more ? 1 : -1);
  const double at_limit = search.reached_with(limit);
  if (needs_more ? at_limit < target : at_limit >= target + 0.5) {
    goal.reason =
        concat("Even if ", readable_text(std::abs(limit)), " more people ", needs_more ? "came" : "left",
               " every year, a quarter of today's population, the number in ", request.year, " would be ",
               readable_text(at_limit), ", not ", readable_text(target), ".");
    return goal;
  }
  // Once everyone has left, more departures change nothing: stop at the first number that gets there.
  const double sought = needs_more ? target : std::max(target, std::nextafter(at_limit, without));
  goal.reachable = true;
  goal.extra_people_per_year = needs_more ? search.fewest_movers(0, without, limit, at_limit, sought)
                               : without > at_limit
                                   ? search.fewest_movers(limit, at_limit, 0, without, sought)
                                   : 0;
  goal.scenario = search.with_movers(goal.extra_people_per_year);
  const Outcome reached(baseline, goal.scenario, &search.start());
  if (!search.has_towns()) goal.net_people_per_year = search.net_migration_per_year(reached);
  return goal;
}

}  // namespace popcast
