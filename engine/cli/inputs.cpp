#include "popcast/cli/inputs.hpp"

#include <cstdlib>

#include "popcast/cli/files.hpp"
#include "popcast/cli/terminal.hpp"
#include "popcast/core/error.hpp"
#include "popcast/core/states.hpp"
#include "popcast/io/scenario_json.hpp"

namespace popcast::cli {
namespace {

/// Splits "NAME=NUMBER"; the name is empty if there is only a number.
std::pair<std::string, double> named_number(const std::string& argument, std::string_view flag,
                                            std::string_view example) {
  const auto equals = argument.rfind('=');
  const std::string digits = equals == std::string::npos ? argument : argument.substr(equals + 1);
  char* end = nullptr;
  const double value = std::strtod(digits.c_str(), &end);
  if (digits.empty() || *end != '\0' || !(std::abs(value) < 1e9)) {
    throw Error(ErrorCode::bad_request, flag, " is \"", argument, "\". Give it as ", example, ".");
  }
  return {equals == std::string::npos ? "" : argument.substr(0, equals), value};
}

/// Takes any "FILE=" off a correction, and gives the mapping that it is for. A sheet or a member of an
/// archive has a name that starts with its file's.
TableMapping& mapping_for(std::string& value, const Options& options, ImportOptions& import) {
  for (const std::string& file : options.data) {
    const std::size_t equals = value.find('=', file.size());
    if (!value.starts_with(file) || equals == std::string::npos || file.find('.') == std::string::npos)
      continue;
    TableMapping& mapping = import.mappings[value.substr(0, equals)];
    value.erase(0, equals + 1);
    return mapping;
  }
  return import.mapping;
}

void add_correction_to(TableMapping& mapping, const std::string& flag, const std::string& value) {
  if (flag == "mapping") {
    const InputFile file = read_file(value);
    mapping = overridden(read_mapping(file.bytes, file.name), mapping);
    return;
  }
  if (flag != "column" && flag != "keep" && flag != "alias") {
    mapping.answers[flag] = value;
    return;
  }
  const std::size_t equals = value.rfind('=');
  if (equals == std::string::npos) {
    throw Error(ErrorCode::bad_request, "--", flag, " is \"", value, "\". Give it as ",
                flag == "column" ? "HEADING=MEANING."
                : flag == "keep" ? "HEADING=VALUE."
                                 : "NAME=CODE.");
  }
  auto& entries = flag == "column" ? mapping.columns : flag == "keep" ? mapping.keep : mapping.aliases;
  entries[value.substr(0, equals)] = value.substr(equals + 1);
}

ImportOptions import_options_from(const Options& options) {
  ImportOptions import;
  if (options.state) {
    const State* state = find_state(options.state->size() == 1 ? "0" + *options.state : *options.state);
    import.state = state != nullptr ? AreaCode(state->fips) : *options.state;
  }
  for (const std::string& argument : options.vintages) {
    const auto [file, year] = named_number(argument, "--vintage", "YEAR or FILE=YEAR");
    if (file.empty()) {
      import.vintage = static_cast<int>(year);
    } else if (std::find(options.data.begin(), options.data.end(), file) != options.data.end()) {
      import.vintages[file] = static_cast<int>(year);
    } else {
      throw Error(ErrorCode::bad_request, "--vintage names \"", file,
                  "\", which is not among the files: ", join(options.data), ".");
    }
  }
  for (const auto& [flag, values] : options.corrections) {
    for (std::string value : values) {
      TableMapping& mapping = mapping_for(value, options, import);
      add_correction_to(mapping, flag, value);
    }
  }
  return import;
}

}  // namespace

Import import_from(const Options& options) {
  try {
    return read_data(options.data, import_options_from(options), terminal_progress());
  } catch (const TableError& error) {
    if (error.table().columns.empty()) throw;
    throw Error(error.code(), error.what(),
                "\nIts columns were taken as below. Correct one with --column HEADING=MEANING.\n",
                columns_in_lines(error.table()));
  }
}

Engine engine_from(const Options& options, Notes& notes) {
  Import imported = import_from(options);
  notes.add(imported.notes);
  for (const FileReport& file : imported.files) {
    for (const std::string& skipped : file.skipped)
      notes.add(Note{NoteKind::remark, concat(file.name, ": ", skipped), {}, "rows_skipped", file.name});
  }
  Engine engine;
  engine.load(Engine::national_name, read_bundled(Engine::national_name));
  engine.load_import(loaded_data, std::move(imported));
  return engine;
}

Run run_from(const Options& options) {
  Run run{loaded_data, find_method(options.method).id, options.launch, options.to, {}, options.match};
  for (const std::string& argument : options.parameters) {
    const auto [name, value] =
        named_number(argument, "--set", "NAME=NUMBER; \"popcast methods\" lists the names");
    run.parameters[name] = value;
  }
  if (options.scenario_file.empty()) return run;
  const InputFile file = read_file(options.scenario_file);
  try {
    run.scenario = read_scenario(file.bytes);
  } catch (const Error& error) {
    throw Error(error.code(), file.name, ": ", error.what()).in_file(file.name);
  }
  return run;
}

}  // namespace popcast::cli
