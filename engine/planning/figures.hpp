#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include "popcast/core/ages.hpp"

namespace popcast {

enum class Figure : std::uint8_t {
  households,
  homes,
  school_age,
  labor_force,
  aged_65_plus,
  aged_85_plus,
  aged_5_to_10,
  aged_11_to_13,
  aged_14_to_17,
  in_households,  ///< People outside group quarters.
  aged_16_plus,
};

/// The figures that are printed, in the order of the enum: their columns, and their fields in JSON.
struct FigureName {
  std::string_view column;
  const char* field;
};
inline constexpr auto figure_names = std::to_array<FigureName>({{"households", "households"},
                                                                {"homes", "homes"},
                                                                {"school_age", "schoolAge"},
                                                                {"labor_force", "laborForce"},
                                                                {"aged_65_plus", "aged65Plus"},
                                                                {"aged_85_plus", "aged85Plus"},
                                                                {"aged_5_to_10", "aged5To10"},
                                                                {"aged_11_to_13", "aged11To13"},
                                                                {"aged_14_to_17", "aged14To17"}});

struct AgeFigure {
  Figure figure;
  AgeRange ages;
};
/// The school stages are elementary, middle and high school.
inline constexpr auto school_stages = std::to_array<AgeFigure>(
    {{Figure::aged_5_to_10, {5, 10}}, {Figure::aged_11_to_13, {11, 13}}, {Figure::aged_14_to_17, {14, 17}}});
inline constexpr auto wide_bands = std::to_array<AgeFigure>(
    {{Figure::school_age, {5, 17}}, {Figure::aged_65_plus, {65}}, {Figure::aged_85_plus, {85}}});

/// A figure that cannot be made. Any sum that holds one cannot be made either.
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

inline std::optional<double> if_known(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

inline double or_none(double value) {
  return if_known(value).value_or(0);
}

/// One place in one year.
struct Figures {
  std::array<double, 11> values{};

  double& operator[](Figure figure) { return values[static_cast<std::size_t>(figure)]; }
  double operator[](Figure figure) const { return values[static_cast<std::size_t>(figure)]; }
  Figures& operator+=(const Figures& other) {
    for (std::size_t index = 0; index < values.size(); ++index) values[index] += other.values[index];
    return *this;
  }
};

}  // namespace popcast
