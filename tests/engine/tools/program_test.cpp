#include "tools/program.hpp"

#include <catch2/catch.hpp>

#include "tools/markdown.hpp"
#include "tools/parallel.hpp"

using namespace popcast;
using namespace popcast::tools;

TEST_CASE("The sources' folder is the argument, else the variable") {
  CHECK(sources_folder(std::array{"tune", "all", "docs"}, "data") == "docs");
  CHECK(sources_folder(std::array{"tune", "all"}, "data") == "data");
  CHECK_THROWS_WITH(sources_folder(std::array{"tune", "all"}, nullptr), Catch::Contains("POPCAST_SOURCES"));
  CHECK_THROWS_WITH(sources_folder(std::array{"tune", "all", "docs", "data"}, "data"),
                    Catch::StartsWith("Usage"));
  CHECK_THROWS_WITH(sources_folder(std::array{"tune", "all", "nowhere"}, "data"),
                    Catch::Contains("\"nowhere\" is not a folder"));
  CHECK_THROWS_WITH(read_sources("docs"), Catch::Contains("docs/population/county-age-sex"));
}

TEST_CASE("Parallel work keeps its order, and passes on an error") {
  const auto copies = [](int count) {
    if (count < 0) throw std::runtime_error("negative");
    return std::vector(count, count);
  };
  CHECK(parallel_flat_map(std::vector{3, 0, 1, 2}, copies) == std::vector{3, 3, 3, 1, 2, 2});
  CHECK_THROWS_WITH(parallel_map(std::vector{1, -1, 2}, copies), "negative");
}

TEST_CASE("A table is written under the comment that marks its place") {
  CHECK(markdown_table("towns", {{"Period", "Error"}, {"All", percent(7.26)}}) ==
        "\n<!-- towns -->\n| Period | Error |\n| --- | ---: |\n| All | 7.3 |\n");
}
