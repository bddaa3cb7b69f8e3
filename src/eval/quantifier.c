/* Quantifiers. A run of like quantifiers is one search for a witness, or for a counterexample, which sets the leaves of
 * their variables in whatever order is cheapest. */
#include "eval/bound.h"
#include "eval/footprint.h"
#include "eval/guess.h"

enum {
    /* Guessing seldom ends by itself, and must leave work for the rest of the formula. */
    GUESS_WORK = 400000,
    INNER_GUESS_WORK = 10000,
};

typedef struct {
    Evaluator *evaluator;
    const Term *body;
    bool wanted;
    SlotVec leaves;
    size_t unset;
    size_t effort;
    bool has_guessed;
} Block;

typedef struct {
    Block *block;
    Slot *leaf;
    Bound bound;
} Choice;

static Truth find_witness(Block *block);

static Truth try_leaf(const void *context, const Datum *value)
{
    const Choice *choice = context;
    Block *block = choice->block;
    Evaluator *evaluator = block->evaluator;
    if (!evaluator_descend(evaluator, STACK_LEVELS))
        return TRUTH_UNDECIDED;
    Epoch before = evaluator->epoch;
    choice->leaf->value = value;
    block->unset--;
    evaluator_renew_bound(evaluator);
    Truth outcome = find_witness(block);
    choice->leaf->value = NULL;
    block->unset++;
    evaluator->epoch = before;
    evaluator->depth -= STACK_LEVELS;
    return outcome;
}

/* A tightly bounded leaf, or else a scalar, since setting that may bound a map; or else the most bounded map. */
static Choice choose_leaf(Block *block)
{
    Choice best = {.block = block};
    Choice scalar = best;
    for (size_t i = 0; i < block->leaves.count && !bound_is_tight(best.bound); i++) {
        Slot *leaf = block->leaves.items[i];
        if (leaf->value)
            continue;
        Choice choice = {block, leaf, bound_find(block->evaluator, leaf, block->body, block->wanted)};
        if (!best.leaf || bound_is_tighter(choice.bound, best.bound))
            best = choice;
        if (!type_is_collection(leaf->type) && (!scalar.leaf || bound_is_tighter(choice.bound, scalar.bound)))
            scalar = choice;
    }
    return !scalar.leaf || (best.bound.is_known && best.bound.cost <= CHEAP_BOUND) ? best : scalar;
}

static Truth guess_leaf(const Choice *choice)
{
    Block *block = choice->block;
    Evaluator *evaluator = block->evaluator;
    if (!block->has_guessed) {
        size_t limit = evaluator->work + (evaluator->quantifiers > 1 ? INNER_GUESS_WORK : GUESS_WORK);
        evaluator->work_limit = limit < evaluator->work_limit ? limit : evaluator->work_limit;
        block->has_guessed = true;
    }
    DatumVec in_sight = maps_in_sight(evaluator, choice->leaf->type, block->body);
    return any_guess(evaluator, choice->leaf->type, in_sight, block->effort, (Trial){try_leaf, choice});
}

static Truth find_witness(Block *block)
{
    Evaluator *evaluator = block->evaluator;
    Truth truth = block->unset ? probe_truth(evaluator, block->body) : evaluate_truth(evaluator, block->body);
    if (truth != TRUTH_UNDECIDED || block->unset == 0)
        return block->wanted ? truth : truth_not(truth);
    Choice choice = choose_leaf(block);
    if (!choice.leaf || !evaluator_spend(evaluator, block->leaves.count))
        return TRUTH_UNDECIDED;
    if (!choice.bound.is_known && type_is_map(choice.leaf->type) && type_is_entry(choice.leaf->type->value))
        choice.bound = footprint_find(evaluator, choice.leaf, block->body);
    if (choice.bound.is_known)
        return any_in_bound(evaluator, choice.leaf, choice.bound, (Trial){try_leaf, &choice});
    if (type_is_collection(choice.leaf->type))
        return guess_leaf(&choice);
    return any_value(evaluator, choice.leaf->type, (Trial){try_leaf, &choice});
}

static Slot *add_variable(Block *block, const Term *quantifier)
{
    Slot *variable = slot_new(quantifier->binder);
    evaluator_spend(block->evaluator, quantifier->binder->size);
    VEC_PUSH(&block->evaluator->scope, variable);
    slot_collect_leaves(variable, &block->leaves);
    block->unset = block->leaves.count;
    block->body = quantifier->operands[quantifier->arity - 1];
    return variable;
}

static Truth run_block(Block *block)
{
    Evaluator *evaluator = block->evaluator;
    size_t limit = evaluator->work_limit;
    /* A quantifier that is beyond us must not take all the work: what stands beside it may settle the formula. */
    if (evaluator->quantifiers++ == 0 && evaluator_has_budget(evaluator))
        evaluator->work_limit -= (limit - evaluator->work) / 2;
    Truth found = find_witness(block);
    while (found == TRUTH_UNDECIDED && block->has_guessed && !evaluator->is_probing &&
           block->effort++ < GUESS_MOST_EFFORT)
        found = find_witness(block);
    evaluator->quantifiers--;
    evaluator->work_limit = limit;
    return found;
}

Truth decide_quantifier(Evaluator *evaluator, const Term *quantifier)
{
    Block block = {.evaluator = evaluator, .body = quantifier, .wanted = quantifier->op != TERM_FORALL};
    Epoch outside = evaluator->epoch;
    size_t scope = evaluator->scope.count;
    if (quantifier->op == TERM_EXISTS_SUBSET) {
        const Datum *set = evaluate(evaluator, quantifier->operands[0]);
        if (!set || set->kind == VALUE_UNDEFINED)
            return set ? TRUTH_FALSE : TRUTH_UNDECIDED;
        add_variable(&block, quantifier)->within = map_domain(set);
    } else {
        while (block.body->op == quantifier->op)
            add_variable(&block, block.body);
    }
    evaluator_renew_bound(evaluator);
    Truth found = run_block(&block);
    evaluator->scope.count = scope;
    evaluator->epoch = outside;
    return block.wanted ? found : truth_not(found);
}
