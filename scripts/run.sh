#!/usr/bin/env bash
# Usage: scripts/run.sh [PATH...]
# Installs missing packages, builds the editor and opens PATH, or else the sample level.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

# shellcheck disable=SC2119 # These are not the script's own arguments.
install_packages
warnings_are_errors=OFF build default setpiece hson
exec "$root/build/bin/setpiece" "${@:---sample}"
