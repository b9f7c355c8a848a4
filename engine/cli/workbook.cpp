#include "popcast/cli/workbook.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>

#include "popcast/cli/spreadsheet_dates.hpp"
#include "popcast/cli/xml.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/tokenizer.hpp"
#include "popcast/io/limits.hpp"

namespace popcast::cli {
namespace {

/// Zero for anything but a modest whole number.
std::size_t index_in(std::string_view text) {
  return is_digits(text) && text.size() < 10 ? std::stoul(std::string(text)) : 0;
}

/// The text of a cell or a shared string, which may come in several runs. A phonetic guide is none of it.
class CellText {
 public:
  explicit CellText(const Archive& workbook) : workbook_(workbook) {}

  void open(std::string_view name) {
    is_in_guide_ = is_in_guide_ || name == "rPh";
    is_in_text_ = !is_in_guide_ && (name == "t" || name == "v");
  }

  void add(std::string_view text) {
    if (is_in_text_) text_ += text;
    if (text_.size() <= 2 * limits::field_bytes) return;
    throw Error(ErrorCode::too_large, workbook_.name(), ": a cell may have at most ", limits::field_bytes,
                " bytes, and one has more.")
        .in_file(workbook_.name());
  }

  void close(std::string_view name) {
    is_in_text_ = false;
    is_in_guide_ = is_in_guide_ && name != "rPh";
  }

  /// A workbook writes control characters as "_x000D_".
  std::string take() {
    std::string text;
    text.swap(text_);
    for (std::size_t at = 0; (at = text.find("_x00", at)) != std::string::npos && at + 6 < text.size();
         ++at) {
      const std::string code = text.substr(at + 4, 2);
      char* end = nullptr;
      const long letter = std::strtol(code.c_str(), &end, 16);
      if (text[at + 6] == '_' && *end == '\0' && letter > 0 && letter < 128)
        text.replace(at, 7, 1, static_cast<char>(letter));
    }
    return text;
  }

 private:
  const Archive& workbook_;
  std::string text_;
  bool is_in_text_ = false;
  bool is_in_guide_ = false;
};

/// Rows of cells, added in order, as CSV. Every row is made as wide as the widest.
class SheetText {
 public:
  SheetText(const std::string& file, Allowance& allowance) : file_(file), allowance_(allowance) {}

  /// Both count from 1.
  void add(std::size_t row, std::size_t column, std::string_view text) {
    if (row > limits::rows || column > limits::columns || row < rows_.size() || row == 0 ||
        (row == rows_.size() && column <= rows_.back().cells))
      refuse_damaged(file_, "a cell is out of its place");
    std::string field(text);
    if (field.find_first_of("\",;\t\r\n") != std::string::npos) {
      field = "\"";
      for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
      field += '"';
    }
    const std::size_t charged = rows_.size() * width_;
    width_ = std::max(width_, column);
    allowance_.spend(file_, field.size() + row * width_ - charged);
    rows_.resize(row, {static_cast<std::uint32_t>(text_.size()), 1});
    Row& last = rows_.back();
    text_.append(column - last.cells, ',') += field;
    last = {static_cast<std::uint32_t>(text_.size()), static_cast<std::uint32_t>(column)};
  }

  std::string csv() const {
    std::string csv;
    csv.reserve(text_.size() + rows_.size() * width_);
    std::size_t start = 0;
    for (const Row& row : rows_) {
      csv.append(text_, start, row.end - start).append(width_ - row.cells, ',') += '\n';
      start = row.end;
    }
    return csv;
  }

 private:
  struct Row {
    std::uint32_t end = 0;
    std::uint32_t cells = 0;
  };

  const std::string& file_;
  Allowance& allowance_;
  std::string text_;
  std::vector<Row> rows_;
  std::size_t width_ = 0;
};

class Workbook {
 public:
  Workbook(const Archive& archive, Allowance& allowance) : archive_(archive), allowance_(allowance) {}

  std::vector<InputFile> sheets() {
    read_contents();
    std::vector<InputFile> sheets;
    for (const auto& [name, id] : sheet_ids_) {
      const Archive::Entry* entry = parts_.contains(id) ? parts_.at(id) : nullptr;
      std::string csv = entry != nullptr ? csv_of(*entry) : "";
      // A part is read once, however many sheets claim it.
      std::erase_if(parts_, [&](const auto& part) { return part.second == entry; });
      if (!csv.empty()) sheets.push_back({concat(archive_.name(), ", sheet ", name), std::move(csv)});
    }
    if (sheets.size() == 1) sheets.front().name = archive_.name();
    return sheets;
  }

 private:
  void read_contents() {
    const Archive::Entry* relations = archive_.find("xl/_rels/workbook.xml.rels");
    if (relations == nullptr) refuse_damaged(archive_.name(), "its list of sheets is missing");
    const Archive::Entry* strings = nullptr;
    const Archive::Entry* styles = nullptr;
    read_xml(archive_, *relations, {[&](const XmlElement& element) {
               const std::string_view target = element.attribute("Target");
               const std::string_view type = element.attribute("Type");
               const Archive::Entry* entry = archive_.find(
                   target.starts_with('/') ? std::string(target.substr(1)) : concat("xl/", target));
               if (type.ends_with("/sharedStrings")) strings = entry;
               if (type.ends_with("/styles")) styles = entry;
               if (type.ends_with("/worksheet")) parts_[std::string(element.attribute("Id"))] = entry;
               check_count(parts_.size(), Allowance::most_files);
             }});
    read_xml(archive_, *archive_.find(workbook_entry), {[&](const XmlElement& element) {
               if (element.name == "workbookPr")
                 counts_from_1904_ = is_one_of(element.attribute("date1904"), {"1", "true"});
               if (element.name == "sheet")
                 sheet_ids_.emplace_back(element.attribute("name"), element.attribute("id"));
               check_count(sheet_ids_.size(), Allowance::most_files);
             }});
    if (strings != nullptr) read_strings(*strings);
    if (styles != nullptr) read_styles(*styles);
  }

  void check_count(std::size_t count, std::size_t most) const {
    if (count > most)
      refuse_damaged(archive_.name(), "it has more sheets, styles or texts than a workbook can");
  }

  void read_strings(const Archive::Entry& entry) {
    CellText text(archive_);
    read_xml(archive_, entry,
             {[&](const XmlElement& element) { text.open(element.name); },
              [&](std::string_view piece) { text.add(piece); },
              [&](std::string_view name) {
                text.close(name);
                if (name != "si") return;
                strings_ += text.take();
                string_ends_.push_back(static_cast<std::uint32_t>(strings_.size()));
                check_count(string_ends_.size(), limits::figures);
              }});
  }

  void read_styles(const Archive::Entry& entry) {
    constexpr std::size_t most_styles = 100'000;
    std::map<std::size_t, bool> own_formats;
    bool is_among_cell_styles = false;
    read_xml(archive_, entry,
             {.open =
                  [&](const XmlElement& element) {
                    const std::size_t format = index_in(element.attribute("numFmtId"));
                    is_among_cell_styles = is_among_cell_styles || element.name == "cellXfs";
                    if (element.name == "numFmt")
                      own_formats.try_emplace(format, is_date_format(element.attribute("formatCode")));
                    if (element.name == "xf" && is_among_cell_styles)
                      is_date_style_.push_back(is_built_in_date_format(static_cast<int>(format)) ||
                                               own_formats[format]);
                    check_count(is_date_style_.size() + own_formats.size(), most_styles);
                  },
              .close =
                  [&](std::string_view name) {
                    is_among_cell_styles = is_among_cell_styles && name != "cellXfs";
                  }});
  }

  std::string text_of_cell(std::string_view type, std::size_t style, const std::string& value) const {
    constexpr int days_from_1900_to_1904 = 1462;
    if (value.empty() || type == "e") return {};
    if (type == "b") return value == "1" ? "true" : "false";
    if (type == "s") {
      const std::size_t index = index_in(value);
      if (!is_digits(value) || index >= string_ends_.size())
        refuse_damaged(archive_.name(), "a cell's text is missing");
      const std::size_t start = index > 0 ? string_ends_[index - 1] : 0;
      return strings_.substr(start, string_ends_[index] - start);
    }
    if (const auto days = type == "d" ? days_of_iso_date(value) : std::nullopt) return date_text(*days);
    char* end = nullptr;
    const double number = std::strtod(value.c_str(), &end);
    if (!is_one_of(type, {"", "n"}) || *end != '\0') return value;
    const bool is_date = style < is_date_style_.size() && is_date_style_[style];
    return is_date ? date_text(number + (counts_from_1904_ ? days_from_1900_to_1904 : 0))
                   : exact_text(number);
  }

  /// A, B, ... Z, AA. A cell with no address follows the one before it.
  static std::size_t column_of(std::string_view address, std::size_t before) {
    std::size_t column = 0;
    for (const char letter : address.substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
    }
    return column != 0 ? column : before + 1;
  }

  std::string csv_of(const Archive::Entry& entry) {
    SheetText sheet(archive_.name(), allowance_);
    CellText text(archive_);
    std::size_t row = 0;
    std::size_t column = 0;
    std::size_t style = 0;
    std::string type;
    const auto open = [&](const XmlElement& element) {
      text.open(element.name);
      if (element.name == "row") {
        row = element.attribute("r").empty() ? row + 1 : index_in(element.attribute("r"));
        column = 0;
      } else if (element.name == "c") {
        column = column_of(element.attribute("r"), column);
        style = index_in(element.attribute("s"));
        type = element.attribute("t");
      }
    };
    const auto close = [&](std::string_view name) {
      text.close(name);
      if (name != "c") return;
      const std::string value = text_of_cell(type, style, text.take());
      if (!trimmed(value).empty()) sheet.add(row, column, trimmed(value));
    };
    read_xml(archive_, entry, {open, [&](std::string_view piece) { text.add(piece); }, close});
    return sheet.csv();
  }

  const Archive& archive_;
  Allowance& allowance_;
  std::vector<std::pair<std::string, std::string>> sheet_ids_;  ///< Names, in the workbook's order.
  std::map<std::string, const Archive::Entry*> parts_;
  std::string strings_;
  std::vector<std::uint32_t> string_ends_;
  std::vector<bool> is_date_style_;
  bool counts_from_1904_ = false;
};

}  // namespace

std::vector<InputFile> sheets_of(const Archive& workbook, Allowance& text) {
  return Workbook(workbook, text).sheets();
}

}  // namespace popcast::cli
