#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "api/engine.hpp"
#include "io/import.hpp"

// The engine's calls with JSON text in and out. wasm/types.ts gives the shape of each.
namespace popcast {

/// `operation` is "methods", "describe", "project", "projectCsv" (which answers in CSV), "place", "ages",
/// "ranking", "townWorking", "rates", "seekGoal" or "backtest".
std::string call(Engine& engine, std::string_view operation, std::string_view request,
                 const Progress& progress = {});

/// Apart from `call`, so that a module that never imports can leave the file readers out.
std::string call_import(Engine& engine, const std::vector<InputFile>& files, std::string_view request,
                        const Progress& progress = {});

std::string to_json(const ProjectedTable& result);
std::string to_json(const Goal& goal);
std::string to_json(const Backtest& backtest);

}  // namespace popcast
