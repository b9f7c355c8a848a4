#pragma once

#include <string>
#include <string_view>

#include "popcast/core/notes.hpp"

namespace popcast {

/// A file's text as UTF-8 with no byte-order mark: a view of `bytes` if they are that already, else of
/// `converted`. Reads UTF-8, UTF-16, UTF-32 and, with a remark, Windows-1252. Throws if it is not text.
std::string_view decode_text(std::string_view name, std::string_view bytes, std::string& converted,
                             Notes& notes);

}  // namespace popcast
