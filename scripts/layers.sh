#!/bin/sh
# Usage: layers.sh BUILD   Refuses an include that goes up the layers, and files that depend on each
# other in a circle, through their includes or through their symbols.
set -eu
order='verify lib/include lib/base lib/exact lib/problem lib/formats lib/kernel lib/methods lib/geometry
    lib/sequence lib/run lib/audit lib/verdict
    lib/report lib/api theorems experiments/lab experiments/console experiments experiments/studies
    experiments/sweep cli'

# What a folder may not reach even through other headers, though it is lower.
forbidden='lib/verdict:lib/(problem|kernel|sequence)/ lib/report:lib/(problem|kernel|sequence)/
    lib/sequence:lib/(problem|kernel)/ lib/methods/modern:lib/(exact|problem)/
    lib/methods:lib/problem/instance lib/kernel:lib/problem/instance
    theorems:lib/(methods/|run/|geometry/rays)'

# Lines of "file header", with both paths from the top.
includes=$(find verify lib theorems experiments cli -name '*.[ch]' -exec awk '
    /^#include ("|<endgame)/ {
        header = substr($2, 2, length($2) - 2)
        top = header ~ /^endgame/ ? "lib/include/" : header ~ /^(theorems|experiments|cli|tests|verify)/ ? "" : "lib/"
        print FILENAME, top header
    }' {} +)

echo "$includes" | ORDER=$order FORBIDDEN=$forbidden awk '
    function rank(path) {
        while (sub("/[^/]*$", "", path))
            if (path in ranks)
                return ranks[path]
        return 1000
    }
    function refuse(text) { print "layers: " text; refused = 1 }
    function follow(from, file, pattern,    next_, i) {
        if (seen[from, file]++)
            return
        if (file ~ pattern)
            refuse(from " reaches " file)
        for (i = split(headers[file], next_); i > 0; i--)
            follow(from, next_[i], pattern)
    }
    BEGIN { for (i = split(ENVIRON["ORDER"], folders); i > 0; i--) ranks[folders[i]] = i }
    rank($1) == 1000 { refuse($1 " is in no layer") }
    rank($2) > rank($1) { refuse($1 " includes " $2 ", which is above it") }
    { headers[$1] = headers[$1] " " $2 }
    END {
        for (i = split(ENVIRON["FORBIDDEN"], rules); i > 0; i--) {
            split(rules[i], rule, ":")
            for (file in headers)
                if (index(file, rule[1] "/") == 1)
                    follow(file, file, rule[2])
        }
        exit refused
    }'

# tsort fails on a circle, and names it.
echo "$includes" | sed 's/\.[ch]\b//g' | tsort >/dev/null
nm -A "$1"/lib/*.a "$1"/theorems/*.a "$1"/experiments/*.a "$1"/endgame.p/cli_*.o | awk '
    { sub(":[0-9a-f]*$", "", $1); sub(".*[:/]", "", $1) }
    $2 == "U" { used[$1 " " $3] }
    $2 ~ /^[TDRB]$/ { owner[$3] = $1 }
    END { for (use in used) { split(use, pair); if (pair[2] in owner) print pair[1], owner[pair[2]] } }
    ' | tsort >/dev/null
