#!/usr/bin/env bash
# Usage: scripts/test.sh [--sanitize] [CTEST_OPTION...]
# Installs missing packages, builds, and runs all tests on a virtual display.
# With --sanitize, runs the core tests under ASan and UBSan instead.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

packages=(git python3-jsonschema locales)
if [[ ${1-} == --sanitize ]]; then
    shift
    preset=sanitize
    packages+=(clang libclang-rt-dev llvm)
    runner=(ctest)
else
    preset=default
    packages+=(xvfb xauth openbox xdotool)
    runner=("$root/scripts/display.sh" ctest)
fi
install_packages "${packages[@]}"
build "$preset"

# Locales with a decimal comma, kept in build/ so that the system's stay as they are.
locales=$root/build/locales
mkdir -p "$locales"
for charset in UTF-8 ISO-8859-1; do
    [[ -d $locales/de_DE.$charset ]] || localedef -i de_DE -f "$charset" "$locales/de_DE.$charset"
done

cd "$root"
LOCPATH=$locales LC_ALL=C.UTF-8 "${runner[@]}" --preset "$preset" -j2 "$@"
