#pragma once

#include <zip.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "popcast/io/import.hpp"

namespace popcast::cli {

/// Throws `bad_file`: the file is damaged, cut short or locked.
[[noreturn]] void refuse_damaged(const std::string& file, std::string_view detail);

/// What one import may still take out of archives. It is charged before any memory is taken.
class Allowance {
 public:
  static constexpr std::size_t most_files = 500;

  void spend(const std::string& file, std::size_t bytes, std::size_t files = 0);

 private:
  std::size_t bytes_ = largest_file_bytes;
  std::size_t files_ = most_files;
};

/// A zip archive in memory. The file must outlive it.
class Archive {
 public:
  struct Entry {
    std::string path;
    std::size_t size = 0;  ///< Unpacked, as the archive declares it.
    std::size_t index = 0;
  };

  explicit Archive(const InputFile& file);

  const std::string& name() const { return name_; }
  const std::vector<Entry>& entries() const { return entries_; }
  /// Null if there is none.
  const Entry* find(std::string_view path) const;
  /// Hands over the entry's bytes piece by piece, and never more than it declares.
  void read(const Entry& entry, const std::function<void(std::string_view)>& take) const;

 private:
  std::string name_;
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
  std::vector<Entry> entries_;
};

}  // namespace popcast::cli
