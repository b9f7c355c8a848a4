#include "popcast/api/json_answers.hpp"
#include "popcast/dataset/published.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/reports/catalogue.hpp"

namespace popcast::json {
namespace {

Value parameter_info(const Parameter& parameter) {
  return Object()
      .text("id", parameter.id)
      .text("label", parameter.label)
      .number("standard", parameter.standard)
      .number("least", parameter.least)
      .number("most", parameter.most)
      .flag("whole", parameter.whole)
      .take();
}

Value series_info(const SeriesExtent& use) {
  return Object()
      .text("id", use.series->id)
      .text("source", use.series->source)
      .set("measures", list(use.measures, [](Measure measure) { return Value(name_of(measure)); }))
      .number("firstYear", use.first_year)
      .number("lastYear", use.last_year)
      .number("yearsPooled", use.series->years_pooled)
      .text("estimated", use.series->estimated)
      .take();
}

Value area_info(const Area& area) {
  Object info;
  info.text("code", area.code)
      .text("name", display_name(area))
      .text("level", name_of(area.level))
      .text("kind", kind_of(area))
      .text("parent", area.parent);
  if (!area.other_counties.empty())
    info.set("otherCounties", list(area.other_counties, [](const AreaCode& code) { return Value(code); }));
  if (area.centre) info.set("centre", numbers(std::array{area.centre->longitude, area.centre->latitude}));
  return info.take();
}

}  // namespace

Value methods() {
  return list(all_methods(), [](const Method& method) {
    return Object()
        .text("id", method.id)
        .text("title", method.title)
        .text("summary", method.summary)
        .number("stepYears", method.grid.width)
        .flag("hasRanges", method.has_ranges)
        .set("tables", table_names(method))
        .set("parameters", list(method.parameters, parameter_info))
        .take();
  });
}

Value dataset_info(const Dataset& data, const Dataset& national) {
  const std::vector<SeriesExtent> uses = series_in(data);
  const auto reference_info = [&](const Series* series) {
    return series_info(*std::find_if(uses.begin(), uses.end(),
                                     [&](const SeriesExtent& use) { return use.series == series; }));
  };
  return Object()
      .text("title", data.title)
      .text("fingerprint", fingerprint_of(data, national))
      .set("areas", list(current_areas(data, national), area_info))
      .set("series", list(uses, series_info))
      .set("nationalSeries", list(series_in(national), series_info))
      .set("references", list(published_series(data), reference_info))
      .set("launchYears", list(common_launch_years(data, national), number))
      .take();
}

}  // namespace popcast::json
