#pragma once

#include <array>
#include <cstdint>

#include "popcast/methods/model.hpp"

// The figures that `scripts/tune` derives from past projections' errors. Their values are in tuned.cpp.
namespace popcast::recommended {

/// What a county's past says about its growth. See `trend_signals`.
enum Signal : std::uint8_t {
  constant,
  size,
  long_trend,
  size_times_decade,
  older_women,
  extra_men,
  extra_students,
  quarters_change,
  signal_count,
};

using Signals = std::array<double, signal_count>;

struct TrendTuning {
  Signals weights{};              ///< Signals times these are the lasting pace of growth.
  double recent_weight = 0;       ///< The recent pace's part in the first year's growth.
  double recent_persistence = 0;  ///< What is left of that part a year later.
};

/// One for each five-year group that people age into: 5-9 to 85+.
using ByEnteredGroup = std::array<double, 17>;

struct AgeTuning {
  ByEnteredGroup typical{};  ///< Five years' net migration, as a log ratio, in a county of middling size.
  ByEnteredGroup by_size{};  ///< How it differs with the size signal.
  double memory = 0;         ///< The weight of each five-year period beside the one after it.
  double own_weight = 0;     ///< The most that a county's own pattern counts outside ages 15-29.
  double half_trust = 0;     ///< The people in a cell at which its own pattern counts half of that.
  // The yearly turnover: how far an age keeps its own number instead of inheriting the younger cohort's.
  double turnover_by_mobility = 0;
  double turnover_by_arrivals = 0;
};

struct Tuning {
  TrendTuning trend;
  AgeTuning ages;
  TownTuning towns;
  RangeTuning ranges;
};

const Tuning& tuned();

/// What the tuning saw, so that a back-test can say when it is not an independent one.
inline constexpr int first_tuning_launch = 2000;
inline constexpr int first_range_launch = 1990;
inline constexpr int last_tuning_year = 2025;
inline constexpr std::array<std::string_view, 28> tuning_states{
    "04", "05", "08", "10", "11", "12", "15", "17", "19", "21", "23", "25", "26", "27",
    "28", "30", "31", "33", "34", "37", "39", "41", "44", "46", "48", "51", "54", "56"};

}  // namespace popcast::recommended
