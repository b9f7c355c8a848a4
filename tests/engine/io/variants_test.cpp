#include "importing.hpp"
#include "saved_styles.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

std::map<std::string, std::string> ordinary_variants(const std::string& csv) {
  const Grid grid = grid_of(csv);
  const auto changed = [&](const std::function<void(Grid&)>& change) {
    Grid copy = grid;
    change(copy);
    return text_of(copy);
  };
  const auto numbers = [&](const std::string& thousands, char decimal) {
    return with_fields(grid, [&](const std::string& field) { return as_number(field, thousands, decimal); });
  };
  const std::string padding(grid[0].size() - 1, ',');
  return {
      {"byte-order mark", "\xEF\xBB\xBF" + csv},
      {"UTF-16 with tabs", "\xFF\xFE" + in_utf16(text_of(grid, '\t', "\r\n"), false)},
      {"UTF-16, big-endian", "\xFE\xFF" + in_utf16(csv, true)},
      {"UTF-16 with no mark", in_utf16(csv, false)},
      {"Windows-1252", in_latin_1(csv)},
      {"CR LF", text_of(grid, ',', "\r\n")},
      {"CR", text_of(grid, ',', "\r")},
      {"no last line end", csv.substr(0, csv.size() - 1)},
      {"every field quoted", text_of(grid, ',', "\n", true)},
      {"pipes", text_of(grid, '|')},
      {"sep line", "sep=;\n" + text_of(grid, ';')},
      {"semicolons and decimal commas", text_of(numbers("", ','), ';')},
      {"points for thousands", text_of(numbers(".", ','), ';')},
      {"commas for thousands", text_of(numbers(",", '.'))},
      {"no-break spaces for thousands", text_of(numbers("\xC2\xA0", ','), ';')},
      {"saved by Excel", text_of(with_fields(grid, as_excel_saves), ',', "\r\n")},
      {"spaces around fields",
       text_of(with_fields(grid, [](const std::string& field) { return " " + field + "  "; }))},
      {"title rows", "Population by area, year, sex, age\n\"Prepared in 2024\"" + padding + "\n\n" + csv},
      {"footnotes", csv + "\nSource: our office, 2024\n* Provisional" + padding + "\nWith thanks, to all\n"},
      {"empty rows", "\n" + padding + "\n" + text_of(grid, ',', "\n\n" + padding + "\n")},
      {"empty columns at both ends", changed([](Grid& rows) {
         for (auto& row : rows) {
           row.insert(row.begin(), "");
           row.emplace_back();
         }
       })},
      {"columns reversed", changed([](Grid& rows) {
         for (auto& row : rows) std::reverse(row.begin(), row.end());
       })},
      {"rows reversed", changed([](Grid& rows) { std::reverse(rows.begin() + 1, rows.end()); })},
      {"header in another case", changed([](Grid& rows) {
         for (std::string& name : rows[0]) {
           for (char& letter : name)
             letter = static_cast<char>(std::isalpha(letter) != 0 ? letter ^ ' ' : letter);
         }
       })},
      {"pasted twice", csv + csv},
  };
}

}  // namespace

TEST_CASE("files as people save them give the same data as clean ones") {
  for (const std::string name :
       {"observations.csv", "years-across.csv", "cc-est2021-agesex-04.csv", "cc-est2021-alldata-04.csv",
        "cc-est2021-syasex-04.csv", "co-est00int-alldata-04.csv", "co-est2021-alldata.csv",
        "sub-est2021_4.csv", "nc-est2021-agesex-res.csv", "np2023_d1_mid.csv", "table-codes.csv",
        "table-projection.csv"}) {
    const Dataset clean = imported({sample(name)});
    for (const auto& [variant, bytes] : ordinary_variants(sample(name).bytes)) {
      INFO(name << ", " << variant);
      CHECK(imported({{name, bytes}}) == clean);
    }
  }
}

TEST_CASE("titled tables, WONDER and ACS files survive a spreadsheet") {
  for (const std::string name :
       {"sub-mcd-est2020int-pop-04.csv", "wonder-deaths.csv", "DECENNIALDHC2020.P12-Data.csv",
        "DEC_00_SF1_DP1_with_ann.csv", "co2021a.txt", "tidycensus-acs1-2021.csv",
        "tidycensus-characteristics.csv", "Unemployment2021.csv", "ACSDT5Y2019.B07001-Data.csv"}) {
    INFO(name);
    const Grid saved = with_fields(grid_of(sample(name).bytes), as_excel_saves);
    CHECK(imported({{name, in_latin_1(text_of(saved, ';', "\r\n"))}}) == imported({sample(name)}));
  }
}

TEST_CASE("labels may be spelled in any ordinary way") {
  const InputFile clean = sample("observations.csv");
  const std::vector<std::pair<std::string, std::string>> spellings{
      {",female,", ",F,"},
      {",female,", ",Women,"},
      {",male,", ",MEN,"},
      {",85+,", ",85 and over,"},
      {",85+,", ",85 years or older,"},
      {",85+,", ",≥85,"},
      {",0-4,", ",Under 5 years,"},
      {",0-4,", ",00-04,"},
      {",15-19,", ",15 to 19,"},
      {",15-19,", ",Ages 15–19,"},
      {",5-9,", ",9-May,"},
      {",5-9,", ",5-Sep,"},
      {",5-9,", ",May-09,"},
      {",5-9,", ",5/9/2024,"},
      {",5-9,", ",2024-09-05 00:00:00,"},
      {",5-9,", ",45421,"},
      {",5-9,", ",'5-9,"},
      {",10-14,", ",Oct-14,"},
      {",10-14,", ",14-Oct,"},
      {",10-14,", ",10/1/2014,"},
      {",10-14,", ",2014-10-01,"},
      {",1-4,", ",1-Apr,"},
      {",0,3,", ",< 1 year,3,"},
      {",,,", ",Both sexes,All ages,"},
      {"1,2020,", "1,7/1/2020,"},
      {",2020,", ",2020.0,"},
      {"04001,", "=\"04001\","},
      {"04001,", "0500000US04001,"},
      {"-1500", "−1500"},
      {"-1500", "\"(1,500)\""},
      {"net_migration", "Net Migration"},
      {"births,,", "Births,female,"},
      {"area,year,measure,sex,age,value,name", "FIPS,Year,Measure,Gender,Age Group,Count,Area"}};
  for (const auto& [from, to] : spellings) {
    INFO(to);
    CHECK(imported({edited(clean, from, to)}) == imported({clean}));
  }
}

TEST_CASE("total rows are never counted twice") {
  InputFile table = sample("observations.csv");
  const Dataset clean = imported({table});
  // 18 groups from 1,000 and from 2,000, in steps of 10.
  table.bytes +=
      "04001,2020,population,female,Total,19530\n04001,2020,population,Total,Total,57060\n"
      "04001,2020,population,,0-4,3000\n04001,2020,population,male,65+,10750\nTotal,2020,population,,,"
      "57060\n";
  CHECK(imported({table}) == clean);

  InputFile census = sample("co-est2021-alldata.csv");
  census.bytes += "Total,,,,,1,2,3,4,5,6,7,8,9,10,11,12,13\n";
  CHECK(imported({census}) == imported({sample("co-est2021-alldata.csv")}));
}

TEST_CASE("a mark that could be decimal or thousands is settled by the file, or reported") {
  const auto births = [](const std::string& first, const std::string& second, char delimiter) {
    const Grid rows{{"area", "year", "births"}, {"04001", "2020", first}, {"04001", "2021", second}};
    return InputFile{"births.csv", text_of(rows, delimiter)};
  };
  const auto read = [](const InputFile& file) {
    return figure(imported({file}), "04001", {Measure::births, "", "own", 2020});
  };
  CHECK(read(births("1.234", "12,5", ';')) == 1234);
  CHECK(read(births("1,234", "12,5", ';')) == 1.234);
  CHECK(read(births("1,234", "12.5", ';')) == 1234);
  CHECK(read(births("1,234", "2000", ',')) == 1234);
  CHECK(read(births("1.234", "2000", ',')) == 1.234);
  CHECK(read(births("1.234", "850", ';')) == 1234);
  CHECK_THAT(notes_text(import_files({}, {births("1.234", "850", ';')})),
             Catch::Contains("line 2: \"1.234\" was read as 1234"));
  CHECK_THAT(refusal({births("1.234", "2000", ';')}),
             Catch::Contains("line 2") && Catch::Contains("could be 1234 or 1.234"));
}
