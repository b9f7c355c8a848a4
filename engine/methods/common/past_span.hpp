#pragma once

#include "popcast/dataset/history/span_history.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast {

/// A method's inputs for rates from years that end in `last`, before the launch: see `history_of_span`.
class PastSpan {
 public:
  PastSpan(const FitInputs& all, int last)
      : history_(history_of_span(all.evidence, all.history, all.state, last, all.notes)),
        vital_(all.evidence, history_, all.notes),
        inputs_{all.evidence,   history_,       history_.launch() == all.launch ? all.vital : vital_,
                all.state,      all.counties,   all.launch,
                all.step_count, all.parameters, all.notes} {}
  PastSpan(const PastSpan&) = delete;
  PastSpan& operator=(const PastSpan&) = delete;

  const FitInputs& inputs() const { return inputs_; }

 private:
  History history_;
  VitalStatistics vital_;
  FitInputs inputs_;
};

}  // namespace popcast
