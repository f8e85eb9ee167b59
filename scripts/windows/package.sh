# shellcheck shell=bash disable=SC2154 # scripts/windows.sh names the folders.
# Makes the zip and the installer of the programs in $output/bin.

# Where the DLLs that are not part of Windows are.
library_folders() {
    echo "$prefix/bin"
    echo /usr/x86_64-w64-mingw32/lib
    dirname "$(x86_64-w64-mingw32-g++-posix -print-file-name=libstdc++-6.dll)"
}

# Copies FILE to FOLDER, stripped, and whatever it links to $staged.
stage_binary() {
    local file=$1 folder=$2 library source
    mkdir -p "$folder"
    x86_64-w64-mingw32-strip -o "$folder/${file##*/}" "$file"
    for library in $(x86_64-w64-mingw32-objdump -p "$file" | sed -n 's/.*DLL Name: //p'); do
        while read -r source; do
            if [[ -e $source/$library && ! -e $staged/$library ]]; then
                stage_binary "$source/$library" "$staged"
            fi
        done < <(library_folders)
    done
}

# Debian's copyright files name every part of a library, and refer to the common texts.
stage_licences() {
    local folder=$staged/licences package
    mkdir "$folder"
    for package in qt6-base qt6-3d assimp lz4 libmspack; do
        cp "$cache/source/$package/debian/copyright" "$folder/$package.txt"
    done
    cp /usr/share/doc/libglm-dev/copyright "$folder/glm.txt"
    cp /usr/share/doc/libz-mingw-w64/copyright "$folder/zlib.txt"
    cp /usr/share/doc/mingw-w64-common/copyright "$folder/mingw-w64.txt"
    cp /usr/share/doc/gcc-mingw-w64-base/copyright "$folder/gcc.txt"
    cp /usr/share/doc/nsis/copyright "$folder/nsis.txt"
    for package in Apache-2.0 GPL-2 GPL-3 LGPL-2.1 LGPL-3; do
        cp "/usr/share/common-licenses/$package" "$folder/$package.txt"
    done
    {
        cat "$root/resources/windows/licences.txt"
        for package in qt6-base qt6-3d assimp lz4 libmspack; do
            echo "  $package $(dpkg-parsechangelog -l "$cache/source/$package/debian/changelog" -S Version)"
        done
    } >"$folder/README.txt"
}

# The uninstaller's lines: each file, then each folder if it is empty.
# shellcheck disable=SC2016 # The variable is the installer's.
list_removal() {
    find "$staged" -mindepth 1 -depth \
        \( -type f -printf 'Delete "$INSTDIR/%P"\n' -o -printf 'RMDir "$INSTDIR/%P"\n' \) | tr / '\134'
}

make_packages() {
    local staged=$output/package/Setpiece version plugin
    version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$output/CMakeCache.txt")
    rm -rf "$output/package" "$output"/Setpiece-*
    stage_binary "$output/bin/setpiece.exe" "$staged"
    stage_binary "$output/bin/hson.exe" "$staged"
    for plugin in platforms/qwindows renderers/openglrenderer tls/qschannelbackend; do
        stage_binary "$prefix/plugins/$plugin.dll" "$staged/plugins/${plugin%/*}"
    done
    cp "$root/resources/windows/qt.conf" "$staged"
    stage_licences

    (cd "$output/package" && zip --quiet --recurse-paths -9 "$output/Setpiece-$version-windows.zip" Setpiece)
    list_removal >"$output/package/removal.nsh"
    makensis -V2 -WX -DVERSION="$version" -DFILES="$staged" -DREMOVAL="$output/package/removal.nsh" \
        -DOUTPUT="$output/Setpiece-$version-setup.exe" "$root/resources/windows/installer.nsi"
    du --human-readable "$output"/Setpiece-*
}
