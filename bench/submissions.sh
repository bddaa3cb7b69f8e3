#!/bin/sh
# usage: bench/submissions.sh FOLDER COUNT
# Generates submissions for outlines/paper/ticket.outline: FOLDER/N-right.outline, and every third N-wrong.outline.
# They differ in their conjuncts and the order of those, in helper defs, `let`s, lemmas, extra annotations and
# spelling. No two are the same text, and a given N is always the same file.
set -eu
[ $# -eq 2 ] || { echo "usage: bench/submissions.sh FOLDER COUNT" >&2 && exit 2; }
mkdir -p "$1"
FOLDER=$1 LC_ALL=C awk -v count="$2" '
# Lehmer, since rand() differs from one awk to the next.
function below(n) { seed = (seed * 48271) % 2147483647; return int(seed / 64) % n }
function one_of(choices,    parts, n) { n = split(choices, parts, "#"); return parts[1 + below(n)] }

function conjunction(conjuncts,    parts, n, i, j, swapped, text) {
    n = split(conjuncts, parts, "#")
    for (i = n; i > 1; i--) { j = 1 + below(i); swapped = parts[i]; parts[i] = parts[j]; parts[j] = swapped }
    for (i = 1; i <= n; i++) if (parts[i] != "") text = text (text == "" ? "" : " ∧ ") parts[i]
    return text
}

function holds() {
    if (helper != "" && below(3)) return helper "(x)"
    return one_of("σₛ = x ↦ drawn#σₛ = x ↦ drawn#x ↦ drawn = σₛ#self = x ↦ drawn#σₛ s = x ↦ drawn")
}
function not_passed() { return one_of("ψ̂ ≤ x#x ≥ ψ̂#ψ̂ < x + 1#dsp ≤ x#¬(ψ̂ > x)#") }
function seen() { return one_of("y ≤ ψ̂#ψ̂ ≥ y#y ≤ dsp#y < ψ̂ + 1#y - 1 < dsp") }
function aside() { return one_of("###x ≥ 1#x ≤ tdr#x > 0#σₛ(x) = drawn#x ∈ dom(σₛ)#ψ̂ ≥ 1#x ∉ dom(σₒ)") }
function turn() { return one_of("ψ̂ = x#x = ψ̂#y = ψ̂ = x#dsp = x#x ≤ ψ̂") }
function unless_mistake(number, right, wrong) { return mistake == number ? one_of(wrong) : right }

function put(line) {
    if (is_ascii) {
        gsub(/σₛ/, "sigma.self", line); gsub(/σₒ/, "sigma.other", line); gsub(/ψ̂/, "psi.total", line)
        gsub(/↦/, "|->", line); gsub(/∧/, "and", line); gsub(/≤/, "<=", line); gsub(/≥/, ">=", line)
        gsub(/←/, "<-", line); gsub(/⟨/, "<<", line); gsub(/⟩/, ">>", line); gsub(/∅/, "empty", line)
    }
    print line >file
}
function annotate(conjuncts) { put("  { " conjunction(conjuncts) " }") }

function lock() {
    put("proof lock : { λs. σₛ s = ∅ } { " unless_mistake(1, "λs. σₛ s = ψ̂ s ↦ serve", "true#σₛ ≠ ∅") " } @ TL")
    if (below(2)) annotate("σₛ = ∅#" one_of("#ψ̂ ≥ 1#tdr ≥ 0"))
    put("  x ← ⟨ inc_and_fetch(tdr); ghost " unless_mistake(2, "taketx_tr", "skip#lock_tr") " ⟩;")
    if (!below(5)) put("  let mine = x;")
    annotate(holds() "#" unless_mistake(3, not_passed(), "ψ̂ < x#x = tdr#ψ̂ = x#σₒ = ∅") "#" aside())
    put("  do")
    if (!below(3)) annotate(holds() "#" not_passed())
    put("    y ← !dsp;")
    annotate(unless_mistake(4, holds(), "x ≥ 1#σₛ(x) = drawn") "#" \
        unless_mistake(5, seen(), "y = ψ̂#y < ψ̂#y ≤ x#y = dsp#y ≥ ψ̂") "#" not_passed() "#" aside())
    put("  until " unless_mistake(6, "x = y", "x ≥ y#true") ";")
    annotate(holds() "#" unless_mistake(7, turn(), "ψ̂ ≤ x#x = y#ψ̂ = x + 1") "#" aside())
    put("  ⟨ ghost " unless_mistake(8, "lock_tr", "unlock_tr#?#lock_tr(x)") " ⟩" unless_mistake(9, ";", " "))
    if (below(2)) annotate(one_of("σₛ = ψ̂ ↦ serve#σₛ = x ↦ serve ∧ x = ψ̂#σₛ = dsp ↦ serve"))
    put("qed\n")
}

function unlock() {
    put("proof unlock : [t : pos]. { σₛ = t ↦ serve ∧ t = ψ̂ } { σₛ = t ↦ used } @ TL")
    if (below(2)) annotate("σₛ = t ↦ serve#" one_of("t = ψ̂#ψ̂ = t#dsp = t") "#" one_of("#t ≤ tdr#t ≥ 1"))
    put("  ⟨ inc_and_fetch(dsp); ghost unlock_tr ⟩;")
    if (mistake == 10 || below(2))
        annotate("σₛ = t ↦ used#" unless_mistake(10, one_of("#t < ψ̂#ψ̂ ≥ t + 1"), "ψ̂ = t + 1#ψ̂ = t"))
    put("qed")
}

BEGIN {
    seed = 1
    for (n = 1; n <= count; n++) {
        # Most mistakes are in annotations.
        mistake = n % 3 ? 0 : one_of("1#2#3#3#3#4#4#5#5#5#5#6#7#7#8#9#10#10") + 0
        file = sprintf("%s/%05d-%s.outline", ENVIRON["FOLDER"], n, mistake ? "wrong" : "right")
        is_ascii = !below(3)
        helper = one_of("###waiting#holds")
        put("// Generated submission " n ".\nimport \"ticket_resource.outline\";\n")
        if (helper != "") put("def " helper "(t : int) @ TL = σₛ = t ↦ drawn;\n")
        if (!below(8)) put("stable stays @ TL : [t : pos]. { σₛ(t) = drawn ∧ ψ̂ ≤ t };\n")
        lock()
        unlock()
        close(file)
    }
}'
