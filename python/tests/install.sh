#!/bin/sh
# Usage: install.sh SOURCE   Installs the last commit in fresh environments, from a wheel and from a
# git URL. Then removes the source, and runs the manual's examples in each.
set -eu
source=$1
git -C "$source" rev-parse --git-dir >/dev/null 2>&1 || exit 77 # a tarball has no URL
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset MESON_SOURCE_ROOT MESON_BUILD_ROOT PYTHONPATH
export PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 OPENBLAS_NUM_THREADS=1
quick=--config-settings=setup-args=-Doptimization=0

git clone --quiet "file://$source" clone
version=$(sed -n "s/^  version: '\(.*\)',/\1/p" clone/meson.build)
mkdir -p kept/docs kept/python/tests nothing
cp clone/docs/python.md kept/docs
cp clone/python/tests/test_manual.py kept/python/tests
for name in wheel git; do
    /usr/bin/python3 -m venv --system-site-packages --without-pip "$name"
done
/usr/bin/python3 -m venv --without-pip bare

if PKG_CONFIG_LIBDIR=$work/nothing git/bin/python -m pip install --no-build-isolation ./clone >log 2>&1; then
    exit 1
fi
cat log
grep -q 'apt-get install.* libopenblas-dev.* libjansson-dev' log

wheel/bin/python -m pip wheel --no-build-isolation "$quick" ./clone
git/bin/python -m pip install --no-build-isolation "$quick" "git+file://$work/clone"
rm -rf clone
wheel/bin/python -m pip install endgame-"$version"-*.whl
/usr/bin/python3 -m pip --python bare/bin/python install endgame-"$version"-*.whl
[ "$(/usr/bin/python3 -m zipfile -l endgame-*.whl | grep -c 'libendgame\|\.h \|\.pc ')" -eq 0 ]

for name in wheel git; do
    "$name/bin/python" -m pytest -q kept/python/tests
    [ "$("$name/bin/endgame" --version)" = "endgame $version" ]
    "$name/bin/endgame" certify --n 2 --m 6 --k 4 -o proof.json
    "$name/bin/endgame-verify" proof.json
done

# It needs no other package, not even NumPy, and nothing in PATH.
PATH=$work/nothing bare/bin/python -c "import endgame
assert endgame.__version__ == '$version'
assert 'Verified' in endgame.Problem.generate(2, 6, 4).certify().verify()"
