#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace popcast {

enum class Sex : std::uint8_t { female, male, both };

inline constexpr std::array<Sex, 2> sexes{Sex::female, Sex::male};

/// "female", "male", or empty for both.
std::string_view name_of(Sex sex);

/// Completed years of age, both ends included. The default holds every age.
struct AgeRange {
  static constexpr int open = 999;

  int first = 0;
  int last = open;

  bool is_open() const { return last == open; }
  bool is_all() const { return first == 0 && is_open(); }
  bool contains(AgeRange other) const { return first <= other.first && other.last <= last; }
  bool overlaps(AgeRange other) const { return first <= other.last && other.first <= last; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated "< 0" for a pointer.
  auto operator<=>(const AgeRange&) const = default;
};

/// "0-4", "37", "85+", or empty for all ages.
std::string label_of(AgeRange ages);

/// Reads exactly what `label_of` writes.
std::optional<AgeRange> parse_age_label(std::string_view label);

/// The same, but throws on any other text.
AgeRange require_ages(std::string_view label);

/// Age groups of one width from birth, ending in an open group.
struct AgeGrid {
  int width = 5;
  int open_age = 85;

  int size() const { return open_age / width + 1; }
  int index_of(int age) const { return std::min(age, open_age) / width; }
  AgeRange range(int index) const {
    return {index * width, index == size() - 1 ? AgeRange::open : index * width + width - 1};
  }
  /// The part of a group's years that lies in `ages`. An open group counts whole or not at all.
  double part_within(int index, AgeRange ages) const;
  bool operator==(const AgeGrid&) const = default;
};

inline constexpr AgeGrid five_year_ages{5, 85};
inline constexpr AgeGrid single_ages_to_85{1, 85};
inline constexpr AgeGrid single_ages_to_100{1, 100};

}  // namespace popcast
