#pragma once

#include <catch2/catch.hpp>

namespace popcast::testing {

inline Approx near(double expected) {
  return Approx(expected).epsilon(1e-9).margin(1e-7);
}

}  // namespace popcast::testing
