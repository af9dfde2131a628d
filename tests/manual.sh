#!/bin/sh
# Usage: manual.sh SOURCE   Runs each endgame command that the manual prints, as it is printed.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$1/tests" tests
ln -s "$ENDGAME_BUILD" build
PATH=$ENDGAME_BUILD:$PATH

awk '/^```/ { shell = $0 == "```sh" } shell && /^(endgame|build\/)/' "$1/README.md" "$1"/docs/*.md >commands
[ "$(wc -l <commands)" -ge 15 ]
sh -eux commands >/dev/null
