#include "harness.h"
#include "pipeline_support.h"

#include <string.h>

static const struct {
    const char *def;
    const char *type;
    const char *term;
} elaborations[] = {
    {"def d = 1 + 2;", "int", "(1 + 2)"},
    {"def d = 1 / 2;", "rat", "(1 / 2)"},
    {"def d(k : int) : nat = k;", "nat", "(k : nat)"},
    {"def d(k : pos) = k ↦ true;", "pos ⇀ bool", "∅[k ↦ true]"},
    {"def d(a b c : int) = a < b ≤ c;", "bool", "((a < b) ∧ (b ≤ c))"},
    {"def d(a b : int) = a > b;", "bool", "(b < a)"},
    {"def d(x : Sum) = x • unit;", "Sum", "(when defined((0 : nat)): ((x + (0 : nat)) : nat))"},
    {"def d(a : set(pos)) = ∀ t ∈ a. t > 1;", "bool", "(∀ #1 : pos. (¬(#1 ∈ a) ∨ (1 < #1)))"},
    {"def d @ Counter = n;", "nat", "total"},
};

LOOP_TEST(an_expression_gets_a_type_and_a_core_term, LENGTH(elaborations))
{
    const Report *report = analysed(string_format("%s%s", counter_setting, elaborations[_i].def));
    ck_assert_uint_eq(report->program->errors.count, 0);
    const Phrase *body = declaration_named(report, "d")->body;
    ck_assert_str_eq(type_string(body->type), elaborations[_i].type);
    ck_assert_str_eq(term_string(body->term), elaborations[_i].term);
}

TEST(formulas_that_differ_in_bound_names_are_one_term)
{
    const Report *report = analysed("def a = ∀ x. ∃ y. x < y;  def b = ∀ y. ∃ x. y < x;  def c = ∀ x. ∃ y. y < x;");
    ck_assert_ptr_eq(declaration_named(report, "a")->body->term, declaration_named(report, "b")->body->term);
    ck_assert_ptr_ne(declaration_named(report, "a")->body->term, declaration_named(report, "c")->body->term);
}

TEST(a_mistake_breaks_what_names_it_and_is_reported_once)
{
    const Report *report = analysed("def a = nothing;  def b = a + 1;  def c = 2;");
    ck_assert_uint_eq(report->program->errors.count, 1);
    ck_assert(declaration_named(report, "b")->is_broken);
    ck_assert(!declaration_named(report, "c")->is_broken);
}

TEST(a_proof_rests_on_the_invariants_that_its_calls_carry)
{
    const Report *report = analysed(string_format("%sinvariant i @ Counter : { true };\n"
                                                  "proof calls : { self = 0 } { true } @ Counter  increment;  qed\n"
                                                  "proof idles : { true } { true } @ Counter  qed",
                                                  counter_setting));
    Table calls = {0};
    Table idles = {0};
    declaration_mark_foundations(declaration_named(report, "calls"), &calls);
    declaration_mark_foundations(declaration_named(report, "idles"), &idles);
    ck_assert(table_get(&calls, declaration_named(report, "i")) && table_get(&calls, declaration_named(report, "Sum")));
    ck_assert(!table_get(&idles, declaration_named(report, "i")));
}

TEST(programs_share_a_declaration_only_after_the_same_ones)
{
    Imports imports = {.shared = shared_work_new()};
    const char *texts[] = {"import \"outlines/paper/own.outline\";",
                           "import \"outlines/paper/own.outline\"; def x = 1;",
                           "def own = 1; import \"outlines/paper/own.outline\";"};
    const Report *reports[LENGTH(texts)];
    for (size_t i = 0; i < LENGTH(texts); i++)
        reports[i] = report_from_source(source_new("test.outline", texts[i], strlen(texts[i])), &imports);
    ck_assert_ptr_eq(declaration_named(reports[0], "O"), declaration_named(reports[1], "O"));
    ck_assert_uint_eq(reports[1]->program->errors.count, 0);
    ck_assert_uint_eq(reports[2]->program->errors.count, 1);
}
