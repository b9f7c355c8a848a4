#include "popcast/towns/shares.hpp"

#include <catch2/catch.hpp>

#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;

namespace {

struct TownCase : testing::MadeUp {
  Notes notes;

  void counts(const AreaCode& area, const std::string& id, int first, const std::vector<double>& people) {
    for (const double count : people) total(area, Measure::population, id, first++, count);
  }
  std::vector<TownShare> fit(const TownRequest& request, std::optional<int> known_until = {}) {
    return fit_town_shares(Evidence(data, national, known_until), request, notes);
  }
};

const TownShare& town_coded(const std::vector<TownShare>& towns, const AreaCode& code) {
  const auto found =
      std::find_if(towns.begin(), towns.end(), [&](const TownShare& town) { return town.town.code == code; });
  REQUIRE(found != towns.end());
  return *found;
}

}  // namespace

TEST_CASE("With the paper's county totals, the straight line gives its Table 4") {
  struct City {
    const char* code;
    double county_2023, county_2028, city_2023, city_2028;
  };
  const City city = GENERATE(
      City{"2300560545", 294659, 295597, 64712, 62850}, City{"2300138740", 108473, 109074, 35689, 35346},
      City{"2301902795", 151509, 151275, 31900, 31740}, City{"2300571990", 294659, 295597, 25165, 24756},
      City{"2300102060", 108473, 109074, 23654, 24048});
  Notes notes;
  const Evidence known(testing::bundled("maine"), testing::bundled("national"), 2018);
  const auto towns = fit_town_shares(known, {AreaCode(city.code, 5), 2018, 0, 2028}, notes);
  CHECK(town_coded(towns, city.code).share.at(2023) * city.county_2023 ==
        Approx(city.city_2023).margin(1).epsilon(0));
  CHECK(town_coded(towns, city.code).share.at(2028) * city.county_2028 ==
        Approx(city.city_2028).margin(1).epsilon(0));
}

TEST_CASE(
    "From 2024, Maine's towns rest on five years of Vintage 2025 and its reservations have their own rows") {
  const std::optional<int> cut_off = GENERATE(std::optional<int>{}, std::optional(2024));
  Notes notes;
  const auto towns =
      fit_town_shares(Evidence(testing::bundled("maine"), testing::bundled("national"), cut_off),
                      {"23003", 2024, 0, 2040}, notes);
  CHECK(towns.front().first_fitted_year == 2020);
  const auto has_kind = [&](const char* county, std::string_view kind) {
    const auto others =
        fit_town_shares(Evidence(testing::bundled("maine"), testing::bundled("national"), cut_off),
                        {county, 2024, 0, 2040}, notes);
    return std::any_of(others.begin(), others.end(), [&](const TownShare& town) {
      return kind_of(town.town) == kind && town.share.at(2040) > 0;
    });
  };
  CHECK(has_kind("23003", "unorganized territory"));
  CHECK(has_kind("23029", "reservation"));
  CHECK_FALSE(testing::mentions(notes, NoteKind::warning, "fewer than five"));
}

TEST_CASE("The fitted line is projected, floored at zero and rescaled") {
  TownCase made;
  made.counts("23001", "own", 2014, {1000, 1000, 1000, 1000, 1000});
  // Mean share 0.062 in 2016, slope (-2 * 0.1 - 0.08 + 0.04 + 2 * 0.03) / 10 = -0.018.
  made.counts("2300100001", "own", 2014, {100, 80, 60, 40, 30});
  made.counts("2300100002", "own", 2014, {900, 920, 940, 960, 970});
  const auto towns = made.fit({"23001", 2018, 0, 2020});
  REQUIRE(towns.size() == 2);
  CHECK(towns[0].share.at(2018) == Approx(0.03));
  CHECK(towns[0].share.at(2019) == Approx(0.008));
  CHECK(towns[0].trend.at(2020) == Approx(-0.01));
  CHECK(towns[0].share.at(2020) == 0);
  CHECK(towns[1].share.at(2020) == Approx(1));
  CHECK(testing::mentions(made.notes, NoteKind::warning, "below zero"));
}

TEST_CASE("The damped trend of two towns, by hand") {
  TownCase made;
  made.counts("23001", "own", 2010, {5000});
  made.counts("23001", "own", 2020, {5000});
  made.counts("2300100001", "own", 2010, {250});
  made.counts("2300100001", "own", 2020, {500});
  made.counts("2300100002", "own", 2010, {4750});
  made.counts("2300100002", "own", 2020, {4500});
  // Typical log size: 0.1 ln 550 + 0.9 ln 4550 = 8.211586.
  // First town:  0.4 * 0.5 * ln(550 / 300) / 10 + 0.001 * (6.309918 - 8.211586) = 0.0102210.
  // Second town: 0.4 * 0.9 * ln(4550 / 4800) / 10 + 0.001 * (8.422883 - 8.211586) = -0.0017143.
  const auto towns = made.fit({"23001", 2020, 0, 2022, TownTrend::damped, {0.4, 0.001}});
  const double first = 0.1 * std::exp(1.97 * 0.0102210);
  CHECK(towns[0].trend.at(2022) == Approx(first).epsilon(1e-6));
  // The second town loses more than the first gains, so its loss is cut down to that gain.
  CHECK(towns[0].share.at(2022) == Approx(first).epsilon(1e-6));
  CHECK(towns[1].share.at(2022) == Approx(1 - first).epsilon(1e-6));
}

TEST_CASE("No bundled town's default share goes against a steady record") {
  const auto [name, launch] = GENERATE(std::pair("maine", 2025), std::pair("minnesota", 2024));
  const Evidence evidence(testing::bundled(name), testing::bundled("national"));
  Notes notes;
  int steady = 0;
  for (const AreaCode& county : evidence.children(testing::bundled(name).states().front())) {
    // A size weight far above the tuned one, which would lift every large town.
    for (const TownShare& town :
         fit_town_shares(evidence, {county, launch, 0, 2045, TownTrend::damped, {0.2, 0.01}}, notes)) {
      if (town.first_trend_year > 2000 || !town.population.contains(2000) || !town.population.contains(2010))
        continue;
      const auto share = [&](int year) { return town.population.at(year) / town.county_population.at(year); };
      const double past = share(launch) - share(2010);
      if (past * (share(2010) - share(2000)) <= 0) continue;
      ++steady;
      INFO(town.town.name);
      CHECK(past * (town.share.at(2045) - town.share.at(launch)) >= -1e-12);
    }
  }
  CHECK(steady > 200);
}

TEST_CASE("A survey sets a town's level, is labelled, and makes no trend") {
  TownCase made;
  made.series("census", 2010, 2010);
  made.series("survey", 2023, 2020, 5);
  made.counts("23001", "census", 2010, {1000});
  made.counts("2300100001", "census", 2010, {300});
  made.counts("2300100002", "census", 2010, {700});
  made.counts("23001", "survey", 2023, {1000});
  made.counts("2300100001", "survey", 2023, {400});
  made.counts("2300100002", "survey", 2023, {600});
  const TownTrend trend = GENERATE(TownTrend::straight_line, TownTrend::damped);
  const auto towns = made.fit({"23001", 2023, 0, 2040, trend, {0.4, 0.001}});
  CHECK(towns[0].share.at(2040) == Approx(0.4));
  CHECK(testing::mentions(made.notes, NoteKind::stand_in, "survey's mean for 2019 to 2023"));
}

TEST_CASE("Places that the newest estimates leave out keep their parts of what is left over") {
  TownCase made;
  made.series("old", 2020, 2020);
  made.series("new", 2022, 2020);
  made.counts("23001", "old", 2020, {1000});
  made.counts("2300100001", "old", 2020, {800});
  made.counts("2300100002", "old", 2020, {150});
  made.counts("2300100003", "old", 2020, {50});
  made.counts("23001", "new", 2020, {1000, 1000, 1000});
  made.counts("2300100001", "new", 2020, {800, 780, 760});
  const auto towns = made.fit({"23001", 2022, 0, 2023});
  REQUIRE(towns.size() == 3);
  // Three quarters and one quarter of the 240 who are left.
  CHECK(towns[1].share.at(2022) == Approx(0.18));
  CHECK(towns[2].share.at(2022) == Approx(0.06));
  CHECK(testing::mentions(made.notes, NoteKind::stand_in, "as last known in 2020"));
  CHECK(testing::mentions(made.notes, NoteKind::remark, "fewer than 250 people"));
}

TEST_CASE("A census correction is spread back, not read as a town's growth") {
  TownCase made;
  made.series("old", 2020, 2010);
  made.series("new", 2021, 2020);
  made.counts("23001", "old", 2017, {1000, 1000, 1000, 1000});
  made.counts("2300100001", "old", 2017, {100, 100, 100, 100});
  made.counts("23001", "new", 2020, {2000, 2000});
  made.counts("2300100001", "new", 2020, {300, 300});
  // Shares of 0.135, 0.14 and 0.145 lead up to the census's 0.15: a mean of 0.144 and a slope of 0.004.
  const auto towns = made.fit({"23001", 2021, 0, 2022});
  CHECK(towns[0].trend.at(2022) == Approx(0.156));
  CHECK(towns[1].town.code == "2300199999");
  CHECK(towns[1].share.at(2022) == Approx(0.844));
}

TEST_CASE("Towns that come or go, and short records") {
  TownCase made;
  made.counts("2300100001", "own", 2016, {600, 600, 500});
  made.counts("2300100002", "own", 2016, {400, 400});
  made.counts("2300100003", "own", 2018, {500});
  made.counts("23001", "own", 2016, {1000, 1000, 1000});
  const TownTrend trend = GENERATE(TownTrend::straight_line, TownTrend::damped);
  const auto towns = made.fit({"23001", 2018, 0, 2030, trend});
  REQUIRE(towns.size() == 2);
  CHECK(towns[1].town.code == "2300100003");
  CHECK(towns[1].share.at(2018) == Approx(0.5));
  CHECK(towns[0].share.at(2030) + towns[1].share.at(2030) == Approx(1));
  CHECK(testing::mentions(made.notes, NoteKind::warning, "only one recent year") ==
        (trend == TownTrend::straight_line));
  CHECK(made.fit({"23001", 2015, 0, 2030, trend}).empty());
  CHECK(made.fit({"23001", 2022, 0, 2030, trend}).size() == 2);
  CHECK(testing::mentions(made.notes, NoteKind::stand_in, "end in 2018"));
}

TEST_CASE("A user's count of one town leaves the official figures of the others in place") {
  TownCase made;
  made.series("official", 2024, 2020);
  made.counts("23001", "official", 2023, {1000, 1000});
  made.counts("2300100001", "official", 2023, {300, 300});
  made.counts("2300100002", "official", 2023, {500, 500});
  made.counts("2300100001", "own", 2024, {350});
  const auto towns = made.fit({"23001", 2024, 0, 2025});
  REQUIRE(towns.size() == 3);
  CHECK(towns[0].share.at(2024) == Approx(0.35));
  CHECK(towns[1].share.at(2024) == Approx(0.5));
  CHECK(towns[2].share.at(2024) == Approx(0.15));
}

TEST_CASE("Shares already observed after the launch are used as they are") {
  TownCase made;
  made.counts("23001", "own", 2023, {1000, 1000, 1000});
  made.counts("2300100001", "own", 2023, {300, 300, 400});
  const auto towns = made.fit({"23001", 2024, 2025, 2026, TownTrend::damped, {0, 0}});
  CHECK(towns[0].share.at(2024) == Approx(0.3));
  CHECK(towns[0].share.at(2025) == Approx(0.4));
  CHECK(towns[0].share.at(2026) == Approx(0.4));
}
