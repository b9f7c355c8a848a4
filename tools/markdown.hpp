#pragma once

#include <optional>
#include <string>
#include <vector>

namespace popcast::tools {

using Row = std::vector<std::string>;

/// Throws if there is no value.
std::string percent(std::optional<double> value, int decimals = 1);

/// The first row is the headings. A comment with `name` marks the table's place in docs/accuracy.md.
std::string markdown_table(const std::string& name, std::vector<Row> rows);

}  // namespace popcast::tools
