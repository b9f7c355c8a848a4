#include "popcast/io/import/draft.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/text.hpp"

namespace popcast {

FileLine DraftRecord::line_of(const Cell& cell) const {
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (cells[index].sex == cell.sex && cells[index].ages == cell.ages) return lines[index];
  }
  return lines.at(0);
}

std::string Draft::place(FileLine at) const {
  return concat(files.at(at.file), ", line ", at.line);
}

std::string Draft::file_of(const DraftRecord& record) const {
  const auto differ = [](FileLine first, FileLine second) { return first.file != second.file; };
  const auto& lines = record.lines;
  const bool is_of_one =
      !lines.empty() && std::adjacent_find(lines.begin(), lines.end(), differ) == lines.end();
  return is_of_one ? files.at(lines.front().file) : "";
}

Error Draft::error_at(FileLine at, std::string_view problem) const {
  return Error(ErrorCode::bad_file, place(at), ": ", problem).in_file(files.at(at.file));
}

Note Draft::warning_at(FileLine at, NoteCode code, std::string_view problem) const {
  return {NoteKind::warning, concat(place(at), ": ", problem), {}, std::string(code.name), files.at(at.file)};
}

bool is_same_figure(double first, double second) {
  return std::abs(first - second) <= 1e-9 * std::clamp(std::abs(first), 1.0, 1e8);
}

std::string largest_of(NamedSizes places) {
  constexpr std::size_t most_named = 8;
  std::stable_sort(places.begin(), places.end(),
                   [](const auto& left, const auto& right) { return left.first > right.first; });
  std::vector<std::string> phrases;
  for (std::size_t index = 0; index < std::min(places.size(), most_named); ++index)
    phrases.push_back(places[index].second);
  if (places.size() > most_named)
    phrases.push_back(
        concat("and ", readable_text(static_cast<double>(places.size() - most_named)), " more"));
  return join(phrases, "; ");
}

std::string describe_record(const AreaCode& area, const RecordKey& key) {
  return concat(name_of(key.measure), key.group.empty() ? "" : " (" + key.group + ")", " of area ", area,
                " in ", key.year);
}

std::string describe_cell(const Cell& cell) {
  const std::string ages = cell.ages.is_all() ? "all ages" : "age " + label_of(cell.ages);
  return cell.sex == Sex::both ? ages : concat(name_of(cell.sex), ", ", ages);
}

}  // namespace popcast
