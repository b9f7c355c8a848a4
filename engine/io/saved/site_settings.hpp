#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace popcast {

/// A site's settings.json with a data set on offer, in the place of any of its name. Its file is the
/// `hyphenated` name and ".json". `bundled` are the states that settings offer if they list none. Throws
/// `bad_file`, which starts with `path`.
std::string with_state_offered(std::string_view settings, std::string_view path, std::string_view name,
                               const std::vector<std::string>& bundled);

}  // namespace popcast
