/* The kernel's meaning of random core terms, and Z3's of the formulas, against the evaluator's. */
#include "formulas.h"
#include "harness.h"
#include "notation.h"

#include "../trust/grammar.h"
#include "hoarfrost/eval.h"
#include "kernel/derivation.h"

enum { SEEDS = 4, USES_OF_EACH_RULE = 4, READINGS = 5, SOLVER_BUDGET = 1000000 };

/* f formula   i integer   k integer that stays in the window   q rational   e label   t tuple
 * m map       s set       z sequence     g map of sets         l map of sequences, in tuples */
/* clang-format off */
static const char *const rules[] = {
    "c. 0", "c. 1", "c. 2", "c. -1", "c. -2", "c. 3",
    "k= int", "k= nat", "k= pos", "k. $c",
    "k: (mod $i 3)", "k: (- 1 (mod $i -3))", "k: (if $f $k $k)", "k: (fit nat $k)", "k: (fit int (/ $k 2))", "k: (max $s)",

    "i= int", "i= nat", "i= pos", "i. $k",
    "i: (+ $i $i)", "i: (- $i $i)", "i: (- (+ $1i $i) $1i)", "i: (* $c $i)", "i: (* $i $i)", "i: (* (+ $1i $i) (- $1i $c))",
    "i: (mod $i $i)", "i: (mod $i $c)", "i: (floor $q)", "i: (fit int $q)", "i: (fit pos $i)", "i: (undefined int)",
    "i: (if $f $i $i)", "i: (if $f $c $i)", "i: (if $1f (if $1f $i $i) $i)", "i: (if $f $i (undefined int))",
    "i: (if $f (undefined int) $i)", "i: (when $f $i)", "i: (when (defined $1i) (+ (known $1i) 1))",
    "i: (shortcut $1i (+ $1i 0))", "i: (at $m $i)", "i: (at $z $i)", "i: (part 0 $t)", "i: (part 1 (at $l $k))",
    "i: (count $m)", "i: (count $s)", "i: (count $z)", "i: (count $g)", "i: (max $m)", "i: (sum #k $1s $i)",
    "i: (sum #k $1m #1)",

    "q= rat", "q. 1/2", "q. -2/3", "q. $i",
    "q: (/ $i $i)", "q: (/ $q $c)", "q: (/ $q $q)", "q: (+ $q $q)", "q: (- $q $i)", "q: (* $q $q)", "q: (if $f $q $i)",
    "q: (sum #k $1s $q)",

    "e= label", "e. drawn", "e. used", "e: (if $f $e $e)", "e: (part 2 $t)",
    "t= (tuple nat (set int) label)", "t. (tuple $i $s $e)",
    "t: (tuple $i $s $e)", "t: (if $f $t $t)", "t: (fit (tuple pos (set nat) label) $t)",

    "m= (map int int)", "m= (map nat pos)", "m. (empty (map int int))", "m. (map $k $i)",
    "m: (update $m $k $i)", "m: (remove $m $i)", "m: (join $m $m)", "m: (join (remove $m $1k) (map $1k $i))",
    "m: (filter $m $i)", "m: (keep $m $s)", "m: (keep $m $g)", "m: (drop $m $s)", "m: (drop $m $m)", "m: (if $f $m $m)",
    "m: (when $f $m)", "m: (table #k $1s $i)", "m: (fit (map pos int) $m)", "m: (fit (map int nat) $m)",
    "m: (fit (map int int) (map $k $q))", "m: (undefined (map int int))",

    "s= (set int)", "s= (set pos)", "s. (empty (set int))", "s. (set $k $k)",
    "s: (dom $m)", "s: (dom $g)", "s: (range $k $k)", "s: (those #k $1s $f)", "s: (join $s $s)", "s: (keep $s $s)",
    "s: (drop $s $s)", "s: (remove $s $i)", "s: (at $g $k)", "s: (part 1 $t)", "s: (fit (set nat) $s)",

    "z= (seq int)", "z= (seq nat)", "z. (empty (seq int))", "z. (seq #k 2 $i)",
    "z: (seq #k $1k $i)", "z: (seq #k (count $1z) (at $1z (- (count $1z) (+ #1 1))))", "z: (if $f $z $z)",
    "z: (fit (seq pos) $z)", "z: (part 0 (at $l $k))",

    "g= (map int (set int))", "g. (map $k $s)",
    "g: (update $g $k $s)", "g: (table #k $1s $s)", "g: (table #k $1s (range 0 #1))", "g: (filter $g $s)", "g: (join $g $g)",
    "g: (keep $g $s)", "g: (remove $g $k)", "g: (fit (map int (set nat)) $g)",
    "l= (map nat (tuple (seq int) int))", "l. (map $k (tuple $z $i))",
    "l: (update $l $k (tuple $z $i))", "l: (filter $l (tuple $z $i))", "l: (fit (map pos (tuple (seq nat) nat)) $l)",

    "f= bool", "f. (<= $i $i)", "f. (= $i $i)", "f. (in $k $s)", "f. (< $q $q)",
    "f: (not $f)", "f: (and $f $f)", "f: (or $f $f $f)", "f: (iff $f $f)", "f: (= $f $f)", "f: (if $f $f $f)",
    "f: (if $f true $f)", "f: (if $f $f false)", "f: (if $f false $f)", "f: (if $f $f true)", "f: (when $f $f)",
    "f: (iff $1f (not $1f))", "f: (iff false $f)", "f: (iff $f true)", "f: (and $1f $f (not $1f))",
    "f: (and $1f (or (not $1f) $f))", "f: (and $1f (or $1f $f))", "f: (or $1f (not (or $1f $f)))",
    "f: (or (and $1f $f) (not $1f))", "f: (and (not (and $1f $f)) $1f)",
    "f: (<= $i $i)", "f: (< $i $c)", "f: (<= $c $k)", "f: (<= (* $c $k) $q)", "f: (< (/ $i 2) (/ $i 3))", "f: (= $i $i)",
    "f: (= $k $c)", "f: (= (+ $k $k) $c)", "f: (= (if $f $c $i) $c)", "f: (= $q $q)", "f: (= $e $e)", "f: (= $t $t)",
    "f: (= $m $m)", "f: (= $1m (update $1m $k $i))", "f: (= $s $s)", "f: (= $z $z)", "f: (= $1z (seq #k $1k (at $1z #1)))",
    "f: (= $g $g)", "f: (= $1g (update $1g $1k (keep (at $1g $1k) $s)))", "f: (= $l $l)",
    "f: (in $q $s)", "f: (in $i $m)", "f: (below $s $s)", "f: (defined $i)", "f: (defined $m)", "f: (defined $z)",
    "f: (forall #k int (=> (in #1 $1s) $f))", "f: (exists #k nat (and (< #1 3) $f))", "f: (forall #k pos (or (< 2 #1) $f))",
    "f: (exists #k int (and (= #1 $1k) $f))", "f: (forall #k nat (=> (= (* 2 #1) $1k) $f))",
    "f: (exists #k int (and (= (- $1k #1) (mod #1 2)) $f))",
    "f: (exists #k int (exists #k int (and (= #1 #2) (in #2 $1s) $f)))",
    "f: (forall #f bool (or #1 $f))", "f: (exists #f bool (and (iff #1 $f) $f))", "f: (forall #e label $f)",
    "f: (exists #e label (not (= #1 $e)))",
    "f: (exists x (tuple bool label) (and (part 0 x) (= (part 1 x) $e)))",
    NULL,
};
/* clang-format on */

typedef struct {
    size_t undefined;
    size_t defined;
    size_t undecided;
} Outcomes;

/* That each thing of which the solver knows nothing has the value that it was read as. */
static void pin_unknowns(Reading *reading, const Term *term, Table *seen, TermVec *pins)
{
    if (table_get(seen, term))
        return;
    table_put(seen, term, term);
    for (size_t i = 0; !term->binder && i < term->arity; i++)
        pin_unknowns(reading, term->operands[i], seen, pins);
    if (!term->symbol && !term->binder && !logic_is_hidden(term))
        return;
    Number value = formula_value(reading, term);
    VEC_PUSH(pins, term_equal(term, term->type == type_bool ? term_bool(number_is(value, 1)) : logic_number(value)));
}

static void ask_solver(Derivation *derivation, Reading *reading, const Term *lane, const char *text)
{
    Number value = formula_value(reading, lane);
    TermVec pins = {0};
    pin_unknowns(reading, lane, &(Table){0}, &pins);
    Query *query = query_new(derivation, SOLVER_KEPT, SOLVER_BUDGET);
    query_suppose(query, term_all(pins));
    const Term *agrees =
        term_equal(lane, lane->type == type_bool ? term_bool(number_is(value, 1)) : logic_number(value));
    ck_assert_msg(query_try(query, agrees) == RESULT_SATISFIABLE, "%s", text);
    ck_assert_msg(query_try(query, term_not(agrees)) == RESULT_UNSATISFIABLE, "%s", text);
    query_free(query);
}

static void compare(const char *text, uint64_t seed, Outcomes *outcomes)
{
    const Term *term = read_term(text);
    Problem problem = problem_new((TermVec){0}, term_equal(term, term));
    Derivation *derivation = derivation_new(&problem, seed % 2);
    Lowered lowered = lower(&derivation->lowering, term);
    for (size_t i = 0; i < READINGS; i++) {
        Reading reading = {.lowering = &derivation->lowering, .seed = hash_mix(seed, i)};
        Model model = {0};
        for (size_t j = 0; j < problem.symbols.count; j++) {
            const Term *variable = term_variable(problem.symbols.items[j]);
            Lanes lanes = lower(&derivation->lowering, variable).lanes;
            table_put(&model.values, variable->symbol, lanes_value(&reading, variable->type, lanes));
        }
        const Value *expected = eval_term(term, &model);
        bool is_defined = number_is(formula_value(&reading, lowered.defined), 1);
        const Value *found = is_defined ? lanes_value(&reading, term->type, lowered.lanes) : value_undefined();
        if (expected && !value_equal(expected, found))
            ck_abort_msg("%s is %s, but is lowered to %s", text, value_string(expected, term->type),
                         value_string(found, term->type));
        (*(!expected ? &outcomes->undecided : is_defined ? &outcomes->defined : &outcomes->undefined))++;
        if (i == 0 && found->kind == VALUE_SCALAR)
            ask_solver(derivation, &reading, lowered.lanes[0], text);
    }
}

LOOP_TEST(lowering_agrees_with_the_evaluator, SEEDS)
{
    Random random = {(uint64_t)_i + 1};
    Outcomes outcomes = {0};
    for (size_t i = 0; i < USES_OF_EACH_RULE * (LENGTH(rules) - 1); i++) {
        const char *rule = rules[i / USES_OF_EACH_RULE];
        if (rule[1] != ':')
            continue;
        term_forget_all();
        Grammar grammar = {.random = &random, .most_free = 5};
        grammar_add_all(&grammar, rules, NULL);
        const char *text = grammar_expand(&grammar, rule + 3, i % 3);
        for (size_t j = 0; j < grammar.free.count; j++)
            declare(string_format("%s %s", grammar.free.items[j].name, grammar.free.items[j].type));
        compare(text, random_below(&random, UINT32_MAX), &outcomes);
    }
    ck_assert_uint_gt(outcomes.undefined, outcomes.defined / 10);
    ck_assert_uint_gt(outcomes.defined, outcomes.undefined);
    ck_assert_uint_lt(outcomes.undecided, outcomes.defined / 100);
}

static const char *folded(const char *head, const char *pattern, size_t count)
{
    const char *text = string_replace(pattern, '@', "0");
    for (size_t i = 1; i < count; i++)
        text = string_format("(%s %s %s)", head, string_replace(pattern, '@', string_format("%zu", i)), text);
    return text;
}

/* Past these sizes the constructors stop multiplying out and flattening. */
TEST(large_terms_keep_their_values)
{
    declare("x int y rat");
    const char *sum = folded("+", "(mod (+ x @) 7)", 20);
    const char *power = folded("*", "(+ y @)", 14);
    const char *all = folded("and", "(not (= (* 50 y) @))", 70);
    const char *texts[] = {
        string_format("(* (+ y (* %s %s)) (* 2 x))", sum, sum),
        string_format("(* (* %s (* 3 y)) (- x y))", power),
        string_format("(or (not %s) (and %s (< x 0)))", all, all),
    };
    Outcomes outcomes = {0};
    for (size_t i = 0; i < LENGTH(texts); i++)
        compare(texts[i], i, &outcomes);
    ck_assert_uint_eq(outcomes.defined, LENGTH(texts) * READINGS);
}
