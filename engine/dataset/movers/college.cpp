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
    const auto survey = latest_survey(evidence, area, Measure::college, request.launch,
                                      survey_years_for_college_ages, Coverage::whole_by_age);
    if (!survey) continue;
    return {ratio_of(survey->read_table(expected_students(state)), state),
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

/// A county's latest figures for one measure of students: a whole record, and a part that is no older.
struct StudentFigures {
  std::optional<Survey> whole;
  std::optional<Survey> part;

  StudentFigures(const Evidence& evidence, const AreaCode& area, Measure measure, int launch)
      : whole(latest_survey(evidence, area, measure, launch)),
        part(latest_survey(evidence, area, measure, launch, 1, Coverage::partial)) {
    if (whole && part && part->last_year() < whole->last_year()) part.reset();
  }

  /// The part replaces the groups that it reaches, and no others.
  CohortTable with_part(CohortTable table, const CohortTable& weights) const {
    if (!part) return table;
    const CohortTable given = part->read_table(weights);
    for (const Sex sex : sexes) {
      for (int group = 0; group < table.ages(); ++group) {
        if (given(sex, group) > 0 || part->covers(sex, five_year_ages.range(group)))
          table(sex, group) = given(sex, group);
      }
    }
    return table;
  }
};

CohortTable enrolled_by_age(const Evidence& evidence, const Survey& survey, const CollegeCounty& county,
                            const CollegeRequest& request, const CohortTable& state, Notes& notes) {
  if (survey.has_ages()) return survey.read_table(expected_students(county.people));
  if (survey.read_total() <= 0) return CohortTable(five_year_ages);
  const EnrolmentPattern pattern = enrolment_pattern(evidence, request, state);
  notes.stand_in("students_by_age"_code,
                 concat("College students by age and sex: ", pattern.origin,
                        " by age and sex, applied to the county's people and scaled to its enrolment."),
                 county.area);
  return survey.read_table(people_by_year_of_age(pattern.rates * county.people));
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

/// Weights that put students on the move at their `usual` ages, with the sexes of all students. The other
/// ages count only in a band that holds none of those.
CohortTable moving_at(AgeRange usual, const CohortTable& students) {
  constexpr double seldom = 1e-9;
  CohortTable weights = typical_enrolment() * seldom;
  for (const Sex sex : sexes) {
    for (int age = usual.first; age <= usual.last; ++age) weights(sex, age) = 1;
    for (double& weight : weights.of(sex)) weight *= students.total(sex);
  }
  return weights;
}

double graduate_students(const Evidence& evidence, const AreaCode& area, int launch, Notes& notes) {
  const auto survey = latest_survey(evidence, area, Measure::graduate_students, launch);
  if (!survey) return 0;
  if (survey->is_own() && survey->newest().cells->size() > 1) {
    notes.remark("graduate_students_summed"_code,
                 "Only the total of your graduate_students is used. For their moves by age and sex, give "
                 "graduate_degrees.",
                 area);
  }
  return survey->read_total();
}

/// First-years come at 18-19, and graduates leave at 25-34, unless their ages are given. Each stays for one
/// age group.
Movers yearly_student_moves(const Evidence& evidence, const CollegeCounty& county, int launch, Notes& notes) {
  if (county.students.total() <= 0) return {};
  const auto by_age = [&](Measure measure, AgeRange usual, const auto& stand_in) {
    const StudentFigures figures(evidence, county.area, measure, launch);
    const CohortTable weights = moving_at(usual, county.students);
    const CohortTable table = figures.whole ? figures.whole->read_table(weights)
                                            : scaled_to(regroup(weights, five_year_ages), stand_in());
    if (figures.whole && figures.whole->newest().series->is_stand_in() && table.total() > 0)
      notes.stand_in("college_figure"_code, figures.whole->newest().series->estimated, county.area);
    return figures.with_part(table, weights);
  };
  const CohortTable graduates = by_age(Measure::graduate_degrees, {25, 34}, [&] {
    const double enrolled = graduate_students(evidence, county.area, launch, notes);
    if (enrolled > 0) {
      notes.stand_in("graduate_degrees"_code,
                     "Graduate degrees: a third of graduate students finish each year.", county.area);
    }
    return enrolled / years_as_graduate;
  });
  const CohortTable first_years = by_age(Measure::college_arrivals, {18, 19}, [&] {
    notes.stand_in("college_arrivals"_code,
                   "First-year students from outside the county: a quarter of its undergraduates aged 15-24.",
                   county.area);
    const double undergraduate_share =
        std::max(0.0, 1 - graduate_students(evidence, county.area, launch, notes) / county.students.total());
    return county.students.total(Sex::both, {15, 24}) * undergraduate_share / years_as_undergraduate;
  });

  Movers moves{first_years, aged(first_years) + graduates};
  const int youngest_graduates = five_year_ages.index_of(20);
  for (const Sex sex : sexes) {
    for (int group = 0; group < graduates.ages(); ++group)
      moves.in(sex, std::max(group - 1, youngest_graduates)) += graduates(sex, group);
  }
  return moves;
}

}  // namespace

std::vector<CollegeCounty> college_counties(const Evidence& evidence, const History& history,
                                            const std::vector<AreaCode>& counties,
                                            const CollegeRequest& request, Notes& notes) {
  std::vector<CollegeCounty> found;
  CohortTable state(five_year_ages);
  bool any_enrolment = false;
  bool any_published = false;
  for (const AreaCode& area : counties) {
    found.push_back({area, history.cohorts(area, request.launch, five_year_ages)});
    state += found.back().people;
    const auto survey = latest_survey(evidence, area, Measure::college, request.launch);
    any_enrolment = any_enrolment || survey;
    any_published = any_published || (survey && !survey->is_own());
  }
  if (request.largest_share <= 0) return found;

  for (CollegeCounty& county : found) {
    const StudentFigures enrolment(evidence, county.area, Measure::college, request.launch);
    if (enrolment.whole) {
      county.students = enrolled_by_age(evidence, *enrolment.whole, county, request, state, notes);
    } else if (!any_enrolment) {
      notes.stand_in(
          "students"_code,
          "College students: no enrolment is on record by the launch, so they are the people aged 15-29 "
          "beyond the state's proportion to those aged 10-14 and 30-44.",
          county.area);
      county.students = surplus_of_young_adults(county.people, state);
    } else if (!any_published && !enrolment.part) {
      notes.remark("no_students"_code,
                   "You gave enrolment for other counties only, so this one has no students.", county.area);
    }
    county.students = enrolment.with_part(county.students, expected_students(county.people));
    cap_students(county, request.largest_share, notes);
    county.student_moves = yearly_student_moves(evidence, county, request.launch, notes);
  }
  return found;
}

}  // namespace popcast
