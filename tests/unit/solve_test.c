#include "harness.h"
#include "notation.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/solve.h"
#include "workers/wire.h"

#include <string.h>

static Question question_of(const char *goal)
{
    declare("x int y int r rat m tickets n tickets");
    return (Question){.problem = problem_new((TermVec){0}, read_term(goal)), .is_lawful = true};
}

/* The least counterexample, in order of first occurrence; NULL for a valid claim. */
static const struct {
    const char *goal;
    const char *counterexample;
} claims[] = {
    {"(< x (+ x 1))", NULL},
    {"(<= (count (filter m used)) (count m))", NULL},
    {"(not (in (+ (max m) 1) m))", NULL},
    {"(< x 7)", "7"},
    {"(< -3 x)", "-3"},
    {"(not (= (* 3 r) 2))", "2/3"},
    {"(not (in 1000 m))", "{1000 ↦ drawn}"},
    {"(< (count m) 2)", "{1 ↦ drawn, 2 ↦ drawn}"},
    {"(defined (join m n))", "{1 ↦ drawn}; {1 ↦ drawn}"},
};

LOOP_TEST(a_claim_is_proved_or_has_its_least_counterexample, 2 * LENGTH(claims))
{
    Question question = question_of(claims[_i / 2].goal);
    SolveOptions options = solve_defaults();
    options.is_plain = _i % 2;
    Answer answer = solve(&question, &options);
    ck_assert_int_eq(answer.verdict, claims[_i / 2].counterexample ? VERDICT_REFUTED : VERDICT_PROVED);
    StringVec values = {0};
    for (size_t i = 0; i < answer.values.count; i++)
        VEC_PUSH(&values, value_string(answer.values.items[i], question.problem.symbols.items[i]->type));
    ck_assert_pstr_eq(answer.has_model ? string_join(values, "; ") : NULL, claims[_i / 2].counterexample);
}

TEST(a_model_that_does_not_replay_is_no_refutation)
{
    /* The solver takes the shortcut, which is false, and the evaluator the definition. */
    Question question = question_of("true");
    question.problem = problem_new((TermVec){0}, term_shortcut(read_term("(<= x x)"), read_term("(< x 0)")));
    SolveOptions options = solve_defaults();
    Answer answer = solve(&question, &options);
    ck_assert_int_eq(answer.verdict, VERDICT_UNKNOWN);
    ck_assert_ptr_nonnull(strstr(answer.tried, "could not confirm"));
}

TEST(a_shortcut_is_not_taken_without_its_laws)
{
    Question question = question_of("true");
    question.problem = problem_new((TermVec){0}, term_shortcut(read_term("(< x 0)"), term_bool(true)));
    question.is_lawful = false;
    SolveOptions options = solve_defaults();
    ck_assert(!problem_is_evident(&question.problem, false));
    ck_assert_int_eq(solve(&question, &options).verdict, VERDICT_REFUTED);
}

TEST(an_answer_survives_the_wire_and_a_torn_one_is_refused)
{
    Question question = question_of("(or (< (count m) 2) (< r 1/2))");
    SolveOptions options = solve_defaults();
    Answer sent = solve(&question, &options);
    const char *line = answer_to_line(&sent);
    Answer received;
    ck_assert(answer_from_line(line, &received));
    Model model = answer_model(&received, &question.problem);
    ck_assert_int_eq(eval_replay(&question.problem, &model), TRUTH_TRUE);
    ck_assert(!answer_from_line(string_copy(line, strlen(line) / 2), &received));
}
