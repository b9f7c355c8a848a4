#include "popcast/methods/michigan_2024/state_migration.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/demography/mobility.hpp"
#include "popcast/methods/michigan_2024/given_migration.hpp"

namespace popcast::michigan {
namespace {

/// Smaller differences, in people, are those of the arithmetic.
constexpr double negligible_migrants = 1e-7;

struct MigratingCounty {
  CountyModel* model = nullptr;
  SharedTable residual;
  CohortTable weights;  ///< The ages that move most. They add up to the county's share of the state's people.
  GivenMigration given;
  std::vector<double> portions;

  // The year in hand.
  CohortTable people;
  CohortTable migrants;
  CohortTable fewest;  ///< The migrants that leave nobody of an age.
  double total = 0;    ///< What `migrants` must add up to.
  bool is_given = false;

  StepRates& rates(int step) const { return model->populations.front().steps[step]; }
};

std::vector<MigratingCounty> migrating_counties(const FitInputs& inputs, std::span<CountyModel> models) {
  double state_people = 0;
  for (const CountyModel& model : models) state_people += model.populations.front().launch.total();
  std::vector<MigratingCounty> counties(models.size());
  for (std::size_t index = 0; index < models.size(); ++index) {
    MigratingCounty& county = counties[index];
    county.model = &models[index];
    county.people = county.model->populations.front().launch;
    county.residual = county.rates(0).migrants;
    // A trace at every age lets migrants be given for one that is empty.
    const CohortTable present = county.people + CohortTable(ages, 1e-12);
    county.weights = present * typical_mobility(ages);
    county.weights *= present.total() / std::max(state_people, 1.0) / county.weights.total();
    county.portions = given_portions(inputs, county.model->area);
    county.given.steps.resize(inputs.step_count);
    if (county.model->area != inputs.state)
      county.given = given_migration(inputs, county.model->area, *county.residual, county.weights);
  }
  return counties;
}

/// Counties with a figure or a portion of their own have that. The others share what is left by their people.
void set_county_totals(const FitInputs& inputs, std::span<MigratingCounty> counties, int step,
                       double of_state) {
  double left = of_state;
  double sharing = 0;
  for (MigratingCounty& county : counties) {
    if (!county.is_given && !county.portions.empty()) {
      county.total = county.portions[step] * of_state;
      county.is_given = true;
    }
    left -= county.total;
    if (!county.is_given) sharing += county.weights.total();
  }
  const bool all_given = sharing == 0;
  const double rounding = 0.01 * std::abs(of_state) + 0.5 * static_cast<double>(counties.size());
  if (all_given && std::abs(left) > rounding) {
    throw Error(ErrorCode::bad_file, "The net migration given to the counties of ",
                display_name(inputs.evidence.area(inputs.state)), " adds up to ",
                readable_text(of_state - left), " in ", inputs.launch + step + 1, ", but the state's is ",
                readable_text(of_state),
                ". Make migration_share add up to 100, or leave out a county, which then takes the rest.");
  }
  for (MigratingCounty& county : counties) {
    if (all_given || !county.is_given)
      county.total += left * county.weights.total() / (all_given ? 1 : sharing);
  }
}

/// No more can leave than are there. Infants are those born to the women who stay, so this follows
/// `migrants`.
void set_fewest(MigratingCounty& county, int step) {
  StepRates rates = county.rates(step);
  CohortTable reached(ages);
  rates.migrants = nullptr;
  advance(county.people, rates, reached);
  county.fewest = reached * -1;
  CohortTable but_infants = county.migrants;
  for (const Sex sex : sexes) but_infants(sex, 0) = 0;
  rates.migrants = share(std::move(but_infants));
  advance(county.people, rates, reached);
  for (const Sex sex : sexes) county.fewest(sex, 0) = -reached(sex, 0);
}

/// Brings the county's migrants to its total, with no age below zero. Returns what is still missing.
double meet_total(MigratingCounty& county) {
  const std::span<double> migrants = county.migrants.cells();
  const std::span<const double> fewest = county.fewest.cells();
  CohortTable takers = county.weights;
  while (true) {
    for (std::size_t cell = 0; cell < migrants.size(); ++cell)
      migrants[cell] = std::max(migrants[cell], fewest[cell]);
    const double gap = county.total - county.migrants.total();
    for (std::size_t cell = 0; gap < 0 && cell < migrants.size(); ++cell) {
      if (migrants[cell] == fewest[cell]) takers.cells()[cell] = 0;
    }
    if (std::abs(gap) < negligible_migrants || takers.total() == 0) return gap;
    county.migrants.add_scaled(takers, gap / takers.total());
  }
}

/// Brings the counties' sum to the state's at each age and sex. Returns the largest gap that there was.
double meet_state_ages(std::span<MigratingCounty> counties, const CohortTable& state) {
  double worst = 0;
  for (std::size_t cell = 0; cell < state.cells().size(); ++cell) {
    double gap = state.cells()[cell];
    for (const MigratingCounty& county : counties) gap -= county.migrants.cells()[cell];
    const auto weight_of = [&](const MigratingCounty& county) {
      const bool is_empty = county.migrants.cells()[cell] <= county.fewest.cells()[cell];
      return gap < 0 && is_empty ? 0 : county.weights.cells()[cell];
    };
    double weight = 0;
    for (const MigratingCounty& county : counties) weight += weight_of(county);
    worst = std::max(worst, std::abs(gap));
    if (weight == 0) continue;
    for (MigratingCounty& county : counties)
      county.migrants.cells()[cell] += gap * weight_of(county) / weight;
  }
  return worst;
}

/// Leavers that an emptied county cannot supply come from the counties that have no figure of their own.
void pass_on(std::span<MigratingCounty> counties, double leavers) {
  const auto weight_of = [](const MigratingCounty& county) {
    return county.is_given || county.total <= county.fewest.total() + 0.5 ? 0 : county.weights.total();
  };
  double weight = 0;
  for (const MigratingCounty& county : counties) weight += weight_of(county);
  if (weight == 0) return;
  for (MigratingCounty& county : counties) county.total -= leavers * weight_of(county) / weight;
}

/// Meets the counties' totals, and the state's ages if it has any, in turn until both hold.
void settle_migrants(const FitInputs& inputs, std::span<MigratingCounty> counties, int step,
                     const CohortTable* state_ages) {
  constexpr int most_rounds = 60;
  double missed_ages = 0;
  for (int round = 0; round < most_rounds; ++round) {
    if (round > 0 && state_ages != nullptr) missed_ages = meet_state_ages(counties, *state_ages);
    double moved = 0;
    double unmet = 0;
    for (MigratingCounty& county : counties) {
      set_fewest(county, step);
      const CohortTable before = county.migrants;
      const double missing = -meet_total(county);
      county.total += missing;
      unmet += missing;
      if (missing > 0.5) {
        inputs.notes.warn("migration_not_met"_code,
                          "The county's portion of the migration would take away more people than it has, so "
                          "fewer leave it.",
                          county.model->area);
      }
      for (std::size_t cell = 0; cell < before.cells().size(); ++cell)
        moved = std::max(moved, std::abs(county.migrants.cells()[cell] - before.cells()[cell]));
    }
    pass_on(counties, unmet);
    if (round > 0 && std::max({moved, missed_ages, unmet}) < 10 * negligible_migrants) break;
  }
  if (missed_ages > 0.5) {
    inputs.notes.warn(
        "migration_ages_not_met"_code,
        "At some ages more people would leave the state than it has, so they leave from other ages.");
  }
  for (const MigratingCounty& county : counties) {
    for (std::size_t cell = 0; cell < county.fewest.cells().size(); ++cell) {
      const double fewest = county.fewest.cells()[cell];
      if (county.migrants.cells()[cell] > fewest || county.residual->cells()[cell] > fewest - 0.5) continue;
      inputs.notes.warn(
          "migration_moved_to_other_ages"_code,
          "More people would leave some ages than live there. Those ages stop at zero, and the rest "
          "leave from other ages, so that the net migration given is met.",
          county.model->area);
      break;
    }
  }
}

}  // namespace

void share_state_migration(const FitInputs& inputs, Years years, std::span<CountyModel> models) {
  if (inputs.step_count == 0) return;
  std::vector<MigratingCounty> counties = migrating_counties(inputs, models);
  CohortTable residual(ages);
  CohortTable weights(ages);
  bool has_portions = false;
  bool has_county_figures = false;
  for (const MigratingCounty& county : counties) {
    residual += *county.residual;
    weights += county.weights;
    has_portions = has_portions || !county.portions.empty();
    has_county_figures = has_county_figures || county.given.steps.back() != nullptr;
  }
  const GivenMigration state = given_migration(inputs, inputs.state, residual, weights);
  const double level = inputs.parameters.at("state_migration");
  const double trend = inputs.parameters.at("state_migration_trend");
  const bool has_level = inputs.parameters.at("state_migration_given") == 1 || level != 0;
  if (!has_level && !state.steps.front()) {
    inputs.notes.stand_in(
        "state_migration"_code,
        concat(
            "In place of the state's own projection of migration, its net migration starts from the mean of ",
            years.first, "-", years.last, ": ", readable_text(residual.total()), " people a year",
            has_county_figures ? ", before your figures for counties." : "."));
  }
  const bool is_always_set = has_level || trend != 0 || has_portions;
  if (!is_always_set && !has_county_figures && !state.steps.back()) return;

  for (int step = 0; step < inputs.step_count; ++step) {
    double of_counties = 0;
    for (MigratingCounty& county : counties) {
      county.is_given = county.given.steps[step] != nullptr;
      county.migrants = *(county.is_given ? county.given.steps[step] : county.residual);
      county.total = county.migrants.total();
      of_counties += county.total;
    }
    if (const SharedTable& given = state.steps[step]; given || is_always_set) {
      set_county_totals(inputs, counties, step,
                        given ? given->total() : (has_level ? level : of_counties) + trend * step);
      settle_migrants(inputs, counties, step, state.has_ages ? given.get() : nullptr);
    } else {
      for (MigratingCounty& county : counties) {
        if (county.is_given) settle_migrants(inputs, {&county, 1}, step, nullptr);
      }
    }
    for (MigratingCounty& county : counties) {
      county.rates(step).migrants = share(county.migrants);
      advance(CohortTable(county.people), county.rates(step), county.people);
    }
  }
}

}  // namespace popcast::michigan
