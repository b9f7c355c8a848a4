#include <algorithm>
#include <array>

#include "popcast/io/import/layouts.hpp"

namespace popcast {
namespace {

/// An agency's product that is easily downloaded in place of one that popcast uses.
struct OtherProduct {
  std::array<std::string_view, 2> columns;
  std::string_view what;
  std::string_view instead;
};

constexpr std::string_view ages_instead =
    "For counties by age and sex, download the Census Bureau's cc-est file; for towns, table B01001 or P12.";
constexpr std::string_view movers_instead =
    "For net migration, download the Census Bureau's co-est-alldata.csv; for movers by age, ACS tables "
    "B07001 and B07401.";
constexpr std::string_view metro_estimates = "the Census Bureau's estimates for metropolitan areas";
constexpr std::string_view metro_instead =
    "Download the same vintage's files for counties: co-est and cc-est.";

constexpr std::array<OtherProduct, 9> other_products{{
    {{"CBSA", "MDIV"}, metro_estimates, metro_instead},
    {{"CSA", "STCOU"}, metro_estimates, metro_instead},
    {{"ANSICODE", "INTPTLAT"},
     "a Census gazetteer, which has names and centres but no people of today",
     "For towns, download the Census Bureau's sub-est file."},
    {{"y1_statefips", "n2"},
     "the IRS's migration file, which counts only those on tax returns",
     movers_instead},
    {{"MOVEDIN", "FULL2_NAME"}, "the ACS's flows between pairs of counties", movers_instead},
    {{"SERIALNO", "PUMA"}, "ACS microdata (PUMS), a sample of people with no counties", ages_instead},
    {{"SERIAL", "PERWT"}, "IPUMS microdata, a sample of people", ages_instead},
    {{"GISJOIN", "STATEA"}, "an NHGIS extract, whose columns are named anew for each table", ages_instead},
    {{"Notes", "Projected Populations"},
     "CDC WONDER's copy of old population projections",
     "For the nation, download the Census Bureau's np2023_d1_mid.csv."},
}};

const OtherProduct* other_product_of(const Header& header) {
  for (const OtherProduct& product : other_products) {
    if (header.has({product.columns[0], product.columns[1]})) return &product;
  }
  return nullptr;
}

bool is_other_product_header(const Header& header) {
  return other_product_of(header) != nullptr;
}

void refuse_other_product(Reading& reading) {
  const OtherProduct& product = *other_product_of(reading.sheet.header());
  throw Error(ErrorCode::bad_file, reading.sheet.file(), ": this is ", product.what,
              ", and popcast cannot use it. ", product.instead);
}

}  // namespace

/// Names what a file is, and what to fetch instead, before it can be taken for a user's table.
constexpr Layout other_products_layout{
    .product = "",
    .stage = Stage::census_areas,
    .recognises = is_other_product_header,
    .read = refuse_other_product,
};

}  // namespace popcast
