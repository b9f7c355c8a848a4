#include "popcast/cli/archive.hpp"

#include <algorithm>
#include <array>

namespace popcast::cli {
namespace {

[[noreturn]] void refuse_file_count(const std::string& file) {
  throw Error(ErrorCode::too_large, file, ": one import may hold ", Allowance::most_files,
              " files. Import them in batches.")
      .in_file(file);
}

/// libzip lists every entry as it opens an archive, which for millions of them takes gigabytes.
void check_entry_count(const InputFile& file) {
  constexpr std::string_view entry_mark = "PK\x01\x02";
  constexpr std::size_t most_entries = 100 * Allowance::most_files;
  std::size_t entries = 0;
  for (std::size_t at = 0; (at = file.bytes.find(entry_mark, at)) != std::string::npos; ++at) {
    if (++entries > most_entries) refuse_file_count(file.name);
  }
}

}  // namespace

void refuse_damaged(const std::string& file, std::string_view detail) {
  throw Error(ErrorCode::bad_file, file, ": it is damaged, cut short or locked with a password (", detail,
              "). Download or save it again.")
      .in_file(file);
}

void Allowance::spend(const std::string& file, std::size_t bytes, std::size_t files) {
  if (bytes > bytes_) {
    throw Error(ErrorCode::too_large, file, ": one import may hold ", largest_file_bytes >> 20U,
                " MB, unpacked. Use one state's files.")
        .in_file(file);
  }
  if (files > files_) refuse_file_count(file);
  bytes_ -= bytes;
  files_ -= files;
}

Archive::Archive(const InputFile& file) : name_(file.name) {
  check_entry_count(file);
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* source = zip_source_buffer_create(file.bytes.data(), file.bytes.size(), 0, &error);
  if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  const std::string problem = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (!zip_) {
    zip_source_free(source);
    refuse_damaged(name_, problem);
  }
  const auto count = static_cast<std::size_t>(zip_get_num_entries(zip_.get(), 0));
  for (std::size_t index = 0; index < count; ++index) {
    zip_stat_t entry;
    if (zip_stat_index(zip_.get(), index, 0, &entry) != 0) refuse_damaged(name_, zip_strerror(zip_.get()));
    entries_.push_back({entry.name, entry.size, index});
  }
}

const Archive::Entry* Archive::find(std::string_view path) const {
  const auto found =
      std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) { return entry.path == path; });
  return found != entries_.end() ? &*found : nullptr;
}

void Archive::read(const Entry& entry, const std::function<void(std::string_view)>& take) const {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(zip_.get(), entry.index, 0),
                                                                zip_fclose);
  if (!file) refuse_damaged(name_, zip_strerror(zip_.get()));
  std::array<char, 1U << 16U> buffer{};
  for (std::size_t size = 0;;) {
    const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size());
    if (count < 0) refuse_damaged(name_, zip_file_strerror(file.get()));
    if (count == 0) return;
    if ((size += count) > entry.size) refuse_damaged(name_, "a file in it is larger than it says");
    take({buffer.data(), static_cast<std::size_t>(count)});
  }
}

}  // namespace popcast::cli
