#!/usr/bin/env bash
# Usage: scripts/fuzz.sh [SECONDS]
# Runs each fuzzer for SECONDS (600 unless given) under ASan and UBSan.
# Each keeps its corpus, its log and any input that it fails on in build/fuzz/NAME.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

seconds=${1:-600}
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: scripts/fuzz.sh [SECONDS]" >&2
    exit 2
fi

cd "$root"
mapfile -t fuzzers < <(basename -s .cpp tests/fuzz/*Fuzzer.cpp)
install_packages clang libclang-rt-dev llvm
build sanitize "${fuzzers[@]}"

status=0
for fuzzer in "${fuzzers[@]}"; do
    folder=build/fuzz/$fuzzer
    mkdir -p "$folder/corpus"
    # libFuzzer writes only to the first folder, and takes the second as seeds.
    if "build/sanitize/tests/bin/$fuzzer" -max_total_time="$seconds" -timeout=25 \
        -artifact_prefix="$folder/" "$folder/corpus" tests/fixtures >"$folder/log" 2>&1; then
        echo "$fuzzer: $(tail -n 1 "$folder/log")"
    else
        tail -n 40 "$folder/log" >&2
        echo "$fuzzer failed: see $folder" >&2
        status=1
    fi
done
exit "$status"
