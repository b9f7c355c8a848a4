#include "tools/markdown.hpp"

#include "popcast/core/text.hpp"

namespace popcast::tools {

std::string percent(std::optional<double> value, int decimals) {
  return readable_text(value.value(), decimals);
}

std::string markdown_table(const std::string& name, std::vector<Row> rows) {
  Row rule(rows.front().size(), "---:");
  rule.front() = "---";
  rows.insert(rows.begin() + 1, rule);
  std::string text = concat("\n<!-- ", name, " -->\n");
  for (const Row& row : rows) text += concat("| ", join(row, " | "), " |\n");
  return text;
}

}  // namespace popcast::tools
