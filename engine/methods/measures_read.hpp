#pragma once

#include <string>
#include <string_view>

#include "popcast/core/area.hpp"
#include "popcast/dataset/measure.hpp"
#include "popcast/methods/method.hpp"

// What each method can read. No result depends on this: it explains why a figure went unread.
namespace popcast {

/// Whether a figure of the right year, for everyone or for one group, can shape the method's result.
bool can_read(const Method& method, Measure measure, Level level, bool of_group = false);

/// True where the method takes the measure as an assumption about the future, and not as a record.
bool reads_only_ahead(const Method& method, Measure measure);

/// The measure in a sentence: "net migration".
std::string plain_name_of(Measure measure);

}  // namespace popcast
