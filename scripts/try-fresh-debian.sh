#!/bin/sh
# Usage: try-fresh-debian.sh SUITE   such as bookworm or trixie. Run it as root.
# Runs the README's two commands on the last commit, in a minimal root with only git and make.
set -eu
suite=$1
"$(dirname "$0")/setup.sh" fresh
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
chmod 755 "$root"
debootstrap --variant=minbase --include=git,make "$suite" "$root" >/dev/null
git clone --quiet . "$root/endgame"
# The mount lives in a namespace of its own, so it is gone before the folder is removed.
# shellcheck disable=SC2016 # the inner shells expand these
unshare --mount sh -euc '
    mount -t proc proc "$1/proc"
    exec env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root chroot "$1" sh -euc "
        cd /endgame && make reproduce && make test && git status --short"' sh "$root"
