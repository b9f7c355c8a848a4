#pragma once

#include "popcast/io/import/reading.hpp"

namespace popcast {

/// Files are read stage by stage, since some need what others give; within a stage, in the order given.
enum class Stage : std::uint8_t {
  census_areas,      ///< Gives the codes and official names of areas.
  own_areas,         ///< May refer to those by name, rename them and add others.
  coded_areas,       ///< Has codes, and names that serve only where there is none yet.
  looked_up_areas,   ///< Has no codes, and finds its areas by a name or an institution read before.
  adjusted_figures,  ///< Its figures are corrected by those of an earlier stage.
};

/// An agency's file is cut to the states loaded and keeps its series. A user's is completed from the rest.
enum class Author : std::uint8_t { agency, user };

/// One kind of file: a test of its header, and a reader of the rows under it.
struct Layout {
  std::string_view product;  ///< As a refusal lists it. Layouts may share one, or have none.
  Stage stage = Stage::coded_areas;
  Author author = Author::agency;
  bool (*recognises)(const Header&) = nullptr;
  /// Optional: a looser test, tried only when no layout recognises any row of the file.
  bool (*resembles)(const Header&) = nullptr;
  /// Optional: a test of the first rows, where a user's own table may have the same header.
  bool (*confirms)(Sheet) = nullptr;
  void (*read)(Reading&) = nullptr;
};

// Every layout, each defined in its agency's folder. The first that recognises a header reads the file.
// The list is a macro so that one line both declares a layout and enters it.
#define POPCAST_LAYOUTS(ENTRY)         \
  ENTRY(census_characteristics_layout) \
  ENTRY(census_yearly_layout)          \
  ENTRY(census_projections_layout)     \
  ENTRY(wonder_layout)                 \
  ENTRY(acs_layout)                    \
  ENTRY(acs_view_layout)               \
  ENTRY(census_view_layout)            \
  ENTRY(census_estimates_layout)       \
  ENTRY(census_table_layout)           \
  ENTRY(census_tidy_table_layout)      \
  ENTRY(census_permits_layout)         \
  ENTRY(labor_force_layout)            \
  ENTRY(ipeds_directory_layout)        \
  ENTRY(ipeds_distance_layout)         \
  ENTRY(ipeds_enrolment_layout)        \
  ENTRY(ipeds_residence_layout)        \
  ENTRY(census_titled_layout)          \
  ENTRY(other_products_layout)

#define POPCAST_DECLARE_LAYOUT(name) extern const Layout name;
POPCAST_LAYOUTS(POPCAST_DECLARE_LAYOUT)
#undef POPCAST_DECLARE_LAYOUT

/// Takes any table that none of those knows, and understands it by what its columns hold.
extern const Layout any_table_layout;

struct RecognisedSheet {
  const Layout* layout;
  Sheet sheet;
};

/// Finds the header, and with it the delimiter and the layout. Throws if there is none.
RecognisedSheet recognise_sheet(const std::string& file, std::string_view text);

}  // namespace popcast
