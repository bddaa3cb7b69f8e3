/* Proofs: the formulas are unsatisfiable. Anything else that the solver says of them means nothing. */
#include "solve/attempt.h"
#include "solve/ground.h"
#include "solve/splits.h"

static const size_t most_instances[] = {1500, 4000, 12000};

static bool is_contradictory(TermVec formulas)
{
    return formulas.count == 1 && term_is_bool(formulas.items[0], false);
}

static Result by_instances(Query *query, TermVec formulas, Rung rung)
{
    Grounder *grounder = grounder_new(formulas, rung.reach == REACH_DEEP);
    Result result = RESULT_SATISFIABLE;
    for (unsigned round = 0; round < rung.rounds && result == RESULT_SATISFIABLE; round++) {
        TermVec instances = grounder_round(grounder, round, most_instances[round]);
        query_assert_all(query, instances);
        if (instances.count > 0)
            result = query_check(query, NULL);
    }
    return result;
}

Outcome attempt_proof(const Task *task, Rung rung, QueryOptions options, Answer *answer)
{
    enum { MOST_NEAR_WITNESSES = 3, MOST_WITNESSES = 9 };
    size_t most = rung.reach == REACH_WIDE ? MOST_WITNESSES : MOST_NEAR_WITNESSES;
    Encoder *encoder = encoder_new(rung.reach, task->largest_count < most ? task->largest_count + 1 : 2);
    TermVec formulas = encode_all(encoder, remove_map_quantifiers(task->formulas, rung.reach, (TermVec){0}));
    Result result = RESULT_UNSATISFIABLE;
    if (!is_contradictory(formulas)) {
        Query *query = query_new(options);
        if (rung.method == METHOD_INSTANCES) {
            result = by_instances(query, formulas, rung);
        } else {
            query_assert_all(query, formulas);
            result = query_check(query, NULL);
        }
        if (result == RESULT_UNSATISFIABLE && task->wants_script)
            VEC_PUSH(&answer->scripts, query_script(query));
        query_free(query);
    }
    if (result != RESULT_UNSATISFIABLE)
        return result == RESULT_UNDECIDED ? OUTCOME_OUT_OF_BUDGET : OUTCOME_NOTHING;
    answer->verdict = VERDICT_PROVED;
    return OUTCOME_ANSWERED;
}
