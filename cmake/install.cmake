include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/popcast)
install(TARGETS popcast_engine EXPORT popcast)
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/popcast DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/THIRD-PARTY-NOTICES.md
  DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/popcast)
file(GLOB data_sets CONFIGURE_DEPENDS ${POPCAST_DATA_DIR}/*.json)
install(FILES ${data_sets} DESTINATION ${CMAKE_INSTALL_DATADIR}/popcast)

install(EXPORT popcast NAMESPACE popcast:: FILE popcast-targets.cmake DESTINATION ${package_folder})
configure_package_config_file(cmake/popcast-config.cmake.in popcast-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_DATADIR)
# Every release keeps the API of those before it.
write_basic_package_version_file(popcast-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/popcast-config.cmake ${PROJECT_BINARY_DIR}/popcast-config-version.cmake
  DESTINATION ${package_folder})
