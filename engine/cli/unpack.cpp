#include "popcast/cli/unpack.hpp"

#include <zlib.h>

#include <array>

#include "popcast/cli/workbook.hpp"

namespace popcast::cli {
namespace {

constexpr int deepest_packing = 3;

bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

bool is_zip(std::string_view bytes) {
  return bytes.size() > 2 && bytes.starts_with("PK") && static_cast<unsigned char>(bytes[2]) < 9;
}

/// Folders, and what file managers add to an archive unasked.
bool is_clutter(std::string_view path) {
  const std::string whole = concat("/", path);
  for (std::size_t at = 0; (at = whole.find("/.", at)) != std::string::npos; ++at) {
    if (at + 2 < whole.size() && whole[at + 2] != '.' && whole[at + 2] != '/') return true;
  }
  return whole.ends_with('/') || whole.ends_with("/Thumbs.db") ||
         whole.find("/__MACOSX/") != std::string::npos;
}

[[noreturn]] void refuse_packed(ErrorCode code, const std::string& file, std::string_view why) {
  throw Error(code, file, ": ", why).in_file(file);
}

}  // namespace

std::vector<InputFile> Unpacker::plain_files(InputFile file) {
  std::vector<InputFile> plain;
  add(std::move(file), 0, plain);
  return plain;
}

void Unpacker::add(InputFile file, int depth, std::vector<InputFile>& plain) {
  if (file.bytes.starts_with("\xD0\xCF\x11\xE0"))
    refuse_packed(ErrorCode::bad_file, file.name,
                  "this is an old or locked Excel file. Save it as .xlsx or CSV.");
  if (!is_gzip(file.bytes) && !is_zip(file.bytes)) return plain.push_back(std::move(file));
  if (depth == deepest_packing)
    refuse_packed(ErrorCode::too_large, file.name,
                  concat("it is packed more than ", deepest_packing, " deep. Unpack it first."));
  std::vector<InputFile> members;
  if (is_gzip(file.bytes)) {
    members.push_back(gunzipped(file));
  } else {
    members = unzipped(file);
  }
  if (members.empty()) refuse_packed(ErrorCode::bad_file, file.name, "there is nothing in it.");
  std::string().swap(file.bytes);
  for (InputFile& member : members) add(std::move(member), depth + 1, plain);
}

std::vector<InputFile> Unpacker::unzipped(const InputFile& file) {
  const Archive archive(file);
  for (const Archive::Entry& entry : archive.entries())
    unpacked_.spend(file.name, entry.size, is_clutter(entry.path) ? 0 : 1);
  if (archive.find(workbook_entry) != nullptr) return sheets_of(archive, sheet_text_);
  if (archive.find("mimetype") != nullptr || archive.find("[Content_Types].xml") != nullptr)
    refuse_packed(ErrorCode::bad_file, file.name,
                  "this kind of document cannot be read. Save its table as .xlsx or CSV.");
  std::vector<InputFile> members;
  for (const Archive::Entry& entry : archive.entries()) {
    if (is_clutter(entry.path)) continue;
    InputFile& member = members.emplace_back(InputFile{concat(file.name, "/", entry.path), {}});
    member.bytes.reserve(entry.size);
    archive.read(entry, [&](std::string_view piece) { member.bytes += piece; });
  }
  return members;
}

InputFile Unpacker::gunzipped(const InputFile& file) {
  constexpr int gzip_window = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(file.bytes.data()));
  stream.avail_in = static_cast<uInt>(file.bytes.size());
  InputFile plain{file.name, {}};
  std::array<char, 1U << 16U> buffer{};
  for (int status = Z_OK; status != Z_STREAM_END || stream.avail_in > 0;) {
    // Several gzip files may have been joined.
    if (status == Z_STREAM_END) inflateReset(&stream);
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) refuse_damaged(file.name, zError(status));
    unpacked_.spend(file.name, buffer.size() - stream.avail_out);
    plain.bytes.append(buffer.data(), buffer.size() - stream.avail_out);
  }
  return plain;
}

}  // namespace popcast::cli
