#include <filesystem>
#include "popcast/api/json_api.hpp"
#include "popcast/cli/files.hpp"
#include "popcast/cli/inputs.hpp"
#include "popcast/cli/terminal.hpp"
#include "popcast/core/error.hpp"
#include "popcast/dataset/published.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/saved/site_settings.hpp"
#include "popcast/io/table_csv.hpp"
#include "popcast/reports/catalogue.hpp"

namespace popcast::cli {
namespace {

std::string span_of(const std::vector<int>& years) {
  if (years.empty()) return "no years";
  return years.size() == 1 ? concat(years.front()) : concat(years.front(), " to ", years.back());
}

void tell_file_report(const FileReport& file) {
  tell(concat(file.name, ": ", file.layout, "\n  ", readable_text(file.places),
              file.places == 1 ? " place, " : " places, ", span_of(file.years), ", ",
              readable_text(static_cast<double>(file.observations)), " figures: ", join(file.measures)));
  if (file.table) tell("  columns:\n" + columns_in_lines(*file.table));
  for (const std::string& skipped : file.skipped) tell("  skipped: " + skipped);
}

/// False if none can.
bool tell_which_methods_run(const Import& imported) {
  const Dataset& data = imported.data;
  Engine engine;
  try {
    engine.load(Engine::national_name, read_bundled(Engine::national_name));
  } catch (const Error&) {
    return true;  // The national tables are themselves made by this command.
  }
  tell_notes(engine.input_notes(imported, all_methods().front()), data);
  std::map<std::string, std::vector<std::string>> by_reason;
  const Progress progress = terminal_progress();
  double tried = 0;
  for (const Method& method : all_methods()) {
    if (progress) progress("Trying each method", tried++ / static_cast<double>(all_methods().size()));
    by_reason[engine.why_not(data, method).value_or("")].push_back(method.id);
  }
  for (const auto& [reason, methods] : by_reason)
    tell(concat(reason.empty() ? "Can run: " : "Cannot run: ", join(methods), ". ", reason));
  return by_reason.contains("");
}

void save_mapping(const Import& imported, const std::string& path) {
  std::set<std::string> mappings;
  for (const FileReport& file : imported.files) {
    if (file.table) mappings.insert(write_mapping(file.table->mapping));
  }
  if (mappings.size() != 1) {
    throw Error(ErrorCode::bad_request, "--save-mapping: ",
                mappings.empty()
                    ? "no file is a table of your own, so there are no corrections to save."
                    : "the tables have different corrections. Import one at a time to save its own.");
  }
  write_file(path, *mappings.begin());
  tell("Saved " + path);
}

/// The data go first, so that the settings never offer a file that is not there.
void add_to_site(const Dataset& data, const std::string& folder) {
  const std::vector<AreaCode> states = data.states();
  const std::string name =
      data.title.empty() && states.size() == 1 ? display_name(data.areas.at(states[0])) : data.title;
  const std::string id = hyphenated(name);
  if (key_of(id).empty() || id == Engine::national_name || id == "settings") {
    throw Error(ErrorCode::bad_request,
                "--site: the data need a name of their own for the site's menu. Give one with "
                "--title, or keep one state with --state.");
  }
  const std::string path = folder + "/settings.json";
  if (!std::filesystem::exists(path)) {
    throw Error(ErrorCode::bad_request, "--site: ", folder,
                " has no settings.json. Give the folder that holds the site's index.html.");
  }
  const std::string settings = with_state_offered(read_file(path).bytes, path, name, bundled_names());
  write_file(concat(folder, "/", id, ".json"), write_dataset(data));
  write_file(path, settings);
  if (const std::string page = folder + "/index.html"; std::filesystem::exists(page))
    write_file(page, without_first_answer(read_file(page).bytes, id));
  tell(concat("Added ", name, " to the site in ", folder, ". Its address ends in #v=1&data=", id));
}

}  // namespace

void import_command(const Options& options) {
  Import imported = import_from(options);
  if (!options.title.empty()) imported.data.title = options.title;
  for (const FileReport& file : imported.files) tell_file_report(file);
  tell_notes(imported.notes, imported.data);
  const bool can_run = tell_which_methods_run(imported);
  if (!options.site.empty() && !can_run)
    throw Error(ErrorCode::missing_input,
                "--site: no method can run on these data, so the site was left as it was.");
  if (!options.site.empty()) add_to_site(imported.data, options.site);
  if (!options.mapping_output.empty()) save_mapping(imported, options.mapping_output);
  if (options.output.empty() && options.site.empty())
    tell("Nothing was saved. Add -o FILE.json to save this data set.");
  if (options.output.empty()) return;
  write_file(options.output, write_dataset(imported.data));
  tell("Saved " + options.output);
}

void observations_command(const Options& options) {
  const Import imported = import_from(options);
  tell_notes(imported.notes, imported.data);
  print(write_csv(observations_table(imported.data)));
}

void methods_command(const Options& options) {
  Engine engine;
  if (options.format == "json") return print(call(engine, "methods", "{}") + "\n");
  for (const Method& method : all_methods()) {
    std::string text = concat(method.id, ": ", method.title, "\n  ", method.summary,
                              "\n  Tables: ", join(table_names(method)), "\n");
    for (const Parameter& parameter : method.parameters)
      text += concat("  --set ", parameter.id, "=", parameter.standard, "  ", parameter.label, "\n");
    print(text + "\n");
  }
}

void datasets_command(const Options& /*options*/) {
  const Dataset national = read_bundled(Engine::national_name);
  for (const std::string& name : bundled_names()) {
    const Dataset data = read_bundled(name);
    std::map<Level, int> areas;
    for (const Area& area : current_areas(data, national)) ++areas[area.level];
    std::string text = concat(name, ": ", areas[Level::county], " counties, ", areas[Level::town],
                              " towns; launch years ", span_of(common_launch_years(data, national)), "\n");
    for (const Series* series : published_series(data))
      text += concat("  --match ", series->id, "  ", series->source, "\n");
    print(text);
  }
}

}  // namespace popcast::cli
