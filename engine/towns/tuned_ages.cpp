// Written by scripts/tune. Run that instead of editing this file.

#include "popcast/towns/age_tuning.hpp"

namespace popcast {

const TownAgeTuning& tuned_town_ages() {
  static constexpr TownAgeTuning tuning{
      .with_cohort = {0.578, 0.734, 0.85, 0.319},
      .half_trust = 259,
      .with_profile = {{
          {0, 0},          // all ages
          {0.154, 1.98},   // 0-4
          {0.0691, 1.85},  // 5-19
          {0.0205, 2.26},  // 0-19
          {0.0902, 2.42},  // 20-34
          {0.0209, 0.97},  // 20-64
          {0.0313, 1.85},  // 45-64
          {0.0931, 1.67},  // 65+
          {0.129, 2.08},   // 85+
      }},
      .without_profile = {{
          {0, 0},          // all ages
          {0.165, 2.16},   // 0-4
          {0.108, 2.2},    // 5-19
          {0.0884, 2.71},  // 0-19
          {0.291, 2.86},   // 20-34
          {0.0509, 1.03},  // 20-64
          {0.121, 2.01},   // 45-64
          {0.298, 1.72},   // 65+
          {0.69, 2.2},     // 85+
      }},
  };
  return tuning;
}

}  // namespace popcast
