#pragma once

#include <cmath>
#include <cstddef>

#include "popcast/dataset/record.hpp"

// Each limit is set above what the Census Bureau's national files need.
namespace popcast::limits {

inline constexpr std::size_t rows = 10'000'000;
inline constexpr std::size_t columns = 16'384;
inline constexpr std::size_t field_bytes = 65'536;
inline constexpr std::size_t figures = 20'000'000;
/// Rows of races, offices or colleges that wait to be added up, each of which takes much more room than a
/// figure.
inline constexpr std::size_t summed_parts = 2'000'000;
inline constexpr std::size_t records = 3'000'000;
inline constexpr std::size_t areas = 200'000;
inline constexpr std::size_t cells_per_record = 1'000;
inline constexpr int json_nesting = 16;
inline constexpr int first_year = 1700;
inline constexpr int last_year = 2300;
inline constexpr int years_pooled = 100;
inline constexpr double largest_value = 1e11;

inline bool may_be_negative(Measure measure) {
  return measure == Measure::net_migration || measure == Measure::mortality_decline;
}

/// A county may lose people while its state gains, and its share of the state's migration is then negative.
inline bool may_be_negative(const RecordKey& key) {
  return may_be_negative(key.measure) ||
         (key.measure == Measure::projection && key.group == "migration_share");
}

inline bool allows(const RecordKey& key, double value) {
  return std::abs(value) <= largest_value && (value >= 0 || may_be_negative(key));
}

}  // namespace popcast::limits
