#include "popcast/dataset/movers/college.hpp"

#include <algorithm>
#include <array>

#include "popcast/core/text.hpp"
#include "popcast/dataset/movers/survey.hpp"

namespace popcast {
namespace {

constexpr int survey_years_for_college_ages = 5;
constexpr double years_as_undergraduate = 4;
constexpr double years_as_graduate = 3;

/// A model schedule: the chance of being enrolled, which peaks at 18-21 and then falls away.
CohortTable typical_enrolment() {
  constexpr std::array<std::pair<int, double>, 9> from_age{{{15, 0.01},
                                                            {18, 0.5},
                                                            {22, 0.25},
                                                            {25, 0.12},
                                                            {30, 0.06},
                                                            {35, 0.04},
                                                            {45, 0.02},
                                                            {55, 0.005},
                                                            {65, 0}}};
  CohortTable rates(single_ages_to_85);
  for (const auto& [first, rate] : from_age) {
    for (const Sex sex : sexes) std::fill(rates.of(sex).begin() + first, rates.of(sex).end(), rate);
  }
  return rates;
}

CohortTable expected_students(const CohortTable& people) {
  return people_by_year_of_age(people) * typical_enrolment();
}

struct EnrolmentPattern {
  CohortTable rates;
  std::string origin;
};

EnrolmentPattern enrolment_pattern(const Evidence& evidence, const CollegeRequest& request,
                                   const CohortTable& state) {
  for (const AreaCode& area : {request.state, AreaCode(nation_code)}) {
    const auto survey =
        latest_survey(evidence, area, Measure::college, request.launch, survey_years_for_college_ages);
    if (!survey || !survey->has_ages()) continue;
    return {ratio_of(in_five_year_groups(survey->cells, expected_students(state)), state),
            area == request.state ? "the state's enrolment" : "the nation's enrolment"};
  }
  return {ratio_of(regroup(expected_students(state), five_year_ages), state),
          "a model schedule of enrolment"};
}

/// Young adults beyond the number that the county's children and parents would suggest.
CohortTable surplus_of_young_adults(const CohortTable& people, const CohortTable& state) {
  const auto families = [](const CohortTable& table) {
    return table.total(Sex::both, {10, 14}) + table.total(Sex::both, {30, 44});
  };
  const double size = families(state) > 0 ? families(people) / families(state) : 0;
  CohortTable surplus(five_year_ages);
  for (const Sex sex : sexes) {
    for (int group = five_year_ages.index_of(15); group <= five_year_ages.index_of(29); ++group) {
      surplus(sex, group) = std::max(0.0, people(sex, group) - size * state(sex, group));
    }
  }
  return surplus;
}

CohortTable enrolled_by_age(const Survey& survey, const CollegeCounty& county,
                            const EnrolmentPattern& pattern, Notes& notes) {
  if (survey.has_ages()) return in_five_year_groups(survey.cells, expected_students(county.people));
  if (survey.total() > 0) {
    notes.stand_in("students_by_age"_code,
                   concat("College students by age and sex: ", pattern.origin,
                          " by age and sex, applied to the county's people and scaled to its enrolment."),
                   county.area);
  }
  return in_five_year_groups(survey.cells, people_by_year_of_age(pattern.rates * county.people));
}

void cap_students(CollegeCounty& county, double largest_share, Notes& notes) {
  for (std::size_t cell = 0; cell < county.students.cells().size(); ++cell) {
    const double most = largest_share * county.people.cells()[cell];
    if (county.students.cells()[cell] <= most) continue;
    county.students.cells()[cell] = most;
    notes.warn("students_capped"_code,
               concat("Enrolment is more than ", readable_text(100 * largest_share),
                      "% of an age group, so students were capped at that share."),
               county.area);
  }
}

/// First-years come at 18-19 and leave at 20-24. Graduate students come at 20-29 and leave at 25-34.
Movers moves_of_students(const CohortTable& students, double first_years, double graduates) {
  Movers moves;
  if (students.total() <= 0) return moves;
  const std::array<double, 3> arrivals{first_years, graduates / 2, graduates / 2};
  for (const Sex sex : sexes) {
    int group = five_year_ages.index_of(18);
    for (const double count : arrivals) {
      moves.in(sex, group++) = count * students.total(sex) / students.total();
    }
  }
  moves.out = aged(moves.in);
  return moves;
}

Movers yearly_student_moves(const Evidence& evidence, const CollegeCounty& county, int launch, Notes& notes) {
  if (county.students.total() <= 0) return {};
  const auto total = [&](Measure measure) -> std::optional<double> {
    const auto survey = latest_survey(evidence, county.area, measure, launch);
    if (!survey) return {};
    if (survey->series->is_stand_in() && survey->total() > 0)
      notes.stand_in("college_figure"_code, survey->series->estimated, county.area);
    return survey->total();
  };
  const double graduate_students = total(Measure::graduate_students).value_or(0);
  auto graduates = total(Measure::graduate_degrees);
  if (!graduates && graduate_students > 0) {
    notes.stand_in("graduate_degrees"_code,
                   "Graduate degrees: a third of graduate students finish each year.", county.area);
    graduates = graduate_students / years_as_graduate;
  }
  auto first_years = total(Measure::college_arrivals);
  if (!first_years) {
    notes.stand_in("college_arrivals"_code,
                   "First-year students from outside the county: a quarter of its undergraduates aged 15-24.",
                   county.area);
    const double undergraduate_share = std::max(0.0, 1 - graduate_students / county.students.total());
    first_years = county.students.total(Sex::both, {15, 24}) * undergraduate_share / years_as_undergraduate;
  }
  return moves_of_students(county.students, *first_years, graduates.value_or(0));
}

}  // namespace

std::vector<CollegeCounty> college_counties(const Evidence& evidence, const History& history,
                                            const std::vector<AreaCode>& counties,
                                            const CollegeRequest& request, Notes& notes) {
  std::vector<CollegeCounty> found;
  CohortTable state(five_year_ages);
  bool any_enrolment = false;
  for (const AreaCode& area : counties) {
    found.push_back({area, history.cohorts(area, request.launch, five_year_ages)});
    state += found.back().people;
    any_enrolment = any_enrolment || latest_survey(evidence, area, Measure::college, request.launch);
  }
  if (request.largest_share <= 0) return found;

  const EnrolmentPattern pattern = enrolment_pattern(evidence, request, state);
  for (CollegeCounty& county : found) {
    if (const auto survey = latest_survey(evidence, county.area, Measure::college, request.launch)) {
      county.students = enrolled_by_age(*survey, county, pattern, notes);
    } else if (!any_enrolment) {
      notes.stand_in(
          "students"_code,
          "College students: no enrolment is on record by the launch, so they are the people aged 15-29 "
          "beyond the state's proportion to those aged 10-14 and 30-44.",
          county.area);
      county.students = surplus_of_young_adults(county.people, state);
    }
    cap_students(county, request.largest_share, notes);
    county.student_moves = yearly_student_moves(evidence, county, request.launch, notes);
  }
  return found;
}

}  // namespace popcast
