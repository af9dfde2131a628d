#!/bin/sh
# Usage: try-aarch64.sh   Builds for 64-bit ARM, and runs every claim and the commands under
# qemu-user. ARM's libraries are unpacked into build-aarch64/, from this machine's apt sources.
set -eu
scripts/setup.sh build aarch64
top=$PWD/build-aarch64
root=$top/root
if [ ! -e "$root/usr/include/glpk.h" ]; then
    rm -rf "$root"
    mkdir -p "$top"
    arb=$(apt-cache --names-only search '^libflint-arb-dev$' | cut -d' ' -f1)
    # shellcheck disable=SC2046 # one word for each file
    scripts/quietly.sh Unpacking mmdebstrap --variant=extract --architectures=arm64 \
        --include="libc6-dev libflint-dev $arb libgsl-dev libopenblas-pthread-dev libglpk-dev \
            libsuitesparse-dev zlib1g-dev libjansson-dev libgomp1" '' "$root" \
        $(find /etc/apt/sources.list /etc/apt/sources.list.d -type f \
            \( -name sources.list -o -name 'debian*.sources' \) 2>/dev/null)
    # Links that start at / would lead out of the folder.
    find "$root" -type l -lname '/*' | while read -r link; do
        ln -sfn "$root$(readlink "$link")" "$link"
    done
    [ -e "$root/lib" ] || ln -s usr/lib "$root/lib"
fi

libraries=$root/usr/lib/aarch64-linux-gnu
path=$libraries/openblas-pthread:$libraries:$root/lib/aarch64-linux-gnu
cat >"$top/cross.ini" <<END
[binaries]
c = ['aarch64-linux-gnu-gcc', '--sysroot=$root']
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
[built-in options]
c_link_args = ['-Wl,-rpath-link,$path']
[properties]
needs_exe_wrapper = true
sys_root = '$root'
pkg_config_libdir = ['$libraries/pkgconfig', '$libraries/openblas-pthread/pkgconfig']
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
scripts/build.sh "$top/build" --cross-file "$top/cross.ini" -Dwerror=true -Doptimization=2 -Ddebug=false
scripts/build.sh build

# Usage: both PROGRAM ARGUMENT...   It must succeed on ARM, and print what it prints here.
both() {
    program=$1
    shift
    "build/$program" "$@" >"$top/here.txt"
    env -u OPENBLAS_CORETYPE OPENBLAS_NUM_THREADS=1 qemu-aarch64 -cpu cortex-a72 -L "$root" \
        -E "LD_LIBRARY_PATH=$path" "$top/build/$program" "$@" >"$top/there.txt"
    diff "$top/here.txt" "$top/there.txt"
    echo "the same on ARM: $program $*"
}

both endgame check --n 3 --m 10 --k 6 --csv
both endgame check --n 3 --m 10 --k 5 --face 1 --family scaled --applicable --csv
both endgame check --n 30 --m 100 --k 60 --claim 4.1,6.2,7.3 --csv # these sizes go through BLAS
both endgame run tests/data/edge.lp --method mty --algebra sparse --csv
both endgame compare tests/data/pyramid.lp tests/data/scipy.csv --csv
both endgame audit tests/data/scipy.log
both endgame inspect tests/data/dialects/utf16.lp --json
both endgame certify tests/data/pyramid.lp --json
both endgame-verify tests/data/pyramid.proof.json
for study in assumptions horizon methods sharpness long-steps mehrotra tsuchiya-monteiro; do
    both "experiments/$study"
done
