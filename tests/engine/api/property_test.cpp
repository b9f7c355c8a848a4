#include <rapidcheck.h>

#include <catch2/catch.hpp>

#include "popcast/io/saved/change_fields.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/methods/registry.hpp"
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

Change any_change() {
  const AreaCode area = *rc::gen::element<AreaCode>("23", "23001", "23003");
  const AreaCode town = *rc::gen::element<AreaCode>("2300100001", "2300100002");
  const int year = any_between(2025, 2045);
  const double people = any_between(-100, 100) * *rc::gen::element(0.1, 1.0, 300.0);
  const std::string ages = *rc::gen::element<std::string>("", "families", "retirees", "18-24", "85+");
  const Origin origin = *rc::gen::element(Origin::outside, Origin::county);
  const std::vector<Change> changes{
      {ChangeKind::fertility, area, static_cast<double>(any_between(-100, 100)), {}, year},
      {ChangeKind::life_expectancy, area, static_cast<double>(any_between(-10, 10)), {}, year},
      {ChangeKind::migration, area, people, year, year + 7, ages},
      {ChangeKind::event, area, people, year, year, ages},
      {ChangeKind::no_migration, area, 0, year, year + 6},
      {ChangeKind::past_migration, area, 0, 2015, 2020},
      {ChangeKind::college, area, people, year, year},
      {ChangeKind::age_rate,
       area,
       static_cast<double>(any_between(-900, 200)),
       {},
       {},
       "20-24",
       Origin::outside,
       0,
       RateKind::migration},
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
  const bool of_town = form.kind == ChangeKind::town_count || form.kind == ChangeKind::new_homes;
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

}  // namespace

TEST_CASE("Any method on any state under any scenario keeps the rules") {
  REQUIRE(seeded == 0);
  CHECK(rc::check([] {
    const Dataset data = any_state();
    const Baseline baseline(any_method(), data, bundled("national"), {"23", {}, 2049});
    Scenario scenario;
    for (int count = any_between(0, 5); count > 0; --count) scenario.changes.push_back(any_change());
    const Outcome outcome(baseline, scenario);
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
