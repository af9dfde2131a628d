#!/bin/sh
# Usage: record.sh CHECKOUT FOLDER   Freezes a release, after `make reproduce` in its checkout.
# The folder must hold its calls.txt and client.c. Nothing in it is ever changed afterwards.
set -eu
checkout=$(cd "$1" && pwd)
build=$checkout/build
cd "$2"
cp -R "$checkout/lib/include" .
nm -D --defined-only "$build/lib/libendgame.so" | awk '{ print $3 }' >symbols.txt
for command in $("$build/endgame" --help | awk '/^  [a-z]/ { print $1 }'); do
    "$build/endgame" "$command" --help | sed -n '/^Options:/,$p' |
        grep -oE '^  (-[a-z], )?--[a-z-]+' | sed "s/^ */$command /"
done >options.txt

mkdir -p written results/data
for file in "$checkout"/results/data/*.csv; do
    head -n 12 "$file" >"results/data/${file##*/}"
done
for file in "$checkout"/results/data/*.json; do
    id=$(basename "$file" .json)
    "$build/experiments/$id" --n 2 --m 5 --k 3 --json >"results/data/$id.json" 2>/dev/null ||
        cp "$file" results/data
done

cd written
ln -s "$checkout/tests/data" data
ln -s . old
grep -v '^#' ../calls.txt | while read -r expected output program arguments; do
    [ "$output" != - ] || output=/dev/null
    status=0
    # shellcheck disable=SC2086 # the arguments are separate words
    "$build/$program" $arguments >"$output" 2>/dev/null || status=$?
    [ "$status" -eq "$expected" ] || { echo "exit $status: $program $arguments" >&2 && exit 1; }
done
rm data old
find . \( -name '*.svg' -o -name '*.pdf' -o -name '*.png' -o -name '*.gp' \) -delete # they depend on gnuplot
rm -rf atlas/atlas.md atlas/figures # these are for people
