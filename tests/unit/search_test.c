#include "harness.h"
#include "notation.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/search.h"

#define TOTAL "(join self other)"
#define SERVED "(+ (max (dom (filter " TOTAL " used))) 1)"

/* A ticket lock's states. */
static const char *const space[] = {
    "(defined " TOTAL ")",
    "(below (dom (filter " TOTAL " used)) (dom (filter " TOTAL " serve)))",
    "(below (dom (filter " TOTAL " serve)) (dom (filter " TOTAL " drawn)))",
    "(below (dom (filter " TOTAL " used)) (dom (filter " TOTAL " drawn)))",
    "(<= (count (filter " TOTAL " serve)) 1)",
    "(forall t pos (=> (in (+ t 1) " TOTAL ") (in t " TOTAL ")))",
};

static Problem ticket_problem(const char *annotation, const char *goal)
{
    declare("self tickets other tickets k tickets x int y int q rat p (tuple nat (set pos))");
    TermVec hypotheses = {0};
    for (size_t i = 0; i < LENGTH(space); i++)
        VEC_PUSH(&hypotheses, read_term(space[i]));
    VEC_PUSH(&hypotheses, read_term(annotation));
    return problem_new(hypotheses, read_term(goal));
}

static const char *const satisfiable[] = {
    "true",
    "(and (= self (map x drawn)) (= y " SERVED ") (<= y x))",
    "(and (= self (join k (map x serve))) (= x " SERVED ") (< 1 x))",
    "(and (= self (map x used y serve)) (< (+ x 1) y))",
    "(subset s (dom self) (and (= (keep self s) k) (= (drop self s) (map x drawn)) (< 0 (count k))))",
    "(and (< 1000000 x) (< x y) (< 1/7 q) (< q 1/6))",
    "(and (= (part 0 p) 5) (in 1000 (part 1 p)))",
};

LOOP_TEST(a_model_of_an_annotation_is_found, LENGTH(satisfiable))
{
    Problem problem = ticket_problem(satisfiable[_i], "false");
    Model model = {0};
    ck_assert(search_model(&problem, &model));
    ck_assert_int_eq(eval_replay(&problem, &model), TRUTH_TRUE);
}

TEST(a_model_need_not_break_the_goal)
{
    Problem problem = ticket_problem("true", "(<= y y)");
    Model model = {0};
    ck_assert(search_model(&problem, &model));
    ck_assert_ptr_nonnull(table_get(&model.values, declared("y")));
}

TEST(a_contradiction_has_no_model)
{
    Problem problem = ticket_problem("(and (= self (map x serve)) (= (at other y) serve))", "false");
    ck_assert(!search_model(&problem, &(Model){0}));
}

TEST(a_counterexample_is_small)
{
    Problem problem = ticket_problem("(= self (map x drawn))", "(= x " SERVED ")");
    Model model = {0};
    ck_assert_int_eq(search_counterexample(&problem, (SearchScope){4, 4}, 1000000, &model), SEARCH_FOUND);
    ck_assert_str_eq(value_string(table_get(&model.values, declared("self")), read_type("tickets")), "{2 ↦ drawn}");
    ck_assert_int_eq(eval_replay(&problem, &model), TRUTH_TRUE);
}

TEST(none_means_that_the_whole_scope_was_searched)
{
    Problem problem = ticket_problem("(= self (map x serve))", "(= x " SERVED ")");
    ck_assert_int_eq(search_counterexample(&problem, (SearchScope){4, 4}, 1000000, &(Model){0}), SEARCH_NONE);
    ck_assert_int_eq(search_counterexample(&problem, (SearchScope){4, 4}, 1000, &(Model){0}), SEARCH_GAVE_UP);
}

TEST(an_undecided_formula_is_not_none)
{
    Problem problem = problem_new((TermVec){0}, read_term("(forall x int (<= 0 (* x x)))"));
    ck_assert_int_eq(search_counterexample(&problem, (SearchScope){1, 1}, 1000000, &(Model){0}), SEARCH_GAVE_UP);
}

static const struct {
    const char *type;
    SearchScope scope;
    const char *values;
} enumerations[] = {
    {"pos", {2, 0}, "1 2"},
    {"int", {2, 0}, "0 1 -1 2 -2"},
    {"rat", {3, 0}, "0 1 -1 2 -2 1/2 -1/2 3 -3 1/3 -1/3 2/3 -2/3 3/2 -3/2"},
    {"(tuple bool nat)", {1, 0}, "(false, 0) (false, 1) (true, 0) (true, 1)"},
    {"(set nat)", {2, 2}, "∅ {0} {1} {2} {0, 1} {0, 2} {1, 2}"},
    {"tickets", {1, 5}, "∅ {1 ↦ drawn} {1 ↦ serve} {1 ↦ used}"},
};

LOOP_TEST(small_values_come_small_first, LENGTH(enumerations))
{
    const Type *type = read_type(enumerations[_i].type);
    ValueVec small = search_small_values(type, enumerations[_i].scope, SIZE_MAX);
    StringVec strings = {0};
    for (size_t i = 0; i < small.count; i++)
        VEC_PUSH(&strings, value_string(small.items[i], type));
    ck_assert_str_eq(string_join(strings, " "), enumerations[_i].values);
    ck_assert_uint_eq(search_small_values(type, enumerations[_i].scope, 2).count, 2);
}
