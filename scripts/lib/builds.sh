# Sourced after setup.sh: the builds that the scripts share.

cores=$(getconf _NPROCESSORS_ONLN)

# The install tests build the same engine again in other folders.
if command -v ccache >/dev/null; then
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_DIR=${CCACHE_DIR:-$PWD/build/ccache}
fi

configure_native() { # FOLDER [CMAKE OPTION...]
  cmake -S . -B "$1" -G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 "${@:2}" >/dev/null
}

build_native() { # FOLDER [CMAKE OPTION...] -- TARGET...
  local folder=$1 options=()
  shift
  while [ "$1" != -- ]; do options+=("$1"); shift; done
  shift
  configure_native "$folder" "${options[@]}"
  cmake --build "$folder" --parallel "$cores" --target "$@"
}

build_sanitized() { # TARGET...
  build_native build/sanitize -DPOPCAST_TESTS=ON -DPOPCAST_QUICK_TESTS=ON -DPOPCAST_CLI=OFF \
    -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
    "-DCMAKE_CXX_FLAGS=-O1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS" -- "$@"
}

build_wasm() { # TARGET...
  emcmake cmake -S . -B build/wasm -G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=MinSizeRel 2>&1 >/dev/null |
    { grep -v "^configure: " >&2 || true; }
  cmake --build build/wasm --parallel "$cores" --target "$@"
}

build_command() {
  stage "Building the command"
  build_native build/native -- popcast
}

build_web() {
  stage "Building the WebAssembly engine"
  build_wasm popcast popcast-full
  stage "Building the site and the package"
  node_modules/.bin/tsx scripts/site/build.ts
  node_modules/.bin/tsx scripts/build_library.ts
}
