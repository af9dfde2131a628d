#!/bin/sh
# Usage: standalone.sh SOURCE   Builds and tests the library with nothing above it. Then brings the
# rest, and adds a method as docs/extending.md says.
set -eu
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
(cd "$source" && cp -R LICENSE meson.build meson_options.txt lib scripts tests docs "$work")
cd "$work"
unset MESON_SOURCE_ROOT MESON_BUILD_ROOT
meson setup build -Doptimization=0 -Ddebug=false -Dwerror=true
ninja -C build
meson test -C build --suite lib --print-errorlogs

block() {
    awk -v start="\`\`\`$1" '/^```/ { inside = $0 == start; next } inside' docs/extending.md
}
(cd "$source" && cp -R theorems experiments cli verify "$work")
block c >lib/methods/halfway.c
block meson >line
sed -i '/^methods = \[/r line' lib/methods/meson.build
ninja -C build endgame
build/endgame run tests/data/pyramid.lp --method halfway --json | grep '"convergence": "linear"'
build/endgame compare tests/data/pyramid.lp | grep '^halfway'
