#include "popcast/dataset/overlay.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "popcast/core/text.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast {
namespace {

Cells in_record_order(Cells first, const Cells& second) {
  first.insert(first.end(), second.begin(), second.end());
  std::sort(first.begin(), first.end(),
            [](const Cell& a, const Cell& b) { return std::tie(a.sex, a.ages) < std::tie(b.sex, b.ages); });
  return first;
}

bool has_part_among(const Cells& cells, const Cell& whole) {
  return std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) { return is_part_of(cell, whole); });
}

/// By how much the base's cells `inside` a user's cell must grow to agree with it, beside those `settled`.
std::optional<double> factor_to_fit(const Cell& own, Cells inside, const Cells& settled, const Cells& base) {
  auto before = count_of(base, own.sex, own.ages);
  double taken = 0;
  if (has_part_among(settled, own)) {
    before = count_of(in_record_order(inside, settled), own.sex, own.ages);
    for (Cell& cell : inside) cell.value = 0;
    taken = count_of(in_record_order(inside, settled), own.sex, own.ages).value_or(0);
  }
  if (!before || *before - taken <= 0 || own.value < taken) return {};
  return (own.value - taken) / (*before - taken);
}

}  // namespace

Series own_series(int years_pooled) {
  return {years_pooled == 1 ? "own" : concat("own-", years_pooled, "-year-mean"), "Your own figures", 0, 0,
          years_pooled};
}

Series edited_series(const Series& original) {
  return {"own-" + original.id, own_series().source, 0, original.base_year, original.years_pooled};
}

bool is_rate(Measure measure) {
  return measure == Measure::death_rate || measure == Measure::mortality_decline ||
         measure == Measure::forecast_model || measure == Measure::method_setting;
}

bool is_part_of(const Cell& part, const Cell& whole) {
  if (part.sex == whole.sex) return whole.ages.contains(part.ages) && part.ages != whole.ages;
  return whole.sex == Sex::both && whole.ages.contains(part.ages);
}

Cells complete_from(const Cells& base, const Cells& own, Measure measure) {
  if (table_of(own, five_year_ages)) return own;
  Cells free = base;
  std::erase_if(free, [&](const Cell& cell) { return has_part_among(base, cell); });

  Cells narrowest_first = own;
  std::stable_sort(narrowest_first.begin(), narrowest_first.end(), [](const Cell& a, const Cell& b) {
    return std::pair(a.ages.last - a.ages.first, a.sex) < std::pair(b.ages.last - b.ages.first, b.sex);
  });
  Cells settled;
  for (const Cell& given : narrowest_first) {
    Cells inside;
    std::erase_if(free, [&](const Cell& cell) {
      if (is_part_of(cell, given)) inside.push_back(cell);
      return is_part_of(cell, given) || is_part_of(given, cell) ||
             (cell.sex == given.sex && cell.ages.overlaps(given.ages));
    });
    const bool can_scale = !is_rate(measure) && measure != Measure::net_migration;
    const auto factor = can_scale ? factor_to_fit(given, inside, settled, base) : std::nullopt;
    if (!factor) inside.clear();
    for (Cell& cell : inside) cell.value *= factor.value_or(0);
    inside.push_back(given);
    settled = in_record_order(std::move(settled), inside);
  }
  return in_record_order(std::move(settled), free);
}

const Dataset::Records::value_type* record_to_complete_from(const Dataset& data, const AreaCode& area,
                                                            const RecordKey& key) {
  const auto records = data.records.find(area);
  if (records == data.records.end()) return nullptr;
  using Record = const Dataset::Records::value_type*;
  std::vector<Record> of_year;
  // One step for each series, not for each of its years.
  for (auto next = records->second.lower_bound({key.measure, key.group, "", 0});
       next != records->second.end() && next->first.measure == key.measure && next->first.group == key.group;
       next = records->second.lower_bound({key.measure, key.group, next->first.series, 1'000'000})) {
    const auto record = records->second.find({key.measure, key.group, next->first.series, key.year});
    if (record == records->second.end()) continue;
    if (record->first.series == key.series) return &*record;
    of_year.push_back(&*record);
  }
  of_year = by_precedence(std::move(of_year), {}, [&](Record record) {
    const Series& series = data.series.at(record->first.series);
    return Candidate{
        .series = &series, .reach = record->second.size() > 1, .fullness = series.years_pooled == 1};
  });
  return of_year.empty() ? nullptr : of_year.front();
}

void lay_over(Dataset& data, Dataset over) {
  if (data.title.empty()) data.title = std::move(over.title);
  for (const auto& [code, area] : over.areas) {
    const auto [entry, is_new] = data.areas.try_emplace(code, area);
    if (!is_new) data.add_area(area);
  }
  for (const auto& [id, series] : over.series) data.series[id] = series;
  auto added = std::move(over.records);
  for (auto& [area, records] : added) {
    Dataset::Records& existing = data.records[area];
    records.merge(existing);
    existing = std::move(records);
  }
}

void keep_state(Dataset& data, const AreaCode& state) {
  std::set<AreaCode> dropped;
  for (const auto& [code, area] : data.areas) {
    const Area* top = &area;
    for (int depth = 0; depth < 2 && data.areas.contains(top->parent); ++depth)
      top = &data.areas.at(top->parent);
    if (top->code != state && top->code != nation_code) dropped.insert(code);
  }
  for (const AreaCode& code : dropped) {
    data.areas.erase(code);
    data.records.erase(code);
  }
  drop_unused_series(data);
}

void drop_unused_series(Dataset& data) {
  std::set<std::string_view> used;
  for (const auto& [area, records] : data.records) {
    for (const auto& record : records) used.insert(record.first.series);
  }
  std::erase_if(data.series, [&](const auto& entry) { return !used.contains(entry.first); });
}

}  // namespace popcast
