#include "popcast/io/scenario_json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "popcast/core/error.hpp"
#include "popcast/io/csv/encoding.hpp"
#include "popcast/io/saved/change_fields.hpp"
#include "popcast/projection/scenario/kinds.hpp"
#include "popcast/projection/scenario/mover_ages.hpp"

namespace popcast {
namespace {

using ScenarioJson = nlohmann::json;

constexpr std::size_t most_scenario_bytes = 1 << 20;
constexpr std::size_t most_changes = 2000;
constexpr int deepest_scenario_nesting = 8;
constexpr std::array<std::string_view, 2> origin_names{"outside", "county"};
constexpr std::array<std::string_view, 3> rate_names{"fertility", "mortality", "migration"};
constexpr std::array<std::string_view, 2> sex_names{"female", "male"};

std::string compact_text(const ScenarioJson& value) {
  return value.dump(-1, ' ', false, ScenarioJson::error_handler_t::replace);
}

std::string shown_in_message(const ScenarioJson& value) {
  constexpr std::size_t longest = 60;
  const std::string text = value.dump(-1, ' ', true, ScenarioJson::error_handler_t::replace);
  return text.size() > longest ? text.substr(0, longest) + "..." : text;
}

/// Reads one JSON object, and refuses with its place in the scenario.
class ScenarioObject {
 public:
  ScenarioObject(const ScenarioJson& object, std::string place) : object_(object), place_(std::move(place)) {}

  [[noreturn]] void refuse(std::string_view field, std::string_view fix) const {
    const auto value = object_.find(field);
    throw Error(ErrorCode::bad_scenario, place_, ": \"", field, "\" is ",
                value == object_.end() ? "missing" : shown_in_message(*value), ". ", fix);
  }

  void allow_only(const std::vector<std::string_view>& names) const {
    for (const auto& item : object_.items()) {
      if (std::find(names.begin(), names.end(), item.key()) != names.end()) continue;
      throw Error(ErrorCode::bad_scenario, place_, ": unknown field ", shown_in_message(item.key()),
                  ". The fields are: ", join(names), ".");
    }
  }

  bool has(std::string_view field) const { return object_.contains(field) && !object_[field].is_null(); }

  double number(const ChangeField& field, bool whole) const {
    const double value =
        has(field.name) && object_[field.name].is_number() ? object_[field.name].get<double>() : NAN;
    if (value >= field.least && value <= field.most && (!whole || value == std::floor(value))) return value;
    refuse(field.name, concat("Give ", whole ? "a year" : "a number", " from ", field.least, " to ",
                              field.most, ", without quotes."));
  }

  const std::string& text(std::string_view field, std::string_view fix) const {
    if (!has(field) || !object_[field].is_string()) refuse(field, fix);
    return object_[field].get_ref<const std::string&>();
  }

  std::size_t choice(std::string_view field, std::span<const std::string_view> names) const {
    const std::string fix = concat("Choose one of: ", join(names), ".");
    const auto found = std::find(names.begin(), names.end(), text(field, fix));
    if (found == names.end()) refuse(field, fix);
    return found - names.begin();
  }

 private:
  const ScenarioJson& object_;
  std::string place_;
};

void read_change_field(const ScenarioObject& object, const ChangeField& field, Change& change) {
  const auto year = [&] { return static_cast<int>(object.number(field, true)); };
  const auto ages = [&](const std::string& fix, auto is_valid) {
    change.ages = object.text(field.name, fix);
    if (change.ages.empty() || !is_valid(change.ages)) object.refuse(field.name, fix);
  };
  switch (field.slot) {
    case Slot::amount:
      change.amount = object.number(field, false);
      break;
    case Slot::people_per_home:
      change.people_per_home = object.number(field, false);
      break;
    case Slot::usual_homes:
      change.usual_homes = object.number(field, false);
      break;
    case Slot::from:
      change.from = year();
      break;
    case Slot::to:
      change.to = year();
      break;
    case Slot::year:
      change.from = change.to = year();
      break;
    case Slot::origin:
      change.origin = static_cast<Origin>(object.choice(field.name, origin_names));
      break;
    case Slot::rate:
      change.rate = static_cast<RateKind>(object.choice(field.name, rate_names));
      break;
    case Slot::sex:
      change.sex = static_cast<Sex>(object.choice(field.name, sex_names));
      break;
    case Slot::mover_ages:
      ages(concat("Choose ", mover_ages_choices(), "."), is_mover_ages);
      break;
    case Slot::age_band:
      ages(R"(Give ages such as "25-29" or "85+".)",
           [](const std::string& label) { return parse_age_label(label).has_value(); });
      break;
  }
}

Change read_change(const ScenarioJson& json, const std::string& place) {
  if (!json.is_object()) {
    throw Error(ErrorCode::bad_scenario, place, " is ", shown_in_message(json),
                R"(. Give an object such as {"kind": "no_migration", "area": "23"}.)");
  }
  const ScenarioObject object(json, place);
  std::vector<std::string_view> names;
  for (const ChangeForm& form : change_forms()) names.push_back(kind_of(form.kind).name);
  const ChangeForm& form = change_forms()[object.choice("kind", names)];
  names = {"kind", "area"};
  for (const ChangeField& field : form.fields) names.push_back(field.name);
  object.allow_only(names);

  Change change{form.kind,
                object.text("area", R"(Give the area's code in quotes, such as "23" or "23005".)")};
  for (const ChangeField& field : form.fields) {
    if (field.required || object.has(field.name)) read_change_field(object, field, change);
  }
  if (change.from && change.to && *change.to < *change.from) {
    object.refuse(object.has("last") ? "last" : "to",
                  concat("Give a year no earlier than the first, ", *change.from, "."));
  }
  if (form.kind == ChangeKind::town_share && change.from.has_value() != change.to.has_value()) {
    object.refuse(change.from ? "last" : "first",
                  "Give both years of the trend, or neither to hold the share.");
  }
  if (form.kind == ChangeKind::age_rate && change.rate != RateKind::migration && change.amount < 0) {
    object.refuse("per_1000", "A rate of births or deaths cannot be below zero.");
  }
  if (form.kind == ChangeKind::age_rate && change.rate == RateKind::fertility && change.sex == Sex::male) {
    object.refuse("sex", R"(Birth rates are per woman: give "female", or leave it out.)");
  }
  return change;
}

ScenarioJson parse_scenario_text(std::string_view text) {
  if (text.size() > most_scenario_bytes) {
    throw Error(ErrorCode::bad_scenario, "The scenario has ", text.size(), " bytes; the limit is ",
                most_scenario_bytes, ". Check that it is the right file.");
  }
  try {
    // Windows shells and editors save as UTF-16 or Windows-1252.
    std::string converted;
    Notes unused;
    return ScenarioJson::parse(
        decode_text("The scenario", text, converted, unused),
        [](int depth, ScenarioJson::parse_event_t, ScenarioJson&) {
          if (depth <= deepest_scenario_nesting) return true;
          throw Error(ErrorCode::bad_scenario,
                      "The scenario is nested too deeply. It holds one list of changes, each a flat object.");
        });
  } catch (const Error& error) {
    throw Error(ErrorCode::bad_scenario, error.what());
  } catch (const ScenarioJson::exception& error) {
    const std::string_view detail = error.what();
    throw Error(ErrorCode::bad_scenario,
                "The scenario is not valid JSON: ", detail.substr(detail.find("] ") + 2, 200),
                R"(. A scenario looks like {"version": 1, "changes": [...]}.)");
  }
}

ScenarioJson change_field_value(const ChangeField& field, const Change& change) {
  const auto number = [](double value) {
    return value == std::floor(value) ? ScenarioJson(static_cast<std::int64_t>(value)) : ScenarioJson(value);
  };
  const auto year = [](std::optional<int> value) { return value ? ScenarioJson(*value) : ScenarioJson(); };
  switch (field.slot) {
    case Slot::amount:
      return number(change.amount);
    case Slot::people_per_home:
      return number(change.people_per_home);
    case Slot::usual_homes:
      return change.usual_homes == 0 ? ScenarioJson() : number(change.usual_homes);
    case Slot::from:
    case Slot::year:
      return year(change.from);
    case Slot::to:
      return year(change.to);
    case Slot::origin:
      return change.origin == Origin::county ? ScenarioJson("county") : ScenarioJson();
    case Slot::rate:
      return rate_names.at(static_cast<std::size_t>(change.rate));
    case Slot::sex:
      return change.sex == Sex::both ? ScenarioJson() : ScenarioJson(name_of(change.sex));
    default:
      return change.ages.empty() ? ScenarioJson() : ScenarioJson(change.ages);
  }
}

}  // namespace

Scenario read_scenario(std::string_view json) {
  const ScenarioJson root = parse_scenario_text(json);
  if (!root.is_object()) {
    throw Error(ErrorCode::bad_scenario, "The scenario is ", shown_in_message(root),
                R"(. Give an object: {"version": 1, "changes": [...]}.)");
  }
  const ScenarioObject object(root, "Scenario");
  if (!object.has("version") || root["version"] != scenario_version) {
    object.refuse("version", concat("Give ", scenario_version, ", without quotes",
                                    "; a higher one needs a newer popcast."));
  }
  object.allow_only({"version", "name", "changes"});
  if (!object.has("changes") || !root["changes"].is_array() || root["changes"].size() > most_changes) {
    object.refuse("changes",
                  concat("Give a list of at most ", most_changes, " changes, which may be empty."));
  }
  Scenario scenario;
  if (object.has("name")) scenario.name = object.text("name", "Give text in quotes.");
  for (const ScenarioJson& change : root["changes"]) {
    scenario.changes.push_back(read_change(change, concat("Scenario, change ", scenario.changes.size() + 1)));
  }
  return scenario;
}

std::string write_scenario(const Scenario& scenario) {
  std::vector<std::string> lines;
  for (const Change& change : scenario.changes) {
    const ChangeForm& form =
        *std::find_if(change_forms().begin(), change_forms().end(),
                      [&](const ChangeForm& other) { return other.kind == change.kind; });
    std::string line =
        concat("\n  {\"kind\": \"", kind_of(form.kind).name, R"(", "area": )", compact_text(change.area));
    for (const ChangeField& field : form.fields) {
      const ScenarioJson value = change_field_value(field, change);
      if (!value.is_null()) line += concat(", \"", field.name, "\": ", compact_text(value));
    }
    lines.push_back(line + "}");
  }
  return concat("{\"version\": ", scenario_version,
                scenario.name.empty() ? "" : ", \"name\": " + compact_text(scenario.name), ", \"changes\": [",
                join(lines, ","), "\n]}\n");
}

}  // namespace popcast
