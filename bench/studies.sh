#!/bin/sh
# usage: bench/studies.sh HOARFROST WORKDIR
# Times each study of a real algorithm, each hard claim, and claims that end unknown, beside Boogie on the ticket lock.
# Exits with 1 if a target is missed. RUNS sets how often each command is timed.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/studies.sh HOARFROST WORKDIR" >&2 && exit 2; }
top=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
rm -rf "$2/studies"
mkdir -p "$2/studies"
cd "$2/studies"

# median NAME COMMAND: hyperfine stops at a command that fails, so a wrong verdict gives no time.
median() {
    hyperfine --shell=none --style none --runs "${RUNS:-3}" --export-csv one.csv -n "$1" "$2" 2>>hyperfine.log ||
        { echo "studies.sh: $1 failed or gave the wrong verdict" >&2 && exit 2; }
    tail -n 1 one.csv >>times.csv
}

median boogie "boogie /noinfer /typeEncoding:m /z3opt:smt.arith.solver=2 $top/bench/peers/ticket.bpl"
for file in "$top"/outlines/studies/*.outline "$top"/tests/twins/studies/*.outline; do
    median "study $(basename "$file")" "hoarfrost test $file"
done
for file in "$top"/tests/outlines/hard/*.outline; do
    median "hard $(basename "$file")" "hoarfrost test $file"
done
for file in "$top"/bench/unknown/*.outline; do
    median "unknown $(basename "$file")" "sh -c 'hoarfrost check $file; [ \$? -eq 3 ]'"
done

awk -F, '
function judge(what, kind, bound) {
    value = slowest[kind] / slowest["boogie"]
    printf "%-52s %6.2f  (at most %s: %s; %s)\n", what, value, bound, value <= bound ? "met" : "MISSED", name[kind]
    has_missed = has_missed || value > bound
}
{
    split($1, words, " ")
    if ($4 > slowest[words[1]]) {
        slowest[words[1]] = $4
        name[words[1]] = words[2]
    }
}
END {
    printf "Boogie %.0f ms\n", 1000 * slowest["boogie"]
    judge("the slowest study, in runs of Boogie", "study", 1)
    judge("the slowest hard claim, in runs of Boogie", "hard", 2)
    judge("the slowest unknown, in runs of Boogie", "unknown", 5)
    exit has_missed
}' times.csv
