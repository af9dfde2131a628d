#!/bin/sh
# Usage: waits_for_apt.sh SOURCE   setup.sh meets a held lock, with stand-ins for apt and dpkg.
set -eu
[ -r /proc/locks ] || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
printf '#!/bin/sh\nflock -n %s/lock echo "$@" >>%s/calls\n' "$work" "$work" >"$work/apt-get"
printf '#!/bin/sh\nexit 1\n' >"$work/dpkg-query"
printf '#!/bin/sh\nexec "$@"\n' >"$work/sudo"
chmod +x "$work"/*
cd "$1"

exec 9>"$work/lock"
flock 9
PATH=$work:$PATH APT_LOCKS=$work/lock scripts/setup.sh latex 9>&- | while read -r line; do
    case $line in *'Waiting for it'*) touch "$work/said" && flock -u 9 ;; esac
done
test -e "$work/said"
grep -q update "$work/calls"
grep -q 'install .*texlive' "$work/calls"
