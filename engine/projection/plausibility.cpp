#include "popcast/projection/plausibility.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "popcast/core/text.hpp"

namespace popcast {
namespace {

constexpr int period_years = 5;
constexpr int years_of_record = 25;

/// The logarithm of a ratio of people. A person is added to each, so that neither can be nobody.
double log_ratio(double people, double base) {
  return std::log((people + 1) / (base + 1));
}

/// How far the logarithm of a ratio strays by chance alone, three standard deviations, among so few people.
double chance_among(double people) {
  return 3 / std::sqrt(people + 1);
}

/// The least and the most of what has been seen.
struct Bounds {
  double least = 0;
  double most = 0;

  void include(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
  double excess(double value) const { return std::max(value - most, least - value); }
};

class PlausibilityCheck {
 public:
  PlausibilityCheck(const Baseline& baseline, const CountyPath& path)
      : baseline_(baseline),
        model_(baseline.model()),
        path_(path),
        steps_in_period_(std::max(1, period_years / model_.grid.width)) {}

  void check_sex_ratios(std::span<const int> steps) {
    constexpr std::array<AgeRange, 6> bands{{{}, {0, 14}, {15, 24}, {25, 44}, {45, 59}, {60, 79}}};
    for (const AgeRange ages : bands) {
      const auto ratio_in = [&](const CohortTable& people) {
        return log_ratio(people.total(Sex::male, ages), people.total(Sex::female, ages));
      };
      // Moving toward the usual 90 to 105 men per 100 women is no drift.
      Bounds seen{std::log(0.9), std::log(1.05)};
      seen.include(ratio_in(people_after(0)));
      const double allowed =
          (ages.is_all() ? 0.12 : 0.2) + chance_among(people_after(0).total(Sex::both, ages));
      const auto strays = [&](int step) { return seen.excess(ratio_in(people_after(step))) > allowed; };
      if (std::none_of(steps.begin(), steps.end(), strays)) continue;
      for (const auto& [year, people] : record()) seen.include(ratio_in(people));
      if (std::none_of(steps.begin(), steps.end(), strays)) continue;
      return warn(
          "implausible_sex_ratio"_code,
          concat("The balance of men and women", ages.is_all() ? "" : " aged " + label_of(ages),
                 " moves far beyond anything in the county's record. Do not rely on its figures by sex."));
    }
  }

  /// A group is broken if it follows neither the same people five years before nor the same ages then.
  void check_cohorts() {
    CohortTable before = regroup(people_after(0), five_year_ages);
    for (int step = steps_in_period_; step <= model_.step_count; step += steps_in_period_) {
      CohortTable after = regroup(people_after(step), five_year_ages);
      for (int group = 1; group < five_year_ages.size(); ++group) {
        if (!is_broken(before, after, group)) continue;
        return warn("implausible_cohort"_code,
                    concat("The number of people aged ", label_of(five_year_ages.range(group)),
                           " changes in five years far more than the county's record or its younger people "
                           "explain. Do not rely on its figures by age."));
      }
      before = std::move(after);
    }
  }

  void check_first_flow(Measure measure, double Components::*flow) {
    const YearSeries observed = yearly_totals(baseline_.evidence(), path_.area, measure);
    const YearSeries recent(observed.upper_bound(model_.launch - period_years),
                            observed.upper_bound(model_.launch));
    if (recent.empty()) return;
    const double first = path_.everyone.components.front().*flow / model_.grid.width;
    const double last = recent.rbegin()->second;
    Bounds seen;
    for (const auto& [year, events] : recent) seen.include(log_ratio(events, last));
    if (seen.excess(log_ratio(first, last)) <= 0.2 + chance_among(std::max(first, last))) return;
    warn(measure == Measure::births ? "implausible_births"_code : "implausible_deaths"_code,
         concat("The first projected ", name_of(measure), " are far ", first > last ? "above" : "below",
                " those of the county's last years on record. Do not rely on its ", name_of(measure),
                " or its migration."));
  }

  void check_total() {
    const double change = log_ratio(path_.totals.back(), path_.totals.front());
    if (std::abs(change) < std::log(2) + chance_among(path_.totals.front())) return;
    const double pace = change / (model_.step_count * model_.grid.width);
    Bounds seen;
    const YearSeries& totals = baseline_.history().totals(path_.area);
    for (auto past = totals.lower_bound(model_.launch - years_of_record); past != totals.end(); ++past) {
      // Less than ten years of growth is too little to vouch for decades of it.
      const int years = std::max(2 * period_years, model_.launch - past->first);
      seen.include(log_ratio(path_.totals.front(), past->second) / years);
    }
    // No record explains a boom or a bust that never slows.
    const bool never_slows = std::abs(change) > std::log(4) && std::abs(pace) > 0.02;
    if (seen.excess(pace) <= 0.0075 && !never_slows) return;
    warn("implausible_total"_code,
         concat(change > 0 ? "The population more than doubles" : "The population falls by more than half",
                " at a pace that the county's record does not support. Do not plan on the later years."));
  }

  std::vector<int> steps_of_each_period() const {
    std::vector<int> steps;
    for (int step = steps_in_period_; step < model_.step_count; step += steps_in_period_)
      steps.push_back(step);
    steps.push_back(model_.step_count);
    return steps;
  }

  Notes notes;

 private:
  const CohortTable& people_after(int step) const { return path_.everyone.cohorts[step]; }

  void warn(NoteCode code, const std::string& text) { notes.warn(code, text, path_.area); }

  /// Five-year groups by year. It is read only once something looks odd.
  const std::map<int, CohortTable>& record() {
    if (!record_.empty()) return record_;
    for (const int year : baseline_.history().years_with_ages(path_.area)) {
      if (year >= model_.launch - years_of_record)
        record_[year] = baseline_.history().cohorts(path_.area, year, five_year_ages);
    }
    return record_;
  }

  static double in_group(const CohortTable& people, int group) {
    return people(Sex::female, group) + people(Sex::male, group);
  }

  /// The cohort change ratio. The open group takes in the one before it.
  static double cohort_change(const CohortTable& before, const CohortTable& after, int group) {
    const double stayed = group == five_year_ages.size() - 1 ? in_group(before, group) : 0;
    return log_ratio(in_group(after, group), in_group(before, group - 1) + stayed);
  }

  bool is_broken(const CohortTable& before, const CohortTable& after, int group) {
    const double allowed = 0.25 + chance_among(std::min(in_group(before, group), in_group(after, group)));
    if (std::abs(log_ratio(in_group(after, group), in_group(before, group))) <= allowed) return false;
    std::optional<Bounds> seen;
    for (const auto& [year, people] : record()) {
      const auto later = record().find(year + period_years);
      if (later == record().end()) continue;
      const double ratio = cohort_change(people, later->second, group);
      seen = seen.value_or(Bounds{ratio, ratio});
      seen->include(ratio);
    }
    // With under five years of record, a cohort may keep its size, or shrink as the launch's ages do.
    if (!seen)
      seen.emplace().include(cohort_change(record().at(model_.launch), record().at(model_.launch), group));
    return seen->excess(cohort_change(before, after, group)) > allowed;
  }

  const Baseline& baseline_;
  const Model& model_;
  const CountyPath& path_;
  int steps_in_period_;
  std::map<int, CohortTable> record_;
};

}  // namespace

Notes check_plausibility(const Baseline& baseline, const CountyPath& path) {
  PlausibilityCheck check(baseline, path);
  check.check_total();
  check.check_first_flow(Measure::births, &Components::births);
  check.check_first_flow(Measure::deaths, &Components::deaths);
  check.check_cohorts();
  check.check_sex_ratios(check.steps_of_each_period());
  return std::move(check.notes);
}

Notes check_edited_plausibility(const Baseline& baseline, const CountyPath& path) {
  PlausibilityCheck check(baseline, path);
  check.check_total();
  check.check_sex_ratios(std::array{baseline.model().step_count});
  return std::move(check.notes);
}

}  // namespace popcast
