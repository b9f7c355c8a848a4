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
      .trend_weight = 0.163,
      .size_weight = 0.0009,
  };
  static constexpr RangeTuning ranges{
      .state = {{
          {0.0355, 0.0859, 0.886},  // all ages
          {0.137, 0.27, 0.947},     // 0-4
          {0.0554, 0.183, 1},       // 5-19
          {0.0651, 0.178, 1.14},    // 0-19
          {0.0656, 0.255, 0.791},   // 20-34
          {0.0472, 0.1, 0.909},     // 20-64
          {0.0334, 0.12, 0.85},     // 45-64
          {0.0358, 0.137, 0.864},   // 65+
          {0.122, 0.32, 0.697},     // 85+
      }},
      .county = {{
          {0.0543, 0.0859, 0.782},  // all ages
          {0.128, 0.27, 0.606},     // 0-4
          {0.0678, 0.183, 0.77},    // 5-19
          {0.0737, 0.178, 0.806},   // 0-19
          {0.0825, 0.255, 0.716},   // 20-34
          {0.0631, 0.1, 0.756},     // 20-64
          {0.0502, 0.12, 0.761},    // 45-64
          {0.0472, 0.137, 0.763},   // 65+
          {0.13, 0.32, 0.542},      // 85+
      }},
      .town = {0.052, 0.0628, 0.575},
  };
  static constexpr Tuning tuning{trend, ages, towns, ranges};
  return tuning;
}

}  // namespace popcast::recommended
