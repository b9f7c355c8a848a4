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
          {0.0357, 0.0938, 0.918, 0},  // all ages
          {0.136, 0.315, 0.97, 0},     // 0-4
          {0.0555, 0.18, 1.04, 0},     // 5-19
          {0.0639, 0.174, 1.2, 0},     // 0-19
          {0.0658, 0.229, 0.805, 0},   // 20-34
          {0.0472, 0.107, 0.925, 0},   // 20-64
          {0.0335, 0.12, 0.897, 0},    // 45-64
          {0.0357, 0.139, 0.883, 0},   // 65+
          {0.121, 0.333, 0.702, 0},    // 85+
      }},
      .county = {{
          {0.0459, 0.0938, 0.94, 0.0217},   // all ages
          {0.102, 0.315, 0.723, 0.0525},    // 0-4
          {0.0594, 0.18, 1.02, 0.0294},     // 5-19
          {0.0666, 0.174, 1.07, 0.025},     // 0-19
          {0.0867, 0.229, 0.866, 0.00141},  // 20-34
          {0.0559, 0.107, 0.912, 0.0187},   // 20-64
          {0.0453, 0.12, 0.98, 0.0172},     // 45-64
          {0.0383, 0.139, 1.02, 0.0263},    // 65+
          {0.121, 0.333, 0.608, 0.0225},    // 85+
      }},
      .town = {0.0512, 0.0639, 0.583, 0},
  };
  static constexpr Tuning tuning{trend, ages, towns, ranges};
  return tuning;
}

}  // namespace popcast::recommended
