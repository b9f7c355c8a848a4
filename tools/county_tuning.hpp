#pragma once

#include "tools/county_samples.hpp"

namespace popcast::tools {

/// Everything but towns. It starts from round numbers, never from the values in use.
Tuning tune_counties(const CountySamples& samples);

}  // namespace popcast::tools
