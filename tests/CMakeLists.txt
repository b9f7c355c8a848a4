find_package(Catch2 2.13 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)

add_library(catch_main STATIC support/catch_main.cpp)
target_link_libraries(catch_main PUBLIC Catch2::Catch2 rapidcheck popcast_internal ZLIB::ZLIB)
target_include_directories(catch_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(catch_main PUBLIC CATCH_CONFIG_FAST_COMPILE)
# The time goes into the engine; optimising Catch2's macros would take far longer than it saves.
target_compile_options(catch_main PUBLIC -O0)

# One program for each folder of engine/, and one for conformance/. Each runs from the project's root.
file(GLOB suites CONFIGURE_DEPENDS LIST_DIRECTORIES true engine/* conformance)
foreach(folder ${suites})
  get_filename_component(suite ${folder} NAME)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${suite} ${sources})
    target_link_libraries(test_${suite} PRIVATE catch_main)
    add_test(NAME ${suite} COMMAND test_${suite} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endforeach()

# Each file of tools/, bench/ and node/ is a program of its own.
file(GLOB programs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/*.cpp bench/*.cpp node/*.cpp)
foreach(source ${programs})
  get_filename_component(program ${source} NAME_WE)
  add_executable(${program} EXCLUDE_FROM_ALL ${source})
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${program} PRIVATE popcast_internal ZLIB::ZLIB)
endforeach()
