#include "popcast/reports/catalogue.hpp"

#include <array>
#include <cstdio>
#include <cstring>

#include "popcast/dataset/history/history.hpp"
#include "popcast/towns/shares.hpp"

namespace popcast {
namespace {

/// FNV-1a, a word at a time. It tells versions of the data apart and guards nothing.
class Fingerprint {
 public:
  void add(std::uint64_t word) {
    hash_ = (hash_ ^ word) * 0x100000001b3ULL;
    hash_ ^= hash_ >> 32U;
  }
  void add_text(const std::string& text) {
    add(text.size());
    for (const char letter : text) add(static_cast<unsigned char>(letter));
  }
  void add_number(double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    add(bits);
  }
  std::string text() const {
    std::array<char, 17> digits{};
    std::snprintf(digits.data(), digits.size(), "%016llx", static_cast<unsigned long long>(hash_));
    return digits.data();
  }

 private:
  std::uint64_t hash_ = 0xcbf29ce484222325ULL;
};

// Each struct is taken apart whole, so that a new member cannot be left out: this would not compile.
void add_dataset(Fingerprint& print, const Dataset& data) {
  const auto& [title, areas, all_series, all_records] = data;
  print.add_text(title);
  for (const auto& entry : areas) {
    const auto& [code, name, level, parent, centre, kind, other_counties] = entry.second;
    for (const std::string* text : {&code, &name, &parent}) print.add_text(*text);
    if (!kind.empty()) print.add_text(kind);
    for (const AreaCode& county : other_counties) print.add_text(county);
    print.add(static_cast<std::uint64_t>(level));
    if (!centre) continue;
    print.add_number(centre->latitude);
    print.add_number(centre->longitude);
  }
  for (const auto& entry : all_series) {
    const auto& [id, source, vintage, base_year, years_pooled, estimated] = entry.second;
    for (const std::string* text : {&id, &source, &estimated}) print.add_text(*text);
    for (const int number : {vintage, base_year, years_pooled}) print.add(number);
  }
  for (const auto& [area, records] : all_records) {
    print.add_text(area);
    for (const auto& [key, cells] : records) {
      const auto& [measure, group, series, year] = key;
      print.add_text(series);
      print.add_text(group);
      print.add(static_cast<std::uint64_t>(measure));
      print.add(year);
      for (const auto& [sex, ages, value] : cells) {
        print.add((ages.first * 1000 + ages.last) * 3 + static_cast<int>(sex));
        print.add_number(value);
      }
    }
  }
}

}  // namespace

std::vector<SeriesExtent> series_in(const Dataset& data) {
  std::map<std::string, SeriesExtent> uses;
  for (const auto& [area, records] : data.records) {
    for (const auto& [key, cells] : records) {
      SeriesExtent& use = uses[key.series];
      if (use.series == nullptr) use = {&data.series.at(key.series), {}, key.year, key.year};
      use.measures.insert(key.measure);
      use.first_year = std::min(use.first_year, key.year - use.series->years_pooled + 1);
      use.last_year = std::max(use.last_year, key.year);
    }
  }
  std::vector<SeriesExtent> listed;
  listed.reserve(uses.size());
  for (const auto& [id, use] : uses) listed.push_back(use);
  return listed;
}

std::string fingerprint_of(const Dataset& data, const Dataset& national) {
  Fingerprint print;
  add_dataset(print, data);
  add_dataset(print, national);
  return print.text();
}

std::vector<int> common_launch_years(const Dataset& data, const Dataset& national) {
  std::map<int, std::size_t> states_with_ages;
  const std::vector<AreaCode> states = data.states();
  for (const AreaCode& state : states) {
    for (const int year : launch_years(Evidence(data, national), state)) ++states_with_ages[year];
  }
  std::vector<int> years;
  for (const auto& [year, count] : states_with_ages) {
    if (count == states.size()) years.push_back(year);
  }
  return years;
}

std::vector<Area> current_areas(const Dataset& data, const Dataset& national) {
  const Evidence evidence(data, national);
  std::vector<Area> areas;
  Notes unused;
  for (const AreaCode& state : data.states()) {
    areas.push_back(data.areas.at(state));
    const std::vector<int> years = launch_years(evidence, state);
    for (const AreaCode& county :
         years.empty() ? data.children(state) : projected_areas(evidence, state, years.back())) {
      if (county == state) continue;
      areas.push_back(data.areas.at(county));
      if (years.empty()) continue;
      for (const TownShare& share :
           fit_town_shares(evidence, {county, years.back(), 0, years.back()}, unused))
        areas.push_back(share.town);
    }
  }
  return areas;
}

}  // namespace popcast
