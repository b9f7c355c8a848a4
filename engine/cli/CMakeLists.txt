find_package(CLI11 2.1 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(EXPAT REQUIRED)
# Debian's libzip has a CMake package that fails unless its tools are installed too.
find_path(LIBZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(LIBZIP_LIBRARY zip REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(popcast ${sources})
add_executable(popcast::cli ALIAS popcast)
target_link_libraries(popcast PRIVATE popcast_internal CLI11::CLI11 ZLIB::ZLIB EXPAT::EXPAT ${LIBZIP_LIBRARY})
target_include_directories(popcast SYSTEM PRIVATE ${LIBZIP_INCLUDE_DIR})
# The time goes into the engine, and CLI11 takes long to optimise.
target_compile_options(popcast PRIVATE ${POPCAST_COMPILE_OPTIONS} -O0)
set_target_properties(popcast PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXPORT_NAME cli)

file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/popcast)
set_source_files_properties(files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS
  "POPCAST_DATA_FROM_PROGRAM=\"${data_from_program}\";POPCAST_SOURCE_DATA=\"${POPCAST_DATA_DIR}\";POPCAST_INSTALLED_DATA=\"${CMAKE_INSTALL_FULL_DATADIR}/popcast\"")
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS "POPCAST_VERSION=\"${PROJECT_VERSION}\"")

install(TARGETS popcast EXPORT popcast)
