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

/// A site's index.html without the answer that was drawn into it, if that is of the state `id`.
std::string without_first_answer(std::string page, std::string_view id);

}  // namespace popcast
