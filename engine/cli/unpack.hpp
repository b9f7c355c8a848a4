#pragma once

#include "popcast/cli/archive.hpp"

namespace popcast::cli {

/// Opens zip archives and workbooks, and what is packed in them, by the same rules and limits as the page.
class Unpacker {
 public:
  /// The plain files in `file`, or that file itself. An archive's are named "ARCHIVE/PATH", and those of a
  /// workbook with several sheets "WORKBOOK, sheet NAME".
  std::vector<InputFile> plain_files(InputFile file);

 private:
  void add(InputFile file, int depth, std::vector<InputFile>& plain);
  std::vector<InputFile> unzipped(const InputFile& file);
  InputFile gunzipped(const InputFile& file);

  Allowance unpacked_;
  Allowance sheet_text_;
};

}  // namespace popcast::cli
