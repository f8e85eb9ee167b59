# shellcheck shell=bash disable=SC2154 # scripts/windows.sh names the folders.
# Fetches Debian's source packages into the cache, from the mirror that this machine uses.

# Apt with lists of its own, so that the machine's set-up is left as it is.
source_apt() {
    apt-get --quiet -o "Dir::Etc::SourceList=$cache/apt/sources.list" -o Dir::Etc::SourceParts=- \
        -o "Dir::State::Lists=$cache/apt/lists" -o "Dir::Cache=$cache/apt" \
        -o APT::Sandbox::User="$(id -un)" "$@"
}

list_debian_sources() {
    # shellcheck disable=SC2016 # These are apt's fields.
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
        'Origin: Debian' 'Codename: bookworm' 'Component: main' 'Identifier: Packages' | sort -u
}

# Leaves PACKAGE, with Debian's patches, in $cache/source/PACKAGE.
fetch_source() {
    local package=$1 downloads=$cache/downloads/$1
    [[ -d $cache/source/$package ]] && return
    mkdir -p "$cache/apt/lists/partial" "$cache/source" "$downloads"
    [[ -n $(list_debian_sources) ]] || as_root apt-get update
    list_debian_sources >"$cache/apt/sources.list"
    source_apt update
    (cd "$downloads" && source_apt source --download-only --only-source "$package")
    rm -rf "$downloads/unpacked"
    dpkg-source --no-copy --extract "$downloads"/*.dsc "$downloads/unpacked"
    mv "$downloads/unpacked" "$cache/source/$package"
    rm -r "$downloads"
}
