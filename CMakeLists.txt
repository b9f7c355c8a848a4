cmake_minimum_required(VERSION 3.21)
project(popcast VERSION 0.1.0 DESCRIPTION "Local population projections" LANGUAGES CXX)

option(POPCAST_CLI "Build the popcast command" ON)
option(POPCAST_TESTS "Build the tests, benchmarks and tools" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

add_subdirectory(engine)
if(POPCAST_TESTS)
  add_subdirectory(tests)
endif()
