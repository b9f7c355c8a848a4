#include "popcast/demography/age_splitting.hpp"

#include <algorithm>

#include "popcast/demography/raking.hpp"

namespace popcast {
namespace {

int years_in(const AgeCount& group) {
  return group.ages.last - group.ages.first + 1;
}

double people_per_year_of_age(const AgeCount& group) {
  return group.people / years_in(group);
}

/// The slope, at each edge of the groups, of a cubic spline through the running total of people.
std::vector<double> spline_slopes(std::span<const AgeCount> groups) {
  const std::size_t count = groups.size();
  std::vector<double> slopes(count + 1, people_per_year_of_age(groups[0]));
  if (count == 1) return slopes;
  // A tridiagonal system, whose end rows make the first and last groups straight lines.
  std::vector<double> upper(count, 1);
  slopes[0] *= 2;
  for (std::size_t edge = 1; edge < count; ++edge) {
    const double before = years_in(groups[edge - 1]);
    const double after = years_in(groups[edge]);
    const double pivot = 2 * (before + after) - after * upper[edge - 1];
    const double known = 3 * (after * people_per_year_of_age(groups[edge - 1]) +
                              before * people_per_year_of_age(groups[edge]));
    upper[edge] = before / pivot;
    slopes[edge] = (known - after * slopes[edge - 1]) / pivot;
  }
  slopes[count] = (2 * people_per_year_of_age(groups.back()) - slopes[count - 1]) / (1 - upper[count - 1]);
  for (std::size_t edge = count; edge-- > 0;) slopes[edge] -= upper[edge] * slopes[edge + 1];
  return slopes;
}

/// Hyman's (1983) limits, within which the running total never falls.
void keep_rising(std::span<const AgeCount> groups, std::vector<double>& slopes) {
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const double most = 3 * people_per_year_of_age(groups[index]);
    for (const std::size_t edge : {index, index + 1}) slopes[edge] = std::clamp(slopes[edge], 0.0, most);
  }
}

void split_closed_groups(std::span<const AgeCount> groups, std::vector<double>& singles) {
  std::vector<double> slopes = spline_slopes(groups);
  keep_rising(groups, slopes);
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const AgeCount& group = groups[index];
    const int years = years_in(group);
    double so_far = 0;
    for (int year = 1; year <= years; ++year) {
      const double t = static_cast<double>(year) / years;
      const double reached = group.people * t * t * (3 - 2 * t) +
                             years * t * (1 - t) * (slopes[index] * (1 - t) - slopes[index + 1] * t);
      singles[single_ages_to_100.index_of(group.ages.first + year - 1)] += std::max(0.0, reached - so_far);
      so_far = reached;
    }
  }
}

}  // namespace

std::vector<double> split_groups(std::span<const AgeCount> groups, std::span<const double> oldest_shape) {
  std::vector<double> singles(oldest_shape.begin(), oldest_shape.end());
  const int open = single_ages_to_100.index_of(groups.back().ages.first);
  std::fill_n(singles.begin(), open, 0.0);
  scale_to_total(std::span(singles).subspan(open), groups.back().people);
  if (groups.size() > 1) split_closed_groups(groups.first(groups.size() - 1), singles);
  return singles;
}

CohortTable split_ages(const CohortTable& people, AgeGrid finer, const CohortTable& oldest_shape) {
  CohortTable singles(single_ages_to_100);
  std::vector<AgeCount> groups(people.ages());
  for (const Sex sex : sexes) {
    for (int index = 0; index < people.ages(); ++index) {
      groups[index] = {people.grid().range(index), people(sex, index)};
    }
    const std::vector<double> row = split_groups(groups, oldest_shape.of(sex));
    std::copy(row.begin(), row.end(), singles.of(sex).begin());
  }
  return regroup(singles, finer);
}

CohortTable split_like(const CohortTable& counts, CohortTable guide) {
  for (const Sex sex : sexes) {
    for (int index = 0; index < counts.ages(); ++index) {
      const AgeRange ages = counts.grid().range(index);
      const int first = guide.grid().index_of(ages.first);
      const int last = guide.grid().index_of(ages.last);
      scale_to_total(guide.of(sex).subspan(first, last - first + 1), counts(sex, index));
    }
  }
  return guide;
}

}  // namespace popcast
