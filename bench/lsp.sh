#!/bin/sh
# usage: bench/lsp.sh HOARFROST WORKDIR
# The time from an edit of one annotation to its verdict, against Boogie's run on the ticket lock.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/lsp.sh HOARFROST WORKDIR" >&2 && exit 2; }
mkdir -p "$2"
exec python3 "$(dirname "$0")/lsp.py" "$1" "$2"
