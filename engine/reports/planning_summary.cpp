#include "popcast/reports/planning_summary.hpp"

#include "popcast/core/error.hpp"
#include "popcast/reports/place_summary.hpp"

namespace popcast {
namespace {

Figure children_aged(const std::string& label) {
  std::vector<AgeFigure> bands{wide_bands.front()};
  bands.insert(bands.end(), school_stages.begin(), school_stages.end());
  std::vector<std::string> labels;
  for (const AgeFigure& band : bands) {
    if (labels.emplace_back(label_of(band.ages)) == label) return band.figure;
  }
  throw Error(ErrorCode::bad_request, "An enrolment is given for the ages \"", label,
              "\". Choose one of: ", join(labels), ".");
}

std::vector<PlanningYear> planning_years(const Outcome& outcome, Planning& planning, const Region& region,
                                         const CarriedEnrolment& enrolment) {
  const std::vector<double> people = region.totals(outcome);
  std::vector<PlanningYear> years;
  for (int index = outcome.baseline().last_known_index(); index < std::ssize(people); ++index) {
    const Figures whole = planning.of(region.areas(), index, Precision::whole_people);
    // Exact, so that setting a rate to the value shown changes nothing.
    const Figures exact = planning.of(region.areas(), index, Precision::exact);
    years.push_back({outcome.years()[index], people[index], whole,
                     exact[Figure::in_households] / exact[Figure::households],
                     100 * (1 - exact[Figure::households] / exact[Figure::homes]),
                     100 * exact[Figure::labor_force] / exact[Figure::aged_16_plus],
                     enrolment.with(whole, Precision::whole_people)});
  }
  return years;
}

}  // namespace

CarriedEnrolment::CarriedEnrolment(const Enrolment& today, const Figures& children_today) {
  for (const auto& [label, pupils] : today) {
    const Figure figure = children_aged(label);
    if (!(pupils >= 0 && pupils <= 1e8))
      throw Error(ErrorCode::bad_request, "The enrolment at ages ", label, " is ", pupils,
                  ". Give a number of pupils.");
    if (children_today[figure] <= 0) {
      throw Error(
          ErrorCode::bad_request, "No children aged ", label,
          " live here today, so that enrolment cannot follow them. Add the towns that the pupils come from.");
    }
    per_child_[label] = {figure, pupils / children_today[figure]};
  }
}

Enrolment CarriedEnrolment::with(const Figures& children, Precision precision) const {
  Enrolment pupils;
  for (const auto& [label, band] : per_child_) {
    const double exact = band.second * children[band.first];
    pupils[label] = precision == Precision::exact ? exact : std::round(exact);
  }
  return pupils;
}

PlanningSummary summarise_planning(const Outcome& unchanged, const Outcome& outcome, const Region& region,
                                   const Enrolment& enrolment) {
  Planning planning(outcome);
  const Baseline& baseline = outcome.baseline();
  const CarriedEnrolment pupils(
      enrolment, planning.of(region.areas(), baseline.last_known_index(), Precision::whole_people));
  PlanningSummary summary;
  summary.baseline = summary.years = planning_years(outcome, planning, region, pupils);
  if (&outcome != &unchanged) {
    Planning before(unchanged);
    summary.baseline = planning_years(unchanged, before, region, pupils);
  }
  const PlanningYear& today = summary.years.front();
  const PlanningYear& last = summary.years.back();
  for (std::size_t figure = 0; figure < summary.change.values.size(); ++figure)
    summary.change.values[figure] = last.figures.values[figure] - today.figures.values[figure];
  summary.homes_per_year = summary.change[Figure::homes] / (last.year - today.year);
  for (std::size_t step = 1; step < summary.years.size() && if_known(summary.homes_per_year); ++step) {
    summary.homes_by_step[summary.years[step].year] = std::round(
        (summary.years[step].figures[Figure::homes] - summary.years[step - 1].figures[Figure::homes]) /
        baseline.model().grid.width);
  }
  summary.permits = planning.permits(region.areas());
  Notes own;
  for (const AreaCode& area : region.areas()) own.add(planning.notes(area));
  for (const Region::Town& town : region.towns()) note_town_ages(baseline, town.code, own);
  summary.notes = notes_for(outcome, region, Results::planning, own);
  return summary;
}

}  // namespace popcast
