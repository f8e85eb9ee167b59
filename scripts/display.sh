#!/usr/bin/env bash
# Usage: scripts/display.sh COMMAND...
# Runs COMMAND on a virtual display of its own, with software OpenGL and a window manager.
# Needs xvfb, xauth and openbox.
set -euo pipefail

if [[ ${1-} != --inside ]]; then
    unset WAYLAND_DISPLAY
    export QT_QPA_PLATFORM=xcb LIBGL_ALWAYS_SOFTWARE=1
    exec xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24 -noreset' \
        "$0" --inside "$@"
fi
shift

XDG_RUNTIME_DIR=$(mktemp -d)
export XDG_RUNTIME_DIR
ready=$XDG_RUNTIME_DIR/window-manager
# Without a window manager, no window gets the keyboard focus.
openbox --sm-disable --startup "touch '$ready'" >/dev/null 2>&1 &
manager=$!
trap 'kill "$manager"; rm -rf "$XDG_RUNTIME_DIR"' EXIT
until [[ -e $ready ]]; do
    if ! kill -0 "$manager" 2>/dev/null || ((SECONDS > 60)); then
        echo "The window manager, openbox, did not start." >&2
        exit 1
    fi
    sleep 0.1
done
"$@"
