#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/area.hpp"

namespace popcast {

enum class NoteKind : std::uint8_t {
  warning,   ///< A cap or floor acted, or the result is not quite what was asked for.
  stand_in,  ///< An input was estimated; the text gives the rule.
  remark,    ///< Something that a reader should know about how the result was reached.
};

std::string_view name_of(NoteKind kind);

struct Note {
  NoteKind kind = NoteKind::remark;
  std::string text;
  std::set<AreaCode> areas;  ///< Empty when the note holds everywhere.
};

/// What a user must be told about a result. A text that holds for many areas is kept once.
class Notes {
 public:
  void add(NoteKind kind, std::string_view text, const AreaCode& area = {});
  void add(const Notes& other);
  void warn(std::string_view text, const AreaCode& area = {}) { add(NoteKind::warning, text, area); }
  void stand_in(std::string_view text, const AreaCode& area = {}) { add(NoteKind::stand_in, text, area); }
  void remark(std::string_view text, const AreaCode& area = {}) { add(NoteKind::remark, text, area); }

  const std::vector<Note>& all() const { return notes_; }

 private:
  Note& entry(NoteKind kind, std::string_view text);

  std::vector<Note> notes_;
};

}  // namespace popcast
