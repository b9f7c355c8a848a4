#include "popcast/io/scenario_json.hpp"

#include <catch2/catch.hpp>

#include "popcast/io/table_csv.hpp"
#include "support/files.hpp"

using namespace popcast;
using Catch::Contains;

TEST_CASE("A version 1 scenario with every kind of change opens, and is written back whole") {
  const Scenario scenario = read_scenario(testing::file_text("tests/fixtures/scenario-version-1.json"));
  REQUIRE(scenario.changes.size() == 12);
  CHECK(scenario.changes[0] == Change{ChangeKind::fertility, "23", -10, {}, 2035});
  CHECK(scenario.changes[11] ==
        Change{ChangeKind::new_homes, "2300560545", 150, 2027, 2031, "", Origin::county, 2.1});
  CHECK(read_scenario(write_scenario(scenario)) == scenario);
}

TEST_CASE("A malformed scenario is refused with the place, the value and the fix") {
  const auto with = [](const std::string& change) {
    return R"({"version": 1, "changes": [{"kind": "no_migration", "area": "23"}, )" + change + "]}";
  };
  const std::vector<std::vector<std::string>> cases{
      {"", "not valid JSON"},
      {"{\"version\": 1,\n \"changes\": [}", "line 2"},
      {"[1]", "Give an object"},
      {R"({"changes": []})", "\"version\" is missing"},
      {R"({"version": 2, "changes": []})", "\"version\" is 2", "newer popcast"},
      {R"({"version": 1, "changes": {}})", "Give a list"},
      {std::string(5000, '['), "nested too deeply"},
      {with(R"({"kind": "fertilty", "area": "23"})"), "change 2", "\"fertilty\"",
       "fertility, fertility_rate, life_expectancy"},
      {with(R"({"kind": "fertility", "area": 23, "percent": 1})"), "\"area\" is 23", "in quotes"},
      {with(R"({"kind": "fertility", "area": "23", "percent": "ten"})"), "\"percent\" is \"ten\"",
       "-100 to 500"},
      {with(R"({"kind": "fertility", "area": "23", "percent": -150})"), "is -150"},
      {with(R"({"kind": "fertility", "area": "23", "percent": 1, "until": 2030})"), "\"until\"",
       "kind, area, percent, by"},
      {with(R"({"kind": "event", "area": "23", "year": 2030.5, "people": 1})"), "is 2030.5", "a year"},
      {with(R"({"kind": "event", "area": "23", "year": 2030, "people": 1, "ages": "kids"})"), "\"kids\"",
       "young_adults"},
      {with(R"({"kind": "no_migration", "area": "23", "from": 2040, "to": 2030})"), "\"to\" is 2030", "2040"},
  };
  for (const auto& texts : cases) {
    for (std::size_t index = 1; index < texts.size(); ++index)
      CHECK_THROWS_WITH(read_scenario(texts[0]), Contains(texts[index]));
  }
}

TEST_CASE("Text stays text in a CSV") {
  const Table table{{"name", "value"}, {{"=1+1", -2.0}, {"a \"b\", c", 0.1}, {"@x", {}}}};
  CHECK(write_csv(table) == "name,value\n'=1+1,-2\n\"a \"\"b\"\", c\",0.1\n'@x,\n");
}

TEST_CASE("A scenario saved as UTF-16 or Windows-1252 opens") {
  const std::string narrow = "{\"version\": 1, \"changes\": [], \"name\": \"caf\xE9\"}";
  std::string wide = "\xFF\xFE";
  for (const char letter : narrow) wide += {letter, '\0'};
  CHECK(read_scenario(narrow).name == "caf\xC3\xA9");
  CHECK(read_scenario(wide).name == "caf\xC3\xA9");
}
