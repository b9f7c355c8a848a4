include(${PROJECT_SOURCE_DIR}/cmake/header_library.cmake)

add_library(popcast_engine STATIC)
add_library(popcast::popcast ALIAS popcast_engine)
set_target_properties(popcast_engine PROPERTIES EXPORT_NAME popcast OUTPUT_NAME popcast)
target_compile_features(popcast_engine PUBLIC cxx_std_20)
include(${PROJECT_SOURCE_DIR}/cmake/public_headers.cmake)

# The engine's own code, its tests and its tools see every header, as popcast/LAYER/NAME.hpp.
add_library(popcast_headers INTERFACE)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/internal)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/internal/popcast SYMBOLIC)
target_include_directories(popcast_headers INTERFACE ${PROJECT_BINARY_DIR}/internal)
add_library(popcast_internal INTERFACE)
target_link_libraries(popcast_internal INTERFACE popcast_headers popcast_engine)

# A unity build compiles each layer as one file, so the large headers are read once. The slowest come first.
foreach(layer io methods api dataset reports projection planning towns demography core)
  set(target popcast_${layer})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_link_libraries(${target} PRIVATE popcast_headers)
  target_compile_options(${target} PRIVATE ${POPCAST_COMPILE_OPTIONS})
  target_sources(popcast_engine PRIVATE $<TARGET_OBJECTS:${target}>)
endforeach()

foreach(target popcast_io popcast_api)
  target_compile_definitions(${target} PRIVATE POPCAST_VERSION="${PROJECT_VERSION}" JSON_NO_IO)
  use_header_library(${target} nlohmann json.hpp nlohmann-json3-dev)
endforeach()
use_header_library(popcast_io fast_float fast_float.h libfast-float-dev)

# A file that was moved would otherwise lose its flag in silence.
function(compile_for_speed level)
  foreach(source ${ARGN})
    if(NOT EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${source})
      message(FATAL_ERROR "engine/${source} is to be compiled with ${level}, but there is no such file.")
    endif()
  endforeach()
  set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS ${level})
endfunction()

if(EMSCRIPTEN)
  # A first visit downloads the module, so it is built for size, but for the code that a profile shows.
  foreach(target popcast_io popcast_api popcast_reports popcast_planning popcast_projection popcast_towns
      popcast_methods)
    target_compile_options(${target} PRIVATE -Oz)
  endforeach()
  compile_for_speed(-O3 core/cohort_table.cpp demography/cohort_step.cpp demography/rounding.cpp
    demography/net_movers.cpp demography/survival_shift.cpp)
  compile_for_speed(-Os methods/common/runner.cpp methods/common/control.cpp methods/recommended/steps.cpp
    methods/recommended/rates.cpp projection/county_path.cpp projection/area_rates.cpp)
else()
  # -O3 pays only in the loops over ages, and takes much longer to compile.
  foreach(target popcast_io popcast_api popcast_reports popcast_planning popcast_projection popcast_towns popcast_methods popcast_dataset)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
  endforeach()
endif()
