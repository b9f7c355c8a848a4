#include "popcast/io/import/table/title.hpp"

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"

namespace popcast {

Heading title_of(const AnyTable& table) {
  constexpr std::size_t longest = 280;
  return read_heading(cut_text(table.reading.sheet.title(), longest));
}

Measure measure_of_the_rest(const AnyTable& table) {
  if (const std::string_view given = table.answer("figures"); !given.empty()) {
    const auto measure = read_measure(given) ? read_measure(given) : read_heading(given).measure;
    if (!measure) table.refuse_answer("figures", concat("Give one of: ", join(measure_names()), "."));
    return *measure;
  }
  std::set<Measure> named;
  for (const Column column : table.figures) {
    if (const auto measure = table.columns[column].says.measure) named.insert(*measure);
  }
  const Heading title = title_of(table);
  const std::string name = table.reading.base_name();
  for (const auto& measure : {title.measure, read_heading(name).measure}) {
    if (measure && !named.contains(Measure::population)) named.insert(*measure);
  }
  if (named.contains(Measure::population) || (named.empty() && (!title.is_derived || title.year))) {
    table.tell(named.empty() ? NoteKind::warning : NoteKind::remark, "measure_assumed"_code,
               "figures whose heading names no measure were read as population.");
    return Measure::population;
  }
  TableQuestion question{"it does not say what all of its figures count.", {}, "figures"};
  named.insert(Measure::population);
  for (const Measure measure : named)
    question.choices.push_back(
        answer_choice(concat("They are ", name_of(measure)), "figures", std::string(name_of(measure))));
  table.ask(std::move(question));
}

double factor_of_figures(const AnyTable& table) {
  if (const std::string_view given = table.answer("times"); !given.empty()) {
    const auto factor = read_whole_number(given);
    if (!factor || *factor < 1 || *factor > 1'000'000)
      table.refuse_answer("times", "Give a whole number, such as 1000.");
    return static_cast<double>(*factor);
  }
  const std::string title = lower_case(table.reading.sheet.title());
  if (title.find("thousands") == std::string::npos && title.find("000s") == std::string::npos) return 1;
  if (title.find("thousands") == std::string::npos && title.find("2000s") != std::string::npos) return 1;
  table.ask(
      {"its title speaks of thousands. Are its figures in thousands?",
       {answer_choice("Yes, multiply them by 1,000", "times", "1000"), answer_choice("No", "times", "1")}});
}

void warn_of_narrow_title(const AnyTable& table) {
  if (table.column(Role::group) || table.is_template) return;
  const std::string title = hyphenated(" " + table.reading.sheet.title());
  for (const char* word :
       {"hispanic", "latino", "black", "white", "asian", "indian", "native", "foreign", "veteran", "veterans",
        "civilian", "voting", "adult", "child", "children", "urban", "rural"}) {
    if (title.find(concat("-", word, "-")) == std::string::npos) continue;
    table.tell(
        NoteKind::warning, "title_narrows"_code,
        concat("its title has the word \"", word, "\", but its figures were read as those of everyone."));
    return;
  }
}

}  // namespace popcast
