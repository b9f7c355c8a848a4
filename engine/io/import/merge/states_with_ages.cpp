#include "popcast/io/import/merge/states_with_ages.hpp"

#include <algorithm>

#include "popcast/dataset/age_cells.hpp"

namespace popcast {
namespace {

AreaCode state_around(const ImportState& shared, const AreaCode& code) {
  const Area* area = shared.find_area(code);
  for (int depth = 0; depth < 2 && area != nullptr && !area->parent.empty(); ++depth)
    area = shared.find_area(area->parent);
  return area != nullptr ? area->code : code;
}

bool has_population_by_age(const std::map<RecordKey, DraftRecord>& records) {
  return std::any_of(records.rbegin(), records.rend(), [](const auto& record) {
    return record.first.measure == Measure::population && has_ages(record.second.cells);
  });
}

}  // namespace

void keep_states_with_ages(ImportState& shared, Notes& notes) {
  if (!shared.base.states().empty()) return;
  Draft& draft = shared.agencies;
  std::set<AreaCode> kept;
  for (const Draft* read : {&shared.agencies, &shared.tables}) {
    for (const auto& [area, records] : read->records) {
      if (area != nation_code && has_population_by_age(records)) kept.insert(state_around(shared, area));
    }
  }
  if (kept.empty()) return;
  for (const auto& entry : shared.tables.described.areas) kept.insert(state_around(shared, entry.first));

  // A file that has none of those states is not a national one, and was given for its own.
  std::map<std::uint32_t, std::set<AreaCode>> states_by_file;
  for (const auto& [area, records] : draft.records) {
    if (area == nation_code) continue;
    const AreaCode state = state_around(shared, area);
    for (const auto& entry : records) {
      if (!entry.second.lines.empty()) states_by_file[entry.second.lines.front().file].insert(state);
    }
  }
  std::set<AreaCode> others;
  std::set<AreaCode> given;
  for (const auto& [file, states] : states_by_file) {
    const auto is_kept = [&](const AreaCode& state) { return kept.contains(state); };
    const bool is_national = states.size() > 1 && std::any_of(states.begin(), states.end(), is_kept);
    (is_national ? others : given).insert(states.begin(), states.end());
  }
  std::erase_if(others, [&](const AreaCode& state) { return kept.contains(state) || given.contains(state); });
  if (others.empty()) return;

  NamedSizes names;
  for (const AreaCode& state : others) names.push_back({0, display_name(*shared.find_area(state))});
  notes.remark("states_without_ages"_code,
               concat("Left out the states that have no population by age in these files, and so cannot be "
                      "projected: ",
                      largest_of(std::move(names)), ". To keep one, add its cc-est file."));
  std::set<AreaCode> dropped;
  for (const auto& entry : draft.described.areas) {
    if (others.contains(state_around(shared, entry.first))) dropped.insert(entry.first);
  }
  for (const AreaCode& area : dropped) {
    draft.records.erase(area);
    draft.first_lines.erase(area);
    draft.described.areas.erase(area);
  }
}

}  // namespace popcast
