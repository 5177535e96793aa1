#!/bin/sh
# Fetches the sources of Debian packages, and unpacks each as FOLDER/PACKAGE with Debian's patches.
# It asks the archive that this machine installs from, and changes nothing outside the folder.
# Usage: sources.sh FOLDER PACKAGE...
set -eu

# A mirror may lack a source of the machine's own release. This release's then serves.
FALLBACK=trixie

mkdir -p "$1/apt/lists/partial" "$1/apt/none"
folder=$(cd "$1" && pwd)
shift

own_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$folder/apt/sources.list" \
        -o Dir::Etc::SourceParts="$folder/apt/none" -o Dir::State::Lists="$folder/apt/lists" \
        -o Dir::Cache="$folder/apt" -o APT::Sandbox::User="$(id -un)" -o Acquire::Retries=3 "$@"
}

# shellcheck disable=SC2016 # apt fills these in
debian_archives() {
    apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Origin: Debian' 'Component: main' "$@" |
        sort -u
}

use_archives() {
    keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    sed "s|.*|deb-src [signed-by=$keyring] & main|" > "$folder/apt/sources.list"
    if [ ! -s "$folder/apt/sources.list" ]; then
        echo "sources.sh: apt knows no archive of Debian's; run 'apt-get update' on Debian" >&2
        exit 1
    fi
    own_apt update
}

fetch() {
    rm -rf "$folder/download"
    mkdir "$folder/download"
    (cd "$folder/download" && own_apt source --download-only "$1" > /dev/null) || return
    rm -rf "${folder:?}/$1"
    dpkg-source --no-check --no-copy -q -x "$folder"/download/*.dsc "$folder/$1"
}

missing=
debian_archives | use_archives
for package in "$@"; do
    fetch "$package" 2> /dev/null || missing="$missing $package"
done
if [ -n "$missing" ]; then
    debian_archives 'Label: Debian' | sed -n "1s/ .*/ $FALLBACK/p" | use_archives
fi
for package in $missing; do
    fetch "$package"
done
rm -rf "$folder/download" "$folder/apt"
