#include "popcast/planning/planning.hpp"

#include <catch2/catch.hpp>

#include "popcast/methods/registry.hpp"
#include "popcast/reports/goal.hpp"
#include "popcast/reports/planning_summary.hpp"
#include "popcast/reports/tables.hpp"
#include "support/files.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

/// The plain state with counts for county 23001: 700 households, 875 homes, 900 workers and 120 people in
/// group quarters. In the state, half of those aged 20 to 64 head a household and three quarters of the
/// older; four fifths of the first work and a tenth of the second.
struct CountedState {
  CountedState() {
    data.series["count"] = {"count", "The census", 2024, 2024};
    for (const auto& [measure, value] : {std::pair{Measure::households, 700},
                                         {Measure::homes, 875},
                                         {Measure::labor_force, 900},
                                         {Measure::group_quarters, 120}})
      give("23001", measure, value, 2024, "count");
    for (const auto& [measure, ages, value] : {std::tuple{Measure::households, AgeRange{15, 19}, 0.0},
                                               {Measure::households, {20, 64}, 0.5 * 3600},
                                               {Measure::households, {65}, 0.75 * 1680},
                                               {Measure::labor_force, {16, 19}, 0},
                                               {Measure::labor_force, {20, 64}, 0.8 * 3600},
                                               {Measure::labor_force, {65}, 0.1 * 1680}})
      data.set("23", {measure, "", "count", 2024}, {Sex::both, ages, value});
  }

  void give(const AreaCode& area, Measure measure, double value, int year = 2024,
            const char* series = "own") {
    data.set(area, {measure, "", series, year}, {Sex::both, {}, value});
  }
  const Outcome& under(const std::string& changes) {
    outcome.reset();
    baseline.emplace(method, data, national, FitRequest{"23", {}, 2034});
    return outcome.emplace(*baseline, read_scenario(R"({"version": 1, "changes": [)" + changes + "]}"));
  }
  Figures of(const AreaCode& area, int year, const std::string& changes = "") {
    return Planning(under(changes)).of(area, year - 2024, Precision::exact);
  }

  Dataset data = plain_data();
  Dataset national;
  Method method{"plain", "", "", single_ages_to_85, fit_plain};
  std::optional<Baseline> baseline;
  std::optional<Outcome> outcome;
};

bool has_code(const Notes& notes, std::string_view code) {
  return std::any_of(notes.all().begin(), notes.all().end(),
                     [&](const Note& note) { return note.code == code; });
}

/// The largest gap between a whole and the sum of its parts, over the printed figures.
double gap_to_parts(Planning& planning, const AreaCode& whole, const std::vector<AreaCode>& parts, int index,
                    Precision precision) {
  const Figures total = planning.of(whole, index, precision);
  const Figures sum = planning.of(parts, index, precision);
  double widest = 0;
  for (std::size_t figure = 0; figure < figure_names.size(); ++figure)
    widest = std::max(widest, if_known(std::abs(total.values[figure] - sum.values[figure])).value_or(1e9));
  for (const AreaCode& part : parts) {
    const Figures own = planning.of(part, index, precision);
    widest = std::max({widest, own[Figure::households] - own[Figure::homes],
                       std::abs(own[Figure::aged_5_to_10] + own[Figure::aged_11_to_13] +
                                own[Figure::aged_14_to_17] - own[Figure::school_age])});
  }
  return widest;
}

}  // namespace

TEST_CASE("A county's households, homes and workers, by hand") {
  CountedState made;
  const Figures launch = made.of("23001", 2024);
  CHECK(launch[Figure::households] == Approx(700));
  CHECK(launch[Figure::homes] == Approx(875));
  CHECK(launch[Figure::labor_force] == Approx(900));
  CHECK(launch[Figure::school_age] == Approx(13 * 20));
  CHECK(launch[Figure::aged_11_to_13] == Approx(3 * 20));
  CHECK(launch[Figure::aged_85_plus] == Approx(20));

  // In a year 10 are born, 20 of the oldest 40 die and 2 men of 40 come: 1,712 people, 902 of them 20 to 64
  // and 420 older. Householders at the state's rates go from 450 + 315 = 765 to 766, and workers from 762 to
  // 763.6.
  const Figures next = made.of("23001", 2025);
  const double households =
      700 * (1712.0 - 120) / (1720 - 120) * std::pow(766.0 / 1712 / (765.0 / 1720), 0.4);
  CHECK(next[Figure::in_households] == Approx(1592));
  CHECK(next[Figure::households] == Approx(households));
  CHECK(next[Figure::homes] == Approx(households / 0.8));
  CHECK(next[Figure::labor_force] == Approx(900 * 763.6 / 762));
  CHECK(next[Figure::aged_65_plus] == Approx(420));
}

TEST_CASE("What cannot be made is empty, and says what it needs") {
  CountedState made;
  Notes notes;
  const Table table = make_table(made.under(""), {"planning"}, notes);
  CHECK(join(std::span(table.columns).first(8), ",") ==
        "area,name,year,households,homes,school_age,labor_force,aged_65_plus");
  for (const auto& row : table.rows) {
    CHECK(std::holds_alternative<double>(row[3]) == (std::get<std::string>(row[0]) == "23001"));
    CHECK(std::holds_alternative<double>(row[5]));
  }
  CHECK(mentions(notes, NoteKind::warning, "as the measure \"households\""));
  CHECK(mentions(notes, NoteKind::stand_in, "the count of 2024"));
}

TEST_CASE("A user's counts replace ours, or say why not") {
  CountedState made;
  made.give("23001", Measure::households, 750);
  made.give("2300100001", Measure::households, 300);
  made.give("2300100001", Measure::homes, 400);
  made.give("23001", Measure::labor_force, 800, 2022);
  CHECK(made.of("23001", 2024)[Figure::households] == Approx(750));
  CHECK(made.of("23001", 2024)[Figure::homes] == Approx(875));
  CHECK(made.of("23001", 2024)[Figure::labor_force] == Approx(800));
  CHECK(made.of("2300100001", 2024)[Figure::households] == Approx(300));
  CHECK(made.of("2300100001", 2024)[Figure::homes] == Approx(400));
  CHECK(made.of("2300100002", 2024)[Figure::households] == Approx(225));
  CHECK(has_code(made.under("").notes(), "input_for_planning"));
  CHECK_FALSE(mentions(made.under("").notes(Results::planning), NoteKind::warning, "households"));

  made.give("23", Measure::homes, 4000);
  made.give("23001", Measure::homes, 500, 2010);
  const Notes notes = made.under("").notes(Results::planning);
  CHECK(mentions(notes, NoteKind::warning, "A state is the sum of its counties"));
  CHECK(mentions(notes, NoteKind::warning, "older than ours"));
  made.give("2300100001", Measure::households, 900);
  CHECK(has_code(Planning(made.under("")).notes("2300100001"), "input_disagrees"));
}

TEST_CASE("Household size, vacancy and participation are met as set, the smaller area's first") {
  CountedState made;
  const std::string size =
      R"({"kind": "household_size", "area": "23001", "people_per_household": 2, "by": 2030})";
  const std::string of_town =
      R"({"kind": "household_size", "area": "2300100002", "people_per_household": 3, "by": 2030})";
  const std::string others =
      R"(, {"kind": "vacancy", "area": "23001", "percent": 50}, {"kind": "participation", "area": "23001", "percent": 40})";
  for (const std::string& changes : {size + "," + of_town + others, of_town + "," + size + others}) {
    const Figures county = made.of("23001", 2030, changes);
    const Figures town = made.of("2300100002", 2030, changes);
    CHECK(county[Figure::in_households] / county[Figure::households] == Approx(2));
    CHECK(town[Figure::in_households] / town[Figure::households] == Approx(3));
    CHECK(county[Figure::homes] == Approx(2 * county[Figure::households]));
    const Figures first = made.of("23001", 2025, changes);
    CHECK(first[Figure::labor_force] == Approx(0.4 * first[Figure::aged_16_plus]));
    CHECK(made.of("23001", 2024, changes)[Figure::households] == Approx(700));
  }
  CHECK(has_code(made.under(size).notes(), "change_for_planning"));
  CHECK(has_code(Planning(made.under(R"({"kind": "vacancy", "area": "23003", "percent": 5})")).notes("23003"),
                 "setting_not_met"));
}

TEST_CASE("Added students need no homes, and only homes beyond the usual pace bring people") {
  CountedState made;
  const std::string students = R"({"kind": "college", "area": "2300100002", "year": 2025, "people": 300})";
  CHECK(made.of("23001", 2030, students)[Figure::households] ==
        Approx(made.of("23001", 2030)[Figure::households]));
  const auto homes = [](int usual) {
    return concat(
        R"({"kind": "new_homes", "area": "2300100002", "from": 2025, "to": 2025, "homes_per_year": 30,)",
        R"("people_per_home": 2.5, "usual_per_year": )", usual, "}");
  };
  CHECK(PlainState().gain(homes(10), "2300100002", 2025) == Approx(50));
  CHECK(PlainState().gain(homes(40), "2300100002", 2025) == 0);
  CHECK(has_code(made.under(homes(40)).notes(), "homes_within_usual"));
}

TEST_CASE("Enrolment follows the children, and permits are the mean of ten years") {
  CountedState made;
  for (const auto& [year, homes] : {std::pair{2014, 500}, {2015, 10}, {2020, 20}, {2024, 60}})
    made.give("23001", Measure::permits, homes, year, "count");
  made.give("23001", Measure::permits, 50, 2020);
  const Outcome& outcome = made.under("");
  const Region county(outcome.baseline(), {"23001"});
  const PlanningSummary summary = summarise_planning(outcome, outcome, county, {{"5-10", 90}});
  // By 2030 the first of the smaller cohorts, of 10 births, is aged 5: 110 children for today's 120.
  CHECK(summary.years[6].enrolment.at("5-10") == Approx(90.0 * 110 / 120).margin(0.5));
  CHECK(summary.permits.value().per_year == Approx(40));
  CHECK(summary.homes_per_year * 10 == Approx(summary.years.back().figures[Figure::homes] - 875));
  CHECK_THROWS_WITH(summarise_planning(outcome, outcome, county, {{"4-9", 90}}),
                    Catch::Contains("5-17, 5-10"));
}

TEST_CASE("A goal can be a number of workers") {
  CountedState made;
  const Baseline& baseline = made.under("").baseline();
  // A mover of 30 adds 0.8 * 900 / 762 workers to the 901.9 of 2025, so 950 takes 51.
  const Goal goal = seek_goal(baseline, {}, {"23001", 2025, {}, 950, "30-34", {}, "labor_force"});
  CHECK(goal.extra_people_per_year == 51);
  CHECK_THROWS_WITH(seek_goal(baseline, {}, {"23003", 2025, {}, {}, "", {}, "homes"}),
                    Catch::Contains("cannot be worked out"));
}

TEST_CASE("On the bundled states, planning figures add up under every method and a scenario") {
  const auto [name, id] =
      GENERATE(std::pair("maine", ""), std::pair("michigan", "hamilton-perry"),
               std::pair("minnesota", "recommended"), std::pair("north-carolina", "maine-2010"));
  const AreaCode state = bundled(name).states().front();
  for (const Method& method : all_methods()) {
    if (*id != 0 && method.id != id) continue;
    const Baseline baseline(method, bundled(name), bundled("national"), {state, {}, 2034});
    const AreaCode& town = baseline.towns(1).shares[1].town.code;
    const Outcome outcome(baseline, {{{ChangeKind::new_homes, town, 30, 2026, 2028, "", Origin::outside, 2.5},
                                      {ChangeKind::household_size, town, 2},
                                      {ChangeKind::participation, state, 55}}});
    Planning planning(outcome);
    std::vector<AreaCode> counties;
    for (const CountyModel& county : baseline.model().counties) counties.push_back(county.area);
    for (const auto& [precision, margin] :
         {std::pair{Precision::exact, 1e-5}, {Precision::whole_people, 0}}) {
      const int last = baseline.model().step_count;
      CHECK(gap_to_parts(planning, state, counties, last, precision) <= margin);
      for (int county = 0; county < std::ssize(counties); county += county < 2 ? 1 : 7) {
        INFO(method.id << " in " << counties[county]);
        std::vector<AreaCode> towns;
        for (const TownShare& share : baseline.towns(county).shares) towns.push_back(share.town.code);
        if (!towns.empty()) CHECK(gap_to_parts(planning, counties[county], towns, last, precision) <= margin);
      }
    }
  }
}

TEST_CASE("A launch in the year of a count gives that count") {
  const auto at_launch = [](const AreaCode& area, int launch, Figure figure) {
    const Baseline baseline(find_method("hamilton-perry"), bundled("maine"), bundled("national"),
                            {"23", launch, launch + 5});
    const Outcome outcome(baseline, {});
    return Planning(outcome).of(area, 0, Precision::whole_people)[figure];
  };
  // The censuses' counts for Maine, and for Gorham.
  CHECK(at_launch("23", 2020, Figure::households) == 582'437);
  CHECK(at_launch("23", 2020, Figure::homes) == 739'072);
  CHECK(at_launch("2300528240", 2010, Figure::households) == 5'719);
  CHECK(at_launch("2300528240", 2010, Figure::homes) == 5'972);
}
