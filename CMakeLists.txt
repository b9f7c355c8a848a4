cmake_minimum_required(VERSION 3.21)
project(popcast VERSION 0.1.0 DESCRIPTION "Local population projections" LANGUAGES CXX)

include(GNUInstallDirs)

option(POPCAST_CLI "Build the popcast command" ${PROJECT_IS_TOP_LEVEL})
option(POPCAST_TESTS "Build the tests, benchmarks and tools" OFF)
option(POPCAST_QUICK_TESTS "Leave out the tools, the conformance tests and the long sweeps" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

set(POPCAST_DATA_DIR ${PROJECT_SOURCE_DIR}/data CACHE INTERNAL "The bundled data sets")
# Fused multiply-add would make native results differ from WebAssembly's.
set(POPCAST_COMPILE_OPTIONS -Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off
  # GCC 12 wrongly reports overlaps in std::string.
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

if(EMSCRIPTEN)
  # Emscripten 3.1.6 turns inlining off at -Os, which makes the standard containers several times slower.
  add_compile_options(-fwasm-exceptions -msimd128 -mbulk-memory -finline-functions)
  add_link_options(-fwasm-exceptions -msimd128)
endif()

add_subdirectory(engine)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
elseif(POPCAST_CLI)
  add_subdirectory(engine/cli)
endif()
if(POPCAST_TESTS)
  enable_testing()
  if(NOT POPCAST_QUICK_TESTS)
    add_subdirectory(tools)
  endif()
  add_subdirectory(tests)
endif()
if(NOT EMSCRIPTEN)
  include(cmake/install.cmake)
endif()
