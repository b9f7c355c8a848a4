#pragma once

#include <string>
#include <string_view>

#include "popcast/core/error.hpp"
#include "popcast/dataset/dataset.hpp"

namespace popcast {

/// The saved form of a data set: one compact, versioned JSON file.
std::string write_dataset(const Dataset& data);

/// `name` is the file's, which any error carries.
Dataset read_dataset(std::string_view json, std::string_view name);

}  // namespace popcast
