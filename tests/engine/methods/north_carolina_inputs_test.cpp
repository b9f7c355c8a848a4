#include "../io/importing.hpp"
#include "popcast/methods/north_carolina_2024/migration_ages.hpp"
#include "two_counties.hpp"

namespace popcast::two_counties {
namespace {

/// The data with these rows of `area,year,measure,sex,age,value,group` imported over them.
Dataset with_rows(const std::string& rows, const Dataset& data = data_of("37")) {
  return import_files(data, {testing::table_with(rows, ",group")}).data;
}

Model office_model(const Dataset& data) {
  return fit(find_method("north-carolina-2024"), data, {}, {"37", {}, 2030});
}

double total_in(const Model& model, int county, int year) {
  return path_of({&model.counties[county], 1}).cohorts[year - 2019].total();
}

// The first county has 63,993.6 people in 2019, and gains 1,151.4 a year. The second has 30,784.8, and
// loses 181.8.
constexpr double first_gain = 1151.4;

TEST_CASE("North Carolina: an office's forecast is met, joined by lines, and carried on") {
  const Model model = office_model(with_rows(
      "37001,2021,projection,,,66000,household_forecast\n37001,2025,projection,,,70000,household_forecast\n"
      "37003,2039,projection,,,32784.8,total_forecast\n"
      "37001,2019,group_quarters,,,500,\n37003,2019,group_quarters,,,700,\n"));
  CHECK(total_in(model, 0, 2021) == exactly(66500));
  CHECK(total_in(model, 0, 2022) == exactly(67500));
  CHECK(total_in(model, 0, 2027) == exactly(70500 + 2 * first_gain));
  CHECK(total_in(model, 1, 2029) == exactly(31784.8));
  CHECK(has_note(model, NoteKind::warning, "Your forecast ends in 2025"));
  CHECK(!has_note(model, NoteKind::warning, "more than a tenth"));
  CHECK(has_note(office_model(with_rows("37001,2030,projection,,,70,household_forecast\n")),
                 NoteKind::warning, "more than a tenth"));
}

TEST_CASE("North Carolina: an office's forecasts of races are scaled to the total") {
  const Model model =
      office_model(with_rows("37001,2030,projection,,,80000,total_forecast\n"
                             "37001,2030,projection,female,,27000,white_forecast\n"
                             "37001,2030,projection,male,,26000,white_forecast\n"
                             "37001,2030,projection,female,,12000,black_forecast\n"
                             "37001,2030,projection,male,,10000,black_forecast\n",
                             data_of("37", {{"white", {1, 0}}, {"black", {0, 1}}})));
  CHECK(run(model.counties[0].populations[1]).cohorts.back().total(Sex::male) == exactly(10000 * 80.0 / 75));
}

TEST_CASE("North Carolina: a county's model wins over its state's") {
  const Model model =
      office_model(with_rows("37,2019,forecast_model,,,0.5,damped\n37003,2018,forecast_model,,,0.7,damped\n"
                             "37003,2019,forecast_model,,,1,drift\n"));
  const auto gain_to = [&](int year) { return total_in(model, 0, year) - total_in(model, 0, year - 1); };
  CHECK(gain_to(2022) == exactly(gain_to(2021) / 2));
  CHECK(gain_to(2020) > 0);
  CHECK(total_in(model, 1, 2029) == exactly(30784.8 - 1818));
  CHECK(has_note(model, NoteKind::remark, "damped by 0.5"));
}

TEST_CASE("North Carolina: each county has its own window") {
  Dataset data = data_of("37");
  put(data, "37001", Measure::population, "", 2009, {Sex::both, {}, 43993.6});
  put(data, "37003", Measure::population, "", 2009, {Sex::both, {}, 20784.8});
  const Model model =
      office_model(with_rows("37,2019,forecast_model,,,1,drift\n37,2019,method_setting,,,3,history_years\n"
                             "37003,2019,method_setting,,,11,history_years\n",
                             data));
  CHECK(total_in(model, 0, 2020) == exactly(63993.6 + first_gain));
  CHECK(total_in(model, 1, 2020) == exactly(30784.8 + 1000));
}

TEST_CASE("North Carolina: an office's life table gives the ages of deaths, and the county their level") {
  const InputFile table{"table.csv", testing::file_text("tests/cases/inputs/state-life-table.csv")};
  const Dataset data = import_files(data_of("37"), {table}).data;
  const Cells& rates = data.records.at("37").at({Measure::death_rate, "", "own", 2019});
  const auto rate = [&](Sex sex, int age) { return *count_of(rates, sex, single_ages_to_100.range(age)); };
  // A cohort spends half of the year at each of two ages.
  const double at_60 = (rate(Sex::female, 60) + rate(Sex::female, 61)) / 2;
  const auto force_at_60 = [](const Model& model, int county) {
    return -std::log((*model.counties[county].populations[0].steps[0].survival)(Sex::female, 60));
  };

  double counted = 0;
  double expected = 0;
  for (int year = 2015; year <= 2019; ++year) {
    for (const Sex sex : sexes) {
      for (int age = 0; age <= 100; ++age) {
        const double everyone = people(0, 0, sex, age, year) + people(0, 1, sex, age, year);
        counted += everyone * death_rate(0, sex, age);
        expected += everyone * rate(sex, age);
      }
    }
  }
  CHECK(force_at_60(office_model(data), 0) == Approx(at_60 * (counted + 5) / (expected + 5)).epsilon(1e-3));

  Dataset with_county = with_rows("37,2019,method_setting,,,0,death_years\n", data);
  for (const Sex sex : sexes) {
    for (int age = 0; age <= 100; ++age)
      put(with_county, "37003", Measure::death_rate, "", 2019, {sex, single_ages_to_100.range(age), 0.02});
  }
  const Model unadjusted = office_model(with_county);
  CHECK(force_at_60(unadjusted, 0) == Approx(at_60).epsilon(1e-3));
  CHECK(force_at_60(unadjusted, 1) == Approx(0.02).epsilon(1e-3));
}

TEST_CASE("North Carolina: births by sex serve the races that have none of their own") {
  const Model model =
      office_model(with_rows("37,2018,births,female,,450,\n37,2018,births,male,,550,\n"
                             "37,2019,births,female,,940,\n37,2019,births,male,,1060,\n"
                             "37,2019,births,female,,200,black\n37,2019,births,male,,200,black\n",
                             data_of("37", {{"white", {1, 0}}, {"black", {0, 1}}})));
  CHECK(model.counties[0].populations[0].steps[0].newborn.female_share == exactly(0.46));
  CHECK(model.counties[0].populations[1].steps[0].newborn.female_share == exactly(0.5));
}

TEST_CASE("North Carolina: an office says which ages its institutions fill") {
  // 37011 is one of the paper's twelve counties, and 37003 is not.
  Dataset data = data_of("37");
  data.add_area(*area_from_fips("37011"));
  data.records["37011"] = data.records.extract("37001").mapped();
  data.areas.erase("37001");
  const double usual = people(1, 0, Sex::male, 40, 2019) + people(1, 1, Sex::male, 40, 2019);
  put(data, "37003", Measure::population, "", 2019, {Sex::male, {40, 40}, usual + 900});
  REQUIRE(!office_model(data).counties[1].populations[0].held.empty());

  const Model model =
      office_model(with_rows("37003,2019,method_setting,male,40,1,institution_ages\n37011,2019,method_"
                             "setting,,,0,institution_ages\n",
                             data));
  const double elsewhere = people(0, 0, Sex::male, 40, 2019) + people(0, 1, Sex::male, 40, 2019);
  const double part = (30784.8 - usual) / (94778.4 - usual - elsewhere);
  CHECK(model.counties[0].populations[0].held.at(0)->total() ==
        exactly(usual + 900 - part * (usual + 900 + elsewhere)));
  CHECK(model.counties[1].populations[0].held.empty());
}

TEST_CASE("North Carolina: an office's net migration gives the rates at its ages") {
  const auto rates_from = [](const Dataset& data, int lag) {
    const Dataset national;
    BasePeriod base(data, national, {"37"});
    ParameterValues values;
    for (const Parameter& parameter : north_carolina::parameters()) values[parameter.id] = parameter.standard;
    values["migration_lag"] = lag;
    return north_carolina::migration_by_age(inputs_from(base, 1, values), north_carolina::Settings(values),
                                            "37001", CohortTable(single_ages_to_100, 1));
  };
  const Dataset data =
      with_rows("37001,2018,net_migration,male,60-61,-10,\n37001,2019,net_migration,male,60-61,40,\n");
  // Men of 60 and 61 are 99 times a size of 5.07 in 2018, and 5.16 in 2019.
  const CohortTable rates = rates_from(data, 0);
  CHECK(rates(Sex::male, 59) == exactly(30 / (99 * (5.07 + 5.16))));
  CHECK(rates(Sex::male, 61) == rates_from(data_of("37"), 0)(Sex::male, 61));
  CHECK(rates_from(data, 1)(Sex::male, 60) == exactly(-10 / (99 * 5.07)));
}

TEST_CASE("North Carolina: a wrong choice is refused with its place, value and fix") {
  const auto [rows, place, problem] = GENERATE(table<std::string, std::string, std::string>({
      {"37001,2019,method_setting,,,1.5,test_years", "37001) for 2019", "is 1.5. Give a whole number from 1"},
      {"37001,2019,method_setting,,,9,histroy", "\"histroy\"", "one of: history_years"},
      {"37001,2019,method_setting,,,9,", "37001", "is not a setting"},
      {"37001,2019,method_setting,male,,9,test_years", "37001", "no sex or age"},
      {"37001,2019,method_setting,,,4,fertility_years", "37001", "Give it for the state, area 37"},
      {"37001,2019,method_setting,,18-24,350,institution_ages", "37001", "is 350 for 18-24. Write 1"},
      {"37,2019,method_setting,,0-17,1,age_group", "area 37)", "ends with the group 0-17"},
      {"37,2019,method_setting,,18+,1,age_group", "area 37)", "has the group 18+"},
      {"37001,2019,forecast_model,,,1,cubic", "\"cubic\"", "linear, drift, arima, damped"},
      {"37001,2019,forecast_model,,,90,damped", "37001", "is 90. Give the part"},
      {"37001,2019,forecast_model,,,0,linear", "37001", "is 0. Write 1"},
      {"37001,2030,projection,male,,500,household_forecast", "37001) for 2030", "500, but no total"},
      {"37001,2030,projection,,,70,total_forecast\n37001,2019,group_quarters,,,500,", "37001", "70, fewer"},
      {"37001,2019,net_migration,,20-24,-90000,", "37001", "-90000 at ages 20-24"},
  }));
  const Dataset data = with_rows(rows + "\n");
  CHECK_THROWS_WITH(office_model(data), Catch::Contains(place) && Catch::Contains(problem));
}

TEST_CASE("North Carolina: just the rows that shape the result are marked as read") {
  const Dataset data = with_rows(
      "37001,2018,method_setting,,,9,test_years\n37001,2019,method_setting,,,3,test_years\n"
      "37001,2019,method_setting,,,3,history_years\n37001,2019,forecast_model,,,1,linear\n"
      "37001,2035,projection,,,80000,total_forecast\n37001,2040,projection,,,85000,total_forecast\n"
      "37001,2015,group_quarters,,,90,\n37001,2017,group_quarters,,,95,\n37001,2019,group_quarters,,,99,\n");
  const Dataset national;
  const FitRequest request{"37", {}, 2030};
  BasePeriod base(data, national, request);
  fit(find_method("north-carolina-2024"), base, request);
  const auto is_read = [&](Measure measure, const char* group, int year) {
    return base.reads.contains(&data.records.at("37001").at({measure, group, "own", year}));
  };
  CHECK(is_read(Measure::method_setting, "test_years", 2019));
  CHECK(!is_read(Measure::method_setting, "test_years", 2018));
  CHECK(is_read(Measure::projection, "total_forecast", 2035));
  CHECK(!is_read(Measure::projection, "total_forecast", 2040));
  CHECK(!is_read(Measure::forecast_model, "linear", 2019));
  CHECK(is_read(Measure::group_quarters, "", 2017));
  CHECK(!is_read(Measure::group_quarters, "", 2015));
}

TEST_CASE("North Carolina: the sexes of a race with a short record part for only as many years") {
  Dataset data = data_of("37", {{"white", {1, 0}}, {"black", {0, 1}}});
  for (const int year : {2015, 2016}) {
    for (const char* race : {"white", "black"})
      data.records["37001"].erase({Measure::population, race, "own", year});
  }
  const CohortTable in_2030 = run(office_model(data).counties[0].populations[1]).cohorts.back();
  // The sizes of 2021, and the sum of those of 2030.
  CHECK(in_2030.total(Sex::male) / in_2030.total(Sex::female) == exactly(1.24 / 1.36));
  CHECK(in_2030.total() == exactly(6060 * (1.6 + 1.9)));
}

TEST_CASE("North Carolina: Martin County keeps its balance of men and women") {
  const Model model = fit(find_method("north-carolina-2024"), testing::bundled("north-carolina"),
                          testing::bundled("national"), {"37", {}, 2060});
  const auto martin = std::find_if(model.counties.begin(), model.counties.end(),
                                   [](const CountyModel& county) { return county.area == "37117"; });
  const CohortTable people = path_of({&*martin, 1}).cohorts.back();
  // It has had 87 to 90 men per 100 women since 2000.
  CHECK(100 * people.total(Sex::male) / people.total(Sex::female) == Approx(88.5).margin(8));
}

}  // namespace
}  // namespace popcast::two_counties
