/* Every operator of the language, and the PCMs that claims are made about. */
#include "rules.h"

#include "hoarfrost/memory.h"

/* clang-format off */
const char *const value_rules[] = {
    "k. 0", "k. 1", "k. 1", "k. 2", "k. 2", "k. 3",

    "i= int", "i= nat", "i= pos", "i= Key",
    "i. $k", "i. $k", "i. $k", "i. $k", "i. (-1)", "i. c",
    "i: ($i + $i)", "i: ($i + 1)", "i: ($i - $i)", "i: ($i - 1)", "i: (-$i)", "i: ($k * $i)", "i: ($i * $i)",
    "i: ($i mod 2)", "i: ($i mod $i)", "i: max($i, $i)", "i: min($i, $i)", "i: ($i : nat)", "i: ($i : pos)",
    "i: ($q : int)", "i: (if $f then $i else $i)", "i: (if $f then $i else ⊤)", "i: $w($i)", "i: $w($i)", "i: $t.1",
    "i: $v($i).1", "i: count($m)", "i: count($m)", "i: count($s)", "i: count($s)", "i: count($w)", "i: count($v)",
    "i: max($s)", "i: max($s)", "i: last($m)", "i: last($m)", "i: last($w)",

    "q= rat",
    "q. (1 / 2)", "q. ($k / 3)", "q. ($k : rat)",
    "q: ($i / 2)", "q: ($i / $i)", "q: ($q / $q)", "q: ($q + $q)", "q: ($q - $i)", "q: ($k * $q)", "q: max($q, $i)",
    "q: min($q, $q)", "q: (if $f then $q else $i)",

    "e= Label",
    "e. red", "e. green", "e. blue",
    "e: $m($i)", "e: $m($i)", "e: $t.2", "e: (if $f then $e else $e)",

    "t= Pair",
    "t. (($k, $e) : Pair)",
    "t: (($i, $e) : Pair)", "t: (if $f then $t else $t)",

    "m= Marks",
    "m. (∅ : Marks)", "m. ($k ↦ $e : Marks)", "m. (1 ↦ $e • 2 ↦ $e : Marks)", "m. (1 ↦ $e • 3 ↦ $e • 4 ↦ $e : Marks)",
    "m: ($i ↦ $e : Marks)", "m: ($m • $m)", "m: ($m • $m)", "m: ($m • $i ↦ $e)", "m: $m[$i ↦ $e]", "m: remove($m, $i)",
    "m: filter($m, $e)", "m: filter($m, $e)", "m: (if $f then $m else $m)", "m: (if $f then $m else ⊤)",
    "m: (($m : pos ⇀ Label) : Marks)", "m: (($i ↦ $e : int ⇀ Label) • $m : Marks)",

    "w= Weights",
    "w. (∅ : Weights)", "w. ($k ↦ $k : Weights)", "w. (1 ↦ $k • 2 ↦ $k : Weights)",
    "w: ($i ↦ $i : Weights)", "w: ($w • $w)", "w: $w[$i ↦ $i]", "w: remove($w, $i)", "w: filter($w, $i)",
    "w: (($w : nat ⇀ pos) : Weights)", "w: ($i ↦ $q : Weights)", "w: (if $f then $w else $w)",

    "v= Table",
    "v. (∅ : Table)", "v. (1 ↦ ($k, true) • 2 ↦ ($k, false) : Table)",
    "v: $v[$i ↦ ($i, $f)]", "v: ($v • $v)", "v: filter($v, ($k, true))", "v: remove($v, $i)",

    "s= Keys",
    "s. (∅ : Keys)", "s. ({$k} : Keys)", "s. ({1, $k} : Keys)", "s. ({1, 2, 4} : Keys)",
    "s: ({$i} : Keys)", "s: ({$i, $i} : Keys)", "s: dom($m)", "s: dom($m)", "s: (dom($w) : Keys)", "s: dom($v)",
    "s: ($s • $s)", "s: remove($s, $i)", "s: { #i ∈ $1s | $f }", "s: { #i ∈ $1s | $f }", "s: { #i ∈ $1s | #1 < $i }",
    "s: { #i ∈ dom($1m) | $1m(#1) = $e }", "s: (if $f then $s else $s)", "s: (($s : set(pos)) : Keys)",

    "f= bool",
    "f. ($i ≤ $i)", "f. ($i = $i)", "f. ($i ∈ $s)", "f. ($m($i) = $e)", "f. ($m = $m)", "f. (count($m) ≤ $k)",
    "f: (¬$f)", "f: (¬$f)", "f: ($f ∧ $f)", "f: ($f ∧ $f)", "f: ($f ∨ $f)", "f: ($f ⇒ $f)", "f: ($f ⇔ $f)",
    "f: ($f = $f)", "f: (if $f then $f else $f)", "f: $v($i).2", "f: ($v($i).2 = $v($i).2)",
    "f: ($i = $i)", "f: ($i = $i)", "f: ($i ≠ $i)", "f: ($i < $i)", "f: ($i ≥ $i)", "f: ($i ≤ $i < $i)", "f: ($i > $k)",
    "f: ($q < $q)", "f: ($q = $i)", "f: ($e = $e)", "f: ($e ≠ $e)", "f: ($t = $t)", "f: ($m = $m)", "f: ($m ≠ $m)",
    "f: ($w = $w)", "f: ($v = $v)", "f: ($s = $s)", "f: ($s < $s)", "f: ($s > $s)", "f: ($m ⊥ $m)", "f: ($s ⊥ $s)",
    "f: ($i ∈ $s)", "f: ($i ∉ $s)", "f: ($q ∉ $s)", "f: defined($i)", "f: defined($m)", "f: ($m = ⊤)", "f: ($e = ⊤)",
    "f: (count($s) = $k)", "f: (count($m) > $k)", "f: (count($s) < count($s))",
    "f: (∀ #i. $f)", "f: (∃ #i. $f)", "f: (∀ #i : nat. $f)", "f: (∃ #i : pos. $f)", "f: (∀ #i ∈ $1s. $f)",
    "f: (∀ #i ∈ $1s. $f)", "f: (∃ #i ∈ $1s. $f)", "f: (∀ #e : Label. $f)", "f: (∃ #e : Label. $f)",
    "f: (∃ #t : Pair. $f)", "f: (∃ #q : rat. $1i < #1 ∧ #1 < $q)", "f: (∀ #f : bool. #1 ∨ $f)",
    "f: (∃ #m : Marks. $1m = #1 • $m)", "f: (∃ #m : Marks. $f)", "f: (∀ #m : Marks. #1 ⊥ $1m ⇒ $f)",
    "f: (∃ #m #m : Marks. $1m = #1 • #2 ∧ $f)", "f: (∀ #s : Keys. $f)", "f: (∃ #s : Keys. #1 = $1s ∧ $f)",
    "f: (∃ #i #i. $1m = #1 ↦ $e • #2 ↦ $e)", "f: (∃ #i. $1s = {#1})", "f: (∀ #i. $1m ≠ #1 ↦ $e)",
    NULL,
};

const char *const pcm_rules[] = {
    "@= @",
    "@. (unit : @)",
    "@: ($@ • $@)", "@: ($@ • $@)", "@: (if $f then $@ else $@)",
    "i: (h@($@) + 0)", "i: (h@($@) + 0)",
    "f: ($@ = $@)", "f: ($@ ⊥ $@)", "f: r@($@, $@)", "f: ($@ ⊥[h@] $@)", "f: ($@ ≠ unit)", "f: (∀ #@ : @. $f)",
    "f: (∃ #@ : @. $1@ = #1 • $@)", "f: (∃ #@ #@ : @. $1@ = #1 • #2 ∧ $f)", "f: ($@ ⊥[ker(h@)] $@)",
    NULL,
};

const char *const state_rules[] = {
    "P. self", "P. self", "P. self", "P. other", "P. total", "P. s.self",
    "i. value", "i. (hP.self + 0)", "i. (hP.other + 0)", "i. (hP.total + 0)",
    "m. marks",
    "f. (self = $P)", "f. (self = $P)", "f. (hP.self ≥ $k)", "f. (hP.total = $i)", "f. (other = $P)",
    "f. (self ⊥[rP] other)", "f. (self ≠ unit)", "f. (self = unit)",
    "f: ($f ∗ $f)", "f: ($f ∗ $f)", "f: ($f ∗ $f)", "f: ($f ∗ $f)", "f: ($f ∗ true)", "f: ($f ∗ $f ∗ $f)",
    "f: (self = $P ∗ $f)", "f: (self = $P ∗ $f)", "f: (self = $P ∗ self = $P)", "f: (¬($f ∗ ¬$f))",
    "f: (∃ s1 s2. s = s1 ⋆ s2 ∧ ($f)(s1) ∧ ($f)(s2))", "f: (∃ s1 s2. s = s1 ⋆ s2 ∧ hP.self s1 < hP.self s2 ∧ $f)",
    "f: (λu. u.self = $P)", "f: (∃ #P : P. self = #1 ∗ $f)",
    NULL,
};

const Family families[] = {
    {"pcm @ = nat with unit = 0, join(x, y) = x + y;",
     {"@. ($k : @)", "@. (1 : @)", "@: ($i : @)", "i: ($@ + 0)"},
     {"x + y ≤ 2", "x = 0 ∨ y = 0", "x + y ≤ c", "x mod 2 = 0 ∧ y mod 2 = 0"},
     {": Sum = 2 * x", ": Max = min(x, 1)", ": Sum = x", ": Sum with r@ = x"}},
    {"pcm @ = pos with unit = 1, join(x, y) = max(x, y);",
     {"@. ($k + 1 : @)", "@: ($i : @)", "i: ($@ + 0)"},
     {"x ≤ 2 ∧ y ≤ 2", "x = 1 ∨ y = 1", "x = 1 ∨ y = 1 ∨ x = y"},
     {": Max = x - 1", ": Max = if x > 2 then 1 else 0", ": Max with r@ = 2 * x - 2"}},
    {"pcm @ = Label with unit = red, join(x, y) = if x = red then y else if y = red then x else ⊤;",
     {"@. (green : @)", "@. (blue : @)", "@: ($e : @)", "e: ($@ : Label)"},
     {"x ⊥ y ∧ x ≠ blue ∧ y ≠ blue", "x ⊥ y"},
     {": Sum = if x = red then 0 else 1", ": Max = if x = blue then 2 else 0"}},
    {"pcm @ = rat with unit = 0, join(x, y) = x + y;",
     {"@. ($k / 2 : @)", "@: ($q : @)", "q: ($@ + 0)"},
     {"0 ≤ x ∧ 0 ≤ y ∧ x + y ≤ 1", "0 ≤ x ∧ 0 ≤ y"},
     {": Max with r@ = if x > 0 then 1 else 0", ": Sum = 0"}},
    {"pcm @ = int with unit = 0, join(x, y) = if x = 0 then y else if y = 0 ∨ x = y then x else ⊤;",
     {"@. ($k : @)", "@: ($i : @)", "i: ($@ + 0)"},
     {"x ⊥ y ∧ x ≥ 0 ∧ y ≥ 0", "x = 0 ∨ y = 0"},
     {": Max = max(x, 0)", ": Max = max(x, -x)"}},
    {"pcm @ = Marks;",
     {"@. ($k + 1 ↦ $e : @)", "@: $m", "m: $@", "m. $@"},
     {"x ⊥ y ∧ count(filter(x • y, red)) ≤ 1", "x ⊥ y ∧ last(x • y) ≤ 2",
      "x ⊥ y ∧ dom(filter(x • y, red)) < dom(filter(x • y, blue))", "x ⊥ y ∧ ∀ t ∈ dom(x • y). (x • y)(t) ≠ green"},
     {": Sum = count(x)", ": Max = last(x)", ": Sum with r@ = count(filter(x, red))",
      ": Max = max({ t ∈ dom(x) | x(t) = blue })"}},
    {"pcm @ = Marks;",
     {"@. (1 ↦ $e • 2 ↦ $e : @)", "@: ($i ↦ $e : @)", "m: $@", "m. $@"},
     {"x = ∅ ∨ y = ∅", "x ⊥ y ∧ count(x) + count(y) ≤ 2"},
     {": Sum = if 1 ∈ dom(x) then 1 else 0", ": Max = if x = ∅ then 0 else 1", ": Sum = count(filter(x, green))"}},
    {"pcm @ = Keys;",
     {"@. ({$k + 1} : @)", "@: $s", "s: $@", "s. $@"},
     {"x ⊥ y ∧ count(x • y) ≤ 1", "x ⊥ y ∧ ¬(1 ∈ x • y ∧ 2 ∈ x • y)", "x ⊥ y ∧ ∀ t ∈ x • y. t mod 2 = 1"},
     {": Sum = count(x)", ": Max = max(x)", ": Sum = count({ t ∈ x | t > 1 })"}},
    {"seprel small@(x y : Sum) = x + y ≤ 2;\npcm Small@ = Sum / small@;\npcm @ = nat ⇀ Small@;",
     {"@. ($k ↦ 1 : @)", "@: ($w : @)", "w: ($@ : Weights)", "i: ($@($i) • $@($i) : int)"},
     {"x ⊥ y ∧ filter(x • y, 2) = ∅", "x ⊥ y"},
     {": Sum = if 0 ∈ dom(x) then x(0) else 0", ": Sum = count(filter(x, 1))"}},
    {"pcm @ = bool × nat with unit = (false, 0), join(x, y) = if x.1 ∧ y.1 then ⊤ else (x.1 ∨ y.1, x.2 + y.2);",
     {"@. ((true, $k) : @)", "@. ((false, $k) : @)", "@: (($f, $i) : @)", "f: $@.1"},
     {"x ⊥ y ∧ ((x • y).1 ⇒ (x • y).2 = 0)", "x ⊥ y ∧ x.2 + y.2 < 3"},
     {": Sum = x.2", ": Max = if x.1 then 1 else 0"}},
    {"pcm @ = pointwise(Key, Max);",
     {"@. ($k + 1 ↦ $k : @)", "@: ($i ↦ $i : @)", "i: ($@($i) + 0)", "s: dom($@)"},
     {"dom(x) ⊥ dom(y)", "x(1) ≤ 1 ∧ y(1) ≤ 1"},
     {": Max = x(1)", ": Max = max(dom(x))"}},
    {"abstract pcm @;\nabstract seprel related@(x y : @);", {NULL}, {"related@(x, y)"}, {": Sum = 0"}},
    /* No claim names the morphism, but its laws bind the relation. */
    {"abstract pcm @;\nabstract seprel related@(x y : @);\nabstract pcm Image@;\n"
     "abstract invertible morphism into@(x : @) : Image@ with related@;",
     {"L. (related@($1@, $2@ • $3@) ∧ related@($2@, $1@ • $3@) ⇒ related@($1@, $2@))",
      "L: (related@($1@, $2@ • $3@) ∧ related@($2@, $1@ • $3@) ⇒ related@($2@, $1@))"},
     {"related@(x, y)"},
     {": Sum = 0"}},
};

const size_t family_count = LENGTH(families);

const Composite composites[] = {
    {"pcm P = A;\nseprel rP = rA;\nmorphism hP = hA;", {"P. $A", "P: $A", "A: $P", "A: $P"}},
    {"pcm P = A;\nseprel rP = rA ∩ ker(hA);\nmorphism hP = hA / rA;", {"P. $A", "P: $A", "A: $P", "A: $P"}},
    {"pcm P = A / rA;\nmorphism hP = hA ∘ inject(P);\nseprel rP = ker(hP);",
     {"P. ($A : P)", "P: retract(P)($A)", "A: inject(P)($P)", "A: ($P : A)"}},
    {"pcm Q = A / rA;\nseprel rQ(x y : Q) = x = unit ∨ y = unit;\npcm P = Q / rQ;\n"
     "morphism hP = hA ∘ inject(Q) ∘ inject(P);\nseprel rP = trivial(P);",
     {"P. ($A : P)", "P: (($A : Q) • $P : P)", "A: ($P : A)"}},
    {"pcm P = A × B;\nmorphism first(x : P) : A = x.1;\nmorphism hP = hA ∘ first;\nseprel rP = hA × hB;",
     {"P. (($A, $B) : P)", "P: (($A, $B) : P)", "A: $P.1", "B: $P.2"}},
    {"pcm Q = A / rA;\npcm P = Q × B;\nmorphism second(x : P) : B = x.2;\nmorphism hP = hB ∘ second;\n"
     "seprel rP = hP ⊗ id(P);",
     {"P. (($A, $B) : P)", "P: (($A, $B) : P)", "A: ($P.1 : A)", "B: $P.2"}},
    {"pcm Q = A × B;\nseprel rQ(x y : Q) = rA(x.1, y.1) ∧ x.2 ⊥ y.2;\npcm P = Q / rQ;\n"
     "morphism second(x : P) : B = x.2;\nmorphism hP = hB ∘ second;\nseprel rP = eql(hP, hP);",
     {"P. (($A, $B) : P)", "P: retract(P)(($A, $B))", "A: $P.1", "B: $P.2"}},
};
/* clang-format on */

const size_t composite_count = LENGTH(composites);
