#!/bin/bash
# Usage: formal.sh [--long | PROOF.json]   Has Coq check the theorems of theorems/formal. Then it
# runs tests/formal, with the long trials if asked, or concludes the theorem for the LP of a proof.
set -euo pipefail
top=$(cd "$(dirname "$0")/.." && pwd)
built=$top/build-formal
jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
proof=${1:-}
if [ $# -gt 1 ]; then
    echo "Usage: formal.sh [--long | PROOF.json]" >&2
    exit 2
fi
ulimit -s "$(ulimit -H -s)" # a number is a term as deep as it has bits

if [ -z "$proof" ] || [ "$proof" = --long ]; then
    "$top/theorems/formal/build.sh" "$built" "$jobs"
    PYTHONPATH=$top/theorems/formal exec /usr/bin/python3 -B "$top/tests/formal/run.py" "$@"
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
/usr/bin/python3 "$top/theorems/formal/reduce.py" "$proof" >"$work/Given.v"
"$top/theorems/formal/build.sh" "$built" "$jobs"
cd "$work"
coq() {
    coqc -q -noglob -w none -Q "$built" Endgame "$1"
}
coq Given.v
header='From Endgame Require Import Certificate. Require Import Given.'
cat >Conclusion.v <<EOF
$header
Theorem proved : conclusion given.
Proof. apply certificate_sound. vm_cast_no_check (eq_refl (@nil hypothesis)). Qed.
EOF
if coq Conclusion.v 2>errors.txt; then
    printf '\nProved. '
    sed '1d; /^\*)/,$d' Given.v
    printf '\nTaken on trust: the kernel of Coq, reduce.py, and that this LP is the one you meant.\n'
    exit 0
fi
echo "$header Eval vm_compute in failed given." >Failed.v
failed=$(coq Failed.v | grep -o '\b[A-Z][A-Za-z0-9_]*' | paste -s -d ' ' || true)
if [ -n "$failed" ]; then
    echo "formal: $proof is refused: Coq finds these hypotheses false: $failed" >&2
    echo "Their numbers are those of theorems/proved-region.md." >&2
else
    echo "formal: $proof is undecided, since Coq stopped:" >&2
    cat errors.txt >&2
fi
exit 1
