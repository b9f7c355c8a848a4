#include "popcast/io/import/reading.hpp"

#include <algorithm>
#include <tuple>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/county_changes.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {

bool is_undefined_subdivision(std::string_view code) {
  return code.size() == 10 && is_digits(code) && code.ends_with("00000");
}

const Area* ImportState::find_area(const AreaCode& code) const {
  const Area* found = nullptr;
  for (const Dataset* data : {&base, &agencies.described, &tables.described}) {
    const Area* area = data->find_area(code);
    if (area != nullptr && (found == nullptr || found->name.empty())) found = area;
  }
  return found;
}

Reading::Reading(Sheet rows, Draft& draft, ImportState& shared, const ImportOptions& options,
                 std::set<AreaCode> states, Notes& notes)
    : sheet(std::move(rows)),
      shared(shared),
      notes(notes),
      draft_(draft),
      options_(options),
      states_(std::move(states)),
      file_(static_cast<std::uint32_t>(draft.files.size())) {
  draft.files.push_back(sheet.file());
}

int Reading::vintage(std::optional<int> settled, std::string_view what) const {
  if (const auto given = options_.vintages.find(sheet.file()); given != options_.vintages.end()) {
    settled = given->second;
  }
  if (!settled) settled = options_.vintage;
  if (!settled) {
    throw Error(ErrorCode::vintage_needed, sheet.file(), ": neither its content nor its name tells ", what,
                ". Give that year (--vintage on the command line), or restore the file's original name.");
  }
  if (*settled < 2000 || *settled > 2099) {
    throw Error(ErrorCode::bad_file, sheet.file(), ": ", *settled, " cannot be ", what,
                ". Give a year from 2000 on.");
  }
  return *settled;
}

std::optional<int> Reading::given_vintage() const {
  const auto given = options_.vintages.find(sheet.file());
  return given != options_.vintages.end() ? given->second : options_.vintage;
}

void Reading::check_limit(std::size_t count, std::size_t most, std::string_view what) const {
  if (count <= most) return;
  throw Error(ErrorCode::too_large, sheet.place(), ": the limit is ",
              readable_text(static_cast<double>(most)), " ", what,
              ". Import one state at a time, or fewer years.");
}

std::string Reading::base_name() const {
  return lower_case(sheet.file().substr(sheet.file().find_last_of("/\\") + 1));
}

bool Reading::keeps_state(const AreaCode& state) const {
  return states_.empty() || state == nation_code || states_.contains(state);
}

std::optional<AreaCode> Reading::fips_area(const AreaCode& code, std::string_view name) {
  auto area = area_from_fips(code);
  if (!area)
    throw Error(ErrorCode::bad_file, sheet.place(), ": ", quoted_value(code),
                " is not a FIPS code. Correct it.");
  if (!keeps_state(code.substr(0, 2))) {
    skip(rows_of_other_states);
    return {};
  }
  if (const CountyChange* change = find_recoding(code)) {
    if (recoded_.insert(code).second) {
      notes.warn(
          "county_recoded"_code,
          concat(sheet.place(), ": county code ", code, " became ", change->new_codes, " in ", change->year,
                 ", so its figures were filed under the new code, as ", change->description, "."));
    }
    return fips_area(AreaCode(change->new_codes), change->description);
  }
  if (!name.empty()) area->name = name;
  list_area(*area);
  return code;
}

std::optional<AreaCode> Reading::fips_area_by_any_name(const AreaCode& code, std::string_view name) {
  const Area* known = shared.find_area(code);
  return fips_area(code,
                   known != nullptr && !known->name.empty() ? std::string(known->name) : std::string(name));
}

void Reading::list_area(const Area& area) {
  const auto county = area_from_fips(area.parent);
  if (area.parent == nation_code || (county && county->parent == nation_code)) {
    throw Error(ErrorCode::bad_file, sheet.place(), ": ", quoted_value(area.code),
                " lies in no state, since 00 is the nation's code. Put its state's two digits first.");
  }
  draft_.described.add_area(area);
  // The list of states leaves Puerto Rico out, since it is in none of the nation's figures.
  if (const auto island = draft_.described.areas.find("72");
      island != draft_.described.areas.end() && island->second.name.empty())
    island->second.name = "Puerto Rico";
  draft_.first_lines.try_emplace(area.code, FileLine{file_, static_cast<std::uint32_t>(sheet.line())});
  check_limit(draft_.described.areas.size(), limits::areas, "areas");
}

std::string Reading::list_series(const Series& series) {
  // Readers work vintages out from years, and one past the limit could be saved but not opened again.
  if (series.vintage > limits::last_year) {
    throw Error(ErrorCode::bad_file, sheet.file(), ": its years put it in a vintage of ", series.vintage,
                ", which is after ", limits::last_year, ". Check the years in its headings.");
  }
  Series& listed = draft_.described.series.try_emplace(series.id, series).first->second;
  listed.vintage = std::max(listed.vintage, series.vintage);
  return series.id;
}

DraftRecord& Reading::record(const AreaCode& area, const RecordKey& key) {
  if (last_record_ != nullptr && key == last_key_ && area == last_area_) return *last_record_;
  const auto [entry, is_new] = draft_.records[area].try_emplace(key);
  if (is_new) check_limit(++draft_.record_count, limits::records, "combinations of area, measure and year");
  if (area != last_area_) places_.insert(area);
  years_.insert(key.year);
  measures_.insert(key.measure);
  if (key.series != last_key_.series) series_.insert(key.series);
  last_area_ = area;
  last_key_ = key;
  return *(last_record_ = &entry->second);
}

void Reading::add(const AreaCode& area, const RecordKey& key, Sex sex, AgeRange ages,
                  std::optional<double> value, Column column) {
  if (!value) {
    withhold(area, key, sheet.line());
  } else if (*value < 0 && !limits::may_be_negative(key)) {
    sheet.fail(column,
               concat("is negative, which ", name_of(key.measure),
                      " cannot be. Correct it, or write \"Suppressed\" if it stands for an unknown figure."));
  } else {
    add_from_line(area, key, {sex, ages, *value}, sheet.line());
  }
}

void Reading::withhold(const AreaCode& area, const RecordKey& key, std::size_t line) {
  if (withheld_.count++ == 0) withheld_.first_line = line;
  record(area, key).has_withheld_cells = true;
}

void Reading::add_from_line(const AreaCode& area, const RecordKey& key, const Cell& cell, std::size_t line) {
  const FileLine at{file_, static_cast<std::uint32_t>(line)};
  if (!limits::allows(key, cell.value)) {
    throw Error(ErrorCode::bad_file, draft_.place(at), ": ", cell.value, " cannot be the ",
                describe_record(area, key), ". Correct it.");
  }
  DraftRecord& into = record(area, key);
  const auto place = std::partition_point(into.cells.begin(), into.cells.end(), [&](const Cell& other) {
    return std::tie(other.sex, other.ages) < std::tie(cell.sex, cell.ages);
  });
  const auto line_place = into.lines.begin() + (place - into.cells.begin());
  ++report_.observations;
  if (place != into.cells.end() && place->sex == cell.sex && place->ages == cell.ages) {
    if (is_same_figure(place->value, cell.value)) return;
    throw Error(ErrorCode::bad_file, draft_.place(at), ": ", describe_record(area, key), " (",
                describe_cell(cell), ") is ", cell.value, " here, but ", place->value, " in ",
                draft_.place(*line_place), ". Remove or correct one of these duplicates.");
  }
  into.lines.insert(line_place, at);
  into.cells.insert(place, cell);
  check_limit(into.cells.size(), limits::cells_per_record, "ages and sexes for one area, measure and year");
  check_limit(++draft_.figure_count, limits::figures, "figures");
}

void Reading::skip(std::string_view what) {
  auto entry = skipped_.find(what);
  if (entry == skipped_.end()) entry = skipped_.emplace(what, Skipped{0, sheet.line()}).first;
  ++entry->second.count;
}

void Reading::leave_out_place(std::string_view name, std::optional<double> people, std::string_view reason,
                              NoteCode code) {
  PlacesLeftOut& places = places_left_out_[std::string(reason)];
  places.code = code;
  std::optional<double>& most = places.people[quoted_value(name)];
  most = std::max(most, reason == places_not_defined ? people.value_or(0) : people);
  check_limit(places.people.size(), limits::areas, "areas");
}

void Reading::report_places(std::string_view reason, const PlacesLeftOut& places) {
  NamedSizes named;
  double people = 0;
  bool is_anyone_unknown = false;
  for (const auto& [name, size] : places.people) {
    named.push_back({size.value_or(0), size ? concat(name, " (", readable_text(*size), ")") : name});
    people += size.value_or(0);
    is_anyone_unknown = is_anyone_unknown || !size;
  }
  const std::string size =
      concat(", with ", is_anyone_unknown ? "at least " : "", readable_text(people), " people");
  const std::string count = concat(readable_text(static_cast<double>(places.people.size())),
                                   people > 0 || !is_anyone_unknown ? size : "");
  leave_out(concat("Left out places ", reason, ": ", count, ". ", largest_of(std::move(named)), "."));
  if (people == 0 && !is_anyone_unknown) return;
  lacks_people_ = true;
  notes.warn(places.code, concat(sheet.file(), ": ", report_.skipped.back()));
}

void Reading::expect_total(const AreaCode& area, const RecordKey& key, double value) {
  draft_.stated_totals.push_back({area, key, value, {file_, static_cast<std::uint32_t>(sheet.line())}});
  check_limit(++draft_.record_count, limits::records, "combinations of area, measure and year");
}

void Reading::skip_footnotes() {
  if (sheet.footnotes().empty()) return;
  const auto& [line, text] = sheet.footnotes().front();
  leave_out(concat("Left out rows of text: ", sheet.footnotes().size(), ", first on line ", line, " (",
                   quoted_value(text), ")."));
}

bool Reading::found_only_other_states() const {
  return places_.size() == places_.count(nation_code) && skipped_.contains(rows_of_other_states);
}

FileReport Reading::finish() {
  for (const auto& [what, rows] : skipped_) {
    leave_out(concat("Left out ", what, ": ", readable_text(static_cast<double>(rows.count)),
                     ", first on line ", rows.first_line, "."));
  }
  for (const auto& [reason, places] : places_left_out_) report_places(reason, places);
  // That all of its places were left out need not hold up the other files, nor matter if nobody lives there.
  const auto is_other_file = [&](const std::string& file) { return file != sheet.file(); };
  const bool has_company =
      std::any_of(shared.agencies.files.begin(), shared.agencies.files.end(), is_other_file) ||
      std::any_of(shared.tables.files.begin(), shared.tables.files.end(), is_other_file);
  if (!places_left_out_.empty() && (has_company || (!lacks_people_ && !shared.base.areas.empty())))
    needs_figures = false;
  if (withheld_.count > 0) {
    leave_out(concat("Suppressed or empty figures were taken as unknown, not as zero: ",
                     readable_text(static_cast<double>(withheld_.count)), ", first on line ",
                     withheld_.first_line, "."));
    notes.warn("figures_withheld"_code, concat(sheet.file(), ": ", report_.skipped.back()));
  }
  report_.name = sheet.file();
  report_.layout = description;
  report_.places = static_cast<int>(places_.size());
  report_.years.assign(years_.begin(), years_.end());
  report_.series.assign(series_.begin(), series_.end());
  for (const Measure measure : measures_) report_.measures.emplace_back(name_of(measure));
  return report_;
}

}  // namespace popcast
