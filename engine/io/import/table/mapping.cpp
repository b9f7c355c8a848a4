#include "popcast/io/mapping.hpp"

#include <algorithm>

namespace popcast {
namespace {

std::string shell_word(std::string_view text) {
  const bool is_plain = !text.empty() && std::all_of(text.begin(), text.end(), [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
           (letter >= '0' && letter <= '9') ||
           std::string_view("-_=,.").find(letter) != std::string_view::npos;
  });
  if (is_plain) return std::string(text);
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

}  // namespace

TableMapping overridden(TableMapping mapping, const TableMapping& over) {
  for (const auto part :
       {&TableMapping::columns, &TableMapping::keep, &TableMapping::aliases, &TableMapping::answers}) {
    for (const auto& [key, value] : over.*part) (mapping.*part)[key] = value;
  }
  return mapping;
}

std::string flags_of(const TableMapping& mapping) {
  std::vector<std::string> flags;
  const auto add = [&](std::string_view flag, const TableMapping::Entries& entries) {
    for (const auto& [key, value] : entries)
      flags.push_back(concat(flag, shell_word(concat(key, "=", value))));
  };
  add("--column ", mapping.columns);
  add("--keep ", mapping.keep);
  add("--alias ", mapping.aliases);
  for (const auto& [name, value] : mapping.answers)
    flags.push_back(concat("--", name, " ", shell_word(value)));
  return join(flags, " ");
}

}  // namespace popcast
