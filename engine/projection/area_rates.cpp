#include "popcast/projection/area_rates.hpp"

#include <algorithm>
#include <optional>

#include "popcast/demography/life_table.hpp"

namespace popcast {
namespace {

/// Reads death rates by age out of a step's survival ratios. Each ratio spans two ages, and cannot say how
/// its deaths divide between them, so the state's recent rates give the shape and the ratios the level.
class DeathRateReader {
 public:
  explicit DeathRateReader(const Baseline& baseline) {
    const Model& model = baseline.model();
    shape_ = baseline.vital().death_rates(model.state, model.launch - 4, model.launch, model.grid);
    for (double& rate : shape_.cells()) rate = std::max(rate, 1e-6);
    set_survival(survival_of_shape_, shape_);
  }

  CohortTable read(const StepRates& rates) const {
    CohortTable found = shape_;
    for (const Sex sex : sexes) {
      for (int age = 0; age < found.ages(); ++age)
        found(sex, age) *= hazard_around(rates, sex, age) / hazard_around(survival_of_shape_, sex, age);
    }
    return found;
  }

 private:
  /// Of the two cohorts that live through an age in one step.
  static double hazard_around(const StepRates& rates, Sex sex, int age) {
    const double entering =
        age > 0 ? (*rates.survival)(sex, age - 1) : rates.newborn.survival[static_cast<std::size_t>(sex)];
    return hazard_of(entering) + hazard_of((*rates.survival)(sex, age));
  }

  CohortTable shape_;
  StepRates survival_of_shape_;
};

CohortTable death_rates_with_longer_lives(const DeathRateReader& reader, StepRates rates,
                                          double added_years) {
  if (added_years != 0) {
    CohortTable survival = *rates.survival;
    SurvivalShift().add_years(added_years, survival, rates.newborn);
    rates.survival = share(std::move(survival));
  }
  return reader.read(rates);
}

double net_movers_from(const StepRates& rates, Sex sex, int age, double survivors) {
  double movers = rates.migration_rate ? survivors * (*rates.migration_rate)(sex, age) : 0;
  // Movers are counted by their age at the end, where the two oldest groups have become one.
  const int open = rates.survival->ages() - 1;
  if (rates.migrants) movers += (*rates.migrants)(sex, std::min(age + 1, open)) * (age + 1 >= open ? 0.5 : 1);
  return movers;
}

}  // namespace

const CountyPlan& AreaRates::plan_of(int county) const {
  static const CountyPlan none;
  return plans_.empty() ? none : plans_[county];
}

double AreaRates::children_per_woman(int step) const {
  std::vector<FertilityExposure> sums(baseline_->model().grid.index_of(60));
  for (const int county : counties_) {
    const CountyPlan& plan = plan_of(county);
    const std::vector<FertilityExposure>& own = baseline_->fertility_exposure(county, step);
    const bool by_age = !plan.fertility.empty();
    const double factor = plan.steps.empty() ? 1 : plan.birth_rate(step, 0, 1);
    for (int age = 0; age < static_cast<int>(sums.size()); ++age) {
      const auto [women, residents, births] = own[age];
      sums[age].women += women;
      sums[age].births += by_age && residents > 0 ? residents * plan.birth_rate(step, age, births / residents)
                                                  : factor * births;
    }
  }
  double children = 0;
  for (const FertilityExposure& group : sums) children += group.births / group.women;
  return children;
}

std::vector<double> AreaRates::life_expectancies() const {
  std::vector<double> years(baseline_->model().step_count);
  double people = 0;
  for (const int county : counties_) {
    const CountyPlan& plan = plan_of(county);
    for (const PopulationModel& population : baseline_->model().counties[county].populations) {
      const double weight = population.launch.total() + 1e-9;
      people += weight;
      EditedRates edited(plan, baseline_->model().counties[county], population);
      double at_birth = 0;
      for (int step = 0; step < static_cast<int>(years.size()); ++step) {
        // Added years need no life table, unless rates by age were set after them.
        const bool by_age = !plan.mortality.empty() && plan.steps[step].uses_age_rates;
        const StepRates& rates = by_age ? edited.at(step) : population.steps[step];
        if (step == 0 || by_age || rates.survival != population.steps[step - 1].survival) {
          at_birth = 0;
          for (const Sex sex : sexes)
            at_birth += implied_life_expectancy(*rates.survival, rates.newborn, sex) / 2;
        }
        years[step] +=
            weight * (at_birth + (by_age || plan.steps.empty() ? 0 : plan.steps[step].added_life_years));
      }
    }
  }
  for (double& mean : years) mean /= people;
  return years;
}

AreaRates::ByAge AreaRates::events_by_age(int step, RateKind rate, bool with_set_deaths) const {
  const AgeGrid grid = baseline_->model().grid;
  const CohortTable zeros(grid);
  ByAge sums{zeros, zeros, zeros};
  const auto reader = rate == RateKind::mortality ? std::optional(DeathRateReader(*baseline_)) : std::nullopt;
  for (const int county : counties_) {
    const CountyPath& path = *baseline_->projection().counties[county];
    const CountyModel& model = baseline_->model().counties[county];
    const CountyPlan& plan = plan_of(county);
    const StepPlan edits = plan.steps.empty() ? StepPlan() : plan.steps[step];
    for (const PopulationModel& population : model.populations) {
      EditedRates edited(plan, model, population);
      // Births and deaths are edited below, by the age at which they happen.
      const StepRates& rates = rate == RateKind::migration ? edited.at(step) : population.steps[step];
      std::vector<double> fertility = population.steps[step].fertility;
      fertility.resize(grid.size());
      undo_averaging(fertility, rates.mothers, grid);
      CohortTable dying =
          reader ? death_rates_with_longer_lives(*reader, population.steps[step], edits.added_life_years)
                 : zeros;
      if (with_set_deaths && edits.uses_age_rates && !plan.mortality.empty()) dying *= plan.mortality.factor;

      for (const Sex sex : sexes) {
        for (int age = 0; age < grid.size(); ++age) {
          const auto [people, residents] = people_in_cell(model, path, population, step, sex, age);
          sums.person_years(sex, age) += grid.width * (rate == RateKind::mortality ? residents : people);
          if (rate == RateKind::mortality) {
            sums.events(sex, age) += grid.width * residents * dying(sex, age);
          } else if (rate == RateKind::migration) {
            const double survivors = residents * (*rates.survival)(sex, age);
            sums.events(sex, age) += net_movers_from(rates, sex, age, survivors);
            sums.exposure(sex, age) += survivors * edits.moving_part();
          } else if (sex == Sex::female) {
            sums.events(sex, age) +=
                residents *
                (plan.steps.empty() ? fertility[age] : plan.birth_rate(step, age, fertility[age]));
            sums.exposure(sex, age) += residents * edits.fertility_factor;
          }
        }
      }
    }
  }
  return sums;
}

AreaRates::ByAge AreaRates::by_age(int step, RateKind rate) const {
  return events_by_age(step, rate, true);
}

CohortTable AreaRates::unset_death_rates(int step) const {
  ByAge deaths = events_by_age(step, RateKind::mortality, false);
  for (std::size_t cell = 0; cell < deaths.events.cells().size(); ++cell) {
    if (const double lived = deaths.person_years.cells()[cell]; lived > 0)
      deaths.events.cells()[cell] /= lived;
  }
  return deaths.events;
}

double AreaRates::ByAge::per_1000(Sex sex, AgeRange ages) const {
  const double lived = person_years.total(sex, ages);
  return lived > 1e-6 ? 1000 * events.total(sex, ages) / lived : 0;
}

}  // namespace popcast
