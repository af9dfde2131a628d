#!/bin/sh
# Usage: setup.sh GROUP...   Installs what the groups need and this machine lacks.
set -eu

# An entry is a Debian package, or package:command if any copy of that command will do.
needs() {
    case $1 in
    build)
        echo gcc:cc libc6-dev meson:meson ninja-build:ninja pkgconf:pkg-config libflint-dev \
            libgsl-dev libopenblas-dev libglpk-dev libsuitesparse-dev zlib1g-dev libjansson-dev
        ;;
    figures) echo gnuplot-nox:gnuplot fonts-dejavu-core ;;
    test)
        echo check git:git xz-utils:xz g++:c++ glpk-utils:glpsol coinor-clp:clp qsopt-ex:esolver \
            lp-solve:lp_solve python3-scipy python3-cvxopt coinor-libipopt-dev \
            libopenblas0-pthread libopenblas0-openmp libopenblas0-serial
        ;;
    lint) echo clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck mypy flake8 ;;
    fuzz) echo clang:clang libclang-rt-dev ;;
    bench) echo python3-mpmath python3-gmpy2 python3-scipy pari-gp:gp qsopt-ex:esolver coinor-clp:clp time ;;
    latex) echo texlive-latex-recommended poppler-utils:pdftotext ;;
    slurm) echo slurm-wlm munge iproute2:ip ;;
    aarch64) echo mmdebstrap:mmdebstrap qemu-user:qemu-aarch64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    python) echo python3-mesonpy python3-pip python3-venv python3-pytest python3-mpmath python3-scipy python3-cvxopt ;;
    formal) echo coq:coqc python3 ;;
    fresh) echo debootstrap:debootstrap git:git ;;
    *) echo "setup.sh: there is no group $1" >&2 && return 2 ;;
    esac
}

installed() {
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

missing() {
    for entry in $(needs "$1"); do
        case $entry in *:*) command -v "${entry#*:}" >/dev/null && continue ;; esac
        installed "${entry%:*}" || printf '%s ' "${entry%:*}"
    done
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        env DEBIAN_FRONTEND=noninteractive "$@"
    elif command -v sudo >/dev/null; then
        sudo env DEBIAN_FRONTEND=noninteractive "$@"
    else
        echo "There is no sudo here. As root, install them with apt-get install." >&2
        return 1
    fi
}

# Whether a program holds one of apt's locks. The kernel lists them by their device and inode.
locked() {
    for file in ${APT_LOCKS:-/var/lib/dpkg/lock-frontend /var/lib/apt/lists/lock /var/cache/apt/archives/lock}; do
        grep -qs ":$(stat -c %i "$file" 2>/dev/null) " /proc/locks && return
    done
    return 1
}

# Usage: apt LABEL ARGUMENT...   Automatic updates may hold a lock for long. apt's own option waits
# in silence, and for one of the locks only.
apt() {
    label=$1
    shift
    left=1800
    ! locked || echo "Another program is using apt. Waiting for it, for up to $((left / 60)) minutes ..."
    while locked && [ $((left -= 1)) -gt 0 ]; do
        sleep 1
    done
    as_root scripts/quietly.sh "$label" apt-get -o DPkg::Lock::Timeout="$left" "$@"
}

updated=false
install() {
    [ $# -gt 0 ] || return 0
    echo "Missing packages: $*"
    as_root true || return 1 # any password is asked for before the output is hidden
    # One unreachable source need not stop the others.
    $updated || apt Updating update || true
    updated=true
    apt Installing install -y --no-install-recommends "$@"
}

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    for group in "$@"; do
        echo "For '$group', install your system's versions of: $(needs "$group" | sed 's/:[^ ]*//g')"
    done
    echo "FLINT must be version 3, or version 2 with Arb beside it."
    exit 0
fi

for group in "$@"; do
    needs "$group" >/dev/null
    # shellcheck disable=SC2046 # one word for each package
    if ! install $(missing "$group"); then
        [ "$group" = figures ] || exit 1 # verdicts and data do not need gnuplot
    fi
    # FLINT 3 contains Arb, and FLINT 2 has it in a package of its own.
    if [ "$group" = build ] && [ ! -e /usr/include/flint/arb.h ] && ! installed libflint-arb-dev; then
        install libflint-arb-dev
    fi
done
