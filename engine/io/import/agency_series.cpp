#include "popcast/io/import/agency_series.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "popcast/core/text.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

std::vector<Series> all_census_series(int /*first*/, int last) {
  std::vector<Series> all{census_series(last), census_civilian_series(last), census_intercensal_series(last)};
  for (const std::string_view variant : projection_variants)
    all.push_back(census_projection_series(last, variant));
  all.push_back(census_projection_series(last));
  all.insert(all.end(), {census_undated_series(last), permits_series(last)});
  if (last % 10 == 0) all.push_back(census_count_series(last));
  return all;
}

std::vector<Series> all_nchs_series(int /*first*/, int last) {
  return {bridged_race_series(last)};
}

std::vector<Series> all_bls_series(int /*first*/, int last) {
  return {labor_force_series(last)};
}

std::vector<Series> all_wonder_series(int first, int last) {
  std::vector<Series> all;
  for (const Measure measure : {Measure::births, Measure::deaths}) {
    all.push_back(wonder_series(measure, first, last));
    all.push_back(wonder_summed_series(measure, first, last));
  }
  return all;
}

std::vector<Series> all_acs_series(int /*first*/, int last) {
  std::vector<Series> all;
  for (const bool is_subject_table : {false, true}) {
    all.push_back(acs_series(last, 0, is_subject_table));
    for (const int period : acs_periods) all.push_back(acs_series(last, period, is_subject_table));
  }
  return all;
}

std::vector<Series> all_ipeds_series(int /*first*/, int last) {
  return {ipeds_series(last)};
}

struct Agency {
  std::string_view prefix;                             ///< Of its series' ids.
  std::vector<Series> (*series)(int first, int last);  ///< All that it may have for these years.
};

constexpr std::array<Agency, 6> agencies{{
    {"acs", all_acs_series},
    {"bls-", all_bls_series},
    {"census-", all_census_series},
    {"ipeds-", all_ipeds_series},
    {"nchs-", all_nchs_series},
    {"wonder-", all_wonder_series},
}};

}  // namespace

Series census_series(int vintage) {
  return {concat("census-v", vintage), concat("U.S. Census Bureau, Population Estimates, Vintage ", vintage),
          vintage, (vintage - 1) / 10 * 10};
}

Series census_civilian_series(int vintage) {
  Series series = census_series(vintage);
  series.id += "-civilian";
  series.source += ", civilians only";
  return series;
}

Series census_undated_series(int last) {
  return {concat("census-estimates-", last),
          concat("U.S. Census Bureau, Population Estimates to ", last, ", vintage not stated"), last,
          census_series(last).base_year};
}

Series census_count_series(int census) {
  return {concat("census-", census), concat("U.S. Census Bureau, ", census, " Census"), census, census};
}

Series census_intercensal_series(int census) {
  return {concat("census-intercensal-", census),
          concat("U.S. Census Bureau, Intercensal Estimates, ", census - 10, "-", census), census, census};
}

Series census_projection_series(int release, std::string_view variant) {
  return {concat("census-np", release, variant.empty() ? "" : "-", variant),
          concat("U.S. Census Bureau, ", release, " National Population Projections",
                 variant.empty() ? "" : concat(", ", variant == "hi" ? "high" : variant, " immigration")),
          release};
}

Series wonder_series(Measure measure, int first, int last) {
  const std::string years = first == last ? "" : concat(first, "-", last);
  return {
      concat("wonder-", name_of(measure), years.empty() ? "" : "-", years),
      concat("National Center for Health Statistics, ", measure == Measure::births ? "Natality" : "Mortality",
             " on CDC WONDER", years.empty() ? "" : ", yearly mean of ", years),
      last, 0, last - first + 1};
}

Series wonder_summed_series(Measure measure, int first, int last) {
  Series series = wonder_series(measure, first, last);
  series.id += "-by-race";
  series.estimated =
      "Added up from cells by race and origin. WONDER hides cells under 10, so sums may be slightly low.";
  return series;
}

Series acs_series(int last, int years, bool is_subject_table) {
  return {concat("acs", years == 0 ? "" : concat(years), "-", last, is_subject_table ? "-s0701" : ""),
          concat("U.S. Census Bureau, American Community Survey, ", last,
                 years == 0 ? "" : concat(" ", years, "-year"), " estimates",
                 is_subject_table ? ", table S0701" : ""),
          last, 0, years == 0 ? 1 : years};
}

Series ipeds_series(int year) {
  return {concat("ipeds-", year),
          concat("National Center for Education Statistics, IPEDS, fall ", year, " enrollment"), year};
}

Series bridged_race_series(int vintage) {
  return {
      concat("nchs-bridged-", vintage),
      concat("National Center for Health Statistics, bridged-race population estimates, Vintage ", vintage),
      vintage, census_series(vintage).base_year};
}

Series permits_series(int year) {
  return {"census-permits", "U.S. Census Bureau, Building Permits Survey", year};
}

Series labor_force_series(int last) {
  return {concat("bls-laus-", last),
          concat("U.S. Bureau of Labor Statistics, Local Area Unemployment Statistics to ", last), last};
}

std::optional<Series> agency_series(std::string_view id, int last_year) {
  std::vector<int> years;
  for (std::size_t at = 0; at + 4 <= id.size(); ++at) {
    const auto year = is_digits(id.substr(at, 4)) ? read_year(id.substr(at, 4)) : std::nullopt;
    if (year) years.push_back(*year);
  }
  const int first = years.empty() ? last_year : years.front();
  const int last = years.empty() ? last_year : years.back();
  if (last < first || last - first >= limits::years_pooled) return {};

  for (const Agency& agency : agencies) {
    if (!id.starts_with(agency.prefix)) continue;
    for (const Series& series : agency.series(first, last)) {
      if (series.id == id) return series;
    }
  }
  return {};
}

bool has_agency_prefix(std::string_view id) {
  return std::any_of(agencies.begin(), agencies.end(),
                     [&](const Agency& agency) { return id.starts_with(agency.prefix); });
}

}  // namespace popcast
