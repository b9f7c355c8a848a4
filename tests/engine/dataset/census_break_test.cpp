#include <catch2/catch.hpp>

#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

// The older series has 3,600 people in every year; the census of 2020 finds 2,880.
TEST_CASE("A history that runs up to a census is corrected by it, whoever made it") {
  const int last_old_year = GENERATE(2019, 2020);
  const auto [old_vintage, new_vintage] =
      GENERATE(std::pair{0, 2024}, std::pair{2020, 2024}, std::pair{0, 0});
  MadeUp made;
  made.series("old", old_vintage, old_vintage == 0 ? 0 : 2010);
  made.series("new", new_vintage, new_vintage == 0 ? 0 : 2020);
  made.people("23001", "old", 2010, last_old_year, CohortTable(five_year_ages, 100));
  made.people("23001", "new", 2020, 2024, CohortTable(five_year_ages, 80));
  const Past past(made, 2024);
  const YearSeries& totals = past.history.totals("23001");
  CHECK(totals.at(2024) == Approx(2880));
  CHECK(totals.at(2019) == Approx(3600 - 0.9 * 720));
  CHECK(totals.at(2010) == Approx(3600));
  CHECK(mentions(past.notes, NoteKind::warning, "share no year") == (last_old_year == 2019));
}
