#!/bin/sh
# usage: bench/grade.sh HOARFROST WORKDIR
# Times the grading of generated ticket lock submissions, from the zip to the gradebook, against Boogie's check of one
# ticket lock, in one run.
# Exits with 1 if a target is missed. RUNS sets how often each command is timed.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/grade.sh HOARFROST WORKDIR" >&2 && exit 2; }
top=$(cd "$(dirname "$0")/.." && pwd)
hoarfrost=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
mkdir -p "$2/grade"
cd "$2/grade"
cp -f "$top/outlines/paper/ticket_resource.outline" "$top/bench/peers/ticket.bpl" .
"$hoarfrost" exercise "$top/outlines/paper/ticket.outline" >handout.outline
boogie='boogie /noinfer /typeEncoding:m /z3opt:smt.arith.solver=2 ticket.bpl'

# A fast wrong answer is worth nothing, so the grades and Boogie's verdict are checked first.
$boogie | grep -q ' 0 errors$' || { echo "grade.sh: Boogie did not verify ticket.bpl" >&2 && exit 2; }
for count in 200 2000; do
    rm -rf "class$count" "class$count.zip"
    "$top/bench/submissions.sh" "class$count" $count
    # As Canvas exports them. A student's name says what the grade must be.
    printf '%s\n' 'Student,ID,Tickets (1)' 'Points Possible,,10.00' >"sheet$count.csv"
    for file in "class$count"/*; do
        name=${file##*/} && id=1${name%-*} && due=${name#*-} && due=${due%.outline}
        mv "$file" "class$count/${due}_${id}_${id}_ticket.outline"
        echo "$due,$id,"
    done >>"sheet$count.csv"
    zip -qjr "class$count.zip" "class$count"
    env time -f %M -o "memory$count" "$hoarfrost" grade --gradebook "sheet$count.csv" handout.outline "class$count.zip" \
        >"grades$count.csv" 2>"remarks$count"
    if [ -s "remarks$count" ] ||
        ! awk -F, -v count=$count 'NR > 2 && $3 != "" && ($1 == "right") == ($3 == 10) { fair++ } END { exit fair != count }' \
            "grades$count.csv"; then
        echo "grade.sh: some grades in $PWD/grades$count.csv are wrong" >&2 && exit 2
    fi
done

hyperfine --shell=none --style basic --runs "${RUNS:-3}" --export-csv times.csv \
    -n boogie "$boogie" \
    -n grade-200 "'$hoarfrost' grade --gradebook sheet200.csv handout.outline class200.zip" \
    -n grade-2000 "'$hoarfrost' grade --gradebook sheet2000.csv handout.outline class2000.zip" >hyperfine.log

# The solver's remembered answers fill a fixed amount of memory, so "flat" allows half as much again.
awk -F, -v small="$(cat memory200)" -v large="$(cat memory2000)" '
function judge(what, ratio, most) {
    printf "%-52s %6.2f  (at most %s: %s)\n", what, ratio, most, ratio <= most ? "met" : "MISSED"
    has_missed = has_missed || ratio > most
}
NR > 1 { median[$1] = $4 }
END {
    printf "Boogie %.2f s; 200 submissions %.2f s, %d MB; 2,000 submissions %.2f s, %d MB\n",
        median["boogie"], median["grade-200"], small / 1024, median["grade-2000"], large / 1024
    judge("200 submissions, in runs of Boogie", median["grade-200"] / median["boogie"], 3)
    judge("2,000 submissions, in the time of 200", median["grade-2000"] / median["grade-200"], 10)
    judge("2,000 submissions, in the peak memory of 200", large / small, 1.5)
    exit has_missed
}' times.csv
