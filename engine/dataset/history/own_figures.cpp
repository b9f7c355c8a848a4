#include "popcast/dataset/history/own_figures.hpp"

#include <algorithm>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/demography/age_splitting.hpp"

namespace popcast {
namespace {

const SeriesRun* run_edited_by(const SeriesRun& edits, const std::vector<SeriesRun>& published_runs) {
  const auto found = std::find_if(published_runs.begin(), published_runs.end(), [&](const SeriesRun& run) {
    return edits.series().id == "own-" + run.series().id;
  });
  return found == published_runs.end() ? nullptr : &*found;
}

double moved_as_original(double edited, double original, double joined) {
  return original > 0 ? edited * joined / original : edited + joined;
}

void add_edit(OwnFigures& own, const Observed& edit, const Cells* original, const JoinedSeries& published,
              const CohortTable& shape) {
  auto total = count_of(*edit.cells);
  if (!total || own.totals.contains(edit.year)) return;
  if (const auto before = original != nullptr ? count_of(*original) : std::nullopt) {
    total = moved_as_original(*total, *before, published.totals().at(edit.year));
  }
  own.totals[edit.year] = *total;
  own.totals_from.add(edit.year, edit);
  if (!has_ages(*edit.cells)) return;

  CohortTable people = five_year_people(*edit.cells, shape);
  if (original != nullptr && has_ages(*original)) {
    const CohortTable before = five_year_people(*original, shape);
    const CohortTable& joined = published.people(edit.year);
    for (std::size_t cell = 0; cell < people.cells().size(); ++cell) {
      people.cells()[cell] =
          moved_as_original(people.cells()[cell], before.cells()[cell], joined.cells()[cell]);
    }
    own.totals[edit.year] = people.total();
  }
  own.people[edit.year] = std::move(people);
  own.sources[edit.year] = edit.cells;
  own.ages_from.add(edit.year, edit);
}

void complete_with_published_ages(OwnFigures& own, const Observed& record, const JoinedSeries& published,
                                  const HistoryContext& context) {
  const Cells* source = published.source_of(record.year);
  if (source == nullptr || own.people.contains(record.year)) return;
  const CohortTable& shape = *context.oldest_shape;
  CohortTable singles = split_like(published.people(record.year), single_age_people(*source, shape));
  impose(*record.cells, singles, shape);
  if (own.totals.try_emplace(record.year, singles.total()).second) own.totals_from.add(record.year, record);
  own.ages_from.add(record.year, published.ages_from(), record.year);
  if (record.cells->size() > 1 || !count_of(*record.cells)) own.ages_from.add(record.year, record);
  own.people[record.year] = regroup(singles, five_year_ages);
  own.partial[record.year] = record.cells;
  context.notes->stand_in(
      "ages_completed"_code,
      "Ages that your population figures leave open are the published ones, scaled to fit.", context.area);
}

}  // namespace

OwnFigures own_figures(const std::vector<SeriesRun>& own_runs, const std::vector<SeriesRun>& published_runs,
                       const JoinedSeries& published, int last_year, const HistoryContext& context) {
  std::vector<SeriesRun> whole_series = own_runs;
  std::erase_if(whole_series,
                [&](const SeriesRun& run) { return run_edited_by(run, published_runs) != nullptr; });
  const JoinedSeries joined(whole_series, last_year, context);
  OwnFigures own;
  own.totals = joined.totals();
  own.totals_from = joined.totals_from();
  own.ages_from = joined.ages_from();
  for (const int year : joined.years_with_ages()) {
    own.people[year] = joined.people(year);
    own.sources[year] = joined.source_of(year);
  }
  for (const SeriesRun& run : own_runs) {
    const SeriesRun* edited = run_edited_by(run, published_runs);
    for (const Observed& record : run.records) {
      if (record.year > last_year) break;
      if (edited != nullptr) add_edit(own, record, edited->in(record.year), published, *context.oldest_shape);
      complete_with_published_ages(own, record, published, context);
    }
  }
  return own;
}

}  // namespace popcast
