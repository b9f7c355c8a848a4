#include "popcast/api/json_answers.hpp"
#include "popcast/projection/area_rates.hpp"

namespace popcast::json {
namespace {

Value with_range(Object& object, const std::optional<PredictionInterval>& range) {
  if (range) object.number("low80", range->low).number("high80", range->high);
  return object.take();
}

Object& with_flows(Object& object, const Components& flows) {
  return object.number("births", flows.births)
      .number("deaths", flows.deaths)
      .number("netMigration", flows.net_migration);
}

Value place_year(const PlaceYear& year) {
  return with_range(Object()
                        .number("year", year.year)
                        .number("population", year.population)
                        .number("baseline", year.baseline)
                        .number("difference", year.difference)
                        .number("change", year.change)
                        .number("percentChange", year.percent_change),
                    year.range);
}

Value yearly_flows(const YearlyFlows& flows) {
  return with_flows(Object().number("from", flows.from).number("to", flows.to), flows.per_year).take();
}

Value driver(const Driver& driver) {
  return Object()
      .set("history", points(driver.history))
      .set("baseline", points(driver.baseline))
      .set("scenario", points(driver.scenario))
      .take();
}

Value reference(const Reference& published) {
  return Object()
      .text("id", published.series->id)
      .text("source", published.series->source)
      .set("points", points(published.totals))
      .take();
}

Value share_path(const TownWorking::Path& path) {
  Object object;
  if (path.first != 0) object.number("first", path.first).number("last", path.last);
  return object.text("choice", path.choice)
      .set("share", points(path.share))
      .set("town", points(path.town))
      .take();
}

Value official_gap(const TownWorking::Gap& gap) {
  return Object()
      .text("reference", gap.series->id)
      .number("year", gap.year)
      .number("official", gap.official)
      .number("ours", gap.ours)
      .number("startYear", gap.start_year)
      .number("officialStart", gap.official_start)
      .number("ourStart", gap.our_start)
      .number("start", gap.start)
      .number("county", gap.county)
      .number("share", gap.share)
      .number("local", gap.local)
      .take();
}

Value band(const BandSummary& band) {
  return with_range(Object()
                        .number("population", band.population)
                        .number("baseline", band.baseline)
                        .number("percent", band.percent),
                    band.range);
}

Value age_year(const AgeYear& year) {
  return Object()
      .number("year", year.year)
      .flag("projected", year.projected)
      .set("female", numbers(year.people.of(Sex::female)))
      .set("male", numbers(year.people.of(Sex::male)))
      .number("total", year.people.total())
      .number("medianAge", year.median_age)
      .number("dependencyRatio", year.dependency_ratio)
      .set("bands", list(year.bands, band))
      .set("generations", numbers(year.generations))
      .take();
}

}  // namespace

Value place(const Baseline& baseline, const Region& region, const PlaceSummary& summary) {
  const PlacePast& past = summary.past;
  Object total;
  with_flows(total, summary.flow_total)
      .number("naturalChange", summary.flow_total.births - summary.flow_total.deaths)
      .text("leading", summary.leading_flow);
  Object moves;
  moves.number("assumed", summary.assumed_moves_per_year);
  if (const YearSeries& moved = past.net_migration.history; !moved.empty()) {
    const int since = moved.begin()->first;
    moves.number("past", mean_between(moved, since, moved.rbegin()->first)).number("since", since);
  }
  return Object()
      .number("launch", baseline.model().launch)
      .number("lastKnownYear", baseline.projection().years[baseline.last_known_index()])
      .text_or_null("matched", baseline.match())
      .text_or_null("matchStatus", summary.match_status)
      .set("history", points(past.totals))
      .set("later", points(past.later))
      .set("years", list(summary.years, place_year))
      .number("rangeTestedUntil", summary.range_tested_until)
      .set("references", list(past.references, reference))
      .set("flowAreas", region.county_areas())
      .set("flows", Object()
                        .set("history", list(past.flows, yearly_flows))
                        .set("projected", list(summary.flows, yearly_flows))
                        .set("total", total)
                        .set("movesPerYear", moves))
      .set("drivers", Object()
                          .set("childrenPerWoman", driver(past.children_per_woman))
                          .set("lifeExpectancy", driver(past.life_expectancy))
                          .set("netMigration", driver(past.net_migration)))
      .set("notes", notes(summary.notes))
      .take();
}

Value ages(const Region& region, const AgeSummary& summary) {
  const AgeGrid grid = summary.years.front().people.grid();
  Value labels = Value::array();
  for (int index = 0; index < grid.size(); ++index) labels.push_back(label_of(grid.range(index)));
  const auto generation = [](const Generation& named) {
    return Object()
        .text("name", named.name)
        .number("firstBorn", named.first_born)
        .number("lastBorn", named.last_born)
        .take();
  };
  const auto profile = [](const TownProfile& town) {
    return Object().text("area", town.area).number("year", town.year).flag("survey", town.is_surveyed).take();
  };
  return Object()
      .set("areas", region.towns().empty() ? region.county_areas() : region.areas())
      .set("profiles", list(summary.profiles, profile))
      .set("labels", labels)
      .number("groupYears", grid.width)
      .flag("splitsGroups", summary.splits_groups)
      .number("rangeTestedUntil", summary.range_tested_until)
      .set("generations", list(generations(), generation))
      .set("years", list(summary.years, age_year))
      .take();
}

Value ranking(const Baseline& baseline, int year, const std::vector<RankedPlace>& places) {
  const auto ranked = [](const RankedPlace& place) {
    return Object()
        .text("area", place.area.code)
        .text("name", display_name(place.area))
        .text("parent", place.area.parent)
        .set("parts", list(place.parts, [](const AreaCode& code) { return Value(code); }))
        .number("start", place.start)
        .number("end", place.end)
        .number("change", place.change)
        .number("percentChange", place.percent_change)
        .take();
  };
  return Object()
      .text("state", baseline.model().state)
      .number("from", baseline.projection().years[baseline.last_known_index()])
      .number("year", year)
      .set("places", list(places, ranked))
      .take();
}

Value town_working(const Baseline& baseline, const TownWorking& working) {
  const auto past = [](const TownWorking::Past& row) {
    return Object()
        .number("year", row.year)
        .number("town", row.town)
        .number("county", row.county)
        .number("share", row.share)
        .number("fitted", row.fitted)
        .take();
  };
  const auto projected = [](const TownWorking::Projected& row) {
    return Object()
        .number("year", row.year)
        .number("county", row.county)
        .number("fitted", row.fitted)
        .number("share", row.share)
        .number("fromShare", row.from_share)
        .number("local", row.local)
        .number("town", row.town)
        .take();
  };
  Object object;
  if (working.gap) object.set("gap", official_gap(*working.gap));
  if (const TownBasis& basis = working.shares->basis; basis.is_survey())
    object.set(
        "survey",
        Object().number("first", basis.year - basis.series->years_pooled + 1).number("last", basis.year));
  return object.text("choice", working.choice)
      .set("paths", list(working.paths, share_path))
      .set("trendYears", list(working.trend_shares, [](const auto& share) { return Value(share.first); }))
      .text("county", working.shares->town.parent)
      .text("trend", baseline.method().town_trend == TownTrend::damped ? "damped" : "straight_line")
      .number("firstFittedYear", working.shares->first_fitted_year)
      .number("lastFittedYear", working.shares->last_fitted_year)
      .set("history", list(working.history, past))
      .set("projected", list(working.projected, projected))
      .set("pastGrowth",
           Object().number("town", working.past_town_growth).number("county", working.past_county_growth))
      .text_or_null("reversal", working.reversal)
      .take();
}

Value rates(const Outcome& outcome, const AreaCode& area) {
  const Baseline& baseline = outcome.baseline();
  const int step = std::min(baseline.last_known_index(), baseline.model().step_count - 1);
  const std::vector<int> counties = baseline.counties_of(area);
  Value rows = Value::array();
  for (const auto& [rate, name] : {std::pair{RateKind::fertility, "fertility"},
                                   {RateKind::mortality, "mortality"},
                                   {RateKind::migration, "migration"}}) {
    const AreaRates::ByAge own = AreaRates(baseline, counties).by_age(step, rate);
    const AreaRates::ByAge edited = AreaRates(baseline, counties, outcome.plan().counties).by_age(step, rate);
    for (const Sex sex : sexes) {
      for (int index = 0; index < five_year_ages.size(); ++index) {
        const AgeRange group = five_year_ages.range(index);
        if (rate == RateKind::fertility && (sex == Sex::male || !AgeRange{10, 49}.contains(group))) continue;
        rows.push_back(Object()
                           .text("rate", name)
                           .text("sex", name_of(sex))
                           .text("age", label_of(group))
                           .number("baseline", own.per_1000(sex, group))
                           .number("scenario", edited.per_1000(sex, group))
                           .take());
      }
    }
  }
  // A town has no rates of its own.
  const AreaCode& described =
      baseline.town_index(area) >= 0 ? baseline.model().counties[counties.front()].area : area;
  return Object()
      .text("area", described)
      .number("year", baseline.model().year_after(step + 1))
      .set("rows", rows)
      .take();
}

}  // namespace popcast::json
