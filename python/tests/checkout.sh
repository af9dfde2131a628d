#!/bin/sh
# Usage: checkout.sh SOURCE BUILD [PYTEST OPTION...]   Tests the package where it stands, on the
# programs of that build.
set -eu
source=$(cd "$1" && pwd)
PATH=$(cd "$2" && pwd):$PATH
shift 2
export PATH PYTHONPATH="$source/python" PYTHONDONTWRITEBYTECODE=1 OPENBLAS_NUM_THREADS=1
exec /usr/bin/python3 -m pytest -q -p no:cacheprovider "$source/python/tests" "$@"
