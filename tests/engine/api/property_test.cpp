#include <rapidcheck.h>

#include <catch2/catch.hpp>

#include "popcast/io/saved/change_fields.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/projection/area_rates.hpp"
#include "popcast/projection/scenario/kinds.hpp"
#include "support/files.hpp"
#include "support/rules.hpp"

using namespace popcast;
using namespace popcast::testing;

// Seeded, so that a failure comes back on every run. Set RC_PARAMS to try other seeds.
namespace {

const int seeded = setenv("RC_PARAMS", "seed=20180701 max_success=60", 0);

int any_between(int least, int most) {
  return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
}

/// Two counties, from a handful of people to tens of thousands, with empty cells and wild swings.
Dataset any_state() {
  Dataset data;
  data.series["own"] = {"own"};
  for (const AreaCode county : {"23001", "23003"}) {
    data.add_area(*area_from_fips(county));
    const int size = *rc::gen::element(1, 8, 1500);
    auto noise = static_cast<std::uint32_t>(any_between(1, 1000000));
    const auto count = [&] {
      noise = noise * 1664525U + 1013904223U;
      const std::uint32_t swing = noise >> 16U;
      return std::floor(size / 2.0) + swing % (size + 1);
    };
    for (int year = 2014; year <= 2024; ++year) {
      double total = 0;
      for (const Sex sex : sexes) {
        for (int age = 0; age < five_year_ages.size(); ++age) {
          const double people = count();
          data.set(county, {Measure::population, "", "own", year}, {sex, five_year_ages.range(age), people});
          total += people;
        }
      }
      data.set(county, {Measure::births, "", "own", year}, {Sex::both, {}, std::floor(count() / 3)});
      data.set(county, {Measure::deaths, "", "own", year}, {Sex::both, {}, std::floor(count() / 3)});
      data.set(county, {Measure::net_migration, "", "own", year},
               {Sex::both, {}, std::floor((count() - size) / 3)});
      const double first_town = std::min(total, count());
      for (const auto& [suffix, people] : {std::pair{"00001", first_town}, {"00002", total - first_town}}) {
        data.add_area(*area_from_fips(county + suffix));
        data.set(county + suffix, {Measure::population, "", "own", year}, {Sex::both, {}, people});
      }
    }
  }
  return data;
}

Change age_rate(const AreaCode& area, RateKind rate, const std::string& ages, Sex sex, double per_1000) {
  return {ChangeKind::age_rate, area, per_1000, {}, {}, ages, Origin::outside, 0, rate, sex};
}

Change any_change() {
  const AreaCode area = *rc::gen::element<AreaCode>("23", "23001", "23003");
  const AreaCode town = *rc::gen::element<AreaCode>("2300100001", "2300100002");
  const int year = any_between(2025, 2045);
  const double people = any_between(-100, 100) * *rc::gen::element(0.1, 1.0, 300.0);
  const std::string ages = *rc::gen::element<std::string>("", "families", "retirees", "18-24", "85+");
  const Origin origin = *rc::gen::element(Origin::outside, Origin::county);
  const std::string band = *rc::gen::element<std::string>("20-24", "20-34", "15-29");
  const std::vector<Change> changes{
      {ChangeKind::fertility, area, static_cast<double>(any_between(-100, 100)), {}, year},
      {ChangeKind::life_expectancy, area, static_cast<double>(any_between(-10, 10)), {}, year},
      {ChangeKind::migration, area, people, year, year + 7, ages},
      {ChangeKind::event, area, people, year, year, ages},
      {ChangeKind::no_migration, area, 0, year, year + 6},
      {ChangeKind::past_migration, area, 0, 2015, 2020},
      {ChangeKind::college, area, people, year, year},
      age_rate(area, RateKind::migration, band, Sex::both, any_between(-900, 200)),
      {ChangeKind::past_migration, area, 0, 2020, 2024},
      {ChangeKind::fertility_rate, area, any_between(0, 30) / 10.0, {}, *rc::gen::element(2025, 2035)},
      age_rate(area, RateKind::fertility, band, Sex::both, any_between(0, 200)),
      age_rate(area, RateKind::mortality, band, *rc::gen::element(Sex::male, Sex::both), any_between(0, 50)),
      {ChangeKind::group_quarters, town, people, year, year},
      {ChangeKind::new_homes, town, people, year, year + 3, "", origin, 2.5},
      {ChangeKind::event, town, people, year, year, ages, origin},
      {ChangeKind::town_count, town, std::abs(people), year, year, "", origin},
  };
  return changes[any_between(0, static_cast<int>(changes.size()) - 1)];
}

/// An end of the field's range, or a number of any size within it.
double any_number_for(const ChangeField& field) {
  const double end = *rc::gen::element(field.least, field.most);
  return *rc::gen::element(end, end * any_between(0, 1000) / 1000, end / std::pow(10, any_between(1, 8)));
}

/// Any kind of change, with each number drawn from all that the format allows.
Change any_allowed_change() {
  const ChangeForm& form = change_forms()[any_between(0, static_cast<int>(change_forms().size()) - 1)];
  const bool of_town = kind_of(form.kind).areas == Areas::towns;
  Change change{form.kind, of_town ? "2300100001" : *rc::gen::element<AreaCode>("23", "23001")};
  const int year = form.kind == ChangeKind::past_migration ? 2015 : any_between(2025, 2060);
  for (const ChangeField& field : form.fields) {
    if (field.slot == Slot::amount) change.amount = any_number_for(field);
    if (field.slot == Slot::people_per_home) change.people_per_home = any_number_for(field);
    if (field.slot == Slot::from || field.slot == Slot::year) change.from = change.to = year;
    if (field.slot == Slot::to) change.to = year + any_between(0, 70);
    if (field.slot == Slot::age_band) change.ages = *rc::gen::element<std::string>("0+", "20-24", "15-44");
    if (field.slot == Slot::rate)
      change.rate = *rc::gen::element(RateKind::fertility, RateKind::mortality, RateKind::migration);
  }
  return change;
}

const Method& any_method() {
  return all_methods()[any_between(0, static_cast<int>(all_methods().size()) - 1)];
}

Scenario any_scenario(int most_changes) {
  Scenario scenario;
  for (int count = any_between(0, most_changes); count > 0; --count) scenario.changes.push_back(any_change());
  return scenario;
}

Scenario joined(Scenario scenario, const std::vector<Change>& more) {
  scenario.changes.insert(scenario.changes.end(), more.begin(), more.end());
  return scenario;
}

/// The most by which any cohort or town differs, in people.
double widest_difference(const Outcome& one, const Outcome& other) {
  double widest = 0;
  const auto compare = [&](std::span<const double> left, std::span<const double> right) {
    for (std::size_t cell = 0; cell < left.size(); ++cell)
      widest = std::max(widest, std::abs(left[cell] - right[cell]));
  };
  for (int index = 0; index < static_cast<int>(one.years().size()); ++index) {
    for (const int county : {0, 1}) {
      compare(one.county_cohorts(index, county, Precision::exact).cells(),
              other.county_cohorts(index, county, Precision::exact).cells());
      compare(one.towns(county).exact[index], other.towns(county).exact[index]);
    }
  }
  return widest;
}

/// Tries a property on made-up states, each under every method.
template <typename Property>
bool holds_for_every_method(Property property) {
  return rc::check([&] {
    const Dataset data = any_state();
    for (const Method& method : all_methods()) {
      RC_LOG() << method.id << '\n';
      try {
        property(Baseline(method, data, bundled("national"), {"23", {}, 2049}));
      } catch (const Error& error) {
        // A handful of people can have rates that run away.
        if (error.code() == ErrorCode::too_large) RC_DISCARD(error.what());
        throw;
      }
    }
  });
}

}  // namespace

TEST_CASE("Any method on any state under any scenario keeps the rules") {
  REQUIRE(seeded == 0);
  CHECK(rc::check([] {
    const Dataset data = any_state();
    const Baseline baseline(any_method(), data, bundled("national"), {"23", {}, 2049});
    const Outcome outcome(baseline, any_scenario(5));
    RC_ASSERT(broken_rule(outcome, Precision::exact) == std::string());
    RC_ASSERT(broken_rule(outcome, Precision::whole_people) == std::string());
  }));
}

TEST_CASE("The largest changes that can be written keep the rules, or are refused") {
  int projected = 0;
  int too_large = 0;
  CHECK(rc::check([&] {
    const Dataset data = any_state();
    const Baseline baseline(any_method(), data, bundled("national"), {"23", {}, 2124});
    for (int tries = 0; tries < 5; ++tries) {
      Scenario scenario;
      for (int count = any_between(1, 4); count > 0; --count)
        scenario.changes.push_back(any_allowed_change());
      RC_LOG() << write_scenario(scenario);
      try {
        const Outcome outcome(baseline, read_scenario(write_scenario(scenario)));
        RC_ASSERT(broken_rule(outcome, Precision::exact) == std::string());
        RC_ASSERT(broken_rule(outcome, Precision::whole_people) == std::string());
        ++projected;
      } catch (const Error& error) {
        RC_ASSERT(error.code() == ErrorCode::too_large || error.code() == ErrorCode::bad_scenario);
        too_large += error.code() == ErrorCode::too_large ? 1 : 0;
      }
    }
  }));
  CHECK(projected > 150);
  CHECK(too_large > 0);
}

TEST_CASE("More movers, more births or longer lives never give fewer people") {
  CHECK(rc::check([] {
    const Dataset data = any_state();
    const Baseline baseline(any_method(), data, bundled("national"), {"23", {}, 2049});
    const AreaCode area = *rc::gen::element<AreaCode>("23", "23001");
    const double fewer = any_between(-100, 100);
    const double more = fewer + any_between(1, 100);
    for (const auto& [kind, unit] : {std::pair{ChangeKind::migration, 1.0},
                                     {ChangeKind::fertility, 1.0},
                                     {ChangeKind::life_expectancy, 0.05}}) {
      const Outcome low(baseline, {{{kind, area, fewer * unit}}});
      const Outcome high(baseline, {{{kind, area, more * unit}}});
      for (int index = 0; index < static_cast<int>(low.years().size()); ++index) {
        for (const int county : {0, 1}) {
          RC_ASSERT(high.county_totals(index, Precision::exact)[county] >=
                    low.county_totals(index, Precision::exact)[county] - 1e-6);
        }
      }
    }
  }));
}

TEST_CASE("Shuffling a scenario's changes alters nothing", "[sweep]") {
  CHECK(holds_for_every_method([](const Baseline& baseline) {
    const Scenario scenario = any_scenario(14);
    Scenario shuffled = scenario;
    for (int last = static_cast<int>(shuffled.changes.size()) - 1; last > 0; --last)
      std::swap(shuffled.changes[last], shuffled.changes[any_between(0, last)]);
    RC_LOG() << write_scenario(scenario);
    const Outcome outcome(baseline, scenario);
    RC_ASSERT(widest_difference(outcome, Outcome(baseline, shuffled)) == 0);
    RC_ASSERT(broken_rule(outcome, Precision::exact) == std::string());
  }));
}

TEST_CASE("Setting a rate to the value shown alters nothing", "[sweep]") {
  CHECK(holds_for_every_method([](const Baseline& baseline) {
    const AreaCode area = *rc::gen::element<AreaCode>("23", "23001");
    const std::vector<int> counties = baseline.counties_of(area);
    // A setting keeps its own ages from any wider one, so the other changes here set no rates.
    Scenario others = any_scenario(4);
    std::erase_if(others.changes,
                  [](const Change& change) { return kind_of(change.kind).stage == ChangeStage::set_rates; });
    const Outcome before(baseline, others);
    Scenario set = others;
    for (const RateKind rate : {RateKind::fertility, RateKind::mortality, RateKind::migration}) {
      const Sex sex = rate == RateKind::fertility ? Sex::female : *rc::gen::element(Sex::female, Sex::male);
      const int group = rate == RateKind::fertility ? any_between(2, 9) : any_between(0, 17);
      const AgeRange ages = five_year_ages.range(group);
      const AreaRates::ByAge shown = AreaRates(baseline, counties, before.plan().counties).by_age(0, rate);
      set.changes.push_back(age_rate(area, rate, label_of(ages), sex, shown.per_1000(sex, ages)));
    }
    RC_LOG() << write_scenario(set);
    RC_ASSERT(widest_difference(before, Outcome(baseline, set)) < 1e-5);

    // A rate that is set stays, so it would end a gradual change in fertility.
    std::erase_if(others.changes, [](const Change& change) { return change.kind == ChangeKind::fertility; });
    const int step = any_between(0, baseline.model().step_count - 1);
    const Change children{ChangeKind::fertility_rate,
                          area,
                          AreaRates(baseline, counties).children_per_woman(step),
                          {},
                          baseline.model().year_after(step + 1)};
    RC_ASSERT(widest_difference(Outcome(baseline, others), Outcome(baseline, joined(others, {children}))) <
              1e-5);
  }));
}

TEST_CASE("A period split in two equals the whole", "[sweep]") {
  CHECK(holds_for_every_method([](const Baseline& baseline) {
    const AreaCode area = *rc::gen::element<AreaCode>("23", "23001");
    const double people = any_between(-100, 100) * *rc::gen::element(0.1, 10.0);
    const Origin origin = *rc::gen::element(Origin::outside, Origin::county);
    const int from = any_between(2025, 2040);
    const int to = from + any_between(1, 9);
    const Change whole =
        *rc::gen::element(Change{ChangeKind::no_migration, area, 0, from, to},
                          Change{ChangeKind::migration, area, people, from, to},
                          Change{ChangeKind::migration, "2300100001", people, from, to, "families", origin},
                          Change{ChangeKind::new_homes, "2300100002", people, from, to, "", origin, 2.5});
    Change early = whole;
    Change late = whole;
    early.to = any_between(from, to - 1);
    late.from = *early.to + 1;
    const Scenario others = any_scenario(4);
    RC_LOG() << write_scenario(joined(others, {early, late}));
    RC_ASSERT(widest_difference(Outcome(baseline, joined(others, {whole})),
                                Outcome(baseline, joined(others, {late, early}))) < 1e-5);
  }));
}
