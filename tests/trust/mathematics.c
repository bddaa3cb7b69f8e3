/* The rules and the laws for sets, sums, sequences, nested collections, pointwise PCMs and declared functions. */
#include "rules.h"

/* clang-format off */
const char *const mathematics_rules[] = {
    "i: ($i div 2)", "i: ($i div $i)", "i: abs($i)", "i: sum($w)", "i: sum($z)", "i: len($z)", "i: $z($i)", "i: $z($i)",
    "i: (∑ #i ∈ $1s. $i)", "i: (∑ #i ∈ range($1i, $2i). $i)", "i: (∑ #i ∈ dom($1w). $1w(#1))", "i: $l($i).2",
    "i: count(range($i, $i))", "i: count($g)", "i: ($p($i) + 0)",
    "i: (twice($i) + 0)", "i: triangle($i)", "i: added($z)", "i: size($s)",

    "q: ($q * $q)", "q: ($1q * $1q)", "q: ($q * $i)", "q: abs($q)", "q: (∑ #i ∈ $1s. $q)",

    "s: ($s ∪ $s)", "s: ($s ∩ $s)", "s: ($s ∖ $s)", "s: (range($i, $i) : Keys)", "s: $g($i)", "s: dom($g)", "s: dom($p)",
    "s: single($i)", "s: single($i)", "s: keys($m)", "s: keys(($i ↦ $e : int ⇀ Label))",
    "m: ({ #i ↦ $e | #1 ∈ $1s } : Marks)",
    "w: ({ #i ↦ $i | #1 ∈ $1s } : Weights)", "w: entry($i, $i)", "w: entry($i, $i)",

    "z= List",
    "z. ([] : List)", "z. ([$k] : List)", "z. ([1, $k] : List)", "z. ([$k, 3, 1] : List)",
    "z: ([$i] : List)", "z: ([$i, $i] : List)", "z: ($z ++ $z)", "z: ($z ++ $z)", "z: take($z, $i)", "z: drop($z, $i)",
    "z: ($z[$i ↦ $i] : List)", "z: (if $f then $z else $z)", "z: (($z : seq(pos)) : List)", "z: $l($i).1",
    "z: pair($i, $i)", "z: copies($i, $i)",

    "g= Groups",
    "g. (∅ : Groups)", "g. (1 ↦ $s : Groups)", "g. (1 ↦ $s • 2 ↦ $s : Groups)",
    "g: $g[$i ↦ $s]", "g: ($g • $g)", "g: remove($g, $i)", "g: filter($g, $s)", "g: ({ #i ↦ $s | #1 ∈ $1s } : Groups)",

    "l= Log",
    "l. (∅ : Log)", "l. (1 ↦ ($z, $k) : Log)",
    "l: $l[$i ↦ ($z, $i)]", "l: ($l • $l)", "l: remove($l, $i)",

    "p= Counts",
    "p. (unit : Counts)", "p. ($k + 1 ↦ $k : Counts)",
    "p: ($i ↦ $i : Counts)", "p: ($p • $p)", "p: ($p • $p)", "p: $p[$i ↦ $i]",

    "f: ($s ⊆ $s)", "f: ($z = $z)", "f: ($z ≠ $z)", "f: ($g = $g)", "f: ($l = $l)", "f: ($p = $p)", "f: defined($z)",
    "f: defined($s)", "f: defined($w)", "f: holder($i)", "f: ($q * $q = $q)", "f: (∃ #q : rat. #1 * $q = $q)",
    "f: (∃ #s : Keys. $i ∈ #1)", "f: (∀ #s : Keys. $i ∉ #1)", "f: (∃ #s : Keys. #1 ⊆ $1s ∧ $f)",
    "f: (∀ #s : Keys. #1 ⊆ $1s ⇒ $f)", "f: (∃ #w : Weights. #1($i) = $i)", "f: (∀ #w : Weights. #1 = $1w ⇒ $f)",
    "f: (∃ #z : List. $1z = #1 ++ $z)", "f: (∀ #z : List. $f)", "f: (∃ #g : Groups. $f)",
    "f: (∃ #p : Counts. $1p = #1 • $p)",
    NULL,
};

const char *const mathematics_laws[] = {
    "L: (∀ #s : Keys. $L)", "L: (∃ #w : Weights. $L)", "L: (∃ #z : List. $L)",

    "L. (defined(single($1i)) ⇔ ∃ #s : Keys. $1i ∈ #1)",
    "L. (¬defined(single($1i)) ⇒ ∀ #s : Keys. ¬($1i ∈ #1))",
    "L. (defined(entry($1i, $2i)) ⇒ ∃ #w : Weights. #1($1i) = $2i)",
    "L. (¬defined(($1i ↦ $2i : Weights)) ⇒ ¬defined(entry($1i, $2i)) ∧ ∀ #w : Weights. ¬(#1($1i) ≤ $2i ≤ #1($1i)))",
    "L. (defined(pair($1i, $2i)) ⇒ ∃ #z : List. len(#1) = 2 ∧ #1(1) = $2i)",
    "L. (holder($1i) ⇒ defined(single($1i)))",
    "L. (defined(twice($1i)) ⇔ $1i ≥ 0)",
    "L. (defined(keys(($1i ↦ red : int ⇀ Label))) ⇔ ∃ #m : Marks. $1i ∈ dom(#1))",

    "L. (∀ #q : rat. #1 * #1 ≠ 2)",
    "L. (defined($1q) ⇒ $1q * $1q ≥ 0)",
    "L. ($1q * ($2q + $3q) = $1q * $2q + $3q * $1q)",
    "L. ($1q > 0 ∧ $2q < $3q ⇒ $1q * $2q < $1q * $3q)",
    "L. ($1q > 0 ⇒ ∃ #q : rat. #1 * $1q = 1)",
    "L. (defined($1i div $2i) ⇒ $1i = $2i * ($1i div $2i) + $1i mod $2i)",
    "L. (abs($1i) = max($1i, -$1i))",

    "L. ($1s ∩ ($2s ∪ $3s) = ($1s ∩ $2s) ∪ ($1s ∩ $3s))",
    "L. ($1s ⊆ $2s ⇔ $1s ∖ $2s = ∅)",
    "L. (count($1s ∪ $2s) + count($1s ∩ $2s) = count($1s) + count($2s))",
    "L. ($1i ∈ range($2i, $3i) ⇔ $2i ≤ $1i < $3i)",
    "L. (count(range($1i, $2i)) = max($2i - $1i, 0))",
    "L. (defined({ #i ↦ $6i | #1 ∈ $1s }) ⇔ defined($1s) ∧ ∀ #1 ∈ $1s. defined($6i))",

    "L. (sum({ #i ↦ $6i | #1 ∈ $1s }) = (∑ #1 ∈ $1s. $6i))",
    "L. ((∑ #i ∈ $1s. 2) = 2 * count($1s))",
    "L. ((∑ #i ∈ $1s. $6i + $7i) = (∑ #1 ∈ $1s. $6i) + (∑ #1 ∈ $1s. $7i))",
    "L. ($1w ⊥ $2w ⇒ sum($1w • $2w) = sum($1w) + sum($2w))",
    "L. ($1i ∈ dom($1w) ⇒ sum(remove($1w, $1i)) = sum($1w) - $1w($1i))",
    "L. ($1i ≤ $2i ≤ $3i ⇒ (∑ #i ∈ range($1i, $3i). $6i) = (∑ #1 ∈ range($1i, $2i). $6i) + (∑ #1 ∈ range($2i, $3i). $6i))",

    "L. (len($1z ++ $2z) = len($1z) + len($2z))",
    "L. (sum($1z ++ $2z) = sum($1z) + sum($2z))",
    "L. (($1z ++ $2z) ++ $3z = $1z ++ ($2z ++ $3z))",
    "L. (defined($1z($1i)) ⇔ 0 ≤ $1i < len($1z))",
    "L. (defined(take($1z, $1i)) ⇔ 0 ≤ $1i ≤ len($1z))",
    "L. (0 ≤ $1i ≤ len($1z) ⇒ take($1z, $1i) ++ drop($1z, $1i) = $1z)",
    "L. (defined($1z[$1i ↦ $2i]) ⇒ $1z[$1i ↦ $2i]($1i) = $2i)",
    "L. (defined($1z) ∧ defined($2z) ⇒ ($1z = $2z ⇔ ∀ #i. $1z(#1) = $2z(#1)))",

    "L. (defined($1g[$1i ↦ $1s]) ⇒ $1g[$1i ↦ $1s]($1i) = $1s)",
    "L. (defined($1g) ∧ defined($2g) ⇒ ($1g = $2g ⇔ ∀ #i. $1g(#1) = $2g(#1)))",
    "L. ($1i ∈ dom($1l) ⇒ $1l[$1i ↦ ($1l($1i).1, $1l($1i).2)] = $1l)",
    "L. (($1p • $2p)($1i) + 0 = $1p($1i) + $2p($1i))",
    "L. ($1i ∈ dom($1p) ⇔ $1p($1i) > 0)",
    "L. (dom($1p • $2p) = dom($1p) ∪ dom($2p))",

    "L. ($1i > 0 ⇒ triangle($1i) = triangle($1i - 1) + $1i)",
    "L. (defined(triangle($1i)) ⇒ $1i ≥ 0)",
    "L. (len($1z) > 0 ⇒ added($1z) = $1z(0) + added(drop($1z, 1)))",
    "L. ($1s = $2s ⇒ size($1s) = size($2s))",
    NULL,
};
/* clang-format on */
