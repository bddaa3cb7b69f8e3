/* Instances of the ∀s that the model takes to be true, at the values where it makes them false. */
#include "search/prover.h"

enum { MOST_FOR_ONE = 6, MOST_FOR_INNER = 2, MOST_FOR_FERTILE = 1 };

static void instantiate(Prover *prover, const Term *universal, size_t most);

/* A round costs more as the picture grows, so it should get more done. */
static size_t allowance(const Prover *prover, size_t base)
{
    enum { APPLICATIONS_TO_DOUBLE = 300 };
    return base + base * prover->picture.applications.count / APPLICATIONS_TO_DOUBLE;
}

/* The formula does not have the truth that is wanted. Goes down to the ∀s that are to blame. */
static void repair(Prover *prover, const Term *formula, bool wanted, unsigned depth)
{
    enum { DEEPEST = 8 };
    if (!formula->has_binder || depth > DEEPEST || is_relevant(prover, formula) ||
        is_estimated_as(prover, formula, wanted))
        return;
    if (formula->op == TERM_FORALL && wanted)
        instantiate(prover, formula,
                    pattern_of(prover, formula)->is_fertile ? MOST_FOR_FERTILE : allowance(prover, MOST_FOR_INNER));
    if (formula->op == TERM_NOT)
        repair(prover, formula->operands[0], !wanted, depth);
    for (size_t i = 0; (formula->op == TERM_AND || formula->op == TERM_OR) && i < formula->arity; i++)
        repair(prover, formula->operands[i], wanted, depth + 1);
}

static bool has_instance_at(Prover *prover, const Node *universal, Candidate candidate)
{
    for (size_t i = 0; i < universal->instances.count; i++) {
        const Lemma *instance = universal->instances.items[i];
        if (instance->visited_in != prover->round)
            continue;
        Estimate value = estimate(prover, instance->term);
        if (candidate.is_open ? instance->term == candidate.term
                              : value.is_known && number_compare(value.number, candidate.value) == 0)
            return true;
    }
    return false;
}

bool add_instance(Prover *prover, const Term *universal, Candidate candidate)
{
    Node *node = node_of(prover, universal);
    const Fact *fact = step_instance(prover->derivation, universal, candidate_term(candidate));
    if (!fact)
        return false;
    const Inference *inference = fact_inference(fact);
    bool is_new = !node_of(prover, inference->formula)->lemma;
    unsigned cost = candidate.cost > node->generation ? candidate.cost : node->generation;
    if (!add_lemma(prover, fact, (Lemma){.anchor = universal, .term = inference->terms.items[0], .cost = cost}))
        return false;
    if (is_new) {
        VEC_PUSH(&node->instances, node_of(prover, inference->formula)->lemma);
        for (size_t i = 0; !prover->is_seeding && inference->formula->op == TERM_OR && i < inference->formula->arity;
             i++) {
            const Term *disjunct = inference->formula->operands[i];
            if (disjunct->op != TERM_NOT || disjunct->operands[0] != universal)
                repair(prover, disjunct, true, 0);
        }
    }
    return true;
}

/* Witnesses are a generation further, and all that follows from them should be known before more are made. Sums breed
 * keys, which would breed sums. */
static unsigned depth_for(Prover *prover, const Pattern *pattern, Candidate candidate)
{
    enum { FOR_SAMPLES = 3 };
    if (pattern->has_sums && !prover->options.bounds)
        return 2 * (candidate.cost + (candidate.term->op == TERM_CONSTANT)) + 1 +
               (vintage_of(prover, candidate.term) > 0 ? FOR_SAMPLES : 0);
    return candidate.cost + (pattern->is_fertile || (pattern->has_calls && prover->takes_doubt));
}

static void instantiate(Prover *prover, const Term *universal, size_t most)
{
    const Node *node = node_of(prover, universal);
    if (node->generation > prover->depth)
        return;
    const Pattern *pattern = pattern_of(prover, universal);
    Candidates candidates = candidates_for(prover, pattern);
    for (unsigned depth = 0; depth <= prover->depth; depth++) {
        for (size_t i = 0; i < candidates.count && most > 0 && has_work_left(prover); i++) {
            Candidate candidate = candidates.items[i];
            if (depth_for(prover, pattern, candidate) != depth)
                continue;
            Estimate truth =
                candidate.is_open ? (Estimate){0} : estimate_at(prover, pattern, pattern->body, candidate.value);
            bool is_wanted = truth.is_known ? number_is(truth.number, 0) : !pattern->has_calls || prover->takes_doubt;
            if (is_wanted && !has_instance_at(prover, node, candidate))
                most -= add_instance(prover, universal, candidate);
        }
    }
}

static void instantiate_all(Prover *prover, bool are_fertile)
{
    TermVec quantifiers = prover->picture.quantifiers;
    for (size_t i = 0; i < quantifiers.count; i++) {
        const Term *universal = quantifiers.items[i];
        if (universal->op == TERM_FORALL && solver_holds(prover, universal) &&
            node_of(prover, universal)->generation <= prover->depth &&
            pattern_of(prover, universal)->is_fertile == are_fertile)
            instantiate(prover, universal, are_fertile ? MOST_FOR_FERTILE : allowance(prover, MOST_FOR_ONE));
    }
}

void add_instances(Prover *prover)
{
    instantiate_all(prover, false);
}

/* These wait for the others, which may show that the witnesses are there already. */
void add_fertile_instances(Prover *prover)
{
    instantiate_all(prover, true);
}

void add_doubtful_instances(Prover *prover)
{
    prover->takes_doubt = true;
    add_instances(prover);
    add_fertile_instances(prover);
    prover->takes_doubt = false;
}

void add_wide_instances(Prover *prover)
{
    prover->is_wide = prover->takes_doubt = true;
    estimates_forget(prover);
    add_instances(prover);
    if (prover->added == 0)
        add_fertile_instances(prover);
    prover->is_wide = prover->takes_doubt = false;
    estimates_forget(prover);
}
