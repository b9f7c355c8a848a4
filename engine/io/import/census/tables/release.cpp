#include "popcast/io/import/census/tables/release.hpp"

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"

namespace popcast {
namespace {

/// The years that stand alone in a name, less those of dates, which tell when it was downloaded.
std::set<int> years_in_name(std::string_view name) {
  std::set<int> years;
  while (!name.empty()) {
    const std::string_view digits = leading_digits(name);
    name.remove_prefix(std::max<std::size_t>(digits.size(), 1));
    const bool starts_date =
        name.size() > 3 && leading_digits(name.substr(1)).size() == 2 && name[0] == name[3];
    if (digits.size() == 4 && digits.starts_with("20") && !starts_date) years.insert(*read_year(digits));
  }
  return years;
}

/// FactFinder's "acs_17_5yr" and "dec_10_sf1".
std::optional<int> short_year_after(std::string_view name, std::string_view prefix) {
  if (!name.starts_with(prefix)) return {};
  const std::string_view digits = leading_digits(name.substr(prefix.size()));
  return digits.size() == 2 ? read_year(concat("20", digits)) : std::nullopt;
}

int period_in_name(const std::string& name) {
  int period = 0;
  for (const int years : acs_periods) {
    for (const std::string& mark :
         {concat("acs", years, "-"), concat("acs", years, "_"), concat("acs", years, "."),
          concat("t", years, "y"), concat("p", years, "y"), concat(years, "yr"), concat("-", years, "-year"),
          concat("_", years, "year")}) {
      if (name.find(mark) != std::string::npos) period = years;
    }
  }
  return period;
}

}  // namespace

SurveyRelease settle_survey(const Reading& reading, std::optional<int> year_in_rows) {
  const std::string name = reading.base_name();
  int period = period_in_name(name);
  auto year = year_after(name, {concat("acsdt", period, "y"), concat("acsst", period, "y"),
                                concat("acsdp", period, "y"), concat("acs", period), "acs"});
  if (!year) year = short_year_after(name, "acs_");
  // A year elsewhere in the name is a weaker sign than one that the user gives.
  const std::set<int> years = years_in_name(name);
  if (!year && !reading.given_vintage() && !years.empty()) {
    if (years.size() == 1 || *years.rbegin() == *years.begin() + 4) year = *years.begin();
  }
  // In "acs5-2015-2019" the survey is dated by its last year.
  for (const int length : acs_periods) {
    if (!year || length == 1 || (period != 0 && period != length) || !years.contains(*year + length - 1))
      continue;
    *year += length - 1;
    period = length;
    break;
  }
  return {reading.vintage(year_in_rows ? year_in_rows : year, "the last year of this survey"), period};
}

int settle_census(const Reading& reading, std::optional<int> year_in_content) {
  const std::string name = reading.base_name();
  auto year = year_in_content ? year_in_content : short_year_after(name, "dec_");
  const std::string_view product = std::string_view(name).substr(0, name.find('.'));
  if (!year && product.starts_with("decennial")) year = read_year(product.substr(product.size() - 4));
  std::set<int> years = years_in_name(name);
  std::erase_if(years, [](int named) { return named % 10 != 0; });
  if (!year && !reading.given_vintage() && years.size() == 1) year = *years.begin();
  const int census = reading.vintage(year, "the year of this census");
  if (census % 10 == 0) return census;
  throw Error(ErrorCode::vintage_needed, reading.sheet.file(),
              ": this is a table of the census, and there was none in ", census,
              ". Give its year: 2000, 2010 or 2020.");
}

}  // namespace popcast
