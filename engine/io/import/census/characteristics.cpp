#include <algorithm>
#include <array>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/census/codes.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/table/header_rows.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// A figure that is the sum of some columns of a row.
struct CharacteristicsFigure {
  std::string group;
  Sex sex = Sex::both;
  std::optional<AgeRange> ages;  ///< The row's, if none.
  std::vector<Column> columns;
};

struct RaceColumns {
  std::string_view group;
  std::array<std::string_view, 5> prefixes;
};

constexpr std::array<RaceColumns, 9> race_columns{{
    {"white", {"WA"}},
    {"black", {"BA"}},
    {"american_indian", {"IA"}},
    {"asian_pacific", {"AA", "NA"}},
    {"other", {"TOM"}},
    {"hispanic_white", {"HWA"}},
    {"hispanic_nonwhite", {"HBA", "HIA", "HAA", "HNA", "HTOM"}},
    {"non_hispanic_white", {"NHWA"}},
    {"non_hispanic_nonwhite", {"NHBA", "NHIA", "NHAA", "NHNA", "NHTOM"}},
}};

Column column_for_sex(const Sheet& sheet, std::string_view prefix, Sex sex) {
  if (sex == Sex::male) return sheet.need({concat(prefix, "_MALE")});
  return sheet.need({concat(prefix, "_FEMALE"), concat(prefix, "_FEM")});
}

/// The agesex layout has its ages across the columns.
std::vector<CharacteristicsFigure> figures_of_age_columns(const Sheet& sheet) {
  std::vector<CharacteristicsFigure> figures;
  for (const Sex sex : sexes) {
    for (int code = 1; code <= five_year_ages.size(); ++code) {
      const AgeRange ages = five_year_group(code);
      const std::string prefix = ages.is_open() ? "AGE85PLUS" : concat("AGE", ages.first, ages.last);
      figures.push_back({"", sex, ages, {column_for_sex(sheet, prefix, sex)}});
    }
  }
  if (const auto total = sheet.find({"POPESTIMATE"}))
    figures.push_back({"", Sex::both, AgeRange{}, {*total}});
  return figures;
}

std::vector<CharacteristicsFigure> figures_of_age_rows(const Sheet& sheet, bool with_races) {
  std::vector<CharacteristicsFigure> figures;
  figures.reserve(sexes.size());
  for (const Sex sex : sexes) figures.push_back({"", sex, {}, {column_for_sex(sheet, "TOT", sex)}});
  if (!with_races) return figures;
  for (const auto& [group, prefixes] : race_columns) {
    for (const Sex sex : sexes) {
      figures.push_back({std::string(group), sex, {}, {}});
      for (const std::string_view prefix : prefixes) {
        if (!prefix.empty()) figures.back().columns.push_back(column_for_sex(sheet, prefix, sex));
      }
    }
  }
  return figures;
}

bool has_every_race_column(const Header& header) {
  return std::all_of(race_columns.begin(), race_columns.end(), [&](const RaceColumns& race) {
    return std::all_of(race.prefixes.begin(), race.prefixes.end(), [&](std::string_view prefix) {
      return prefix.empty() || header.has({concat(prefix, "_MALE"), concat(prefix, "_FEMALE")});
    });
  });
}

class CharacteristicsReader {
 public:
  explicit CharacteristicsReader(Reading& reading) : reading_(reading), sheet_(reading.sheet) {}

  void read() {
    reading_.description = "Census county estimates by age and sex";
    scan_rows();
    if (highest_year_ == 0) return;
    const YearCodes years = settle_year_codes(reading_, highest_year_, has_group_99_);
    const auto figures = choose_figures();
    const bool is_intercensal = years.series.base_year == years.series.vintage;
    reading_.description += concat(is_intercensal ? ", intercensal to " : ", Vintage ", years.series.vintage);
    RecordKey key{Measure::population, "", reading_.list_series(years.series), 0};
    while (sheet_.next()) {
      if (sheet_.is_sum_row(state_)) {
        reading_.skip(rows_of_sums);
      } else if (const auto year = years.july_of(year_code(sheet_)); !year) {
        reading_.skip("rows for 1 April, since every population here is that of 1 July");
      } else if (const auto area = area_of_row()) {
        key.year = *year;
        read_row(*area, key, figures);
      }
    }
    reading_.skip_footnotes();
  }

 private:
  int year_code(const Sheet& rows) const {
    const int code = rows.code(year_, 1, limits::last_year);
    return code >= limits::first_year ? code : rows.code(year_, 1, 14);
  }

  /// Puerto Rico's files have no column for it.
  int state_of(const Sheet& rows) const { return state_ == county_ ? 72 : rows.code(state_, 1, 99); }

  /// The codes' meanings, and whether to keep races, depend on all the rows.
  void scan_rows() {
    for (Sheet rows = sheet_.from_start(); rows.next();) {
      if (rows.is_sum_row(state_)) continue;
      highest_year_ = std::max(highest_year_, year_code(rows));
      const AreaCode state = zero_padded(state_of(rows), 2);
      if (reading_.keeps_state(state)) states_.insert(state);
      const auto group = read_whole_number(rows.text(age_group_));
      has_group_99_ = has_group_99_ || group == 99;
      has_group_19_ = has_group_19_ || group == 19;
    }
  }

  std::vector<CharacteristicsFigure> choose_figures() {
    if (!age_ && !age_group_) return figures_of_age_columns(sheet_);
    const bool has_races = has_every_race_column(sheet_.header());
    if (has_races && states_.size() > 1) {
      reading_.leave_out("Left out race and origin, which are kept only when one state is imported.");
    }
    const bool with_races = has_races && states_.size() == 1;
    reading_.description = with_races ? "Census county estimates by age, sex, race and origin"
                           : age_     ? "Census county estimates by single age and sex"
                                      : reading_.description;
    return figures_of_age_rows(sheet_, with_races);
  }

  std::optional<AreaCode> area_of_row() {
    const int state = state_of(sheet_);
    const int county = census_county(sheet_, county_, state);
    const AreaCode code = zero_padded(state, 2) + (county == 0 ? "" : zero_padded(county, 3));
    if (code != last_code_ || !last_area_)
      last_area_ = reading_.fips_area(code, county == 0 ? "" : sheet_.text(name_));
    last_code_ = code;
    return last_area_;
  }

  AgeRange ages_of_row() const {
    if (age_) return census_single_age(sheet_, *age_, 85);
    if (!age_group_) return {};
    if (const std::string_view label = sheet_.text(age_group_); !label.empty() && !read_whole_number(label)) {
      if (const auto ages = read_ages(label)) return *ages;
    }
    // Intercensal files give infants a group of their own.
    const bool is_of_2000s = has_group_99_ || reading_.base_name().find("est00int") != std::string::npos;
    if (has_group_99_ && read_whole_number(sheet_.text(age_group_)) == 99) return {};
    const int code = sheet_.code(*age_group_, 0, has_group_19_ && !is_of_2000s ? 19 : 18);
    if (!is_of_2000s && code == 0) return {};
    if (!is_of_2000s && !has_group_19_) return five_year_group(code);
    const int from_infants = is_of_2000s ? code : code - 1;
    return from_infants == 0   ? AgeRange{0, 0}
           : from_infants == 1 ? AgeRange{1, 4}
                               : five_year_group(from_infants);
  }

  void read_row(const AreaCode& area, RecordKey& key, const std::vector<CharacteristicsFigure>& figures) {
    const AgeRange row_ages = ages_of_row();
    for (const CharacteristicsFigure& figure : figures) {
      std::optional<double> sum = 0;
      Column column = 0;
      for (auto next = figure.columns.begin(); next != figure.columns.end() && sum >= 0.0; ++next) {
        const auto count = sheet_.count(column = *next);
        sum = count >= 0.0 ? *sum + *count : count;
      }
      key.group = figure.group;
      reading_.add(area, key, figure.sex, figure.ages.value_or(row_ages), sum, column);
    }
  }

  Reading& reading_;
  Sheet& sheet_;
  Column state_ = sheet_.need({"STATE", "MUNICIPIO"});
  Column county_ = sheet_.need({"COUNTY", "MUNICIPIO"});
  Column year_ = sheet_.need({"YEAR"});
  std::optional<Column> name_ = sheet_.find({"CTYNAME", "NAME"});
  std::optional<Column> age_ = sheet_.find({"AGE"});
  std::optional<Column> age_group_ = sheet_.find({"AGEGRP"});
  int highest_year_ = 0;
  bool has_group_99_ = false;
  bool has_group_19_ = false;
  std::set<AreaCode> states_;
  AreaCode last_code_;
  std::optional<AreaCode> last_area_;
};

bool is_census_characteristics_header(const Header& header) {
  return header.has({"YEAR"}) && (header.has({"STATE", "COUNTY"}) || header.has({"MUNICIPIO"})) &&
         header.find({"TOT_MALE", "AGE04_MALE", "POPEST_MALE"});
}

void read_census_characteristics(Reading& reading) {
  CharacteristicsReader(reading).read();
}

}  // namespace

/// cc-est agesex, alldata and syasex, and co-est00int alldata: a row for each YEAR code.
constexpr Layout census_characteristics_layout{
    .product = "Census county estimates by age (cc-est)",
    .stage = Stage::census_areas,
    .recognises = is_census_characteristics_header,
    .confirms = starts_with_place_codes,
    .read = read_census_characteristics,
};

}  // namespace popcast
