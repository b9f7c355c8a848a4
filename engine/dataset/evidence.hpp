#pragma once

#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "popcast/dataset/dataset.hpp"

namespace popcast {

/// What has entered a run's result, by address: the cells of records, and tables that were made from them.
using ReadLog = std::unordered_set<const void*>;

/// A file of published figures that a user laid over the data.
struct AddedFile {
  std::string name;
  std::vector<std::string> series;
  std::vector<Measure> measures;
};

/// A record as a method sees it.
struct Observed {
  const Series* series = nullptr;
  int year = 0;
  const Cells* cells = nullptr;  ///< To look at, in choosing among records.
  ReadLog* log = nullptr;

  /// The cells, for figures that enter the result. A user is warned of any record of theirs that is never
  /// read.
  const Cells& read() const {
    if (log != nullptr) log->insert(cells);
    return *cells;
  }
};

/// A data set and the national tables, less everything dated after a cut-off year. Methods see data only
/// through this, so none can look ahead. A published projection is dated by its release.
class Evidence {
 public:
  Evidence(const Dataset& data, const Dataset& national, std::optional<int> known_until = {},
           ReadLog* log = nullptr)
      : data_(&data), national_(&national), known_until_(known_until), log_(log) {}

  std::optional<int> known_until() const { return known_until_; }
  /// Null if nobody asks what is read.
  ReadLog* log() const { return log_; }
  /// The same evidence, with what is read kept in another log, or in none.
  Evidence logged_in(ReadLog* log) const { return {*data_, *national_, known_until_, log}; }

  /// Ordered by series, then year; the data set's own come before those of the national tables.
  std::vector<Observed> records(const AreaCode& area, Measure measure, const std::string& group = {}) const;
  /// The races and origins for which the area has this measure.
  std::vector<std::string> groups(const AreaCode& area, Measure measure) const;

  /// Throws if the area is unknown.
  const Area& area(const AreaCode& code) const;
  /// A state's counties or a county's towns: those with a population on record by the cut-off.
  std::vector<AreaCode> children(const AreaCode& parent) const;

  /// The same with another cut-off. Only a user's assumptions about the future may be read past this one's.
  Evidence as_of(std::optional<int> year) const { return {*data_, *national_, year, log_}; }

 private:
  bool is_known(const RecordKey& key, const Series& series) const;

  const Dataset* data_;
  const Dataset* national_;
  std::optional<int> known_until_;
  ReadLog* log_;
};

}  // namespace popcast
