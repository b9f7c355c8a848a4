// Written by scripts/tune. Run that instead of editing this file.

#include "popcast/methods/recommended/tuning.hpp"

namespace popcast::recommended {

const Tuning& tuned() {
  static constexpr TrendTuning trend{
      .weights = {-0.0252, 0.0491, 0.476, 0.705, 0.0927, -0.223, 0.253, -0.556},
      .recent_weight = 0.825,
      .recent_persistence = 0.55,
  };
  static constexpr AgeTuning ages{
      .typical = {0.0367, 0.0359, -0.0544, -0.221, 0.0222, 0.0462, 0.0333, 0.0181, 0.0137, 0.0173, 0.0203,
                  0.0227, 0.0122, -0.00946, -0.0222, -0.0235, -0.0231},
      .by_size = {-0.0559, -0.0327, 0.0873, 0.421, -0.0464, -0.0742, -0.0513, -0.0435, -0.0485, -0.0481,
                  -0.0668, -0.0807, -0.0392, -0.0227, 0.00582, 0.000714, 0.0186},
      .memory = 0.625,
      .own_weight = 0.65,
      .half_trust = 188,
      .turnover_by_mobility = 0.225,
      .turnover_by_arrivals = 2.6,
  };
  static constexpr TownTuning towns{
      .trend_weight = 0.163,
      .size_weight = 0.0009,
  };
  static constexpr RangeTuning ranges{
      .state = {{
          {0.0357, 0.0938, 0.918, 0},  // all ages
          {0.134, 0.31, 0.957, 0},     // 0-4
          {0.0548, 0.183, 1.05, 0},    // 5-19
          {0.0642, 0.172, 1.2, 0},     // 0-19
          {0.0665, 0.232, 0.835, 0},   // 20-34
          {0.0456, 0.106, 0.927, 0},   // 20-64
          {0.0322, 0.116, 0.848, 0},   // 45-64
          {0.0353, 0.138, 0.918, 0},   // 65+
          {0.108, 0.33, 0.718, 0},     // 85+
      }},
      .county = {{
          {0.0459, 0.0938, 0.941, 0.0216},  // all ages
          {0.106, 0.31, 0.728, 0.045},      // 0-4
          {0.0592, 0.183, 1.02, 0.0288},    // 5-19
          {0.0666, 0.172, 1.05, 0.0269},    // 0-19
          {0.0861, 0.232, 0.872, 0.00281},  // 20-34
          {0.0559, 0.106, 0.907, 0.0191},   // 20-64
          {0.047, 0.116, 0.976, 0.0123},    // 45-64
          {0.0402, 0.138, 1.05, 0.0219},    // 65+
          {0.117, 0.33, 0.6, 0.00375},      // 85+
      }},
      .town = {0.0511, 0.0642, 0.587, 0},
  };
  static constexpr Tuning tuning{trend, ages, towns, ranges};
  return tuning;
}

}  // namespace popcast::recommended
