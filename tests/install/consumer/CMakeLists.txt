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

add_executable(own_names own_names.cpp)
target_include_directories(own_names PRIVATE own)
target_link_libraries(own_names PRIVATE popcast::popcast)

# The tests copy in a program written against each release.
file(GLOB releases RELATIVE ${PROJECT_SOURCE_DIR}/released released/*)
foreach(release ${releases})
  add_executable(program-${release} released/${release}/program.cpp)
  target_link_libraries(program-${release} PRIVATE popcast::popcast)
endforeach()
