#pragma once

#include <array>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"

// A made-up county with every input that maine-2021 reads.
namespace popcast::testing::college_town {

inline const AreaCode code = "23001";

inline void put(Dataset& data, Measure measure, int year, const Cell& cell) {
  data.set(code, {measure, "", "own", year}, cell);
}

/// Population of 2009-2018, and births and deaths of 2014-2018.
inline Dataset people_births_and_deaths() {
  constexpr std::array<double, 18> births{0, 0, 0, 10, 50, 80, 70, 30, 5};
  constexpr std::array<double, 18> bulge{0, 0, 0, 300, 500};
  Dataset data;
  data.add_area(*area_from_fips(code));
  data.series["own"] = {"own", "Made up"};
  for (int year = 2009; year <= 2018; ++year) {
    for (int group = 0; group < 18; ++group) {
      const AgeRange ages = five_year_ages.range(group);
      for (const Sex sex : sexes) {
        const int male = sex == Sex::male ? 1 : 0;
        put(data, Measure::population, year,
            {sex, ages, 1000 - 40 * group + 20 * male + (10 + 5 * male) * (year - 2018) + bulge[group]});
        if (year < 2014) continue;
        put(data, Measure::deaths, year,
            {sex, ages, (year == 2018 ? 3 : 1) + group * group * (2 + male) / 10.0});
      }
      if (year < 2014) continue;
      put(data, Measure::births, year,
          {Sex::both, ages, births[group] > 0 ? births[group] + (year - 2018) : 0});
    }
  }
  return data;
}

inline void add_college(Dataset& data) {
  for (const Cell& cell : Cells{{Sex::female, {18, 19}, 150},
                                {Sex::female, {20, 24}, 300},
                                {Sex::female, {25, 29}, 40},
                                {Sex::male, {18, 19}, 120},
                                {Sex::male, {20, 24}, 250},
                                {Sex::male, {25, 29}, 30}}) {
    put(data, Measure::college, 2018, cell);
  }
  put(data, Measure::college_arrivals, 2018, {Sex::both, {}, 60});
  put(data, Measure::graduate_degrees, 2018, {Sex::both, {}, 20});
}

/// In the survey's bands: 1-4, 5-17, 18-19, 20-24 ... 70-74, 75+. Women are 52% of those who come, 49% of
/// those who go.
inline void add_mobility_survey(Dataset& data) {
  constexpr std::array<double, 15> in{60, 150, 130, 200, 140, 100, 80, 60, 50, 40, 40, 45, 40, 20, 30};
  constexpr std::array<double, 15> out{50, 160, 90, 230, 150, 90, 70, 60, 45, 40, 35, 30, 30, 25, 60};
  constexpr std::array<double, 15> now{1600, 4900, 1300, 2200, 1600, 1500, 1450, 1400,
                                       1300, 1200, 1150, 1050, 1000, 900,  2200};
  constexpr std::array<int, 16> first_age{1,  5,  18, 20, 25, 30, 35, 40,
                                          45, 50, 55, 60, 65, 70, 75, AgeRange::open + 1};
  for (std::size_t band = 0; band < in.size(); ++band) {
    const AgeRange ages{first_age[band], first_age[band + 1] - 1};
    put(data, Measure::in_migrants, 2018, {Sex::both, ages, in[band]});
    put(data, Measure::out_migrants, 2018, {Sex::both, ages, out[band]});
    put(data, Measure::surveyed_residents, 2018, {Sex::both, ages, now[band]});
    put(data, Measure::surveyed_year_ago, 2018, {Sex::both, ages, now[band] - in[band] + out[band]});
  }
  const AgeRange surveyed{1, AgeRange::open};
  put(data, Measure::in_migrants, 2018, {Sex::female, surveyed, 0.52 * 1185});
  put(data, Measure::in_migrants, 2018, {Sex::male, surveyed, 0.48 * 1185});
  put(data, Measure::out_migrants, 2018, {Sex::female, surveyed, 0.49 * 1165});
  put(data, Measure::out_migrants, 2018, {Sex::male, surveyed, 0.51 * 1165});
}

/// 100,000 in each cohort in 2018; by 2028 the young are fewer and the old more.
inline Dataset nation() {
  Dataset data;
  data.add_area(*area_from_fips(nation_code));
  data.series["outlook"] = {"outlook", "Made up", 2017};
  for (const int year : {2018, 2023, 2028}) {
    for (int group = 0; group < 18; ++group) {
      for (const Sex sex : sexes) {
        const double growth = 0.002 * (group - (sex == Sex::male ? 4 : 5)) * (year - 2018);
        data.set(nation_code, {Measure::projection, "", "outlook", year},
                 {sex, five_year_ages.range(group), 1e5 * (1 + growth)});
      }
    }
  }
  return data;
}

inline Model fitted(const Dataset& data, const Dataset& national = nation(), int to = 2028) {
  return fit(find_method("maine-2021"), data, national, {"23", 2018, to});
}

inline bool has_note(const Model& model, NoteKind kind, std::string_view words) {
  return std::any_of(model.notes.all().begin(), model.notes.all().end(), [&](const Note& note) {
    return note.kind == kind && note.text.find(words) != std::string::npos;
  });
}

}  // namespace popcast::testing::college_town
