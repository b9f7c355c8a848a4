# Two modules with one API. A first visit loads the small one, which leaves out the agency file readers.
add_executable(popcast bindings.cpp)
add_executable(popcast-full bindings.cpp import_bindings.cpp)

foreach(module popcast popcast-full)
  target_link_libraries(${module} PRIVATE popcast_internal)
  target_compile_options(${module} PRIVATE ${POPCAST_COMPILE_OPTIONS})
  set_target_properties(${module} PROPERTIES SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # The caller compiles the module and hands it over, so the loader needs no file or network code.
  target_link_options(${module} PRIVATE --bind --no-entry -Oz -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker
    -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB
    -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
endforeach()

add_executable(step_bench EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/bench/step_bench.cpp)
target_link_libraries(step_bench PRIVATE popcast_internal)
target_compile_options(step_bench PRIVATE -O3)
target_link_options(step_bench PRIVATE -O2 -sSINGLE_FILE -sALLOW_MEMORY_GROWTH)
set_target_properties(step_bench PROPERTIES SUFFIX .cjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
