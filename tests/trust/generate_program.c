/* Random concurrent code over a lock, a count and a value. Each annotation of a proof begins as the same list of
 * guesses. Branches of `par` have locals of their own: % stands for the suffix of the locals in use. */
#include "generate.h"

#include "grammar.h"

enum { PROOFS = 3, GUESSES = 7, SPEC_GUESSES = 4, MOST_NESTED = 2 };

typedef struct {
    Random random;
    Grammar grammar;
    Text text;
    StringVec guesses;
    size_t proofs;      /* so far, with the current one */
    const char *suffix; /* of the locals */
    bool is_in_par;
} Generator;

/* clang-format off */
static const char *const counts[] = {
    "pcm Count = nat with unit = 0, join(x, y) = x + y;\n"
    "def size(x : Count) : nat = x;\n"
    "def one_more(mine all : Count) : Count = mine + 1;\n",

    "pcm Count = nat with unit = 0, join(x, y) = max(x, y);\n"
    "def size(x : Count) : nat = x;\n"
    "def one_more(mine all : Count) : Count = all + 1;\n",

    "pcm Count = set(pos);\n"
    "def size(x : Count) : nat = max(x);\n"
    "def one_more(mine all : Count) : Count = mine • {max(all) + 1};\n",
};

static const char *const resource =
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
    "invariant kept @ R : { $I };\n";

/* So that other threads can take every transition, whatever the random code does. */
static const char *const rivals =
    "proof grab : { true } { true } @ R ok ← ⟨ cas(flag, false, true); ghost if ok then acquire ⟩; qed\n"
    "proof drop : { self.1 = own } { true } @ R ⟨ flag := false; ghost release ⟩; qed\n"
    "$R";

/* A program keeps to one of these, so that its code and its guesses are about the same things. */
static const char *const *const topics[] = {
    (const char *const[]){
        "v. ticks", "v. ticks", "v. size(self.2)", "v. size(other.2)",
        "I. ticks ≥ 1", "I. size(self.2) ≥ 1", "I. other.2 ≠ unit",
        "S. self.2 = unit", "G. self.2 ≠ unit", "G. self.2 = unit", "F. self.2 ≠ unit",
        "a. x% ← ⟨ inc_and_fetch(ticks); ghost tick ⟩;", "a. y% ← ⟨ fetch_and_add(ticks, 1); ghost tick ⟩;",
        "a. ok% ← ⟨ cas(ticks, x%, x% + 1); ghost if ok% then tick ⟩;",
        "a. y% ← !ticks;", "a. x% ← !ticks;", "a. x% ← !ticks;", "a. ⟨ ghost tick ⟩;",
        "R. proof poke : { true } { true } @ R ⟨ inc_and_fetch(ticks); ghost tick ⟩; qed",
        NULL},
    (const char *const[]){
        "v. value", "I. value ≥ 1", "I. value ≠ 0",
        "a. x% ← !value;", "a. x% ← !value;", "a. y% ← !value;",
        "a. ⟨ value := $1x; ghost store($1x) ⟩;", "a. ⟨ value := $x; ghost store($x) ⟩;",
        "a. y% ← ⟨ swap(value, $1x); ghost store($1x) ⟩;",
        "a. x% ← ⟨ fetch_and_add(value, $1k); ghost store(value + $1k) ⟩;",
        "a. ok% ← ⟨ cas(value, x%, x% + 1); ghost if ok% then store(x% + 1) ⟩;",
        "R. proof poke : { true } { true } @ R v ← ⟨ inc_and_fetch(value); ghost store(v) ⟩; qed\n"
        "proof set_to(n : int) : { self.1 = own } { true } @ R ⟨ value := n; ghost store(n) ⟩; qed",
        NULL},
    (const char *const[]){
        "v. slots(0)", "v. slots(1)", "I. 2 ∈ dom(slots)",
        "a. x% ← !slots[0];", "a. x% ← !slots[1];", "a. y% ← !slots[$k];",
        "a. ⟨ slots[$1k] := $1x; ghost put($1k, $1x) ⟩;", "a. ⟨ slots[1] := $1x; ghost put(1, $1x) ⟩;",
        "a. y% ← ⟨ inc_and_fetch(slots[0]); ghost put(0, y%) ⟩;",
        "R. proof poke(n : int) : { true } { true } @ R ⟨ slots[0] := n; ghost put(0, n) ⟩; qed\n"
        "proof set_to(n : int) : { self.1 = own } { true } @ R ⟨ slots[1] := n; ghost put(1, n) ⟩; qed",
        NULL},
};

static const char *const rules[] = {
    "r. self.1 = own", "r. v ≥ value", "r. v ≥ value ∨ self.1 = own",

    /* What code may compute and test, and what assertions compare with the state. */
    "k. 0", "k. 1", "k. 1", "k. 2",
    "x. x%", "x. y%", "x. n", "x. $k", "x. x% + 1",
    "c. ok%", "c. ¬ok%", "c. ¬ok%", "c. x% < y%", "c. x% = n", "c. x% ≥ 1",
    "l. x%", "l. x%", "l. y%", "l. g%", "l. g%", "l. k", "l. $k",
    "o. =", "o. =", "o. ≤", "o. ≤", "o. ≥",

    /* Guesses for a precondition, a postcondition, the body and a frame. */
    "S. self.1 = own", "S. self.1 = own", "S. self.1 = nown", "S. k $o $v", "S. k $o $v", "S. $k $o $v",
    "Q. $S", "Q. $S", "Q. r $o $v", "Q. r $o $v", "Q. r $o n", "Q. k + 1 $o $v", "Q. self.1 = own",
    "G. $l $o $v", "G. $l $o $v", "G. $l $o $v", "G. $l $o $v", "G. $l $o $l", "G. $l + 1 $o $v", "G. ¬flag",
    "G. (ok% ⇒ $l $o $v)", "G. other.1 = nown",
    "F. self.1 = own", "F. g% $o $v", "F. g% $o $v", "F. y% $o $v", "F. k $o $v",

    /* Atomic and local statements. */
    "a. ok% ← ⟨ cas(flag, false, true); ghost if ok% then acquire ⟩;",
    "a. ok% ← ⟨ swap(flag, true); ghost if ¬ok% then acquire ⟩;",
    "a. ⟨ flag := false; ghost release ⟩;",
    "b. x% := $x;", "b. y% := $x;", "b. let g% = $v;", "b. let g% = $v;", "b. ok% := $c;",
    "A. $a", "A. $a", "A. $b $a", "A. $a $b", "A. $b",
    NULL,
};
/* clang-format on */

static const char *expand(Generator *generator, const char *pattern)
{
    return grammar_expand(&generator->grammar, pattern, 0);
}

static void emit(Generator *generator, const char *line)
{
    text_printf(&generator->text, "%s\n", string_replace(expand(generator, line), '%', generator->suffix));
}

static StringVec guess(Generator *generator, const char *pattern, size_t count)
{
    StringVec guesses = {0};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&guesses, expand(generator, pattern));
    return guesses;
}

static void annotate(Generator *generator)
{
    emit(generator, string_format("{ %s }", string_join(generator->guesses, " ∧ ")));
}

static void add_steps(Generator *generator, unsigned nesting);

static void add_call(Generator *generator, unsigned nesting)
{
    (void)nesting;
    size_t callee = random_below(&generator->random, generator->proofs);
    const char *call =
        string_format("x%% ← p%zu[%s]($x)", callee, random_percent(&generator->random, 60) ? "$v" : "$l");
    size_t framing = random_below(&generator->random, 4);
    if (framing == 0) {
        const char *frame = expand(generator, "$F");
        emit(generator, string_format("{ $S ∗ %s }\n%s;\n{ $S ∗ %s }", frame, call, frame));
    } else {
        emit(generator, string_format("let g%% = $v; %s%s;", call, framing == 1 ? "" : " framing { $F ∧ $F }"));
    }
}

static void add_if(Generator *generator, unsigned nesting)
{
    emit(generator, "if $c then");
    add_steps(generator, nesting + 1);
    emit(generator, random_percent(&generator->random, 50) ? "end" : "else $A end");
}

static void add_loop(Generator *generator, unsigned nesting)
{
    bool is_while = random_percent(&generator->random, 50);
    emit(generator, is_while ? "while $c do" : "do");
    if (random_percent(&generator->random, 50))
        annotate(generator);
    add_steps(generator, nesting + 1);
    emit(generator, is_while ? "end" : "until $c;");
}

static void add_branch(Generator *generator, const char *suffix, unsigned nesting)
{
    generator->suffix = suffix;
    emit(generator, "{ $G ∧ $S }");
    add_steps(generator, nesting + 1);
    annotate(generator);
}

static void add_par(Generator *generator, unsigned nesting)
{
    generator->is_in_par = true;
    emit(generator, "par");
    add_branch(generator, "", nesting);
    emit(generator, "||");
    add_branch(generator, "2", nesting);
    emit(generator, "end");
    generator->suffix = "";
    generator->is_in_par = false;
}

static void add_step(Generator *generator, unsigned nesting)
{
    static void (*const compounds[])(Generator *, unsigned) = {add_if, add_loop, add_par};
    unsigned choice = (unsigned)random_below(&generator->random, 100);
    if (choice < 20)
        add_call(generator, nesting);
    else if (choice < 50 && nesting < MOST_NESTED)
        compounds[random_below(&generator->random, LENGTH(compounds) - generator->is_in_par)](generator, nesting);
    else
        emit(generator, "$A");
}

/* A loop needs an annotation directly before it, which a nested block lacks at its start. */
static void add_steps(Generator *generator, unsigned nesting)
{
    size_t count = 1 + random_below(&generator->random, nesting ? 2 : 3);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            annotate(generator);
        add_step(generator, i == 0 && nesting > 0 ? MOST_NESTED : nesting);
    }
}

static void add_proof(Generator *generator, const char *resource_name)
{
    StringVec pre = guess(generator, "$S", 1 + random_below(&generator->random, 2));
    generator->guesses = guess(generator, "$G", GUESSES);
    StringVec post = guess(generator, "$Q", SPEC_GUESSES);
    static const char *const usual[] = {"self.1 = own", "(ok% ⇒ self.1 = own)", "x% = n", "ok% = false"};
    for (size_t i = 0; i < LENGTH(usual); i++)
        VEC_PUSH(&generator->guesses, usual[i]);
    for (size_t i = 0; i < post.count; i++)
        VEC_PUSH(&generator->guesses,
                 string_starts_with(post.items[i], "r ") ? string_format("x%%%s", post.items[i] + 1) : post.items[i]);
    emit(generator,
         string_format("proof p%zu(n : int) returns (r : int) : [k : int].\n{ %s }\n{ %s } @ %s", generator->proofs++,
                       string_join(pre, " ∧ "), string_join(post, " ∧ "), resource_name));
    emit(generator, "x := n; y := $k; ok := false; let g = $v + 0; x2 := 0; y2 := n; ok2 := false; let g2 = $v + 0;");
    annotate(generator);
    add_steps(generator, 0);
    emit(generator, "r := x;\nqed");
}

const char *generate_program(uint64_t seed)
{
    Generator *generator = NEW(Generator);
    *generator = (Generator){.random = {seed}, .grammar.random = &generator->random, .suffix = ""};
    grammar_add_all(&generator->grammar, rules, NULL);
    grammar_add_all(&generator->grammar, RANDOM_ITEM(&generator->random, topics), NULL);
    text_append(&generator->text, RANDOM_ITEM(&generator->random, counts));
    emit(generator, resource);
    emit(generator, rivals);
    for (size_t i = 1; i <= PROOFS; i++)
        add_proof(generator, i == PROOFS && random_percent(&generator->random, 30) ? "Sub" : "R");
    return text_string(&generator->text);
}
