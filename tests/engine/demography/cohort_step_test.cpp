#include "popcast/demography/cohort_step.hpp"

#include <catch2/catch.hpp>

using namespace popcast;

// Preston, Heuveline and Guillot, Demography (2001), Box 6.2.
TEST_CASE("Swedish women of 1993 reach the textbook's figures for 1998") {
  const std::vector<double> women{293395, 248369, 240012, 261346, 285209, 314388, 281290, 286923, 304108,
                                  324946, 247613, 211351, 215140, 221764, 223506, 183654, 141990, 112424};
  const std::vector<double> years_lived{497487, 497138, 496901, 496531, 495902, 495168,
                                        494213, 492760, 490447, 486613, 480665, 471786,
                                        457852, 436153, 402775, 350358, 271512, 291707};
  const std::vector<double> migrants{6840, 4150, 3365, 5270, 9240, 8230, 5470, 3155, 1770,
                                     1115, 1075, 845,  645,  530,  465,  300,  250,  175};
  const std::vector<double> yearly_fertility{0, 0, 0, .0120, .0908, .1499, .1125, .0441, .0074, .0003};
  const std::vector<double> expected{302392, 298682, 252007, 244150, 268267, 293515, 320624, 284767, 288031,
                                     303166, 322062, 243989, 205841, 205516, 205270, 194771, 142565, 131966};

  CohortTable start(five_year_ages);
  CohortTable survival(five_year_ages);
  CohortTable late_migrants(five_year_ages);
  for (int age = 0; age < 18; ++age) {
    start(Sex::female, age) = women[age] + migrants[age] / 2;
    late_migrants(Sex::female, age) = migrants[age] / 2;
    survival(Sex::female, age) = age < 16 ? years_lived[age + 1] / years_lived[age]
                                          : years_lived[17] / (years_lived[16] + years_lived[17]);
  }
  StepRates rates;
  rates.survival = share(survival);
  rates.migrants = share(late_migrants);
  for (const double rate : yearly_fertility) rates.fertility.push_back(5 * rate);
  rates.newborn.survival = {years_lived[0] / 500000, 0};

  CohortTable end(five_year_ages);
  const Components flows = advance(start, rates, end).components;
  for (int age = 0; age < 18; ++age) {
    INFO("age group " << age);
    CHECK(end(Sex::female, age) == Approx(expected[age]).epsilon(0).margin(1));
  }
  CHECK(start.total() + flows.births - flows.deaths + flows.net_migration ==
        Approx(end.total()).epsilon(1e-12));
}
