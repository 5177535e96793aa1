#!/bin/sh
# deb.sh VERSION FOLDER builds the Debian packages in FOLDER, from a copy of the sources.
set -eu

version=$1
mkdir -p "$2"
folder=$(cd "$2" && pwd)
tree=$folder/source
cd "$(dirname "$0")/.."

if ! command -v dh >/dev/null; then
    echo "deb: debhelper is missing; 'scripts/setup build deb' installs it" >&2
    exit 1
fi

rm -rf "$tree"
mkdir "$tree"
cp -R Makefile README.md data docs examples include models packaging src packaging/debian "$tree"

needs=$(scripts/setup --list build | grep -e '-dev$' | grep -vx libc6-dev | paste -s -d ,)
moment=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
maintainer=${MAINTAINER:-The coverbound project <maintainers@coverbound.invalid>}
for name in control changelog; do
    sed -e "s|@VERSION@|$version|" -e "s|@NEEDS@|$needs|" -e "s|@MAINTAINER@|$maintainer|" \
        -e "s|@DATE@|$(date -u -R -d "@$moment")|" "packaging/debian/$name" >"$tree/debian/$name"
done

# The package has its own flags and folders, whatever the make that called this was given.
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD CFLAGS DESTDIR
cd "$tree"
dpkg-buildpackage --build=binary --no-sign
ls "$folder"/*.deb
