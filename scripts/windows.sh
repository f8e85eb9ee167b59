#!/usr/bin/env bash
# Usage: scripts/windows.sh [--test [CTEST_OPTION...]]
# Installs missing packages, and builds a portable zip and an installer for Windows in build/windows.
# With --test, then runs the core tests and the installer under Wine.
# The libraries are built once, in SETPIECE_WINDOWS_CACHE. An interrupted build carries on.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

if [[ ${1---test} != --test ]]; then
    sed -n '2,5s/^# //p' "$0" >&2
    exit 2
fi

cache=$(realpath -m "${SETPIECE_WINDOWS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/setpiece/windows}")
prefix=$cache/prefix
output=$root/build/windows
# shellcheck source=scripts/windows/sources.sh
source "$root/scripts/windows/sources.sh"
# shellcheck source=scripts/windows/libraries.sh
source "$root/scripts/windows/libraries.sh"
# shellcheck source=scripts/windows/package.sh
source "$root/scripts/windows/package.sh"

install_packages g++-mingw-w64-x86-64-posix libz-mingw-w64-dev nsis zip xz-utils wine wine64 \
    xvfb xauth openbox xdotool imagemagick
build_libraries
export SETPIECE_WINDOWS_PREFIX=$prefix
build windows setpiece hson
make_packages
(($# > 0)) || exit 0

build windows core_tests
under_wine=("$root/scripts/display.sh" "$root/scripts/windows/wine.sh")
WINEPATH=$(library_folders | paste --serial --delimiters=';') \
    "${under_wine[@]}" ctest --test-dir "$output" --label-regex core --output-on-failure -j2 "${@:2}"
"${under_wine[@]}" "$root/scripts/windows/check-installer.sh" "$output"
