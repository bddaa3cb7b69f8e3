#!/bin/sh
# usage: bench/diagnose.sh HOARFROST WORKDIR
# Times `check --diagnose` on each example in tests/diagnose, beside Boogie on the ticket lock. Exits with 1 if the median
# is over two runs of Boogie.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/diagnose.sh HOARFROST WORKDIR" >&2 && exit 2; }
top=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
rm -rf "$2/diagnose"
mkdir -p "$2/diagnose"
cd "$2/diagnose"
cp "$top"/tests/diagnose/*.outline "$top/bench/peers/ticket.bpl" .

# A fast wrong answer is worth nothing, so each blame is checked first.
set -- -n boogie 'boogie /noinfer /typeEncoding:m /z3opt:smt.arith.solver=2 ticket.bpl'
for file in *.outline; do
    hoarfrost check --diagnose "$file" | grep -q "diagnosis (${file%%_*})" ||
        { echo "diagnose.sh: $file has the wrong blame" >&2 && exit 2; }
    set -- "$@" -n "$file" "hoarfrost check --diagnose $file"
done
hyperfine --shell=none --style basic --ignore-failure --runs "${RUNS:-3}" --export-csv times.csv "$@" >hyperfine.log 2>&1

tail -n +2 times.csv | sort -t, -k4 -g | awk -F, '
$1 == "boogie" { boogie = $4; next }
{ seconds[count++] = $4 }
END {
    median = seconds[int(count / 2)] / boogie
    printf "Boogie %.0f ms; the slowest of %d diagnoses takes %.2f runs of it\n", 1000 * boogie, count, seconds[count - 1] / boogie
    printf "%-52s %6.2f  (at most 2: %s)\n", "the median diagnosis, in runs of Boogie", median, median <= 2 ? "met" : "MISSED"
    exit median > 2
}'
