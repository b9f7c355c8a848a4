#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "popcast/core/error.hpp"

// How a table was understood, and the corrections to that. docs/your-data.md lists the words.
namespace popcast {

/// Corrections to how a table is read. Whatever they leave out is worked out from the table.
struct TableMapping {
  using Entries = std::map<std::string, std::string>;

  /// What a column holds, by its heading or its place ("#3"): "county", "ignore", "births 2020".
  Entries columns = {};
  Entries keep = {};     ///< By heading, the value that a row must have there to be read.
  Entries aliases = {};  ///< By a place's name in the table, the code or name that it means, or "ignore".
  Entries answers = {};  ///< By the names of `table_answers`.

  bool operator==(const TableMapping&) const = default;
};

/// Something that a table may not say for itself.
struct TableAnswer {
  std::string_view name;
  std::string_view form;  ///< Of its value.
  std::string_view help;
  bool lasts = true;  ///< False for a year, which would be wrong for next year's file.
};

inline constexpr std::array<TableAnswer, 11> table_answers{{
    {"for-place", "PLACE", "The place of a table that names none"},
    {"for-year", "YEAR", "The year of a table that names none", false},
    {"figures", "MEASURE", "What the figures count, where the table does not say"},
    {"times", "NUMBER", "Multiply the figures by this: 1000 for a table in thousands"},
    {"place-kind", "KIND", "What names or short codes stand for: state, county or town"},
    {"age-codes", "READING",
     "What bare numbers mean as ages: single, top-open, lower-bounds, groups-from-0, groups-from-1 or "
     "infants-apart"},
    {"sex-codes", "CODES", "The codes of the sexes, as in male=1,female=2"},
    {"publisher", "NAME", "Who published the projection that a table holds"},
    {"released", "YEAR", "When that projection came out (default: this year)", false},
    {"projected-from", "YEAR", "Its first projected year, or none; earlier years are estimates", false},
    {"last-year", "YEAR", "Leave out the years after this one", false},
}};

/// What the reader will not guess.
struct TableQuestion {
  struct Choice {
    std::string label;
    TableMapping mapping;  ///< To be added to the corrections so far.
  };

  std::string text;
  std::vector<Choice> choices = {};
  /// The entry of `TableMapping::answers` that takes an answer in the user's own words, or "state" for
  /// `ImportOptions::state`. Empty if there are only the choices.
  std::string answer = {};
};

/// What each column of a table was taken for.
struct TableReport {
  struct Column {
    std::string heading;
    std::string key;      ///< What `TableMapping::columns` calls it.
    std::string meaning;  ///< In the words that `TableMapping::columns` takes.
  };

  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;  ///< The first few.
  TableMapping mapping;                        ///< The corrections that it was read with.
  std::optional<TableQuestion> question = {};
};

/// A refusal that comes with all that was understood of the table, so that it can be corrected.
class TableError : public Error {
 public:
  TableError(const Error& error, const TableReport& table)
      : Error(error), table_(std::make_shared<const TableReport>(table)) {}

  const TableReport& table() const { return *table_; }

 private:
  std::shared_ptr<const TableReport> table_;
};

/// `mapping` with the entries of `over` added, or put in the place of its own.
TableMapping overridden(TableMapping mapping, const TableMapping& over);

/// The mapping as the command line takes it: `--column 'Hd=households' --for-year 2024`.
std::string flags_of(const TableMapping& mapping);

/// True for the JSON of a saved mapping, which may be imported together with its table.
bool is_saved_mapping(std::string_view text);

/// Reads a mapping's JSON. Throws `bad_file`, which starts with `name`.
TableMapping read_mapping(std::string_view json, std::string_view name);

/// The JSON of a mapping that will serve for next year's file: less the answers that are years.
std::string write_mapping(const TableMapping& mapping);

}  // namespace popcast
