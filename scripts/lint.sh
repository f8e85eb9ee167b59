#!/usr/bin/env bash
# Usage: scripts/lint.sh
# Checks the scripts and the formatting, builds everything with clang, and runs clang-tidy.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages clang clang-format clang-tidy shellcheck "${benchmark_packages[@]}"
cd "$root"
folders=(app core ui tests)

shellcheck scripts/*.sh scripts/windows/*.sh .ci/run
find "${folders[@]}" \( -name '*.cpp' -o -name '*.h' \) -print0 |
    xargs -0 clang-format --dry-run --Werror

# clang-tidy reads the files that moc writes during the build.
build clang
find "${folders[@]}" -name '*.cpp' -print0 |
    xargs -0 -n1 -P2 clang-tidy -p build/clang --quiet --extra-arg=-fno-caret-diagnostics
echo "Lint found nothing."
