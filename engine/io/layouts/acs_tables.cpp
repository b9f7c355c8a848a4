#include "popcast/io/layouts/acs_tables.hpp"

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/layouts/agency_series.hpp"
#include "popcast/io/layouts/census.hpp"

namespace popcast {
namespace {

struct AcsLine {
  int line = 0;
  Sex sex = Sex::both;
  AgeRange ages;
};

std::vector<AcsLine> acs_lines(const AcsTable& table) {
  if (!table.is_by_age) return {{2, Sex::male, {}}, {3, Sex::female, {}}};
  const std::vector<int> starts = table.is_subject_table()
                                      ? std::vector{1, 5, 18, 25, 35, 45, 55, 65, 75}
                                      : std::vector{1, 5, 18, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75};
  std::vector<AcsLine> lines;
  for (std::size_t index = 0; index < starts.size(); ++index) {
    const int last = index + 1 < starts.size() ? starts[index + 1] - 1 : AgeRange::open;
    lines.push_back({static_cast<int>(index) + 2, Sex::both, {starts[index], last}});
  }
  if (table.is_subject_table()) lines.insert(lines.end(), {{12, Sex::male, {}}, {13, Sex::female, {}}});
  return lines;
}

/// The blocks of a detailed table, after those of everyone, the same house and the same county.
enum AcsMove : std::uint8_t { other_county = 3, other_state = 4, abroad = 5 };

std::optional<double> acs_movers(const AcsTable& table, const AcsEstimates& estimate, int line,
                                 AcsMove move) {
  if (move == abroad && !table.is_of_arrivals) return 0;
  if (!table.is_subject_table()) return estimate(1, move * table.block_size() + line);
  const auto people = estimate(1, line);
  const auto percent = estimate(move, line);
  return people && percent ? std::optional(*people * *percent / 100) : std::nullopt;
}

}  // namespace

const std::vector<AcsTable>& acs_tables() {
  static const std::vector<AcsTable> tables{{"B07001", true, true},
                                            {"B07401", false, true},
                                            {"B07003", true, false},
                                            {"B07403", false, false},
                                            {"S0701", true, true}};
  return tables;
}

Series settle_acs_series(const Reading& reading, const AcsTable& table, std::optional<int> year_in_rows) {
  const std::string name = reading.base_name();
  int period = 0;
  for (const int years : {1, 3, 5}) {
    for (const std::string& mark : {concat("acs", years, "-"), concat("acs", years, "_"),
                                    concat("t", years, "y"), concat("_", years, "yr")}) {
      if (name.find(mark) != std::string::npos) period = years;
    }
  }
  auto year = year_in_rows;
  if (!year)
    year = year_after(
        name, {concat("acsdt", period, "y"), concat("acsst", period, "y"), concat("acs", period), "acs"});
  // In "acs5-2015-2019" the survey is dated by its last year.
  if (year && period > 1 && name.find(concat(*year, "-", *year + period - 1)) != std::string::npos)
    *year += period - 1;
  return acs_series(reading.vintage(year, "the last year of this survey"), period, table.is_subject_table());
}

void add_acs_area(Reading& reading, const AcsTable& table, const Series& series, const AreaCode& area,
                  const AcsEstimates& estimate, Column column) {
  const bool is_nation = area == nation_code;
  const bool is_state = area.size() == 2 && !is_nation;
  const auto add = [&](Measure measure, const AcsLine& cell, std::optional<double> value) {
    reading.add(area, {measure, "", series.id, series.vintage}, cell.sex, cell.ages, value, column);
  };
  for (const AcsLine& cell : acs_lines(table)) {
    add(table.is_of_arrivals ? Measure::surveyed_residents : Measure::surveyed_year_ago, cell,
        estimate(1, cell.line));
    std::optional<double> crossed = 0;
    for (const AcsMove move : {other_county, other_state, abroad}) {
      if ((is_nation && move != abroad) || (is_state && move == other_county)) continue;
      const auto movers = acs_movers(table, estimate, cell.line, move);
      crossed = crossed && movers ? std::optional(*crossed + *movers) : std::nullopt;
    }
    if (table.is_of_arrivals || !is_nation)
      add(table.is_of_arrivals ? Measure::in_migrants : Measure::out_migrants, cell, crossed);
    if (is_state && table.is_of_arrivals)
      add(Measure::moved_within, cell, acs_movers(table, estimate, cell.line, other_county));
  }
}

}  // namespace popcast
