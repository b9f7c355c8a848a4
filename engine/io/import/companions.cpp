#include "popcast/io/import/companions.hpp"

#include "popcast/io/csv/labels.hpp"

namespace popcast {
namespace {

/// "ACS_17_5YR_B01001" or "DEC_10_SF1_P12", as American FactFinder named its tables.
bool is_named_by_factfinder(std::string_view name) {
  return (name.starts_with("acs_") || name.starts_with("dec_")) && leading_digits(name.substr(4)).size() == 2;
}

bool is_companion(std::string_view name, std::string_view text) {
  const std::string start = key_of(text.substr(0, 4000));
  const auto mentions = [&](std::string_view words) { return start.find(words) != std::string::npos; };
  // data.census.gov's ZIP, in its older form too, and its workbook.
  if (start.starts_with("columnnamelabel") || name.ends_with("-table-notes.txt")) return true;
  if (name.find("_table_title_") != std::string::npos && name.ends_with(".txt")) return true;
  if (name.find("_metadata") != std::string::npos && start.starts_with("geoid")) return true;
  if (name.ends_with(", sheet information") && mentions("tableid")) return true;
  // FactFinder's notes are text files. Its tables start with their header, whatever they were saved as.
  if (name == "aff_download_readme.txt") return true;
  if (is_named_by_factfinder(name) && name.ends_with(".txt") && !mentions("geoid")) return true;
  // The Department of Agriculture's workbooks.
  return start.starts_with("variabledescription") && mentions("fipscode");
}

}  // namespace

std::optional<FileReport> report_of_companion(const std::string& name, std::string_view text) {
  if (!is_companion(lower_case(name.substr(name.find_last_of("/\\") + 1)), text)) return {};
  return FileReport{name, "An agency's notes on a table, with no figures"};
}

}  // namespace popcast
