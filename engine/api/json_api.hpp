#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "popcast/api/engine.hpp"
#include "popcast/io/import.hpp"

// The engine's calls with JSON text in and out. wasm/types.ts gives the shape of each.
namespace popcast {

/// `operation` names a call of the JavaScript API, such as "place". Only "projectCsv" does not answer in
/// JSON.
std::string call(Engine& engine, std::string_view operation, std::string_view request,
                 const Progress& progress = {});

/// Apart from `call`, so that a module that never imports can leave the file readers out.
std::string call_import(Engine& engine, const std::vector<InputFile>& files, std::string_view request,
                        const Progress& progress = {});

std::string to_json(const ProjectedTable& result);
std::string to_json(const TableReport& table);
std::string to_json(const Goal& goal);
std::string to_json(const Backtest& backtest);

}  // namespace popcast
