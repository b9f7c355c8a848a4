#include "popcast/api/json_answers.hpp"

namespace popcast::json {
namespace {

Object& with_figures(Object& object, const Figures& figures) {
  for (std::size_t figure = 0; figure < figure_names.size(); ++figure)
    object.number(figure_names[figure].field, if_known(figures.values[figure]));
  return object;
}

Value planning_year(const PlanningYear& year) {
  const auto pupils = [](const Enrolment::value_type& band) {
    return Object().text("ages", band.first).number("pupils", band.second).take();
  };
  return with_figures(Object().number("year", year.year).number("population", year.population), year.figures)
      .number("householdSize", if_known(year.household_size))
      .number("vacancyPercent", if_known(year.vacancy_percent))
      .number("participationPercent", if_known(year.participation_percent))
      .set("enrolment", list(year.enrolment, pupils))
      .take();
}

}  // namespace

Value planning(const PlanningSummary& summary) {
  Object object;
  if (summary.permits) {
    object.set(
        "permits",
        Object().number("perYear", summary.permits->per_year).set("years", points(summary.permits->by_year)));
  }
  if (if_known(summary.homes_per_year)) {
    object.set(
        "homesNeeded",
        Object().number("perYear", summary.homes_per_year).set("years", points(summary.homes_by_step)));
  }
  Object change;
  return object.set("years", list(summary.years, planning_year))
      .set("baseline", list(summary.baseline, planning_year))
      .set("change", with_figures(change, summary.change))
      .set("notes", notes(summary.notes))
      .take();
}

}  // namespace popcast::json
