// Written by scripts/tune. Run that instead of editing this file.

#include "popcast/methods/recommended/tuning.hpp"

namespace popcast::recommended {

const Tuning& tuned() {
  static constexpr TrendTuning trend{
      .weights = {-0.0212, 0.0361, 0.515, 0.586, 0.101, -0.213, 0.223, -0.657},
      .recent_weight = 0.825,
      .recent_persistence = 0.55,
  };
  static constexpr AgeTuning ages{
      .typical = {0.0349, 0.0362, -0.0549, -0.22, 0.0205, 0.0439, 0.0329, 0.0186, 0.0143, 0.0182, 0.0213,
                  0.023, 0.0127, -0.00933, -0.0206, -0.0232, -0.022},
      .by_size = {-0.0527, -0.035, 0.0878, 0.42, -0.0436, -0.0702, -0.0503, -0.0424, -0.0492, -0.0507,
                  -0.0681, -0.0822, -0.0379, -0.0238, 0.00149, -0.00206, 0.0165},
      .memory = 0.675,
      .own_weight = 0.688,
      .half_trust = 188,
      .turnover_by_mobility = 0.225,
      .turnover_by_arrivals = 2.6,
  };
  static constexpr TownTuning towns{
      .trend_weight = 0.213,
      .size_weight = 0.0011,
  };
  static constexpr RangeTuning ranges{
      .state = {{
          {0.0424, 0.102, 1.04, 0, 0.0573},    // all ages
          {0.0875, 0.29, 0.863, 0, 0.127},     // 0-4
          {0.0543, 0.187, 0.967, 0, 0.0751},   // 5-19
          {0.0602, 0.176, 0.947, 0, 0.0868},   // 0-19
          {0.0692, 0.235, 0.914, 0, 0.0771},   // 20-34
          {0.0459, 0.0997, 0.866, 0, 0.0613},  // 20-64
          {0.0344, 0.126, 1.04, 0, 0.0361},    // 45-64
          {0.0254, 0.141, 0.887, 0, 0.0367},   // 65+
          {0.0462, 0.313, 0.763, 0, 0.0695},   // 85+
      }},
      .county = {{
          {0.0455, 0.102, 0.985, 0.0279, 0.0689},    // all ages
          {0.0756, 0.29, 0.848, 0.0456, 0.133},      // 0-4
          {0.0541, 0.187, 1.11, 0.0313, 0.0929},     // 5-19
          {0.0589, 0.176, 1.11, 0.0303, 0.0992},     // 0-19
          {0.0594, 0.235, 0.905, 0.045, 0.0901},     // 20-34
          {0.0597, 0.0997, 0.93, 0.0125, 0.068},     // 20-64
          {0.0439, 0.126, 0.934, 0.0203, 0.0515},    // 45-64
          {0.0317, 0.141, 0.983, 0.0311, 0.0498},    // 65+
          {0.0752, 0.313, 0.613, 0.000937, 0.0737},  // 85+
      }},
      .town = {0.0593, 0.0529, 0.505, 0, 0},
      .estimated_year = 0.387,
  };
  static constexpr Tuning tuning{trend, ages, towns, ranges};
  return tuning;
}

}  // namespace popcast::recommended
