find_package(Catch2 2.13 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)
include(Catch)

add_library(catch_main STATIC support/catch_main.cpp)
target_link_libraries(catch_main PUBLIC Catch2::Catch2 rapidcheck popcast_internal ZLIB::ZLIB)
target_include_directories(catch_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(catch_main PUBLIC CATCH_CONFIG_FAST_COMPILE)
# The time goes into the engine; optimising Catch2's macros would take far longer than it saves.
target_compile_options(catch_main PUBLIC -O0)

# What `skipped_without_sources` prints. Catch2 2 has no way of its own to skip a test.
set(skip_message "SKIPPED, for lack of")

# One program for each folder of engine/, and one for conformance/. Each runs from the project's root.
file(GLOB suites CONFIGURE_DEPENDS LIST_DIRECTORIES true engine/* conformance)
if(POPCAST_QUICK_TESTS)
  list(FILTER suites EXCLUDE REGEX "/(conformance|tools)$")
  set(filter "~[sweep]")
endif()
foreach(folder ${suites})
  get_filename_component(suite ${folder} NAME)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${suite} ${sources})
    target_link_libraries(test_${suite} PRIVATE catch_main)
    if(suite STREQUAL conformance)
      # Each case is a test of its own, so that one that is skipped hides no other's failure.
      catch_discover_tests(test_${suite} TEST_PREFIX conformance. WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
        PROPERTIES SKIP_REGULAR_EXPRESSION ${skip_message})
    else()
      add_test(NAME ${suite} COMMAND test_${suite} ${filter} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
      set_tests_properties(${suite} PROPERTIES FAIL_REGULAR_EXPRESSION ${skip_message})
    endif()
  endif()
endforeach()
if(NOT POPCAST_QUICK_TESTS)
  target_link_libraries(test_tools PRIVATE popcast_tools)
  target_link_libraries(test_conformance PRIVATE popcast_tools)
endif()

# Each file of bench/ and node/ is a program of its own.
file(GLOB programs CONFIGURE_DEPENDS bench/*.cpp node/*.cpp)
foreach(source ${programs})
  get_filename_component(program ${source} NAME_WE)
  add_executable(${program} EXCLUDE_FROM_ALL ${source})
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${program} PRIVATE popcast_internal ZLIB::ZLIB)
endforeach()
