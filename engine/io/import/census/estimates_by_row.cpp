#include <algorithm>
#include <array>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/census/codes.hpp"
#include "popcast/io/import/census/geography.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

struct EstimateName {
  Measure measure = Measure::population;
  std::optional<int> year = {};  ///< If the name has one: "POP_2021", FactFinder's "respop72018".
};

/// The Bureau writes its variables in capitals, which tells them from a user's "births".
std::optional<EstimateName> read_estimate_name(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, Measure>, 7> variables{
      {{"POPESTIMATE", Measure::population},
       {"POP", Measure::population},
       {"BIRTHS", Measure::births},
       {"DEATHS", Measure::deaths},
       {"NETMIG", Measure::net_migration},
       {"GQESTIMATES", Measure::group_quarters},
       {"HUEST", Measure::homes}}};
  for (const auto& [variable, measure] : variables) {
    if (name == variable) return EstimateName{measure};
  }
  for (const std::string_view prefix : {"POP_", "respop7"}) {
    const auto year = name.starts_with(prefix) ? read_year(name.substr(prefix.size())) : std::nullopt;
    if (year) return EstimateName{Measure::population, year};
  }
  return {};
}

bool describes_row(std::string_view key) {
  return key.starts_with("geo") || key.starts_with("date") || key.starts_with("period") ||
         key.starts_with("county") ||
         is_one_of(key, {"", "name", "us", "state", "place", "year", "month", "sex", "age", "agegroup",
                         "race", "hisp", "popgroup", "variable", "value"});
}

bool is_flow(Measure measure) {
  return measure == Measure::births || measure == Measure::deaths || measure == Measure::net_migration;
}

class EstimatesReader {
 public:
  explicit EstimatesReader(Reading& reading) : reading_(reading), sheet_(reading.sheet), places_(reading) {}

  void read() {
    find_columns();
    const Series series = settle_series();
    reading_.description =
        "Census estimates from the API or tidycensus: " + series.source.substr(series.source.find(',') + 2);
    reading_.list_series(series);
    while (sheet_.next()) {
      if (geography_.is_row_of_labels()) continue;
      if (geography_.is_sum_row()) {
        reading_.skip(rows_of_sums);
      } else if (is_of_one_group()) {
        reading_.skip(rows_of_one_group);
      } else if (const auto ages = ages_of_row(); !ages) {
        reading_.skip("rows for ages such as 18 and over, whose people are counted in other rows");
      } else {
        read_row(series, *ages);
      }
    }
    reading_.skip_footnotes();
  }

 private:
  void find_columns() {
    const Header& header = sheet_.header();
    std::vector<std::string> unused;
    for (Column column = 0; column < header.labels.size(); ++column) {
      const auto name = read_estimate_name(header.labels[column]);
      if (name) columns_[column] = *name;
      if (!name && !describes_row(header.keys[column])) unused.push_back(quoted_value(header.labels[column]));
    }
    if (value_) columns_ = {{*value_, {}}};
    if (!unused.empty()) reading_.leave_out(concat("Left out the columns ", join(unused), "."));
  }

  /// The row's July, or the one that ends its period. Nothing for an April count, or if rows have no dates.
  std::optional<int> july_of(const Sheet& rows) const {
    if (month_ && rows.code(*month_, 1, 12) != 7) return {};
    if (year_) return rows.code(*year_, limits::first_year, limits::last_year);
    if (date_in_words_) {
      const std::string_view date = rows.text(date_in_words_);
      return date.starts_with("7/1/") ? read_year(date.substr(4, 4)) : std::nullopt;
    }
    return codes_ ? codes_->july_of(date_code_of(rows)) : std::nullopt;
  }

  /// The first period ends in the first July, which is the third date.
  int date_code_of(const Sheet& rows) const {
    return date_code_ ? rows.code(*date_code_, 1, 14) : rows.code(*period_, 1, 12) + 2;
  }

  bool has_dates() const { return year_ || date_in_words_ || date_code_ || period_; }

  /// Only a name or the user can tell the vintage: the last year asked for need not be the last that it has.
  Series settle_series() {
    const bool has_codes = !year_ && !date_in_words_ && has_dates();
    int highest_code = 0;
    std::set<int> years;
    Sheet rows = sheet_.from_start();
    for (const GeographyColumns geography(rows); has_dates() && rows.next();) {
      if (geography.is_row_of_labels() || geography.is_sum_row()) continue;
      if (has_codes) highest_code = std::max(highest_code, date_code_of(rows));
      if (const auto year = july_of(rows)) years.insert(*year);
    }
    if (has_codes) {
      codes_ = settle_year_codes(reading_, highest_code, false);
      first_year_ = codes_->first_july;
      return codes_->series;
    }
    for (const auto& entry : columns_) {
      if (entry.second.year) years.insert(*entry.second.year);
    }
    const auto named = year_after(reading_.base_name(), {"vintage", "v", "pep", "est"});
    if (years.empty()) years.insert(reading_.vintage(named, "the year of these estimates"));
    first_year_ = *years.begin();
    const int vintage = reading_.given_vintage().value_or(named.value_or(0));
    const bool holds_years = vintage >= *years.rbegin() && census_series(vintage).base_year <= first_year_;
    return holds_years && has_dates() ? census_series(vintage) : census_undated_series(*years.rbegin());
  }

  /// A race or origin is 0, "All races" or "Both Hispanic Origins" for everyone.
  bool is_of_one_group() const {
    const auto is_one = [&](std::optional<Column> column) {
      const std::string key = key_of(sheet_.text(column));
      return !key.empty() && read_whole_number(key) != 0 && !means_total(key) && !key.starts_with("both");
    };
    return is_one(race_) || is_one(origin_) || geography_.is_of_one_group();
  }

  std::optional<AgeRange> ages_of_row() const {
    if (age_ && leading_digits(sheet_.text(age_)).size() == 4) {
      if (sheet_.text(age_) == "0000") return AgeRange{};
      sheet_.fail(
          *age_,
          "is one of the API's codes for ages that overlap. Download the cc-est file of the same vintage.");
    }
    if (age_) return census_single_age(sheet_, *age_, has_states_ ? 85 : 100);
    if (!age_group_) return AgeRange{};
    if (read_whole_number(sheet_.text(age_group_))) {
      const int code = sheet_.code(*age_group_, 0, 31);
      return code == 0                       ? AgeRange{}
             : code <= five_year_ages.size() ? std::optional(five_year_group(code))
                                             : std::nullopt;
    }
    const auto ages = read_ages(sheet_.text(age_group_));
    const bool is_of_grid =
        ages && (ages->is_all() || *ages == five_year_ages.range(five_year_ages.index_of(ages->first)));
    return is_of_grid ? ages : std::nullopt;
  }

  void read_row(const Series& series, AgeRange ages) {
    const auto year_of_row = has_dates() ? july_of(sheet_) : series.vintage;
    const auto variable = variable_ ? read_estimate_name(sheet_.text(variable_)) : std::nullopt;
    if (!year_of_row) return reading_.skip("rows for 1 April, since every population here is that of 1 July");
    if (variable_ && !variable) return reading_.skip("rows of variables that popcast does not use");
    const Geography geography = geography_.of_row();
    const Placement placement = places_.place(geography);
    const Sex sex = sex_ ? census_sex(sheet_, *sex_) : Sex::both;
    for (const auto& [column, name] : columns_) {
      const EstimateName estimate = variable.value_or(name);
      const RecordKey key{estimate.measure, "", series.id, estimate.year.value_or(*year_of_row)};
      const bool starts_decade = key.year % 10 == 0 && (key.year == first_year_ || key.year < series.vintage);
      if (!placement.reason.empty()) {
        const bool is_size = key.measure == Measure::population && sex == Sex::both && ages.is_all();
        reading_.leave_out_place(geography.name, is_size ? sheet_.count(column) : std::nullopt,
                                 placement.reason);
      } else if (is_flow(key.measure) && starts_decade) {
        reading_.skip("the births, deaths and migration of a census year, which cover only April to June");
      } else if (!placement.area.empty()) {
        reading_.add(placement.area, key, sex, ages, sheet_.count(column), column);
      }
    }
  }

  Reading& reading_;
  Sheet& sheet_;
  CensusPlaces places_;
  GeographyColumns geography_{sheet_};
  std::map<Column, EstimateName> columns_;
  // The API repeats a column that a query both asks for and filters by.
  std::optional<Column> variable_ = sheet_.header().find({"variable"});
  std::optional<Column> value_ = sheet_.header().find({"value"});
  std::optional<Column> year_ = sheet_.header().find({"year"});
  std::optional<Column> month_ = sheet_.header().find({"MONTH"});
  std::optional<Column> date_in_words_ = sheet_.header().find({"DATE_DESC"});
  std::optional<Column> date_code_ = sheet_.header().find({"DATE_CODE", "DATE"});
  std::optional<Column> period_ = sheet_.header().find({"PERIOD_CODE", "PERIOD"});
  std::optional<Column> sex_ = sheet_.header().find({"SEX"});
  std::optional<Column> age_ = sheet_.header().find({"AGE"});
  std::optional<Column> age_group_ = sheet_.header().find({"AGEGROUP"});
  std::optional<Column> race_ = sheet_.header().find({"RACE"});
  std::optional<Column> origin_ = sheet_.header().find({"HISP"});
  bool has_states_ = !sheet_.header().has({"us"});
  std::optional<YearCodes> codes_;
  int first_year_ = 0;
};

/// Users' tables have much the same columns, so only the exact spelling of the Bureau's tools counts.
bool is_estimates_header(const Header& header) {
  const auto has = [&](std::string_view label) {
    return std::find(header.labels.begin(), header.labels.end(), label) != header.labels.end();
  };
  const auto is_estimate = [](const std::string& label) { return read_estimate_name(label).has_value(); };
  const bool has_estimates = std::any_of(header.labels.begin(), header.labels.end(), is_estimate);
  if (has("GEO.id")) return has_estimates;
  if (has("state") || has("us")) return has_estimates && !has("year") && !header.has({"area"});
  if (!has("GEOID") || !has("NAME")) return false;
  if (has("value")) return has("variable") || has("AGEGROUP") || has("HISP") || (has("SEX") && !has("YEAR"));
  return has("POPESTIMATE") || has("NETMIG") || has("HUEST") || (has("POP") && !header.has({"year"}));
}

bool has_rows_of_estimates(Sheet rows) {
  constexpr int rows_looked_at = 5000;
  const auto variable = rows.header().find({"variable"});
  const auto state = rows.header().has({"GEOID"}) ? std::nullopt : rows.header().find({"state"});
  for (int row = 0; row < rows_looked_at && rows.next(); ++row) {
    if (state) return is_digits(concat(rows.text(state), rows.text(rows.header().find({"county"}))));
    if (!variable || read_estimate_name(rows.text(variable))) return true;
  }
  return false;
}

void read_estimates(Reading& reading) {
  EstimatesReader(reading).read();
}

}  // namespace

/// The yearly estimates as the API and tidycensus give them, with a row for each date.
constexpr Layout census_estimates_layout{
    .product = "Census estimates from the API or tidycensus",
    .stage = Stage::coded_areas,
    .recognises = is_estimates_header,
    .confirms = has_rows_of_estimates,
    .read = read_estimates,
};

}  // namespace popcast
