#include "popcast/dataset/movers/survey.hpp"

#include <algorithm>
#include <tuple>

#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/vital/event_cells.hpp"

namespace popcast {
namespace {

bool has_bands(const Cells& cells, Sex sex) {
  return std::any_of(cells.begin(), cells.end(),
                     [&](const Cell& cell) { return cell.sex == sex && !cell.ages.is_all(); });
}

bool same_shape(const Cells& left, const Cells& right) {
  return std::equal(
      left.begin(), left.end(), right.begin(), right.end(),
      [](const Cell& one, const Cell& other) { return one.sex == other.sex && one.ages == other.ages; });
}

/// Mobility surveys leave out babies, so their "1+" is their total.
Cells with_survey_totals(Cells cells) {
  if (std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return cell.ages.first == 0; }))
    return cells;
  for (Cell& cell : cells) {
    if (cell.ages == AgeRange{1, AgeRange::open}) cell.ages = {};
  }
  std::stable_sort(cells.begin(), cells.end(), [](const Cell& left, const Cell& right) {
    return std::tie(left.sex, left.ages) < std::tie(right.sex, right.ages);
  });
  return cells;
}

/// One sex's figures (or those for both) by single age. Narrow bands go first, and a wider one gives
/// what is left of it to the ages that they do not cover.
std::vector<double> spread_bands(Cells cells, Sex sex, const CohortTable& weights) {
  std::erase_if(cells, [&](const Cell& cell) { return cell.sex != sex; });
  std::stable_sort(cells.begin(), cells.end(), [](const Cell& left, const Cell& right) {
    return left.ages.last - left.ages.first < right.ages.last - right.ages.first;
  });
  const AgeGrid grid = weights.grid();
  // The small addition gives a band somewhere to go when all of its weights are zero.
  const auto weight = [&](int age) { return weights.total(sex, grid.range(age)) + 1e-12; };
  std::vector<double> by_age(grid.size());
  std::vector<AgeRange> done;
  for (const Cell& cell : cells) {
    const int first = grid.index_of(cell.ages.first);
    const auto is_free = [&](int age) {
      const AgeRange year = age == grid.open_age ? AgeRange{std::max(age, cell.ages.first), cell.ages.last}
                                                 : AgeRange{age, age};
      return std::none_of(done.begin(), done.end(), [&](AgeRange band) { return band.overlaps(year); });
    };
    double left = cell.value;
    double free_weight = 0;
    for (int age = first; age <= grid.index_of(cell.ages.last); ++age) {
      if (is_free(age)) {
        free_weight += weight(age);
      } else {
        left -= by_age[age];
      }
    }
    // Rounded bands can add up to a little more than their total.
    if (left < 0 && cell.value >= 0) left = 0;
    for (int age = first; age <= grid.index_of(cell.ages.last); ++age) {
      if (is_free(age)) by_age[age] += left * weight(age) / free_weight;
    }
    done.push_back(cell.ages);
  }
  return by_age;
}

bool has_sex_and_age(const Cells& cells, Sex sex, int age) {
  return std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
    return (cell.sex == sex || cell.sex == Sex::both) && cell.ages.contains(AgeRange{age, age});
  });
}

/// Tables of students leave out the ages at which there are few.
bool is_whole(const Cells& cells, Measure measure) {
  const auto has_age = [&](int age) {
    return has_sex_and_age(cells, Sex::female, age) && has_sex_and_age(cells, Sex::male, age);
  };
  if (measure == Measure::college) return has_age(19) && has_age(20);
  if (measure == Measure::college_arrivals) return has_age(18);
  if (measure == Measure::graduate_students || measure == Measure::graduate_degrees) return has_age(25);
  return count_of(cells) || count_of(cells, Sex::both, {1, AgeRange::open});
}

bool has_coverage(const Cells& cells, Measure measure, Coverage coverage) {
  if (cells.empty()) return false;
  if (!is_whole(cells, measure)) return coverage == Coverage::partial;
  return coverage == Coverage::whole ||
         (coverage == Coverage::whole_by_age && has_any_age(with_survey_totals(cells)));
}

}  // namespace

bool Survey::is_own() const {
  return std::all_of(years.begin(), years.end(),
                     [](const auto& year) { return year.second.series->is_own(); });
}

bool Survey::has_ages() const {
  return has_any_age(with_survey_totals(*newest().cells));
}

bool Survey::covers(Sex sex, AgeRange ages) const {
  const Cells& cells = *newest().cells;
  return count_of(cells, sex, ages) || count_of(cells, Sex::both, ages) ||
         std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
           return (cell.sex == sex || cell.sex == Sex::both) && cell.ages.contains(ages);
         });
}

double Survey::read_total() const {
  double sum = 0;
  for (const auto& [year, record] : years) sum += survey_total(record.read());
  return sum / static_cast<double>(years.size());
}

CohortTable Survey::read_table(const CohortTable& weights) const {
  // Years with the same bands are pooled first, so that they share one split by sex.
  std::vector<Cells> sums;
  for (const auto& [year, record] : years) {
    const Cells& cells = record.read();
    const auto sum =
        std::find_if(sums.begin(), sums.end(), [&](const Cells& other) { return same_shape(cells, other); });
    if (sum == sums.end()) {
      sums.push_back(cells);
      continue;
    }
    for (std::size_t cell = 0; cell < cells.size(); ++cell) (*sum)[cell].value += cells[cell].value;
  }
  CohortTable table(five_year_ages);
  for (const Cells& sum : sums) table += in_five_year_groups(with_survey_totals(sum), weights);
  return table * (1 / static_cast<double>(years.size()));
}

std::optional<Survey> latest_survey(const Evidence& evidence, const AreaCode& area, Measure measure,
                                    int launch, int years, Coverage coverage) {
  std::vector<Observed> records = evidence.records(area, measure);
  std::erase_if(records, [&](const Observed& record) {
    return record.year > launch || !has_coverage(*record.cells, measure, coverage);
  });
  if (records.empty()) return {};
  records = by_precedence(std::move(records), {}, [](const Observed& record) {
    return Candidate{record.series, record.year, record.cells->size(), 0, record.year};
  });

  const Observed& newest = *std::max_element(
      records.begin(), records.end(), [](const Observed& a, const Observed& b) { return a.year < b.year; });
  const bool own_is_recent = records.front().series->is_own() && records.front().year > launch - years;
  const int first = (own_is_recent ? launch : newest.year) - years + 1;
  Survey survey;
  for (const Observed& record : records) {
    // Parts can be averaged only with the same parts.
    if (coverage == Coverage::partial && !same_shape(*record.cells, *newest.cells)) continue;
    for (int year = std::max(first, record.year - record.series->years_pooled + 1); year <= record.year;
         ++year)
      survey.years.try_emplace(year, record);
  }
  if (survey.years.empty()) return {};
  return survey;
}

double survey_total(const Cells& cells) {
  const Cells with_totals = with_survey_totals(cells);
  if (const auto count = count_of(with_totals)) return *count;
  return in_five_year_groups(with_totals, CohortTable(single_ages_to_85, 1)).total();
}

CohortTable in_five_year_groups(const Cells& cells, const CohortTable& weights) {
  const auto women = count_of(cells, Sex::female);
  const auto men = count_of(cells, Sex::male);
  const bool has_both =
      std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return cell.sex == Sex::both; });
  const bool by_sex = !has_both || (has_bands(cells, Sex::female) && has_bands(cells, Sex::male)) ||
                      (women && men && !has_bands(cells, Sex::both));
  const bool has_sex_shares = women && men && *women >= 0 && *men >= 0 && *women + *men > 0;

  CohortTable spread(weights.grid());
  for (const Sex sex : sexes) {
    const std::vector<double> by_age = spread_bands(cells, by_sex ? sex : Sex::both, weights);
    for (int age = 0; age < spread.ages(); ++age) {
      const double both = weights(Sex::female, age) + weights(Sex::male, age);
      double share = both > 0 ? weights(sex, age) / both : 0.5;
      if (has_sex_shares) share = (sex == Sex::female ? *women : *men) / (*women + *men);
      spread(sex, age) = by_age[age] * (by_sex ? 1 : share);
    }
  }
  return regroup(spread, five_year_ages);
}

CohortTable people_by_year_of_age(const CohortTable& people) {
  CohortTable single(single_ages_to_85);
  for (const Sex sex : sexes) {
    for (int age = 0; age < single.ages(); ++age)
      single(sex, age) = people.total(sex, single.grid().range(age));
    const double at_school = std::min(single(sex, 14), single(sex, 15));
    const double at_college = (5 * single(sex, 15) - 3 * at_school) / 2;
    for (int age = 15; age < 20; ++age) single(sex, age) = age < 18 ? at_school : at_college;
  }
  return single;
}

CohortTable ratio_of(CohortTable part, const CohortTable& whole) {
  for (std::size_t cell = 0; cell < part.cells().size(); ++cell) {
    part.cells()[cell] = whole.cells()[cell] > 0 ? part.cells()[cell] / whole.cells()[cell] : 0;
  }
  return part;
}

CohortTable scaled_to(const CohortTable& table, double total) {
  return table * (table.total() > 0 ? total / table.total() : 0);
}

}  // namespace popcast
