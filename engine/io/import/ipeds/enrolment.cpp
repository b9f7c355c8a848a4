#include <cstdlib>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/row_sums.hpp"

namespace popcast {
namespace {

constexpr std::string_view ipeds_product = "IPEDS enrolment";
constexpr int highest_unit_id = 99'999'999;

/// Adds institutions' figures up by county and state.
class CollegeRows {
 public:
  CollegeRows(Reading& reading, std::string_view subject) : reading_(reading), sums_(reading) {
    if (reading.shared.colleges.counties.empty()) {
      throw Error(ErrorCode::bad_file, reading.sheet.file(),
                  ": an IPEDS enrolment file does not say where each institution ",
                  "is. Import the directory file (such as hd2023.csv) together with it.");
    }
    Sheet first = reading.sheet.from_start();
    auto year = first.next() ? read_year(first.text(first.find({"survey_year", "year"}))) : std::nullopt;
    if (!year) year = year_after(reading.base_name(), {"ef"});
    year_ = reading.vintage(year, "the autumn in which these students were counted");
    series_ = reading.list_series(ipeds_series(year_));
    reading.description = concat("IPEDS fall enrollment ", subject, ", ", year_);
  }

  /// Moves to the next row of an institution that lies in a kept county.
  bool next() {
    while (reading_.sheet.next()) {
      unit_ = reading_.sheet.code(unit_column_, 0, highest_unit_id);
      const auto& counties = reading_.shared.colleges.counties;
      if (const auto found = counties.find(unit_); found == counties.end()) {
        reading_.skip("rows of institutions that the directory puts in no county");
      } else if (const auto county = reading_.fips_area(found->second, "")) {
        county_ = *county;
        return true;
      }
    }
    sums_.finish();
    reading_.skip_footnotes();
    return false;
  }

  /// IPEDS leaves a count empty where an institution has no such students.
  double students(Column column) const {
    const Sheet& sheet = reading_.sheet;
    const double count =
        sheet.text(column).empty() || sheet.text(column) == "." ? 0 : sheet.count(column).value_or(-1);
    if (count < 0) sheet.fail(column, "is not a count of students. Correct it.");
    return count;
  }

  /// The share who study on the spot, by the nearest year's distance file.
  double share_present(bool of_graduates) {
    const auto& shares = reading_.shared.colleges.distance_shares;
    if (shares.empty()) {
      reading_.notes.warn("distance_students_counted"_code,
                          reading_.sheet.file() +
                              " counts students who study wholly at a distance. To leave them out, import "
                              "the distance file (such as ef2023a_dist.csv) with it.");
    }
    const auto years = shares.find(unit_);
    if (years == shares.end()) return 1;
    auto nearest = years->second.begin();
    for (auto other = nearest; other != years->second.end(); ++other) {
      if (std::abs(other->first - year_) <= std::abs(nearest->first - year_)) nearest = other;
    }
    return 1 - nearest->second.at(of_graduates ? 1 : 0);
  }

  void add(Measure measure, Sex sex, AgeRange ages, double value, Column column, int part = 0) {
    for (const AreaCode& area : {county_, state()}) {
      sums_.add(area, {measure, "", series_, year_}, sex, ages, concat(unit_, "/", part), value, column);
    }
  }

  int unit() const { return unit_; }
  int year() const { return year_; }
  AreaCode state() const { return county_.substr(0, 2); }

 private:
  Reading& reading_;
  RowSums sums_;
  Column unit_column_ = reading_.sheet.need({"UNITID"});
  int year_ = 0;
  std::string series_;
  int unit_ = 0;
  AreaCode county_;
};

/// EFBAGE. The other codes are subtotals and unknown ages. "Under 18" is taken to start at 15.
std::optional<AgeRange> ipeds_ages(int code) {
  static const std::map<int, AgeRange> ages{
      {3, {15, 17}}, {4, {18, 19}},  {5, {20, 21}},  {6, {22, 24}},  {8, {25, 29}},
      {9, {30, 34}}, {10, {35, 39}}, {11, {40, 49}}, {12, {50, 64}}, {13, {65, AgeRange::open}}};
  const auto found = ages.find(code);
  return found == ages.end() ? std::nullopt : std::optional(found->second);
}

bool is_ipeds_directory_header(const Header& header) {
  return header.has({"UNITID", "COUNTYCD"});
}

void read_ipeds_directory(Reading& reading) {
  Sheet& sheet = reading.sheet;
  reading.description = "IPEDS directory of institutions";
  reading.needs_figures = false;
  const Column unit = sheet.need({"UNITID"});
  const Column county = sheet.need({"COUNTYCD"});
  while (sheet.next()) {
    const auto code = read_fips(sheet.text(county));
    if (code && code->size() == 5)
      reading.shared.colleges.counties[sheet.code(unit, 0, highest_unit_id)] = *code;
  }
  reading.leave_out(
      "It has no figures, and serves to place each institution of an enrolment file in its county.");
}

bool is_ipeds_distance_header(const Header& header) {
  return header.has({"UNITID", "EFDELEV"});
}

void read_ipeds_distance(Reading& reading) {
  const Sheet& sheet = reading.sheet;
  const Column level = sheet.need({"EFDELEV"});
  const Column enrolled = sheet.need({"EFDETOT"});
  const Column wholly_distant = sheet.need({"EFDEEXC"});
  for (CollegeRows rows(reading, "by distance education"); rows.next();) {
    const int code = sheet.code(level, 0, 99);
    const bool is_graduate = code == 12;
    if (code != 1 && !is_graduate) continue;
    const double all = rows.students(enrolled);
    const double distant = rows.students(wholly_distant);
    if (distant > all) sheet.fail(wholly_distant, "is more than all the students enrolled. Correct it.");
    reading.shared.colleges.distance_shares[rows.unit()][rows.year()].at(is_graduate ? 1 : 0) =
        all > 0 ? distant / all : 0;
    rows.add(is_graduate ? Measure::graduate_students : Measure::college, Sex::both, {}, all - distant,
             enrolled);
  }
}

bool is_ipeds_enrolment_header(const Header& header) {
  return header.has({"UNITID"}) && header.find({"EFBAGE", "EFALEVEL"});
}

void read_ipeds_enrolment(Reading& reading) {
  const Sheet& sheet = reading.sheet;
  const auto age = sheet.find({"EFBAGE"});
  const Column level = sheet.need({age ? "LSTUDY" : "EFALEVEL"});
  const Column men = sheet.need({age ? "EFAGE07" : "EFTOTLM"});
  const Column women = sheet.need({age ? "EFAGE08" : "EFTOTLW"});
  CollegeRows rows(reading, age ? "by age and sex" : "by sex");
  if (age && rows.year() % 2 == 0) {
    reading.notes.warn("college_ages_incomplete"_code,
                       sheet.file() +
                           " is of an even year, in which institutions need not report ages, so it may "
                           "lack whole colleges. Prefer an odd year's file.");
  }
  while (rows.next()) {
    const int code = sheet.code(level, 0, 99);
    const bool is_graduate = code == (age ? 5 : 12);
    const auto ages = age ? ipeds_ages(sheet.code(*age, 0, 99)) : AgeRange{};
    if ((code != 1 && !is_graduate) || !ages) continue;
    const Measure measure = is_graduate ? Measure::graduate_students : Measure::college;
    rows.add(measure, Sex::male, *ages, rows.students(men) * rows.share_present(is_graduate), men);
    rows.add(measure, Sex::female, *ages, rows.students(women) * rows.share_present(is_graduate), women);
  }
  if (age) reading.leave_out("Left out students of unknown age.");
}

bool is_ipeds_residence_header(const Header& header) {
  return header.has({"UNITID", "EFCSTATE"});
}

void read_ipeds_residence(Reading& reading) {
  const Sheet& sheet = reading.sheet;
  const Column home = sheet.need({"EFCSTATE"});
  const Column first_years = sheet.need({"EFRES01"});
  for (CollegeRows rows(reading, "by first-year students' home state"); rows.next();) {
    const int code = sheet.code(home, 0, 99);
    // 57 and 98 are unknown homes; 58, 89 and 99 are totals; 90 is abroad.
    if (code == 57 || code == 58 || code == 89 || code >= 98) continue;
    const double arrivals = zero_padded(code, 2) == rows.state() ? 0 : rows.students(first_years);
    rows.add(Measure::college_arrivals, Sex::both, {}, arrivals * rows.share_present(false), first_years,
             code);
  }
  reading.leave_out(
      "Arrivals are those from other states and abroad: IPEDS does not tell a student's home county.");
}

}  // namespace

constexpr Layout ipeds_directory_layout{
    .product = ipeds_product,
    .stage = Stage::coded_areas,
    .recognises = is_ipeds_directory_header,
    .read = read_ipeds_directory,
};

constexpr Layout ipeds_distance_layout{
    .product = ipeds_product,
    .stage = Stage::looked_up_areas,
    .recognises = is_ipeds_distance_header,
    .read = read_ipeds_distance,
};

constexpr Layout ipeds_enrolment_layout{
    .product = ipeds_product,
    .stage = Stage::adjusted_figures,
    .recognises = is_ipeds_enrolment_header,
    .read = read_ipeds_enrolment,
};

constexpr Layout ipeds_residence_layout{
    .product = ipeds_product,
    .stage = Stage::adjusted_figures,
    .recognises = is_ipeds_residence_header,
    .read = read_ipeds_residence,
};

}  // namespace popcast
