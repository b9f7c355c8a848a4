#include <algorithm>

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/own/columns.hpp"
#include "popcast/io/import/own/table_areas.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

const std::initializer_list<std::string_view> fips_headings{"fips", "geoid", "area code", "fips code",
                                                            "county fips"};
const std::initializer_list<std::string_view> value_headings{"value", "count"};

/// A column of figures, with what its heading says about them: "value", "2018", "births", "pop_2018".
struct FigureColumn {
  Column column = 0;
  std::optional<int> year;
  std::optional<Measure> measure;
};

std::optional<FigureColumn> figure_column(const Header& header, Column column) {
  const std::string& key = header.keys[column];
  if (const auto year = read_year(header.labels[column])) return FigureColumn{column, year, {}};
  if (const auto measure = read_measure(key)) return FigureColumn{column, {}, measure};
  if (key.size() <= 4) return {};
  const bool year_leads = is_digits(key.substr(0, 4));
  const auto year = read_year(key.substr(year_leads ? 0 : key.size() - 4, 4));
  const std::string rest = key.substr(year_leads ? 4 : 0, key.size() - 4);
  const auto measure = read_measure(rest);
  if (year && (measure || is_one_of(rest, {"x", "y", "yr", "year"})))
    return FigureColumn{column, year, measure};
  return {};
}

std::vector<FigureColumn> figure_columns(const Header& header) {
  const bool has_year_column = header.has({"year"});
  if (const auto value = header.find(value_headings); value && has_year_column) return {{*value, {}, {}}};
  std::vector<FigureColumn> columns;
  for (Column column = 0; column < header.keys.size(); ++column) {
    const auto found = figure_column(header, column);
    if (found && found->year.has_value() != has_year_column) columns.push_back(*found);
  }
  return columns;
}

class ObservationsReader {
 public:
  explicit ObservationsReader(Reading& reading) : reading_(reading), sheet_(reading.sheet) {
    if (figures_.empty()) sheet_.need({year_ ? "value" : "year"});
    if (year_ && !figures_[0].measure) {
      sheet_.need(value_headings);
      sheet_.need({"measure"});
    }
    for (const FigureColumn& figure : figures_) figure_indices_.push_back(figure.column);
    if (!measure_ && !figures_[0].measure) {
      reading.notes.warn(
          "measure_assumed"_code,
          sheet_.file() + " has no \"measure\" column, so its figures were read as population.");
    }
  }

  void read() {
    reading_.description = year_ ? "Observations table" : "Observations table, with years across the columns";
    report_unused_columns();
    TableAreas areas(reading_, area_, parent_);
    bool has_area = false;
    while (sheet_.next()) {
      if (sheet_.is_sum_row(area_) ||
          (year_ && !is_digits(sheet_.text(year_)) && means_total(sheet_.text(year_)))) {
        reading_.skip(rows_of_sums);
      } else if (const Area* area = areas.of_row()) {
        has_area = true;
        describe_area(*area);
        read_figures(area->code);
      }
    }
    reading_.skip_footnotes();
    // A table may do no more than name or place areas.
    reading_.needs_figures = !has_area;
  }

 private:
  std::optional<Column> use(std::initializer_list<std::string_view> names) {
    const auto column = sheet_.find(names);
    if (column) used_.insert(*column);
    return column;
  }

  void report_unused_columns() {
    used_.insert(area_);
    used_.insert(figure_indices_.begin(), figure_indices_.end());
    std::vector<std::string> unused;
    for (Column column = 0; column < sheet_.header().keys.size(); ++column) {
      const std::string& label = sheet_.header().labels[column];
      if (!label.empty() && !used_.contains(column)) unused.push_back(quoted_value(label));
    }
    if (unused.empty()) return;
    reading_.leave_out("Left out columns: " + join(unused) + ".");
    reading_.notes.remark("columns_unused"_code,
                          concat(sheet_.file(), ": these columns were not used: ", join(unused), "."));
  }

  std::string_view words(std::optional<Column> column) const { return unguarded(sheet_.text(column)); }

  double degrees(Column column, double most) const {
    const auto [with_point, with_comma] = read_number(sheet_.text(column));
    for (const auto& value : {with_point, with_comma}) {
      if (value && std::abs(*value) <= most) return *value;
    }
    sheet_.fail(column, concat("is not in degrees from ", -most, " to ", most, ". Correct it."));
  }

  std::vector<AreaCode> other_counties_of(const Area& town) const {
    if (town.level != Level::town)
      sheet_.fail(*other_counties_, "is given for an area that is not a town. Leave it empty.");
    std::vector<AreaCode> counties;
    for (std::string_view rest = words(other_counties_); !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find_first_of(" ,;"));
      rest.remove_prefix(std::min(rest.size(), word.size() + 1));
      if (word.empty()) continue;
      // A town of the user's own coding may lie in counties of that coding.
      const bool needs_fips = area_from_fips(town.parent).has_value();
      const AreaCode county = needs_fips ? read_fips(word).value_or("") : AreaCode(word);
      if ((needs_fips && county.size() != 5) || county == town.parent) {
        sheet_.fail(*other_counties_,
                    "is not a list of the town's other counties. Write their codes like 37037 37063.");
      }
      counties.push_back(county);
    }
    return counties;
  }

  void describe_area(const Area& listed) {
    if (!words(title_).empty()) reading_.described().title = words(title_);
    Area& area = reading_.described().areas.at(listed.code);
    if (!words(name_).empty()) area.name = words(name_);
    if (!words(kind_).empty()) area.kind = lower_case(words(kind_));
    if (!words(other_counties_).empty()) area.other_counties = other_counties_of(area);
    if (words(latitude_).empty() && words(longitude_).empty()) return;
    area.centre = Location{degrees(sheet_.need({"latitude"}), 90), degrees(sheet_.need({"longitude"}), 180)};
  }

  void describe_number(int& known, int unset, std::optional<Column> column, int least, int most) const {
    if (sheet_.text(column).empty()) return;
    const int given = sheet_.code(*column, least, most);
    if (known != unset && given != known) {
      sheet_.fail(*column, concat("differs from the ", known,
                                  " that an earlier row gives this series. Correct it, or ",
                                  "give the row another series."));
    }
    known = given;
  }

  /// The id of the row's series, whose description may be spread over its rows.
  std::string series_of_row() {
    std::string id = lower_case(words(series_));
    if (id.empty()) {
      const int pooled = sheet_.text(pooled_).empty() ? 1 : sheet_.code(*pooled_, 1, limits::years_pooled);
      Series own = own_series(pooled);
      // In an exported table, the credit belongs to the series that was taken off the row.
      if (!series_ && !vintage_ && !words(source_).empty()) own.source = words(source_);
      id = reading_.list_series(own);
      describe_rule(reading_.described().series.at(id));
      return id;
    }
    Series& series = reading_.described().series[id];
    series.id = id;
    describe_number(series.vintage, 0, vintage_, 0, limits::last_year);
    describe_number(series.base_year, 0, base_year_, 0, limits::last_year);
    describe_number(series.years_pooled, 1, pooled_, 1, limits::years_pooled);
    if (series.source.empty()) series.source = words(source_);
    describe_rule(series);
    return id;
  }

  void describe_rule(Series& series) const {
    const std::string mark = lower_case(words(estimated_));
    if ((series.estimated.empty() || series.estimated == stand_in_mark) &&
        !is_one_of(mark, {"", "-", "no", "false", "0"})) {
      series.estimated = is_one_of(mark, {stand_in_mark, "true", "1"}) ? stand_in_mark : words(estimated_);
    }
  }

  template <typename Value>
  Value understood(const std::optional<Value>& value, std::optional<Column> column,
                   std::string_view problem) const {
    if (!value) sheet_.fail(column.value_or(0), problem);
    return *value;
  }

  Measure measure_of_row() const {
    if (!measure_) return Measure::population;
    if (const auto measure = read_measure(sheet_.text(measure_))) return *measure;
    sheet_.fail(*measure_, concat("is not a measure. Use one of: ", join(measure_names()), "."));
  }

  void read_figures(const AreaCode& area) {
    const auto is_empty = [&](Column column) { return sheet_.text(column).empty(); };
    const bool only_describes_area = sheet_.text(year_).empty() && sheet_.text(measure_).empty() &&
                                     std::all_of(figure_indices_.begin(), figure_indices_.end(), is_empty);
    if (only_describes_area) return;
    const Sex sex = understood(read_sex(sheet_.text(sex_)), sex_,
                               "is not a sex. Write female or male, or nothing for both.");
    if (is_one_of(key_of(sheet_.text(age_)), {"unknown", "notstated", "ageunknown"}))
      return reading_.skip("rows of unknown age");
    const AgeRange ages =
        understood(read_ages(sheet_.text(age_)), age_,
                   "is not an age. Write it like 37, 20-24 or 85+, or nothing for all ages.");
    RecordKey key{Measure::population, read_group(words(group_)), series_of_row(), 0};
    for (const FigureColumn& figure : figures_) {
      if (figures_.size() > 1 && is_empty(figure.column)) continue;
      key.measure = figure.measure ? *figure.measure : measure_of_row();
      key.year = figure.year
                     ? *figure.year
                     : understood(read_year(sheet_.text(year_)), year_, "is not a year. Write it like 2024.");

      reading_.add(area, key, sex, ages,
                   sheet_.number(figure.column, figure_indices_, is_rate(key.measure), reading_.notes),
                   figure.column);
      if (vintage_ && !words(series_).empty()) reading_.mark_exported(area, key);
    }
  }

  Reading& reading_;
  Sheet& sheet_;
  std::set<Column> used_;
  std::vector<FigureColumn> figures_ = figure_columns(sheet_.header());
  std::vector<Column> figure_indices_;
  // Beside a column of codes, "area" holds names.
  bool has_fips_ = sheet_.find(fips_headings).has_value();
  Column area_ = has_fips_ ? sheet_.need(fips_headings) : sheet_.need({"area", "code"});
  std::optional<Column> year_ = use({"year"});
  std::optional<Column> measure_ = use({"measure"});
  std::optional<Column> sex_ = use({"sex", "gender"});
  std::optional<Column> age_ = use({"age", "ages", "age group", "age range", "age band"});
  std::optional<Column> name_ = has_fips_ ? use({"name", "area name", "area"}) : use({"name", "area name"});
  std::optional<Column> group_ = use({"group", "race", "ethnicity", "origin"});
  std::optional<Column> series_ = use({"series"});
  std::optional<Column> parent_ = use({"parent"});
  std::optional<Column> vintage_ = use({"vintage"});
  std::optional<Column> base_year_ = use({"base_year"});
  std::optional<Column> pooled_ = use({"years_pooled"});
  std::optional<Column> estimated_ = use({"estimated"});
  std::optional<Column> source_ = use({"source"});
  std::optional<Column> longitude_ = use({"longitude"});
  std::optional<Column> latitude_ = use({"latitude"});
  std::optional<Column> title_ = use({"title"});
  std::optional<Column> kind_ = use({"kind"});
  std::optional<Column> other_counties_ = use({"other_counties"});
};

bool is_observations_header(const Header& header) {
  return (header.find(fips_headings) || header.find({"area", "code"})) && !figure_columns(header).empty();
}

/// Enough of the columns that the reader should say which one is missing.
bool resembles_observations_header(const Header& header) {
  int found = 0;
  for (const std::string_view name : observation_columns) found += header.has({name}) ? 1 : 0;
  return found >= 3;
}

void read_observations(Reading& reading) {
  ObservationsReader(reading).read();
}

}  // namespace

constexpr Layout observations_layout{
    .product = "observations tables",
    .stage = Stage::own_areas,
    .author = Author::user,
    .recognises = is_observations_header,
    .resembles = resembles_observations_header,
    .read = read_observations,
};

}  // namespace popcast
