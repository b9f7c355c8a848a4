#pragma once

#include <set>

#include "popcast/io/csv/sheet.hpp"
#include "popcast/io/import.hpp"
#include "popcast/io/import/draft.hpp"
#include "popcast/io/import/ipeds/colleges.hpp"

namespace popcast {

/// What the files of one import share.
struct ImportState {
  Dataset base;  ///< With any saved data sets laid over it.
  Draft agencies;
  Draft tables;
  Colleges colleges;
  std::map<std::string, TableReport> tables_understood;  ///< By file.
  std::set<std::string> corrections_used;                ///< The mappings' headings that a table had.

  /// An area from any of them, by preference one that has a name.
  const Area* find_area(const AreaCode& code) const;
};

/// One file being read. A layout's reader takes rows from `sheet` and hands over what it finds in them.
/// Its notes and errors are given the file's name by the import.
class Reading {
 public:
  /// Only the nation and `states` are kept; if there are none, every state is.
  Reading(Sheet rows, Draft& draft, ImportState& shared, const ImportOptions& options,
          std::set<AreaCode> states, Notes& notes);

  Sheet sheet;
  ImportState& shared;
  Notes& notes;
  std::string description;    ///< What the file is, in words, for the report.
  bool needs_figures = true;  ///< False for a file that only describes areas or institutions.

  /// The year that the user gave for this file, else `settled` (by its name or content), else the one that
  /// the user gave for all files. Throws `vintage_needed`, which asks for `what`.
  int vintage(std::optional<int> settled, std::string_view what) const;
  /// The year that the user gave for this file, or for all.
  std::optional<int> given_vintage() const;
  /// The file's name in lower case, without its folder.
  std::string base_name() const;

  const ImportOptions& options() const { return options_; }
  const std::set<AreaCode>& states_kept() const { return states_; }
  bool keeps_state(const AreaCode& state) const;
  /// Lists an area with a FIPS code, and gives today's code for it. Nothing if its state is not kept.
  std::optional<AreaCode> fips_area(const AreaCode& code, std::string_view name);
  /// The same, for a file whose names are poorer than those that the data may have already.
  std::optional<AreaCode> fips_area_by_any_name(const AreaCode& code, std::string_view name);
  void list_area(const Area& area);
  /// Title, areas and series.
  Dataset& described() { return draft_.described; }
  /// Lists the series and gives its id.
  std::string list_series(const Series& series);

  /// Adds the figure of `column` in the current row. With no value, it is counted as withheld.
  void add(const AreaCode& area, const RecordKey& key, Sex sex, AgeRange ages, std::optional<double> value,
           Column column);
  /// Adds a figure that was worked out from several rows, of which `line` is the first.
  void add_from_line(const AreaCode& area, const RecordKey& key, const Cell& cell, std::size_t line);
  /// Counts a figure as withheld, which leaves its record incomplete.
  void withhold(const AreaCode& area, const RecordKey& key, std::size_t line);
  void mark_exported(const AreaCode& area, const RecordKey& key) { record(area, key).is_exported = true; }

  /// Counts the current row under a reason for leaving something out: "rows of totals".
  void skip(std::string_view what);
  /// Says in the report that something was left out of the whole file.
  void leave_out(std::string sentence) { report_.skipped.push_back(std::move(sentence)); }
  /// Leaves out a place, which the report then names with its size. `reason` goes on from "Left out 3
  /// places": "whose names match no known area". It is a warning unless nobody lives there. A place that has
  /// several rows counts once, with the most people that it was given.
  void leave_out_place(std::string_view name, std::optional<double> people, std::string_view reason,
                       NoteCode code = "places_left_out"_code);
  /// Notes the file's own total for an area, or with an empty `area` for all its places. It is no figure:
  /// `account_for_everyone` holds it against the area's own, or else against the sum of the areas in it.
  void expect_total(const AreaCode& area, const RecordKey& key, double value);
  void skip_footnotes();

  /// Throws `too_large` if `count` is past the limit on `what`.
  void check_limit(std::size_t count, std::size_t most, std::string_view what) const;

  bool found_only_other_states() const;
  FileReport finish();

 private:
  struct Skipped {
    std::size_t count = 0;
    std::size_t first_line = 0;
  };

  struct PlacesLeftOut {
    std::map<std::string, std::optional<double>> people;  ///< By name, where known.
    NoteCode code;
  };

  void report_places(std::string_view reason, const PlacesLeftOut& places);
  DraftRecord& record(const AreaCode& area, const RecordKey& key);

  Draft& draft_;
  const ImportOptions& options_;
  std::set<AreaCode> states_;
  std::uint32_t file_;
  FileReport report_;
  std::map<std::string, Skipped, std::less<>> skipped_;
  std::map<std::string, PlacesLeftOut, std::less<>> places_left_out_;
  bool lacks_people_ = false;
  Skipped withheld_;
  std::set<AreaCode> places_;
  std::set<AreaCode> recoded_;
  std::set<int> years_;
  std::set<Measure> measures_;
  std::set<std::string> series_;
  AreaCode last_area_;
  RecordKey last_key_;
  DraftRecord* last_record_ = nullptr;
};

inline constexpr std::string_view rows_of_other_states = "rows of other states";
inline constexpr std::string_view places_not_defined =
    "that the Census Bureau lists as not defined, which are open water";
inline constexpr std::string_view rows_of_one_group = "rows for one race or origin";
inline constexpr std::string_view rows_of_sums = "rows that add up other rows";

/// The code of what lies in a county and in none of its subdivisions.
bool is_undefined_subdivision(std::string_view code);

}  // namespace popcast
