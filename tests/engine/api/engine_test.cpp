#include "popcast/api/engine.hpp"

#include <catch2/catch.hpp>

#include "popcast/api/fitted_state.hpp"
#include "popcast/api/json_api.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/reports/catalogue.hpp"
#include "support/files.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

Engine engine_with(const Dataset& data) {
  Engine engine;
  engine.load("national", bundled("national"));
  engine.load("data", data);
  return engine;
}

template <typename Work>
std::optional<ErrorCode> refusal_of(Work work) {
  try {
    work();
  } catch (const Error& error) {
    return error.code();
  }
  return {};
}

bool has_code(const Notes& notes, std::string_view code) {
  return std::any_of(notes.all().begin(), notes.all().end(),
                     [&](const Note& note) { return note.code == code; });
}

}  // namespace

TEST_CASE("A town that is asked for gets its own rows") {
  Engine engine = engine_with(plain_data());
  const Run run{.data = "data", .method = "recommended", .to = 2026};
  const AreaCode town = "2300100001";

  // It has 860 of the county's 1,720 people, of whom 10 are of each age and sex.
  const Table totals = engine.project(run, {.areas = {town}}).table;
  REQUIRE(totals.rows.size() == 3);
  CHECK(totals.rows[0][0] == Field(town));
  CHECK(totals.rows[0][3] == Field(860.0));

  const ProjectedTable cohorts = engine.project(run, {.name = "cohorts", .areas = {town}});
  REQUIRE(cohorts.table.rows.size() == 3 * 172);
  CHECK(cohorts.table.rows[0][5] == Field(5.0));
  CHECK(has_code(cohorts.notes, "town_ages_from_county"));
  double at_end = 0;
  for (const auto& row : std::span(cohorts.table.rows).last(172)) at_end += std::get<double>(row[5]);
  CHECK(Field(at_end) == totals.rows[2][3]);
}

TEST_CASE("No table is empty without a reason") {
  Dataset data = plain_data();
  data.add_area(*area_from_fips("2300100009"));
  data.add_area(*area_from_fips("23005"));
  Engine engine = engine_with(data);
  const Run run{.data = "data", .method = "north-carolina-2024", .to = 2026};

  for (const std::string& table : table_names(find_method(run.method))) {
    for (const AreaCode area : {"2300100009", "23005"}) {
      INFO(table << " for " << area);
      CHECK(refusal_of([&] { engine.project(run, {.name = table, .areas = {area}}); }) ==
            ErrorCode::bad_request);
    }
  }
  CHECK(refusal_of([&] { engine.project(run, {.name = "components", .areas = {"2300100001"}}); }) ==
        ErrorCode::bad_request);
  const ProjectedTable mixed = engine.project(run, {.name = "components", .areas = {"23001", "2300100001"}});
  CHECK(mixed.table.rows.size() == 2);
  CHECK(has_code(mixed.notes, "town_not_in_table"));
}

TEST_CASE("No call answers for another area unmarked") {
  Engine engine = engine_with(plain_data());
  const std::string run = R"({"data": "data", "method": "recommended", )";
  CHECK(refusal_of([&] {
          call(engine, "ranking", run + R"("state": "23001", "level": "town", "year": 2030})");
        }) == ErrorCode::bad_request);
  CHECK_THAT(call(engine, "rates", run + R"("area": "2300100001"})"), Catch::Contains(R"("area":"23001")"));
  CHECK(refusal_of([&] { call_import(engine, {}, R"({"as": "data"})"); }) == ErrorCode::bad_request);
  CHECK(engine.dataset("data") == plain_data());
}

TEST_CASE("A scenario that runs away is refused as too large") {
  Engine engine = engine_with(bundled("maine"));
  Run run{.data = "data", .method = GENERATE("recommended", "maine-2021"), .to = 2090};
  const double rate = GENERATE(1000, 400);
  run.scenario = read_scenario(concat(
      R"({"version": 1, "changes": [{"kind": "age_rate", "area": "23", "rate": "migration", "age": "0+", "per_1000": )",
      rate, "}]}"));
  CHECK(refusal_of([&] { engine.project(run); }) == ErrorCode::too_large);
  run.scenario = {};
  CHECK_FALSE(engine.project(run).table.rows.empty());
}

TEST_CASE("A run of many states is fitted once") {
  MadeUp made;
  for (const char* state : {"01", "02", "04", "05", "06", "08", "09", "10", "11", "12", "13", "15"})
    made.people(concat(state, "001"), "own", 2019, 2024, CohortTable(five_year_ages, 100));
  Engine engine = engine_with(made.data);
  const Run run{.data = "data", .method = "hamilton-perry"};

  // A path that is held here cannot lend its address to a new one.
  const auto first_path = [&] { return engine.fitted(run, "01").baseline().projection().counties.front(); };
  const auto before = first_path();
  engine.project(run);
  CHECK(first_path() == before);
  for (int to = 2030; to < 2040; ++to) engine.project({.data = "data", .method = "hamilton-perry", .to = to});
  CHECK(first_path() != before);
}

TEST_CASE("The fingerprint changes with anything that can change an answer") {
  using Edit = void (*)(Dataset&);
  const std::vector<Edit> edits{
      [](Dataset& data) { data.title = "Another"; },
      [](Dataset& data) { data.areas["23001"].name = "Renamed"; },
      [](Dataset& data) { data.areas["2300100001"].parent = "23003"; },
      [](Dataset& data) {
        data.areas["2300100001"].centre = Location{44, -70};
      },
      [](Dataset& data) { data.areas["2300100001"].kind = "village"; },
      [](Dataset& data) { data.areas["2300100001"].other_counties = {"23003"}; },
      [](Dataset& data) { data.series["own"].vintage = 2024; },
      [](Dataset& data) { data.series["own"].base_year = 2020; },
      [](Dataset& data) { data.series["own"].years_pooled = 5; },
      [](Dataset& data) { data.series["own"].source = "An office"; },
      [](Dataset& data) { data.series["own"].estimated = "A guess"; },
      [](Dataset& data) { data.records["23001"].begin()->second.front().value += 1; },
  };
  const Dataset plain = plain_data();
  std::set<std::string> prints{fingerprint_of(plain, plain), fingerprint_of(plain_data(), plain_data())};
  for (const Edit edit : edits) {
    Dataset edited = plain;
    edit(edited);
    prints.insert({fingerprint_of(edited, plain), fingerprint_of(plain, edited)});
  }
  CHECK(prints.size() == 1 + 2 * edits.size());
}

TEST_CASE("Every method's notes have codes, and it has ranges if it says so") {
  Engine engine = engine_with(bundled("maine"));
  for (const Method& method : all_methods()) {
    INFO(method.id);
    const ProjectedTable result = engine.project({.data = "data", .method = method.id}, {.name = "towns"});
    CHECK_FALSE(result.notes.all().empty());
    CHECK_FALSE(has_code(result.notes, ""));
    CHECK((result.table.columns.back() == "high80") == method.has_ranges);
  }
}
