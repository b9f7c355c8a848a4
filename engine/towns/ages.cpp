#include "popcast/towns/ages.hpp"

#include <algorithm>

#include "popcast/core/text.hpp"
#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/history/surveys.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/demography/age_splitting.hpp"

namespace popcast {
namespace {

constexpr int first_student_age = 18;

/// A county is divided in the five-year groups of each sex, and after them 18-19, apart from 15-17.
constexpr std::size_t five_year_groups = 18;
constexpr std::size_t groups_of_a_sex = five_year_groups + 1;
constexpr std::size_t late_teens = 3;

std::optional<Observed> latest_ages(const Evidence& evidence, const AreaCode& town, int launch,
                                    Notes& notes) {
  std::optional<Observed> latest;
  for (const Observed& record :
       latest_first(evidence.records(town, Measure::population), evidence.known_until())) {
    const Cells& cells = *record.cells;
    const bool has_groups =
        std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return !cell.ages.is_all(); });
    if (!has_groups && cells.size() < 2) continue;
    const std::optional<double> total = count_of(cells);
    if (!latest && has_groups && record.year <= launch && total.value_or(0) > 0) {
      latest = record;
    } else if (record.series->is_own()) {
      if (!total) record.read();
      notes.warn("input_partly_used"_code,
                 concat("Your ages and sexes of ", record.year,
                        " for this town are not used. A town takes its latest ages up to ", launch,
                        " that cover everyone, or that come with a total."),
                 town);
    }
  }
  return latest;
}

/// `county` is on `single_ages_to_100`. It divides whatever groups the record leaves whole.
AgeProfile profile_from(const Observed& record, CohortTable county) {
  const Cells& cells = record.read();
  CohortTable town = county;
  impose(cells, town, county);
  AgeProfile profile{record.year, town.total()};
  profile.is_surveyed = is_survey(*record.series);
  scale_to_total(county.cells(), profile.people);
  const bool counts_minors = std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return cell.ages.first == first_student_age || cell.ages.last == first_student_age - 1;
  });
  for (const Sex sex : sexes) {
    // People added to both sides keep a ratio of few from being wild.
    const auto ratio = [&](AgeRange ages, double added) {
      const double expected = county.total(sex, ages) + added;
      return expected > 0 ? (town.total(sex, ages) + added) / expected : 1;
    };
    for (int group = 0; group < profile.ratios.ages(); ++group)
      profile.ratios(sex, group) = ratio(five_year_ages.range(group), 0);
    profile.school_odds[static_cast<std::size_t>(sex)] = counts_minors
                                                             ? ratio({15, 17}, 1e-9) / ratio({18, 19}, 1e-9)
                                                             : ratio({10, 14}, 5) / ratio({20, 24}, 5);
  }
  return profile;
}

/// A few people could not take up the errors of all the others.
void choose_remainder(const std::vector<TownShare>& towns, int launch, std::vector<AgeProfile>& profiles) {
  constexpr double least_remainder = 0.2;
  std::optional<int> newest;
  for (const AgeProfile& profile : profiles) newest = std::max(newest, profile.year);
  double remainder = 0;
  for (std::size_t town = 0; town < towns.size(); ++town)
    remainder += profiles[town].year < newest ? towns[town].share.at(launch) : 0;
  for (AgeProfile& profile : profiles)
    profile.takes_remainder = profile.year < newest && remainder >= least_remainder;
}

using GroupFigures = std::array<double, five_year_groups>;

/// In five years some of a group are those who were there before, and bring their cohort's ratio. The others
/// are like those whom the town had at that age.
GroupFigures ratios_after(int years, std::span<const double> counted, double trust,
                          const GroupFigures& with_cohort) {
  GroupFigures ratios{};
  std::copy(counted.begin(), counted.end(), ratios.begin());
  for (; years > 0; years -= 5) {
    const double part_of_step = std::min(years, 5) / 5.0;
    for (std::size_t group = five_year_groups; group-- > 0;) {
      const double in_place = 1 + trust * (counted[group] - 1);
      const double carried = group > 0 ? with_cohort[group] * (ratios[group - 1] - in_place) : 0;
      ratios[group] += part_of_step * (in_place + carried - ratios[group]);
    }
  }
  return ratios;
}

/// A town's people in each group, if it did not have to fit in with the others.
std::vector<double> town_alone(const std::vector<double>& county, int year, const AgeProfile& profile,
                               double half_trust, const GroupFigures& with_cohort) {
  std::vector<double> people = county;
  if (!profile.year) return people;
  const double trust = profile.people / (profile.people + half_trust);
  for (const Sex sex : sexes) {
    const auto side = static_cast<std::size_t>(sex);
    const GroupFigures ratios =
        ratios_after(year - *profile.year, profile.ratios.of(sex), trust, with_cohort);
    const std::span<double> groups = std::span(people).subspan(side * groups_of_a_sex, groups_of_a_sex);
    const double aged_15_to_19 = (groups[late_teens] + groups.back()) * ratios[late_teens];
    std::array teens{groups[late_teens] * profile.school_odds[side], groups.back()};
    scale_to_total(teens, aged_15_to_19);
    for (std::size_t group = 0; group < five_year_groups; ++group) groups[group] *= ratios[group];
    groups[late_teens] = teens.front();
    groups.back() = teens.back();
  }
  return people;
}

/// Fits the towns that take the remainder into what the others leave, so that those keep their own ages.
void share_remainder(const std::vector<double>& county, const std::vector<double>& totals,
                     const std::vector<AgeProfile>& profiles, Matrix& towns) {
  constexpr double least_ratio = 0.1;
  std::vector<double> left = county;
  Matrix takers;
  std::vector<double> their_totals;
  for (std::size_t town = 0; town < towns.size(); ++town) {
    if (profiles[town].takes_remainder) {
      takers.push_back(towns[town]);
      their_totals.push_back(totals[town]);
    } else {
      for (std::size_t group = 0; group < left.size(); ++group) left[group] -= towns[town][group];
    }
  }
  if (sum_of(their_totals) <= 0) return;
  const double least = least_ratio * sum_of(their_totals) / sum_of(totals);
  for (std::size_t group = 0; group < left.size(); ++group)
    left[group] = std::max(left[group], least * county[group]);
  rake(takers, their_totals, left);
  for (std::size_t town = 0, taker = 0; town < towns.size(); ++town) {
    if (profiles[town].takes_remainder) towns[town] = takers[taker++];
  }
}

}  // namespace

std::vector<AgeProfile> read_age_profiles(const Evidence& evidence, const History& history,
                                          const std::vector<TownShare>& towns, Notes& notes) {
  std::vector<AgeProfile> profiles;
  CohortTable county;
  int county_year = 0;
  for (const TownShare& share : towns) {
    const auto record = latest_ages(evidence, share.town.code, history.launch(), notes);
    if (record && record->year != county_year) {
      county_year = record->year;
      county = history.looking().nearest_cohorts(share.town.parent, county_year, single_ages_to_100);
    }
    profiles.push_back(record ? profile_from(*record, county) : AgeProfile{});
  }
  choose_remainder(towns, history.launch(), profiles);
  return profiles;
}

Matrix divide_ages(const CohortTable& county, int year, const std::vector<double>& totals,
                   const std::vector<AgeProfile>& profiles, const TownAgeTuning& tuning) {
  GroupFigures with_cohort{};
  for (std::size_t band = 0; band < cohort_ages.size(); ++band) {
    const AgeRange ages = cohort_ages[band];
    for (int group = five_year_ages.index_of(ages.first); group <= five_year_ages.index_of(ages.last);
         ++group)
      with_cohort[group] = tuning.with_cohort[band];
  }
  std::vector<std::size_t> group_of_cell;
  std::vector<double> groups(2 * groups_of_a_sex);
  for (const Sex sex : sexes) {
    for (int index = 0; index < county.ages(); ++index) {
      const int age = county.grid().range(index).first;
      const std::size_t group =
          age >= first_student_age && age < 20 ? five_year_groups : five_year_ages.index_of(age);
      group_of_cell.push_back(static_cast<std::size_t>(sex) * groups_of_a_sex + group);
      groups[group_of_cell.back()] += county(sex, index);
    }
  }

  Matrix towns;
  for (std::size_t town = 0; town < profiles.size(); ++town) {
    towns.push_back(town_alone(groups, year, profiles[town], tuning.half_trust, with_cohort));
    scale_to_total(towns.back(), totals[town]);
  }
  share_remainder(groups, totals, profiles, towns);
  rake(towns, totals, groups);

  std::vector<double> part_of_group(county.cells().begin(), county.cells().end());
  for (std::size_t cell = 0; cell < part_of_group.size(); ++cell) {
    if (part_of_group[cell] > 0) part_of_group[cell] /= groups[group_of_cell[cell]];
  }
  for (std::vector<double>& town : towns) {
    std::vector<double> cells = part_of_group;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) cells[cell] *= town[group_of_cell[cell]];
    town = std::move(cells);
  }
  return towns;
}

CohortTable in_single_ages(const CohortTable& people, const AgeProfile& profile) {
  CohortTable guide(single_ages_to_85, 1);
  for (const Sex sex : sexes) {
    for (int age = 15; age < first_student_age; ++age)
      guide(sex, age) = profile.school_odds[static_cast<std::size_t>(sex)];
  }
  return split_like(regroup(people, five_year_ages), std::move(guide));
}

std::vector<CohortTable> in_single_ages(std::vector<CohortTable> towns,
                                        const std::vector<AgeProfile>& profiles) {
  for (std::size_t town = 0; town < towns.size(); ++town)
    towns[town] = in_single_ages(towns[town], profiles[town]);
  for (const Sex sex : sexes) {
    Matrix teens;
    std::vector<double> totals;
    for (const CohortTable& town : towns) {
      const std::span<const double> ages = town.of(sex).subspan(15, 5);
      totals.push_back(sum_of(teens.emplace_back(ages.begin(), ages.end())));
    }
    rake(teens, totals, std::vector(5, sum_of(totals) / 5));
    for (std::size_t town = 0; town < towns.size(); ++town)
      std::copy(teens[town].begin(), teens[town].end(), towns[town].of(sex).begin() + 15);
  }
  return towns;
}

}  // namespace popcast
