#!/usr/bin/env bash
# Usage: mutants.sh [JOBS]
# Plants the faults of scripts/mutants.txt, one at a time, in copies of the source, and runs the
# claims and the studies alone. Only the verdict "fail" catches a fault: a crash or "undecided" does not.
set -euo pipefail
export OPENBLAS_NUM_THREADS=1 # its idle threads would spin at each start
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
jobs=${1:-1}
mkdir "$copy/0"
cp -R LICENSE meson.build meson_options.txt lib theorems experiments cli verify scripts tests docs "$copy/0"
cd "$copy/0"
meson setup build -Doptimization=1 -Ddebug=false >setup.log || { cat setup.log >&2 && exit 2; }

claims=()
for page in theorems/{lemma,remark,theorem,face,proved}-*.md; do
    claims+=("$(basename "$page" .md)")
done
read -ra studies <<<"$(sed -n 's/^study_ids = //p' experiments/meson.build | tr -d "[]',")"

# Usage: fails HOW COMMAND...   Strictly, anything but a pass counts.
fails() {
    status=0
    timeout 60 "${@:2}" >/dev/null 2>&1 || status=$?
    [ "$status" -eq 1 ] || { [ "$1" = strictly ] && [ "$status" -ne 0 ]; }
}

build() {
    ninja -C build "$@" >build.log || { cat build.log >&2 && exit 2; }
}

# Prints each claim that fails, on a degenerate instance and on one with a single inactive row. If
# none does, prints the first study that fails.
failing() {
    build endgame
    found=
    for claim in "${claims[@]}"; do
        face=0
        [[ $claim != face-* ]] || face=1
        if fails "$1" build/endgame check --claim "$claim" --face "$face" --n 3 --m 10 --k 6 ||
            fails "$1" build/endgame check --claim "$claim" --face "$face" --n 2 --m $((4 + face)) --k 3; then
            found+=" $claim"
        fi
    done
    for ((i = ${#studies[@]} - 1; i >= 0 && ${#found} == 0; i--)); do
        build "experiments/${studies[i]}"
        if fails "$1" "build/experiments/${studies[i]}"; then
            found=" ${studies[i]}"
        fi
    done
    printf '%s' "$found"
}

unsound=$(failing strictly)
if [ -n "$unsound" ]; then
    echo "These do not pass even without a fault:$unsound" >&2
    exit 2
fi

while read -ra arguments; do
    if fails strictly build/endgame check "${arguments[@]}" </dev/null; then
        echo "This does not pass even without a fault: check ${arguments[*]}" >&2
        exit 2
    fi
done < <(sed -n 's/^only: //p' scripts/mutants.txt | sort -u)

# Usage: plant JOB   Takes every JOBS-th fault, in that job's own copy.
plant() {
    cd "$copy/$1"
    index=0
    while read -r name; do
        case $name in '' | '#'*) continue ;; esac
        read -r file && read -r old && read -r new
        read -r only || true
        [ $((index++ % jobs)) -eq "$1" ] || continue
        original=$(<"$file")
        if [[ $original != *"$old"* || $original == *"$old"*"$old"* ]]; then
            echo "'$old' is not in $file exactly once" >&2
            exit 2
        fi
        printf '%s\n' "${original/"$old"/"$new"}" >"$file"
        if [ -z "$only" ]; then
            catchers=$(failing loosely </dev/null)
        else
            build endgame </dev/null
            read -ra arguments <<<"${only#only: }"
            catchers=" check ${arguments[*]}"
            fails loosely build/endgame check "${arguments[@]}" </dev/null || catchers=
        fi
        printf '%s\n' "$original" >"$file"
        if [ -n "$catchers" ]; then
            printf 'caught    %s:%s\n' "$name" "$catchers"
        else
            printf 'SURVIVED  %s\n' "$name"
        fi | tee -a "$copy/outcomes"
    done <scripts/mutants.txt
}

for ((job = 1; job < jobs; job++)); do
    cp -a "$copy/0" "$copy/$job"
done
workers=()
for ((job = 0; job < jobs; job++)); do
    plant "$job" &
    workers+=($!)
done
broken=0
for worker in "${workers[@]}"; do
    wait "$worker" || broken=2
done
[ "$broken" -eq 0 ] || exit "$broken"
echo "$(grep -c '^caught' "$copy/outcomes") of $(wc -l <"$copy/outcomes") faults were caught."
! grep -q '^SURVIVED' "$copy/outcomes"
