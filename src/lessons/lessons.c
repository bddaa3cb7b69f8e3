#include "hoarfrost/lessons.h"

static const char nothing[] = "";
static const char sums[] = "pcm Sum = nat with unit = 0, join(x, y) = x + y;\n";
static const char counter[] =
    "pcm Sum = nat with unit = 0, join(x, y) = x + y;\n"
    "\n"
    "// `self` is how often this thread has added to the counter, and `other` how often the others have.\n"
    "resource Counter over Sum\n"
    "  cell n : nat = total;\n"
    "  transition add  self := self + 1;  end\n"
    "  transition undo  requires self > 0;  self := self - 1;  end\n"
    "end\n"
    "\n"
    "proof increment : { self = 0 } { self = 1 } @ Counter\n"
    "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
    "qed\n";

/* clang-format off */
static const char boxes[] =
    "pcm Keys = set(nat);\n"
    "\n"
    "resource Box over Keys\n"
    "  cell content : int guarded by 0 ∈ self;\n"
    "end\n"
    "\n"
    "proof fill : { 0 ∈ self } { 0 ∈ self ∧ content = 1 } @ Box\n"
    "  content := 1;\n"
    "qed\n"
    "\n"
    "resource Shelf\n"
    "  part left : Box;\n"
    "  part right : Box;\n"
    "end\n";
static const char ticks[] =
    "pcm Sum = nat with unit = 0, join(x, y) = x + y;\n"
    "\n"
    "resource Counter over Sum\n"
    "  cell n : nat = total;\n"
    "  transition add  self := self + 1;  end\n"
    "end\n"
    "\n"
    "proof increment : { self = 0 } { self = 1 } @ Counter\n"
    "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
    "qed\n";

static const Lesson lessons[KIND_COUNT] = {
    [KIND_STABILITY] = {
        .summary = "an annotation stays true whatever other threads do",
        .rule = "Other threads may take any transition at any time, so an annotation must stay true across each\n"
            "of them. They cannot change `self` or our locals, but they can change `other`, `total` and the\n"
            "cells.\n",
        .setting = counter,
        .wrong = "proof peek : { self = 1 } { self = 1 } @ Counter\n"
            "  v ← !n;\n"
            "  { self = 1 ∧ v = n }  //~ stability\n"
            "qed\n",
        .remedy = "Another thread may add or undo just after the read. Keep only what they cannot take away.\n",
        .mended = "proof peek : { self = 1 } { self = 1 } @ Counter\n"
            "  v ← !n;\n"
            "  { self = 1 ∧ v ≥ 1 ∧ n ≥ 1 }\n"
            "qed\n",
    },
    [KIND_CONSEQUENCE] = {
        .summary = "an annotation follows from the one before it",
        .rule = "On a path with no shared step, an annotation must follow from the annotation that the path\n"
            "starts at, its conditions and its assignments. Nothing earlier is known. Entering a loop, going\n"
            "round it and leaving it are paths too.\n",
        .setting = counter,
        .wrong = "proof count(k : nat) : { true } { true } @ Counter\n"
            "  i := 0;\n"
            "  { true }\n"
            "  while i < k do  i := i + 1;  end\n"
            "  { i = k }  //~ consequence\n"
            "qed\n",
        .remedy = "After the loop only its invariant and i ≥ k are known. Make the invariant say the rest.\n",
        .mended = "proof count(k : nat) : { true } { true } @ Counter\n"
            "  i := 0;\n"
            "  { i ≤ k }\n"
            "  while i < k do  i := i + 1;  end\n"
            "  { i = k }\n"
            "qed\n",
    },
    [KIND_STEP] = {
        .summary = "an annotation holds after the shared step before it",
        .rule = "On a path through an atomic step, a call or a `par`, the next annotation must hold in the state\n"
            "that the step leads to. After a call, only the callee's postcondition, the frame and the\n"
            "declared invariants are known of that state.\n",
        .setting = counter,
        .wrong = "proof add_one : [k : nat]. { self = k } { true } @ Counter\n"
            "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
            "  { self = k }  //~ step\n"
            "qed\n",
        .remedy = "Say what the transition has done.\n",
        .mended = "proof add_one : [k : nat]. { self = k } { true } @ Counter\n"
            "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
            "  { self = k + 1 }\n"
            "qed\n",
    },
    [KIND_DEFINED] = {
        .summary = "what is assigned or stored exists, and fits its type",
        .rule = "A value that is assigned, stored or used as an index must be defined. A lookup of an absent key,\n"
            "a division by zero, a join of values that are not separate, and -1 as a nat are not.\n",
        .setting = counter,
        .wrong = "proof share(k : nat) : { true } { true } @ Counter\n"
            "  part := 12 / k;  //~ defined\n"
            "qed\n",
        .remedy = "Rule the bad case out, in the annotation before or by a test.\n",
        .mended = "proof share(k : nat) : { k > 0 } { true } @ Counter\n"
            "  part := 12 / k;\n"
            "qed\n",
    },
    [KIND_GUARD] = {
        .summary = "ghost code takes a transition only when it is enabled",
        .rule = "Where ghost code takes a transition, its arguments must fit and its `requires` must follow from\n"
            "the annotation before. So must the guard of a `guarded` cell that is written. In a call of a part,\n"
            "a coupled transition must be enabled in every state with the call's `keeping`.\n",
        .setting = counter,
        .wrong = "proof decrement : { self ≥ 0 } { true } @ Counter\n"
            "  v ← ⟨ cas(n, 1, 0); ghost if v then undo ⟩;  //~ guard\n"
            "qed\n",
        .remedy = "The 1 may be another thread's. Establish what `undo` requires.\n",
        .mended = "proof decrement : { self > 0 } { true } @ Counter\n"
            "  v ← ⟨ cas(n, 1, 0); ghost if v then undo ⟩;\n"
            "qed\n",
    },
    [KIND_CELLS] = {
        .summary = "code and ghost code do the same to every cell",
        .rule = "After an atomic step, each cell must have the value that the code alone would leave in it. So a\n"
            "write needs a transition that accounts for it, and a transition that moves a cell needs the code\n"
            "that does. A part's transition, coupled or alone, must leave the resource's own cells as they were.\n",
        .setting = counter,
        .wrong = "proof racy : { true } { true } @ Counter\n"
            "  v ← !n;\n"
            "  { true }\n"
            "  ⟨ n := v + 1; ghost add ⟩;  //~ cells\n"
            "qed\n",
        .remedy = "Another thread may add between the read and the write. Do both in one operation.\n",
        .mended = "proof safe : { true } { true } @ Counter\n"
            "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
            "qed\n",
    },
    [KIND_CALL] = {
        .summary = "a callee's precondition holds at the call",
        .rule = "The arguments must fit, and the callee's precondition must follow from the annotation before the\n"
            "call.\n",
        .setting = counter,
        .wrong = "proof again : { self = 1 } { true } @ Counter\n"
            "  increment;  //~ call\n"
            "qed\n",
        .remedy = "`increment` wants self = 0. Set the rest aside as a frame.\n",
        .mended = "proof again : { self = 1 } { self = 2 } @ Counter\n"
            "  increment framing { self = 1 };\n"
            "qed\n",
    },
    [KIND_FRAME] = {
        .summary = "the state splits into a callee's precondition and a stable frame",
        .rule = "`self` must split into a part for the callee's precondition and a part for the frame. The frame\n"
            "must be stable, since to it the callee is one more of the other threads.\n",
        .setting = counter,
        .wrong = "proof again : { self = 1 } { true } @ Counter\n"
            "  increment framing { self = 2 };  //~ frame\n"
            "qed\n",
        .remedy = "Frame just what the callee leaves over.\n",
        .mended = "proof again : { self = 1 } { self = 2 } @ Counter\n"
            "  increment framing { self = 1 };\n"
            "qed\n",
    },
    [KIND_PAR] = {
        .summary = "the state splits among the branches",
        .rule = "`self` must split into one part for the first annotation of each branch. What one branch gets,\n"
            "the others do not. In a proof with no resource nothing is split: all the first annotations must hold.\n",
        .setting = counter,
        .wrong = "proof two : { self = 1 } { true } @ Counter\n"
            "  par  { self = 1 }  ||  { self = 1 }  end  //~ par\n"
            "qed\n",
        .remedy = "Give each part to one branch.\n",
        .mended = "proof two : { self = 1 } { self = 1 } @ Counter\n"
            "  par  { self = 1 }  ||  { self = 0 }  end\n"
            "qed\n",
    },
    [KIND_PRESERVATION] = {
        .summary = "a transition leads from a state to a state",
        .rule = "From any state in which it is enabled, a transition must assign defined values, keep `self`\n"
            "separate from `other`, and stay within every `space`.\n",
        .setting = sums,
        .wrong = "resource Pool over Sum\n"
            "  space total ≤ 3;\n"
            "  transition take  //~ preservation\n"
            "    self := self + 1;\n"
            "  end\n"
            "end\n",
        .remedy = "Enable it only where there is room.\n",
        .mended = "resource Pool over Sum\n"
            "  space total ≤ 3;\n"
            "  transition take\n"
            "    requires total < 3;\n"
            "    self := self + 1;\n"
            "  end\n"
            "end\n",
    },
    [KIND_LOCALITY] = {
        .summary = "a transition leaves alone whatever else its thread owns",
        .rule = "If a thread can take a transition, it must be able to take it while it owns some p more, with\n"
            "the same effect and with p untouched. The rules for frames and `par` rest on this.\n",
        .setting = sums,
        .wrong = "resource Pool over Sum\n"
            "  transition give  //~ locality\n"
            "    requires self = 1;\n"
            "    self := 0;\n"
            "  end\n"
            "end\n",
        .remedy = "Ask for at least what is needed, and take away just that.\n",
        .mended = "resource Pool over Sum\n"
            "  transition give\n"
            "    requires self ≥ 1;\n"
            "    self := self - 1;\n"
            "  end\n"
            "end\n",
    },
    [KIND_GLOBALITY] = {
        .summary = "spaces and cells are the same for every thread",
        .rule = "A `space`, and a cell's `= e`, must not depend on how the state is divided between `self` and\n"
            "`other`. The cell must also have a value in every state.\n",
        .setting = sums,
        .wrong = "resource Pool over Sum\n"
            "  cell taken : nat = self;  //~ globality\n"
            "end\n",
        .remedy = "Write it over `total`.\n",
        .mended = "resource Pool over Sum\n"
            "  cell taken : nat = total;\n"
            "end\n",
    },
    [KIND_INITIAL] = {
        .summary = "there is an initial state, and each one is in the space",
        .rule = "Some state must satisfy `initially`, and all that do must be within the space. For a sub-\n"
            "resource, all must be separate in its PCM.\n",
        .setting = sums,
        .wrong = "resource Pool over Sum\n"
            "  cell free : int;\n"
            "  space free + total = 3;\n"
            "  initially total = 0;  //~ initial\n"
            "end\n",
        .remedy = "Say what every cell starts as.\n",
        .mended = "resource Pool over Sum\n"
            "  cell free : int;\n"
            "  space free + total = 3;\n"
            "  initially total = 0 ∧ free = 3;\n"
            "end\n",
    },
    [KIND_INVARIANT] = {
        .summary = "every step keeps an invariant",
        .rule = "Our own steps must keep an invariant, as well as the environment's. For a sub-resource, each\n"
            "transition must keep `self` and `other` separate in its PCM.\n",
        .setting = counter,
        .wrong = "invariant idle @ Counter : { self = 0 };  //~ invariant\n",
        .remedy = "Our own `add` breaks it. What only the others must keep is `stable`.\n",
        .mended = "stable idle @ Counter : { self = 0 };\n",
    },
    [KIND_PCM] = {
        .summary = "a join has a unit, and is commutative and associative",
        .rule = "For all values: x • unit = x, x • y = y • x, and (x • y) • z = x • (y • z), where two undefined\n"
            "sides count as equal.\n",
        .setting = nothing,
        .wrong = "pcm Product = nat with unit = 0, join(x, y) = x * y;  //~ pcm\n",
        .remedy = "The unit must change nothing.\n",
        .mended = "pcm Product = nat with unit = 1, join(x, y) = x * y;\n",
    },
    [KIND_SEPREL] = {
        .summary = "a separating relation obeys its five laws",
        .rule = "R(unit, unit) holds. R(x, y) gives x ⊥ y, R(y, x) and R(x, unit). R(x, y) and R(x • y, z) give\n"
            "R(x, y • z) and R(y, z), so that threads may be grouped in any way.\n",
        .setting = sums,
        .wrong = "seprel small(x y : Sum) = x ≤ 1 ∧ y ≤ 1;  //~ seprel\n",
        .remedy = "Two small shares may join into one that is not. Bound the whole.\n",
        .mended = "seprel small(x y : Sum) = x + y ≤ 1;\n",
    },
    [KIND_MORPHISM] = {
        .summary = "a morphism keeps the unit and distributes over joins",
        .rule = "φ(unit) = unit, and for x and y in its relation, φ(x • y) = φ(x) • φ(y), with both sides\n"
            "defined. Without `with`, that is for all separate x and y.\n",
        .setting = sums,
        .wrong = "morphism busy(x : Sum) : Sum = min(x, 1);  //~ morphism\n",
        .remedy = "It distributes only where at most one side is busy. Say so with a relation.\n",
        .mended = "seprel one_busy(x y : Sum) = x = 0 ∨ y = 0;\n"
            "morphism busy(x : Sum) : Sum with one_busy = min(x, 1);\n",
    },
    [KIND_INVERTIBLE] = {
        .summary = "a split of the image comes from a split of the value",
        .rule = "A relation is invertible if R(x, y • z) and R(y, x • z) give R(x, y) and R(x • y, z). A morphism\n"
            "is if its relation is, and each split of φ(a) is the image of a split of a. That is what lets a\n"
            "spec over φ be framed.\n",
        .setting = sums,
        .wrong = "invertible morphism twice(x : Sum) : Sum = 2 * x;  //~ invertible\n",
        .remedy = "twice(1) splits into 1 and 1, and nothing goes to 1. Drop the claim, or narrow the PCM of\n"
            "results.\n",
        .mended = "seprel even(x y : Sum) = x mod 2 = 0 ∧ y mod 2 = 0;\n"
            "pcm Even = Sum / even;\n"
            "invertible morphism twice(x : Sum) : Even = 2 * x;\n",
    },
    [KIND_LEMMA] = {
        .summary = "a lemma holds for all values of its variables",
        .rule = "The claim must hold for all values of its variables and, with `@ Resource`, in every state. A\n"
            "comparison with an undefined operand is false, except that two undefined values are equal.\n"
            "It may assume the earlier lemmas after `by`, and with `by induction on x` itself for every smaller x.\n",
        .setting = nothing,
        .wrong = "lemma grows : [a b : set(nat)]. { count(a • b) ≥ count(a) };  //~ lemma\n",
        .remedy = "a • b is undefined if the two overlap. Assume that they do not.\n",
        .mended = "lemma grows : [a b : set(nat)]. { a ⊥ b ⇒ count(a • b) ≥ count(a) };\n",
    },
    [KIND_TERMINATION] = {
        .summary = "a measure gets smaller, and is never negative",
        .rule = "At each recursive use of a `recursive def`, the measure is smaller and not negative. It is what\n"
            "follows `decreases`, or else the first parameter. A loop's measure is not negative when a round\n"
            "starts, and smaller when it ends.\n",
        .setting = nothing,
        .wrong = "proof halve(n : nat) returns (h : int) : { true } { 2 * h ≥ n }\n"
            "  h := 0;\n"
            "  { true }\n"
            "  while 2 * h ≠ n decreases n - 2 * h do  //~ termination\n"
            "    h := h + 1;\n"
            "  end\n"
            "qed\n",
        .remedy = "The loop steps over an odd n, and its measure goes below 0. Stop there too. If a loop does end, it\n"
            "may be the invariant that has to say why.\n",
        .mended = "proof halve(n : nat) returns (h : int) : { true } { 2 * h ≥ n }\n"
            "  h := 0;\n"
            "  { true }\n"
            "  while 2 * h < n decreases n - 2 * h do\n"
            "    h := h + 1;\n"
            "  end\n"
            "qed\n",
    },
    [KIND_KEEPING] = {
        .summary = "a call of a part keeps what it says it keeps",
        .rule = "While a part's proof runs, it may take each of its transitions any number of times, and other\n"
            "threads may take any. The `keeping` must stay true across all of those steps. Left out, it says\n"
            "that the annotation before the call holds, or the one after it.\n",
        .setting = boxes,
        .wrong = "proof stock : { 0 ∈ leftₛ ∧ left.content = 0 } { 0 ∈ leftₛ } @ Shelf\n"
            "  left.fill keeping { 0 ∈ leftₛ ∧ left.content = 0 };  //~ keeping\n"
            "qed\n",
        .remedy = "`fill` writes `left.content`. Keep only what it leaves alone; its postcondition says the rest.\n",
        .mended = "proof stock : { 0 ∈ leftₛ ∧ 0 ∈ rightₛ } { 0 ∈ leftₛ ∧ left.content = 1 ∧ 0 ∈ rightₛ } @ Shelf\n"
            "  left.fill keeping { 0 ∈ rightₛ };\n"
            "qed\n",
    },
    [KIND_REFINEMENT] = {
        .summary = "an implementation behaves as its interface says",
        .rule = "A client sees only the image of a state. Each state, initial state and step must be one of the\n"
            "interface's there, or the step must leave the image alone. Each proof must meet its spec, and take\n"
            "only what the spec lists after `takes`.\n",
        .setting = ticks,
        .wrong = "interface Clock over Sum\n"
            "  transition tick  self := self + 1;  end\n"
            "  proof advance : { self = 0 } { self = 1 };\n"
            "end\n"
            "\n"
            "implementation Counting of Clock = Counter via id(Sum)\n"
            "  advance = increment;  //~ refinement\n"
            "end\n",
        .remedy = "`increment` takes `add`, which a client sees as `tick`. The spec must say so.\n",
        .mended = "interface Clock over Sum\n"
            "  transition tick  self := self + 1;  end\n"
            "  proof advance : { self = 0 } { self = 1 } takes tick;\n"
            "end\n"
            "\n"
            "implementation Counting of Clock = Counter via id(Sum)\n"
            "  advance = increment;\n"
            "end\n",
    },
    [KIND_INTERFERENCE] = {
        .summary = "no branch of a `par` breaks an annotation of another",
        .rule = "In a proof with no resource, a branch of `par` may take a step while another stands at any of its\n"
            "annotations. If that annotation holds, and so does the one before the step, it must still hold\n"
            "after the step.\n",
        .setting = nothing,
        .wrong = "var x : int;\n"
            "\n"
            "proof both : { x = 0 } { x = 3 }\n"
            "  par\n"
            "    { x = 0 }  //~ interference\n"
            "    x := x + 1;\n"
            "    { x = 1 ∨ x = 3 }\n"
            "  ||\n"
            "    { x = 0 ∨ x = 1 }  x := x + 2;  { x = 2 ∨ x = 3 }\n"
            "  end\n"
            "qed\n",
        .remedy = "The other branch may add 2 first. Allow for that.\n",
        .mended = "var x : int;\n"
            "\n"
            "proof both : { x = 0 } { x = 3 }\n"
            "  par\n"
            "    { x = 0 ∨ x = 2 }  x := x + 1;  { x = 1 ∨ x = 3 }\n"
            "  ||\n"
            "    { x = 0 ∨ x = 1 }  x := x + 2;  { x = 2 ∨ x = 3 }\n"
            "  end\n"
            "qed\n",
    },
    [KIND_HOLE] = {
        .summary = "a `?` is still to be filled",
        .rule = "`{ ? }` stands for an annotation, `ghost ?` for ghost code, `f[?]` for a logical argument, and\n"
            "`decreases ?` for a loop's measure. What does not touch a hole is checked; the proof is unknown\n"
            "until all are filled.\n",
        .setting = counter,
        .wrong = "proof add_one : { self = 0 } { self = 1 } @ Counter\n"
            "  ⟨ inc_and_fetch(n); ghost ? ⟩;\n"
            "qed\n",
        .remedy = "Name the transition that accounts for the code.\n",
        .mended = "proof add_one : { self = 0 } { self = 1 } @ Counter\n"
            "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
            "qed\n",
    },
    [KIND_VACUOUS] = {
        .summary = "a warning: something holds only because it never applies",
        .rule = "Anything follows from an annotation that no state satisfies. The same goes for a state space\n"
            "with no states, a transition or a branch that can never be taken, a loop that can never be left, and\n"
            "a call that can never return. Where that is meant, write `{ false }`. `--strict` makes these warnings fail.\n",
        .setting = counter,
        .wrong = "proof wish : { self = 1 ∧ total = 0 } { self = 7 } @ Counter  //~ vacuous\n"
            "qed\n",
        .remedy = "`total` includes `self`, so the precondition is never true. Mend the spec.\n",
        .mended = "proof wish : { self = 1 ∧ total ≥ 1 } { self = 1 } @ Counter\n"
            "qed\n",
    },
    [KIND_AMBIGUOUS] = {
        .summary = "a warning: a `*` multiplies where it reads like a `∗`",
        .rule = "Where `self` is a number, `self = 1 * self = 1` is one chain, `self = (1 * self) = 1`. It splits\n"
            "nothing. `--strict` makes this warning fail.\n",
        .setting = counter,
        .wrong = "proof share : { self = 1 } { self = 1 * self = 1 } @ Counter  //~ ambiguous\n"
            "qed\n",
        .remedy = "Write `∗` or `**`, and the claim shows as false: two shares of 1 need 2. If the product is\n"
            "meant, put it in parentheses.\n",
        .mended = "proof share : { self = 2 } { self = 1 ∗ self = 1 } @ Counter\n"
            "qed\n",
    },
    [KIND_ERROR] = {
        .summary = "the file breaks a rule of syntax, names or types",
        .rule = "A static error is found before any solving. Besides the usual ones: two shared steps need an\n"
            "annotation between them, a loop needs an invariant, code cannot use ghost state, and branches of\n"
            "`par` cannot share a local that one of them assigns.\n",
        .setting = counter,
        .wrong = "proof twice : { true } { true } @ Counter\n"
            "  a ← !n;\n"
            "  b ← !n;  //~ error\n"
            "qed\n",
        .remedy = "Other threads may run between the two reads. Say what stays true meanwhile.\n",
        .mended = "proof twice : { true } { true } @ Counter\n"
            "  a ← !n;\n"
            "  { true }\n"
            "  b ← !n;\n"
            "qed\n",
    },
};
/* clang-format on */

const Lesson *lesson_of(Kind kind)
{
    return &lessons[kind];
}
