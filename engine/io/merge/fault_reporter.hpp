#pragma once

#include "popcast/core/error.hpp"
#include "popcast/core/notes.hpp"
#include "popcast/io/draft.hpp"
#include "popcast/io/merge/age_checks.hpp"

namespace popcast {

/// Turns faults into errors, or into warnings of which only the first few are spelled out.
class FaultReporter {
 public:
  FaultReporter(const Draft& draft, Notes& notes) : draft_(draft), notes_(notes) {}

  void report(const std::optional<AgeFault>& fault, bool refuses, const AreaCode& area, const RecordKey& key,
              const DraftRecord& record) {
    constexpr int most_warnings = 10;
    if (!fault) return;
    const std::string message = concat(draft_.place(record.line_of(fault->cell)), ": in the ",
                                       describe_record(area, key), ", ", fault->problem);
    if (refuses && fault->is_certain) throw Error(ErrorCode::bad_file, message);
    if (++warnings_ <= most_warnings) return notes_.warn("figures_inconsistent"_code, message);
    notes_.warn("figures_inconsistent"_code,
                "More figures have gaps in their ages, or totals that differ from their parts.", area);
  }

 private:
  const Draft& draft_;
  Notes& notes_;
  int warnings_ = 0;
};

}  // namespace popcast
