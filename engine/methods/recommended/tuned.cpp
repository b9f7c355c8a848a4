#include "methods/recommended/tuning.hpp"

namespace popcast::recommended {

const Tuning& tuned() {
  static constexpr Tuning tuning{{{-0.022, 0.06, 0.42, 0.5, 0.14, -0.2, 0.25, -0.3}, 0.7, 0.72},
                                 {{}, {}, 0.65, 0.7, 250, 0.2, 1, 0.3},
                                 {0.15, 0.0008},
                                 {}};
  return tuning;
}

}  // namespace popcast::recommended
