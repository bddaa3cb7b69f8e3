/* Proofs: the formulas are unsatisfiable. Anything else that the solver says of them means nothing. */
#include "solve/abstract.h"
#include "solve/attempt.h"
#include "solve/ground.h"
#include "solve/remainders.h"
#include "solve/splits.h"

static const size_t most_instances[] = {1500, 4000, 12000};

static bool is_contradictory(TermVec formulas)
{
    return formulas.count == 1 && term_is_bool(formulas.items[0], false);
}

static Result by_instances(Query *query, TermVec formulas, Rung rung, bool has_remainders)
{
    Remainders remainders = {0};
    Grounder *grounder = grounder_new(formulas, rung.inducts);
    Result result = RESULT_SATISFIABLE;
    for (unsigned round = 0; round < rung.rounds && round < LENGTH(most_instances) && result == RESULT_SATISFIABLE;
         round++) {
        TermVec instances = grounder_round(grounder, round, most_instances[round]);
        query_assert_all(query, instances);
        if (has_remainders)
            query_assert_all(query, remainder_facts(&remainders, instances));
        if (instances.count > 0)
            result = query_check(query, NULL);
    }
    return result;
}

/* The same formulas with the first few integer variables under an ∃, so that their witnesses can be made extreme. */
static TermVec quantify_integers(TermVec formulas, const Problem *problem)
{
    enum { MOST_QUANTIFIED = 3 };
    for (size_t i = 0, quantified = 0; i < problem->symbols.count && quantified < MOST_QUANTIFIED; i++) {
        const Symbol *variable = problem->symbols.items[i];
        if (!type_is_integer(variable->type))
            continue;
        TermVec inside = {0};
        TermVec outside = {0};
        for (size_t j = 0; j < formulas.count; j++) {
            TermVec *side = term_mentions(formulas.items[j], variable) ? &inside : &outside;
            VEC_PUSH(side, formulas.items[j]);
        }
        VEC_PUSH(&outside, term_exists(variable, term_all(inside)));
        formulas = outside;
        quantified++;
    }
    return formulas;
}

/* Only the counts of closed sets are related to each other, so a witness that one depends on needs a name. */
static TermVec name_witnesses(TermVec formulas)
{
    Table seen = {0};
    TermVec subterms = {0};
    bool has_counts = false;
    for (size_t i = 0; i < formulas.count; i++)
        term_collect(formulas.items[i], &seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        has_counts |= subterms.items[i]->op == TERM_COUNT && subterms.items[i]->loose > 0;
    TermVec named = {0};
    for (size_t i = 0; i < formulas.count && has_counts; i++)
        VEC_PUSH(&named, with_named_witnesses(formulas.items[i]));
    return has_counts ? named : formulas;
}

Outcome attempt_proof(const Task *task, Rung rung, QueryOptions options, Answer *answer)
{
    enum { MOST_NEAR_WITNESSES = 3, MOST_WITNESSES = 9 };
    size_t most = rung.reach == REACH_WIDE ? MOST_WITNESSES : MOST_NEAR_WITNESSES;
    Encoder *encoder = encoder_new(rung.reach, task->largest_count < most ? task->largest_count + 1 : 2);
    TermVec formulas = remove_map_quantifiers(task->formulas, rung.reach, (TermVec){0});
    formulas = with_unit_laws(rung.is_brief ? with_written_instances(formulas) : formulas, task->problem);
    formulas =
        encode_all(encoder, rung.inducts ? quantify_integers(formulas, task->problem) : name_witnesses(formulas));
    Result result = RESULT_UNSATISFIABLE;
    if (!is_contradictory(formulas)) {
        options.hides_remainders = rung.method == METHOD_INSTANCES && task->has_remainders;
        Query *query = query_new(options);
        if (rung.method == METHOD_INSTANCES) {
            result = by_instances(query, formulas, rung, options.hides_remainders);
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
