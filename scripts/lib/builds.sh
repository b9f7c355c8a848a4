# Sourced after setup.sh: the builds that the scripts share.

build_native() { # FOLDER TESTS(ON|OFF) [CMAKE OPTION...]
  cmake -S . -B "$1" -G Ninja -DCMAKE_UNITY_BUILD=ON -DPOPCAST_TESTS="$2" --log-level=WARNING "${@:3}"
  cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

build_wasm() { # [TARGET...]
  emcmake cmake -S . -B build/wasm -G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=MinSizeRel --log-level=WARNING >/dev/null
  cmake --build build/wasm --parallel "$(getconf _NPROCESSORS_ONLN)" ${1:+--target "$@"}
}

build_site() {
  node_modules/.bin/tsx scripts/site/build.ts
}
