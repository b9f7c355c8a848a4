#include "popcast/io/import/merge/group_sums.hpp"

#include <algorithm>

#include "popcast/core/text.hpp"
#include "popcast/dataset/overlay.hpp"

namespace popcast {
namespace {

using CellsByGroup = std::map<std::string, Cells>;
using GroupNames = std::vector<std::string>;

/// The groups that are `prefix` and a race, if they hold every race; else none.
GroupNames all_races(const CellsByGroup& groups, const std::string& prefix) {
  const auto has = [&](const char* race) { return groups.contains(prefix + race); };
  if (has("white") && has("nonwhite")) return {prefix + "white", prefix + "nonwhite"};
  GroupNames races;
  bool has_asian = false;
  for (const auto& [group, cells] : groups) {
    if (!group.starts_with(prefix) || group.find("hispanic", prefix.size()) != std::string::npos) continue;
    races.push_back(group);
    has_asian = has_asian || group.starts_with(prefix + "asian");
  }
  // Beside white and black alone, "other" is everyone else. Beside more races it is only the last of them.
  const bool is_whole = has("white") && has("black") && has("other") &&
                        (races.size() == 3 || (has_asian && has("american_indian")));
  return is_whole ? races : GroupNames{};
}

GroupNames groups_of_everyone(const CellsByGroup& groups) {
  if (GroupNames races = all_races(groups, ""); !races.empty()) return races;
  GroupNames everyone;
  for (const std::string origin : {"hispanic", "non_hispanic"}) {
    const GroupNames part = groups.contains(origin) ? GroupNames{origin} : all_races(groups, origin + "_");
    if (part.empty()) return {};
    everyone.insert(everyone.end(), part.begin(), part.end());
  }
  return everyone;
}

/// In the finest of the groups' layouts that all of them fill. Empty if there is none.
Cells sum_of_groups(const CellsByGroup& groups, const GroupNames& names) {
  Cells finest;
  for (const std::string& layout : names) {
    Cells sum = groups.at(layout);
    bool is_filled = sum.size() > finest.size();
    for (Cell& cell : sum) {
      cell.value = 0;
      for (std::size_t index = 0; is_filled && index < names.size(); ++index) {
        const auto count = count_of(groups.at(names[index]), cell.sex, cell.ages);
        is_filled = count.has_value();
        cell.value += count.value_or(0);
      }
    }
    if (is_filled) finest = std::move(sum);
  }
  return finest;
}

}  // namespace

void add_sums_of_groups(const Dataset& data, Draft& draft, Notes& notes) {
  for (auto& [area, records] : draft.records) {
    std::map<RecordKey, CellsByGroup> by_group;
    std::map<RecordKey, FileLine> lines;
    for (const auto& [key, record] : records) {
      const RecordKey everyone{key.measure, "", key.series, key.year};
      if (record.cells.empty() || record.is_exported || record.has_withheld_cells || is_rate(key.measure) ||
          records.contains(everyone) || !draft.described.series.at(key.series).is_own())
        continue;
      by_group[everyone][key.group] = record.cells;
      lines.try_emplace(everyone, record.lines.front());
    }
    if (by_group.empty()) continue;
    if (data.records.contains(area)) {
      for (const auto& [key, cells] : data.records.at(area)) {
        const auto groups = by_group.find({key.measure, "", key.series, key.year});
        if (key.group.empty() || groups == by_group.end()) continue;
        Cells& given = groups->second[key.group];
        given = given.empty() ? cells : complete_from(cells, given, key.measure);
      }
    }
    for (const auto& [key, groups] : by_group) {
      const GroupNames names = groups_of_everyone(groups);
      const Cells sum = sum_of_groups(groups, names);
      if (sum.empty()) continue;
      records[key] = {sum, std::vector(sum.size(), lines.at(key))};
      notes.add(Note{NoteKind::remark,
                     concat("With no rows for everyone, your figures of ", name_of(key.measure),
                            " are the sum of these groups: ", join(names), "."),
                     {area},
                     "groups_summed",
                     draft.file_of(records[key])});
    }
  }
}

}  // namespace popcast
