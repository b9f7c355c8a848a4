#include "popcast/methods/north_carolina_2024/data_files.hpp"

#include "popcast/core/error.hpp"
#include "popcast/methods/north_carolina_2024/cross_counts.hpp"
#include "popcast/methods/north_carolina_2024/office_choices.hpp"

namespace popcast::north_carolina {
namespace {

struct Categories {
  std::span<const std::string> races;
  std::span<const AgeRange> broad_ages;
};

/// A row for one area and year: its labels after the sex, and how its people are counted.
struct FileRow {
  std::vector<std::string> labels;
  std::function<double(const CrossCounts&, Sex)> count;
};

std::vector<FileRow> sex_age_rows(const Categories& /*categories*/) {
  std::vector<FileRow> rows;
  rows.reserve(single_ages_to_100.size());
  for (int age = 0; age < single_ages_to_100.size(); ++age) {
    rows.push_back({{label_of(single_ages_to_100.range(age))},
                    [=](const CrossCounts& counts, Sex sex) { return counts.everyone(sex, age); }});
  }
  return rows;
}

double race_count(const CrossCounts& counts, Sex sex, std::size_t race, AgeRange ages) {
  double people = 0;
  for (std::size_t segment = 0; segment < counts.segments.size(); ++segment) {
    if (ages.contains(counts.segments[segment]))
      people += counts.races[static_cast<std::size_t>(sex)][segment][race];
  }
  return people;
}

std::vector<FileRow> sex_race_age_rows(const Categories& categories) {
  std::vector<FileRow> rows;
  for (std::size_t race = 0; race < categories.races.size(); ++race) {
    for (const AgeRange ages : categories.broad_ages) {
      rows.push_back({{categories.races[race], label_of(ages)}, [=](const CrossCounts& counts, Sex sex) {
                        return race_count(counts, sex, race, ages);
                      }});
    }
  }
  return rows;
}

std::vector<FileRow> origin_race_rows(const Categories& /*categories*/) {
  std::vector<FileRow> rows;
  for (std::size_t group = 0; group < origin_race_names.size(); ++group) {
    rows.push_back({{group < 2 ? "hispanic" : "non_hispanic", group % 2 == 0 ? "white" : "nonwhite"},
                    [=](const CrossCounts& counts, Sex sex) { return counts.origins[group].total(sex); }});
  }
  return rows;
}

std::vector<FileRow> origin_race_age_rows(const Categories& /*categories*/) {
  std::vector<FileRow> rows;
  for (const std::size_t group : {1, 2, 3}) {
    const bool is_hispanic = group == 1;
    for (int age = 0; age < five_year_ages.size(); ++age) {
      rows.push_back(
          {{is_hispanic ? "hispanic" : origin_race_names[group], label_of(five_year_ages.range(age))},
           [=](const CrossCounts& counts, Sex sex) {
             return counts.origins[group](sex, age) + (is_hispanic ? counts.origins[0](sex, age) : 0);
           }});
    }
  }
  return rows;
}

struct DataFile {
  std::string name;
  Detail detail;
  std::vector<std::string> label_columns;
  std::vector<FileRow> (*rows)(const Categories& categories);
};

const std::vector<DataFile>& data_files() {
  static const std::vector<DataFile> files{
      {"sex-age", Detail::ages, {"age"}, sex_age_rows},
      {"sex-race-age", Detail::races, {"race", "age"}, sex_race_age_rows},
      {"origin-race", Detail::origins, {"origin", "race"}, origin_race_rows},
      {"origin-race-age", Detail::origins, {"group", "age"}, origin_race_age_rows},
  };
  return files;
}

const DataFile& find_data_file(const std::string& name) {
  for (const DataFile& file : data_files()) {
    if (file.name == name) return file;
  }
  throw Error(ErrorCode::bad_request, "There is no data file \"", name,
              "\". Choose one of: ", join(data_file_names()), ".");
}

/// `people` runs through the years, then the sexes, then `rows`.
void add_area(Table& table, const AreaCode& area, std::span<const int> years, std::span<const FileRow> rows,
              std::span<const double> people) {
  auto next = people.begin();
  for (const int year : years) {
    for (const Sex sex : sexes) {
      for (const FileRow& row : rows) {
        std::vector<Field>& fields = table.rows.emplace_back();
        // One spare place, for the name that the caller adds.
        fields.reserve(table.columns.size() + 1);
        fields.insert(fields.end(), {area, static_cast<double>(year), std::string(name_of(sex))});
        fields.insert(fields.end(), row.labels.begin(), row.labels.end());
        fields.emplace_back(*next++);
      }
    }
  }
}

}  // namespace

std::vector<std::string> data_file_names() {
  std::vector<std::string> names;
  for (const DataFile& file : data_files()) names.push_back(file.name);
  return names;
}

DataFiles::DataFiles(const FitInputs& inputs, std::span<const Settings> by_county, const Grouping& races)
    : races_(races.names), broad_ages_(broad_age_groups(inputs)) {
  for (std::size_t index = 0; index < inputs.counties.size(); ++index) {
    const AreaCode& county = inputs.counties[index];
    std::optional<OriginModel> model;
    if (races_.front() == race_names.front()) model = OriginModel::fit(inputs, by_county[index], county);
    if (!model) {
      lacks_origins_ = display_name(inputs.evidence.area(county));
      return;
    }
    origins_.push_back(std::move(*model));
  }
}

Table DataFiles::make(const std::string& name, const Model& model, const Projection& projection,
                      bool exact) const {
  const DataFile& file = find_data_file(name);
  const auto missing = [&](const std::string& what, const std::string& groups) {
    return Error(ErrorCode::missing_input, "The table ", name, " needs the population of ", model.launch,
                 " by sex, age and ", what,
                 ". Add the Census Bureau's county estimates by race and origin (cc-est alldata), or "
                 "observations with the groups ",
                 groups, ", or launch in a year that has them.");
  };
  if (file.detail != Detail::ages && races_.size() < 2)
    throw missing("race for every county", join(race_names));
  if (file.detail == Detail::origins && !lacks_origins_.empty()) {
    throw missing(concat("origin by race, which ", lacks_origins_, " lacks"), join(origin_race_names));
  }

  const std::vector<FileRow> rows = file.rows({races_, broad_ages_});
  const std::vector<AgeRange> segments = age_segments(broad_ages_);
  Matrix people(model.counties.size());
  for (int index = 0; index < static_cast<int>(projection.years.size()); ++index) {
    const std::vector<CrossCounts> counties =
        cross_counts(projection, origins_, segments, index, file.detail, exact);
    for (std::size_t county = 0; county < counties.size(); ++county) {
      for (const Sex sex : sexes) {
        for (const FileRow& row : rows) people[county].push_back(row.count(counties[county], sex));
      }
    }
  }

  Table table{{"area", "year", "sex"}, {}};
  table.columns.insert(table.columns.end(), file.label_columns.begin(), file.label_columns.end());
  table.columns.emplace_back("population");
  table.rows.reserve((people.size() + 1) * people.front().size());
  add_area(table, model.state, projection.years, rows, column_sums(people));
  for (std::size_t county = 0; county < people.size(); ++county) {
    const AreaCode& area = model.counties[county].area;
    if (area != model.state) add_area(table, area, projection.years, rows, people[county]);
  }
  return table;
}

}  // namespace popcast::north_carolina
