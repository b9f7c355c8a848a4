// A scenario's household size, vacancy and participation.

#include <algorithm>

#include "popcast/planning/planning.hpp"

namespace popcast {
namespace {

/// The figure that a place has at the setting's value.
double figure_at(const Change& change, const Figures& place) {
  if (change.kind == ChangeKind::household_size) return place[Figure::in_households] / change.amount;
  if (change.kind == ChangeKind::vacancy) return place[Figure::households] / (1 - change.amount / 100);
  return place[Figure::aged_16_plus] * change.amount / 100;
}

}  // namespace

const Planning::Setting* Planning::setting_for(Figure figure, int county, const AreaCode& town) const {
  const auto settings = settings_.find(figure);
  if (settings == settings_.end()) return nullptr;
  for (const AreaCode* area : {&town, &baseline_.model().counties[county].area, &baseline_.model().state}) {
    if (const auto found = settings->second.find(*area); found != settings->second.end())
      return &found->second;
  }
  return nullptr;
}

Figures Planning::with_settings(Figures figures, int county, const AreaCode& town, int index) const {
  const int known = baseline_.model().last_known_year();
  const auto factor = [&](Figure figure) {
    const Setting* setting = setting_for(figure, county, town);
    if (setting == nullptr) return 1.0;
    const double progress =
        std::clamp(1.0 * (outcome_.years()[index] - known) / (setting->by - known), 0.0, 1.0);
    return 1 + progress * (setting->factor - 1);
  };
  figures[Figure::households] *= factor(Figure::households);
  figures[Figure::homes] *= factor(Figure::households) * factor(Figure::homes);
  if (figures[Figure::homes] < figures[Figure::households])
    figures[Figure::homes] = figures[Figure::households];
  figures[Figure::labor_force] *= factor(Figure::labor_force);
  return figures;
}

bool Planning::has_town_settings(int county) const {
  const std::vector<Change>& changes = outcome_.plan().planning_settings;
  return std::any_of(changes.begin(), changes.end(), [&](const Change& change) {
    return baseline_.town_index(change.area) >= 0 && baseline_.counties_of(change.area).front() == county;
  });
}

/// Smaller areas have been set before, and the rest of this one makes up the difference.
void Planning::meet(const Change& change, Figure figure) {
  const std::vector<int>& years = outcome_.years();
  const int known = baseline_.model().last_known_year();
  if (years.back() <= known) return;
  const int by = std::clamp(change.to.value_or(0), known + 1, years.back());
  const auto index = static_cast<int>(std::lower_bound(years.begin(), years.end(), by) - years.begin());
  const int named_town = baseline_.town_index(change.area);
  Figures whole;
  double settled = 0;
  for (const int county : baseline_.counties_of(change.area)) {
    const auto add = [&](const Figures& part, const AreaCode& town) {
      whole += part;
      if (setting_for(figure, county, town) != nullptr) settled += part[figure];
    };
    const Figures of_county = with_settings(carried_.county(outcome_, county, index), county, {}, index);
    if (!has_town_settings(county)) {
      add(of_county, {});
      continue;
    }
    const std::vector<Figures> towns = exact_towns(county, index);
    double in_households = 0;
    for (int town = 0; town < std::ssize(towns); ++town) {
      if (named_town < 0 || town == named_town)
        add(towns[town], baseline_.towns(county).shares[town].town.code);
      in_households += towns[town][Figure::in_households];
    }
    // The towns' group quarters are older than the county's, or not on record.
    if (named_town < 0) whole[Figure::in_households] += of_county[Figure::in_households] - in_households;
  }
  const double factor = (figure_at(change, whole) - settled) / (whole[figure] - settled);
  if (if_known(factor) && factor > 0) {
    settings_[figure][change.area] = {factor, by};
  } else {
    notes_.warn(
        "setting_not_met"_code,
        "A household size, vacancy or participation that you set has no effect: the figure cannot be made "
        "here, or the settings of smaller places leave no room for it.",
        change.area);
  }
}

}  // namespace popcast
