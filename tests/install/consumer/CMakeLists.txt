cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(POPCAST_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(popcast GIT_REPOSITORY ${POPCAST_GIT_URL} GIT_TAG ${POPCAST_GIT_TAG})
  FetchContent_MakeAvailable(popcast)
else()
  find_package(popcast 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE popcast::popcast)
target_compile_definitions(consumer PRIVATE DATA_DIR="${POPCAST_DATA_DIR}")
