#include "importing.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;
using Catch::StartsWith;

namespace {

InputFile api_answer() {
  return sample("acs1-2018-B07403.json");
}

std::string name_read_from(const std::string& written) {
  return imported({edited(api_answer(), "Birch County", written)}).areas.at("35003").name;
}

double men_who_left(const InputFile& answer) {
  return figure(imported({answer}), "35003", {Measure::out_migrants, "", "acs1-2018", 2018}, Sex::male);
}

}  // namespace

TEST_CASE("the escapes of an API answer are read as JSON defines them") {
  CHECK(name_read_from(R"(Do\u00f1a Ana County)") == "Doña Ana County");
  CHECK(name_read_from("Doña Ana County") == "Doña Ana County");
  CHECK(name_read_from(R"(\ud842\udfb7 County)") == "\xF0\xA0\xAE\xB7 County");
  CHECK(name_read_from(R"(\"A\" [B] \\ C\/D)") == R"("A" [B] \ C/D)");
  CHECK(name_read_from(R"(Two\nlines\u0000here)") == "Two lines here");
}

TEST_CASE("an API answer's numbers need no quotes, and its nulls are unknown") {
  CHECK(men_who_left(edited(api_answer(), R"("32")", "32")) == 32 + 18);
  CHECK(men_who_left(edited(api_answer(), R"("32")", "3.2e1")) == 32 + 18);
  CHECK(men_who_left(edited(api_answer(), R"("32")", "32.125")) == 32.125 + 18);
  CHECK(men_who_left(edited(api_answer(), R"("32")", "-666666666")) == absent);
  CHECK(men_who_left(edited(api_answer(), R"("32")", "null")) == absent);
  CHECK(men_who_left(edited(api_answer(), R"("35","003")", "35,3")) == 32 + 18);
  const InputFile nameless = edited(api_answer(), R"("Birch County, New Mexico")", "null");
  CHECK(imported({nameless}).areas.at("35003").name.empty());
}

TEST_CASE("API answers may be indented, or follow one another in a file") {
  CHECK(men_who_left(edited(api_answer(), R"(",")", "\",\r\n\t \"")) == 32 + 18);
  InputFile two = edited(api_answer(), R"("003")", R"("007")");
  two.bytes += "\n" + api_answer().bytes;
  CHECK(men_who_left(two) == 32 + 18);
  CHECK(imported({two}).records.contains("35007"));
}

TEST_CASE("a malformed API answer is refused at its place") {
  for (const auto& [json, place, shown] : std::vector<std::array<std::string, 3>>{
           {"[[\"a\"],\n[\"ñ\" \"c\"]]", "line 2, character 8", R"("c")"},
           {"[[\"a\"],\n[\"b\"]", "line 2, character 5", "breaks off"},
           {"[[\"a\"],\n[\"b", "line 2, character 3", "breaks off"},
           {R"([["a",]])", "line 1, character 7", R"("a",])"},
           {R"([["\ud842"]])", "line 1, character 10", R"(\ud842)"},
           {R"([["\q"]])", "line 1, character 5", R"(\q)"},
           {"[[1e999]]", "line 1, character 8", "1e999"},
           {"[[1]]\nx", "line 2, character 1", "is wrong"},
           {"[[1],[[2]]]", "line 1, character 7", "a list inside a row"},
           {"[[{}]]", "line 1, character 3", "an object"},
           {R"([[1],"b"])", "line 1, character 8", "a value outside any row"},
           {std::string(100'000, '['), "line 1, character 3", "a list inside a row"}}) {
    CHECK_THAT(refusal({{"a.json", json}}),
               StartsWith("bad_file: a.json, " + place + ": ") && Contains(shown));
  }
}

TEST_CASE("an API answer under a line of text is not taken for CSV") {
  CHECK_THAT(refusal({{"a.json", "// Movers\n" + api_answer().bytes}}),
             StartsWith("bad_file: a.json, line 2: JSON starts here"));
}

TEST_CASE("the limits on a row hold for an API answer") {
  std::string many_fields;
  for (int field = 0; field < 20'000; ++field) many_fields += "1,";
  for (const std::string& value : {'"' + std::string(70'000, 'x') + '"', many_fields + "1",
                                   '"' + std::string(2'000'000, 'x'), std::string(2'000'000, '1')}) {
    CHECK_THAT(refusal({edited(api_answer(), R"("32")", value)}),
               StartsWith("too_large") && Contains("line 2"));
  }
}
