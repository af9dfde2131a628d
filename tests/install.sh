#!/bin/sh
# Usage: install.sh SOURCE   Installs from the release tarball and from a git clone, removes the
# source, and uses what was installed.
set -eu
source=$1
git -C "$source" rev-parse --git-dir >/dev/null 2>&1 || exit 77 # a tarball cannot make another
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
version=$(sed -n 's/^version: //p' "$source/CITATION.cff") # so that it keeps step with the build's
unset MESON_SOURCE_ROOT MESON_BUILD_ROOT

# Usage: try FOLDER   which holds the source.
try() {
    prefix=$work/prefix-$1
    meson setup "$1/build-install" "$1" --prefix "$prefix" --libdir lib -Doptimization=0 -Ddebug=false
    ninja -C "$1/build-install" endgame endgame-verify lib/libendgame.so."$version"
    meson install -C "$1/build-install" --no-rebuild
    rm -rf "${work:?}/$1"

    "$prefix/bin/endgame" check --n 2 --m 6 --k 4 --report report.html
    grep -q 'All 15 claims pass' report.html
    ! command -v gnuplot || [ "$(grep -c '<svg' report.html)" -eq 15 ]
    "$prefix/bin/endgame" certify --n 2 --m 6 --k 4 -o proof.json
    "$prefix/bin/endgame-verify" proof.json
    [ "$(readelf -d "$prefix/bin/endgame-verify" | grep NEEDED | grep -cv 'libgmp\|libjansson\|lib[cm]\.so')" -eq 0 ]
    test -s "$prefix/share/man/man1/endgame.1"

    flags=$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs endgame)
    # shellcheck disable=SC2086 # the flags are separate words
    cc "$prefix/share/doc/endgame/own_method.c" $flags -o example
    ./example | grep 'superlinear of order 1.50'

    for compiler in cc 'c++ -x c++'; do
        # shellcheck disable=SC2086
        $compiler "$prefix/share/doc/endgame/primal_dual.c" $flags -o example
        ./example | grep 'mine: .* superlinear'
    done

    # C++ must find every function under its C name.
    {
        echo '#include <endgame/endgame.h>'
        echo 'int main() { void (*volatile any)();'
        nm -D --defined-only "$prefix/lib/libendgame.so" | awk '{ print "any = (void (*)())" $3 ";" }'
        echo 'return any == nullptr || eg_method_find("affine") == nullptr; }'
    } >example.cpp
    # shellcheck disable=SC2086
    c++ example.cpp $flags -o example
    ./example

    readelf -d "$prefix/lib/libendgame.so" | grep 'SONAME.*libendgame.so.0'
    cat "$prefix"/include/endgame/*.h | grep '^EG_API' | grep -o 'eg_[a-z_]*(' | tr -d '(' | sort >declared
    nm -D --defined-only "$prefix/lib/libendgame.so" | awk '{ print $3 }' | sort >exported
    diff declared exported
}

git clone --quiet "file://$source" clone
meson setup clone/build clone
meson dist -C clone/build --no-tests
mkdir tarball
tar -xf clone/build/meson-dist/endgame-*.tar.xz -C tarball --strip-components 1
try clone
try tarball
