#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/row_sums.hpp"
#include "popcast/io/import/wonder/query.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

std::string wonder_race(std::string_view label) {
  std::string group = read_group(label);
  if (group == "asian" || group.starts_with("native_hawaiian")) return "asian_pacific";
  return is_one_of(group, {"white", "black", "american_indian", "asian_pacific", "other"}) ? group : "";
}

/// The groups that a row counts toward. The first is everyone.
std::vector<std::string> wonder_groups(std::string_view race_label, std::string_view origin_label) {
  const std::string race = wonder_race(race_label);
  const std::string origin = read_group(origin_label);
  std::vector<std::string> groups{""};
  if (!race.empty()) groups.push_back(race);
  if (!is_one_of(origin, {"hispanic", "non_hispanic"})) return groups;
  groups.push_back(origin);
  if (!race.empty()) groups.push_back(origin + (race == "white" ? "_white" : "_nonwhite"));
  return groups;
}

class WonderReader {
 public:
  explicit WonderReader(Reading& reading) : reading_(reading), sheet_(reading.sheet), sums_(reading) {}

  void read() {
    find_axes();
    for (const WonderQuery::Filter& filter : query_.filters) apply(filter);
    settle_years();
    scan_rows();
    reading_.description = concat("CDC WONDER ", name_of(measure_),
                                  first_ < last_ ? concat(", mean of ", first_, "-", last_) : "");
    while (sheet_.next()) {
      const auto is_blank = [&](const auto& axis) { return sums_up(axis.first); };
      if (means_total(text_of_notes()) || std::any_of(axes_.begin(), axes_.end(), is_blank)) {
        read_total();
      } else {
        read_row();
      }
    }
    if (is_population() && query_.hides_zeros) add_hidden_zeros();
    constexpr double most_suppressed = 9;
    sums_.finish(last_ - first_ + 1, may_be_low_ ? std::optional(most_suppressed) : std::nullopt);
  }

 private:
  struct AxisColumns {
    Column label = 0;
    Column code = 0;
  };

  std::string_view text_of_notes() const { return sheet_.text(notes_); }
  bool has(WonderAxis axis) const { return axes_.contains(axis); }
  std::string_view label(WonderAxis axis) const { return has(axis) ? sheet_.text(axes_.at(axis).label) : ""; }

  bool is_population() const { return measure_ == Measure::population; }

  bool sums_up(WonderAxis axis) const {
    return has(axis) && label(axis).empty() && sheet_.text(axes_.at(axis).code).empty();
  }

  /// Each thing that the rows are grouped by has a column of labels and one of codes.
  void find_axes() {
    const Header& header = sheet_.header();
    for (Column column = 0; column < header.keys.size(); ++column) {
      const auto code = header.find({header.keys[column] + "code"});
      const WonderAxis axis = wonder_axis(header.keys[column]);
      if (header.keys[column].ends_with("code") || (!code && axis == WonderAxis::other)) continue;
      if (axis == WonderAxis::other || has(axis)) {
        throw Error(ErrorCode::bad_file, sheet_.file(), ": its rows are grouped by ",
                    quoted_value(header.labels[column]),
                    ". Export it again, grouped only by place, year, one kind of age, sex, race and origin.");
      }
      axes_[axis] = {column, code.value_or(column)};
    }
    if (query_.is_present) return;
    if (!has(WonderAxis::year) || (!has(WonderAxis::state) && !has(WonderAxis::county))) {
      throw Error(ErrorCode::bad_file, sheet_.file(),
                  ": the notes under its rows are missing, and only they tell which ",
                  "years, places and people it covers. Use the file as WONDER exported it.");
    }
    reading_.notes.warn(
        "wonder_query_unknown"_code,
        concat(sheet_.file(), " lacks WONDER's notes, so it was taken to hold all ",
               is_population() ? "people" : name_of(measure_), ", not those of one sex, race or cause."));
  }

  [[noreturn]] void refuse(const WonderQuery::Filter& filter) const {
    throw Error(ErrorCode::bad_file, sheet_.file(), ", line ", filter.line, ": the query was limited by ",
                quoted_value(filter.name), " to ", quoted_value(join(filter.choices)),
                ", so its rows are not all the ", name_of(measure_),
                " of one place, period and age. Export it again without that limit.");
  }

  void apply(const WonderQuery::Filter& filter) {
    const WonderAxis axis = wonder_axis(filter.name);
    const auto& choices = filter.choices;
    if (axis != WonderAxis::year && axis != WonderAxis::state && axis != WonderAxis::county)
      is_of_some_people_ = true;
    if (is_population() && axis == WonderAxis::age && !has(axis)) refuse(filter);
    if (axis == WonderAxis::race || axis == WonderAxis::origin) {
      if (!has(axis)) refuse(filter);
      (axis == WonderAxis::race ? lacks_some_races_ : lacks_some_origins_) = true;
      reading_.leave_out(concat("The query was limited by ", quoted_value(filter.name),
                                ", so it gives no figures for everyone."));
    } else if (axis == WonderAxis::state || axis == WonderAxis::county) {
      const auto area = read_fips(choices.front());
      if (has(WonderAxis::county) || (has(WonderAxis::state) && area && area->size() == 2)) return;
      if (choices.size() > 1 || !area || has(WonderAxis::state)) refuse(filter);
      area_ = *area;
    } else if (axis == WonderAxis::year) {
      apply_years(filter);
    } else if (axis == WonderAxis::age && !has(axis)) {
      apply_ages(filter);
    } else if (axis == WonderAxis::sex && !has(axis) && choices.size() == 1) {
      const auto sex = read_sex(choices.front());
      if (!sex) refuse(filter);
      sex_ = *sex;
    } else if (axis == WonderAxis::other) {
      refuse(filter);
    }
  }

  void apply_years(const WonderQuery::Filter& filter) {
    for (const std::string& choice : filter.choices) {
      const auto year = read_year(leading_digits(choice));
      if (has(WonderAxis::year) && year) continue;
      if (!year || (last_ != 0 && *year != last_ + 1) || key_of(choice).find("partial") != std::string::npos)
        refuse(filter);
      if (first_ == 0) first_ = *year;
      last_ = *year;
    }
  }

  void apply_ages(const WonderQuery::Filter& filter) {
    for (std::size_t index = 0; index < filter.choices.size(); ++index) {
      const auto ages = read_ages(filter.choices[index]);
      if (!ages || (index > 0 && ages->first != ages_.last + 1)) refuse(filter);
      ages_ = {index == 0 ? ages->first : ages_.first, ages->last};
    }
  }

  /// With no limit on years, the rows cover all that the database has: "Natality, 2016-2024 expanded".
  void settle_years() {
    if (has(WonderAxis::year)) return;
    if (last_ == 0) std::tie(first_, last_) = query_.years_of_dataset();
    if (is_population() && first_ < last_) {
      throw Error(ErrorCode::bad_file, sheet_.file(), ": each of its figures adds up the people of ", first_,
                  " to ", last_, ". Export it again, grouped by year.");
    }
    if (first_ != 0 && first_ <= last_ && last_ - first_ < limits::years_pooled) return;
    throw Error(ErrorCode::bad_file, sheet_.file(),
                ": its notes do not tell which years it covers. Export it again, grouped by year.");
  }

  /// The series depends on all the rows: on their last year, and on whether any race is suppressed.
  void scan_rows() {
    const bool sums_groups = !is_population() && (has(WonderAxis::race) || has(WonderAxis::origin));
    may_be_low_ = sums_groups && query_.hides_small_cells;
    int last = last_;
    for (Sheet rows = sheet_.from_start(); (sums_groups || is_population()) && rows.next();) {
      may_be_low_ = may_be_low_ || (sums_groups && key_of(rows.text(count_)) == "suppressed");
      if (has(WonderAxis::year))
        last = std::max(last, read_year(rows.text(axes_.at(WonderAxis::year).code)).value_or(0));
    }
    if (is_population()) population_series_ = query_.population_series(last);
  }

  int year_of_row() const {
    if (!has(WonderAxis::year)) return last_;
    return sheet_.code(axes_.at(WonderAxis::year).code, limits::first_year, limits::last_year);
  }

  /// Only a population's totals must be met. Those of events also hold what is suppressed or of unknown age.
  void read_total() {
    reading_.skip(rows_of_sums);
    const bool is_of_everyone = std::all_of(axes_.begin(), axes_.end(), [&](const auto& entry) {
      const WonderAxis axis = entry.first;
      return axis == WonderAxis::year || axis == WonderAxis::state || axis == WonderAxis::county
                 ? !sums_up(axis)
                 : sums_up(axis);
    });
    if (!is_population() || !is_of_everyone || is_of_some_people_) return;
    const auto people = sheet_.count(count_);
    const auto area = area_of_row();
    if (people && area)
      reading_.expect_total(*area, {measure_, "", population_series_.id, year_of_row()}, *people);
  }

  /// An export that hides zeros has no row for an age at which a small county has nobody.
  void add_hidden_zeros() {
    for (const auto& [area, key] : records_) {
      for (const Sex sex : sexes_read_) {
        for (const AgeRange ages : ages_read_) sums_.add(area, key, sex, ages, "nobody", 0, count_);
      }
    }
    if (ages_read_.size() > 1)
      reading_.leave_out("The query hid rows of zero, so an age with no row was taken to have nobody.");
  }

  std::optional<AreaCode> area_of_row() {
    const WonderAxis axis = has(WonderAxis::county) ? WonderAxis::county : WonderAxis::state;
    if (!has(axis)) return reading_.fips_area_by_any_name(area_, "");
    const auto code = read_fips(sheet_.text(axes_.at(axis).code));
    if (!code) sheet_.fail(axes_.at(axis).code, "is not a FIPS code. Use the file as WONDER exported it.");
    if (code->ends_with("999")) {
      reading_.skip("rows that pool a state's small counties");
      return {};
    }
    return reading_.fips_area_by_any_name(*code, label(axis).substr(0, label(axis).rfind(',')));
  }

  void read_row() {
    if (is_one_of(key_of(label(WonderAxis::age)), {"notstated", "unknown", "unknownornotstated"}))
      return reading_.skip("rows of unknown age");
    if (key_of(label(WonderAxis::year)).find("partial") != std::string::npos)
      return reading_.skip("rows for part of a year");
    const auto ages = has(WonderAxis::age) ? read_ages(label(WonderAxis::age)) : ages_;
    if (!ages)
      sheet_.fail(axes_.at(WonderAxis::age).label,
                  "is not an age in years. Export it again by five-year age groups.");
    const auto sex = has(WonderAxis::sex) ? read_sex(label(WonderAxis::sex)) : sex_;
    if (!sex) sheet_.fail(axes_.at(WonderAxis::sex).label, "is not a sex. Write Female or Male.");
    const auto area = area_of_row();
    if (!area) return;

    const int year = year_of_row();
    const Series series = is_population() ? population_series_
                                          : (may_be_low_ ? wonder_summed_series : wonder_series)(
                                                measure_, year - (last_ - first_), year);
    sexes_read_.insert(*sex);
    ages_read_.insert(*ages);
    reading_.list_series(series);
    const std::string part = key_of(label(WonderAxis::race)) + "/" + key_of(label(WonderAxis::origin));
    for (const std::string& group : wonder_groups(label(WonderAxis::race), label(WonderAxis::origin))) {
      const bool sums_races = !group.ends_with("white") || group.ends_with("nonwhite");
      const bool is_origin = group.find("hispanic") != std::string::npos;
      if ((lacks_some_origins_ && !is_origin) ||
          (lacks_some_races_ && (group.empty() || (is_origin && sums_races))))
        continue;
      const RecordKey key{measure_, group, series.id, year};
      sums_.add(*area, key, *sex, *ages, part, sheet_.count(count_), count_);
      if (is_population() && query_.hides_zeros) records_.emplace(*area, key);
    }
  }

  Reading& reading_;
  Sheet& sheet_;
  RowSums sums_;
  WonderQuery query_ = read_wonder_query(sheet_);
  Measure measure_ = sheet_.header().has({"Births"})   ? Measure::births
                     : sheet_.header().has({"Deaths"}) ? Measure::deaths
                                                       : Measure::population;
  Column count_ = sheet_.need({name_of(measure_)});
  std::optional<Column> notes_ = sheet_.find({"Notes"});
  std::map<WonderAxis, AxisColumns> axes_;
  // What holds for every row, where the rows are not grouped by it.
  AreaCode area_ = nation_code;
  Sex sex_ = Sex::both;
  AgeRange ages_;
  int first_ = 0;
  int last_ = 0;
  bool lacks_some_races_ = false;
  bool lacks_some_origins_ = false;
  bool is_of_some_people_ = false;
  bool may_be_low_ = false;
  Series population_series_;
  // What the rows have had, for the zeros between them.
  std::set<std::pair<AreaCode, RecordKey>> records_;
  std::set<Sex> sexes_read_;
  std::set<AgeRange> ages_read_;
};

bool is_wonder_header(const Header& header) {
  // A user's table may have "County", "County Code" and "Population" too.
  const bool is_of_people = header.has({"Population"}) && header.find({"Notes", "Yearly July 1st Estimates"});
  if ((!header.find({"Births", "Deaths"}) && !is_of_people) || header.has({"area"})) return false;
  return std::any_of(header.keys.begin(), header.keys.end(), [&](const std::string& key) {
    return key.size() > 4 && key.ends_with("code") && header.has({key.substr(0, key.size() - 4)});
  });
}

bool is_from_wonder(Sheet rows) {
  if (rows.header().find({"Births", "Deaths", "Yearly July 1st Estimates"})) return true;
  while (rows.next()) {
  }
  const auto starts_query = [](const auto& note) { return key_of(note.second) == "queryparameters"; };
  return std::any_of(rows.footnotes().begin(), rows.footnotes().end(), starts_query);
}

void read_wonder(Reading& reading) {
  WonderReader(reading).read();
}

}  // namespace

constexpr Layout wonder_layout{
    .product = "CDC WONDER births, deaths and population",
    .stage = Stage::coded_areas,
    .recognises = is_wonder_header,
    .confirms = is_from_wonder,
    .read = read_wonder,
};

}  // namespace popcast
