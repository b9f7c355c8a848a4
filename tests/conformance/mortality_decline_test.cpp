#include "popcast/demography/mortality_decline.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "popcast/core/text.hpp"
#include "popcast/dataset/vital/decline_pattern.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

std::vector<std::vector<std::string>> decline_rows(const std::string& name) {
  std::vector<std::vector<std::string>> rows;
  std::istringstream text(file_text(source_path(name)));
  for (std::string line; std::getline(text, line);) {
    std::istringstream fields(line);
    rows.emplace_back();
    for (std::string field; std::getline(fields, field, ',');) rows.back().push_back(field);
  }
  return rows;
}

/// The UN's tables, read as a user's `mortality_decline` rows would be.
DeclinePattern un_decline_pattern() {
  MadeUp made;
  for (const Sex sex : sexes) {
    const auto rows = decline_rows(concat("pmd/un-pattern-", name_of(sex), "s.csv"));
    for (std::size_t row = 1; row < rows.size(); ++row) {
      const int age = std::stoi(rows[row][0]);
      for (std::size_t band = 1; band < rows[0].size(); ++band) {
        made.put(nation_code, Measure::mortality_decline, "own", 2013,
                 {sex, {age, age}, std::stod(rows[row][band])}, rows[0][band]);
      }
    }
  }
  Notes notes;
  return decline_pattern_for({made.data, made.national}, "26", 2022, notes);
}

}  // namespace

TEST_CASE("With the UN's tables, mortality declines as in MortCast, within 0.5% at every age") {
  if (skipped_without_sources("the pattern of mortality decline")) return;
  const DeclinePattern pattern = un_decline_pattern();
  std::map<int, CohortTable> expected;
  std::array<YearSeries, 2> targets;
  for (const auto& row : decline_rows("pmd/expected-rates.csv")) {
    if (row[0] == "sex") continue;
    const Sex sex = row[0] == "female" ? Sex::female : Sex::male;
    const int year = std::stoi(row[1]);
    targets[static_cast<std::size_t>(sex)][year] = std::stod(row[2]);
    expected.try_emplace(year, single_ages_to_100).first->second(sex, std::stoi(row[3])) = std::stod(row[4]);
  }
  REQUIRE(expected.size() == 4);
  CohortTable rates = expected.at(2022);
  double worst = 0;
  for (int year = 2023; year <= 2050; ++year) {
    REQUIRE(decline_to(rates, {*interpolate(targets[0], year), *interpolate(targets[1], year)}, pattern));
    if (!expected.contains(year)) continue;
    for (std::size_t cell = 0; cell < rates.cells().size(); ++cell) {
      worst = std::max(worst, std::abs(rates.cells()[cell] / expected.at(year).cells()[cell] - 1));
    }
  }
  CHECK(worst < 0.005);
}
