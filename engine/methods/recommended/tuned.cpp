// Written by scripts/tune. Run that instead of editing this file.

#include "methods/recommended/tuning.hpp"

namespace popcast::recommended {

const Tuning& tuned() {
  static constexpr TrendTuning trend{
      .weights = {-0.0252, 0.0491, 0.476, 0.705, 0.0927, -0.223, 0.253, -0.556},
      .recent_weight = 0.825,
      .recent_persistence = 0.55,
  };
  static constexpr AgeTuning ages{
      .typical = {0.0359, 0.0351, -0.0545, -0.215, 0.0227, 0.0447, 0.0315, 0.0166, 0.0122, 0.0155, 0.019,
                  0.0217, 0.00984, -0.0105, -0.023, -0.0246, -0.0128},
      .by_size = {-0.055, -0.0309, 0.0915, 0.432, -0.0568, -0.0743, -0.0472, -0.0411, -0.0461, -0.0447,
                  -0.0651, -0.0787, -0.0506, -0.0205, 0.00697, 0.00197, 0.0251},
      .memory = 0.625,
      .own_weight = 0.637,
      .half_trust = 225,
      .turnover_by_mobility = 0.225,
      .turnover_by_arrivals = 2.6,
      .turnover_by_extra_men = 1.4,
  };
  static constexpr TownTuning towns{
      .trend_weight = 0.15,
      .size_weight = 0.00015,
  };
  static constexpr RangeTuning ranges{
      .state = {{
          {0.0361, 0.0869, 0.903},  // all ages
          {0.138, 0.275, 0.953},    // 0-4
          {0.0555, 0.179, 1.01},    // 5-19
          {0.0651, 0.178, 1.14},    // 0-19
          {0.0645, 0.265, 0.77},    // 20-34
          {0.0448, 0.0988, 0.871},  // 20-64
          {0.0333, 0.118, 0.856},   // 45-64
          {0.0357, 0.137, 0.838},   // 65+
          {0.122, 0.31, 0.7},       // 85+
      }},
      .county = {{
          {0.0544, 0.0869, 0.786},  // all ages
          {0.128, 0.275, 0.611},    // 0-4
          {0.0686, 0.179, 0.767},   // 5-19
          {0.0737, 0.178, 0.807},   // 0-19
          {0.08, 0.265, 0.713},     // 20-34
          {0.0641, 0.0988, 0.762},  // 20-64
          {0.0505, 0.118, 0.759},   // 45-64
          {0.0474, 0.137, 0.767},   // 65+
          {0.132, 0.31, 0.55},      // 85+
      }},
      .town = {0.0512, 0.0622, 0.576},
  };
  static constexpr Tuning tuning{trend, ages, towns, ranges};
  return tuning;
}

}  // namespace popcast::recommended
