#include "popcast/core/error.hpp"

#include <array>

namespace popcast {

std::string_view name_of(ErrorCode code) {
  static constexpr std::array<std::string_view, 6> names{"bad_request",    "bad_scenario",  "bad_file",
                                                         "vintage_needed", "missing_input", "too_large"};
  return names.at(static_cast<std::size_t>(code));
}

Error Error::in_file(std::string_view name) const {
  Error located = *this;
  if (file_.empty()) located.file_ = name;
  return located;
}

}  // namespace popcast
