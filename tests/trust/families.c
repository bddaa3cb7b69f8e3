#include "families.h"

/* clang-format off */
const char *const common_rules[] = {
    "k. 0", "k. 1", "k. 1", "k. 2",
    "x. x%", "x. y%", "x. n", "x. $k", "x. x% + 1",
    "c. ok%", "c. ¬ok%", "c. ¬ok%", "c. x% < y%", "c. x% = n", "c. x% ≥ 1",
    "l. x%", "l. x%", "l. y%", "l. g%", "l. g%", "l. k", "l. $k",
    "o. =", "o. =", "o. ≤", "o. ≤", "o. ≥",
    "S. k $o $v", "S. k $o $v", "S. $k $o $v",
    "Q. $S", "Q. $S", "Q. r $o $v", "Q. r $o $v", "Q. r $o n", "Q. k + 1 $o $v",
    "G. $l $o $v", "G. $l $o $v", "G. $l $o $v", "G. $l $o $v", "G. $l $o $l", "G. $l + 1 $o $v",
    "G. (ok% ⇒ $l $o $v)",
    "F. g% $o $v", "F. g% $o $v", "F. y% $o $v", "F. k $o $v",
    "H. g% $o $v", "H. g% $o $v", "H. k $o $v", "H. $k $o $v",
    "b. x% := $x;", "b. y% := $x;", "b. let g% = $v;", "b. let g% = $v;", "b. ok% := $c;", "b. x%, y% := $x, $x;",
    NULL,
};

/* A lock, a count and a value. */

static const char *const cell_setting[] = {
    "$P",
    "enum Ownership { own, nown }\n"
    "pcm O = Ownership with unit = nown, join(x, y) = if x = nown then y else if y = nown then x else ⊤;\n"
    "pcm P = O × Count;\n"
    "resource R over P\n"
    "  cell flag : bool = (total.1 = own);\n"
    "  cell ticks : nat = size(total.2);\n"
    "  cell value : int;\n"
    "  cell slots : nat ⇀ int;\n"
    "  space 0 ∈ dom(slots) ∧ 1 ∈ dom(slots);\n"
    "  initially total = unit ∧ value = 0 ∧ slots = 0 ↦ 0 • 1 ↦ 0;\n"
    "  transition acquire requires ¬flag; self := (own, self.2); end\n"
    "  transition release requires self.1 = own; self := (nown, self.2); end\n"
    "  transition tick self := (self.1, one_more(self.2, total.2)); end\n"
    "  transition store(v : int) requires $r; value := v; end\n"
    "  transition put(i : nat, v : int) requires i = 0 ∨ self.1 = own; slots := slots[i ↦ v]; end\n"
    "end\n"
    "seprel exclusive(x y : P) = x ⊥ y;\n"
    "pcm M = P / exclusive;\n"
    "resource Sub = R over M;\n"
    "invariant kept @ R : { $I };\n",
    /* So that other threads can take every transition, whatever the random code does. */
    "proof grab : { true } { true } @ R ok ← ⟨ cas(flag, false, true); ghost if ok then acquire ⟩; qed\n"
    "proof drop : { self.1 = own } { true } @ R ⟨ flag := false; ghost release ⟩; qed\n"
    "$R",
    NULL,
};

static const char *const cell_rules[] = {
    "P. pcm Count = nat with unit = 0, join(x, y) = x + y;\n"
    "def size(x : Count) : nat = x;\n"
    "def one_more(mine all : Count) : Count = mine + 1;\n",
    "P. pcm Count = nat with unit = 0, join(x, y) = max(x, y);\n"
    "def size(x : Count) : nat = x;\n"
    "def one_more(mine all : Count) : Count = all + 1;\n",
    "P. pcm Count = set(pos);\n"
    "def size(x : Count) : nat = max(x);\n"
    "def one_more(mine all : Count) : Count = mine • {max(all) + 1};\n",
    "r. self.1 = own", "r. v ≥ value", "r. v ≥ value ∨ self.1 = own",
    "S. self.1 = own", "S. self.1 = own", "S. self.1 = nown", "Q. self.1 = own",
    "G. ¬flag", "G. other.1 = nown", "F. self.1 = own",
    "a. ok% ← ⟨ cas(flag, false, true); ghost if ok% then acquire ⟩;",
    "a. ok% ← ⟨ swap(flag, true); ghost if ¬ok% then acquire ⟩;",
    "a. ⟨ await ¬flag; flag := true; ghost acquire ⟩;",
    "a. ⟨ flag := false; ghost release ⟩;",
    "A. $a", "A. $a", "A. $b $a", "A. $a $b", "A. $b",
    NULL,
};

static const Lines cell_topics[] = {
    (const char *const[]){
        "v. ticks", "v. ticks", "v. size(self.2)", "v. size(other.2)",
        "I. ticks ≥ 1", "I. size(self.2) ≥ 1", "I. other.2 ≠ unit",
        "S. self.2 = unit", "G. self.2 ≠ unit", "G. self.2 = unit", "F. self.2 ≠ unit",
        "a. x% ← ⟨ inc_and_fetch(ticks); ghost tick ⟩;", "a. y% ← ⟨ fetch_and_add(ticks, 1); ghost tick ⟩;",
        "a. ok% ← ⟨ cas(ticks, x%, x% + 1); ghost if ok% then tick ⟩;",
        "a. y% ← !ticks;", "a. x% ← !ticks;", "a. x% ← !ticks;", "a. ⟨ ghost tick ⟩;",
        "a. atomic ⟨ y% := ticks; ticks := ticks + 1; x% := ticks; ghost tick ⟩;", "a. await ticks $o $x;",
        "a. atomic ⟨ ok% := ticks $o $x; if ok% then ticks := ticks + 1; end; ghost if ok% then tick ⟩;",
        "R. proof poke : { true } { true } @ R ⟨ inc_and_fetch(ticks); ghost tick ⟩; qed",
        NULL},
    (const char *const[]){
        "v. value", "I. value ≥ 1", "I. value ≠ 0",
        "a. x% ← !value;", "a. x% ← !value;", "a. y% ← !value;",
        "a. ⟨ value := $1x; ghost store($1x) ⟩;", "a. ⟨ value := $x; ghost store($x) ⟩;",
        "a. y% ← ⟨ swap(value, $1x); ghost store($1x) ⟩;",
        "a. x% ← ⟨ fetch_and_add(value, $1k); ghost store(value + $1k) ⟩;",
        "a. ok% ← ⟨ cas(value, x%, x% + 1); ghost if ok% then store(x% + 1) ⟩;",
        "a. atomic ⟨ let g% = value; value := value + $1k; x% := value; ghost store(value + $1k) ⟩;",
        "a. ⟨ await value $o $x; y% ← swap(value, $1k); ghost store($1k) ⟩;",
        "a. atomic ⟨ x%, value := value, x%; y% := value; ghost store(y%) ⟩;",
        "R. proof poke : { true } { true } @ R v ← ⟨ inc_and_fetch(value); ghost store(v) ⟩; qed\n"
        "proof set_to(n : int) : { self.1 = own } { true } @ R ⟨ value := n; ghost store(n) ⟩; qed",
        NULL},
    (const char *const[]){
        "v. slots(0)", "v. slots(1)", "I. 2 ∈ dom(slots)",
        "a. x% ← !slots[0];", "a. x% ← !slots[1];", "a. y% ← !slots[$k];",
        "a. ⟨ slots[$1k] := $1x; ghost put($1k, $1x) ⟩;", "a. ⟨ slots[1] := $1x; ghost put(1, $1x) ⟩;",
        "a. y% ← ⟨ inc_and_fetch(slots[0]); ghost put(0, y%) ⟩;",
        "a. atomic ⟨ x% := slots[1]; slots[0] := x% + $k; y% := slots[0]; ghost put(0, y%) ⟩;",
        "R. proof poke(n : int) : { true } { true } @ R ⟨ slots[0] := n; ghost put(0, n) ⟩; qed\n"
        "proof set_to(n : int) : { self.1 = own } { true } @ R ⟨ slots[1] := n; ghost put(1, n) ⟩; qed",
        NULL},
    NULL,
};

static const char *const cell_usual[] = {"self.1 = own", "(ok% ⇒ self.1 = own)", "x% = n", "ok% = false", NULL};

const Stage family_of_cells[] = {
    {cell_setting, cell_rules, cell_topics, cell_usual, "R", "Sub", .proofs = 3},
    {0},
};

/* A resource with a lock and a counter for parts, which is a part of another, beside an interface of the file's own. */

static const char *const inner_setting[] = {
    "import \"std/lock.outline\";\n"
    "import \"std/sum.outline\";\n"
    "import \"std/$P_lock.outline\" as Locks;\n"
    "resource Counter over Sum\n"
    "  cell hits : nat = total;\n"
    "  initially total = 0;\n"
    "  transition bump(d : nat) self := self + d; end\n"
    "end\n"
    "proof add(d : nat) returns (r : int) : [h : nat]. { self = h } { self = h + d ∧ r ≤ hits } @ Counter\n"
    "  r ← ⟨ fetch_and_add(hits, d); ghost bump(d) ⟩;\n"
    "qed\n"
    "proof both : [h : nat]. { self = h } { self = h + 2 } @ Counter\n"
    "  par { self = h } add[h](1); { self = h + 1 } || { self = 0 } add[0](1); { self = 1 } end\n"
    "qed\n"
    "invariant counted @ Counter : { hits ≥ 1 };\n"
    "resource Inner over Sum\n"
    "  part m : Lock;\n"
    "  part c : Counter;\n"
    "  cell value : int guarded by $r;\n"
    "  cell slots : nat ⇀ int guarded at j by j = 0 ∨ mₛ = own;\n"
    "  ghost rounds : nat;\n"
    "  space 0 ∈ dom(slots) ∧ 1 ∈ dom(slots);\n"
    "  space $W;  // guess\n"
    "  initially total = 0 ∧ value = 0 ∧ rounds = 0 ∧ slots = 0 ↦ 0 • 1 ↦ 0;\n"
    "  transition leave(d : nat) with m.release requires $R; rounds := rounds + d; end\n"
    "  $T\n"
    "  $V\n"
    "end\n"
    "invariant kept @ Inner : { $I };\n"
    "proof grab : { mₛ = nown } { mₛ = own } @ Inner m.lock keeping { true }; qed\n"
    "proof drop : { mₛ = own ∧ value ≥ 0 } { true } @ Inner m.unlock ghost leave(1) keeping { mₛ = own ⇒ value ≥ 0 }; qed\n"
    "proof put(n : int) : { mₛ = own } { true } @ Inner atomic ⟨ value := n; slots[1] := n ⟩; qed\n"
    "proof poke(n : int) : { true } { true } @ Inner slots[0] := n; { true } c.add[cₛ](1) keeping { true }; qed",
    NULL,
};

static const char *const inner_rules[] = {
    "P. spin", "P. spin", "P. ticket",
    "r. mₛ = own", "r. mₛ = own", "r. mₛ = own ∨ self ≥ 1", "R. true", "R. true", "R. value ≥ 0", "R. d ≥ 1",
    "W. total ≤ c.total", "W. total = c.total", "W. true", "W. (m.total = nown ⇒ value ≥ 0)", "W. rounds ≤ c.hits",
    "T. ", "T. transition enter with m.acquire rounds := rounds + 1; end",
    "V. ", "V. transition tally with c.bump(d) self := self + d; end",
    "V. transition tally with c.bump(d) self := self + 1; rounds := rounds + c.hits; end",
    "I. rounds ≥ 1", "I. value ≥ 1", "I. total ≥ 1",
    "N. mₛ = nown", "S. mₛ = nown", "S. cₛ = 0", "Q. mₛ = nown", "G. m.total = nown", "F. mₛ = own",
    "K. keeping { $H ∧ $H ∧ $H ∧ mₛ = nown ∧ mₛ = own ∧ (mₛ = own ⇒ value ≥ 0) }", "K. ", "K. ",
    "L. m.lock $K;", "U. m.unlock ghost leave($k) $K;", "U. m.unlock ghost leave(rounds mod 2 + 1) $K;",
    "C. $L", "C. $U", "C. let g% = $1v; m.lock keeping { g% $o $1v ∧ g% = $1v };",
    "C. let g% = $1v; c.add[cₛ]($k) keeping { g% $o $1v ∧ g% = $1v ∧ mₛ = nown ∧ mₛ = own };",
    "A. $a", "A. $a", "A. $b $a", "A. $a $b", "A. $b",
    NULL,
};

static const Lines inner_topics[] = {
    (const char *const[]){
        "v. c.hits", "v. cₛ", "v. self", "v. rounds", "v. c.hits", "a. await value $o $x;", "a. x% ← !value;",
        "C. x% ← c.add[cₛ]($k) $K;", "C. y% ← c.add[cₛ](1) $K;", "C. c.both[cₛ] $K;", "C. c.add[0](1) $K;",
        NULL},
    (const char *const[]){
        "v. value", "v. value", "v. rounds", "a. x% ← !value;", "a. y% ← !value;", "a. value := $x;",
        "a. ok% ← cas(value, x%, x% + 1);", "a. y% ← fetch_and_add(value, $k);",
        "a. atomic ⟨ value := $x; x% := value; if $c then value := value + 1; end ⟩;",
        NULL},
    (const char *const[]){
        "v. slots(0)", "v. slots(1)", "v. slots(1)", "a. x% ← !slots[1];", "a. y% ← !slots[0];", "a. slots[$k] := $x;",
        "a. y% ← swap(slots[1], $x);", "a. atomic ⟨ slots[0], slots[1] := slots[1], slots[0] ⟩;",
        NULL},
    NULL,
};

static const char *const inner_usual[] = {"mₛ = own", "mₛ = nown", "x% = n", "value ≥ 0", NULL};

static const char *const outer_setting[] = {
    "interface Gauge over Sum\n"
    "  ghost level : nat;\n"
    "  space total ≤ level;\n"
    "  initially total = 0 ∧ level = 0;\n"
    "  transition rise self := self + 1; level := level + 1; end\n"
    "  transition lift(d : nat) level := level + d; end\n"
    "  proof up returns (r : int) : [h : nat]. { self = h }\n"
    "    { self = h + 1 ∧ r $o level ∧ r $o h + 1 ∧ level $o self }  // guess\n"
    "    takes rise;\n"
    "  proof push(d : nat) returns (r : int) : { true }\n"
    "    { r $o level ∧ d $o level ∧ r $o d }  // guess\n"
    "    takes lift$Y;\n"
    "end\n"
    "resource Meter over Sum\n"
    "  cell shown : nat;\n"
    "  cell noise : nat;\n"
    "  space total ≤ shown;\n"
    "  initially total = 0 ∧ shown = 0 ∧ noise = 0;\n"
    "  transition more self := self + 1; shown := shown + 1; end\n"
    "  transition jump(d : nat) shown := shown + d; end\n"
    "  transition hum noise := 1; end\n"
    "end\n"
    "proof meter_up returns (r : int) : [h : nat]. { self = h } { self = h + 1 ∧ h < r ≤ shown } @ Meter\n"
    "  ⟨ noise := 1; ghost hum ⟩; { self = h } r ← ⟨ inc_and_fetch(shown); ghost more ⟩;\n"
    "qed\n"
    "proof meter_push(d : nat) returns (r : int) : { true } { r + d ≤ shown ∧ r ≥ 0 } @ Meter\n"
    "  r ← ⟨ fetch_and_add(shown, d); ghost jump(d) ⟩; { r + d ≤ shown ∧ r ≥ 0 } $Z\n"
    "qed\n"
    "implementation Metered of Gauge = Meter via id(Sum) level = shown; up = meter_up[h]; push = meter_push; end\n"
    "resource Outer over Sum\n"
    "  part box : Inner;\n"
    "  part dial : Gauge;\n"
    "  ghost seen : int;\n"
    "  space $W;  // guess\n"
    "  initially total = 0 ∧ seen = 0;\n"
    "  $T\n"
    "  $V\n"
    "end\n"
    "proof nudge : { true } { true } @ Outer dial.up[dialₛ] keeping { true }; { true } box.poke(1) keeping { true }; qed\n"
    "proof seize : { box.mₛ = nown } { box.mₛ = own } @ Outer box.grab keeping { true }; qed",
    NULL,
};

static const char *const outer_rules[] = {
    "Y. ", "Y. , rise", "Z. ", "Z. ", "Z. ⟨ inc_and_fetch(shown); ghost more ⟩;",
    "W. total ≤ dial.total", "W. total = dial.total", "W. seen ≤ dial.level", "W. box.rounds ≥ seen",
    "T. ", "T. transition follow with dial.rise self := self + 1; end",
    "T. transition follow with dial.rise seen := dial.level; end",
    "V. ", "V. transition watch with box.leave(d) seen := seen + d; end",
    "V. transition watch with dial.lift(d) requires seen ≥ 0; seen := d; end",
    "v. seen", "v. self", "v. dial.level", "v. dial.level", "v. dialₛ", "v. box.rounds", "v. box.c.hits", "v. box.value",
    "N. box.mₛ = nown", "S. box.mₛ = nown", "S. dialₛ = 0", "G. box.m.total = nown", "F. box.mₛ = own",
    "K. keeping { $H ∧ $H ∧ $H ∧ box.mₛ = nown ∧ box.mₛ = own }", "K. ", "K. ",
    "C. x% ← dial.up[dialₛ] $K;", "C. y% ← dial.up[0] $K;", "C. y% ← dial.push($k) $K;", "C. box.poke($x) $K;",
    "C. x% ← box.p0[$l]($x) $K;", "C. box.p1[$v]($x) $K;", "C. box.put($x) $K;", "L. box.grab $K;", "U. box.drop $K;",
    "C. let g% = $1v; dial.push($k) keeping { g% $o $1v ∧ g% = $1v ∧ box.mₛ = nown ∧ box.mₛ = own };",
    "A. $b",
    NULL,
};

static const char *const outer_usual[] = {"box.mₛ = own", "box.mₛ = nown", "box.value ≥ 0", "dialₛ = 0", NULL};

const Stage family_of_parts[] = {
    {inner_setting, inner_rules, inner_topics, inner_usual, "Inner", .proofs = 2, .has_calls_of_parts = true,
     .has_lock = true},
    {outer_setting, outer_rules, NULL, outer_usual, "Outer", .proofs = 2, .has_calls_of_parts = true, .has_lock = true,
     .ends_closed = true},
    {0},
};

/* Owicki and Gries: branches share `var`s and auxiliary variables, and speak of each other's locals. */

static const char *const var_setting[] = {
    "var u w : int;\n"
    "var cells : nat ⇀ int;\n"
    "proof sorted(a b : int) returns (low high : int) : { true } { low ≤ high ∧ low ≤ a ∧ b ≤ high }\n"
    "  if a ≤ b then return a, b; end\n"
    "  return b, a;\n"
    "qed",
    NULL,
};

static const char *const var_rules[] = {
    "v. u", "v. u", "v. w", "G. $l $o aux", "G. $v $o aux", "G. $v $o aux + 1",
    "x. u", "x. w", "c. u $o $k", "c. u < w", "l. $k", "l. w",
    "S. u = 0", "S. u = 0", "S. w = 0", "S. u = w", "S. n = 1",
    "G. x $o $v", "G. x2 $o $v", "G. g2 $o $v", "G. (u = 0 ∨ w $o $k)", "G. (aux = 0 ⇒ u $o $k)", "G. cells(0) $o $l",
    "a. u := $x;", "a. u := u + 1;", "a. w := $x;", "a. x% := u;", "a. u, w := w, u;", "a. let aux = $l;",
    "a. cells[0] := $x;", "a. await $c;", "a. ⟨ u := u + 1; let aux = aux + 1 ⟩;", "a. ⟨ await u $o $k; w := $x ⟩;",
    "a. ⟨ x% := u; if $c then u := x% + 1; let aux = u; end ⟩;", "a. ⟨ u := $x; w := u; u := $k ⟩;",
    "A. $a", "A. $a", "A. $a", "A. $b", "A. i% := $k; $a", "A. i%, j% ← sorted(j%, $k);",
    NULL,
};

static const char *const var_usual[] = {"u = 0", "w = 0", "u ≥ 0", "u ≤ 1", "aux = 0", "u = aux", "i% ≤ j%", NULL};

const Stage family_of_vars[] = {
    {var_setting, var_rules, NULL, var_usual, NULL, .proofs = 3},
    {0},
};
/* clang-format on */
