#!/bin/sh
# usage: bench/scale.sh HOARFROST WORKDIR
# Times resources with many parts and `par`s with many annotations, and the worked examples of both, beside Boogie.
# Exits with 1 if a target is missed. RUNS sets how often each command is timed.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/scale.sh HOARFROST WORKDIR" >&2 && exit 2; }
top=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
rm -rf "$2/scale"
mkdir -p "$2/scale"
cd "$2/scale"

set -- -n boogie "boogie /noinfer /typeEncoding:m /z3opt:smt.arith.solver=2 '$top/bench/peers/ticket.bpl'"
for shape in wide-5 wide-20 deep-5 deep-20 bushy-5 branches-25; do
    "$top/bench/scale_outlines.sh" "${shape%-*}" "${shape#*-}" >"$shape.outline"
    set -- "$@" -n "$shape" "hoarfrost check $shape.outline"
done
"$top/bench/scale_outlines.sh" bushy 60 >refused.outline
set -- "$@" -n refused "sh -c 'hoarfrost check refused.outline; test \$? -eq 2'"
for file in "$top"/tests/corpus/parts/*.outline "$top"/tests/corpus/programs/*.outline; do
    set -- "$@" -n example "hoarfrost test '$file'"
done

# hyperfine stops at a command that fails, so a wrong verdict gives no time.
hyperfine --shell=none --style basic --warmup 1 --runs "${RUNS:-5}" --export-csv times.csv "$@" >hyperfine.log 2>&1 ||
    { echo "scale.sh: a command failed; see $PWD/hyperfine.log" >&2 && exit 2; }

for shape in wide-5 wide-20 deep-5 deep-20; do echo "text-$shape,,,$(wc -c <"$shape.outline")"; done >>times.csv

awk -F, '
function judge(what, value, bound) {
    printf "%-52s %6.2f  (at most %s: %s)\n", what, value, bound, value <= bound ? "met" : "MISSED"
    has_missed = has_missed || value > bound
}
function growth(large, small) { return m[large] / m[small] / (m["text-" large] / m["text-" small]) }
NR > 1 && $4 > m[$1] { m[$1] = $4 }
END {
    printf "Boogie %.0f ms\n", 1000 * m["boogie"]
    judge("the slowest worked example, in runs of Boogie", m["example"] / m["boogie"], 1)
    judge("20 parts, in runs of Boogie", m["wide-20"] / m["boogie"], 1)
    judge("from 5 parts to 20, time for each byte of text", growth("wide-20", "wide-5"), 1.5)
    judge("from 5 deep to 20, time for each byte of text", growth("deep-20", "deep-5"), 1.5)
    judge("two parts at each of 5 levels, in runs of Boogie", m["bushy-5"] / m["boogie"], 1)
    judge("refusing two at each of 60, in runs of Boogie", m["refused"] / m["boogie"], 1)
    judge("four branches of 25 annotations, in runs of Boogie", m["branches-25"] / m["boogie"], 1)
    exit has_missed
}' times.csv
