#include "harness.h"
#include "notation.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/limits.h"

static Model model;

static void let(const char *name, const char *type, const char *value)
{
    declare(string_format("%s %s", name, type));
    table_put(&model.values, declared(name), eval_term(read_term(value), &model));
}

/* `big` has 24 tickets, 40 million apart. */
static void let_maps(void)
{
    Text big = {0};
    for (long i = 1; i <= 24; i++)
        text_printf(&big, " %ld %s", i * 40000000, i % 2 ? "used" : "drawn");
    let("big", "tickets", string_format("(map%s)", text_string(&big)));
    let("m", "tickets", "(map 1 used 2 serve 3 drawn)");
}

static const struct {
    const char *term;
    const char *value;
} values[] = {
    {"(/ 6 -4)", "-3/2"},
    {"(/ 1 0)", "⊤"},
    {"(mod -7 -3)", "2"},
    {"(mod 1 0)", "⊤"},
    {"(floor -1/2)", "-1"},
    {"(* 10000000000 10000000000)", "100000000000000000000"},
    {"(fit nat -1)", "⊤"},
    {"(fit pos 0)", "⊤"},
    {"(fit int (/ 4 2))", "2"},
    {"(fit int 1/2)", "⊤"},
    {"(fit tickets (map 0 used))", "⊤"},
    {"(fit (map int nat) (map 1 -1))", "⊤"},
    {"(fit (tuple nat nat) (tuple 0 -1))", "⊤"},
    {"(tuple 1 (/ 1 0))", "⊤"},
    {"(part 0 (tuple 1 (/ 1 0)))", "⊤"},
    {"(part 1 (tuple (+ 1 1) used))", "used"},
    {"(if (undefined bool) (/ 1 0) 2)", "2"},
    {"(when (undefined bool) 1)", "⊤"},
    {"(shortcut 1 2)", "1"},
    {"(known (/ 1 0))", "⊤"},
    {"(not (undefined bool))", "true"},
    {"(iff (undefined bool) false)", "true"},
    {"(= (undefined bool) false)", "false"},
    {"(= (/ 1 0) (mod 1 0))", "true"},
    {"(<= (/ 1 0) (/ 1 0))", "false"},
    {"(defined (at m 4))", "false"},
    {"(update m 2 used)", "{1 ↦ used, 2 ↦ used, 3 ↦ drawn}"},
    {"(remove (remove m 2) 7)", "{1 ↦ used, 3 ↦ drawn}"},
    {"(join (set 5 1) (set 3))", "{1, 3, 5}"},
    {"(join m (map 3 drawn))", "⊤"},
    {"(filter m serve)", "{2 ↦ serve}"},
    {"(keep m (set 0 1))", "{1 ↦ used}"},
    {"(drop m (set 1 2 3))", "∅"},
    {"(those t (dom m) (= (mod t 2) 1))", "{1, 3}"},
    {"(those t (undefined (set int)) true)", "⊤"},
    {"(count big)", "24"},
    {"(range -1 2)", "{-1, 0, 1}"},
    {"(range 2 1)", "∅"},
    {"(table k (set 1 2) (set k 5))", "{1 ↦ {1, 5}, 2 ↦ {2, 5}}"},
    {"(table k (set 0 1) (/ 1 k))", "⊤"},
    {"(sum k (range 1 4) (* k k))", "14"},
    {"(sum k (range 0 2) (/ 1 k))", "⊤"},
    {"(seq i 3 (* 2 i))", "[0, 2, 4]"},
    {"(seq i -1 i)", "⊤"},
    {"(at (seq i 3 (* 2 i)) 3)", "⊤"},
    {"(fit (seq nat) (seq i 2 (- i 1)))", "⊤"},
    {"(exists q (seq int) (= (at q 1) 7))", "true"},
    {"(max (set -4 -2))", "0"},
    {"(max (dom m))", "3"},
    {"(below (set 1 2) (set 2))", "false"},
    {"(below (set 1 2) (empty (set int)))", "true"},
    {"(below (undefined (set int)) (empty (set int)))", "false"},
};

LOOP_TEST(operators_mean_what_they_say, LENGTH(values))
{
    let_maps();
    const Term *term = read_term(values[_i].term);
    const Value *value = eval_term(term, &model);
    ck_assert_ptr_nonnull(value);
    ck_assert_str_eq(value_string(value, term->type), values[_i].value);
}

/* True, but beyond the evaluator. */
#define HARD "(forall x int (<= 0 (* x x)))"

static const char *const truths[] = {
    "(forall x nat (<= 0 x))",
    "(exists x int (= (* 7 x) 7000000000))",
    "(forall x int (exists y int (< x y)))",
    "(forall x int (exists y int (or (= x (* 2 y)) (= x (+ (* 2 y) 1)))))",
    "(forall n nat (=> (< 7 n) (exists a nat (exists b nat (= n (+ (* 3 a) (* 5 b)))))))",
    "(exists x pos (and (= (mod x 5) 3) (= (mod x 7) 4) (< 1000000000 x)))",
    "(exists x nat (= (mod x 1000000007) 1000000006))",
    "(forall x int (= x (+ (* 3 (floor (/ x 3))) (mod x 3))))",
    "(exists a rat (exists b rat (and (= 1 (+ a b)) (< 0 a) (< 0 b))))",
    "(forall a rat (forall b rat (=> (< a b) (exists c rat (and (< a c) (< c b))))))",
    "(forall n int (exists q rat (and (< n q) (< q (+ n 1)))))",
    "(forall q rat (=> (and (<= 0 q) (< q 9)) (exists n nat (and (<= n q) (< q (+ n 1))))))",
    "(exists x pos (exists y pos (and (= (* x y) 91) (< 1 x) (< x y))))",
    "(forall x nat (=> (< x 500) (<= x (* x x))))",
    "(forall t int (=> (in t big) (< t (* t t))))",
    "(forall t pos (=> (<= t (max (dom m))) (in t m)))",
    "(forall t int (=> (= (at big t) used) (= (at big (+ t 40000000)) drawn)))",
    "(forall t int (or (in t big) (= (count (update big t used)) 25)))",
    "(forall s int (forall t int (=> (< s t) (= (max (set s t 1)) (if (< t 1) 1 t)))))",
    "(forall p (tuple bool label nat) (exists q (tuple nat bool) (< (part 2 p) (part 0 q))))",
    "(subset s (dom big) (= (drop big s) (filter big used)))",
    "(subset s (dom big) (= (count s) 23))",
    "(exists a tickets (exists b tickets (and (= big (join a b)) (= b (filter big used)))))",
    "(forall a tickets (forall b tickets (=> (= m (join a b)) (= 3 (+ (count a) (count b))))))",
    "(forall a tickets (forall k pos (=> (= a (map k drawn)) (= (max (dom a)) k))))",
    "(forall a tickets (=> (or (= a big) (= a m)) (< 2 (count a))))",
    "(forall a tickets (=> (= (dom a) (dom m)) (= (count a) 3)))",
    "(forall p (tuple tickets nat) (=> (= (known (when true p)) (tuple big 1)) (= (count (part 0 p)) 24)))",
    "(forall a (map int label) (=> (= big (fit tickets a)) (= (count a) 24)))",
    "(forall a tickets (=> (subset s (dom m) (= (keep m s) a)) (<= (count a) 3)))",
    "(exists a tickets (and (= (count a) 3) (= (count (filter a serve)) 2) (in 1000000000 a)))",
    "(exists a tickets (and (= (count a) 27) (defined (drop a (dom big))) (in 1 m)))",
    "(exists a (set int) (and (= (count a) 2) (below (dom big) a)))",
    "(or " HARD " true)",
    "(not (and (forall a tickets (<= 0 (count a))) (exists x nat (< x 0))))",
    "(not (defined (+ (if " HARD " 1 2) (/ 1 0))))",
};

static const char *const falsehoods[] = {
    "(exists x pos (< x 1))",
    "(forall x int (not (= x 1000000000)))",
    "(exists x int (= (* 2 x) 1000000001))",
    "(exists y int (forall x int (<= x y)))",
    "(exists x int (exists y int (= (+ (* 4 x) (* 6 y)) 9)))",
    "(forall n nat (=> (< 6 n) (exists a nat (exists b nat (= n (+ (* 3 a) (* 5 b)))))))",
    "(forall a int (forall b int (=> (< a b) (exists c int (and (< a c) (< c b))))))",
    "(exists q rat (and (< 0 q) (forall r rat (=> (< 0 r) (<= q r)))))",
    "(forall q rat (defined (fit int q)))",
    "(forall x int (defined (/ 1 (- x 123456789))))",
    "(forall t pos (=> (<= t (max (dom big))) (in t big)))",
    "(subset s (undefined (set int)) true)",
    "(subset s (dom m) (= s (set 4)))",
    "(subset s (dom big) (and (= (count s) 3) (= (keep big s) (filter big used))))",
    "(subset s (dom big) (= (tuple 1 (known (drop big s))) (tuple 1 m)))",
    "(subset s (dom big) (= (join (keep big s) (map 1 used)) m))",
    "(exists a tickets (= (map 0 used) a))",
    "(exists a tickets (= m (join a (map 2 used))))",
    "(exists a tickets (= a (join m m)))",
    "(forall a tickets (defined (join a big)))",
    "(and " HARD " false)",
};

static const char *const mysteries[] = {
    HARD,
    "(exists q rat (= (* q q) 2))",
    "(forall a tickets (<= 0 (count a)))",
    "(exists a (set int) (= (count a) 50))",
    "(subset s (dom big) (= (count s) 25))",
    "(iff " HARD " true)",
};

LOOP_TEST(quantifiers_are_found_true, LENGTH(truths))
{
    let_maps();
    ck_assert_msg(eval_holds(read_term(truths[_i]), &model) == TRUTH_TRUE, "%s", truths[_i]);
}

LOOP_TEST(quantifiers_are_found_false, LENGTH(falsehoods))
{
    let_maps();
    ck_assert_msg(eval_holds(read_term(falsehoods[_i]), &model) == TRUTH_FALSE, "%s", falsehoods[_i]);
}

LOOP_TEST(what_is_out_of_reach_is_undecided, LENGTH(mysteries))
{
    let_maps();
    ck_assert_msg(eval_holds(read_term(mysteries[_i]), &model) == TRUTH_UNDECIDED, "%s", mysteries[_i]);
}

TEST(a_missing_symbol_is_undecided)
{
    declare("x int");
    ck_assert_ptr_null(eval_term(read_term("(+ x 1)"), &model));
    ck_assert_int_eq(eval_holds(read_term("(and (< x 1) false)"), &model), TRUTH_FALSE);
}

TEST(deep_shared_terms_are_evaluated_once)
{
    let("x", "int", "5");
    const Term *term = read_term("x");
    for (int i = 0; i < LIMIT_EXPANSION_DEPTH / 2 - 2; i++)
        term = term_binary(TERM_SUBTRACT, type_int, term_binary(TERM_ADD, type_int, term, term), term);
    ck_assert_str_eq(value_string(eval_term(term, &model), type_int), "5");
    const Term *identity = term_forall(declared("x"), term_equal(term, read_term("x")));
    ck_assert_int_eq(eval_holds(identity, &model), TRUTH_TRUE);
}

TEST(deep_quantifiers_do_not_exhaust_the_stack)
{
    declare("x int");
    const Term *positive = read_term("(< 0 x)");
    const Term *formula = term_bool(true);
    for (int i = 0; i < LIMIT_EXPANSION_DEPTH / 2 - 2; i++)
        formula = term_exists(declared("x"), term_and(positive, formula));
    ck_assert_int_ne(eval_holds(formula, &model), TRUTH_FALSE);

    TypeVec parts = {0};
    for (int i = 0; i < 20000; i++)
        VEC_PUSH(&parts, type_int);
    const Symbol *wide = symbol_new("wide", type_tuple(parts));
    const Term *last = term_project(term_variable(wide), parts.count - 1);
    formula = term_exists(wide, term_binary(TERM_LESS, type_bool, term_integer(0), last));
    ck_assert_int_ne(eval_holds(formula, &model), TRUTH_FALSE);
}

TEST(repeated_squaring_is_undecided)
{
    const Term *term = term_integer(3);
    for (int i = 0; i < 100; i++)
        term = term_binary(TERM_MULTIPLY, type_int, term, term);
    ck_assert_ptr_null(eval_term(term, &model));
}

static Truth replay(const char *hypothesis, const char *goal)
{
    TermVec hypotheses = {0};
    VEC_PUSH(&hypotheses, read_term(hypothesis));
    Problem problem = problem_new(hypotheses, read_term(goal));
    return eval_replay(&problem, &model);
}

TEST(replay_needs_the_hypotheses_true_and_the_goal_not)
{
    let("x", "nat", "2");
    ck_assert_int_eq(replay("(< 1 x)", "(< 2 x)"), TRUTH_TRUE);
    ck_assert_int_eq(replay("(< 1 x)", "(undefined bool)"), TRUTH_TRUE);
    ck_assert_int_eq(replay("(< 2 x)", "(< 2 x)"), TRUTH_FALSE);
    ck_assert_int_eq(replay("(< 1 x)", "(< 1 x)"), TRUTH_FALSE);
    ck_assert_int_eq(replay(HARD, "(< 2 x)"), TRUTH_UNDECIDED);
    ck_assert_int_eq(replay("(< 2 x)", HARD), TRUTH_FALSE);
}

static const struct {
    const char *type;
    const char *value;
} misfits[] = {
    {"nat", "-1"},          {"int", "1/2"},     {"label", "3"},
    {"bool", "2"},          {"int", "(/ 1 0)"}, {"tickets", "(map 0 used)"},
    {"tickets", "(set 1)"}, {"tickets", "1"},   {"(tuple int int)", "(tuple 1 2 3)"},
};

LOOP_TEST(replay_rejects_a_value_outside_its_type, LENGTH(misfits))
{
    let("x", misfits[_i].type, misfits[_i].value);
    ck_assert_int_eq(replay("(= x x)", "false"), TRUTH_FALSE);
    table_put(&model.values, declared("x"), value_least(declared("x")->type));
    ck_assert_int_eq(replay("(= x x)", "false"), TRUTH_TRUE);
}

TEST(functions_are_tables_over_finite_pcms)
{
    Type *pcm = type_new_named(TYPE_ABSTRACT, "A", NULL);
    Symbol *unit = symbol_new("e", pcm);
    Symbol *plus = symbol_new("plus", pcm);
    pcm->unit = term_variable(unit);
    VEC_PUSH(&plus->domain, pcm);
    VEC_PUSH(&plus->domain, pcm);
    plus->is_partial = true;
    const Symbol *element = symbol_new("a", pcm);
    declare_symbol(unit);
    declare_symbol(plus);
    declare_symbol(element);
    VEC_PUSH(&unit->laws, term_forall(element, read_term("(= (plus e a) a)")));

    const Value *zero = value_scalar(number_from_long(0));
    const Value *one = value_scalar(number_from_long(1));
    const Value *rows[] = {zero, one, value_undefined(), value_undefined()};
    table_put(&model.sizes, pcm, value_scalar(number_from_long(2)));
    table_put(&model.values, plus, value_tuple((ValueVec){.items = rows, .count = LENGTH(rows)}));
    table_put(&model.values, unit, zero);
    table_put(&model.values, element, one);
    ck_assert_int_eq(replay("true", "(defined (plus a e))"), TRUTH_TRUE);
    plus->is_partial = false;
    ck_assert_int_eq(replay("true", "(defined (plus a e))"), TRUTH_FALSE);
    plus->is_partial = true;
    rows[1] = zero;
    ck_assert_int_eq(replay("true", "(defined (plus a e))"), TRUTH_FALSE);
}

TEST(recursion_is_evaluated_or_left_undecided)
{
    declare("n int");
    Symbol *triangle = symbol_new("triangle", type_int);
    VEC_PUSH(&triangle->domain, type_int);
    declare_symbol(triangle);
    const Symbol *parameter = declared("n");
    symbol_define(triangle, (SymbolVec){&parameter, 1, 0}, read_term("(if (= n 0) 0 (+ n (triangle (- n 1))))"));
    ck_assert_str_eq(value_string(eval_term(read_term("(triangle 100)"), &model), type_int), "5050");
    ck_assert_ptr_null(eval_term(read_term("(triangle -1)"), &model));
}
