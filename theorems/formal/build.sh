#!/bin/sh
# Usage: build.sh FOLDER JOBS   Has Coq check the proofs beside this script, in FOLDER. Then holds
# proved.txt against what Coq accepted, against Statements.v and against the pages.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
folder=$1

refuse() {
    echo "formal: $*" >&2
    exit 1
}

# Those on which Coq's own library of real numbers rests.
axioms='ClassicalDedekindReals.sig_forall_dec
ClassicalDedekindReals.sig_not_dec
Classical_Prop.classic
FunctionalExtensionality.functional_extensionality_dep'

list=$(sed '/^#/d; /^ *$/d' "$here/proved.txt")
theorems=$(echo "$list" | awk '{ for (i = 2; i <= NF; i++) print $i }' | sort -u)

stated=$(sed -n '/^(\*\* \* The theorems/,$ s/^Definition \([A-Z]\)\([A-Za-z0-9_]*\) .*/\l\1\2/p' \
    "$here/Statements.v")
for theorem in $stated; do
    echo "$theorems" | grep -qx "$theorem" || refuse "proved.txt lacks $theorem, which is stated"
done

for id in $(echo "$list" | awk '$1 != "-" { print $1 }'); do
    [ -f "$here/../$id.md" ] || refuse "proved.txt has $id, which has no page"
done
for page in "$here"/../*.md; do
    id=$(basename "$page" .md)
    listed=$(echo "$list" | awk -v id="$id" '$1 == id { for (i = 2; i <= NF; i++) print $i }' | sort)
    status=$(sed -n '/^\*\*Status\.\*\*/,/^$/p' "$page")
    # shellcheck disable=SC2016 # the backquotes are Markdown
    named=$(echo "$status" | grep -o '`[A-Za-z0-9_]*`' | tr -d '`' | sort -u)
    case $status in
    *Proved*)
        if [ -z "$listed" ] || [ "$named" != "$listed" ]; then
            refuse "the status of $id.md does not name just the theorems that proved.txt has for it"
        fi
        ;;
    *) [ -z "$listed" ] || refuse "the status of $id.md does not say that it is proved" ;;
    esac
done

# Only what has changed is copied, and so checked again. Another version of Coq starts afresh.
mkdir -p "$folder"
cd "$folder"
coqc --version | cmp -s - version.txt || rm -f ./*.vo ./*.v
coqc --version >version.txt
for copy in ./*.v; do
    [ -e "$here/$copy" ] || rm -f "$copy" "${copy}o"
done
for source in "$here"/*.v; do
    cmp -s "$source" "${source##*/}" || cp "$source" .
done
MAKEFLAGS='' make -s -j "$2" -f "$here/rules.mk" || refuse "Coq does not accept the proofs"

# One term holds every theorem at the type of its statement, so that one search finds all axioms.
mkdir -p audit
{
    echo 'From Endgame Require Import Evaluate Example Section6_2.'
    echo 'Definition accepted := (certificate_sound, balls_sound'
    echo "$theorems" | sed 's/.*/  , (& : Statements.\u&)/'
    echo '  ). Set Printing Width 1000. Print Assumptions accepted.'
} >audit/Accepted.v
cksum ./*.vo audit/Accepted.v | cmp -s - audit/checked.txt || {
    rm -f audit/checked.txt
    coqc -q -noglob -Q . Endgame audit/Accepted.v >audit/axioms.txt ||
        refuse "proved.txt has a theorem that Coq has not accepted"
    cksum ./*.vo audit/Accepted.v >audit/checked.txt
}
grep -qx 'Axioms:' audit/axioms.txt || refuse "Coq did not list the axioms"
others=$(awk '/^[^ ]/ && $0 != "Axioms:" { print $1 }' audit/axioms.txt | grep -vxF "$axioms" || true)
[ -z "$others" ] || refuse "the proofs assume more than the real numbers: $others"
echo "Coq $(coqc -print-version | cut -d ' ' -f 1) accepts the $(echo "$theorems" | wc -l) theorems of" \
    "proved.txt, with no axiom beyond those of its real numbers."
