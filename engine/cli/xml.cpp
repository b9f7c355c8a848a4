#include "popcast/cli/xml.hpp"

#include <expat.h>

#include <cstddef>
#include <cstdlib>
#include <exception>

namespace popcast::cli {
namespace {

/// Expat keeps open elements, long tags and every name that it meets. A workbook needs under a megabyte.
constexpr std::size_t most_parser_bytes = std::size_t{32} << 20U;
std::size_t parser_bytes = 0;

/// Each block starts with its size.
void* resize_parser_block(void* block, std::size_t size) {
  constexpr std::size_t head = sizeof(std::max_align_t);
  char* start = block != nullptr ? static_cast<char*>(block) - head : nullptr;
  const std::size_t others = parser_bytes - (start != nullptr ? *reinterpret_cast<std::size_t*>(start) : 0);
  if (size == 0) {
    parser_bytes = others;
    std::free(start);
    return nullptr;
  }
  start = size <= most_parser_bytes - others ? static_cast<char*>(std::realloc(start, head + size)) : nullptr;
  if (start == nullptr) return nullptr;
  *reinterpret_cast<std::size_t*>(start) = size;
  parser_bytes = others + size;
  return start + head;
}

constexpr XML_Memory_Handling_Suite bounded_memory{
    [](std::size_t size) { return resize_parser_block(nullptr, size); }, resize_parser_block,
    [](void* block) { resize_parser_block(block, 0); }};

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

struct XmlParsing {
  const XmlHandlers& handlers;
  XML_Parser parser;
  std::exception_ptr failure = {};

  /// An exception must not pass through Expat, which is C.
  template <typename Work>
  static void guard(void* data, const Work& work) {
    auto& parsing = *static_cast<XmlParsing*>(data);
    try {
      if (!parsing.failure) work(parsing.handlers);
    } catch (...) {
      parsing.failure = std::current_exception();
      XML_StopParser(parsing.parser, XML_FALSE);
    }
  }
};

void open_element(void* data, const char* name, const char** attributes) {
  XmlParsing::guard(data, [&](const XmlHandlers& handlers) {
    handlers.open({without_prefix(name), attributes});
  });
}

void close_element(void* data, const char* name) {
  XmlParsing::guard(data, [&](const XmlHandlers& handlers) {
    if (handlers.close) handlers.close(without_prefix(name));
  });
}

void take_characters(void* data, const char* text, int length) {
  XmlParsing::guard(data, [&](const XmlHandlers& handlers) {
    if (handlers.text) handlers.text({text, static_cast<std::size_t>(length)});
  });
}

/// No workbook has a document type, whose entities could expand without bound.
void stop_at_doctype(void* data, const char* /*name*/, const char* /*system*/, const char* /*known_as*/,
                     int /*inner*/) {
  XML_StopParser(static_cast<XmlParsing*>(data)->parser, XML_FALSE);
}

}  // namespace

std::string_view XmlElement::attribute(std::string_view wanted) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == wanted) return pair[1];
  }
  return {};
}

void read_xml(const Archive& archive, const Archive::Entry& entry, const XmlHandlers& handlers) {
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate_MM(nullptr, &bounded_memory, nullptr), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlParsing parsing{handlers, parser.get()};
  XML_SetUserData(parser.get(), &parsing);
  XML_SetElementHandler(parser.get(), open_element, close_element);
  XML_SetCharacterDataHandler(parser.get(), take_characters);
  XML_SetStartDoctypeDeclHandler(parser.get(), stop_at_doctype);
  const auto parse = [&](std::string_view piece) {
    if (XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0) ==
        XML_STATUS_OK)
      return;
    if (parsing.failure) std::rethrow_exception(parsing.failure);
    refuse_damaged(archive.name(), concat(entry.path, ": ", XML_ErrorString(XML_GetErrorCode(parser.get()))));
  };
  archive.read(entry, parse);
  parse({});
}

}  // namespace popcast::cli
