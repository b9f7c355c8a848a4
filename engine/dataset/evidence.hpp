#pragma once

#include <optional>
#include <string>
#include <vector>

#include "popcast/dataset/dataset.hpp"

namespace popcast {

/// A record as a method sees it.
struct Observed {
  const Series* series = nullptr;
  int year = 0;
  const Cells* cells = nullptr;
};

/// A data set and the national tables, less everything dated after a cut-off year. Methods see data only
/// through this, so none can look ahead. A published projection is dated by its release.
class Evidence {
 public:
  Evidence(const Dataset& data, const Dataset& national, std::optional<int> known_until = {})
      : data_(&data), national_(&national), known_until_(known_until) {}

  std::optional<int> known_until() const { return known_until_; }

  /// Ordered by series, then year; the data set's own come before those of the national tables.
  std::vector<Observed> records(const AreaCode& area, Measure measure, const std::string& group = {}) const;
  /// The races and origins for which the area has this measure.
  std::vector<std::string> groups(const AreaCode& area, Measure measure) const;

  /// Throws if the area is unknown.
  const Area& area(const AreaCode& code) const;
  /// A state's counties or a county's towns: those with a population on record by the cut-off.
  std::vector<AreaCode> children(const AreaCode& parent) const;

 private:
  bool is_known(const RecordKey& key, const Series& series) const;

  const Dataset* data_;
  const Dataset* national_;
  std::optional<int> known_until_;
};

}  // namespace popcast
