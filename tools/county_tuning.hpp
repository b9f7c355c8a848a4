#pragma once

#include "tools/county_samples.hpp"

namespace popcast::tools {

/// The central projection of counties. It starts from round numbers, never from the values in use.
Tuning tune_counties(const CountySamples& samples);

/// Its first stage, which alone sets the totals of the first ten years.
recommended::TrendTuning tune_trend(const CountySamples& samples);

}  // namespace popcast::tools
