#include "popcast/projection/baseline.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "popcast/core/error.hpp"
#include "popcast/dataset/planning_inputs.hpp"
#include "popcast/dataset/vital/disagreements.hpp"
#include "popcast/projection/county_path.hpp"
#include "popcast/projection/matching.hpp"
#include "popcast/projection/plausibility.hpp"

namespace popcast {
namespace {

std::string area_choices(const Dataset& data, const std::vector<AreaCode>& codes) {
  constexpr std::size_t most_listed = 30;
  std::vector<std::string> choices;
  for (const AreaCode& code : codes) {
    if (choices.size() == most_listed)
      return concat(join(choices), " and ", codes.size() - most_listed, " more");
    const Area* area = data.find_area(code);
    choices.push_back(area == nullptr || area->name.empty() ? code : concat(code, " (", area->name, ")"));
  }
  return join(choices);
}

}  // namespace

Area require_area(const Dataset& data, const AreaCode& code) {
  if (const Area* area = data.find_area(code); area != nullptr && area->level != Level::nation) return *area;
  if (code.ends_with(rest_of_county_suffix)) {
    const Area* county = data.find_area(code.substr(0, code.size() - rest_of_county_suffix.size()));
    if (county != nullptr && county->level == Level::county) return rest_of(*county);
  }
  const auto implied = area_from_fips(code);
  std::vector<AreaCode> choices =
      implied && implied->level == Level::town ? data.children(implied->parent) : std::vector<AreaCode>{};
  if (choices.empty()) {
    choices = data.states();
    const AreaCode state = choices.size() == 1 ? choices.front() : code.substr(0, 2);
    if (const auto counties = data.children(state); !state.empty() && !counties.empty()) {
      choices = counties;
      choices.insert(choices.begin(), state);
    }
  }
  throw Error(ErrorCode::bad_request, "Unknown area \"", code,
              "\". Choose one of: ", area_choices(data, choices), ".");
}

AreaCode state_of(const Dataset& data, const AreaCode& code) {
  Area area = require_area(data, code);
  for (int level = 0; level < 2 && area.level != Level::state; ++level)
    area = require_area(data, area.parent);
  return area.code;
}

Baseline::Baseline(const Method& method, const Dataset& data, const Dataset& national,
                   const FitRequest& request, const std::string& match)
    : method_(&method),
      base_(std::make_shared<BasePeriod>(data, national, request)),
      match_(match),
      model_(fit(method, *base_, request)) {
  if (!match.empty()) match_published(model_, data, match, evidence().log());
  fit_reads_ = take_reads();
  project_counties();
}

Baseline::Baseline(const Method& method, std::shared_ptr<BasePeriod> base, Model model)
    : method_(&method), base_(std::move(base)), model_(std::move(model)), fit_reads_(base_->reads) {
  project_counties();
}

void Baseline::project_counties() {
  for (int step = 0; step <= model_.step_count; ++step) projection_.years.push_back(model_.year_after(step));
  for (const CountyModel& county : model_.counties) {
    projection_.counties.push_back(std::make_shared<const CountyPath>(project_county(county, {})));
  }
}

RangePlace Baseline::range_place(const AreaCode& area, double people) const {
  return range_place(require_area(data(), area).level, people, counties_of(area));
}

RangePlace Baseline::range_place(Level level, double people, const std::vector<int>& counties) const {
  RangePlace place{level, people};
  if (level != Level::town) return place;
  for (const int county : counties)
    place.county_people.push_back(projection_.counties[county]->totals.front());
  return place;
}

RangeYears Baseline::range_years(int year) const {
  const int known = model_.last_known_year();
  if (!years_since_census_) {
    int most = 0;
    for (const CountyModel& county : model_.counties)
      most = std::max(most, years_since_census(evidence(), county.area, known));
    years_since_census_ = most;
  }
  return {std::max(0, year - known), std::max(0, *years_since_census_ - std::max(0, known - year))};
}

std::optional<PredictionInterval> Baseline::range_around(const RangePlace& place, int year, double people,
                                                         Precision precision, AgeRange ages) const {
  if (!has_ranges()) return {};
  const RangeFactors factors = range_factors(place, range_years(year), *model_.ranges, ages);
  const PredictionInterval range{people * factors.low, people * factors.high};
  if (precision == Precision::exact) return range;
  // Outward, so that rounding cannot bring a town's range inside its county's.
  if (place.level == Level::town) return PredictionInterval{std::floor(range.low), std::ceil(range.high)};
  return PredictionInterval{std::round(range.low), std::round(range.high)};
}

std::optional<int> Baseline::range_tested_until() const {
  return has_ranges() ? std::optional(model_.last_known_year() + longest_tested_horizon) : std::nullopt;
}

int Baseline::last_known_index() const {
  return std::min(model_.step_count, (model_.last_known_year() - model_.launch) / model_.grid.width);
}

int Baseline::county_index(const AreaCode& code) const {
  for (std::size_t index = 0; index < model_.counties.size(); ++index) {
    if (model_.counties[index].area == code) return static_cast<int>(index);
  }
  std::vector<AreaCode> codes;
  codes.reserve(model_.counties.size());
  for (const CountyModel& county : model_.counties) codes.push_back(county.area);
  throw Error(ErrorCode::bad_request, "Area \"", code, "\" is not among those projected from ", model_.launch,
              ". Choose one of: ", area_choices(data(), codes), ".");
}

std::vector<int> Baseline::counties_of(const AreaCode& area) const {
  if (area == model_.state) {
    std::vector<int> all(model_.counties.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  const Area place = require_area(data(), area);
  return {county_index(place.level == Level::town ? place.parent : place.code)};
}

const Baseline::Towns& Baseline::towns(int county) const {
  if (const auto found = towns_.find(county); found != towns_.end()) return found->second;
  Towns fitted;
  if (const AreaCode& code = model_.counties.at(county).area; code != model_.state) {
    const TownRequest request{code,
                              model_.launch,
                              model_.observed_until,
                              projection_.years.back(),
                              method_->town_trend,
                              model_.town_tuning};
    const Evidence logged = evidence().logged_in(evidence().log() != nullptr ? &fitted.reads : nullptr);
    fitted.shares = fit_town_shares(logged, request, fitted.notes);
    if (!match_.empty() && !fitted.shares.empty()) match_towns(*this, county, fitted);
  }
  return towns_[county] = std::move(fitted);
}

const Baseline::TownAges& Baseline::town_ages(int county) const {
  if (const auto found = town_ages_.find(county); found != town_ages_.end()) return found->second;
  TownAges ages;
  ages.profiles =
      read_age_profiles(evidence().logged_in(&ages.reads), history(), towns(county).shares, ages.notes);
  return town_ages_[county] = std::move(ages);
}

const std::vector<FertilityExposure>& Baseline::fertility_exposure(int county, int step) const {
  fertility_exposure_.resize(model_.counties.size());
  if (fertility_exposure_[county].empty())
    fertility_exposure_[county] = fertility_exposures(model_.counties[county], *projection_.counties[county]);
  return fertility_exposure_[county][step];
}

const Notes& Baseline::doubts() const {
  if (doubts_) return *doubts_;
  Notes found;
  for (const auto& county : projection_.counties) found.add(check_plausibility(*this, *county));
  return doubts_.emplace(std::move(found));
}

ReadLog Baseline::take_reads() const {
  return std::exchange(base_->reads, {});
}

const Notes& Baseline::input_notes(const ReadLog& scenario_reads, Results results) const {
  if (const auto kept = input_notes_.find(results);
      kept != input_notes_.end() && kept->second.first == scenario_reads)
    return kept->second.second;
  Notes notes;
  if (evidence().log() != nullptr) {
    ReadLog reads = fit_reads_;
    reads.insert(scenario_reads.begin(), scenario_reads.end());
    PlanningInputs planning(evidence().logged_in(&reads), history(), model_.state);
    for (int county = 0; county < static_cast<int>(model_.counties.size()); ++county) {
      for (const ReadLog* log : {&towns(county).reads, &town_ages(county).reads})
        reads.insert(log->begin(), log->end());
      notes.add(town_ages(county).notes);
      if (results != Results::planning) continue;
      std::vector<AreaCode> codes;
      for (const TownShare& share : towns(county).shares) codes.push_back(share.town.code);
      planning.read_all(model_.counties[county].area, codes, notes);
    }
    notes.add(unused_inputs(*method_, *base_, reads, match_, results));
    check_births_and_deaths(evidence(), history(), model_.state, notes);
    for (const AreaCode& county : base_->counties)
      check_births_and_deaths(evidence(), history(), county, notes);
  }
  return (input_notes_[results] = {scenario_reads, std::move(notes)}).second;
}

int Baseline::town_index(const AreaCode& area) const {
  const Area place = require_area(data(), area);
  if (place.level != Level::town) return -1;
  std::vector<AreaCode> codes;
  for (const TownShare& share : towns(county_index(place.parent)).shares) {
    if (share.town.code == area) return static_cast<int>(codes.size());
    codes.push_back(share.town.code);
  }
  codes.insert(codes.begin(), place.parent);
  throw Error(ErrorCode::bad_request, display_name(place), " (", area,
              ") has no estimates of its own to project from ", model_.launch,
              ". Launch in another year, or choose one of: ", area_choices(data(), codes), ".");
}

}  // namespace popcast
