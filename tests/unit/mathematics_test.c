/* What sets, sums, sequences, pointwise PCMs and recursive defs mean, by the evaluator alone. */
#include "harness.h"
#include "hoarfrost/eval.h"
#include "pipeline_support.h"

static const char setting[] =
    "pcm Count = nat with unit = 0, join(x, y) = x + y;\n"
    "pcm Debt = int with unit = 0, join(x, y) = x + y;\n"
    "pcm Counts = pointwise(nat, Count);\n"
    "pcm Debts = pointwise(int, Debt);\n"
    "pcm Shelves = pointwise(int, set(int));\n"
    "pcm Tables = pointwise(int, Counts);\n"
    "def q : seq(nat) = [5, 6, 7];\n"
    "def S : set(nat) = {1, 2, 3};\n"
    "def p : Counts = 1 ↦ 2 • 3 ↦ 4;\n"
    "def plain = 1 ↦ 0;\n"
    "recursive def fact(n : nat) : pos = if n = 0 then 1 else n * fact(n - 1);\n"
    "recursive def down(n : nat) : nat = down(n - 1);\n"
    "recursive def less(n : nat) : nat = if n = 0 then 0 else less(n - 1) - 1;\n"
    "recursive def reverse(a : seq(int)) : seq(int) = if a = [] then [] else reverse(drop(a, 1)) ++ [a(0)];\n";

static const char *const values[][2] = {
    {"S ∪ {3, 4}", "{1, 2, 3, 4}"},
    {"S ∪ {-1}", "{-1, 1, 2, 3}"},
    {"S ∩ {3, 4}", "{3}"},
    {"S ∖ {-1, 1}", "{2, 3}"},
    {"union(S, ∅) = meet(S, S) ∧ without(S, S) = ∅", "true"},
    {"S ∪ (S • S)", "⊤"},
    {"(S • S) ∪ S", "⊤"},
    {"∅ ∩ (S • S)", "⊤"},
    {"(∅ ⊆ {1} ⊆ S, S ⊆ {1}, subset(S, S), ∅ ⊆ S • S, S • S ⊆ S • S)", "(true, false, true, false, false)"},
    {"(range(-1, 2), range(2, 2), range(3, 1))", "({-1, 0, 1}, ∅, ∅)"},
    {"range(0, 1 div 0)", "⊤"},
    {"{ k ↦ k * k | k ∈ S }", "{1 ↦ 1, 2 ↦ 4, 3 ↦ 9}"},
    {"{ k ↦ q(k) | k ∈ S }", "⊤"},
    {"({ k ↦ k - 2 | k ∈ S } : nat ⇀ nat)", "⊤"},
    {"(sum(q), sum(1 ↦ 2 • 5 ↦ -3), sum([]), sum(∅), sum([1/2, 1]))", "(18, -1, 0, 0, 3/2)"},
    {"sum(take(q, 9))", "⊤"},
    {"∑ k ∈ S. k + 1", "9"},
    {"∑ k ∈ S. q(k)", "⊤"},
    {"∑ k ∈ ∅. 1 div 0", "0"},
    {"(7 div 2, -7 div 2, 7 div -2, -7 div -2)", "(3, -4, -3, 4)"},
    {"1 div 0", "⊤"},
    {"(abs(-3), abs(3), abs(-1/2))", "(3, 3, 1/2)"},
    {"abs(1 div 0)", "⊤"},
    {"(len(q), len([]), q(0), q(2))", "(3, 0, 5, 7)"},
    {"(defined(q(-1)), defined(q(3)), defined(q(1/2)))", "(false, false, false)"},
    {"[1, 2, 3, 4, 5, 6, 7]", "[1, 2, 3, 4, 5, 6, 7]"},
    {"[1, 1 div 0]", "⊤"},
    {"[(1, true), (1/2, false)]", "[(1, true), (1/2, false)]"},
    {"q[1 ↦ 0]", "[5, 0, 7]"},
    {"(defined(q[3 ↦ 0]), defined(q[-1 ↦ 0]), defined(q[0 ↦ -1]))", "(false, false, false)"},
    {"[] ++ q ++ [-1] ++ []", "[5, 6, 7, -1]"},
    {"take(q, 4) ++ []", "⊤"},
    {"(take(q, 0), take(q, 2), drop(q, 2), drop(q, 3))", "([], [5, 6], [7], [])"},
    {"(defined(take(q, -1)), defined(take(q, 4)), defined(drop(q, -1)), defined(drop(q, 4)))",
     "(false, false, false, false)"},
    {"([-1] : seq(nat))", "⊤"},
    {"(q = [5, 6, 7], q = [5, 6], [] = drop(q, 3))", "(true, false, true)"},
    {"(1 ↦ (q, S))(1).1", "[5, 6, 7]"},
    {"(p(1), p(2), dom(p))", "(2, 0, {1, 3})"},
    {"p(-1)", "⊤"},
    {"p • (1 ↦ 1) • (2 ↦ 0)", "{1 ↦ 3, 3 ↦ 4}"},
    {"p[1 ↦ 0][2 ↦ 1]", "{2 ↦ 1, 3 ↦ 4}"},
    {"p[1 ↦ -1]", "⊤"},
    {"remove(p, 1)(1)", "0"},
    {"(1 ↦ 2 : Debts) • (1 ↦ -2) = unit", "true"},
    {"((plain : Counts) = unit, (unit : Counts) = plain, ({ k ↦ k - 1 | k ∈ S } : Counts))",
     "(true, true, {2 ↦ 1, 3 ↦ 2})"},
    {"(1 ↦ {1} : Shelves) • (1 ↦ {2})", "{1 ↦ {1, 2}}"},
    {"(1 ↦ {1} : Shelves) • (1 ↦ {1})", "⊤"},
    {"((1 ↦ p : Tables) • (1 ↦ 1 ↦ 1))(1)(1) + (unit : Tables)(1)(1)", "3"},
    {"fact(5)", "120"},
    {"fact(-1)", "⊤"},
    {"down(3)", "⊤"},
    {"less(1)", "⊤"},
    {"reverse(q)", "[7, 6, 5]"},
};

LOOP_TEST(an_expression_has_this_value, LENGTH(values))
{
    const Report *report = analysed(string_format("%sdef d = %s;", setting, values[_i][0]));
    const Diagnostics *errors = &report->program->errors;
    ck_assert_msg(errors->count == 0, "%s", errors->items[0]->message);
    const Phrase *body = declaration_named(report, "d")->body;
    const Value *value = eval_term(body->term, &(Model){0});
    ck_assert_ptr_nonnull(value);
    ck_assert_str_eq(value_string(value, body->type), values[_i][1]);
}

static const char *notes_of(const Diagnostic *diagnostic)
{
    return string_join(diagnostic->notes, "\n");
}

TEST(what_uses_a_false_lemma_is_not_proved_and_the_report_says_why)
{
    const Report *report = checked("lemma wrong : { 1 = 2 };  lemma heir : { 2 = 3 } by wrong;\n"
                                   "lemma next : { true } by heir;  lemma apart : { true };");
    ck_assert_uint_eq(report->diagnostics.count, 1);
    ck_assert_str_eq(notes_of(report->diagnostics.items[0]),
                     "`heir` and `next` rest on `wrong`, and so are not proved");
    ck_assert_int_ne(report_verdict(report, declaration_named(report, "heir")), VERDICT_PROVED);
    ck_assert_int_ne(report_verdict(report, declaration_named(report, "next")), VERDICT_PROVED);
    ck_assert_int_eq(report_verdict(report, declaration_named(report, "apart")), VERDICT_PROVED);
}

TEST(the_equation_of_a_def_that_may_not_end_is_not_assumed)
{
    const Report *report = checked("recursive def liar(n : int) : bool = ¬liar(n);\n"
                                   "lemma absurd : { liar(0) ⇔ ¬liar(0) };");
    ck_assert_uint_eq(report->diagnostics.count, 2);
    ck_assert_int_eq(report->diagnostics.items[0]->kind, KIND_TERMINATION);
    ck_assert_str_eq(notes_of(report->diagnostics.items[0]), "`absurd` rests on `liar`, and so is not proved");
    ck_assert_int_eq(report->diagnostics.items[1]->kind, KIND_LEMMA);
}

TEST(a_function_is_unknown_in_its_own_termination_check)
{
    const Report *report =
        checked("recursive def f(n : nat) : nat = if n = 0 then 0 else if f(0) = 0 then 0 else f(n);");
    ck_assert_int_eq(report_verdict(report, declaration_named(report, "f")), VERDICT_UNKNOWN);
}

TEST(a_def_with_no_way_to_end_gets_a_warning)
{
    const Report *report = checked("recursive def f(n : nat) : int = n * f(n - 1);");
    ck_assert_uint_eq(report->diagnostics.count, 1);
    ck_assert_str_eq(report->diagnostics.items[0]->message, "`f` has no way to end");
}

TEST(an_unknown_about_a_recursive_def_suggests_induction)
{
    const Report *report = checked("recursive def twice(n : nat) : int = if n = 0 then 0 else twice(n - 1) + 2;\n"
                                   "lemma doubles : [n : nat]. { twice(n) = 2 * n };");
    ck_assert_uint_eq(report->diagnostics.count, 1);
    ck_assert(string_ends_with(notes_of(report->diagnostics.items[0]), "try `by induction on n`"));
}
