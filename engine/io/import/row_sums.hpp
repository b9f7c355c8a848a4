#pragma once

#include <map>
#include <tuple>

#include "popcast/io/import/reading.hpp"

namespace popcast {

/// Figures that are sums of several rows, such as races or institutions. A repeated row counts once.
class RowSums {
 public:
  explicit RowSums(Reading& reading) : reading_(reading) {}

  /// Adds the current row's figure in `column`. `part` tells it from the others of the same sum.
  /// A part with no value leaves the sum unknown.
  void add(const AreaCode& area, const RecordKey& key, Sex sex, AgeRange ages, const std::string& part,
           std::optional<double> value, Column column);

  /// Hands over every sum that is known. If no withheld part can be more than `most_withheld`, so is a sum
  /// that such parts could raise by a tenth at most.
  void finish(double divisor = 1, std::optional<double> most_withheld = {});

 private:
  struct Part {
    std::optional<double> value;
    std::size_t line = 0;
  };

  Reading& reading_;
  std::size_t part_count_ = 0;
  std::map<std::tuple<AreaCode, RecordKey, Sex, int, int>, std::map<std::string, Part>> sums_;
};

}  // namespace popcast
