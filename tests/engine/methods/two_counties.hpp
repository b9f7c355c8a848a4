#pragma once

#include <catch2/catch.hpp>
#include <cmath>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"

// A made-up state, simple enough to work through outside the engine.
namespace popcast::two_counties {

inline Approx exactly(double value) {
  return Approx(value).epsilon(1e-9).margin(1e-9);
}

/// People of one age are (110 - age) times a size that moves on a line from 2015.
inline double people(int county, int race, Sex sex, int age, int year) {
  constexpr double sizes[2][2][2][2]{{{{4, 0.04}, {3.8, 0.05}}, {{1, 0.06}, {1, 0.04}}},
                                     {{{2, -0.02}, {2.2, -0.02}}, {{0.5, 0}, {0.5, 0.01}}}};
  const auto& [start, yearly] = sizes[county][race][static_cast<int>(sex)];
  return (110 - age) * (start + yearly * (year - 2015));
}

inline double death_rate(int county, Sex sex, int age) {
  return (0.001 + 0.3 * std::pow(age / 100.0, 6)) * (sex == Sex::male ? 1.2 : 1) * (county == 1 ? 1.5 : 1);
}

inline double birth_rate(int county, int age) {
  return age < 20 || age > 39 ? 0 : (county == 1 ? 0.11 : 0.08);
}

inline void put(Dataset& data, const AreaCode& area, Measure measure, const std::string& group, int year,
                Cell cell) {
  data.series["own"].id = "own";
  data.add_area(area == nation_code ? Area{area, "United States", Level::nation} : *area_from_fips(area));
  data.set(area, {measure, group, "own", year}, cell);
}

/// Counties 001 and 003 from `first` to 2019, with births and deaths by single age. `groups` gives each
/// group's part of the first race and of the second.
inline Dataset data_of(const AreaCode& state, const std::map<std::string, std::array<double, 2>>& groups = {},
                       int first = 2015) {
  Dataset data;
  for (const int county : {0, 1}) {
    const AreaCode area = state + (county == 0 ? "001" : "003");
    for (int year = first; year <= 2019; ++year) {
      for (const Sex sex : sexes) {
        for (int age = 0; age <= 100; ++age) {
          const AgeRange ages = single_ages_to_100.range(age);
          const double one = people(county, 0, sex, age, year);
          const double other = people(county, 1, sex, age, year);
          put(data, area, Measure::population, "", year, {sex, ages, one + other});
          for (const auto& [group, parts] : groups) {
            put(data, area, Measure::population, group, year, {sex, ages, parts[0] * one + parts[1] * other});
          }
          put(data, area, Measure::deaths, "", year,
              {sex, ages, (one + other) * death_rate(county, sex, age)});
          if (sex == Sex::male || age < 10 || age > 54) continue;
          put(data, area, Measure::births, "", year,
              {Sex::both, ages, (one + other) * birth_rate(county, age)});
        }
      }
    }
  }
  return data;
}

/// Every population of these counties, added up.
inline PopulationPath path_of(std::span<const CountyModel> counties) {
  PopulationPath sum;
  for (const CountyModel& county : counties) {
    for (const PopulationModel& population : county.populations) {
      const PopulationPath path = run(population);
      sum.cohorts.resize(path.cohorts.size(), CohortTable(single_ages_to_100));
      sum.components.resize(path.components.size());
      for (std::size_t year = 0; year < path.cohorts.size(); ++year) sum.cohorts[year] += path.cohorts[year];
      for (std::size_t step = 0; step < path.components.size(); ++step)
        sum.components[step] += path.components[step];
    }
  }
  return sum;
}

inline bool has_note(const Model& model, NoteKind kind, std::string_view words) {
  return std::any_of(model.notes.all().begin(), model.notes.all().end(), [&](const Note& note) {
    return note.kind == kind && note.text.find(words) != std::string::npos;
  });
}

}  // namespace popcast::two_counties
