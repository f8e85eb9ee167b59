#!/usr/bin/env bash
# Usage: scripts/benchmark.sh [--level FOLDER [--template T]] [--gedit FOLDER] [--stage LAYOUT]... [--only processes|window|archive|scenery|compare] [--quick]
# Prints each speed target of docs/performance.md beside its peer, measured in the same run.
# Needs about 1.5 GB in the temporary folder, and an otherwise idle machine.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

install_packages "${benchmark_packages[@]}" python3 time xvfb xauth openbox
(cd "$root" && cmake --preset default --log-level=WARNING -DSETPIECE_BENCHMARKS=ON >/dev/null)
# Or every later build would include them.
trap 'cmake "$root/build" --log-level=WARNING -DSETPIECE_BENCHMARKS=OFF >/dev/null' EXIT
build default benchmarks >&2
"$root/scripts/display.sh" python3 -B "$root/tests/benchmarks/report.py" "$root/build" "$@"
