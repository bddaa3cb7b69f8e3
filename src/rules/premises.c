/* Writing down premises and obligations. */
#include "rules/rules.h"

/* Premises are copied by value, so a push must never write into a vector that another copy shares. */
void assume(Premises *premises, const Term *fact)
{
    if (term_is_bool(fact, true))
        return;
    VEC_DETACH(&premises->facts);
    VEC_PUSH(&premises->facts, fact);
}

void assume_as_background(Premises *premises, const Term *in_space)
{
    assume(premises, in_space);
    VEC_DETACH(&premises->background);
    VEC_PUSH(&premises->background, in_space);
}

void assume_in_space(Premises *premises, const World *world)
{
    assume_as_background(premises, world_is_in_space(world));
}

void assume_state(Premises *premises, const World *world)
{
    if (!world->resource)
        return;
    const Term *in_space = world_is_in_space(world);
    assume_ambient(premises, world_is_separate(world));
    assume_as_background(premises, in_space);
    ambient_mark(premises, in_space);
}

void assume_phrase(Premises *premises, const Phrase *phrase, const World *world)
{
    assume(premises, world_read(world, phrase->term));
    show_phrase(&premises->shown, phrase, NULL);
}

void remark(Premises *premises, const char *note)
{
    VEC_DETACH(&premises->notes);
    VEC_PUSH(&premises->notes, note);
}

void show_phrase(ShownVec *shown, const Phrase *phrase, const World *world)
{
    VEC_DETACH(shown);
    for (size_t i = 0; i < phrase->mentions.count; i++)
        VEC_PUSH(shown, (Shown){phrase->mentions.items[i], world});
}

void show_term(ShownVec *shown, const char *label, const Term *term, const World *world)
{
    VEC_DETACH(shown);
    VEC_PUSH(shown, (Shown){{.label = label, .term = term}, world});
}

void show_variables(ShownVec *shown, SymbolVec variables, const World *world)
{
    for (size_t i = 0; i < variables.count; i++)
        show_term(shown, variables.items[i]->name, term_variable(variables.items[i]), world);
}

Obligation *owe(const Premises *premises, Kind kind, Span span, const char *subject, const char *failure)
{
    Obligation *obligation = NEW(Obligation);
    *obligation = (Obligation){.kind = kind,
                               .span = span,
                               .owner = premises->owner,
                               .hypotheses = premises->facts,
                               .background = premises->background,
                               .lemmas = premises->lemmas,
                               .goal = term_bool(true),
                               .attempt = premises->attempt,
                               .call = premises->call,
                               .subject = subject,
                               .failure = failure,
                               .event = premises->event,
                               .notes = premises->notes,
                               .shown = premises->shown};
    VEC_DETACH(&obligation->notes);
    VEC_PUSH(premises->obligations, obligation);
    return obligation;
}

void require(Obligation *obligation, Conjunct conjunct)
{
    obligation->goal = term_and(obligation->goal, conjunct.formula);
    VEC_PUSH(&obligation->conjuncts, conjunct);
}

void require_phrase(Obligation *obligation, const Phrase *phrase, const World *world)
{
    const Term *formula = world_read(world, phrase->term);
    obligation->goal = term_and(obligation->goal, formula);
    if (phrase->parts.count == 0)
        VEC_PUSH(&obligation->conjuncts, (Conjunct){.formula = formula, .span = phrase->span});
    for (size_t i = 0; i < phrase->parts.count; i++) {
        Part part = phrase->parts.items[i];
        VEC_PUSH(&obligation->conjuncts,
                 (Conjunct){.formula = world_read(world, part.formula), .bound = part.bound, .span = part.span});
    }
}

void require_defined(Obligation *obligation, const Phrase *phrase, const Term *value)
{
    const char *text =
        string_format("`%s` is undefined, or is no value of %s", span_excerpt(phrase->span), type_string(phrase->type));
    require(obligation, (Conjunct){.formula = term_defined(value), .span = phrase->span, .text = text});
}

void at_moment(Obligation *obligation, const char *label, const World *world)
{
    VEC_PUSH(&obligation->moments, (Moment){label, world});
}

void before_and_after(Obligation *obligation, const World *before, const World *after)
{
    at_moment(obligation, "before", before);
    if (after != before)
        at_moment(obligation, "after", after);
}

void assume_owed(Premises *premises, const Obligation *obligation)
{
    if (term_is_bool(obligation->goal, true))
        premises->obligations->count--;
    assume(premises, obligation->goal);
}

Obligation *owe_satisfiable(const Premises *premises, Span span, const char *failure, const char *advice)
{
    Obligation *obligation = owe(premises, KIND_VACUOUS, span, "satisfiable", failure);
    obligation->demand = DEMAND_SATISFIABLE;
    obligation->goal = term_bool(false);
    obligation->notes = (StringVec){0};
    VEC_PUSH(&obligation->notes, advice);
    return obligation;
}
