#include "popcast/api/json_api.hpp"

#include <array>

#include "popcast/api/json_answers.hpp"
#include "popcast/api/json_request.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/io/table_csv.hpp"

namespace popcast {
namespace {

struct Call {
  Engine& engine;
  json::Request& request;
  const Progress& progress;
};

std::vector<AreaCode> required_areas(json::Request& request) {
  std::vector<AreaCode> areas = request.texts("areas");
  if (areas.empty())
    throw Error(ErrorCode::bad_request, R"(The request names no area. Give "areas", such as ["23005"].)");
  return areas;
}

ProjectedTable requested_table(const Call& call) {
  const Run run = call.request.run();
  const std::vector<AreaCode> areas = call.request.texts("areas");
  const TableRequest table{call.request.text("table", "totals"),
                           call.request.flag("exact") ? Precision::exact : Precision::whole_people,
                           {areas.begin(), areas.end()},
                           call.request.numbers_by_name("enrolment")};
  call.request.finish();
  return call.engine.project(run, table, call.progress);
}

std::string answer_describe(const Call& call) {
  return json::dump(
      json::dataset_info(call.engine.dataset(call.request.text("data")), call.engine.national()));
}

std::string answer_place(const Call& call) {
  const Run run = call.request.run();
  const std::vector<AreaCode> areas = required_areas(call.request);
  call.request.finish();
  FittedState& fitted = call.engine.fitted(run, areas.front());
  const Region region(fitted.baseline(), areas);
  return json::dump(json::place(fitted.baseline(), region, fitted.place(run.scenario, region)));
}

std::string answer_ages(const Call& call) {
  const Run run = call.request.run();
  const std::vector<AreaCode> areas = required_areas(call.request);
  std::vector<AgeRange> bands;
  for (const std::string& label : call.request.texts("bands")) bands.push_back(require_ages(label));
  const bool five_year_groups = call.request.flag("fiveYearGroups");
  call.request.finish();
  FittedState& fitted = call.engine.fitted(run, areas.front());
  const Region region(fitted.baseline(), areas);
  return json::dump(json::ages(region, fitted.ages(run.scenario, region, bands, five_year_groups)));
}

std::string answer_planning(const Call& call) {
  const Run run = call.request.run();
  const std::vector<AreaCode> areas = required_areas(call.request);
  const Enrolment enrolment = call.request.numbers_by_name("enrolment");
  call.request.finish();
  FittedState& fitted = call.engine.fitted(run, areas.front());
  return json::dump(
      json::planning(fitted.planning(run.scenario, Region(fitted.baseline(), areas), enrolment)));
}

std::string answer_ranking(const Call& call) {
  const Run run = call.request.run();
  const AreaCode state = call.request.text("state");
  const std::string level = call.request.text("level");
  const int year = call.request.year("year");
  call.request.finish();
  if (level != "county" && level != "town")
    throw Error(ErrorCode::bad_request, "Unknown level \"", level, "\". Choose one of: county, town.");
  if (const AreaCode around = state_of(call.engine.dataset(run.data), state); around != state) {
    throw Error(ErrorCode::bad_request, R"(The request's "state" is ")", state,
                "\", which is not a state. Give its state, ", around, ".");
  }
  const Outcome& outcome = call.engine.fitted(run, state).outcome(run.scenario);
  return json::dump(json::ranking(outcome.baseline(), year,
                                  rank_places(outcome, level == "town" ? Level::town : Level::county, year)));
}

/// For calls that take a run and one area.
template <typename Answer>
std::string answer_about(const Call& call, const char* field, Answer answer) {
  const Run run = call.request.run();
  const AreaCode area = call.request.text(field);
  call.request.finish();
  return json::dump(answer(call.engine.fitted(run, area).outcome(run.scenario), area));
}

json::Value working_of(const Outcome& outcome, const AreaCode& town) {
  return json::town_working(outcome.baseline(), work_out_town(outcome, town));
}

std::string answer_goal(const Call& call) {
  json::Request& request = call.request;
  const Run run = request.run();
  const GoalRequest goal{
      request.text("area"),      request.year("year"),       require_ages(request.text("ages", "")),
      request.number("target"),  request.text("movers", ""), request.texts("otherAreas"),
      request.text("figure", "")};
  request.finish();
  return to_json(call.engine.seek_goal(run, goal));
}

std::string answer_backtest(const Call& call) {
  const std::string data = call.request.text("data");
  BacktestRequest request{call.request.texts("methods"), call.request.year("launch"),
                          call.request.year("to")};
  const std::vector<AreaCode> areas = call.request.texts("areas");
  call.request.finish();
  std::set<AreaCode> states;
  for (const AreaCode& area : areas) states.insert(state_of(call.engine.dataset(data), area));
  if (states.size() == 1) request.state = *states.begin();
  Backtest result = call.engine.backtest(data, request, call.progress);
  std::erase_if(result.outcomes, [&](const BacktestComparison& outcome) {
    return !areas.empty() && std::find(areas.begin(), areas.end(), outcome.area) == areas.end();
  });
  for (const AreaCode& area : areas) {
    const auto is_its = [&](const BacktestComparison& found) { return found.area == area; };
    if (std::none_of(result.outcomes.begin(), result.outcomes.end(), is_its))
      result.notes.warn("area_not_tested"_code,
                        "This place lacks figures at the launch or after it, so it was not tested.", area);
  }
  return to_json(result);
}

struct Operation {
  std::string_view name;
  std::string (*answer)(const Call& call);
};

constexpr std::array operations{
    Operation{"methods", [](const Call& /*call*/) { return json::dump(json::methods()); }},
    Operation{"describe", answer_describe},
    Operation{"project", [](const Call& call) { return to_json(requested_table(call)); }},
    Operation{"projectCsv", [](const Call& call) { return write_csv(requested_table(call).table); }},
    Operation{"place", answer_place},
    Operation{"ages", answer_ages},
    Operation{"planning", answer_planning},
    Operation{"ranking", answer_ranking},
    Operation{"townWorking", [](const Call& call) { return answer_about(call, "town", working_of); }},
    Operation{"rates", [](const Call& call) { return answer_about(call, "area", json::rates); }},
    Operation{"seekGoal", answer_goal},
    Operation{"backtest", answer_backtest},
};

}  // namespace

std::string call(Engine& engine, std::string_view operation, std::string_view request,
                 const Progress& progress) {
  json::Request fields(request);
  std::vector<std::string_view> names;
  for (const Operation& known : operations) {
    if (known.name == operation) return known.answer({engine, fields, progress});
    names.push_back(known.name);
  }
  throw Error(ErrorCode::bad_request, "Unknown operation \"", operation, "\". Choose one of: ", join(names),
              ".");
}

std::string to_json(const ProjectedTable& result) {
  const json::Value head = json::Object()
                               .text("method", result.method)
                               .number("launch", result.launch)
                               .text_or_null("matched", result.matched)
                               .set("notes", json::notes(result.notes))
                               .set("columns", result.table.columns)
                               .take();
  return json::dump_with(head, "rows", json::dump_rows(result.table));
}

std::string to_json(const Goal& goal) {
  json::Object head;
  head.flag("reachable", goal.reachable)
      .number("target", goal.target)
      .number("without", goal.without)
      .number("extraPeoplePerYear", goal.extra_people_per_year)
      .number("netPeoplePerYear", goal.net_people_per_year)
      .set("notes", json::notes(goal.notes));
  if (!goal.reachable) head.text("reason", goal.reason);
  return json::dump_with(head.take(), "scenario", write_scenario(goal.scenario));
}

std::string to_json(const Backtest& backtest) {
  const auto outcome = [](const BacktestComparison& row) {
    json::Object object;
    if (!row.size.empty()) object.text("size", row.size);
    return object.text("method", row.method)
        .text("area", row.area)
        .number("year", row.year)
        .number("projected", row.projected)
        .number("actual", row.actual)
        .number("percentError", row.percent_error)
        .number("low80", row.low80)
        .number("high80", row.high80)
        .take();
  };
  const auto table = [](const Table& scores) {
    return json::dump_with(json::Object().set("columns", scores.columns).take(), "rows",
                           json::dump_rows(scores));
  };
  return json::dump_with(json::Object()
                             .set("notes", json::notes(backtest.notes))
                             .set("outcomes", json::list(backtest.outcomes, outcome))
                             .take(),
                         "summary", concat(table(backtest.summary), R"(,"towns":)", table(backtest.towns)));
}

}  // namespace popcast
