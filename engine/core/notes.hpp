#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "popcast/core/area.hpp"

namespace popcast {

enum class NoteKind : std::uint8_t {
  warning,   ///< A cap or floor acted, or the result is not quite what was asked for.
  stand_in,  ///< An input was estimated; the text gives the rule.
  remark,    ///< Something that a reader should know about how the result was reached.
};

std::string_view name_of(NoteKind kind);

/// Written `"town_floored"_code`. It has a type of its own so that it cannot be taken for a note's text.
struct NoteCode {
  std::string_view name;
};

constexpr NoteCode operator""_code(const char* name, std::size_t length) {
  return {{name, length}};
}

struct Note {
  NoteKind kind = NoteKind::remark;
  std::string text;
  std::set<AreaCode> areas;  ///< Empty when the note holds everywhere.
  std::string code = {};     ///< For programs. It stays the same when the text is reworded.
  std::string file = {};     ///< The file that it is about, if there is one.
};

/// What a user must be told about a result. A text that holds for many areas is kept once.
class Notes {
 public:
  void add(const Note& note);
  void add(const Notes& other);

  void warn(NoteCode code, std::string_view text, const AreaCode& area = {});
  void stand_in(NoteCode code, std::string_view text, const AreaCode& area = {});
  void remark(NoteCode code, std::string_view text, const AreaCode& area = {});

  const std::vector<Note>& all() const { return notes_; }

  // For programs that add notes of their own, without a code.
  void add(NoteKind kind, std::string_view text, const AreaCode& area = {}) { record(kind, {}, text, area); }
  [[deprecated("Give a code")]] void warn(std::string_view text, const AreaCode& area = {}) {
    warn({}, text, area);
  }
  [[deprecated("Give a code")]] void stand_in(std::string_view text, const AreaCode& area = {}) {
    stand_in({}, text, area);
  }
  [[deprecated("Give a code")]] void remark(std::string_view text, const AreaCode& area = {}) {
    remark({}, text, area);
  }

 private:
  Note& entry(NoteKind kind, std::string_view code, std::string_view text, std::string_view file);
  void record(NoteKind kind, NoteCode code, std::string_view text, const AreaCode& area);

  std::vector<Note> notes_;
};

}  // namespace popcast
