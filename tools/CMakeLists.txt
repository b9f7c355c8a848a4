find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# The tools read files, and find the bundled data, as the command does.
set(file_reader ${PROJECT_SOURCE_DIR}/engine/cli/files.cpp)
file(RELATIVE_PATH data_from_program ${CMAKE_CURRENT_BINARY_DIR} ${POPCAST_DATA_DIR})
set_source_files_properties(${file_reader} PROPERTIES COMPILE_DEFINITIONS
  "POPCAST_DATA_FROM_PROGRAM=\"${data_from_program}\";POPCAST_SOURCE_DATA=\"${POPCAST_DATA_DIR}\";POPCAST_INSTALLED_DATA=\"\""
  SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(popcast_tools STATIC ${sources} ${file_reader})
target_include_directories(popcast_tools PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(popcast_tools PUBLIC popcast_internal Threads::Threads PRIVATE ZLIB::ZLIB)
target_compile_options(popcast_tools PRIVATE ${POPCAST_COMPILE_OPTIONS} $<$<CONFIG:Release>:-O2>)

foreach(program tune accuracy)
  add_executable(${program} programs/${program}.cpp)
  target_link_libraries(${program} PRIVATE popcast_tools)
  target_compile_options(${program} PRIVATE ${POPCAST_COMPILE_OPTIONS} -O0)
endforeach()
