#include "popcast/cli/terminal.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <stdexcept>

#include "popcast/core/text.hpp"

namespace popcast::cli {
namespace {

bool progress_is_shown = false;

void clear_progress() {
  if (progress_is_shown) std::fputs("\r\x1b[K", stderr);
  progress_is_shown = false;
}

/// Names come from users' files, and a control character in one would be run by the terminal.
std::string without_control_characters(std::string_view text) {
  std::string safe(text);
  for (char& letter : safe) {
    if (static_cast<unsigned char>(letter) < ' ' && letter != '\n') letter = ' ';
  }
  return safe;
}

std::string places_of(const Note& note, const Dataset& data) {
  const std::size_t most_listed = note.kind == NoteKind::warning ? 20 : 3;
  std::vector<std::string> names;
  for (const AreaCode& code : note.areas) {
    if (names.size() == most_listed)
      return concat(" [", join(names), " and ", note.areas.size() - most_listed, " more]");
    const Area* area = data.find_area(code);
    names.push_back(area == nullptr || area->name.empty() ? code : concat(area->name, " ", code));
  }
  return names.empty() ? "" : concat(" [", join(names), "]");
}

}  // namespace

void print(std::string_view text) {
  clear_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::runtime_error("The output could not be written. Check that the disk is not full.");
  }
}

void tell(std::string_view text) {
  clear_progress();
  std::fprintf(stderr, "%s\n", without_control_characters(text).c_str());
}

void tell_notes(const Notes& notes, const Dataset& data) {
  for (const Note& note : notes.all()) {
    const char* label = note.kind == NoteKind::warning    ? "warning"
                        : note.kind == NoteKind::stand_in ? "estimated"
                                                          : "note";
    tell(concat(label, ": ", note.text, places_of(note, data)));
  }
}

std::string columns_in_lines(const TableReport& table) {
  constexpr std::size_t most_lines = 60;
  const auto& columns = table.columns;
  const auto kind = [&](std::size_t index) {
    return columns[index].meaning.substr(0, columns[index].meaning.find(' '));
  };
  std::vector<std::string> lines;
  for (std::size_t index = 0; index < columns.size() && lines.size() < most_lines; ++index) {
    std::size_t end = index;
    while (end < columns.size() && kind(end) == kind(index)) ++end;
    const auto add = [&](std::size_t at) {
      lines.push_back(concat("    ", columns[at].key,
                             columns[at].key == columns[at].heading ? "" : " " + columns[at].heading, " = ",
                             columns[at].meaning));
    };
    add(index);
    if (end - index <= 6) continue;
    add(index + 1);
    lines.push_back(concat("    ... ", end - index - 3, " more like these ..."));
    add(index = end - 1);
  }
  return join(lines, "\n");
}

Progress terminal_progress() {
  if (isatty(STDERR_FILENO) == 0) return {};
  using Clock = std::chrono::steady_clock;
  return [next = Clock::now() + std::chrono::milliseconds(300)](std::string_view task, double done) mutable {
    if (Clock::now() < next) return;
    next = Clock::now() + std::chrono::milliseconds(100);
    std::fprintf(stderr, "\r\x1b[K%s: %.0f%%", without_control_characters(task).c_str(), 100 * done);
    progress_is_shown = true;
  };
}

}  // namespace popcast::cli
