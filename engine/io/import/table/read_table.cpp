#include <algorithm>

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/row_sums.hpp"
#include "popcast/io/import/table/codes.hpp"
#include "popcast/io/import/table/columns.hpp"
#include "popcast/io/import/table/projected.hpp"
#include "popcast/io/import/table/title.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// Figures that are not taken in, but whose sums must be told: a table's totals, and places left out.
class FiguresApart {
 public:
  explicit FiguresApart(Reading& reading) : reading_(reading) {}

  void add_total(const AreaCode& area, const RecordKey& key, const Cell& cell) {
    set(totals_, area, key, cell);
  }

  void leave_out(const RowPlace& place) {
    if (reasons_.emplace(place.name, place.reason).second)
      reading_.leave_out_place(place.name, {}, place.reason);
  }

  /// Only its latest year is kept.
  void add_left_out(const RowPlace& place, const RecordKey& key, const Cell& cell) {
    if (!key.group.empty() || (key.measure != Measure::population && key.measure != Measure::projection))
      return;
    auto& records = left_out_.records[place.name];
    const RecordKey year{Measure::population, "", "", key.year};
    if (!records.empty() && records.begin()->first.year > key.year) return;
    if (!records.contains(year)) records.clear();
    set(left_out_, place.name, year, cell);
  }

  void finish() {
    for (const auto& [area, records] : totals_.records) {
      for (const auto& [key, cells] : records) {
        if (const auto total = count_of(cells); total && !is_rate(key.measure))
          reading_.expect_total(area, key, *total);
      }
    }
    for (const auto& [name, records] : left_out_.records)
      reading_.leave_out_place(name, count_of(records.begin()->second), reasons_.at(name));
  }

 private:
  void set(Dataset& into, const std::string& name, const RecordKey& key, const Cell& cell) {
    into.set(name, key, cell);
    if (++count_ <= limits::records && into.records.at(name).at(key).size() <= limits::cells_per_record)
      return;
    throw Error(ErrorCode::too_large, reading_.sheet.place(),
                ": the totals and the rows left out pass the limit of ", readable_text(limits::records),
                " figures, or of ", readable_text(limits::cells_per_record),
                " for one place and year. Remove them from the file.");
  }

  Reading& reading_;
  Dataset totals_;
  Dataset left_out_;
  std::map<std::string, std::string_view> reasons_;
  std::size_t count_ = 0;
};

class TableReader {
 public:
  TableReader(AnyTable& table, const PlaceNames& names) : table_(table), names_(names) {}

  void read() {
    warn_of_narrow_title(table_);
    TableRows rows(table_, names_, sheet_);
    while (rows.next()) read_row(rows);
    places_.finish();
    sums_.finish();
    apart_.finish();
    for (const std::string& guess : rows.guesses())
      table_.tell(NoteKind::warning, "labels_inferred"_code, guess + ".");
    if (!april_years_.empty()) {
      table_.tell(NoteKind::warning, "april_as_july"_code,
                  concat("it has only April's figures for ", join(april_years_),
                         ", and they stand for those of 1 July."));
    }
    if (of_unknown_age_ > 0)
      reading_.leave_out(concat("The rows of unknown age add up to ", readable_text(of_unknown_age_), "."));
    reading_.skip_footnotes();
    // A table may do no more than name or place areas.
    reading_.needs_figures = !has_area_;
  }

 private:
  std::optional<double> people_of_first_place() {
    if (survey_.first_people == 0 || survey_.first_place == PlaceLabels{}) return {};
    const auto code = read_fips(survey_.first_place.place);
    if (code) return names_.people_of(*code);
    const PlaceLabels& labels = survey_.first_place;
    const auto found =
        labels.town.empty()
            ? names_.meanings(labels.place + labels.county,
                              labels.place.empty() ? std::optional(Level::county) : std::nullopt, "")
            : std::vector<AreaCode>();
    return found.size() == 1 ? names_.people_of(found[0]) : std::nullopt;
  }

  void read_row(TableRows& rows) {
    if (!rows.reason_to_skip().empty()) return reading_.skip(rows.reason_to_skip());
    const bool has_place = rows.place() != PlaceLabels{};
    RowPlace chosen;
    const RowPlace* place = has_place ? &places_.find(rows.place()) : nullptr;
    if (place != nullptr && place->kind == RowPlace::Kind::other_state)
      return reading_.skip(rows_of_other_states);
    const std::vector<TableFigure>& figures = rows.figures();
    if (!rows.reason_to_skip().empty()) return reading_.skip(rows.reason_to_skip());
    if (place != nullptr && place->kind == RowPlace::Kind::rivals)
      place = &(chosen = places_.choose(*place, people_among(figures)));
    if (place != nullptr) meet(*place);
    own_series_.clear();
    for (const TableFigure& figure : figures) {
      if (!figure.place.empty()) {
        read_figure(figure, place_of_heading(figure, rows.place()));
      } else if (place != nullptr) {
        read_figure(figure, *place);
      } else {
        table_.ask(
            {"it does not say which place its figures are for. Give the place's FIPS code or its name, or "
             "say which column holds the places.",
             {},
             "for-place"});
      }
    }
  }

  RowPlace place_of_heading(const TableFigure& figure, const PlaceLabels& of_row) {
    RowPlace place = places_.find({.state = of_row.state, .place = std::string(figure.place)});
    if (place.kind == RowPlace::Kind::rivals) place = places_.choose(place, people_among({figure}));
    meet(place);
    return place;
  }

  void meet(const RowPlace& place) {
    if (place.kind == RowPlace::Kind::area) descriptions_.describe_area(place.code);
    if (place.kind == RowPlace::Kind::left_out) apart_.leave_out(place);
    if (place.kind == RowPlace::Kind::total) reading_.skip(rows_of_sums);
    if (place.kind == RowPlace::Kind::other_state) reading_.skip(rows_of_other_states);
    has_area_ = has_area_ || place.kind == RowPlace::Kind::area || place.kind == RowPlace::Kind::left_out;
  }

  /// The row's figure for all ages that is nearest to the present. One sex is about half of the people.
  std::optional<double> people_among(const std::vector<TableFigure>& figures) {
    const TableFigure* best = nullptr;
    for (const TableFigure& figure : figures) {
      const bool is_of_all_ages = measure_of(figure, table_) == Measure::population && figure.sex &&
                                  ages_.ages(figure.ages) == AgeRange{} &&
                                  read_group(sheet_.text(group_)).empty();
      if (is_of_all_ages &&
          (best == nullptr || (figure.year > best->year && !projected_.is_projected(figure))))
        best = &figure;
    }
    const auto people = best != nullptr ? value_of(*best, Measure::population) : std::nullopt;
    return people && best->sex != Sex::both ? std::optional(2 * *people) : people;
  }

  std::optional<double> value_of(const TableFigure& figure, Measure measure) {
    const auto value =
        sheet_.number(figure.column, table_.figures, is_rate(measure) || factor_ != 1, reading_.notes);
    return value ? std::optional(*value * factor_) : value;
  }

  Sex sex_of(const TableFigure& figure) const {
    if (figure.sex) return *figure.sex;
    const auto code = sexes_.find(figure.sex_code);
    if (code == sexes_.end())
      sheet_.fail(sex_.value_or(0), "is not a sex. Write female or male, or nothing for both.");
    return code->second;
  }

  /// Gives the figure its measure and series. If it is not to be read, says why.
  std::string_view settle_key(const TableFigure& figure, RecordKey& key) {
    if (figure.year > last_year_) return "figures of later years than you asked for";
    const bool is_projected = projected_.is_projected(figure);
    const bool is_named =
        key.measure == Measure::projection && projected_.has_publisher() && !descriptions_.names_series();
    if (is_named || (is_projected && key.measure == Measure::population)) {
      key.measure = Measure::projection;
      key.series = projected_.series(figure, descriptions_);
      return {};
    }
    // Migration in the years ahead is an assumption that a method can take.
    if (is_projected && !table_.is_template && key.measure != Measure::net_migration &&
        key.measure != Measure::projection)
      return "projected figures of measures other than population";
    if (figure.timing <= Timing::april) {
      const auto best = survey_.best_timing.find({key.measure, figure.year});
      if (best != survey_.best_timing.end() && best->second > figure.timing)
        return "April counts and bases beside a better figure for their year";
      april_years_.insert(figure.year);
    }
    if (own_series_.empty()) own_series_ = descriptions_.series_of_row();
    key.series = own_series_;
    return {};
  }

  void read_figure(const TableFigure& figure, const RowPlace& place) {
    if (place.kind == RowPlace::Kind::other_state) return;
    RecordKey key{measure_of(figure, table_), read_group(unguarded(sheet_.text(group_))), "", figure.year};
    const Sex sex = sex_of(figure);
    const auto ages = ages_.ages(figure.ages);
    if (!ages && is_one_of(key_of(figure.ages), {"unknown", "notstated", "ageunknown"})) {
      of_unknown_age_ += value_of(figure, key.measure).value_or(0);
      return reading_.skip("rows of unknown age");
    }
    if (!ages)
      sheet_.fail(age_.value_or(figure.column),
                  "is not an age. Write it like 37, 20-24 or 85+, or nothing for all ages.");
    if (key.measure == Measure::population && ages_.is_summary(*ages))
      return reading_.skip("figures for ages that overlap the table's groups");
    if (const std::string_view reason = settle_key(figure, key); !reason.empty())
      return reading_.skip(reason);
    const auto value = value_of(figure, key.measure);
    if (place.kind == RowPlace::Kind::left_out) {
      if (value) apart_.add_left_out(place, key, {sex, *ages, *value});
    } else if (place.kind == RowPlace::Kind::total || is_state_total(place.code, key)) {
      if (value) apart_.add_total(place.code, key, {sex, *ages, *value});
      if (place.kind == RowPlace::Kind::area)
        reading_.skip("figures of the state, which is the sum of its counties");
    } else if (parts_) {
      sums_.add(place.code, key, sex, *ages, std::string(sheet_.text(parts_)), value, figure.column);
    } else {
      reading_.add(place.code, key, sex, *ages, value, figure.column);
      if (table_.is_exported && descriptions_.names_series()) reading_.mark_exported(place.code, key);
    }
  }

  bool is_state_total(const AreaCode& area, const RecordKey& key) const {
    return !table_.is_template && places_.has_parts() && key.measure == Measure::population &&
           area.size() == 2 && area != nation_code && is_digits(area);
  }

  AnyTable& table_;
  const PlaceNames& names_;
  Reading& reading_ = table_.reading;
  Sheet& sheet_ = reading_.sheet;
  std::optional<Column> sex_ = table_.column(Role::sex);
  std::optional<Column> age_ = table_.column(Role::age);
  std::optional<Column> group_ = table_.column(Role::group);
  std::optional<Column> parts_ = table_.column(Role::parts);
  int last_year_ = table_.year_answer("last-year").value_or(limits::last_year);
  double factor_ = factor_of_figures(table_);
  TableSurvey survey_ = survey_table(table_, names_);
  AgeCodes ages_{table_, survey_, people_of_first_place()};
  std::map<std::string, Sex, std::less<>> sexes_ = sex_codes(table_, survey_, ages_);
  ProjectedFigures projected_{table_, survey_};
  TablePlaces places_{table_, names_};
  RowDescriptions descriptions_{table_};
  RowSums sums_{reading_};
  FiguresApart apart_{reading_};
  std::string own_series_;  ///< Of the current row.
  std::set<int> april_years_;
  double of_unknown_age_ = 0;
  bool has_area_ = false;
};

std::string shape_in_words(const AnyTable& table) {
  std::set<std::string_view> across;
  for (const Column column : table.figures) {
    const Heading& says = table.columns[column].says;
    if (says.year) across.insert("years");
    if (says.sex) across.insert("sexes");
    if (!says.ages.empty()) across.insert("ages");
    if (!says.rest.empty()) across.insert("places");
    if (says.measure != table.columns[table.figures.front()].says.measure && says.measure)
      across.insert("measures");
  }
  return concat(table.is_template ? "Observations table" : "Table",
                across.empty() ? "" : concat(", with ", join(across, " and "), " across the columns"));
}

void read_any_table(Reading& reading) {
  const ImportOptions& options = reading.options();
  const auto own = options.mappings.find(reading.sheet.file());
  AnyTable table(reading,
                 own != options.mappings.end() ? overridden(options.mapping, own->second) : options.mapping,
                 reading.shared.tables_understood[reading.sheet.file()]);
  const PlaceNames names(table);
  apply_corrections(table);
  find_labels(table, names);
  find_figures(table, names);
  reading.description = shape_in_words(table);
  TableReader(table, names).read();
}

}  // namespace

constexpr Layout any_table_layout{
    .product = "tables",
    .stage = Stage::own_areas,
    .author = Author::user,
    .read = read_any_table,
};

}  // namespace popcast
