#pragma once

#include <algorithm>
#include <string>

#include "popcast/dataset/vital/vital_statistics.hpp"

namespace popcast::testing {

/// A table whose cells are `value(sex, index)`.
template <typename Value>
CohortTable table_by(AgeGrid grid, Value value) {
  CohortTable table(grid);
  for (const Sex sex : sexes) {
    for (int index = 0; index < table.ages(); ++index) table(sex, index) = value(sex, index);
  }
  return table;
}

/// A data set built cell by cell. The series "own" stands for a user's figures.
struct MadeUp {
  Dataset data;
  Dataset national;

  MadeUp() { series("own", 0); }

  void series(const std::string& id, int vintage, int base_year = 0, int years_pooled = 1) {
    data.series[id] = national.series[id] = {id, "Made up", vintage, base_year, years_pooled, ""};
  }
  void put(const AreaCode& area, Measure measure, const std::string& id, int year, const Cell& cell,
           const std::string& group = {}) {
    Dataset& layer = area == nation_code ? national : data;
    layer.add_area(area == nation_code ? Area{area, "Nation", Level::nation, "", {}} : *area_from_fips(area));
    layer.set(area, {measure, group, id, year}, cell);
  }
  void total(const AreaCode& area, Measure measure, const std::string& id, int year, double value) {
    put(area, measure, id, year, {Sex::both, {}, value});
  }
  void table(const AreaCode& area, Measure measure, const std::string& id, int year,
             const CohortTable& values, const std::string& group = {}) {
    for (const Sex sex : sexes) {
      for (int index = 0; index < values.ages(); ++index) {
        put(area, measure, id, year, {sex, values.grid().range(index), values(sex, index)}, group);
      }
    }
  }
  /// The same people in each year from `first` to `last`.
  void people(const AreaCode& area, const std::string& id, int first, int last, const CohortTable& values) {
    for (int year = first; year <= last; ++year) table(area, Measure::population, id, year, values);
  }
};

inline bool mentions(const Notes& notes, NoteKind kind, const std::string& words) {
  return std::any_of(notes.all().begin(), notes.all().end(), [&](const Note& note) {
    return note.kind == kind && note.text.find(words) != std::string::npos;
  });
}

/// What a method sees of a made-up data set.
struct Past {
  Past(const MadeUp& made, int launch, std::optional<int> known_until = {})
      : evidence(made.data, made.national, known_until),
        history(evidence, launch, notes),
        vital(evidence, history, notes) {}

  Notes notes;
  Evidence evidence;
  History history;
  VitalStatistics vital;
};

}  // namespace popcast::testing
