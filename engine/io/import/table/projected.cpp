#include "popcast/io/import/table/projected.hpp"

#include <ctime>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/table/title.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

int year_by_the_clock() {
  constexpr std::time_t seconds_a_year = 31'556'952;
  return 1970 + static_cast<int>(std::time(nullptr) / seconds_a_year);
}

/// "State Economist" in 2025 is "state-economist-2025".
std::string projection_id(std::string_view publisher, int released) {
  constexpr std::size_t longest = 48;
  std::string id = hyphenated(publisher.substr(0, longest));
  // Ids that start with "own" are taken for the user's own edits.
  if (id.starts_with("own")) id.insert(0, "-");
  if (id.empty() || id.starts_with('-')) id.insert(0, "published");
  return concat(id, id.back() == '-' ? "" : "-", released);
}

}  // namespace

ProjectedFigures::ProjectedFigures(const AnyTable& table, const TableSurvey& survey)
    : table_(table),
      survey_(survey),
      this_year_(table.reading.options().this_year.value_or(year_by_the_clock())) {
  first_year_ =
      table.answer("projected-from") == "none" ? limits::last_year + 1 : table.year_answer("projected-from");
  const int last_year =
      std::min(survey.last_year, table.year_answer("last-year").value_or(limits::last_year));
  const bool is_titled = title_of(table).timing == Timing::projection;
  is_projection_ = !table.is_exported && (last_year > this_year_ || survey.marks_projection ||
                                          (!table.is_template && last_year == survey.last_year && is_titled));
}

bool ProjectedFigures::is_projected(const TableFigure& figure) const {
  if (table_.is_exported) return false;
  const bool is_future = figure.year > this_year_;
  if (first_year_) return is_future || figure.year >= *first_year_;
  // A projection's first years are its own starting point, and must not replace the estimates.
  const bool is_unmarked = is_projection_ && !survey_.marks_projection && figure.timing == Timing::unsaid;
  return figure.timing == Timing::projection || is_unmarked || (is_future && is_projection_);
}

const std::string& ProjectedFigures::series(const TableFigure& figure, const RowDescriptions& row) {
  // A source need stand only on the first of its rows.
  if (!row.source().empty()) source_ = row.source();
  const std::string_view publisher = has_publisher() ? table_.answer("publisher") : source_;
  if (publisher.empty()) ask_for_publisher();
  std::string& id = series_[concat(publisher, '\n', row.vintage())];
  if (!id.empty()) return id;
  auto released = table_.year_answer("released");
  if (!released) released = read_year(row.vintage());
  const int year = released.value_or(this_year_);
  id = table_.reading.list_series(
      {projection_id(publisher, year), concat(publisher, ", population projection of ", year), year});
  const bool has_past_years = !first_year_ && figure.timing == Timing::unsaid && survey_.first_year > 0 &&
                              survey_.first_year <= this_year_ && !survey_.marks_projection;
  table_.tell(NoteKind::remark, "projection_read"_code,
              concat("its projected figures were read as the published projection ", id,
                     ", to be compared and matched. They are not estimates.",
                     has_past_years ? concat(" Nor are its years from ", survey_.first_year,
                                             " on, unless you give the first projected year.")
                                    : "",
                     released ? "" : concat(" Its year of release was taken to be ", year, ".")));
  return id;
}

void ProjectedFigures::ask_for_publisher() const {
  const bool has_future = survey_.last_year > this_year_;
  TableQuestion question{concat(has_future ? concat("its years run to ", survey_.last_year)
                                           : "it calls some of its figures projections",
                                ", so it holds a projection. That can be drawn and matched under its "
                                "publisher's name. Who published it?"),
                         {},
                         "publisher"};
  if (has_future && survey_.first_year <= this_year_ && !survey_.marks_projection) {
    question.choices.push_back(answer_choice(concat("Read only the years to ", this_year_, ", as estimates"),
                                             "last-year", concat(this_year_)));
  } else if (!has_future) {
    question.choices.push_back(answer_choice("Read them all as estimates", "projected-from", "none"));
  }
  table_.ask(std::move(question));
}

}  // namespace popcast
