include(${PROJECT_SOURCE_DIR}/cmake/header_library.cmake)

add_library(popcast_engine STATIC)
add_library(popcast::popcast ALIAS popcast_engine)
# A unity build compiles each layer as one file, so the large headers are read once.
set_target_properties(popcast_engine PROPERTIES EXPORT_NAME popcast OUTPUT_NAME popcast UNITY_BUILD_MODE GROUP
  POSITION_INDEPENDENT_CODE $<NOT:$<BOOL:${EMSCRIPTEN}>>)
foreach(layer core demography dataset methods analysis io api)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  target_sources(popcast_engine PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${layer})
endforeach()

if(EMSCRIPTEN)
  # The module is built for size, but for the loops that a projection runs over every age.
  target_compile_options(popcast_engine PRIVATE -Oz)
  set_source_files_properties(core/cohort_table.cpp demography/cohort_step.cpp demography/rounding.cpp
    demography/survival_shift.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O3)
  set_source_files_properties(methods/runner.cpp methods/control.cpp methods/recommended/steps.cpp
    analysis/project_county.cpp analysis/area_rates.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Os)
endif()

target_compile_features(popcast_engine PUBLIC cxx_std_20)
target_include_directories(popcast_engine PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_compile_options(popcast_engine PRIVATE ${POPCAST_COMPILE_OPTIONS})
target_compile_definitions(popcast_engine PRIVATE POPCAST_VERSION="${PROJECT_VERSION}" JSON_NO_IO)
use_header_library(popcast_engine nlohmann json.hpp nlohmann-json3-dev)
use_header_library(popcast_engine fast_float fast_float.h libfast-float-dev)
