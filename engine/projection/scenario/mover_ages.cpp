#include "popcast/projection/scenario/mover_ages.hpp"

#include "popcast/core/error.hpp"
#include "popcast/demography/mobility.hpp"
#include "popcast/methods/common/control.hpp"

namespace popcast {
namespace {

struct NamedAges {
  std::string_view name;
  AgeRange ages;
  std::optional<AgeRange> children;
};

constexpr std::array<NamedAges, 4> named_mover_ages{{
    {"young_adults", {20, 34}, {}},
    {"families", {25, 44}, AgeRange{0, 14}},
    {"retirees", {60, 74}, {}},
    {"all", {}, {}},
}};

/// A population that is level to 60 and thins out to 100, from which arrivals are drawn.
double relative_cohort_size(int age) {
  return std::clamp((101.0 - age) / 41, 0.0, 1.0) * std::clamp((121.0 - age) / 61, 0.0, 1.0);
}

CohortTable likelihood_by_single_age(std::string_view name) {
  if (name.empty() || name == "typical") return typical_mobility(single_ages_to_100);
  const auto* named = std::find_if(named_mover_ages.begin(), named_mover_ages.end(),
                                   [&](const NamedAges& entry) { return entry.name == name; });
  const bool is_named = named != named_mover_ages.end();
  const auto ages = is_named ? named->ages : parse_age_label(name);
  if (!ages || ages->first > single_ages_to_100.open_age) return {};
  CohortTable likelihood(single_ages_to_100);
  for (int age = 0; age < likelihood.ages(); ++age) {
    const bool is_child = is_named && named->children && named->children->contains({age, age});
    for (const Sex sex : sexes) likelihood(sex, age) = is_child || ages->contains({age, age}) ? 1 : 0;
  }
  return likelihood;
}

}  // namespace

bool is_mover_ages(std::string_view name) {
  return !likelihood_by_single_age(name).empty();
}

std::string mover_ages_choices() {
  return R"(typical, young_adults, families, retirees, all, or a range such as "20-34" or "65+")";
}

MoverAges mover_ages(std::string_view name, AgeGrid grid) {
  CohortTable arrivals = likelihood_by_single_age(name);
  if (arrivals.empty()) {
    throw Error(ErrorCode::bad_scenario, "Unknown ages \"", name, "\". Choose ", mover_ages_choices(), ".");
  }
  CohortTable pool(single_ages_to_100);
  for (const Sex sex : sexes) {
    for (int age = 0; age < pool.ages(); ++age) pool(sex, age) = relative_cohort_size(age);
  }
  arrivals *= pool;
  MoverAges ages{std::string(name), regroup(arrivals, grid), regroup(pool, grid)};
  for (std::size_t cell = 0; cell < ages.departure.cells().size(); ++cell) {
    ages.departure.cells()[cell] = ages.arrivals.cells()[cell] / ages.departure.cells()[cell];
  }
  ages.arrivals *= 1 / ages.arrivals.total();
  return ages;
}

CohortTable movers(const MoverAges& ages, double people, const CohortTable& present) {
  if (people >= 0) return ages.arrivals * people;
  CohortTable may_leave = present;
  for (std::size_t cell = 0; cell < may_leave.cells().size(); ++cell) {
    if (ages.departure.cells()[cell] == 0) may_leave.cells()[cell] = 0;
  }
  CohortTable remaining = may_leave;
  spread_change(remaining, people, ages.departure);
  remaining -= may_leave;
  return remaining;
}

}  // namespace popcast
