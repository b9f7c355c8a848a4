#pragma once

#include "popcast/core/notes.hpp"
#include "popcast/io/import/draft.hpp"

namespace popcast {

/// True if `known`, which may be null, holds this figure or parts that add up to it.
bool repeats_figure(const Cells* known, const Cell& cell);

/// Another product of a series adds its cells to a record; a revision replaces the record.
void add_to_series(Dataset& data, const AreaCode& area, const RecordKey& key, Cells cells);

/// Checks what agencies' files hold and lays it over `data`, in the agencies' series.
void merge_agency_figures(Dataset& data, Draft& draft, Notes& notes);

/// Checks what observations tables hold and lays it over `data`. Figures with no vintage, and figures that
/// differ from those that `data` has in their series, become the user's own and are completed from `data`.
/// `loaded` holds the series that `data` had before this import.
void merge_table_figures(Dataset& data, Draft& draft, const std::map<std::string, Series>& loaded,
                         Notes& notes);

}  // namespace popcast
