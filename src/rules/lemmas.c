/* Lemmas, and their use. */
#include "rules/rules.h"

static void assume_as_lemma(Premises *premises, const Term *fact)
{
    assume(premises, fact);
    VEC_DETACH(&premises->lemmas);
    VEC_PUSH(&premises->lemmas, fact);
}

/*  l is an earlier lemma, that P(x) for all x    the arguments fit
 *  ---------------------------------------------------------------   and the user rests on l
 *                          P(arguments)
 */
void assume_lemma(Premises *premises, const Phrase *use, const World *world)
{
    assume_as_lemma(premises, world_read(world, use->term));
}

/* ∀ x' y'. |x'| < |x| ⇒ P(x', y'), in the same state. */
static const Term *induction_hypothesis(const Claim *claim)
{
    SymbolVec smaller = {0};
    Substitution renaming = {0};
    for (size_t i = 0; i < claim->logicals.count; i++) {
        const Symbol *variable = claim->logicals.items[i];
        VEC_PUSH(&smaller, variable_new(variable->name, variable->type));
        substitution_add(&renaming, variable, term_variable(smaller.items[i]));
    }
    const Term *measure = measure_of(term_variable(claim->induction));
    const Term *hypothesis =
        term_implies(term_binary(TERM_LESS, type_bool, term_substitute(measure, &renaming), measure),
                     term_substitute(claim->formula->term, &renaming));
    for (size_t i = smaller.count; i-- > 0;)
        hypothesis = variable_forall(smaller.items[i], hypothesis);
    return hypothesis;
}

/*  s is a state, if the lemma has a resource    the lemmas after `by`    the induction hypothesis, if there is one
 *  ---------------------------------------------------------------------------------------------------------------
 *                                                        P(s)
 */
void owe_lemma(Premises premises)
{
    const Claim *claim = &premises.owner->claim;
    const World *world = world_any(claim->resource);
    show_variables(&premises.shown, claim->logicals, NULL);
    assume_state(&premises, world);
    Premises helped = premises;
    for (size_t i = 0; i < claim->hints.count; i++)
        assume_lemma(&helped, claim->hints.items[i], world);
    if (claim->induction)
        assume_as_lemma(&helped, world_read(world, induction_hypothesis(claim)));
    Obligation *obligation =
        owe(&helped, KIND_LEMMA, premises.owner->syntax->span, "the claim holds", "this lemma is false");
    require_phrase(obligation, claim->formula, world);
    show_phrase(&obligation->shown, claim->formula, NULL);
    at_moment(obligation, "", world);
    vacuity_of_lemma(premises, claim, world);
}
