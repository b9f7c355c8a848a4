#pragma once

#include <string>

#include "popcast/dataset/dataset.hpp"

namespace popcast::tools {

/// What `recommended` is tuned and tested on.
struct Sources {
  Dataset ages;      ///< Counties by age and sex, 1980-2024.
  Dataset counties;  ///< The same, with the Census Bureau's births, deaths and group quarters.
  Dataset national;
};

/// `folder` holds the agencies' files. The bundled data are found as the command finds them.
Sources read_sources(const std::string& folder);

/// `Sources::ages` alone.
Dataset read_county_ages(const std::string& folder);

}  // namespace popcast::tools
