#include "popcast/io/import/table/header_rows.hpp"

#include <algorithm>
#include <set>

#include <tuple>
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/table/heading.hpp"

namespace popcast {
namespace {

constexpr std::size_t most_rows_above_figures = 104;
constexpr std::size_t most_header_rows = 3;

/// Numbers may be headings if they are years in small steps, or ages that rise from birth.
bool may_be_headings(const std::vector<double>& numbers) {
  const auto is_year = [](double number) {
    return number >= 1790 && number <= 2200 && number == int(number);
  };
  bool are_years = true;
  bool are_ages = numbers.size() >= 5 && numbers[0] <= 1;
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    are_years = are_years && is_year(numbers[index]);
    if (index == 0) continue;
    const double step = numbers[index] - numbers[index - 1];
    // A run may start again, for the other sex or the next measure.
    const bool starts_again = index > 1 && numbers[index] == numbers[0];
    are_years = are_years && (std::abs(step) <= 50 || starts_again);
    are_ages = are_ages && (step == 1 || step == 4 || step == 5 || step == 10 || starts_again);
  }
  return are_years || are_ages;
}

/// One of a file's first rows.
struct TopRow {
  explicit TopRow(const CsvTokenizer& rows) : fields(rows.fields().size()) {
    constexpr int most_tried = 40;
    std::vector<double> numbers;
    for (std::size_t column = 0; column < fields; ++column) {
      const std::string_view field = rows.fields()[column];
      if (field.empty()) continue;
      if (filled++ == 0) first = column;
      end = column + 1;
      const auto [with_point, with_comma] = read_number(field);
      if (with_point || with_comma) numbers.push_back(with_point.value_or(with_comma.value_or(0)));
      if (filled > most_tried) continue;
      const Heading heading = read_heading(field);
      if (role_of_heading(field) || (heading.names_figures() && heading.rest.empty())) ++known;
    }
    has_figures = !may_be_headings(numbers);
    number_count = numbers.size();
  }

  std::size_t fields;
  std::size_t filled = 0;
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t number_count = 0;
  int known = 0;  ///< Fields that are understood as headings.
  bool has_figures = false;
};

/// A header that may be the table's, by the numbers of its first and last rows.
struct HeaderChoice {
  std::size_t top = 0;
  std::size_t last = 0;
  int known = -1;
  char delimiter = ',';
  std::size_t numbers = 0;  ///< In the first row of figures, if that fits under it.

  /// The wrong delimiter may split a header into words, but seldom a row into as many numbers.
  auto rank() const { return std::tuple(known >= 0, numbers, known); }
};

class HeaderFinder {
 public:
  HeaderFinder(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// The rows nearest above the first figures. Where they say next to nothing, those figures may be part
  /// of a title, and the search goes on.
  HeaderChoice find() {
    HeaderChoice found;
    std::vector<std::size_t> block;
    CsvTokenizer rows(text_, delimiter_);
    while (rows_.size() < most_rows_above_figures && rows.next() &&
           rows.fault() == CsvTokenizer::Fault::none) {
      const TopRow& row = rows_.emplace_back(rows);
      const std::size_t index = rows_.size() - 1;
      if (row.filled < 2) continue;
      if (!row.has_figures) {
        // Under a good header, rows of words are rows with no figures yet, or sections.
        if (!block.empty() && block.back() + 1 != index && best_of(block, &row).known < row.known + 2)
          block.clear();
        block.push_back(index);
        continue;
      }
      const HeaderChoice choice = best_of(block, &row);
      if (choice.known >= 2) return choice;
      if (found.known < 0) found = choice;
      block.clear();
    }
    const HeaderChoice last = best_of(block, nullptr);
    return last.known >= 2 ? last : found;
  }

 private:
  HeaderChoice best_of(const std::vector<std::size_t>& block, const TopRow* figures) const {
    HeaderChoice best{.delimiter = delimiter_};
    int most = -1;
    for (const std::size_t index : block) {
      const TopRow& row = rows_[index];
      // Years and sexes are known as headings, so a row of labels may look like a header. It comes later.
      const int fitness = std::min(row.known, 2) +
                          (figures != nullptr && row.fields == figures->fields ? 1 : 0) +
                          (figures != nullptr && row.end >= figures->end ? 1 : 0);
      if (fitness <= most) continue;
      most = fitness;
      best.top = best.last = index;
      best.known = row.known;
    }
    if (most < 0) return best;
    while (best.last - best.top + 1 < most_header_rows && best.last + 1 < rows_.size() &&
           continues(best.top, best.last + 1, figures))
      best.known += rows_[++best.last].known;
    while (best.last - best.top + 1 < most_header_rows && best.top > 0 && spans(best.top - 1, best.top))
      best.known += rows_[--best.top].known;
    const std::size_t width = std::max(rows_[best.top].fields, rows_[best.last].fields);
    if (figures != nullptr && figures->end <= width) best.numbers = figures->number_count;
    return best;
  }

  std::vector<std::string> fields_of(std::size_t index) const {
    CsvTokenizer rows(text_, delimiter_);
    for (std::size_t row = 0; row <= index; ++row) rows.next();
    return {rows.fields().begin(), rows.fields().end()};
  }

  /// A heading that spans several columns is repeated, or has empty fields after it.
  bool has_spans(std::size_t index) const {
    const std::vector<std::string> fields = fields_of(index);
    const std::set<std::string> distinct(fields.begin() + static_cast<std::ptrdiff_t>(rows_[index].first),
                                         fields.end());
    return rows_[index].filled < rows_[index].end - rows_[index].first ||
           distinct.size() < fields.size() - rows_[index].first;
  }

  /// True if the row `lower` goes on with the header that starts at `top`.
  bool continues(std::size_t top, std::size_t lower, const TopRow* figures) const {
    const TopRow& row = rows_[lower];
    if (row.has_figures || row.filled < 2) return false;
    if (row.first < rows_[top].first && has_spans(lower - 1)) return true;
    // Unlike a row of figures, it has no label of its own.
    if (row.first > rows_[top].first || (figures != nullptr && row.first > figures->first)) return true;
    const std::string label = fields_of(lower)[row.first];
    return role_of_heading(label) && (has_spans(lower - 1) || has_spans(lower));
  }

  /// True if the row `upper` is part of the header under it, and no title.
  bool spans(std::size_t upper, std::size_t lower) const {
    const TopRow& row = rows_[upper];
    if (row.has_figures || row.filled == 0) return false;
    if (row.first > rows_[lower].first) return true;
    if (row.filled < 2 || row.end > rows_[lower].fields) return false;
    return row.first < rows_[lower].first || (row.fields == rows_[lower].fields && row.end > 2 &&
                                              (has_spans(lower) || row.filled == rows_[lower].filled));
  }

  std::string_view text_;
  char delimiter_;
  std::vector<TopRow> rows_;
};

}  // namespace

std::optional<Sheet> find_table(const std::string& file, std::string_view text) {
  HeaderChoice best;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    const HeaderChoice choice = HeaderFinder(text, delimiter).find();
    if (choice.rank() > best.rank()) best = choice;
  }
  if (best.known < 0) return {};
  CsvTokenizer rows(text, best.delimiter);
  std::string title;
  std::vector<Header> upper;
  for (std::size_t row = 0; rows.next() && row < best.last; ++row) {
    if (row < best.top) title += join(rows.fields(), " ") + "\n";
    if (row >= best.top) upper.emplace_back(rows.fields());
  }
  return Sheet(file, rows, title, std::move(upper));
}

bool has_place_column(const Header& header) {
  return std::any_of(header.labels.begin(), header.labels.end(), [](const std::string& label) {
    return is_place_role(role_of_heading(label).value_or(Role::ignore));
  });
}

bool starts_with_place_codes(Sheet rows) {
  if (!rows.next()) return true;
  const auto is_word = [&](std::string_view heading) {
    const std::string_view text = rows.text(rows.header().find({heading}));
    return !text.empty() && !read_whole_number(text) && !means_total(text);
  };
  return !is_word("state") && !is_word("county");
}

std::vector<std::string> whole_headings(const Sheet& sheet) {
  constexpr std::size_t longest_span = 120;
  const std::vector<std::string>& own = sheet.header().labels;
  std::vector<std::string> headings(own.size());
  const auto add = [&](Column column, std::string_view words) {
    if (!words.empty()) headings[column] += concat(headings[column].empty() ? "" : " ", words);
  };
  for (const Header& row : sheet.upper_headers()) {
    std::string_view span;
    for (Column column = 0; column < own.size(); ++column) {
      const std::string_view label = column < row.labels.size() ? std::string_view(row.labels[column]) : "";
      // A column of labels has one name, in the lowest row that gives it one.
      if (role_of_heading(own[column])) continue;
      if (!label.empty()) span = role_of_heading(label) ? "" : cut_text(label, longest_span);
      add(column, label.empty() && !own[column].empty() ? span : label == own[column] ? "" : label);
    }
  }
  for (Column column = 0; column < own.size(); ++column) add(column, own[column]);
  return headings;
}

}  // namespace popcast
