#include "solve/proofs.h"

#include "solve/transcript.h"

struct Proofs {
    const Question *question;
    const SolveOptions *options;
    Derivation *derivation;
    const bool *is_background;
    Prover *current; /* the search for the first open case, if it has one of its own */
    StringVec scripts;
    Transcript transcript;
};

/* For each hypothesis, whether it has a quantifier and is a conjunct of one of these formulas. */
static const bool *find_quantified(const Question *question, TermVec formulas)
{
    TermVec listed = {0};
    for (size_t i = 0; i < formulas.count; i++) {
        TermVec conjuncts = term_conjuncts(formulas.items[i]);
        for (size_t j = 0; j < conjuncts.count; j++)
            VEC_PUSH(&listed, conjuncts.items[j]);
    }
    Table is_listed = {0};
    for (size_t i = 0; i < listed.count; i++)
        table_put(&is_listed, listed.items[i], listed.items[i]);
    TermVec hypotheses = question->problem.hypotheses;
    bool *flags = NEW_ARRAY(bool, hypotheses.count);
    for (size_t i = 0; i < hypotheses.count; i++)
        flags[i] = hypotheses.items[i]->has_binder && table_get(&is_listed, hypotheses.items[i]);
    return flags;
}

Proofs *proofs_new(const Question *question, const SolveOptions *options)
{
    term_forget_all();
    queries_forget_all();
    Proofs proofs = {question, options, derivation_new(&question->problem, question->is_lawful && !options->is_plain),
                     .is_background = find_quantified(question, question->background)};
    /* These simplify the goal, often to `true`, so they are lowered first. */
    for (size_t i = 0; i < question->problem.hypotheses.count; i++)
        if (!proofs.is_background[i])
            step_hypothesis(proofs.derivation, i);
    return memory_copy(&proofs, sizeof proofs);
}

static void drop_current(Proofs *proofs)
{
    if (proofs->current)
        prover_free(proofs->current);
    proofs->current = NULL;
}

void proofs_free(Proofs *proofs)
{
    drop_current(proofs);
}

static bool is_open(Proofs *proofs, size_t index)
{
    derivation_goal(proofs->derivation, index);
    return !derivation_case(proofs->derivation, index)->is_closed;
}

bool proves_at_once(const Question *question, const SolveOptions *options)
{
    /* What the kept solver has seen can sway its models, so none is looked at. Whether it finds a contradiction within
     * this budget can be swayed too, but a fresh solver then gets the same facts with at least 25 times the budget. */
    enum { WORK_PER_EFFORT = 600, MOST_WORK = 6000 };
    if (options->is_plain || options->wants_script || options->wants_steps)
        return false;
    unsigned work = options->effort < MOST_WORK / WORK_PER_EFFORT ? options->effort * WORK_PER_EFFORT : MOST_WORK;
    Proofs *proofs = proofs_new(question, options);
    bool is_closed = true;
    for (size_t i = 0; i < derivation_case_count(proofs->derivation) && is_closed; i++) {
        if (!is_open(proofs, i))
            continue;
        if (!proofs->current)
            proofs->current =
                prover_new(proofs->derivation, (ProverOptions){SOLVER_KEPT, work, proofs->is_background, NULL});
        is_closed = prover_close_at_once(proofs->current, i);
    }
    drop_current(proofs);
    return derivation_proves(proofs->derivation, &question->problem);
}

static Outcome attempt_case(Proofs *proofs, size_t index, Budget budget)
{
    if (!proofs->current) {
        proofs->current = prover_new(proofs->derivation,
                                     (ProverOptions){SOLVER_FRESH, (unsigned)budget.work, proofs->is_background, NULL});
        if (proofs->options->wants_steps)
            transcript_open(&proofs->transcript);
    }
    query_set_budget(prover_query(proofs->current), (unsigned)budget.work);
    Outcome outcome = prover_close(proofs->current, index, budget);
    if (outcome == OUTCOME_CONTRADICTION && proofs->options->wants_script)
        VEC_PUSH(&proofs->scripts, query_script(prover_query(proofs->current)));
    if (proofs->options->wants_steps)
        transcript_add(&proofs->transcript, prover_facts(proofs->current), proofs->derivation, index, outcome);
    return outcome;
}

Outcome proofs_attempt(Proofs *proofs, Budget budget, bool are_apart)
{
    Outcome outcome = OUTCOME_CONTRADICTION;
    for (size_t i = 0; i < derivation_case_count(proofs->derivation) && outcome == OUTCOME_CONTRADICTION; i++) {
        if (!is_open(proofs, i))
            continue;
        outcome = attempt_case(proofs, i, budget);
        if (are_apart == (outcome == OUTCOME_CONTRADICTION))
            drop_current(proofs);
    }
    return outcome;
}

StringVec proofs_steps(const Proofs *proofs)
{
    return proofs->transcript.lines;
}

bool proofs_conclude(const Proofs *proofs, Answer *answer)
{
    if (!derivation_proves(proofs->derivation, &proofs->question->problem))
        return false;
    answer->verdict = VERDICT_PROVED;
    answer->scripts = proofs->scripts;
    return true;
}

TermVec proofs_open_formulas(const Proofs *proofs, bool has_general_lemmas)
{
    TermVec hypotheses = derivation_hypotheses(proofs->derivation);
    const bool *is_lemma = find_quantified(proofs->question, proofs->question->lemmas);
    TermVec formulas = {0};
    for (size_t i = 0; i < hypotheses.count; i++)
        if (has_general_lemmas || !is_lemma[i])
            VEC_PUSH(&formulas, hypotheses.items[i]);
    TermVec open = {0};
    for (size_t i = 0; i < derivation_case_count(proofs->derivation); i++)
        if (!derivation_case(proofs->derivation, i)->is_closed)
            VEC_PUSH(&open, derivation_case(proofs->derivation, i)->claim);
    VEC_PUSH(&formulas, term_not(term_all(open)));
    return formulas;
}

void proofs_find_open(Proofs *proofs, Budget budget, Answer *answer)
{
    enum { MOST_OPEN = 8 };
    for (size_t i = 0; i < derivation_case_count(proofs->derivation); i++) {
        const Case *goal = derivation_case(proofs->derivation, i);
        size_t count = answer->open.count;
        if (!is_open(proofs, i) || (count > 0 && answer->open.items[count - 1] == goal->conjunct))
            continue;
        drop_current(proofs);
        if (count == 0 || count >= MOST_OPEN || attempt_case(proofs, i, budget) != OUTCOME_CONTRADICTION)
            VEC_PUSH(&answer->open, goal->conjunct);
    }
}
