#include "popcast/dataset/history/timeline.hpp"

#include <algorithm>

namespace popcast {
namespace {

/// Multiplies each group by what the same people are in `wanted` over what they are in `found`, two tables
/// of `years` later (or earlier). Those not yet born then are left alone.
void scale_by_cohort(CohortTable& people, const CohortTable& wanted, const CohortTable& found, int years) {
  for (const Sex sex : sexes) {
    for (int index = 0; index < people.ages(); ++index) {
      double wanted_sum = 0;
      double found_sum = 0;
      const int first = index * five_year_ages.width + years;
      for (int age = std::max(first, 0); age < first + five_year_ages.width; ++age) {
        wanted_sum += wanted(sex, five_year_ages.index_of(age));
        found_sum += found(sex, five_year_ages.index_of(age));
      }
      if (found_sum > 0) people(sex, index) *= wanted_sum / found_sum;
    }
  }
}

}  // namespace

Timeline::Layers Timeline::layers_of(const std::vector<Observed>& records, std::optional<int> known_until) {
  const std::vector<SeriesRun> runs = runs_by_precedence(records, known_until);
  const bool all_own = !runs.empty() && runs.back().series().is_own();
  // Among a user's own series, one year that a longer series also holds is a correction to that series.
  const auto is_correction = [&](const SeriesRun& run) {
    return run.records.size() == 1 && std::any_of(runs.begin(), runs.end(), [&](const SeriesRun& other) {
             return other.records.size() > 1 && other.in(run.records.front().year) != nullptr;
           });
  };
  // A user's history that runs up to a census is an older series, which that census corrects.
  const auto leads_up_to_census = [&](const SeriesRun& run) {
    const int last = run.records.back().year;
    const auto is_published = [&](const SeriesRun& other) {
      return !other.series().is_own() && other.in(last) != nullptr;
    };
    const int census = std::any_of(runs.begin(), runs.end(), is_published) ? last : last + 1;
    return run.records.size() > 1 && std::any_of(runs.begin(), runs.end(), [&](const SeriesRun& other) {
             return !other.series().is_own() && other.series().base_year == census &&
                    other.in(census) != nullptr && other.records.back().year > census;
           });
  };
  Layers layers;
  for (const SeriesRun& run : runs) {
    const bool lies_over = all_own ? is_correction(run) : run.series().is_own() && !leads_up_to_census(run);
    (lies_over ? layers.own : layers.published).push_back(run);
  }
  return layers;
}

Timeline::Timeline(std::vector<Observed> records, std::optional<int> known_until, int launch, int last_year,
                   const HistoryContext& context)
    : context_(context),
      records_(std::move(records)),
      layers_(layers_of(records_, known_until)),
      published_(layers_.published, last_year, context),
      years_with_ages_(published_.years_with_ages()) {
  if (!layers_.own.empty()) lay_over(launch, last_year);
}

void Timeline::lay_over(int launch, int last_year) {
  own_ = own_figures(layers_.own, layers_.published, published_, last_year, context_);
  if (own_.totals.empty()) return;
  // A census overrules what came before it. Later figures are carried forward to the launch.
  int counts_from = std::min(launch, published_.base_year());
  if (!published_.totals().empty()) counts_from = std::min(counts_from, published_.totals().rbegin()->first);
  correct_totals(own_.totals, counts_from);
  correct_ages(own_.people, counts_from);
}

void Timeline::correct_totals(const YearSeries& own, int counts_from) {
  totals_ = published_.totals();
  YearSeries levels;
  for (const auto& [year, total] : own) {
    const auto published = totals_.find(year);
    if (published != totals_.end() && published->second > 0) levels[year] = total / published->second;
  }
  if (levels.empty() && !totals_.empty()) {
    context_.notes->warn(
        "own_series_not_linked"_code,
        "Your population figures share no year with the published ones, so any step between the two may be "
        "read as migration. Add a year that both cover.",
        context_.area);
  }
  const bool is_overruled = !levels.empty() && own.rbegin()->first < counts_from;
  for (auto& [year, total] : totals_) total *= interpolate_or_hold(levels, year).value_or(1);
  for (const auto& [year, total] : own) totals_[year] = total;
  trace_totals(levels, is_overruled);

  if (is_overruled) {
    const double level = levels.rbegin()->second;
    for (auto& [year, total] : totals_) {
      if (year >= levels.rbegin()->first || level <= 0) {
        total = published_.totals().contains(year) ? published_.totals().at(year) : total;
      } else {
        total /= level;
      }
    }
    context_.notes->warn(
        "own_figures_before_census"_code,
        "Your population figures end before the last census, so only their changes from year to year are "
        "used. To change the level, give a figure for the launch year.",
        context_.area);
  } else if (totals_.size() > own.size() && !levels.empty()) {
    context_.notes->remark(
        "history_scaled"_code,
        "Published populations of other years were scaled to agree with your figures, so that the difference "
        "is not read as migration.",
        context_.area);
  }
}

void Timeline::trace_totals(const YearSeries& levels, bool is_overruled) {
  if (own_.totals_from.empty()) return;
  const int last_level = levels.empty() ? 0 : levels.rbegin()->first;
  for (const auto& [year, total] : totals_) {
    const bool is_own = own_.totals.contains(year);
    // Under a census the last level is divided out again, so a lone figure leaves no trace.
    const bool is_restored =
        is_overruled && published_.totals().contains(year) && (year >= last_level || levels.size() == 1);
    if (!is_own || is_restored) totals_from_.add(year, published_.totals_from(), year);
    if (is_restored) continue;
    if (is_overruled) totals_from_.add(year, own_.totals_from, last_level);
    if (is_own) {
      totals_from_.add(year, own_.totals_from, year);
    } else if (!levels.empty()) {
      for (const int near : years_around(levels, year)) totals_from_.add(year, own_.totals_from, near);
    }
  }
}

void Timeline::correct_ages(const std::map<int, CohortTable>& own, int counts_from) {
  std::vector<int> shared;
  for (const int year : years_with_ages_) {
    if (own.contains(year)) shared.push_back(year);
  }
  people_ = own;
  ages_from_ = own_.ages_from;
  for (const int year : years_with_ages_) {
    const auto [entry, is_published] = people_.try_emplace(year, published_.people(year));
    if (is_published) ages_from_.add(year, published_.ages_from(), year);
    if (!is_published || shared.empty()) continue;
    const int match = *std::lower_bound(shared.begin(), shared.end() - 1, year);
    scale_by_cohort(entry->second, own.at(match), published_.people(match), match - year);
    ages_from_.add(year, own_.ages_from, match);
  }
  const bool is_overruled = !shared.empty() && own.rbegin()->first < counts_from;
  years_with_ages_.clear();
  for (auto& [year, people] : people_) {
    if (is_overruled && year >= shared.back() && published_.source_of(year) != nullptr) {
      people = published_.people(year);
    } else if (is_overruled) {
      scale_by_cohort(people, published_.people(shared.back()), own.at(shared.back()), shared.back() - year);
    }
    if (is_overruled && published_.source_of(year) != nullptr &&
        (year >= shared.back() || shared.size() == 1)) {
      ages_from_.forget(year);
      ages_from_.add(year, published_.ages_from(), year);
    } else if (is_overruled) {
      ages_from_.add(year, own_.ages_from, shared.back());
    }
    scale_people_to(people, totals_.at(year), *context_.oldest_shape);
    years_with_ages_.push_back(year);
  }
}

const CohortTable& Timeline::people(int year) const {
  return is_corrected() ? people_.at(year) : published_.people(year);
}

const Cells& Timeline::source_of(int year) const {
  return own_.sources.contains(year) ? *own_.sources.at(year) : *published_.source_of(year);
}

const Cells* Timeline::corrections_in(int year) const {
  return own_.partial.contains(year) ? own_.partial.at(year) : nullptr;
}

}  // namespace popcast
