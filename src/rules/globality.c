/* What must not depend on how a state is divided between self and other. */
#include "rules/rules.h"

static const Term *regroup(Premises *premises, Grouping *grouping, const Instance *instance)
{
    const Type *pcm = instance->resource->pcm;
    const Term *own = term_variable(variable_new(instance_label(instance, "a"), pcm));
    const Term *frame = term_variable(variable_new(instance_label(instance, "p"), pcm));
    const Term *rest = term_variable(variable_new(instance_label(instance, "o"), pcm));
    const Term *others = pcm_join(pcm, frame, rest);
    const Term *ours = pcm_join(pcm, own, frame);
    assume(premises, pcm_separate(pcm, own, others));
    assume(premises, term_and(term_defined(others), term_defined(ours)));
    assume(premises, pcm_separate(pcm, ours, rest));
    State lent = state_new(pcm, own, term_known(others));
    grouping->lent = world_in_state(grouping->lent, instance, lent);
    grouping->owned = world_in_state(grouping->owned, instance, state_regrouped(pcm, term_known(ours), rest, lent));
    show_term(&premises->shown, instance->depth ? string_format("p of %s", instance->path) : "p", frame, NULL);
    return frame;
}

static bool is_read_by_any(const Instance *instance, PhraseVec phrases)
{
    for (size_t i = 0; i < phrases.count; i++)
        if (instance_is_read(instance, phrases.items[i]->term))
            return true;
    return false;
}

/* The p of a part that none of the phrases reads can make no difference to them, and is left as the unit. */
Grouping assume_grouping(Premises *premises, const Resource *resource, PhraseVec phrases)
{
    const World *any = world_any(resource);
    ambient_mark(premises, world_is_in_space(any));
    Grouping grouping = {pcm_unit(resource->pcm), any, any};
    if (resource_has_pcm(resource))
        grouping.frame = regroup(premises, &grouping, resource->instances.items[0]);
    for (size_t i = 1; i < resource->instances.count; i++) {
        const Instance *part = resource->instances.items[i];
        if (resource_has_pcm(part->resource) && is_read_by_any(part, phrases))
            regroup(premises, &grouping, part);
        else
            assume_ambient(premises, instance_is_separate(any, part));
    }
    return grouping;
}

static void in_both_groupings(Obligation *obligation, Grouping grouping, const Phrase *phrase)
{
    obligation->event = "the same state is divided between self and other in two ways";
    show_phrase(&obligation->shown, phrase, NULL);
    at_moment(obligation, "p in other", grouping.lent);
    at_moment(obligation, "p in self", grouping.owned);
    VEC_PUSH(&obligation->notes, "write it over `total`, or over totals of morphisms");
}

/*  ---------------------------------------
 *  S(a, j, p • o)  ⇔  S(a • p, j, o)
 */
void owe_global_space(Premises premises, const Resource *resource, Constraint space)
{
    Grouping grouping = assume_grouping(&premises, resource, (PhraseVec){&space.formula, 1, 0});
    const Term *lent = term_holds(world_read(grouping.lent, space.formula->term));
    const Term *owned = term_holds(world_read(grouping.owned, space.formula->term));
    Obligation *obligation =
        owe(&premises, KIND_GLOBALITY, space.span, "global", "this space depends on which thread owns what");
    require(obligation, (Conjunct){.formula = term_binary(TERM_IFF, type_bool, lent, owned),
                                   .span = space.formula->span,
                                   .text = "it is %s with p in other, but %s with p in self",
                                   .compared = {lent, owned}});
    in_both_groupings(obligation, grouping, space.formula);
}

/*  (a, j, p • o) and (a • p, j, o) are states
 *  ------------------------------------------
 *      e(a, j, p • o) = e(a • p, j, o)
 */
void owe_global_value(Premises premises, const Resource *resource, const Phrase *value, Obligation model)
{
    Grouping grouping = assume_grouping(&premises, resource, (PhraseVec){&value, 1, 0});
    assume_in_space(&premises, grouping.lent);
    assume_in_space(&premises, grouping.owned);
    const Term *lent = world_read(grouping.lent, value->term);
    const Term *owned = world_read(grouping.owned, value->term);
    Obligation *obligation = owe(&premises, model.kind, model.span, model.subject, model.failure);
    require(obligation, (Conjunct){.formula = term_equal(lent, owned),
                                   .span = value->span,
                                   .text = "it is %s with p in other, but %s with p in self",
                                   .compared = {lent, owned}});
    in_both_groupings(obligation, grouping, value);
}

/*   s is a state
 *  ---------------   and e is global
 *  e(s) is defined
 */
void owe_global_cell(Premises premises, const Resource *resource, const Field *cell)
{
    const Phrase *definition = cell->definition;
    Premises any = premises;
    const World *world = world_any(resource);
    assume_state(&any, world);
    Obligation *obligation =
        owe(&any, KIND_GLOBALITY, cell->span, "defined in every state", "this cell has no value in some state");
    require_defined(obligation, definition, world_read(world, definition->term));
    show_phrase(&obligation->shown, definition, NULL);
    at_moment(obligation, "", world);
    owe_global_value(premises, resource, definition,
                     (Obligation){.kind = KIND_GLOBALITY,
                                  .span = cell->span,
                                  .subject = "global",
                                  .failure = "this cell's value depends on which thread owns what"});
}
