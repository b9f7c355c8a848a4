#include "popcast/projection/unused_reasons.hpp"

#include <array>

#include "popcast/core/text.hpp"
#include "popcast/dataset/planning_inputs.hpp"
#include "popcast/dataset/redrawn_counties.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/methods/measures_read.hpp"
#include "popcast/methods/registry.hpp"

namespace popcast {
namespace {

constexpr std::array<Level, 4> area_levels{Level::county, Level::state, Level::nation, Level::town};

std::string one_area_of(Level level) {
  return concat(level == Level::nation ? "the " : "a ", name_of(level));
}

/// The change of boundaries that a county's code was on either side of; null if there was none.
const CountyChange* redrawing_of(const AreaCode& county) {
  const auto is_named = [&](const CountyChange& change) {
    return county.size() == 5 && (change.old_codes.find(county) != std::string_view::npos ||
                                  change.new_codes.find(county) != std::string_view::npos);
  };
  for (const CountyChange& change : county_redrawings) {
    if (is_named(change)) return &change;
  }
  for (const CountyChange& change : county_mergers) {
    if (is_named(change)) return &change;
  }
  return nullptr;
}

std::string lack_of_population(const RunReads& run, const Area& area) {
  const CountyChange* change = redrawing_of(area.level == Level::town ? area.parent : area.code);
  if (change == nullptr) {
    return concat("The data have no population by age for the county in ", run.base.launch,
                  ", so it is not projected. Add that, or correct the code.");
  }
  return concat(change->description, " in ", change->year, ", and the population of ", run.base.launch,
                " is for the areas on the other side of that change. Give figures for the same areas.");
}

std::string reason_for_planning(const RunReads& run, const InputRecord& record) {
  if (run.results == Results::population)
    return "They do not change the population: only the planning figures, of homes and workers, use them.";
  if (!record.key->group.empty()) return "They are not read by group. Give a figure for everyone.";
  if (run.is_hidden(record) || record.key->year > run.base.launch + count_years_past_launch)
    return concat("They are too long after the start, in ", run.base.launch,
                  ". To set later years, use a scenario.");
  if (record.area->level < Level::county && run.base.counties.front() != run.base.state) {
    return "A state is the sum of its counties, so give theirs. Households and workers by age can also set "
           "the rates of counties that have none.";
  }
  return "A place starts from its last total, and these are older than ours or leave out some ages or a sex. "
         "A town also needs a population.";
}

std::string reason_for_projection(const RunReads& run, const InputRecord& record) {
  if (record.key->series != run.match)
    return "A published projection is only shown for comparison, unless the run is matched to it.";
  return "A run is matched only in the years that it projects, and to the state's figures only if there "
         "are none for counties.";
}

std::string reason_of_method(const RunReads& run, Measure measure, Level level, bool of_group) {
  std::vector<std::string> others;
  for (const Method& other : all_methods()) {
    if (!can_read(other, measure, level, of_group)) continue;
    others.push_back(quoted_title(other) +
                     (reads_only_ahead(other, measure) ? " (for the years ahead)" : ""));
  }
  const auto levels_read = [&](const Method& method, bool by_group) {
    std::vector<std::string> levels;
    for (const Level other : area_levels) {
      if (can_read(method, measure, other, by_group)) levels.push_back(one_area_of(other));
    }
    return in_a_list(levels);
  };
  std::string text = quoted_title(run.method);
  if (measure == Measure::population && level == Level::state && !of_group) {
    return "A state is projected as the sum of its counties. Give the counties' figures.";
  }
  if (const std::string levels = levels_read(run.method, of_group); !levels.empty()) {
    text += concat(" reads them only for ", levels, ".");
  } else if (!levels_read(run.method, !of_group).empty()) {
    text += of_group ? " does not read them by race, origin or other group. Give a figure for everyone, or "
                       "rows for every race."
                     : " reads them only with a group that says what they are.";
  } else {
    text += " does not read them.";
    for (const Method& other : all_methods()) {
      const std::string where = others.empty() ? levels_read(other, of_group) : "";
      if (!where.empty()) text += concat(" ", quoted_title(other), " does, for ", where, ".");
    }
  }
  if (!others.empty()) text += concat(" They can be used by ", in_a_list(others), ".");
  if (measure == Measure::group_quarters && level >= Level::county && !of_group &&
      run.results == Results::population)
    text += " In any method, they are left out of the households of the planning figures.";
  if (measure == Measure::net_migration) {
    text += " In any method, a scenario can set migration, or repeat a county's migration of past years.";
  }
  return text;
}

std::string reason_of_year(const RunReads& run, const InputRecord& record, bool is_year_read) {
  const RecordKey& key = *record.key;
  const Level level = record.area->level;
  if (key.measure == Measure::population && level != Level::nation && key.year < run.base.launch) {
    return concat("They do not change the years that ", quoted_title(run.method),
                  " builds on, since a later census or figure overrules them or they are too old. To correct "
                  "the population, give a figure for ",
                  run.base.launch, ".");
  }
  if (key.measure == Measure::population && key.year > run.base.launch) {
    return concat(
        "The run starts in ", run.base.launch,
        ", the last year in which every county has a population by age and sex. Give that for a later "
        "year, or use a scenario. \"Recommended\" also follows later totals, if every county has them.");
  }
  const bool is_vital = key.measure == Measure::births || key.measure == Measure::deaths;
  if (is_vital && level < Level::county && key.year <= run.base.launch && !has_any_age(*record.cells)) {
    return concat("The counties' totals set the level, and the ", name_of(level),
                  " gives only the pattern by age. Give the counties' figures, or give these by age.");
  }
  const auto read = run.years_read.find({key.measure, level});
  const std::set<int> years = read == run.years_read.end() ? std::set<int>() : read->second;
  if (is_year_read || years.contains(key.year)) {
    return concat("They lack the total, or the ages and sexes, that ", quoted_title(run.method),
                  " needs, or other figures take their place. Give every age, or a total for a single year.");
  }
  if (key.year > run.base.launch) {
    return concat(quoted_title(run.method), " builds on the years up to ", run.base.launch,
                  ". To set later years, use a scenario.");
  }
  if (!years.empty()) {
    return concat("For ", one_area_of(level), ", ", quoted_title(run.method), " uses only those of ",
                  years_text(years), ".");
  }
  return concat(quoted_title(run.method),
                " needs them for other years, with ages or with other figures, or takes ",
                level == Level::county ? "others" : "the counties' figures",
                " in their place. Its page in the manual lists what it needs.");
}

}  // namespace

std::string why_unused(const RunReads& run, const InputRecord& record) {
  const RecordKey& key = *record.key;
  const Level level = record.area->level;
  if (run.is_left_out(*record.area)) return lack_of_population(run, *record.area);
  if (is_planning_measure(key.measure)) return reason_for_planning(run, record);
  if (key.measure == Measure::projection && key.group.empty() && level != Level::nation)
    return reason_for_projection(run, record);
  // A state with no counties is projected as one.
  const bool stands_as_county = level == Level::state && run.base.counties.front() == run.base.state &&
                                can_read(run.method, key.measure, Level::county, !key.group.empty());
  if (!stands_as_county && !can_read(run.method, key.measure, level, !key.group.empty()))
    return reason_of_method(run, key.measure, level, !key.group.empty());
  if (reads_only_ahead(run.method, key.measure) && key.year <= run.base.launch)
    return concat(quoted_title(run.method), " reads them only for the years after ", run.base.launch, ".");
  const bool is_undated = key.measure == Measure::projection && record.series->is_own() && key.group.empty();
  if (run.is_hidden(record) || (is_undated && run.base.request.launch)) {
    return concat("A run that starts in ", run.base.launch, " sees nothing dated later. ",
                  key.measure == Measure::projection ? "Give them a series and a vintage up to that year"
                                                     : "Start in a later year",
                  ", or leave the starting year unset.");
  }
  const RecordKey* rival = run.read_beside(
      record, [&](const RecordKey& other) { return other.year == key.year && other.group == key.group; });
  if (rival != nullptr && run.is_own(*rival))
    return concat("Your series \"", rival->series,
                  "\" has the same years and comes first. Remove one of them.");
  if (rival != nullptr && !record.series->is_own())
    return "Other figures for the same years come first: the newest, and the fullest.";
  return reason_of_year(run, record, rival != nullptr);
}

std::string in_a_list(std::vector<std::string> items) {
  if (items.size() < 2) return join(items);
  const std::string last = std::move(items.back());
  items.pop_back();
  return concat(join(items), " and ", last);
}

std::string years_text(const std::set<int>& years) {
  std::vector<std::string> runs;
  int first = 0;
  for (const int year : years) {
    if (!years.contains(year - 1)) first = year;
    if (!years.contains(year + 1)) runs.push_back(first == year ? concat(year) : concat(first, "-", year));
  }
  constexpr std::size_t most_runs = 5;
  if (runs.size() <= most_runs) return in_a_list(runs);
  return concat(years.size(), " years from ", *years.begin(), " to ", *years.rbegin());
}

std::string quoted_title(const Method& method) {
  return concat("\"", method.title, "\"");
}

}  // namespace popcast
