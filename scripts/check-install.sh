#!/usr/bin/env bash
# Usage: scripts/check-install.sh [package|clone]
# Installs Setpiece in a new, minimal Debian 12 root, opens a level as a file manager would, and
# checks that it is drawn. `package` installs the .deb. `clone` builds the last commit there, and
# installs it without root. The default is both. The pictures go to build/check-install.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

home='/home/level designer'
level="$home/my mods/島の ステージ.hson"

fail() {
    echo "$1" >&2
    exit 1
}

# in_system USER COMMAND...
in_system() {
    chroot --userspec="$1:$1" "$system" env -i -C "$home" HOME="$home" LANG=C.UTF-8 \
        PATH=/usr/sbin:/usr/bin DISPLAY="$DISPLAY" XAUTHORITY="$home/.Xauthority" \
        DEBIAN_FRONTEND=noninteractive "${@:2}"
}

install_in_system() {
    in_system root apt-get install --yes --no-install-recommends "$@"
}

# The X server stays outside, or its own dependencies would hide any that the package lacks.
make_system() {
    local mirror
    # shellcheck disable=SC2016 # apt fills this in.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ $mirror ]] || fail "apt knows no Debian mirror. Run apt-get update first."
    debootstrap --variant=minbase bookworm "$system" "$mirror"
    cp /etc/hosts "$system/etc"
    mount -t proc proc "$system/proc"
    mount --rbind /dev "$system/dev"
    chroot "$system" useradd --create-home --home-dir "$home" designer
    install -m 644 "$XAUTHORITY" "$system$home/.Xauthority"
    in_system root apt-get update
    install_in_system libglib2.0-bin
}

install_package() {
    cp "$work"/setpiece*.deb "$system/tmp/setpiece.deb"
    install_in_system /tmp/setpiece.deb
    programs=/usr/bin
}

install_clone() {
    install_in_system git sudo
    echo 'designer ALL=(root) NOPASSWD: ALL' >"$system/etc/sudoers.d/designer"
    cp -r "$work/setpiece.git" "$system/srv"
    in_system root chown -R designer /srv/setpiece.git
    in_system designer git clone file:///srv/setpiece.git
    in_system designer setpiece/scripts/run.sh --version
    in_system designer cmake --install setpiece/build --prefix "$home/.local"
    in_system designer rm -rf setpiece
    programs=$home/.local/bin
}

# No part of the window but a drawn ring has this much gold.
ring_is_drawn() {
    local window gold
    window=$(xdotool search --onlyvisible --name '島の ステージ') &&
        import -window "$window" "$picture" &&
        gold=$(convert "$picture" -fx 'r > 0.4 && g > 0.65 * r && g < 0.9 * r && b < 0.35 * r' \
            -format '%[fx:round(mean * w * h)]' info:) &&
        ((gold > 2000))
}

open_level() {
    in_system designer mkdir -p "${level%/*}"
    in_system designer tee "$level" >/dev/null <<'LEVEL'
{"version": 1, "objects": [{"name": "Ring", "type": "Ring", "scale": [4, 4, 4]}]}
LEVEL
    in_system designer "$programs/hson" check "$level"
    in_system designer gio open "$level"
    local deadline=$((SECONDS + 120))
    until ring_is_drawn; do
        ((SECONDS < deadline)) || fail "The level was not drawn."
        sleep 1
    done
    in_system designer timeout 60 "$programs/setpiece" "$level" ||
        fail "Opening the level again did not hand over to the first window."
}

if [[ ${1-} == --inside ]]; then
    export LC_ALL=C.UTF-8
    work=$2 system=$2/$3 picture=$2/$3.png
    make_system
    "install_$3"
    open_level
    exit
fi

case ${1-} in
package | clone) routes=("$1") ;;
'') routes=(package clone) ;;
*) fail "Usage: scripts/check-install.sh [package|clone]" ;;
esac

install_packages debootstrap git xvfb xauth openbox xdotool imagemagick
pictures=$root/build/check-install
mkdir -p "$pictures"
work=$(mktemp -d --tmpdir=/var/tmp)
trap 'cp "$work"/*.png "$pictures" 2>/dev/null || true
      as_root rm -rf --one-file-system "$work"' EXIT
for route in "${routes[@]}"; do
    if [[ $route == package ]]; then
        build default setpiece hson
        cpack --config "$root/build/CPackConfig.cmake" -B "$work"
    else
        git clone --quiet --bare "$root" "$work/setpiece.git"
    fi
    # The mounts and the editor end with these namespaces.
    as_root "$root/scripts/display.sh" unshare --mount --pid --kill-child --mount-proc \
        "$root/scripts/check-install.sh" --inside "$work" "$route"
    echo "The $route opens and draws a level: $pictures/$route.png"
done
