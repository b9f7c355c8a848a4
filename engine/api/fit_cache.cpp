#include "popcast/api/fit_cache.hpp"

#include <algorithm>
#include <tuple>

namespace popcast {
namespace {

/// About 1,300 counties by single age to 2060.
constexpr double most_bytes = 128 << 20;

/// Enough for every method on one chart. This many fits are kept whatever their size.
std::size_t most_runs() {
  return all_methods().size() + 1;
}

bool is_same_fit(const Run& one, const Run& other) {
  const auto fitted_part = [](const Run& run) {
    return std::tie(run.data, run.method, run.launch, run.to, run.match, run.parameters);
  };
  return fitted_part(one) == fitted_part(other);
}

/// Each step of each population keeps about two tables: its movers and its people.
double bytes_per_county(const FittedState& fit) {
  const Model& model = fit.baseline().model();
  const double table = 2.0 * model.grid.size() * sizeof(double);
  return 2 * table * (model.step_count + 1) * static_cast<double>(model.counties.front().populations.size());
}

}  // namespace

FittedState& FitCache::get(const Run& run, const AreaCode& state, const Dataset& data,
                           const Dataset& national, const std::vector<AddedFile>& files) {
  const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    return entry.state == state && is_same_fit(entry.run, run);
  });
  if (found != entries_.end()) {
    entries_.splice(entries_.begin(), entries_, found);
    return *found->fit;
  }
  auto fit =
      std::make_unique<FittedState>(find_method(run.method), data, national,
                                    FitRequest{state, run.launch, run.to, run.parameters, files}, run.match);
  entries_.push_front(
      {{run.data, run.method, run.launch, run.to, {}, run.match, run.parameters}, state, std::move(fit)});
  while (is_too_full()) entries_.pop_back();
  return *entries_.front().fit;
}

bool FitCache::is_too_full() const {
  if (entries_.size() <= most_runs()) return false;
  std::vector<const Run*> runs;
  double bytes = 0;
  for (const Entry& entry : entries_) {
    const auto is_its_run = [&](const Run* run) { return is_same_fit(*run, entry.run); };
    if (std::none_of(runs.begin(), runs.end(), is_its_run)) runs.push_back(&entry.run);
    bytes +=
        bytes_per_county(*entry.fit) * static_cast<double>(entry.fit->baseline().model().counties.size());
  }
  return runs.size() > most_runs() || bytes > most_bytes;
}

bool FitCache::has_room_for(std::size_t states, std::size_t counties, const FittedState& sample) {
  return states <= most_runs() || bytes_per_county(sample) * static_cast<double>(counties) <= most_bytes;
}

void FitCache::forget(const FittedState& fit) {
  entries_.remove_if([&](const Entry& entry) { return entry.fit.get() == &fit; });
}

void FitCache::forget_data(const std::string& name) {
  entries_.remove_if(
      [&](const Entry& entry) { return name == Engine::national_name || entry.run.data == name; });
}

}  // namespace popcast
