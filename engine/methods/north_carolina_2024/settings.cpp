#include "popcast/methods/north_carolina_2024/settings.hpp"

#include "popcast/core/text.hpp"
#include "popcast/demography/raking.hpp"

namespace popcast::north_carolina {

Settings::Settings(const ParameterValues& values)
    : history_years(static_cast<int>(values.at("history_years"))),
      test_years(static_cast<int>(values.at("test_years"))),
      life_table_year(static_cast<int>(values.at("life_table_year"))),
      death_years(static_cast<int>(values.at("death_years"))),
      fertility_years(static_cast<int>(values.at("fertility_years"))),
      birth_years(static_cast<int>(values.at("birth_years"))),
      sex_ratio_years(static_cast<int>(values.at("sex_ratio_years"))),
      migration_years(static_cast<int>(values.at("migration_years"))),
      migration_lag(static_cast<int>(values.at("migration_lag"))),
      institution_percent(values.at("institution_percent")),
      small_cohort(values.at("small_cohort")) {
  for (std::size_t race = 0; race < race_names.size(); ++race) {
    some_other_race[race] = values.at(concat("recode_", race_names[race]));
  }
  scale_to_total(some_other_race, 1);
}

std::vector<Parameter> parameters() {
  return {
      {"history_years", "Years of history behind each forecast", 24, 2, 60, true},
      {"test_years", "Years on which the forecast models are compared", 14, 1, 40, true},
      {"life_table_year", "Year of the life table", 2019, 1990, 2100, true},
      {"death_years", "Years of deaths that adjust survival to each county (0: none)", 14, 0, 40, true},
      {"fertility_years", "Years of births behind the state's fertility rates", 3, 1, 20, true},
      {"birth_years", "Years of births that adjust fertility to each county", 5, 1, 20, true},
      {"sex_ratio_years", "Years of births behind the share of girls", 11, 1, 40, true},
      {"migration_years", "Years behind the ages of movers", 10, 1, 40, true},
      {"migration_lag", "Years from the last of those to the launch", 0, 0, 40, true},
      {"institution_percent",
       "Outside North Carolina: surplus of young adults and of men that marks an institution (% of the "
       "county)",
       5, 0, 100},
      {"small_cohort", "Fewest people for an origin group's own cohort-change ratio", 25, 1, 10000},
      {"recode_white", "\"Some other race\" counted as White (%)", 82, 0, 100},
      {"recode_black", "\"Some other race\" counted as Black (%)", 8, 0, 100},
      {"recode_american_indian", "\"Some other race\" counted as American Indian or Alaska Native (%)", 6, 0,
       100},
      {"recode_asian_pacific", "\"Some other race\" counted as Asian or Pacific Islander (%)", 2, 0, 100},
      {"recode_other", "\"Some other race\" counted as Other (%)", 2, 0, 100},
  };
}

}  // namespace popcast::north_carolina
