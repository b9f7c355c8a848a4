# Sourced by the scripts: moves to the project's root and installs what is missing.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Debian's Emscripten finds its own JavaScript tools here.
export NODE_PATH="${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs"
export PATH="$PWD/build/node/node_modules/.bin:$PATH"

stage() { printf '\n== %s (%d s)\n' "$1" "$SECONDS" >&2; }

# Each need is "Debian package:a command or header that shows it is there".
wasm_needs=(cmake:cmake ninja-build:ninja emscripten:emcmake nlohmann-json3-dev:nlohmann/json.hpp
  libfast-float-dev:fast_float/fast_float.h nodejs:node npm:npm ca-certificates:)
build_needs=("${wasm_needs[@]}" g++:c++ libcli11-dev:CLI/CLI.hpp zlib1g-dev:zlib.h libzip-dev:zip.h
  libexpat1-dev:expat.h)
test_needs=("${build_needs[@]}" git:git ccache:ccache catch2:catch2/catch.hpp librapidcheck-dev:rapidcheck.h
  clang:clang++ clang-tidy:clang-tidy clang-format:clang-format libclang-rt-dev:
  chromium:chromium firefox-esr:firefox-esr fonts-dejavu-core: fonts-liberation:)

is_debian() { grep -qsE '^ID=debian' /etc/os-release; }

is_present() {
  local package=${1%%:*} sign=${1#*:}
  case $sign in
    '') ! is_debian || dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ;;
    *.h | *.hpp) for folder in /usr/include /usr/local/include /opt/homebrew/include; do
      [ ! -e "$folder/$sign" ] || return 0
    done; return 1 ;;
    *) command -v "$sign" >/dev/null ;;
  esac
}

find_missing() {
  missing=()
  for need in "$@"; do is_present "$need" || missing+=("${need%%:*}"); done
}

require_system_packages() {
  find_missing "$@"
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Install these, then run this again (the names are Debian's): ${missing[*]}" >&2
  exit 1
}

install_system_packages() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  find_missing "$@"
  if [ ${#missing[@]} = 0 ] || ! is_debian || ! command -v "${as_root[0]:-apt-get}" >/dev/null; then
    require_system_packages "$@"
    return
  fi
  stage "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Debian 12 has Node 18, which Vite no longer supports. A newer one is kept inside the build folder.
install_node() {
  node -e 'const [a, b] = process.versions.node.split(".").map(Number);
    process.exit((a === 20 && b >= 19) || (a === 22 && b >= 12) || a > 22 ? 0 : 1)' && return 0
  stage "Installing Node 22 into build/node"
  local package
  package="node-$(node -p 'process.platform + "-" + process.arch')"
  mkdir -p build/node
  npm install --prefix build/node --no-save --no-audit --no-fund "$package@22" npm@10 >&2
  hash -r
}

install_npm_packages() {
  [ node_modules/.package-lock.json -nt package-lock.json ] && return 0
  stage "Installing npm packages"
  npm ci --ignore-scripts --no-audit --no-fund >&2
}

set_up() {
  install_system_packages "$@"
  install_node
  install_npm_packages
}
