#include <catch2/catch.hpp>
#include <sstream>

#include "support/files.hpp"

// The sources are read here by splitting lines at commas, with no help from the engine's readers or the
// recipe.
namespace popcast::testing::bundled_figures {
namespace {

/// The fields of the first line that holds `text`, with quotes taken off.
std::vector<std::string> line_with(const std::string& file, const std::string& text) {
  static std::map<std::string, std::string> files;
  if (!files.contains(file)) files[file] = file_text(source_path(file));
  const std::string& all = files.at(file);
  const std::size_t found = all.find(text);
  if (found == std::string::npos) throw std::runtime_error(file + " has no line with " + text);
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (std::size_t at = all.rfind('\n', found) + 1; at < all.size() && all[at] != '\n' && all[at] != '\r';
       ++at) {
    if (all[at] == '"') {
      quoted = !quoted;
    } else if (!quoted && (all[at] == ',' || all[at] == '\t')) {
      fields.emplace_back();
    } else if (all[at] != ',') {
      fields.back() += all[at];
    }
  }
  return fields;
}

double field(const std::string& file, const std::string& text, std::size_t index) {
  return std::stod(line_with(file, text).at(index));
}

double column(const std::string& file, const std::string& text, const std::string& name) {
  const auto header = line_with(file, name);
  return field(file, text, std::find(header.begin(), header.end(), name) - header.begin());
}

double held(const std::string& data, const AreaCode& area, const RecordKey& key, Sex sex = Sex::both,
            AgeRange ages = {}) {
  return count_of(bundled(data).records.at(area).at(key), sex, ages).value();
}

RecordKey people(const std::string& series, int year, const std::string& group = "") {
  return {Measure::population, group, series, year};
}

}  // namespace

TEST_CASE("bundled county figures are the sources' own") {
  if (skipped_without_sources("bundled county figures")) return;
  const std::string history = "population/county-age-sex-1990-2020.csv.gz";
  CHECK(held("maine", "23005", people("nchs-bridged-2020", 1995), Sex::male, {20, 24}) ==
        field(history, "1995,23005,1,20,", 4));
  CHECK(held("michigan", "26163", people("nchs-bridged-2020", 2020), Sex::female, {85, AgeRange::open}) ==
        field(history, "2020,26163,2,85,", 4));
  CHECK(held("minnesota", "27001", people("census-v2024", 2024), Sex::female, {37, 37}) ==
        column("population/cc-est2024-syasex-27.csv", "Aitkin County,6,37,", "TOT_FEMALE"));
  CHECK(held("north-carolina", "37061", people("census-v2024", 2020, "black"), Sex::male, {0, 4}) ==
        column("population/cc-est2024-alldata-37.csv", "Duplin County,2,1,", "BA_MALE"));
  CHECK(held("north-carolina", "37001", people("nchs-bridged-2020", 2015, "hispanic"), Sex::female) ==
        field("population/nc-sex-ethnicity-2010-2020.csv", "2015,37001,2,Hispanic", 4));

  for (const auto& [vintage, year] :
       std::map<int, int>{{2009, 2004}, {2020, 2020}, {2024, 2021}, {2025, 2025}}) {
    const std::string file = "population/co-est" + std::to_string(vintage) + "-alldata.csv";
    for (const auto& [measure, name] : std::map<Measure, std::string>{{Measure::population, "POPESTIMATE"},
                                                                      {Measure::births, "BIRTHS"},
                                                                      {Measure::deaths, "DEATHS"},
                                                                      {Measure::net_migration, "NETMIG"}}) {
      CHECK(held("maine", "23021", {measure, "", "census-v" + std::to_string(vintage), year}) ==
            column(file, "Piscataquis County", name + std::to_string(year)));
    }
  }
  CHECK(held("maine", "23005", {Measure::births, "", "wonder-births-2020-2024", 2024}, Sex::both, {15, 19}) ==
        Approx(field("births/county-2020-2024.csv", "\"15-19\",\"Cumberland County, ME\"", 5) / 5));
  CHECK(held("maine", "23001", {Measure::deaths, "", "wonder-deaths-2019-2023", 2023}, Sex::male,
             {85, AgeRange::open}) ==
        Approx(field("deaths/county-male-85plus-2019-2023.csv", "Androscoggin", 5) / 5));
  // Unity College is Waldo County's only one; its first row holds all its students, then those at a distance.
  const std::string unity = line_with("college/hd2018.csv", ",Unity College,").at(0) + ",1,";
  CHECK(held("maine", "23027", {Measure::college, "", "ipeds-2016", 2016}) ==
        column("college/ef2016a_dist.csv", unity, "EFDETOT") -
            column("college/ef2016a_dist.csv", unity, "EFDEEXC"));
}

TEST_CASE("bundled movers go the right way") {
  if (skipped_without_sources("bundled movers")) return;
  std::istringstream lines(file_text(source_path("migration/acs-county-flows-2013-2017.csv")));
  const std::string place = ",Maine,31,York County,";
  double leaving = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line.find(place) != std::string::npos)
      leaving += std::stod(line.substr(line.find(place) + place.size()));
  }
  CHECK(held("maine", "23031", {Measure::out_migrants, "", "acs-county-flows-2017", 2017}) == leaving);
  CHECK(held("maine", "23", {Measure::out_migrants, "", "acs1-2018", 2018}, Sex::both, {18, 19}) ==
        column("migration/acs1-2018-B07401.csv", "0400000US23", "B07401_068E"));
  CHECK(held("maine", "23", {Measure::college, "", "acs1-enrolment", 2018}, Sex::female, {18, 24}) ==
        column("college/acs1-2018-B14004.csv", "0400000US23", "B14004_021E") +
            column("college/acs1-2018-B14004.csv", "0400000US23", "B14004_026E"));
}

TEST_CASE("bundled town figures are the sources' own, under today's codes") {
  if (skipped_without_sources("bundled town figures")) return;
  const AreaCode sanford = "2303165725";
  CHECK(held("maine", sanford, people("census-2000", 2000)) ==
        field("towns/DEC_00_SF1_DP1_with_ann.csv", "Sanford town", 3));
  CHECK(held("maine", sanford, people("census-2010", 2010)) ==
        field("towns/DEC_10_SF1_SF1DP1_with_ann.csv", "Sanford town", 3));
  CHECK(held("maine", sanford, people("census-v2018", 2014)) ==
        column("towns/sub-est2018_23.csv", "Sanford city", "POPESTIMATE2014"));
  CHECK(held("maine", sanford, people("census-intercensal-2020", 2019)) ==
        field("towns/sub-mcd-est2020int-pop-23.csv", "Sanford city", 11));
  CHECK(held("maine", sanford, people("census-v2024", 2024)) ==
        column("towns/maine-towns-2024.csv", "Sanford city", "pop_2024"));
  CHECK(held("maine", sanford, people("census-v2025", 2025)) ==
        column("towns/maine-towns-2020-2025.csv", "Sanford city", "pop_2025"));
}

TEST_CASE("bundled towns' ages are the censuses' own") {
  if (skipped_without_sources("bundled towns' ages")) return;
  const AreaCode orono = "2301955565";
  const std::string of_2000 = "towns/DEC_00_SF1_DP1_with_ann.csv";
  const std::string of_2010 = "towns/DEC_10_SF1_SF1DP1_with_ann.csv";
  // These are found by the header in words, where the recipe goes by the header of codes.
  CHECK(held("maine", orono, people("census-2000", 2000), Sex::both, {25, 34}) ==
        column(of_2000, "Orono town", "Number; Total population - SEX AND AGE - 25 to 34 years"));
  CHECK(held("maine", orono, people("census-2010", 2010), Sex::male, {20, 24}) ==
        column(of_2010, "Orono town", "Number; SEX AND AGE - Male population - 20 to 24 years"));
  CHECK(held("maine", orono, people("census-2010", 2010), Sex::female, {85, AgeRange::open}) ==
        column(of_2010, "Orono town", "Number; SEX AND AGE - Female population - 85 years and over"));

  const std::string carolina = "towns/nc-place-ages-2010.csv";
  double women = 0;
  for (int line = 127; line <= 131; ++line)  // Women's ages start with infants on line 107.
    women += column(carolina, "3711800,", "PCT0120" + std::to_string(line));
  const AreaCode chapel_hill = "3713511800";
  CHECK(held("north-carolina", chapel_hill, people("census-2010", 2010), Sex::female, {20, 24}) == women);
  CHECK(held("north-carolina", chapel_hill, people("census-2010", 2010), Sex::male) ==
        column(carolina, "3711800,", "PCT0120002"));
}

TEST_CASE("the towns of Michigan, Minnesota and North Carolina are the sources' own") {
  if (skipped_without_sources("bundled towns of three states")) return;
  CHECK(held("michigan", "2616313120", people("census-2010", 2010)) ==
        column("towns/subdivisions-2010.csv", "2616313120,", "Population"));
  CHECK(held("michigan", "2616313120", people("acs5-2023", 2023)) ==
        field("towns/acs5-2023-subdivisions.json", "Canton charter township, Wayne", 1));
  CHECK(held("michigan", "2616122160", people("census-2010", 2010)) ==
        column("towns/places-2010.csv", "2622160,", "Population"));
  CHECK(held("north-carolina", "37183", people("census-2010", 2010)) ==
        column("population/co-est2020-alldata.csv", "North Carolina,Wake County", "CENSUS2010POP"));

  const auto counted = [](const std::string& row) {
    return field("towns/minnesota-towns-2000-2022.csv", row, 3);
  };
  CHECK(held("minnesota", "2705343000", people("minnesota-towns-2019", 2015)) ==
        counted("Hennepin,Minneapolis city,2015,"));
  CHECK(held("minnesota", "2705343000", people("minnesota-towns-2022", 2022)) ==
        counted("Hennepin,Minneapolis,2022,"));
  CHECK(held("minnesota", "2705355186", people("minnesota-towns-2009", 2005)) ==
        counted("Hennepin,Rogers city,2005,") + counted("Hennepin,Hassan township,2005,"));
  double parts = 0;
  for (const char* part : {"2700956896", "2714156896", "2714556896"})
    parts += held("minnesota", part, people("minnesota-towns-2019", 2010));
  CHECK(parts == column("towns/places-2010.csv", "2756896,", "Population"));  // St. Cloud
}

TEST_CASE("bundled national and published figures are the sources' own") {
  if (skipped_without_sources("bundled national figures")) return;
  CHECK(held("national", "00", {Measure::projection, "", "census-np2017", 2038}) ==
        field("national/np2017_d1.csv", "0,0,0,2038,", 4));
  CHECK(held("national", "00", {Measure::projection, "", "census-np2023", 2060}, Sex::female) ==
        field("national/np2023_d1_mid.csv", "2,0,0,2060,", 4));
  CHECK(held("national", "00", people("census-v2024", 2024), Sex::male, {100, AgeRange::open}) ==
        column("national/nc-est2024-agesex-res.csv", "1,100,", "POPESTIMATE2024"));
  CHECK(held("national", "27", {Measure::long_run_population, "", "census-state-totals", 1960}) ==
        field("national/state-population-1900-2025.csv", "MN,1960,", 2));
  CHECK(held("national", "56", {Measure::long_run_population, "", "census-state-totals", 2025}) ==
        field("national/state-population-1900-2025.csv", "WY,2025,", 2));
  const std::string tables = "national/us-life-tables-2001-2023.csv.gz";
  CHECK(held("national", "00", {Measure::death_rate, "", "nchs-life-tables", 2019}, Sex::male, {70, 70}) ==
        Approx(field(tables, "Pooled,Male,2019,70,", 8) / field(tables, "Pooled,Male,2019,70,", 5))
            .epsilon(5e-4));
  CHECK(held("minnesota", "27", {Measure::projection, "", "minnesota-2015", 2070}) ==
        field("published/minnesota-state-2017-2065.csv", "27,2070,", 2));
  CHECK(held("north-carolina", "37001", {Measure::projection, "", "north-carolina-2025", 2040}) ==
        column("published/nc-county-totals-2010-2060.csv", "Alamance,Total Population,2040,", "value"));
}

}  // namespace popcast::testing::bundled_figures
