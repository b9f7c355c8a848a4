#include <algorithm>
#include <nlohmann/json.hpp>

#include "popcast/io/csv/encoding.hpp"
#include "popcast/io/csv/sheet.hpp"
#include "popcast/io/mapping.hpp"

namespace popcast {
namespace {

using MappingJson = nlohmann::json;

constexpr std::string_view mapping_format = "popcast-mapping";
constexpr int mapping_version = 1;
constexpr std::size_t most_mapping_bytes = 1 << 20;
constexpr std::array<std::pair<std::string_view, TableMapping::Entries TableMapping::*>, 4> mapping_parts{{
    {"columns", &TableMapping::columns},
    {"keep", &TableMapping::keep},
    {"aliases", &TableMapping::aliases},
    {"answers", &TableMapping::answers},
}};

[[noreturn]] void refuse_mapping(std::string_view name, std::string_view problem) {
  throw Error(ErrorCode::bad_file, name, ": ", problem);
}

TableMapping::Entries mapping_entries(const MappingJson& part, std::string_view field,
                                      std::string_view name) {
  if (!part.is_object()) refuse_mapping(name, concat('"', field, "\" is not an object. Give one of texts."));
  TableMapping::Entries entries;
  for (auto item = part.begin(); item != part.end(); ++item) {
    if (!item->is_string() && !item->is_number_integer())
      refuse_mapping(name,
                     concat(quoted_value(item.key()), " in \"", field, "\" is not text. Put it in quotes."));
    entries[item.key()] = item->is_string() ? item->get<std::string>() : item->dump();
  }
  return entries;
}

}  // namespace

bool is_saved_mapping(std::string_view text) {
  return text.size() <= most_mapping_bytes && trimmed(text).starts_with('{') &&
         text.find(concat('"', mapping_format, '"')) != std::string_view::npos &&
         text.find("\"popcast-dataset\"") == std::string_view::npos;
}

TableMapping read_mapping(std::string_view json, std::string_view name) {
  if (json.size() > most_mapping_bytes)
    throw Error(ErrorCode::too_large, name, ": a mapping may have at most 1 MB. Check that this is one.");
  std::string converted;
  Notes unheard;
  const MappingJson saved = MappingJson::parse(
      decode_text(name, json, converted, unheard),
      [&](int depth, MappingJson::parse_event_t, MappingJson&) {
        if (depth > 2)
          refuse_mapping(name, "it is nested too deep for a mapping. Give one that popcast saved.");
        return true;
      },
      false);
  if (!saved.is_object())
    refuse_mapping(name, "it is not the JSON of a mapping. Give one that popcast saved.");
  TableMapping mapping;
  for (auto item = saved.begin(); item != saved.end(); ++item) {
    if (item.key() == "version" && *item != mapping_version) {
      refuse_mapping(name, concat("this popcast reads mappings of version ", mapping_version,
                                  ", and this is another. Update popcast."));
    }
  }
  for (auto item = saved.begin(); item != saved.end(); ++item) {
    if (item.key() == "version" || (item.key() == "format" && *item == mapping_format)) continue;
    const auto* part = std::find_if(mapping_parts.begin(), mapping_parts.end(),
                                    [&](const auto& known) { return known.first == item.key(); });
    if (part == mapping_parts.end()) {
      refuse_mapping(name,
                     concat("its field ", quoted_value(item.key()),
                            " is not that of a mapping, which has columns, keep, aliases and answers."));
    }
    mapping.*part->second = mapping_entries(*item, part->first, name);
  }
  return mapping;
}

std::string write_mapping(const TableMapping& mapping) {
  TableMapping lasting = mapping;
  for (const TableAnswer& answer : table_answers) {
    if (!answer.lasts) lasting.answers.erase(std::string(answer.name));
  }
  MappingJson saved;
  saved["format"] = mapping_format;
  saved["version"] = mapping_version;
  for (const auto& [field, part] : mapping_parts) {
    for (const auto& [key, value] : lasting.*part) saved[std::string(field)][key] = value;
  }
  return saved.dump(2, ' ', false, MappingJson::error_handler_t::replace) + "\n";
}

}  // namespace popcast
