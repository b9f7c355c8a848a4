#pragma once

#include "popcast/io/layouts/reading.hpp"

// Each layout has a test of a header, and a reader of the rows under it. registry.cpp lists them.
namespace popcast {

bool is_observations_header(const Header& header);
/// Enough of the observations table's columns that its reader should say which one is missing.
bool resembles_observations_header(const Header& header);
void read_observations(Reading& reading);

/// cc-est agesex, alldata and syasex, and co-est00int alldata: a row for each YEAR code.
bool is_census_characteristics_header(const Header& header);
void read_census_characteristics(Reading& reading);

/// co-est, sub-est, nst-est, nc-est and sc-est: a column for each year.
bool is_census_yearly_header(const Header& header);
void read_census_yearly(Reading& reading);

/// The Bureau's formatted tables, which have names and no codes.
bool is_census_titled_header(const Header& header);
void read_census_titled(Reading& reading);

bool is_census_projections_header(const Header& header);
void read_census_projections(Reading& reading);

bool is_wonder_header(const Header& header);
void read_wonder(Reading& reading);

/// ACS mobility tables with a column for each variable.
bool is_acs_header(const Header& header);
void read_acs(Reading& reading);
/// The same as data.census.gov shows them, with a column for each place.
bool is_acs_view_header(const Header& header);
void read_acs_view(Reading& reading);

bool is_ipeds_directory_header(const Header& header);
void read_ipeds_directory(Reading& reading);
bool is_ipeds_distance_header(const Header& header);
void read_ipeds_distance(Reading& reading);
bool is_ipeds_enrolment_header(const Header& header);
void read_ipeds_enrolment(Reading& reading);
bool is_ipeds_residence_header(const Header& header);
void read_ipeds_residence(Reading& reading);

struct Layout {
  bool (*recognises)(const Header&);
  void (*read)(Reading&);
  /// Files are read in this order, since some need the names or codes that others give.
  int turn = 0;
};

struct RecognisedSheet {
  const Layout* layout;
  Sheet sheet;
};

/// Finds the header, and with it the delimiter and the layout. Throws if there is none.
RecognisedSheet recognise_sheet(const std::string& file, std::string_view text);

}  // namespace popcast
