#include "popcast/dataset/precedence.hpp"

#include <catch2/catch.hpp>

using namespace popcast;

TEST_CASE("Whose figure wins is settled rule by rule") {
  const Series own{"own"};
  const Series own_guess{.id = "guess", .estimated = "A rule"};
  const Series old{"old", "", 2009};
  const Series current{"current", "", 2020};
  const Series newest{"newest", "", 2024};
  const Series stand_in{.id = "stand-in", .vintage = 2025, .estimated = "A rule"};
  const auto order = [](const std::vector<Candidate>& candidates, std::optional<int> cut_off = {}) {
    std::string ids;
    for (const std::size_t index : order_of_precedence(candidates, cut_off))
      ids += candidates[index].series->id + " ";
    return ids;
  };

  const std::vector<Candidate> all{{&old}, {&stand_in}, {&newest}, {&own_guess}, {&own}, {&current}};
  CHECK(order(all) == "own guess newest current old stand-in ");
  CHECK(order(all, 2015) == "own guess current old newest stand-in ");
  CHECK(order(all, first_published) == "own guess old current newest stand-in ");

  CHECK(order({{&own}, {.series = &old, .reach = 1}}) == "old own ");
  CHECK(order({{.series = &old, .fullness = 1}, {&own}, {&newest}}) == "own old newest ");

  const Series twin{"twin", "", 2024};
  CHECK(order({{&twin}, {&newest}}) == "newest twin ");
  CHECK(order({{.series = &twin, .cells = 36}, {.series = &newest, .cells = 1}}) == "twin newest ");
}
