#include "popcast/io/import/table/any_table.hpp"

#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/table/header_rows.hpp"

namespace popcast {
namespace {

bool looks_like_code(std::string_view text) {
  return read_whole_number(text) || read_fips(text) || (text.size() > 9 && is_digits(text.substr(9)));
}

const TableAnswer* table_answer_named(std::string_view name) {
  const auto* found = std::find_if(table_answers.begin(), table_answers.end(),
                                   [&](const TableAnswer& known) { return known.name == name; });
  return found != table_answers.end() ? found : nullptr;
}

}  // namespace

bool TableColumn::holds(bool (*test)(std::string_view)) const {
  return !values.empty() && std::all_of(values.begin(), values.end(), test);
}

bool TableColumn::holds_codes() const {
  return 2 * static_cast<std::size_t>(std::count_if(values.begin(), values.end(), looks_like_code)) >
         values.size();
}

AnyTable::AnyTable(Reading& reading, TableMapping mapping, TableReport& report)
    : reading(reading), mapping(std::move(mapping)), report_(report) {
  constexpr std::size_t longest_key = 80;
  report_ = {.mapping = this->mapping};
  std::map<std::string, int> uses;
  for (std::string& heading : whole_headings(reading.sheet)) {
    ++uses[lower_case(heading)];
    columns.push_back({std::move(heading)});
  }
  for (Column column = 0; column < columns.size(); ++column) {
    const std::string& heading = columns[column].heading;
    const bool is_key = !heading.empty() && heading.size() <= longest_key &&
                        uses.at(lower_case(heading)) == 1 &&
                        heading.find_first_of("\r\n#") == std::string::npos;
    report_.columns.push_back({std::string(cut_text(heading, 2 * longest_key)),
                               is_key ? heading : concat("#", column + 1), "ignore"});
  }
  sample_rows();
  for (const auto& entry : this->mapping.answers) {
    if (table_answer_named(entry.first) != nullptr) continue;
    std::vector<std::string_view> names;
    names.reserve(table_answers.size());
    for (const TableAnswer& known : table_answers) names.push_back(known.name);
    throw Error(ErrorCode::bad_request, reading.sheet.file(), ": its mapping has the unknown answer ",
                quoted_value(entry.first), ". The answers are: ", join(names), ".");
  }
}

void AnyTable::sample_rows() {
  constexpr std::size_t rows_shown = 5;
  constexpr std::size_t fields_sampled = 400'000;
  constexpr std::size_t longest_value = 100;
  const std::size_t most_values = std::clamp<std::size_t>(50'000 / columns.size(), 4, 1000);
  std::size_t sampled = 0;
  for (Sheet rows = reading.sheet.from_start(); sampled < fields_sampled && rows.next();) {
    const auto& fields = rows.fields();
    const std::size_t width = std::min(fields.size(), columns.size());
    sampled += width;
    // Such a row heads a section of a wide table.
    const auto filled =
        std::count_if(fields.begin(), fields.end(), [](auto field) { return !field.empty(); });
    if (filled == 1 || (filled == 2 && columns.size() > 6 && !report_.rows.empty())) continue;
    if (report_.rows.size() < rows_shown) {
      auto& shown = report_.rows.emplace_back();
      for (Column column = 0; column < width; ++column)
        shown.emplace_back(cut_text(fields[column], longest_value));
    }
    for (Column column = 0; column < width; ++column) {
      auto& values = columns[column].values;
      const std::string_view value = cut_text(fields[column], longest_value);
      if (values.size() < most_values && !value.empty() && !values.contains(value) && !means_total(value))
        values.emplace(value);
    }
  }
}

std::optional<Column> AnyTable::column(Role role) const {
  const auto found =
      std::find_if(columns.begin(), columns.end(), [&](const TableColumn& one) { return one.role == role; });
  return found != columns.end() ? std::optional<Column>(found - columns.begin()) : std::nullopt;
}

std::optional<Column> AnyTable::description(std::string_view heading) const {
  const auto found = reading.sheet.find({heading});
  return found && columns[*found].role == Role::description ? found : std::nullopt;
}

TableMapping AnyTable::correction(Column column, std::string_view meaning) const {
  return {.columns = {{key_of_column(column), std::string(meaning)}}};
}

std::string_view AnyTable::answer(const std::string& name) const {
  const auto found = mapping.answers.find(name);
  return found != mapping.answers.end() ? trimmed(found->second) : std::string_view();
}

std::optional<int> AnyTable::year_answer(const std::string& name) const {
  const auto year = read_year(answer(name));
  if (!year && !answer(name).empty()) refuse_answer(name, "Give a year, such as 2024.");
  return year;
}

void AnyTable::refuse_answer(const std::string& name, std::string_view fix) const {
  ask({concat(quoted_value(answer(name)), " will not do for ", name, ". ", fix), {}, name});
}

void AnyTable::ask(TableQuestion question) const {
  std::string message = concat(reading.sheet.file(), ": ", question.text);
  if (const TableAnswer* open = table_answer_named(question.answer))
    message += concat("\n  --", open->name, " ", open->form, "    ", open->help);
  if (question.answer == "state") message += "\n  --state FIPS    The state that the places lie in";
  for (const auto& choice : question.choices)
    message += concat("\n  ", flags_of(choice.mapping), "    ", choice.label);
  report_columns();
  report_.question = std::move(question);
  throw Error(ErrorCode::bad_file, message);
}

void AnyTable::tell(NoteKind kind, NoteCode code, std::string_view text, const AreaCode& area) const {
  Note note{kind, concat(reading.sheet.file(), ": ", text), {}, std::string(code.name)};
  if (!area.empty()) note.areas.insert(area);
  reading.notes.add(note);
}

void AnyTable::report_columns() const {
  const bool has_measures = column(Role::measure).has_value();
  for (Column column = 0; column < columns.size(); ++column) {
    const TableColumn& one = columns[column];
    Heading says = one.says;
    if (!says.measure && !has_measures) says.measure = assumed_measure;
    report_.columns[column].meaning =
        one.role == Role::figures ? words_of(says) : std::string(name_of(one.role));
  }
}

TableQuestion::Choice answer_choice(std::string label, const std::string& name, std::string value) {
  return {std::move(label), {.answers = {{name, std::move(value)}}}};
}

}  // namespace popcast
