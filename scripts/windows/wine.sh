#!/usr/bin/env bash
# Usage: scripts/windows/wine.sh COMMAND...
# Runs COMMAND with a fresh Wine prefix, which is removed afterwards. Needs a display.
set -euo pipefail

WINEPREFIX=$(mktemp -d)
# Without the overrides, Wine offers to download Mono and Gecko, and adds to the user's own menus.
export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
# Or QtTest reports to the debugger alone. Wine passes QT_ variables on only with this prefix.
export WINEQT_FORCE_STDERR_LOGGING=1
unset QT_QPA_PLATFORM XDG_CONFIG_HOME XDG_DATA_HOME
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$WINEPREFIX"' EXIT
# Wine links Documents and the like to the folders in HOME.
export HOME=$WINEPREFIX/home
mkdir "$HOME"
wineserver --persistent
wine wineboot --init >/dev/null 2>&1
wine winecfg -v win10
"$@"
