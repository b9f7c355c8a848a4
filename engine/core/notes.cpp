#include "core/notes.hpp"

#include <array>

namespace popcast {

std::string_view name_of(NoteKind kind) {
  static constexpr std::array<std::string_view, 3> names{"warning", "stand_in", "remark"};
  return names.at(static_cast<std::size_t>(kind));
}

Note& Notes::entry(NoteKind kind, std::string_view text) {
  for (Note& note : notes_) {
    if (note.kind == kind && note.text == text) return note;
  }
  notes_.push_back({kind, std::string(text), {}});
  return notes_.back();
}

void Notes::add(NoteKind kind, std::string_view text, const AreaCode& area) {
  Note& note = entry(kind, text);
  if (!area.empty()) note.areas.insert(area);
}

void Notes::add(const Notes& other) {
  for (const Note& note : other.notes_) {
    entry(note.kind, note.text).areas.insert(note.areas.begin(), note.areas.end());
  }
}

}  // namespace popcast
