#!/usr/bin/env bash
# Usage: scripts/lint.sh
# Checks the scripts and the formatting, and runs clang-tidy, which also gives clang's warnings.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages clang clang-format clang-tidy shellcheck "${benchmark_packages[@]}"
cd "$root"
folders=(app core ui tests)

shellcheck scripts/*.sh scripts/windows/*.sh .ci/run
find "${folders[@]}" \( -name '*.cpp' -o -name '*.h' \) -print0 |
    xargs -0 clang-format --dry-run --Werror

# Most of clang-tidy's time goes on library headers, so it reads each folder as one unit.
build clang autogen
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/clang/compile_commands.json |
    grep --extended-regexp --invert-match '/(mocs_compilation|qrc_[^/]*)\.cpp$' |
    xargs -d '\n' -n1 -P"$(nproc)" clang-tidy -p build/clang --config-file=.clang-tidy --quiet \
        --extra-arg=-fno-caret-diagnostics
echo "Lint found nothing."
