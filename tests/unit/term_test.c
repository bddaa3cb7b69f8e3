#include "harness.h"
#include "notation.h"

#include "hoarfrost/problem.h"

TEST(equal_terms_have_one_address)
{
    declare("y int");
    ck_assert_ptr_eq(read_term("(forall a int (< a y))"), read_term("(forall b int (< b y))"));
    ck_assert_ptr_ne(read_term("(forall a int (< a y))"), read_term("(forall a nat (< a y))"));
    ck_assert_ptr_ne(read_term("1"), read_term("true"));
    const Term *first = term_integer(0);
    for (long i = 1; i < 10000; i++)
        term_integer(i);
    ck_assert_ptr_eq(first, term_integer(0));
}

TEST(connectives_fold_only_what_is_plain)
{
    declare("p bool m (map int bool)");
    const Term *total = read_term("p");
    const Term *partial = read_term("(at m 1)");
    ck_assert_ptr_eq(term_and(term_bool(true), total), total);
    ck_assert(term_is_bool(term_or(partial, term_bool(true)), true));
    ck_assert(term_is_total(term_and(term_bool(true), partial)));
    ck_assert(!term_is_bool(term_defined(partial), true));
}

TEST(a_part_of_a_tuple_that_may_be_undefined_is_not_folded)
{
    declare("x int");
    ck_assert_ptr_eq(read_term("(part 0 (tuple x 1))"), read_term("x"));
    ck_assert_ptr_ne(read_term("(part 0 (tuple x (/ 1 x)))"), read_term("x"));
}

TEST(substitution_is_simultaneous)
{
    declare("x int y int");
    Substitution swap = {0};
    substitution_add(&swap, declared("x"), read_term("y"));
    substitution_add(&swap, declared("y"), read_term("x"));
    ck_assert_ptr_eq(term_substitute(read_term("(- x y)"), &swap), read_term("(- y x)"));
}

TEST(substitution_captures_nothing)
{
    declare("x int y int");
    Template pattern = {.body = term_exists(declared("y"), read_term("(< x y)"))};
    VEC_PUSH(&pattern.parameters, declared("x"));
    const Term *applied = template_apply(pattern, (const Term *[]){read_term("y")});
    ck_assert_ptr_eq(applied, read_term("(exists z int (< y z))"));
    ck_assert(term_mentions(applied, declared("y")));
    ck_assert(!term_mentions(pattern.body, declared("y")));
}

TEST(a_set_is_outside_its_own_binder)
{
    const Term *formula = read_term("(forall a int (in a (those t (set a) (< t a))))");
    ck_assert_uint_eq(formula->loose, 0);
    ck_assert_ptr_eq(term_open(formula, term_integer(7), term_rebuild), read_term("(in 7 (those t (set 7) (< t 7)))"));
}

TEST(terms_are_printed_with_numbered_binders)
{
    declare("m tickets");
    ck_assert_str_eq(term_string(read_term("(forall a pos (exists b int (and (< a b) (= (at m b) used))))")),
                     "(∀ #1 : pos. (∃ #2 : int. ((#1 < #2) ∧ (m(#2) = used))))");
}

static Problem problem_of(const char *hypothesis, const char *goal)
{
    TermVec hypotheses = {0};
    VEC_PUSH(&hypotheses, read_term(hypothesis));
    return problem_new(hypotheses, read_term(goal));
}

TEST(a_problem_gathers_symbols_and_their_laws)
{
    Symbol *limit = symbol_new("n", type_int);
    declare_symbol(limit);
    declare("x int y int");
    VEC_PUSH(&limit->laws, read_term("(< y n)"));
    Problem problem = problem_of("(and (< 0 x) true (< 0 x))", "(< x n)");
    ck_assert_uint_eq(problem.hypotheses.count, 2);
    ck_assert_ptr_eq(problem.hypotheses.items[1], limit->laws.items[0]);
    ck_assert_uint_eq(problem.symbols.count, 3);
    ck_assert_ptr_eq(problem.symbols.items[2], declared("y"));
}

static const char *key_of(const char *hypothesis, const char *goal)
{
    Problem problem = problem_of(hypothesis, goal);
    return problem_key(&problem);
}

TEST(a_key_ignores_names_and_nothing_else)
{
    declare("x int y int n nat");
    const char *key = key_of("(< 0 x)", "(< x y)");
    ck_assert_str_eq(key, key_of("(< 0 y)", "(< y x)"));
    ck_assert_str_ne(key, key_of("(< 0 x)", "(< y x)"));
    ck_assert_str_ne(key, key_of("(< 1 x)", "(< x y)"));
    ck_assert_str_ne(key, key_of("(< 0 x)", "(< x n)"));
    ck_assert_str_ne(key, key_of("(< x y)", "(< 0 x)"));
}

TEST(a_term_that_binds_is_not_one_that_does_not)
{
    const Term *body = term_bool(true);
    const Term *plain = term_unary(TERM_FORALL, type_bool, body);
    const Term *binding = term_forall(symbol_new("x", type_set(type_int)), body);
    ck_assert_ptr_ne(plain, binding);
    ck_assert_ptr_nonnull(binding->binder);
    ck_assert_ptr_eq(term_unary(TERM_FORALL, type_bool, body), plain);
}
