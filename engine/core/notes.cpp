#include "popcast/core/notes.hpp"

#include <array>

namespace popcast {

std::string_view name_of(NoteKind kind) {
  static constexpr std::array<std::string_view, 3> names{"warning", "stand_in", "remark"};
  return names.at(static_cast<std::size_t>(kind));
}

Note& Notes::entry(NoteKind kind, std::string_view code, std::string_view text, std::string_view file) {
  for (Note& note : notes_) {
    if (note.kind == kind && note.text == text && note.code == code && note.file == file) return note;
  }
  notes_.push_back({kind, std::string(text), {}, std::string(code), std::string(file)});
  return notes_.back();
}

void Notes::record(NoteKind kind, NoteCode code, std::string_view text, const AreaCode& area) {
  Note& note = entry(kind, code.name, text, {});
  if (!area.empty()) note.areas.insert(area);
}

void Notes::warn(NoteCode code, std::string_view text, const AreaCode& area) {
  record(NoteKind::warning, code, text, area);
}

void Notes::stand_in(NoteCode code, std::string_view text, const AreaCode& area) {
  record(NoteKind::stand_in, code, text, area);
}

void Notes::remark(NoteCode code, std::string_view text, const AreaCode& area) {
  record(NoteKind::remark, code, text, area);
}

void Notes::add(const Note& note) {
  entry(note.kind, note.code, note.text, note.file).areas.insert(note.areas.begin(), note.areas.end());
}

void Notes::add(const Notes& other) {
  for (const Note& note : other.notes_) add(note);
}

}  // namespace popcast
