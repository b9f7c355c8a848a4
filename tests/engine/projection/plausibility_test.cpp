#include <catch2/catch.hpp>

#include "popcast/methods/registry.hpp"
#include "popcast/projection/outcome.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

const CohortTable level_county(five_year_ages, 5000);

/// The codes of the doubts about a county, in the order of the checks.
std::string doubts_in(const Notes& notes, const AreaCode& county) {
  std::string codes;
  for (const Note& note : notes.all()) {
    if (note.code.starts_with("implausible_") && note.areas.contains(county))
      codes += note.code.substr(12) + " ";
  }
  return codes;
}

/// A county that has been `past` since 2004, with 2,000 births and deaths a year. It is made to be
/// `future(step)`.
struct Staged {
  explicit Staged(const CohortTable& past = level_county) {
    made.people("23001", "own", 2004, 2024, past);
    for (int year = 2020; year <= 2024; ++year) {
      for (const Measure measure : {Measure::births, Measure::deaths})
        made.total("23001", measure, "own", year, 2000);
    }
  }

  template <typename Future>
  std::string doubts(Future future, double births = 2000, double deaths = 2000,
                     const Scenario& scenario = {}) const {
    const auto base = std::make_shared<BasePeriod>(made.data, made.national, FitRequest{"23"});
    Model model{"23", 2024, five_year_ages, 6};
    PopulationModel population{"", base->history.cohorts("23001", 2024, five_year_ages)};
    CohortTable people = population.launch;
    for (int step = 1; step <= model.step_count; ++step) {
      StepRates rates{share(CohortTable(five_year_ages, 1 - 5 * deaths / people.total()))};
      rates.fertility = {0, 0, 0, 0, 0, 5 * births / people(Sex::female, 5)};
      rates.mothers = Mothers::at_start;
      CohortTable stayers(five_year_ages);
      advance(people, rates, stayers);
      people = future(step);
      rates.migrants = share(people - stayers);
      population.steps.push_back(rates);
    }
    model.counties.push_back({"23001", {population}});
    const Baseline baseline(find_method("hamilton-perry"), base, model);
    return doubts_in(Outcome(baseline, scenario).notes(), "23001");
  }

  MadeUp made;
};

CohortTable with_men_at_60_to_79(double factor) {
  return table_by(five_year_ages, [&](Sex sex, int group) {
    return sex == Sex::male && group >= 12 && group < 16 ? 5000 * factor : 5000;
  });
}

CohortTable stays_level(int /*step*/) {
  return level_county;
}

}  // namespace

TEST_CASE("A county that stays as it is draws no doubt, however odd it is") {
  CHECK(Staged().doubts(stays_level).empty());
  const CohortTable prison = with_men_at_60_to_79(2);
  CHECK(Staged(prison).doubts([&](int) -> const CohortTable& { return prison; }).empty());
}

TEST_CASE("Each kind of nonsense draws its own warning") {
  const Staged county;
  // The limit in a band is 1.05 × exp(0.2 + 3 / 200) = 1.30 men per woman.
  CHECK(county.doubts([](int step) { return with_men_at_60_to_79(1 + 0.28 * step / 6); }).empty());
  CHECK(county.doubts([](int step) { return with_men_at_60_to_79(1 + 0.32 * step / 6); }) == "sex_ratio ");

  const auto with_20_to_24 = [](double factor) {
    return [factor](int) {
      return table_by(five_year_ages, [&](Sex, int group) { return group == 4 ? 5000 * factor : 5000; });
    };
  };
  CHECK(county.doubts(with_20_to_24(0.8)).empty());
  CHECK(county.doubts(with_20_to_24(0.5)) == "cohort ");

  // 2,000 × exp(±(0.2 + 3 / 45)) is about 1,530 to 2,600.
  CHECK(county.doubts(stays_level, 1600, 2500).empty());
  CHECK(county.doubts(stays_level, 1400, 2000) == "births ");
  CHECK(county.doubts(stays_level, 2000, 2700) == "deaths ");

  const auto growing = [](double factor) {
    return [factor](int step) { return level_county * std::pow(factor, step / 6.0); };
  };
  CHECK(county.doubts(growing(1.9)).empty());
  CHECK(county.doubts(growing(2.2)) == "total ");
  CHECK(county.doubts(growing(0.4)) == "total ");
}

TEST_CASE("A boom that is on record explains a doubling") {
  Staged county;
  const auto in_year = [](int year) { return level_county * std::pow(1.025, year - 2024); };
  for (int year = 2004; year <= 2024; ++year) county.made.people("23001", "own", year, year, in_year(year));
  CHECK(county.doubts([&](int step) { return in_year(2024 + 5 * step); }).empty());
}

TEST_CASE("A scenario may ask for a jump, but is told where it leads") {
  const Staged county;
  CHECK(county.doubts(stays_level, 2000, 2000, {{{ChangeKind::fertility, "23", -50}}}).empty());
  CHECK(county.doubts(stays_level, 2000, 2000, {{{ChangeKind::migration, "23", 20000}}}) == "total ");
}

TEST_CASE("Hamilton-Perry's runaway men in Tyrrell County are kept, with a warning") {
  const Baseline baseline(find_method("hamilton-perry"), bundled("north-carolina"), bundled("national"),
                          {"37", {}, 2060});
  const Outcome outcome(baseline, {});
  const std::vector<CohortTable> people = outcome.cohorts_of("37177", Precision::exact);
  CHECK(people.back().total(Sex::male) > 2 * people.front().total(Sex::male));
  CHECK_THAT(doubts_in(outcome.notes(), "37177"), Catch::Contains("sex_ratio"));
  CHECK(doubts_in(outcome.notes(), "37183").empty());
}
