# Puts one folder of a header-only library on a target's include path, through a link in the build tree.
# The host's own include folder must never reach Emscripten, whose system headers it would shadow.
function(use_header_library target folder header package)
  find_path(POPCAST_${folder}_PARENT ${folder}/${header}
    PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT POPCAST_${folder}_PARENT)
    message(FATAL_ERROR "popcast needs ${folder}/${header}. On Debian, install ${package}.")
  endif()
  set(links ${PROJECT_BINARY_DIR}/libraries)
  file(MAKE_DIRECTORY ${links})
  file(CREATE_LINK ${POPCAST_${folder}_PARENT}/${folder} ${links}/${folder} SYMBOLIC)
  target_include_directories(${target} SYSTEM PRIVATE ${links})
endfunction()
