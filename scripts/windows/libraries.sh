# shellcheck shell=bash disable=SC2154 # scripts/windows.sh names the folders.
# Builds the libraries for Windows into $prefix. Each is built once, and again if its recipe changes.

# Does the same however often it runs.
adapt_source() {
    local source=$cache/source/$1 bundled=$cache/source/qt6-3d/src/3rdparty/assimp/src/contrib
    case $1 in
    qt6-base)
        # MinGW frees a thread's variables before it runs their destructors, so these get none.
        sed -i -E 's/(static thread_local) (std::unique_ptr<.*>) (\w+);/\1 auto \&\3 = *new \2;/' \
            "$source"/src/corelib/{text/qregularexpression,animation/qabstractanimation}.cpp
        ;;
    qt6-3d)
        sed -i '/plugins.geometryloaders/d; /plugins.sceneparsers/d' "$source/src/CMakeLists.txt"
        ;;
    assimp)
        # Debian takes out three bundled libraries, which Qt3D's source still has, and links Draco
        # without using it.
        mkdir -p "$source/contrib/stb"
        cp --archive "$bundled/unzip" "$bundled"/utf8cpp/source/* "$source/contrib"
        cp --archive "$bundled/stb_image/stb_image.h" "$source/contrib/stb"
        sed -i '/find_package(draco .*REQUIRED/d; /DRACO_LIBRARIES/d; /-static-libgcc/d' \
            "$source/code/CMakeLists.txt" "$source/cmake-modules/assimp-plain-config.cmake.in"
        ;;
    libmspack)
        cp "$root/scripts/windows/Mspack.cmake" "$source/CMakeLists.txt"
        ;;
    esac
}

# cross_build PACKAGE SOURCE_FOLDER [CMAKE_OPTION...]
cross_build() {
    local package=$1 source=$2 work=$cache/build/$1 recipe="${*:3}"
    [[ -e $cache/built/$package && $(<"$cache/built/$package") == "$recipe" ]] && return
    echo "Building $package for Windows" >&2
    fetch_source "$package"
    adapt_source "$package"
    # -O1, because -O2 takes half as long again, and the time is spent in our code and the driver.
    cmake -S "$source" -B "$work" -G Ninja --log-level=WARNING --no-warn-unused-cli -Wno-dev \
        --toolchain "$cache/MinGW.cmake" -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_FIND_ROOT_PATH="$prefix" \
        -DCMAKE_INSTALL_MESSAGE=NEVER \
        -DCMAKE_{C,CXX}_FLAGS_RELEASE="-O1 -DNDEBUG" "${@:3}"
    cmake --build "$work" --parallel "$(nproc)"
    cmake --install "$work"
    mkdir -p "$cache/built"
    echo "$recipe" >"$cache/built/$package"
}

# build_qt PACKAGE UNUSED_FEATURES [CMAKE_OPTION...]
build_qt() {
    local feature options=()
    for feature in $2; do
        options+=("-DFEATURE_$feature=OFF")
    done
    cross_build "$1" "$cache/source/$1" -DQT_BUILD_EXAMPLES=OFF -DQT_BUILD_TESTS=OFF \
        -DQT_USE_DEFAULT_CMAKE_OPTIMIZATION_FLAGS=ON "${options[@]}" "${@:3}"
}

build_qt_base() {
    # Debian leaves out a header that tabletevent needs. Text is sharp at 125% only with direct2d.
    build_qt qt6-base "
        sql dbus printsupport xml pkg_config vulkan tabletevent
        mimetype_database jalalicalendar hijricalendar islamiccivilcalendar
        concatenatetablesproxymodel transposeproxymodel
        freetype direct2d1_1 gif ico tuiotouch pdf textodfwriter textmarkdownwriter movie
        systemtrayicon style_windowsvista graphicsview graphicseffect mdiarea calendarwidget
        datetimeedit wizard fontdialog fontcombobox lcdnumber dial toolbox columnview
        datawidgetmapper commandlinkbutton splashscreen errormessage
        openssl dtls ocsp networkdiskcache dnslookup networklistmanager" \
        -DQT_QMAKE_TARGET_MKSPEC=win32-g++ -DINPUT_opengl=dynamic -DFEATURE_schannel=ON \
        -DFEATURE_direct2d=ON
}

build_qt_3d() {
    build_qt qt6-3d "qt3d_assimp qt3d_extras qt3d_animation qt3d_input qt3d_logic qt3d_rhi_renderer" \
        -DCMAKE_PROJECT_INCLUDE="$cache/Precompile.cmake"
}

build_assimp() {
    cross_build assimp "$cache/source/assimp" -DBUILD_SHARED_LIBS=OFF -DASSIMP_NO_EXPORT=ON \
        -DASSIMP_BUILD_{ALL_IMPORTERS_BY_DEFAULT,TESTS,ASSIMP_TOOLS,ZLIB}=OFF \
        -DASSIMP_BUILD_{GLTF,OBJ,FBX}_IMPORTER=ON -DASSIMP_BUILD_MINIZIP=ON \
        -DASSIMP_WARNINGS_AS_ERRORS=OFF -DASSIMP_IGNORE_GIT_HASH=ON \
        -DCMAKE_PROJECT_INCLUDE="$cache/Precompile.cmake"
}

build_libraries() {
    mkdir -p "$prefix/include" "$prefix/share/cmake"
    # Copies, so that every checkout shares one cache. An unchanged one keeps its time.
    local file
    for file in "$root/cmake/MinGW.cmake" "$root/scripts/windows/Precompile.cmake"; do
        cmp --silent "$file" "$cache/${file##*/}" || cp "$file" "$cache"
    done
    build_qt_base
    build_qt_3d
    build_assimp
    cross_build lz4 "$cache/source/lz4/build/cmake" -DBUILD_SHARED_LIBS=OFF \
        -DLZ4_BUILD_{CLI,LEGACY_LZ4C}=OFF -DCMAKE_C_FLAGS_RELEASE=-O2
    cross_build libmspack "$cache/source/libmspack" -DCMAKE_C_FLAGS_RELEASE=-O2
    # glm is only headers.
    cp --archive /usr/include/glm "$prefix/include"
    cp --archive /usr/share/cmake/glm "$prefix/share/cmake"
}
