#include "tools/sources.hpp"

#include <charconv>
#include <set>

#include "popcast/cli/files.hpp"
#include "popcast/core/error.hpp"

namespace popcast::tools {
namespace {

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
    // The extract leaves out empty cells.
    for (const Sex each : sexes) {
      for (int group = 0; cells.size() < 36 && group < 18; ++group)
        cells.push_back({each, five_year_ages.range(group), 0});
    }
    cells.at((sex == 1 ? 18 : 0) + five_year_ages.index_of(age)).value = people;
  }
  return data;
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
  add_estimates(data, folder, "cc-est2024-agesex-all.csv.gz", {Measure::population});
  return data;
}

Sources read_sources(const std::string& folder) {
  Sources sources{read_county_ages(folder), {}, cli::read_bundled("maine"), cli::read_bundled("national")};
  sources.counties = sources.ages;
  for (const char* name : {"co-est2009-alldata.csv", "co-est2020-alldata.csv", "co-est2024-alldata.csv"})
    add_estimates(sources.counties, folder, name,
                  {Measure::births, Measure::deaths, Measure::group_quarters});
  return sources;
}

}  // namespace popcast::tools
