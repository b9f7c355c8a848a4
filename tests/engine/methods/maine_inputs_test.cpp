#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "maine_2021_county.hpp"
#include "popcast/dataset/vital/births_by_sex.hpp"
#include "popcast/io/import.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

namespace popcast::testing::maine_inputs {
namespace {

/// The first of two made-up counties in 2044, with another file laid over them.
double people_in_2044(const std::string& case_name, std::optional<int> launch = {}) {
  std::vector<InputFile> files;
  for (const std::string& name : {std::string("two-counties"), case_name}) {
    if (!name.empty()) files.push_back({name + ".csv", file_text("tests/cases/inputs/" + name + ".csv")});
  }
  const Model model =
      fit(find_method("maine-2021"), import_files({}, files).data, bundled("national"), {"23", launch, 2044});
  return run(model.counties.at(0).populations.at(0)).cohorts.back().total();
}

bool has_code(const Model& model, std::string_view code, const AreaCode& area) {
  return std::any_of(model.notes.all().begin(), model.notes.all().end(),
                     [&](const Note& note) { return note.code == code && note.areas.contains(area); });
}

PopulationPath path_of(const Model& model, const AreaCode& area) {
  const auto county = std::find_if(model.counties.begin(), model.counties.end(),
                                   [&](const CountyModel& one) { return one.area == area; });
  return run(county->populations.at(0));
}

}  // namespace

TEST_CASE("maine-2021: a user's old net migration leaves the last five years alone") {
  CHECK(people_in_2044("") == Approx(37388).margin(1));
  CHECK(people_in_2044("old-net-migration") == people_in_2044(""));
}

TEST_CASE("maine-2021: a user's nation is used whole, or not at all") {
  CHECK(people_in_2044("nation") == Approx(40849).margin(1));
  CHECK(people_in_2044("nation-with-estimate") == people_in_2044("nation"));
  CHECK(people_in_2044("nation", 2024) == people_in_2044(""));
}

TEST_CASE("maine-2021: students are a share of the user's estimate of the nation") {
  using namespace college_town;
  Dataset data = people_births_and_deaths();
  add_college(data);
  data.add_area(*area_from_fips(nation_code));
  data.series["office"] = {"office", "Made up", 2017};
  const auto give = [&](Measure measure, const std::string& series, int year, double each) {
    for (int group = 0; group < 18; ++group) {
      for (const Sex sex : sexes)
        data.set(nation_code, {measure, "", series, year}, {sex, five_year_ages.range(group), each});
    }
  };
  const auto women_at_college = [&] {
    return (*fitted(data).counties.at(0).populations.at(0).held.at(1))(Sex::female, 3);
  };
  give(Measure::population, "own", 2018, 8e4);
  CHECK(women_at_college() == Approx(150 * 98e3 / 8e4));
  CHECK(has_note(fitted(data), NoteKind::warning, "below the national projection's"));

  give(Measure::projection, "office", 2023, 8.8e4);
  CHECK(women_at_college() == Approx(165));
}

TEST_CASE("maine-2021: a county departs from the state's ages of movers as its own people have") {
  const AreaCode barracks = "23001";
  const AreaCode plain = "23003";
  MadeUp made;
  made.national = college_town::nation();
  CohortTable people(five_year_ages, 200e3);
  made.people(plain, "own", 2008, 2018, people);
  people(Sex::male, 4) = 900e3;
  made.people(barracks, "own", 2008, 2018, people);
  for (const AreaCode& area : {barracks, plain}) made.total(area, Measure::college, "own", 2018, 0);
  // A nation that never changes leaves the record as the only difference between the two.
  auto& nation = made.national.records.at(nation_code);
  for (auto& [key, cells] : nation) {
    for (Cell& cell : cells) cell.value = 1e7;
  }

  const Model model = fit(find_method("maine-2021"), made.data, made.national, {"23", 2018, 2023});
  const auto against_plain = [&](Sex sex, int group) {
    return path_of(model, barracks).cohorts[1](sex, group) / path_of(model, plain).cohorts[1](sex, group);
  };
  CHECK(against_plain(Sex::male, 4) / against_plain(Sex::female, 8) == Approx(4.5).epsilon(0.02));
  CHECK(against_plain(Sex::male, 5) / against_plain(Sex::female, 8) == Approx(1).epsilon(0.02));
}

TEST_CASE("maine-2021 keeps real counties near their record, or says why not") {
  const Model maine =
      fit(find_method("maine-2021"), bundled("maine"), bundled("national"), {"23", 2018, 2023});
  const CohortTable lincoln = path_of(maine, "23015").cohorts[1];
  // The Census Bureau's estimate for 2023.
  CHECK(100 * lincoln(Sex::male, 4) / lincoln(Sex::female, 4) == Approx(114).epsilon(0.15));

  const Model carolina =
      fit(find_method("maine-2021"), bundled("north-carolina"), bundled("national"), {"37", 2024, 2029});
  const PopulationPath onslow = path_of(carolina, "37133");
  for (const AgeRange ages : {AgeRange{20, 24}, AgeRange{25, 29}}) {
    CHECK(onslow.cohorts[1].total(Sex::male, ages) ==
          Approx(onslow.cohorts[0].total(Sex::male, ages)).epsilon(0.2));
  }
  CHECK(has_code(carolina, "students_have_no_births", "37189"));
  CHECK_FALSE(has_code(carolina, "students_have_no_births", "37133"));
}

TEST_CASE("the share of girls comes from births by the child's sex") {
  CHECK(female_share_of({{Sex::female, {}, 45}, {Sex::male, {}, 55}}) == 0.45);
  CHECK(female_share_of({{Sex::female, {}, 45}, {Sex::both, {}, 100}}) == 0.45);
  CHECK(female_share_of({{Sex::male, {}, 55}, {Sex::both, {}, 100}}) == 0.45);
  CHECK(female_share_of({{Sex::female, {20, 24}, 10},
                         {Sex::female, {25, 29}, 35},
                         {Sex::male, {20, 24}, 30},
                         {Sex::male, {25, 29}, 25}}) == 0.45);
  CHECK_FALSE(female_share_of({{Sex::both, {}, 100}}));
  CHECK_FALSE(female_share_of({{Sex::female, {}, 100}}));
  CHECK_FALSE(female_share_of({{Sex::female, {}, 100}, {Sex::both, {}, 100}}));
}

TEST_CASE("maine-2010 splits births as they are given, else as the young children are") {
  const AreaCode area = "23001";
  MadeUp made;
  CohortTable people(five_year_ages, 1000);
  people(Sex::male, 0) = 1500;
  made.people(area, "own", 2003, 2008, people);
  const auto give = [&](int year, double girls) {
    made.put(area, Measure::births, "own", year, {Sex::female, {}, girls});
    made.put(area, Measure::births, "own", year, {Sex::male, {}, 400 - girls});
  };
  const auto model = [&] {
    return fit(find_method("maine-2010"), made.data, made.national, {"23", {}, 2013});
  };
  const auto newborn = [&] { return model().counties.at(0).populations.at(0).steps.at(0).newborn; };
  CHECK(newborn().female_share == Approx(0.4));
  CHECK(has_code(model(), "unusual_sex_ratio_at_birth", area));

  give(2008, 200);
  CHECK(newborn().female_share == Approx((4 * 0.4 + 0.5) / 5));

  for (int year = 2003; year < 2008; ++year) give(year, 180);
  CHECK(newborn().female_share == Approx((4 * 0.45 + 0.5) / 5));
  CHECK_FALSE(has_code(model(), "unusual_sex_ratio_at_birth", area));
  CHECK_FALSE(has_code(model(), "births_by_sex", area));
  CHECK_FALSE(has_code(model(), "births_by_sex_unused", area));
  CHECK(has_code(fit(find_method("maine-2021"), made.data, bundled("national"), {"23", {}, 2013}),
                 "births_by_sex_unused", area));

  // Migration is what the births of 2003's split leave unexplained: half the girls, twice the ratio.
  const double children_per_birth = newborn().migration_rate[0] + newborn().survival[0];
  give(2003, 90);
  CHECK(newborn().migration_rate[0] + newborn().survival[0] == Approx(2 * children_per_birth));
}

}  // namespace popcast::testing::maine_inputs
