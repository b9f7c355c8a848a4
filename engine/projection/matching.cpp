#include "popcast/projection/matching.hpp"

#include "popcast/core/error.hpp"
#include "popcast/dataset/provenance.hpp"
#include "popcast/dataset/published.hpp"
#include "popcast/demography/mobility.hpp"
#include "popcast/methods/common/control.hpp"
#include "popcast/methods/common/runner.hpp"
#include "popcast/projection/county_path.hpp"

namespace popcast {
namespace {

using StepTotals = std::vector<std::optional<double>>;

const Series& require_published(const Dataset& data, const std::string& id, const AreaCode& state) {
  std::vector<std::string> ids;
  for (const Series* series : published_series(data)) {
    const auto counties = data.children(state);
    const bool covers_state = !published_totals(data, series->id, state).empty() ||
                              std::any_of(counties.begin(), counties.end(), [&](const AreaCode& county) {
                                return !published_totals(data, series->id, county).empty();
                              });
    if (!covers_state) continue;
    if (series->id == id) return *series;
    ids.push_back(series->id);
  }
  throw Error(ErrorCode::bad_request, "There is no published projection \"", id, "\" for ",
              display_name(data.areas.at(state)), ". ",
              ids.empty() ? "The data have none; add one as rows of the measure \"projection\"."
                          : concat("Choose one of: ", join(ids), "."));
}

/// The total wanted at the end of each step. The path starts from our own last known figure.
StepTotals wanted_totals(const Model& model, YearSeries published, const std::vector<double>& own) {
  published.erase(published.begin(), published.upper_bound(model.launch));
  for (int step = 0; step <= model.step_count && model.year_after(step) <= model.last_known_year(); ++step) {
    published.try_emplace(model.year_after(step), own[step]);
  }
  // A step that holds the last published year ends on the line through that year's figure.
  const auto [last_year, last_total] = *published.rbegin();
  if (const int years_in = (last_year - model.launch) % model.grid.width; years_in > 0) {
    const double before = interpolate(published, last_year - years_in).value_or(last_total);
    published[last_year - years_in + model.grid.width] =
        std::max(0.0, before + (last_total - before) * model.grid.width / years_in);
  }
  StepTotals totals;
  for (int step = 1; step <= model.step_count; ++step)
    totals.push_back(interpolate(published, model.year_after(step)));
  return totals;
}

/// Each race takes a part of the gap in proportion to its people who are free to move.
bool control_county(CountyModel& county, const StepTotals& totals, const CohortTable& mobility) {
  std::vector<std::vector<double>> free_people;
  const auto held_total = [](const PopulationModel& population, std::size_t step) {
    const CohortTable* held = held_at(population, static_cast<int>(step) + 1);
    return held != nullptr ? held->total() : 0.0;
  };
  std::vector<double> all_free(totals.size());
  std::vector<double> all_held(totals.size());
  for (const PopulationModel& population : county.populations) {
    const PopulationPath path = run(population);
    auto& people = free_people.emplace_back();
    for (std::size_t step = 0; step < totals.size(); ++step) {
      // Never quite zero, so that an emptied county can still be filled.
      people.push_back(std::max(path.cohorts[step + 1].total() - held_total(population, step), 1e-9));
      all_free[step] += people.back();
      all_held[step] += held_total(population, step);
    }
  }
  bool reached = true;
  for (std::size_t index = 0; index < county.populations.size(); ++index) {
    StepTotals own = totals;
    for (std::size_t step = 0; step < own.size(); ++step) {
      if (!own[step]) continue;
      own[step] = held_total(county.populations[index], step) +
                  (*own[step] - all_held[step]) * free_people[index][step] / all_free[step];
    }
    reached = control_to_totals(county.populations[index], own, mobility) && reached;
  }
  return reached;
}

std::vector<StepTotals> shares_of_state(const Model& model, const YearSeries& published,
                                        const std::vector<std::vector<double>>& own) {
  std::vector<double> state(model.step_count + 1);
  for (const auto& county : own) {
    for (std::size_t step = 0; step < state.size(); ++step) state[step] += county[step];
  }
  std::vector<StepTotals> totals(own.size(), wanted_totals(model, published, state));
  for (std::size_t county = 0; county < own.size(); ++county) {
    for (int step = 0; step < model.step_count; ++step) {
      if (auto& total = totals[county][step])
        *total *= state[step + 1] > 0 ? own[county][step + 1] / state[step + 1] : 1.0 / own.size();
    }
  }
  return totals;
}

/// The years that steps end in, or lie between.
void log_matched_years(const Model& model, const Dataset& data, const std::string& series,
                       const AreaCode& area, ReadLog* log) {
  if (log == nullptr || !data.records.contains(area)) return;
  const Dataset::Records& records = data.records.at(area);
  YearSeries published = published_totals(data, series, area);
  published.erase(published.begin(), published.upper_bound(model.launch));
  for (int step = 1; step <= model.step_count && !published.empty(); ++step) {
    for (const int year : years_around(published, model.year_after(step))) {
      const auto record = records.find({Measure::projection, "", series, year});
      if (record != records.end()) log->insert(&record->second);
    }
  }
}

/// A town of nobody, in the years of another.
TownShare empty_town(const Area& area, TownShare other) {
  other.town = area;
  other.basis = {};
  for (YearSeries* series : {&other.population, &other.trend, &other.share}) {
    for (auto& [year, value] : *series) value = 0;
  }
  return other;
}

}  // namespace

void match_published(Model& model, const Dataset& data, const std::string& series, ReadLog* log) {
  const Series& source = require_published(data, series, model.state);
  std::vector<std::vector<double>> own;
  std::vector<StepTotals> totals;
  YearSeries covered;
  for (const CountyModel& county : model.counties) {
    const YearSeries published = published_totals(data, series, county.area);
    log_matched_years(model, data, series, county.area, log);
    covered.insert(published.begin(), published.end());
    own.push_back(project_county(county, {}).totals);
    totals.push_back(wanted_totals(model, published, own.back()));
  }
  if (covered.empty()) {
    covered = published_totals(data, series, model.state);
    log_matched_years(model, data, series, model.state, log);
    totals = shares_of_state(model, covered, own);
    model.notes.remark(
        "matched_state_only"_code,
        "The published projection is of the state alone; each county keeps its share under this method.");
  } else {
    for (const CountyModel& county : model.counties) {
      if (published_totals(data, series, county.area).empty())
        model.notes.warn("county_not_matched"_code,
                         "The published projection lacks this county, so it is not matched.", county.area);
    }
  }
  const int last_year = covered.empty() ? model.launch : covered.rbegin()->first;
  if (last_year < model.year_after(1) || last_year <= model.last_known_year()) {
    throw Error(ErrorCode::bad_request, "Cannot match ", series, ": it ends in ", last_year,
                ", and this run first projects ", model.last_known_year() + model.grid.width, ". Launch in ",
                last_year - model.grid.width, " or earlier.");
  }

  const CohortTable mobility = typical_mobility(model.grid);
  for (std::size_t index = 0; index < model.counties.size(); ++index) {
    if (control_county(model.counties[index], totals[index], mobility)) continue;
    model.notes.warn("match_not_reached"_code,
                     "The published total is below the number held in institutions, so it is not reached.",
                     model.counties[index].area);
  }
  // Where the publisher has its own figure for a year that we had an estimate for, that year is now theirs.
  if (mean_between(covered, model.launch + 1, model.observed_until)) model.observed_until = 0;
  model.notes.remark("matched"_code,
                     concat("Matched to ", source.source.empty() ? series : source.source,
                            ": migration was adjusted until the totals equal it. This does not reproduce "
                            "that projection, and the ages and components are not the publisher's."));
  if (last_year < model.year_after(model.step_count)) {
    model.notes.warn("match_ends"_code, concat("The published projection ends in ", last_year,
                                               ". Later years go on with the method's own migration."));
  }
}

void match_towns(const Baseline& baseline, int county, Baseline::Towns& towns) {
  const Model& model = baseline.model();
  const AreaCode& county_code = model.counties[county].area;
  const std::vector<double>& totals = baseline.projection().counties[county]->totals;
  const int known = baseline.last_known_index();
  std::vector<StepTotals> wanted;
  std::vector<double> shares;
  double unpublished = 0;
  for (const TownShare& town : towns.shares) {
    const AreaCode& code = town.town.code;
    const YearSeries published = published_totals(baseline.data(), baseline.match(), code);
    log_matched_years(model, baseline.data(), baseline.match(), code, &towns.reads);
    std::vector<double> own;
    for (int step = 0; step <= known; ++step)
      own.push_back(town.share.at(model.year_after(step)) * totals[step]);
    wanted.push_back(wanted_totals(model, published, own));
    shares.push_back(town.share.at(model.year_after(known)));
    if (published.upper_bound(model.last_known_year()) != published.end()) continue;
    unpublished += shares.back();
    towns.notes.remark("town_not_matched"_code,
                       "The published projection has no figure for this town, so it is not matched.", code);
  }
  // A few tiny places cannot take up the gap between a publisher's towns and its county.
  const bool is_whole_county = unpublished < 0.02;
  const bool adds_rest = is_whole_county && !towns.shares.back().town.code.ends_with(rest_of_county_suffix);
  if (adds_rest) {
    towns.shares.push_back(empty_town(rest_of(baseline.data().areas.at(county_code)), towns.shares.front()));
    wanted.emplace_back(model.step_count);
    shares.push_back(0);
  }
  const int last = static_cast<int>(shares.size()) - 1;
  std::vector<double> own_before = shares;
  bool has_gap = false;
  for (int step = known + 1; step <= model.step_count; ++step) {
    const int year = model.year_after(step);
    std::map<int, double> fixed;
    for (int town = 0; town <= last; ++town) {
      const double own = towns.shares[town].share.at(year);
      if (own_before[town] > 0) shares[town] *= own / own_before[town];
      own_before[town] = own;
      if (const auto people = wanted[town][step - 1]; people && totals[step] > 0)
        fixed[town] = *people / totals[step];
    }
    if (is_whole_county && !fixed.empty()) {
      constexpr double rounded_people = 2.5;
      double gap = 1;
      for (int town = 0; town < last; ++town) gap -= fixed.try_emplace(town, shares[town]).first->second;
      fixed[last] = gap * totals[step] > rounded_people ? gap : 0;
      has_gap = has_gap || fixed[last] > 0;
    }
    if (!fix_shares(shares, fixed)) {
      towns.notes.warn(
          "town_match_scaled"_code,
          "The published towns add up to more than their county, so they are scaled down to fit it.",
          county_code);
    }
    for (int town = 0; town <= last; ++town) towns.shares[town].share[year] = shares[town];
  }
  if (adds_rest && !has_gap) towns.shares.pop_back();
  if (!has_gap) return;
  towns.notes.remark(
      "town_match_short"_code,
      "The published towns add up to less than their county. The gap is shown as the rest of the county.",
      county_code);
}

}  // namespace popcast
