#include "popcast/methods/minnesota_2017/state_total.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/core/states.hpp"
#include "popcast/dataset/national_tables.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/provenance.hpp"
#include "popcast/demography/regression.hpp"

namespace popcast::minnesota {
namespace {

/// The years whose figures can be compared as ratios.
YearSeries where_positive(YearSeries people) {
  std::erase_if(people, [](const auto& entry) { return entry.second <= 0; });
  return people;
}

/// The regressions' years: the censuses from `first_year`, and every year from `yearly_from`.
bool is_fitted_year(const FitInputs& inputs, int year) {
  return year >= whole_parameter(inputs, "first_year") &&
         (year % 10 == 0 || year >= whole_parameter(inputs, "yearly_from"));
}

/// Every year on record. The fitted ones are marked as read.
YearSeries long_run(const FitInputs& inputs, std::string_view area) {
  const AreaCode code(area);
  if (inputs.evidence.log() != nullptr) {
    for (const auto& [year, record] : winners_by_year(
             inputs.evidence.records(code, Measure::long_run_population), inputs.evidence.known_until())) {
      if (year <= inputs.launch && is_fitted_year(inputs, year)) record.read();
    }
  }
  return where_positive(long_run_totals(inputs.evidence.logged_in(nullptr), code, inputs.launch));
}

YearSeries region_history(const FitInputs& inputs, const State& state) {
  YearSeries region = long_run(inputs, state.fips);
  for (const State& other : all_states()) {
    if (other.census_region != state.census_region || other.fips == state.fips) continue;
    const YearSeries people = long_run(inputs, other.fips);
    std::erase_if(region, [&](const auto& entry) { return !people.contains(entry.first); });
    for (auto& [year, total] : region) total += people.at(year);
  }
  return region;
}

/// The log of the part's share in each fitted year, and in any later year for which the user
/// gives a projected share.
YearSeries log_shares(const FitInputs& inputs, const YearSeries& part, const YearSeries& whole,
                      const std::string& group) {
  const int first_year = whole_parameter(inputs, "first_year");
  YearSeries logs;
  for (const auto& [year, people] : part) {
    if (is_fitted_year(inputs, year) && whole.contains(year)) logs[year] = std::log(people / whole.at(year));
  }
  if (logs.size() < 3) {
    throw Error(
        ErrorCode::missing_input,
        "minnesota-2017 needs the totals of the nation and of each state in the region for at least "
        "three years from ",
        first_year, " to ", inputs.launch, ", and has ", logs.size(),
        ". Give an earlier first_year or yearly_from, or add the Census Bureau's state totals as the measure "
        "long_run_population.");
  }
  for (const auto& [year, record] :
       winners_by_year(inputs.evidence.records(inputs.state, Measure::projection, group), {})) {
    const double percent = count_of(*record.cells).value_or(0);
    if (percent <= 0 || percent > 100) {
      throw Error(ErrorCode::bad_file, "The projected ", group, " of ",
                  display_name(inputs.evidence.area(inputs.state)), " for ", record.year, " is ", percent,
                  ". Give a percentage above 0 and up to 100, with no sex or age.");
    }
    if (record.year <= inputs.launch) continue;
    record.read();
    logs[record.year] = std::log(percent / 100);
    inputs.notes.remark("projected_shares_used"_code,
                        concat("The projected figures given as ", group, " are part of its regression."));
  }
  return logs;
}

/// A parabola soon runs wild beyond its points.
void warn_if_far_ahead(const FitInputs& inputs, const YearSeries& logs) {
  const int fitted = logs.rbegin()->first - logs.begin()->first;
  const int last =
      std::min(inputs.launch + inputs.step_count, whole_parameter(inputs, "shares_fixed_from") - 1);
  if (last - logs.rbegin()->first <= fitted) return;
  inputs.notes.warn("share_extrapolated"_code,
                    concat("A share's curve is fitted to ", fitted,
                           " years and carried on for more than that, so its later years may be far off."));
}

Yearly projected_share(const FitInputs& inputs, const YearSeries& logs) {
  warn_if_far_ahead(inputs, logs);
  const Polynomial curve(logs, 2);
  const int last_change = std::max(inputs.launch, whole_parameter(inputs, "shares_fixed_from") - 1);
  Yearly shares;
  for (int year = inputs.launch; year <= inputs.launch + inputs.step_count; ++year) {
    const double log_share = curve.at(std::min(year, last_change));
    if (log_share > 0)
      inputs.notes.warn("share_capped"_code, "A fitted share passes 100%, and is held there.");
    shares.push_back(std::exp(std::min(log_share, 0.0)));
  }
  return shares;
}

/// Marks the years that the run uses: those up to its end, and the two that give the growth past the last.
void read_national_projection(const FitInputs& inputs, const SeriesRun& run, const YearSeries& people) {
  const int end = inputs.launch + inputs.step_count;
  const int last = people.rbegin()->first;
  const int from =
      end > last ? std::min(inputs.launch, last - whole_parameter(inputs, "growth_years")) : inputs.launch;
  for (const Observed& record : run.records) {
    if (!people.contains(record.year) || record.year < years_around(people, from)[0] ||
        record.year > years_around(people, end)[1])
      continue;
    if (record.read().size() > 1 && run.series().is_own()) {
      inputs.notes.remark(
          "national_ages_unused"_code,
          "This method uses only the totals of your national projection, not its ages or sexes.");
    }
  }
}

/// The winning projection among those that pass the launch.
YearSeries national_projection(const FitInputs& inputs) {
  const std::vector<Observed> records = inputs.evidence.records(nation_code, Measure::projection);
  for (const SeriesRun& run : runs_by_precedence(records, {})) {
    if (run.records.back().year <= inputs.launch) continue;
    YearSeries people = where_positive(winning_totals({run.records.begin(), run.records.end()}, {}));
    if (people.empty()) return people;
    read_national_projection(inputs, run, people);
    inputs.notes.remark("national_projection"_code,
                        concat("The nation follows the projection ", run.series().id, "."));
    return people;
  }
  return {};
}

/// The projection, then its mean rate of growth over its last `growth_years`.
Yearly national_totals(const FitInputs& inputs, const YearSeries& history) {
  const int growth_years = whole_parameter(inputs, "growth_years");
  YearSeries people = national_projection(inputs);
  if (people.empty()) {
    inputs.notes.stand_in("no_national_projection"_code,
                          concat("No national projection is on record by ", inputs.launch,
                                 ", so the nation goes on growing as in its last ", growth_years, " years."));
  }
  people.insert(history.begin(), people.empty() ? history.end() : history.lower_bound(people.begin()->first));
  const auto [last_year, last] = *people.rbegin();
  const int span = std::min(growth_years, last_year - people.begin()->first);
  const double growth = std::log(last / interpolate(people, last_year - span).value_or(last)) / span;
  Yearly totals;
  for (int year = inputs.launch; year <= inputs.launch + inputs.step_count; ++year) {
    totals.push_back(interpolate(people, year).value_or(last * std::exp(growth * (year - last_year))));
  }
  return totals;
}

bool is_whole_state(const FitInputs& inputs, const YearSeries& state, double people) {
  constexpr double largest_revision = 0.05;
  const auto [last_year, on_record] = *state.rbegin();
  if (last_year == inputs.launch && std::abs(people / on_record - 1) <= largest_revision) return true;
  inputs.notes.warn("launch_off_record"_code,
                    concat("The population of ", inputs.launch,
                           " is not the state's on record for that year, so it is given the state's "
                           "projected growth, not its total."));
  return false;
}

/// The curve misses the launch population. A large gap is closed over several years, not by one year's
/// movers.
void approach_curve(const FitInputs& inputs, Yearly& curve, double people) {
  constexpr double noticeable_gap = 0.005;
  const double gap = curve.front() / people - 1;
  const double yearly = inputs.parameters.at("largest_jump") / 100;
  for (std::size_t year = 0; year < curve.size(); ++year) {
    const double closed = yearly * static_cast<double>(year);
    curve[year] *= (1 + std::clamp(gap, -closed, closed)) / (1 + gap);
  }
  if (std::abs(gap) <= noticeable_gap) return;
  inputs.notes.warn(
      "fitted_share_gap"_code,
      concat("The fitted shares put the state ", readable_text(100 * std::abs(gap), 1), "% ",
             gap > 0 ? "above" : "below", " its population of ", inputs.launch,
             ", and the first years' migration takes up the gap. Set join_launch to 1 to remove it."));
}

}  // namespace

StateTotal project_state_total(const FitInputs& inputs, double people_at_launch) {
  const State* state = find_state(inputs.state);
  if (state == nullptr) {
    throw Error(ErrorCode::missing_input, "minnesota-2017 needs a state's Census region, and \"",
                inputs.state,
                "\" is not a U.S. state. Use the state's two-digit FIPS code, or choose another method.");
  }
  const YearSeries nation = long_run(inputs, nation_code);
  const YearSeries region = region_history(inputs, *state);
  const YearSeries own = long_run(inputs, state->fips);

  StateTotal total;
  total.region_share = projected_share(inputs, log_shares(inputs, region, nation, "region_share"));
  total.state_share = projected_share(inputs, log_shares(inputs, own, region, "state_share"));
  total.nation = national_totals(inputs, nation);
  for (std::size_t year = 0; year < total.nation.size(); ++year) {
    total.people.push_back(total.nation[year] * total.region_share[year] * total.state_share[year]);
  }
  if (inputs.parameters.at("join_launch") == 0 && is_whole_state(inputs, own, people_at_launch)) {
    approach_curve(inputs, total.people, people_at_launch);
  } else {
    const double factor = people_at_launch / total.people.front();
    for (double& people : total.people) people *= factor;
  }
  inputs.notes.remark(
      "regional_shares"_code,
      concat("In ", inputs.launch + inputs.step_count, " the ", state->census_region, " has ",
             readable_text(100 * total.region_share.back(), 1), "% of the nation, and ", state->name, " ",
             readable_text(100 * total.state_share.back(), 1), "% of the ", state->census_region, "."));
  return total;
}

}  // namespace popcast::minnesota
