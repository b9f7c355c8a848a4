#pragma once

#include "popcast/api/engine.hpp"
#include "popcast/cli/commands.hpp"
#include "popcast/io/import.hpp"

namespace popcast::cli {

/// The name under which `--data` is loaded.
inline constexpr const char* loaded_data = "data";

/// Reads `--data` with `--state`, `--vintage` and the corrections.
Import import_from(const Options& options);

/// An engine with the national tables and `--data`. What reading them had to say is added to `notes`.
Engine engine_from(const Options& options, Notes& notes);

Run run_from(const Options& options);

}  // namespace popcast::cli
