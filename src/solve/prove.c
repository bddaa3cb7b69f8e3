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

static bool has_open_count(const Term *formula)
{
    TermVec subterms = {0};
    term_collect(formula, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->op == TERM_COUNT && subterms.items[i]->loose > 0)
            return true;
    return false;
}

/* The latest come first, since those are the witnesses. */
static TermVec integer_variables(const Term *formula)
{
    enum { MOST_VARIABLES = 3 };
    TermVec subterms = {0};
    TermVec variables = {0};
    term_collect(formula, &(Table){0}, &subterms);
    for (size_t i = subterms.count; i-- > 0 && variables.count < MOST_VARIABLES;)
        if (subterms.items[i]->op == TERM_VARIABLE && type_is_integer(subterms.items[i]->type))
            VEC_PUSH(&variables, subterms.items[i]);
    return variables;
}

/* Only the counts of closed sets are related to each other. So a witness that one depends on needs a name, and a ∀ that
 * one depends on needs instances. */
static TermVec close_counts(TermVec formulas)
{
    if (!has_open_count(term_all(formulas)))
        return formulas;
    TermVec named = {0};
    for (size_t i = 0; i < formulas.count; i++)
        add_conjuncts(with_named_witnesses(formulas.items[i]), &named);
    TermVec values = integer_variables(term_all(named));
    for (size_t i = 0, count = named.count; i < count; i++) {
        const Term *universal = named.items[i];
        if (universal->op != TERM_FORALL || !type_is_integer(universal->binder) || !has_open_count(universal))
            continue;
        for (size_t j = 0; j < values.count; j++) {
            const Term *value = term_fit(values.items[j], universal->binder);
            VEC_PUSH(&named, term_implies(term_defined(value), term_open(universal, value, term_rebuild)));
        }
    }
    return named;
}

Outcome attempt_proof(const Task *task, Rung rung, QueryOptions options, Answer *answer)
{
    enum { MOST_NEAR_WITNESSES = 3, MOST_WITNESSES = 9 };
    size_t most = rung.reach == REACH_WIDE ? MOST_WITNESSES : MOST_NEAR_WITNESSES;
    Encoder *encoder = encoder_new(rung.reach, task->largest_count < most ? task->largest_count + 1 : 2);
    encoder->weighs_hull = rung.weighs_hull;
    TermVec formulas =
        remove_map_quantifiers(task->formulas, rung.splits_by_counts ? REACH_COUNTS : rung.reach, (TermVec){0});
    formulas = with_unit_laws(rung.is_brief ? with_written_instances(formulas) : formulas, task->problem);
    formulas = encode_all(encoder, rung.inducts ? quantify_integers(formulas, task->problem) : close_counts(formulas));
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
