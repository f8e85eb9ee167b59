#!/usr/bin/env bash
# Usage: scripts/windows/wine.sh scripts/windows/check-installer.sh FOLDER
# Installs, upgrades, uses and uninstalls the installer in FOLDER, and leaves a screenshot there.
set -euo pipefail

output=$1
root=$(cd "$(dirname "$0")/../.." && pwd)
profile=$WINEPREFIX/drive_c/users/$(id -un)
installed=$profile/AppData/Local/Programs/Setpiece
shortcut="$profile/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Setpiece.lnk"
levels="$WINEPREFIX/drive_c/My mods/ステージ 1"

# expect DESCRIPTION COMMAND...: gives COMMAND two minutes to succeed.
expect() {
    local deadline=$((SECONDS + 120))
    until "${@:2}" >/dev/null 2>&1; do
        if ((SECONDS > deadline)); then
            echo "FAILED: $1" >&2
            exit 1
        fi
        sleep 1
    done
    echo "ok: $1"
}

fails() { ! "$@"; }
editors() { xdotool search --onlyvisible --name '^spring.* Setpiece$'; }
is_in_front() { editors && [[ $(editors) == "$(xdotool getactivewindow)" ]]; }
is_running() { [[ $(wine wmic process get name | tr -d '\0') == *setpiece.exe* ]]; }
class_has() { [[ $(wine reg query "HKCU\\Software\\Classes${1:+\\$1}" /s) == *"$2"* ]]; }
double_click() { wine start "C:\\My mods\\ステージ 1\\$1"; }
# An editor that is still busy starting may hear from Wine that it was minimised only after it has
# answered, so this can take a second try.
raises() { double_click "$1" && sleep 5 && is_in_front; }

# Wine 8 on a virtual display leaves every OpenGL child window black, so the editor takes the picture
# itself. The 3D view is in the middle, and is all of one colour until something is drawn.
draws_the_level() {
    wine "$installed/setpiece.exe" --sample --screenshot "$(winepath --windows "$output/installed.png")" || return
    (($(convert "$output/installed.png" -gravity center -crop 30%x30%+0+0 -format %k info:) > 100))
}

mkdir -p "$levels"
rm -f "$output/installed.png"
cp "$root/resources/sample/sample_stage.hson" "$levels/spring.hson"
wine reg add 'HKCU\Software\Classes\.hjson' /ve /d Another.Editor /f >/dev/null

wine "$output"/Setpiece-*-setup.exe /S
expect "the Start menu has an entry" test -e "$shortcut"
expect "an archive is offered Open with" class_has .pac Setpiece.GameFile
expect ".hjson opens with Setpiece" fails class_has .hjson Another.Editor
expect "hson expands a wildcard" wine "$installed/hson.exe" check 'c:/MY MODS\ステージ 1/*.hson'

echo mine >"$installed/mine.hson"
echo old >"$installed/hson.exe"
wine "$output"/Setpiece-*-setup.exe /S
expect "an upgrade replaces the programs" wine "$installed/hson.exe" --version

# Windows shows the user's file types among the machine's. Wine 8 does not.
wine reg copy 'HKCU\Software\Classes' 'HKLM\Software\Classes' /s /f >/dev/null
double_click spring.hson
expect "a double click opens the level" editors
xdotool windowminimize --sync "$(editors)"
expect "a second double click raises that window" raises SPRING.HSON
expect "the installer leaves a running editor alone" fails wine "$output"/Setpiece-*-setup.exe /S
expect "the editor still runs" is_running
xdotool windowactivate --sync "$(editors)" key ctrl+q
expect "the editor closes" fails is_running
expect "the sample is drawn" draws_the_level

wine "$installed/uninstall.exe" /S
expect "the uninstaller removes itself" test ! -e "$installed/uninstall.exe"
expect "only the user's file is left" test "$(ls "$installed")" = mine.hson
expect "the Start menu entry is gone" test ! -e "$shortcut"
expect "no file type names Setpiece" fails class_has "" Setpiece
expect ".hjson is given back" class_has .hjson Another.Editor
expect "the settings stay" test -e "$profile/AppData/Roaming/Setpiece/Setpiece.ini"
expect "the level stays" cmp "$root/resources/sample/sample_stage.hson" "$levels/spring.hson"
