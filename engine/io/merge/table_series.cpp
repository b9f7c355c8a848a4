#include "popcast/io/merge/table_series.hpp"

#include <algorithm>

#include "popcast/core/text.hpp"
#include "popcast/dataset/overlay.hpp"
#include "popcast/io/layouts/agency_series.hpp"

namespace popcast {
namespace {

std::map<std::string, SeriesUse> survey_series_uses(const Dataset& data, const Draft& draft) {
  std::map<std::string, SeriesUse> uses;
  for (const auto& [area, records] : draft.records) {
    const auto loaded = data.records.find(area);
    for (const auto& [key, record] : records) {
      SeriesUse& use = uses[key.series];
      use.last_year = std::max(use.last_year, key.year);
      if (loaded != data.records.end() && loaded->second.contains(key)) use.repeats_figures = true;
    }
  }
  return uses;
}

void fill_description(Series& series, const Series& usual) {
  if (series.is_own()) series.vintage = usual.vintage;
  if (series.base_year == 0) series.base_year = usual.base_year;
  if (series.years_pooled == 1) series.years_pooled = usual.years_pooled;
  if (series.source.empty()) series.source = usual.source;
  const bool lacks_rule = series.estimated.empty() || series.estimated == stand_in_mark;
  if (lacks_rule && !usual.estimated.empty()) series.estimated = usual.estimated;
}

/// In an export that has lost columns, agencies' figures must not gain the precedence of a user's own.
void report_lost_descriptions(const std::vector<Series*>& bare, const std::map<std::string, SeriesUse>& uses,
                              Notes& notes) {
  std::vector<std::string> ids;
  for (Series* series : bare) {
    ids.push_back(series->id);
    for (const std::string_view agency : {"acs", "census-", "ipeds-", "nchs-", "wonder-"}) {
      if (series->id.starts_with(agency)) series->vintage = uses.at(series->id).last_year;
    }
  }
  notes.warn(
      "source_unknown"_code,
      concat("The table does not say where these series come from, nor which are stand-ins: ", join(ids),
             ". If they are not your own, keep every exported column, or lay the table over the data that it "
             "came from."));
}

}  // namespace

std::map<std::string, SeriesUse> settle_table_series(const Dataset& data, Draft& draft, Notes& notes) {
  auto uses = survey_series_uses(data, draft);
  std::vector<Series*> bare;
  bool is_cut_export = false;
  for (auto& [id, series] : draft.described.series) {
    SeriesUse& use = uses[id];
    use.is_described = !series.source.empty();
    const auto known = data.series.find(id);
    const bool is_loaded = known != data.series.end();
    use.is_new_edition = !is_loaded || (!known->second.is_own() && series.vintage > known->second.vintage);
    if (!use.is_new_edition) {
      series = known->second;
      continue;
    }
    const bool is_bare = series.is_own() && !use.is_described;
    if (const auto usual = is_loaded ? known->second : agency_series(id, use.last_year)) {
      is_cut_export = is_cut_export || is_bare;
      fill_description(series, *usual);
    } else if (is_bare && !id.starts_with("own")) {
      bare.push_back(&series);
    }
  }
  if (is_cut_export && !bare.empty()) report_lost_descriptions(bare, uses, notes);

  for (auto& [id, series] : draft.described.series) {
    if (series.estimated == stand_in_mark)
      series.estimated = "Marked as an estimate in a table that did not give the rule.";
    if (series.source.empty())
      series.source =
          series.is_own() && !series.is_stand_in() ? own_series().source : "Source not given, series " + id;
  }
  return uses;
}

}  // namespace popcast
