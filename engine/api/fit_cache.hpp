#pragma once

#include <list>
#include <memory>

#include "popcast/api/engine.hpp"
#include "popcast/api/fitted_state.hpp"

namespace popcast {

/// The fits of the last few runs, each with as many of its states as memory allows.
class FitCache {
 public:
  /// The run's fit for one state, made if it is not remembered. Valid until the next call.
  FittedState& get(const Run& run, const AreaCode& state, const Dataset& data, const Dataset& national,
                   const std::vector<AddedFile>& files = {});

  /// Whether a run of this size, fitted like `sample`, can be remembered whole.
  static bool has_room_for(std::size_t states, std::size_t counties, const FittedState& sample);

  void forget(const FittedState& fit);
  void forget_data(const std::string& name);

 private:
  struct Entry {
    Run run;  ///< With no scenario.
    AreaCode state;
    std::unique_ptr<FittedState> fit;
  };

  bool is_too_full() const;

  std::list<Entry> entries_;  ///< The last used first.
};

}  // namespace popcast
