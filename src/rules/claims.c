/* Stability and invariants. */
#include "rules/rules.h"

/*  P(s)    the actor takes a transition from s to s'
 *  -------------------------------------------------
 *                       P(s')
 */
static void owe_kept(Premises premises, const Resource *resource, const Phrase *phrase, Actor actor, Obligation model)
{
    const World *before = world_any(resource);
    assume_state(&premises, before);
    assume_phrase(&premises, phrase, before);
    for (size_t i = 0; i < resource->transitions.count; i++) {
        const Transition *transition = resource->transitions.items[i];
        if (!transition_may_disturb(resource, transition, phrase->term))
            continue;
        Premises stepped = premises;
        Step step = assume_step(&stepped, before, transition, actor);
        const char *subject =
            string_format(actor == ACTOR_US ? "kept by our %s" : "stable under %s", transition_name(transition));
        Obligation *obligation = owe(&stepped, model.kind, model.span, subject, model.failure);
        require_phrase(obligation, phrase, step.after);
        before_and_after(obligation, before, step.after);
    }
}

void owe_stability(Premises premises, const Resource *resource, const Phrase *phrase, Kind kind, Span span,
                   const char *failure)
{
    owe_kept(premises, resource, phrase, ACTOR_ENVIRONMENT,
             (Obligation){.kind = kind, .span = span, .failure = failure});
}

static void owe_invariant(Premises premises, const Claim *claim, Span span)
{
    Obligation model = {.kind = KIND_INVARIANT, .span = span, .failure = "a step breaks this invariant"};
    owe_kept(premises, claim->resource, claim->formula, ACTOR_US, model);
    owe_kept(premises, claim->resource, claim->formula, ACTOR_ENVIRONMENT, model);
}

void owe_claim(Premises premises)
{
    const Claim *claim = &premises.owner->claim;
    const Decl *syntax = premises.owner->syntax;
    show_variables(&premises.shown, claim->logicals, NULL);
    if (syntax->kind == DECL_STABLE)
        owe_stability(premises, claim->resource, claim->formula, KIND_STABILITY, syntax->span,
                      "this assertion is not stable");
    else
        owe_invariant(premises, claim, syntax->span);
    const World *world = world_any(claim->resource);
    assume_state(&premises, world);
    assume_phrase(&premises, claim->formula, world);
    owe_satisfiable(&premises, syntax->span, "no state satisfies this assertion",
                    "every step keeps it, but only because it never holds");
}
