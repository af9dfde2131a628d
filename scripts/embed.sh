#!/bin/sh
# Prints a file as a C string named $1, so that the installed command carries it.
set -eu
printf 'extern const char %s[];\nconst char %s[] = {\n' "$1" "$1"
od -An -v -to1 "$2" | sed "s/ \([0-7]\{3\}\)/'\\\\\1',/g"
printf '0};\n'
