#!/bin/sh
# usage: bench/scale_outlines.sh wide|deep|bushy|branches SIZE
# Prints an outline that is wholly proved, and whose text grows in step with SIZE.
set -eu

# SIZE counters, each behind a lock of its own, and a proof that adds to each.
wide() {
    echo 'import "std/lock.outline";'
    echo 'resource Wide'
    for i in $(seq "$1"); do
        echo "  part m$i : Lock;"
        echo "  cell c$i : int guarded by m$i.self = own;"
        echo "  space m$i.total = nown ⇒ c$i ≥ $i;"
        echo "  transition leave$i with m$i.release  requires c$i ≥ $i;  end"
    done
    echo "  initially $(seq "$1" | sed 's/.*/c& = & ∧/' | tr '\n' ' ') true;"
    echo end
    for i in $(seq "$1"); do
        echo "proof add$i : { m$i.self = nown } { m$i.self = nown } @ Wide"
        echo "  m$i.lock;  { m$i.self = own ∧ c$i ≥ $i }"
        echo "  v ← !c$i;  { m$i.self = own ∧ v ≥ $i }"
        echo "  c$i := v + 1;  { m$i.self = own ∧ c$i ≥ $i }"
        echo "  m$i.unlock;"
        echo qed
    done
}

# nested SIZE PARTS: each level has those parts of the level below, and adds to the first through all the levels.
nested() {
    echo 'import "std/sum.outline";'
    echo 'resource R0 over Sum  initially total = 0;  transition add  self := self + 1;  end  end'
    echo 'proof add0 : { self = 0 } { self = 1 } @ R0  ⟨ ghost add ⟩;  qed'
    owned='self = 0'
    for i in $(seq "$1"); do
        owned="self = 0 ∧ ($owned)(a)"
        echo "resource R$i over Sum"
        for part in $2; do echo "  part $part : R$((i - 1));"; done
        echo '  space total = a.total;  initially total = 0;'
        echo '  transition add with a.add  self := self + 1;  end'
        echo end
        echo "proof add$i : { $owned } { self = 1 } @ R$i  a.add$((i - 1)) keeping { self = a.self };  qed"
    done
}

# Four branches of SIZE annotations. Each step can disturb each annotation of the other branches.
branches() {
    echo 'var x : int;'
    echo "proof count : { x = 0 } { x = $((4 * ($1 - 1))) }"
    echo '  let a1 = 0;  let a2 = 0;  let a3 = 0;  let a4 = 0;'
    echo '  par'
    for branch in 1 2 3 4; do
        [ "$branch" -eq 1 ] || echo '  ||'
        for i in $(seq 0 $(($1 - 1))); do
            [ "$i" -eq 0 ] || echo "    ⟨ x := x + 1; let a$branch = $i ⟩;"
            echo "    { a$branch = $i ∧ x = a1 + a2 + a3 + a4 }"
        done
    done
    echo '  end'
    echo qed
}

case ${1-} in
wide | branches) "$1" "$2" ;;
deep) nested "$2" a ;;
bushy) nested "$2" 'a b' ;;
*) echo "usage: bench/scale_outlines.sh wide|deep|bushy|branches SIZE" >&2 && exit 2 ;;
esac
