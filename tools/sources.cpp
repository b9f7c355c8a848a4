#include "tools/sources.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <sstream>

#include "popcast/cli/files.hpp"
#include "popcast/core/error.hpp"

namespace popcast::tools {
namespace {

/// A record starts with all 36 cells at zero, since an extract may leave out the empty ones.
double& cell_of(Cells& cells, bool male, std::size_t group) {
  for (const Sex sex : sexes) {
    for (int each = 0; cells.size() < 36 && each < 18; ++each)
      cells.push_back({sex, five_year_ages.range(each), 0});
  }
  return cells.at((male ? 18 : 0) + group).value;
}

/// Rows of year, county, sex (1 is male), first age and people: the NCHS bridged-race estimates.
Dataset read_bridged_race_extract(const std::string& path) {
  const std::string text = cli::read_file(path).bytes;
  Dataset data;
  data.series["nchs-2020"] = {"nchs-2020", "NCHS bridged-race population estimates, Vintage 2020", 2020,
                              2010};
  const char* const end = text.data() + text.size();
  for (const char* next = text.data() + text.find('\n') + 1; next < end;) {
    std::array<int, 5> fields{};
    for (int& field : fields) {
      const auto [stop, fault] = std::from_chars(next, end, field);
      if (fault != std::errc())
        throw Error(ErrorCode::bad_file, path, " is not rows of year,fips,sex,age,pop.");
      next = stop + (*stop == '\r' ? 2 : 1);
    }
    const auto [year, fips, sex, age, people] = fields;
    const AreaCode county = std::to_string(100000 + fips).substr(1);
    Cells& cells = data.records[county][{Measure::population, "", "nchs-2020", year}];
    cell_of(cells, sex == 1, five_year_ages.index_of(age)) = people;
  }
  return data;
}

/// The code that a county of the 1980s has in the later extract: two were renamed, and three of Virginia's
/// cities joined a county.
AreaCode later_code(const AreaCode& code) {
  static const std::map<AreaCode, AreaCode> changed{
      {"12025", "12086"}, {"46113", "46102"}, {"51515", "51019"}, {"51560", "51005"}, {"51780", "51083"}};
  return changed.contains(code) ? changed.at(code) : code;
}

/// Adds rows of year, county, sex and 18 age groups to the counties that `data` already has.
void add_eighties_extract(Dataset& data, const std::string& path) {
  data.series["pe-02"] = {"pe-02", "Census Bureau intercensal estimates of 1980-1989 (PE-02)", 1989, 1990};
  std::istringstream rows(cli::read_file(path).bytes);
  std::string row;
  std::getline(rows, row);
  while (std::getline(rows, row)) {
    std::replace(row.begin(), row.end(), ',', ' ');
    std::istringstream fields(row);
    int year = 0;
    AreaCode code;
    std::string sex;
    std::array<double, 18> people{};
    fields >> year >> code >> sex;
    for (double& group : people) fields >> group;
    if (!fields || (sex != "female" && sex != "male"))
      throw Error(ErrorCode::bad_file, path, " is not rows of year,fips,sex and 18 age groups.");
    const auto county = data.records.find(later_code(code));
    if (county == data.records.end()) continue;
    Cells& cells = county->second[{Measure::population, "", "pe-02", year}];
    for (std::size_t group = 0; group < people.size(); ++group)
      cell_of(cells, sex == "male", group) += people[group];
  }
}

/// Adds these measures of a Census Bureau file to the counties that `data` already has.
void add_estimates(Dataset& data, const std::string& folder, const std::string& name,
                   const std::set<Measure>& measures) {
  InputFile file = cli::read_file(folder + "/population/" + name);
  file.name = name.substr(0, name.find(".gz"));
  Dataset more = import_files({}, {std::move(file)}).data;
  data.series.merge(more.series);
  for (auto& [county, records] : data.records) {
    if (!more.records.contains(county)) continue;
    data.add_area(more.areas.at(county));
    std::erase_if(more.records[county],
                  [&](const auto& record) { return !measures.contains(record.first.measure); });
    records.merge(more.records[county]);
  }
}

}  // namespace

Dataset read_county_ages(const std::string& folder) {
  Dataset data = read_bridged_race_extract(folder + "/population/county-age-sex-1990-2020.csv.gz");
  // These two stand for merged counties in the extract, and for something else in the later estimates.
  for (const char* merged : {"08014", "30113"}) data.records.erase(merged);
  add_eighties_extract(data, folder + "/population/county-age-sex-1980-1989.csv.gz");
  add_estimates(data, folder, "cc-est2024-agesex-all.csv.gz", {Measure::population});
  return data;
}

Sources read_sources(const std::string& folder) {
  Sources sources{read_county_ages(folder), {}, cli::read_bundled("national")};
  sources.counties = sources.ages;
  for (const char* name : {"co-est2009-alldata.csv", "co-est2020-alldata.csv", "co-est2024-alldata.csv"})
    add_estimates(sources.counties, folder, name,
                  {Measure::births, Measure::deaths, Measure::group_quarters});
  return sources;
}

}  // namespace popcast::tools
