/* The laws that PCMs, separating relations and morphisms owe. The laws themselves are in core/laws.c. */
#include "rules/rules.h"

#include "hoarfrost/laws.h"

/* Where a conclusion applies a relation that is written out, the relation's own conjuncts say more. */
static void require_conclusion(Obligation *obligation, const Declaration *declaration, LawConclusion conclusion)
{
    const char *text = conclusion.text ? string_format("`%s` does not hold", conclusion.text) : NULL;
    const Phrase *body = declaration->syntax->kind == DECL_SEPREL ? declaration->body : NULL;
    for (size_t i = 0; body && conclusion.related[0] && i < body->parts.count; i++) {
        Part part = body->parts.items[i];
        Seprel conjunct = {declaration->seprel->domain, {declaration->parameters, part.formula}};
        const Term *formula = seprel_apply(&conjunct, conclusion.related[0], conclusion.related[1]);
        const char *reason =
            string_format("%s%sthis conjunct is false for %s = %%s, %s = %%s", text ? text : "", text ? ": " : "",
                          declaration->parameters.items[0]->name, declaration->parameters.items[1]->name);
        VEC_PUSH(&obligation->conjuncts, (Conjunct){.formula = formula,
                                                    .bound = part.bound,
                                                    .span = part.span,
                                                    .text = reason,
                                                    .compared = {conclusion.related[0], conclusion.related[1]}});
    }
    require(obligation, (Conjunct){.formula = conclusion.formula, .text = text});
}

static void owe_laws(Premises premises, Kind kind, Laws laws, const char *claim)
{
    const Declaration *declaration = premises.owner;
    const World *world = world_any(NULL);
    for (size_t i = 0; i < laws.count; i++) {
        const Law *law = &laws.items[i];
        Premises given = premises;
        assume(&given, law->premise);
        remark(&given, string_format("the law of %s is %s", law->name, law->statement));
        for (size_t j = 0; j < law->terms.count; j++)
            show_term(&given.shown, law->terms.items[j].label, law->terms.items[j].term, NULL);
        const char *failure = string_format("`%s` is not %s: the law of %s fails", declaration->name, claim, law->name);
        Obligation *obligation = owe(&given, kind, declaration->syntax->span, law->name, failure);
        obligation->law = law->name;
        obligation->focus = declaration->syntax->name.span;
        if (law->advice)
            VEC_PUSH(&obligation->notes, law->advice);
        for (size_t j = 0; j < law->conclusions.count; j++)
            require_conclusion(obligation, declaration, law->conclusions.items[j]);
        at_moment(obligation, "", world);
    }
}

/* A construction obeys the laws by the paper's theorems, and an abstract declaration by assumption. */
void owe_algebra(Premises premises)
{
    const Declaration *declaration = premises.owner;
    const Decl *syntax = declaration->syntax;
    const Morphism *morphism = declaration->morphism;
    const char *name = declaration->name;
    if (syntax->is_abstract)
        return;
    if (syntax->kind == DECL_PCM && syntax->unit)
        owe_laws(premises, KIND_PCM, pcm_laws(declaration->type), "a PCM");
    if (declaration->body && morphism)
        owe_laws(premises, KIND_MORPHISM, morphism_laws(morphism, name), "a morphism");
    if (declaration->body && !morphism)
        owe_laws(premises, KIND_SEPREL, seprel_laws(declaration->seprel, name), "a separating relation");
    if (syntax->is_invertible)
        owe_laws(premises, KIND_INVERTIBLE,
                 morphism ? morphism_invertibility(morphism, name) : seprel_invertibility(declaration->seprel, name),
                 "invertible");
}
