#include "popcast/dataset/vital/births_by_sex.hpp"

#include <map>

#include "popcast/dataset/precedence.hpp"

namespace popcast {

std::optional<double> female_share_of(const Cells& births) {
  double girls = 0;
  double all = 0;
  // Cells may nest, so each age of mother is counted once, in the widest band that starts there.
  std::map<int, Cell> widest;
  for (const Cell& cell : births) {
    if (cell.sex == Sex::both || !count_of(births, Sex::both, cell.ages)) continue;
    Cell& kept = widest.try_emplace(cell.ages.first, cell).first->second;
    if (cell.ages.last > kept.ages.last) kept = cell;
  }
  int next_age = 0;
  for (const auto& [first_age, cell] : widest) {
    if (first_age < next_age) continue;
    const double both = count_of(births, Sex::both, cell.ages).value_or(0);
    const auto female = count_of(births, Sex::female, cell.ages);
    const auto male = count_of(births, Sex::male, cell.ages);
    // With no boys beside them, "female" rows that hold every birth speak of the mothers.
    if (!male && cell.value >= both) continue;
    girls += female ? *female : both - cell.value;
    all += female && male ? *female + *male : both;
    next_age = cell.ages.last + 1;
  }
  return all > 0 && girls >= 0 ? std::optional(girls / all) : std::nullopt;
}

std::optional<double> observed_female_share(const Evidence& evidence, const AreaCode& area, int first,
                                            int last) {
  std::vector<Observed> records = evidence.records(area, Measure::births);
  std::erase_if(records, [&](const Observed& record) {
    return record.year < first || record.year > last || !female_share_of(*record.cells);
  });
  YearSeries shares;
  for (const auto& [year, record] : winners_by_year(records, evidence.known_until())) {
    shares[year] = female_share_of(record.read()).value_or(0);
    // A record's first cell stands in the log for its sexes, as the record itself does for its total.
    if (record.log != nullptr) record.log->insert(record.cells->data());
  }
  return mean_between(shares, first, last);
}

void warn_of_summed_sexes(const Evidence& evidence, const AreaCode& area, Notes& notes) {
  if (evidence.log() == nullptr) return;
  bool is_given = false;
  for (const Observed& record : evidence.records(area, Measure::births)) {
    if (evidence.log()->contains(record.cells->data())) return;
    is_given = is_given || (record.series->is_own() && evidence.log()->contains(record.cells) &&
                            female_share_of(*record.cells));
  }
  if (!is_given) return;
  notes.warn(
      "births_by_sex_unused"_code,
      "Your births of girls and of boys were added together, and this run splits births by a rule of its "
      "own. \"Maine, 2010\" uses a county's births by sex, for the launch year and the five before it.",
      area);
}

}  // namespace popcast
