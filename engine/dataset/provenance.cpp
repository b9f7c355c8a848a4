#include "popcast/dataset/provenance.hpp"

#include <algorithm>

namespace popcast {

void Provenance::add(int year, const Observed& record) {
  if (record.log == nullptr) return;
  std::vector<Observed>& known = records_[year];
  const auto is_same = [&](const Observed& other) { return other.cells == record.cells; };
  if (std::none_of(known.begin(), known.end(), is_same)) known.push_back(record);
}

void Provenance::add(int year, const Provenance& other, int other_year) {
  const auto found = other.records_.find(other_year);
  if (found == other.records_.end() || (&other == this && other_year == year)) return;
  for (const Observed& record : found->second) add(year, record);
}

void Provenance::read(int year) const {
  const auto found = records_.find(year);
  if (found == records_.end()) return;
  for (const Observed& record : found->second) record.read();
}

void Provenance::read(int first, int last) const {
  if (records_.empty()) return;
  const auto end = records_.upper_bound(years_around(records_, last)[1]);
  for (auto entry = records_.find(years_around(records_, std::min(first, last))[0]); entry != end; ++entry)
    read(entry->first);
}

}  // namespace popcast
