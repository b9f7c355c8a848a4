#include "popcast/api/json_answers.hpp"
#include "popcast/api/json_api.hpp"
#include "popcast/api/json_request.hpp"
#include "popcast/core/states.hpp"

namespace popcast {
namespace {

json::Value mapping_value(const TableMapping& mapping) {
  return json::Object()
      .set("columns", mapping.columns)
      .set("keep", mapping.keep)
      .set("aliases", mapping.aliases)
      .set("answers", mapping.answers)
      .take();
}

/// The states to choose among, if a question is for one.
json::Value states_offered(const TableQuestion& question) {
  json::Value states = json::Value::array();
  if (question.answer != "state") return states;
  for (const State& state : all_states())
    states.push_back(json::Object().text("code", state.fips).text("name", state.name).take());
  return states;
}

json::Value table_report(const TableReport& table) {
  const auto column = [](const TableReport::Column& one) {
    return json::Object()
        .text("heading", one.heading)
        .text("key", one.key)
        .text("meaning", one.meaning)
        .take();
  };
  const auto choice = [](const TableQuestion::Choice& one) {
    return json::Object().text("label", one.label).set("mapping", mapping_value(one.mapping)).take();
  };
  json::Object report;
  report.set("columns", json::list(table.columns, column))
      .set("rows", table.rows)
      .set("mapping", mapping_value(table.mapping))
      .text("savedMapping", write_mapping(table.mapping));
  if (const auto& question = table.question) {
    report.set("question", json::Object()
                               .text("text", question->text)
                               .set("choices", json::list(question->choices, choice))
                               .text_or_null("answer", question->answer)
                               .set("states", states_offered(*question)));
  }
  return report.take();
}

TableMapping mapping_of(const json::Value& value, std::string_view field) {
  try {
    return read_mapping(json::dump(value), field);
  } catch (const Error& error) {
    throw Error(ErrorCode::bad_request, "The request's ", error.what());
  }
}

json::Value file_report(const FileReport& file) {
  json::Object report;
  if (file.table) report.set("table", table_report(*file.table));
  return report.text("name", file.name)
      .text("layout", file.layout)
      .number("places", file.places)
      .set("years", json::list(file.years, json::number))
      .set("measures", file.measures)
      .number("observations", static_cast<double>(file.observations))
      .set("skipped", file.skipped)
      .take();
}

}  // namespace

std::string to_json(const TableReport& table) {
  return json::dump(table_report(table));
}

std::string call_import(Engine& engine, const std::vector<InputFile>& files, std::string_view request,
                        const Progress& progress) {
  json::Request fields(request);
  const std::string name = fields.text("as");
  const std::string base = fields.text("base", "");
  const std::string title = fields.text("title", "");
  ImportOptions options;
  if (const std::string state = fields.text("state", ""); !state.empty()) options.state = state;
  for (const auto& [file, vintage] : fields.numbers_by_name("vintages"))
    options.vintages[file] = static_cast<int>(std::clamp(vintage, -1e6, 1e6));
  options.mapping = mapping_of(fields.object("mapping"), "mapping");
  const json::Value mappings = fields.object("mappings");
  for (auto item = mappings.begin(); item != mappings.end(); ++item)
    options.mappings[item.key()] = mapping_of(*item, "mappings");
  options.asks_for_state = fields.flag("askForState");
  fields.finish();

  if (files.empty() && base.empty())
    throw Error(ErrorCode::bad_request,
                "The list of files is empty. Give at least one; to remove a data set, unload it.");
  const Dataset none;
  Import imported = import_files(base.empty() ? none : engine.dataset(base), files, options, progress);
  if (!title.empty()) imported.data.title = title;
  if (const auto states = imported.data.states(); imported.data.title.empty() && states.size() == 1) {
    imported.data.title = display_name(imported.data.areas.at(states.front()));
  }
  // A saved data set forgets its files, so this may be the only chance to speak of them.
  const Notes unused = engine.input_notes(imported, all_methods().front());
  for (const Note& note : unused.all()) {
    if (!note.file.empty()) imported.notes.add(note);
  }
  json::Object report;
  report.set("files", json::list(imported.files, file_report))
      .set("notes", json::notes(imported.notes))
      .set("dataset", json::dataset_info(imported.data, engine.national()));

  json::Value checks = json::Value::array();
  for (const Method& method : all_methods()) {
    if (progress)
      progress("Trying each method",
               static_cast<double>(checks.size()) / static_cast<double>(all_methods().size()));
    const auto reason = engine.why_not(imported.data, method);
    json::Object check;
    check.text("id", method.id).flag("runs", !reason);
    if (reason) check.text("reason", *reason);
    checks.push_back(check.take());
  }
  engine.load_import(name, std::move(imported), base);
  return json::dump(report.set("methods", checks).take());
}

}  // namespace popcast
