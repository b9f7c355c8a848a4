// What a place's planning figures start from, in words.

#include "popcast/core/text.hpp"
#include "popcast/planning/planning.hpp"

namespace popcast {
namespace {

std::string count_in_words(const PlaceCount& count) {
  const Series& series = *count.series;
  if (series.is_own()) return concat("your figure for ", count.year);
  if (series.years_pooled > 1)
    return concat("a survey's mean for ", count.year - series.years_pooled + 1, " to ", count.year);
  return concat(count.year == series.base_year ? "the count of " : "the estimate for ", count.year);
}

std::string rates_in_words(const RatesByAge& rates, const Evidence& evidence) {
  if (rates.area.empty()) return "the number of adults, for want of rates by age";
  return concat(
      rates.area == nation_code ? "the nation" : concat("the ", name_of(evidence.area(rates.area).level)),
      "'s rates by age of ", rates.year);
}

}  // namespace

void Planning::note_starts(const Area& area, int county, Notes& notes) {
  PlanningInputs& inputs = carried_.inputs();
  const AreaCode& county_code = baseline_.model().counties[county].area;
  const PlaceCounts& own = inputs.counts(area.code);
  const auto note = [&](std::string_view figures, Measure measure,
                        std::optional<PlaceCount> PlaceCounts::*field, const std::string& carried,
                        std::string_view stand_in) {
    const std::optional<PlaceCount>& of_county = inputs.counts(county_code).*field;
    if (own.*field) {
      const bool is_fitted = area.level == Level::town && of_county;
      notes.stand_in("planning_carried"_code,
                     concat(figures, " start from ", count_in_words(*(own.*field)), ", and follow ", carried,
                            ".", is_fitted ? " Towns are fitted to their county." : ""),
                     area.code);
    } else if (of_county) {
      notes.stand_in("planning_from_county"_code,
                     concat(figures, " are not on record for this place. They are its part of the county's, ",
                            stand_in, ", starting from ", count_in_words(*of_county), "."),
                     area.code);
    } else {
      notes.warn("planning_needs_count"_code,
                 concat(figures, " are left empty, since none are on record by ", baseline_.model().launch,
                        ". Add the county's total for one year, as the measure \"", name_of(measure), "\"."),
                 area.code);
    }
  };
  const Evidence& evidence = baseline_.evidence();
  note("Households", Measure::households, &PlaceCounts::households,
       concat(own.group_quarters.empty() ? "the people (no group quarters are on record)"
                                         : "the people outside group quarters",
              ", and in part ", rates_in_words(inputs.rates(county_code, Measure::households), evidence)),
       "by its people and their ages");
  note("Homes", Measure::homes, &PlaceCounts::homes, "the households, with the same part vacant or seasonal",
       "by its households");
  const std::string participation = rates_in_words(inputs.rates(county_code, Measure::labor_force), evidence);
  note("Workers", Measure::labor_force, &PlaceCounts::labor_force, participation,
       concat("by ", participation));
  if (!own.permits) {
    notes.remark(
        "permits_unknown"_code,
        "No building permits are on record for this place, which is not to say that it has none. You can "
        "add them as the measure \"permits\".",
        area.code);
  } else if (own.permits->series->is_stand_in()) {
    notes.stand_in("permits_estimated"_code, own.permits->series->estimated, area.code);
  }
}

Notes Planning::notes(const AreaCode& area) {
  Notes notes = notes_;
  const int town = baseline_.town_index(area);
  of(area, 0, Precision::exact);
  for (const int county : baseline_.counties_of(area)) {
    note_starts(town >= 0 ? baseline_.towns(county).shares[town].town
                          : baseline_.evidence().area(baseline_.model().counties[county].area),
                county, notes);
  }
  notes.add(carried_.notes());
  return notes;
}

}  // namespace popcast
