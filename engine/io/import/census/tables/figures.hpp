#pragma once

#include "popcast/io/import/census/geography.hpp"
#include "popcast/io/import/census/tables/arithmetic.hpp"
#include "popcast/io/import/census/tables/variables.hpp"

namespace popcast {

inline constexpr std::string_view census_tables_product =
    "Census and ACS tables of ages, households and workers";

/// The counts of a download, however it is shaped. They are gathered first, since what a line counts is
/// settled by the arithmetic of all the places.
class TableFigures {
 public:
  explicit TableFigures(Reading& reading) : reading_(reading) {}

  /// The number to `set` a variable's counts by. Nothing if it is of no use. `label` may be empty.
  std::optional<std::size_t> add_field(const TableVariable& variable, std::string_view label);
  /// The number to `set` a place's counts by. Its line is the sheet's current one.
  std::size_t add_place(const Placement& placement, std::string name, std::optional<int> year);
  /// Takes the count from `column` of the sheet's current row.
  void set(std::size_t place, std::size_t field, Column column);
  /// Checks the counts and hands them over. Throws if no table is of use.
  void finish();

 private:
  struct Field {
    const CensusTable* table = nullptr;
    TableVariable variable;
    std::optional<TableLine> labelled;
  };

  struct Place {
    Placement placement;
    std::string name;
    std::optional<int> year;
    std::size_t line = 0;
    std::vector<double> counts = {};  ///< By field. Negative for one that is absent or withheld.
  };

  /// What each field of one table counts.
  using Plan = std::map<std::size_t, TableLine>;

  std::map<Measure, CheckedCells> check(const Place& place, const Plan& plan) const;
  Plan plan_by_edition(const CensusTable& table, const TableEdition& edition) const;
  /// True if some place's ages add up to its total under this plan, and none contradicts its own.
  bool is_borne_out(const Plan& plan) const;
  Plan settle_plan(const CensusTable& table);
  Series series_of(const CensusTable& table, std::optional<int> year) const;
  void add_table(const CensusTable& table, const Plan& plan);
  [[noreturn]] void refuse_sums(const CensusTable& table, const Place& place,
                                const CheckedCells& checked) const;

  Reading& reading_;
  std::vector<Field> fields_;
  std::vector<Place> places_;
  std::set<std::string> other_tables_;
  std::set<std::string> releases_;
  std::optional<double> fewest_people_;
  std::size_t count_ = 0;
};

/// A count as the Bureau's tables write it: it marks an unknown one with a large negative number, and
/// FactFinder marked a revised one with "(r123)".
std::optional<double> census_count(const Sheet& sheet, Column column);

/// `place` is the file and its line.
[[noreturn]] void refuse_percentages(std::string_view place);

}  // namespace popcast
