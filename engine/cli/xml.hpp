#pragma once

#include "popcast/cli/archive.hpp"

namespace popcast::cli {

/// An element as it opens. Names lack their namespace's prefix.
struct XmlElement {
  std::string_view name;
  const char** attributes = nullptr;

  /// Empty if there is none.
  std::string_view attribute(std::string_view wanted) const;
};

struct XmlHandlers {
  std::function<void(const XmlElement&)> open;
  std::function<void(std::string_view text)> text = {};
  std::function<void(std::string_view name)> close = {};
};

/// Reads an archive's entry as it is unpacked, in a small and fixed amount of memory.
void read_xml(const Archive& archive, const Archive::Entry& entry, const XmlHandlers& handlers);

}  // namespace popcast::cli
