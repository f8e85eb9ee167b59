# shellcheck shell=bash
# Sourced by the other scripts: where the checkout is, its Debian 12 packages, and how it is built.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

editor_packages=(
    g++ cmake ninja-build
    qt6-base-dev libqt6opengl6-dev qt6-3d-dev librsvg2-bin libgl-dev libglm-dev libassimp-dev
    zlib1g-dev liblz4-dev libmspack-dev libgl1-mesa-dri fonts-dejavu-core fonts-droid-fallback
    # For cpack and cmake --install.
    dpkg-dev file shared-mime-info desktop-file-utils
)
# shellcheck disable=SC2034 # The scripts that build tests/benchmarks use it.
benchmark_packages=(libbenchmark-dev rapidjson-dev libsimdjson-dev)

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        sudo "$@"
    fi
}

# Installs what the editor needs, and the packages given, unless they are there already.
install_packages() {
    local wanted=("${editor_packages[@]}" "$@") missing=() package
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here. Install the equivalents of: ${wanted[*]}" >&2
        return
    fi
    for package in "${wanted[@]}"; do
        if [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2>/dev/null) != *ii* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)) && ! command -v sudo >/dev/null; then
        echo "That needs root, and there is no sudo. Install them as root and try again." >&2
        return 1
    fi
    as_root apt-get update
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes --no-install-recommends "${missing[@]}"
}

# A newer compiler's new warnings must not keep anyone from running the editor: run.sh turns this off.
warnings_are_errors=ON

# build PRESET [TARGET...]
build() (
    cd "$root" &&
        cmake --preset "$1" --log-level=WARNING -DCMAKE_COMPILE_WARNING_AS_ERROR="$warnings_are_errors" >/dev/null &&
        cmake --build --preset "$1" --parallel "$(nproc)" ${2:+--target "${@:2}"}
)
