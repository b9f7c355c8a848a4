include(${PROJECT_SOURCE_DIR}/cmake/header_library.cmake)

add_library(popcast_engine STATIC)
add_library(popcast::popcast ALIAS popcast_engine)
set_target_properties(popcast_engine PROPERTIES EXPORT_NAME popcast OUTPUT_NAME popcast)
target_compile_features(popcast_engine PUBLIC cxx_std_20)
target_include_directories(popcast_engine PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)

# A unity build compiles each layer as one file, so the large headers are read once. The slowest come first.
foreach(layer io api analysis methods dataset demography core)
  set(target popcast_${layer})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE ${POPCAST_COMPILE_OPTIONS})
  target_sources(popcast_engine PRIVATE $<TARGET_OBJECTS:${target}>)
endforeach()

foreach(target popcast_io popcast_api)
  target_compile_definitions(${target} PRIVATE POPCAST_VERSION="${PROJECT_VERSION}" JSON_NO_IO)
  use_header_library(${target} nlohmann json.hpp nlohmann-json3-dev)
endforeach()
use_header_library(popcast_io fast_float fast_float.h libfast-float-dev)

if(EMSCRIPTEN)
  # A first visit downloads the module, so it is built for size, but for the code that a profile shows.
  foreach(target popcast_io popcast_api popcast_analysis popcast_methods)
    target_compile_options(${target} PRIVATE -Oz)
  endforeach()
  set_source_files_properties(core/cohort_table.cpp demography/cohort_step.cpp demography/rounding.cpp
    demography/survival_shift.cpp PROPERTIES COMPILE_OPTIONS -O3)
  set_source_files_properties(methods/runner.cpp methods/control.cpp methods/recommended/steps.cpp
    methods/recommended/habits.cpp analysis/project_county.cpp analysis/area_rates.cpp PROPERTIES COMPILE_OPTIONS -Os)
else()
  # -O3 pays only in the loops over ages, and takes much longer to compile.
  foreach(target popcast_io popcast_api popcast_analysis popcast_methods popcast_dataset)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
  endforeach()
endif()
