#include <algorithm>
#include <random>

#include "importing.hpp"
#include "saved_styles.hpp"

// A known population is written in a random shape. It must come back exactly, or draw a question.
using namespace popcast;
using namespace popcast::testing;

namespace {

enum Dimension : std::uint8_t { by_place, by_year, by_sex, by_age };

/// An index for each dimension; -1 stands for the total over it.
using ShapePoint = std::array<int, 4>;

constexpr std::array<const char*, 4> shape_counties{"Alder", "Washington", "St. Birch", "Cedar Lake"};

Dataset shape_state() {
  Dataset data;
  for (std::size_t county = 0; county < shape_counties.size(); ++county) {
    const AreaCode code = concat("0400", 2 * county + 1);
    data.add_area({code, concat(shape_counties.at(county), " County"), Level::county, "04"});
    data.add_area({code + "11111", concat(county == 0 ? "Alder" : "Dogwood", " town"), Level::town, code});
  }
  return data;
}

class RandomShape {
 public:
  explicit RandomShape(unsigned seed) : random_(seed) {
    sizes_ = {2 + pick(3), 1 + pick(3), 2, 18};
    for (int& style : styles_) style = pick(60);
    for (const Dimension dimension : {by_place, by_year, by_sex, by_age}) {
      (pick(dimension == by_place ? 5 : 2) == 0 ? across_ : down_).push_back(dimension);
      has_total_.at(dimension) = dimension != by_year && pick(3) == 0;
    }
    if (down_.empty()) down_.push_back(across_.back()), across_.pop_back();
    shuffle(down_);
    shuffle(across_);
    for (const ShapePoint& point : points({by_place, by_year, by_sex, by_age}, false)) {
      // Women outnumber men among the old in most tables, but not in all.
      const bool is_favoured = point[by_age] >= 15 && (point[by_sex] == 1) == (seed % 7 != 0);
      people_[point] = (is_favoured ? 1500 : 500) + pick(900);
    }
  }

  /// The answers of one who knows the table.
  TableMapping answers() const {
    return {.answers = {{"age-codes", age_reading()},
                        {"sex-codes", is_one_female() ? "female=1,male=2" : "male=1,female=2"},
                        {"place-kind", "county"}}};
  }

  std::string text() {
    const std::vector<ShapePoint> columns = points(across_, true);
    Grid grid = header(columns);
    std::vector<ShapePoint> rows = points(down_, true);
    if (pick(3) == 0) shuffle(rows);
    const bool has_separators = pick(3) == 0;
    for (const ShapePoint& point : rows) {
      auto& row = grid.emplace_back();
      for (const Dimension dimension : down_) row.push_back(label(dimension, point.at(dimension)));
      for (ShapePoint cell : columns) {
        for (const Dimension dimension : down_) cell.at(dimension) = point.at(dimension);
        row.push_back(has_separators ? readable_text(people(cell)) : concat(people(cell)));
      }
      if (has_share_) row.push_back(concat(pick(90), ".5"));
    }
    const std::string title = pick(2) == 0 ? "Made-up figures of the Planning Office\n\n" : "";
    return title + text_of(grid, ",,\t|"[pick(4)]) + (pick(2) == 0 ? "Source: our office\n" : "");
  }

  void check(const Dataset& data) const {
    Dataset expected;
    for (const auto& [point, count] : people_) {
      expected.set(concat("0400", 2 * point[by_place] + 1), people_in("own", 2019 + point[by_year]),
                   {point[by_sex] == 0 ? Sex::male : Sex::female, five_year_ages.range(point[by_age]),
                    static_cast<double>(count)});
    }
    const bool is_exact = data.records == expected.records;
    CHECK(is_exact);
  }

 private:
  int pick(int choices) { return static_cast<int>(random_() % static_cast<unsigned>(choices)); }

  /// The standard library's shuffle differs from one make to another.
  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t size = items.size(); size > 1; --size)
      std::swap(items[size - 1], items[pick(static_cast<int>(size))]);
  }

  std::vector<ShapePoint> points(const std::vector<Dimension>& dimensions, bool with_totals) const {
    std::vector<ShapePoint> all{ShapePoint{}};
    for (const Dimension dimension : dimensions) {
      std::vector<ShapePoint> finer;
      for (ShapePoint point : all) {
        for (int index = with_totals && has_total_.at(dimension) ? -1 : 0; index < sizes_.at(dimension);
             ++index) {
          point.at(dimension) = index;
          finer.push_back(point);
        }
      }
      all = finer;
    }
    return all;
  }

  double people(ShapePoint point) const {
    auto* total = std::find(point.begin(), point.end(), -1);
    if (total == point.end()) return people_.at(point);
    double sum = 0;
    for (*total = 0; *total < sizes_.at(total - point.begin()); ++*total) sum += people(point);
    return sum;
  }

  bool is_down(Dimension dimension) const {
    return std::find(down_.begin(), down_.end(), dimension) != down_.end();
  }
  /// Codes stand only in columns of their own.
  int style(Dimension dimension, int words, int codes) const {
    return styles_.at(dimension) % (words + (is_down(dimension) ? codes : 0));
  }
  bool is_one_female() const { return style(by_sex, 3, 2) == 4 && people_.at({0, 0, 1, 17}) >= 1500; }
  const char* age_reading() const {
    return std::array{"lower-bounds", "groups-from-1", "groups-from-0"}.at(
        std::max(style(by_age, 3, 3) - 3, 0));
  }

  std::string label(Dimension dimension, int index) const {
    if (dimension == by_year)
      return concat(std::array{"", "July 1, ", "7/1/"}.at(style(by_year, 3, 0)), 2019 + index);
    if (dimension == by_sex) {
      const std::array<std::array<const char*, 3>, 5> sexes{
          {{"Both sexes", "Male", "Female"},
           {"Total", "M", "F"},
           {"All", "Men", "Women"},
           {"0", "1", "2"},
           {"0", is_one_female() ? "2" : "1", is_one_female() ? "1" : "2"}}};
      return sexes.at(style(by_sex, 3, 2)).at(index + 1);
    }
    if (dimension == by_age) return age_label(index);
    if (index < 0) return style(by_place, 3, 2) == 1 ? "Arizona" : "Total";
    const std::string name = shape_counties.at(index);
    return std::array{name, name + " County", name + " County, AZ", concat("400", 2 * index + 1),
                      concat(2 * index + 1)}
        .at(style(by_place, 3, 2));
  }

  std::string age_label(int index) const {
    const int kind = style(by_age, 3, 3);
    if (index < 0) return kind == 4 ? "0" : kind == 0 ? "All ages" : "Total";
    const int first = 5 * index;
    const bool is_top = index == 17;
    return std::array{label_of(five_year_ages.range(index)),
                      is_top       ? "85 years and over"
                      : index == 0 ? "Under 5 years"
                                   : concat(first, " to ", first + 4, " years"),
                      is_top ? "age85plus" : concat("age", first, "_", first + 4),
                      concat(first),
                      concat(index + 1),
                      concat(index)}
        .at(kind);
  }

  Grid header(const std::vector<ShapePoint>& columns) {
    const std::array<std::array<const char*, 3>, 4> names{{{"County", "Geography", "FIPS"},
                                                           {"Year", "YEAR", "When"},
                                                           {"Sex", "Gender", "sex_code"},
                                                           {"Age", "Age Group", "AGEGRP"}}};
    const std::size_t upper = across_.size() > 1 && pick(2) == 0 ? 1 : 0;
    const bool repeats_spans = pick(2) == 0;
    const char* joiner = pick(2) == 0 ? " " : "_";
    Grid rows(upper + 1, std::vector<std::string>(down_.size()));
    const std::size_t named_row = pick(2) == 0 ? 0 : upper;
    for (std::size_t column = 0; column < down_.size(); ++column)
      rows[named_row][column] = names.at(down_[column]).at(pick(3));
    std::string last_span;
    for (const ShapePoint& point : columns) {
      std::vector<std::string> words;
      for (const Dimension dimension : across_) words.push_back(label(dimension, point.at(dimension)));
      if (upper == 1) {
        rows[0].push_back(words[0] == last_span && !repeats_spans ? "" : words[0]);
        last_span = words[0];
        words.erase(words.begin());
      }
      rows[upper].push_back(words.empty() ? "Population" : join(words, joiner));
    }
    for (auto& row : rows) {
      if (has_share_) row.emplace_back(&row == &rows.front() ? "Percent rural" : "");
    }
    return rows;
  }

  std::mt19937 random_;
  bool has_share_ = pick(3) == 0;
  ShapePoint sizes_{};
  ShapePoint styles_{};
  std::array<bool, 4> has_total_{};
  std::vector<Dimension> down_;
  std::vector<Dimension> across_;
  std::map<ShapePoint, int> people_;
};

}  // namespace

TEST_CASE("a population in any shape is read back exactly, or asked about") {
  const char* wanted = std::getenv("POPCAST_SHAPES");
  const unsigned shapes = wanted != nullptr ? std::stoul(wanted) : 150;
  const Dataset state = shape_state();
  unsigned asked = 0;
  for (unsigned seed = 1; seed <= shapes; ++seed) {
    RandomShape shape(seed);
    const InputFile file{"shape.csv", shape.text()};
    INFO("seed " << seed << "\n" << file.bytes.substr(0, 400));
    try {
      shape.check(import_files(state, {file}).data);
    } catch (const TableError& error) {
      INFO(error.what());
      CHECK(error.table().question.has_value());
      ++asked;
      CHECK_NOTHROW(shape.check(import_files(state, {file}, {.mapping = shape.answers()}).data));
    }
  }
  // Only bare codes leave room for a question.
  CHECK(asked < shapes / 3);
}
