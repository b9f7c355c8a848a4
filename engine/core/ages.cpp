#include "popcast/core/ages.hpp"

#include <charconv>

#include "popcast/core/error.hpp"

namespace popcast {
namespace {

std::optional<int> parse_age(std::string_view text) {
  constexpr int oldest = 130;
  int age = 0;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), age);
  if (status != std::errc{} || end != text.data() + text.size() || age < 0 || age > oldest) return {};
  return age;
}

}  // namespace

std::string_view name_of(Sex sex) {
  if (sex == Sex::both) return "";
  return sex == Sex::female ? "female" : "male";
}

std::string label_of(AgeRange ages) {
  if (ages.is_all()) return "";
  if (ages.is_open()) return concat(ages.first, "+");
  return ages.first == ages.last ? concat(ages.first) : concat(ages.first, "-", ages.last);
}

std::optional<AgeRange> parse_age_label(std::string_view label) {
  if (label.empty()) return AgeRange{};
  if (label.back() == '+') {
    const auto first = parse_age(label.substr(0, label.size() - 1));
    return first ? std::optional(AgeRange{*first, AgeRange::open}) : std::nullopt;
  }
  const auto dash = label.find('-');
  const auto first = parse_age(label.substr(0, dash));
  const auto last = dash == std::string_view::npos ? first : parse_age(label.substr(dash + 1));
  if (!first || !last || *last < *first) return {};
  return AgeRange{*first, *last};
}

AgeRange require_ages(std::string_view label) {
  if (const auto ages = parse_age_label(label)) return *ages;
  throw Error(ErrorCode::bad_request, "Unknown ages \"", label,
              R"(". Give a range such as "20-64", "5" or "65+".)");
}

double AgeGrid::part_within(int index, AgeRange ages) const {
  const AgeRange group = range(index);
  if (group.is_open()) return ages.contains(group) ? 1.0 : 0.0;
  const int shared_years = std::min(group.last, ages.last) - std::max(group.first, ages.first) + 1;
  return std::max(0, shared_years) / static_cast<double>(width);
}

}  // namespace popcast
