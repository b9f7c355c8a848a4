# The C++ API: the only headers that a program sees, whether popcast is installed or built beside it.
set(public_headers
  api/engine.hpp api/json_api.hpp
  core/ages.hpp core/area.hpp core/cohort_table.hpp core/error.hpp core/notes.hpp core/table.hpp core/text.hpp
  dataset/dataset.hpp dataset/measure.hpp dataset/record.hpp
  io/dataset_json.hpp io/import.hpp io/mapping.hpp io/scenario_json.hpp io/table_csv.hpp
  methods/method.hpp methods/registry.hpp
  projection/scenario/scenario.hpp
  reports/requests.hpp)

set(public_folder ${PROJECT_BINARY_DIR}/include/popcast)

function(forward_header path header)
  get_filename_component(folder ${public_folder}/${path} DIRECTORY)
  file(RELATIVE_PATH target ${folder} ${public_folder}/${header})
  file(CONFIGURE OUTPUT ${public_folder}/${path} CONTENT "#include \"${target}\"\n")
endfunction()

foreach(header ${public_headers})
  configure_file(${PROJECT_SOURCE_DIR}/engine/${header} ${public_folder}/${header} COPYONLY)
  # Programs of the first release have only include/popcast on their path, and include "api/engine.hpp".
  forward_header(popcast/${header} ${header})
endforeach()

# Where the first release kept types that Engine names.
forward_header(analysis/scenario.hpp projection/scenario/scenario.hpp)
foreach(name backtest goal tables)
  forward_header(analysis/${name}.hpp reports/requests.hpp)
endforeach()

target_include_directories(popcast_engine INTERFACE
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include> $<BUILD_INTERFACE:${public_folder}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/popcast>)
