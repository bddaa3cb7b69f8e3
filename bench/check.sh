#!/bin/sh
# usage: bench/check.sh HOARFROST WORKDIR
# Times whole runs of the checker beside Boogie and Why3, with nothing kept between runs. Exits with 1 if a target is
# missed. RUNS sets how often each command is timed.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/check.sh HOARFROST WORKDIR" >&2 && exit 2; }
top=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
rm -rf "$2/check"
mkdir -p "$2/check/tests"
cd "$2/check"
cp -R "$top/outlines" "$top"/bench/peers/* .
cp -R "$top/tests/corpus" tests
chmod -R u+w .
corpus='outlines/paper outlines/locks tests/corpus'
boogie='boogie /noinfer /typeEncoding:m /z3opt:smt.arith.solver=2'
why3='why3 -C why3.conf prove -P Z3,4.8.12, ticket.mlw'

# waiter COUNT FIRST: a proof with COUNT annotations, no two of which give the same obligations.
waiter() {
    echo 'import "../outlines/paper/ticket_resource.outline";'
    echo 'proof wait(x : pos) : { σₛ = x ↦ drawn ∧ ψ̂ ≤ x } { σₛ = x ↦ drawn } @ TL'
    seq "$2" $(($2 + $1 - 1)) | sed 's/.*/  y ← !dsp;\n  { σₛ = x ↦ drawn ∧ y ≤ ψ̂ + & ∧ ψ̂ ≤ x }/'
    echo qed
}
mkdir long few many
waiter 100 1 >long/100.outline
waiter 1000 1 >long/1000.outline
for i in $(seq 200); do waiter 5 $((5 * i)) >"many/$i.outline"; done
for i in $(seq 20); do cp "many/$i.outline" few; done

# A fast wrong answer is worth nothing, so each verdict is checked first.
verdict() { grep -q "$1" || { echo "check.sh: $2 gave the wrong verdict" >&2 && exit 2; }; }
why3 -C why3.conf config detect >/dev/null 2>&1
$boogie ticket.bpl | verdict ' 0 errors$' Boogie
$boogie ticket_unstable.bpl | verdict ' [1-9][0-9]* errors*$' Boogie
$why3 >why3.log
hoarfrost check tests/corpus/wrong/unstable_read.outline | verdict 'with x = 2, y = 1' hoarfrost
# shellcheck disable=SC2086 # a list of folders
hoarfrost test $corpus long few many | verdict ' 0 failed$' hoarfrost

hyperfine --shell=none --style basic --ignore-failure --warmup 1 --runs "${RUNS:-10}" --export-csv quick.csv \
    -n boogie "$boogie ticket.bpl" -n why3 "$why3" -n ticket 'hoarfrost check outlines/paper/ticket.outline' \
    -n boogie-unstable "$boogie ticket_unstable.bpl" \
    -n unstable 'hoarfrost check tests/corpus/wrong/unstable_read.outline' \
    -n corpus "hoarfrost test $corpus" -n one-job "hoarfrost test -j 1 $corpus" -n two-jobs "hoarfrost test -j 2 $corpus" \
    -n side-by-side "sh -c 'hoarfrost test -j 1 $corpus & hoarfrost test -j 1 $corpus; wait'" >hyperfine.log 2>&1
hyperfine --shell=none --style basic --runs 3 --export-csv slow.csv \
    -n 100 'hoarfrost check long/100.outline' -n 1000 'hoarfrost check long/1000.outline' \
    -n few 'hoarfrost test few' -n many 'hoarfrost test many' >>hyperfine.log 2>&1

# The peak of the largest process, workers included, in kilobytes.
peak() { env time -f %M "$@" 2>&1 >/dev/null | tail -n 1; }
{
    echo "peak-100,,,$(peak hoarfrost check long/100.outline)"
    echo "peak-1000,,,$(peak hoarfrost check long/1000.outline)"
    echo "peak-few,,,$(peak hoarfrost test few)"
    echo "peak-many,,,$(peak hoarfrost test many)"
    # shellcheck disable=SC2086 # a list of folders
    echo "peak-corpus,,,$(find $corpus -name '*.outline' | while read -r file; do peak hoarfrost check "$file"; done | sort -n | tail -n 1)"
} >memory.csv

awk -F, '
function judge(what, value, sign, bound) {
    is_met = sign == "at least" ? value >= bound : value <= bound
    printf "%-52s %6.2f  (%s %s: %s)\n", what, value, sign, bound, is_met ? "met" : "MISSED"
    has_missed = has_missed || !is_met
}
{ m[$1] = $4 }
END {
    printf "Boogie %.0f ms; Why3 %.0f ms; ticket.outline %.0f ms\n", 1000 * m["boogie"], 1000 * m["why3"], 1000 * m["ticket"]
    printf "Boogie, unstable %.0f ms; unstable_read.outline %.0f ms\n", 1000 * m["boogie-unstable"], 1000 * m["unstable"]
    printf "corpus %.2f s; 100 and 1,000 annotations %.2f and %.2f s; 20 and 200 files %.2f and %.2f s\n",
        m["corpus"], m["100"], m["1000"], m["few"], m["many"]
    judge("ticket.outline, times faster than Boogie", m["boogie"] / m["ticket"], "at least", 20)
    judge("unstable_read.outline, times faster than Boogie", m["boogie-unstable"] / m["unstable"], "at least", 20)
    judge("the corpus, in runs of Boogie", m["corpus"] / m["boogie"], "at most", 4)
    judge("1,000 annotations, in the time of 100", m["1000"] / m["100"], "at most", 12)
    judge("1,000 annotations, in the peak memory of 100", m["peak-1000"] / m["peak-100"], "at most", 12)
    judge("200 files, in the time of 20", m["many"] / m["few"], "at most", 12)
    judge("200 files, in the peak memory of 20", m["peak-many"] / m["peak-few"], "at most", 12)
    judge("peak memory on any corpus file, MB", m["peak-corpus"] / 1024, "at most", 150)
    judge("the corpus, times faster with -j 2 than -j 1", m["one-job"] / m["two-jobs"], "at least", 1.6)
    printf "%-52s %6.2f\n", "the most that two cores give: two -j 1 runs at once", 2 * m["one-job"] / m["side-by-side"]
    exit has_missed
}' quick.csv slow.csv memory.csv
