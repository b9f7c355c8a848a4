#pragma once

#include <string_view>

#include "popcast/core/notes.hpp"
#include "popcast/dataset/redrawn_counties.hpp"
#include "popcast/io/import/draft.hpp"

namespace popcast {

/// For a county that kept its ground and changed only its code and name; `description` is the new name.
const CountyChange* find_recoding(std::string_view code);

/// Looks in `data` for one place under two codes, where `draft` brought at least one of them: a county that
/// was split or merged, or a name whose years are divided between two codes.
void check_changed_codes(const Dataset& data, const Draft& draft, Notes& notes);

/// Looks for counties in `draft` that a state of `base` does not have. In a user's table that is an error.
void check_new_counties(const Dataset& base, const Draft& draft, bool is_table, Notes& notes);

}  // namespace popcast
