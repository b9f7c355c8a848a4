#pragma once

#include "tools/town_samples.hpp"

namespace popcast::tools {

/// Sets the town trend and the towns' range, given the tuning of counties.
void tune_towns(const TownSamples& samples, Tuning& tuning);

}  // namespace popcast::tools
