#include "popcast/io/csv/encoding.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "popcast/core/error.hpp"

namespace popcast {
namespace {

using namespace std::string_view_literals;

void append_utf8(std::string& text, char32_t point) {
  if (point > 0x10FFFF || (point >= 0xD800 && point <= 0xDFFF)) point = 0xFFFD;
  const unsigned following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[following] | point >> (6 * following));
  for (unsigned left = following; left > 0; --left) {
    text += static_cast<char>(0x80U | (point >> (6 * (left - 1)) & 0x3FU));
  }
}

/// The bytes in the well-formed UTF-8 sequence that starts at `at`, or 0.
std::size_t utf8_length(std::string_view bytes, std::size_t at) {
  const auto lead = static_cast<unsigned char>(bytes[at]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || at + length > bytes.size()) return 0;
  unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  for (std::size_t index = 1; index < length; ++index, least = 0x80, most = 0xBF) {
    const auto byte = static_cast<unsigned char>(bytes[at + index]);
    if (byte < least || byte > most) return 0;
  }
  return length;
}

std::size_t utf8_prefix(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    const std::size_t length = utf8_length(bytes, at);
    if (length == 0) break;
    at += length;
  }
  return at;
}

/// What is UTF-8 already is kept, since files get pasted together from both.
std::string from_windows_1252(std::string_view bytes) {
  constexpr std::u16string_view from_0x80 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 64);
  while (true) {
    const std::size_t valid = utf8_prefix(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    const auto byte = static_cast<unsigned char>(bytes[valid]);
    append_utf8(text, byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
    bytes.remove_prefix(valid + 1);
  }
}

struct WideEncoding {
  std::size_t width = 2;
  bool big_endian = false;
};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
  // With no mark, UTF-16 shows by a zero in every other byte.
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample; ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
  if (zeros[0] == 0 && zeros[1] > sample / 4) return WideEncoding{2, false};
  if (zeros[1] == 0 && zeros[0] > sample / 4) return WideEncoding{2, true};
  return {};
}

std::string from_wide_units(std::string_view bytes, WideEncoding encoding) {
  const auto unit_at = [&](std::size_t at) {
    char32_t unit = 0;
    for (std::size_t index = 0; index < encoding.width && at + encoding.width <= bytes.size(); ++index) {
      const std::size_t offset = encoding.big_endian ? index : encoding.width - 1 - index;
      unit = unit << 8U | static_cast<unsigned char>(bytes[at + offset]);
    }
    return unit;
  };
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  for (std::size_t at = 0; at + encoding.width <= bytes.size(); at += encoding.width) {
    char32_t point = unit_at(at);
    if (point >> 10U == 0x36 && unit_at(at + encoding.width) >> 10U == 0x37) {
      at += encoding.width;
      point = 0x10000 + ((point & 0x3FFU) << 10U | (unit_at(at) & 0x3FFU));
    }
    append_utf8(text, point);
  }
  return text;
}

void refuse_other_formats(std::string_view name, std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> formats{{
      {"PK\x03\x04", "a zip archive or a workbook. Unpack it, or save the sheet as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel 97-2003 workbook. Save the sheet as CSV"},
      {"\x1F\x8B", "compressed with gzip. Unpack it first"},
      {"%PDF", "a PDF. Download the table as CSV"},
  }};
  for (const auto& [mark, advice] : formats) {
    if (bytes.starts_with(mark)) throw Error(ErrorCode::bad_file, name, ": this file is ", advice, ".");
  }
}

}  // namespace

std::string_view decode_text(std::string_view name, std::string_view bytes, std::string& converted,
                             Notes& notes) {
  refuse_other_formats(name, bytes);
  std::string_view text = bytes;
  if (const auto encoding = wide_encoding_of(bytes)) text = converted = from_wide_units(bytes, *encoding);
  // Old DOS programs end a file with Ctrl-Z, and some others pad it with zeros.
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.remove_suffix(1);
  if (text.find('\0') != std::string_view::npos) {
    throw Error(ErrorCode::bad_file, name, ": this is not a text file. Save the table as CSV.");
  }
  if (utf8_prefix(text) < text.size()) {
    text = converted = from_windows_1252(text);
    notes.remark("windows_1252"_code,
                 concat(name, " is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save ",
                        "the file as \"CSV UTF-8\"."));
  }
  while (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  return text;
}

}  // namespace popcast
