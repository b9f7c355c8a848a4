#pragma once

#include <optional>
#include <string>
#include "popcast/core/notes.hpp"
#include "popcast/dataset/record.hpp"
#include "popcast/io/import/draft.hpp"

namespace popcast {

/// Something wrong among the cells of one record.
struct AgeFault {
  Cell cell;            ///< The one whose line the message names.
  std::string problem;  ///< With its fix.
  bool is_certain = true;
  bool is_at_an_end = false;  ///< A gap before the first age given, or after the last.
};

/// Two ranges of one sex that share some ages, where neither is a total of the other.
std::optional<AgeFault> find_age_overlap(const Cells& cells);

/// A range with others inside it that do not fill it, so that it is no subtotal.
std::optional<AgeFault> find_unfilled_range(const Cells& cells);

/// A total that its parts exceed, or that they fill and fall short of by more than rounding.
std::optional<AgeFault> find_wrong_total(const Cells& cells, Measure measure);

/// Ages missing between two ranges or, in a population, at either end or for one sex.
std::optional<AgeFault> find_age_gap(const Cells& cells, Measure measure);

/// Less every total that its parts fill, so that no one can count it twice.
Cells without_totals(const Cells& cells);

/// Turns faults into errors, or into warnings of which only the first few are spelled out.
class FaultReporter {
 public:
  FaultReporter(const Draft& draft, Notes& notes) : draft_(draft), notes_(notes) {}

  void report(const std::optional<AgeFault>& fault, bool refuses, const AreaCode& area, const RecordKey& key,
              const DraftRecord& record);

 private:
  const Draft& draft_;
  Notes& notes_;
  int warnings_ = 0;
};

}  // namespace popcast
