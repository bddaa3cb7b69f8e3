/* Definitions 3.1, 3.4, 3.6, 4.1 and 4.2 of the paper, for PCMs whose only undefined element is ⊤. */
#include "hoarfrost/laws.h"

/* The pointer lasts until the next law is added. */
static Law *law_new(Laws *laws, const char *name, const char *statement)
{
    VEC_PUSH(laws, (Law){.name = name, .statement = statement, .premise = term_bool(true)});
    return &laws->items[laws->count - 1];
}

static const Term *show(Law *law, const char *label, const Term *term)
{
    VEC_PUSH(&law->terms, (LawTerm){label, term});
    return term;
}

static const Term *any(Law *law, const char *name, const Type *type)
{
    const Symbol *variable = variable_new(name, type);
    VEC_PUSH(&law->variables, variable);
    return show(law, name, term_variable(variable));
}

static void conclude(Law *law, const char *text, const Term *formula)
{
    VEC_PUSH(&law->conclusions, (LawConclusion){.text = text, .formula = formula});
}

static void conclude_related(Law *law, const Seprel *seprel, const char *text, const Term *left, const Term *right)
{
    VEC_PUSH(&law->conclusions, (LawConclusion){text, seprel_apply(seprel, left, right), {left, right}});
}

/* `pattern` with `name` for each @. */
static const char *about(const char *name, const char *pattern)
{
    Text text = {0};
    for (; *pattern; pattern++)
        text_append(&text, *pattern == '@' ? name : string_copy(pattern, 1));
    return text_string(&text);
}

Laws pcm_laws(const Type *pcm)
{
    Laws laws = {0};
    Law *law = law_new(&laws, "unit", "x • unit = x");
    const Term *x = any(law, "x", pcm);
    conclude(law, NULL, term_equal(show(law, "x • unit", pcm_join(pcm, x, show(law, "unit", pcm_unit(pcm)))), x));

    law = law_new(&laws, "commutativity", "x • y = y • x");
    x = any(law, "x", pcm);
    const Term *y = any(law, "y", pcm);
    const Term *left = show(law, "x • y", pcm_join(pcm, x, y));
    conclude(law, NULL, term_equal(left, show(law, "y • x", pcm_join(pcm, y, x))));

    law = law_new(&laws, "associativity", "(x • y) • z = x • (y • z)");
    x = any(law, "x", pcm);
    y = any(law, "y", pcm);
    const Term *z = any(law, "z", pcm);
    left = show(law, "(x • y) • z", pcm_join(pcm, pcm_join(pcm, x, y), z));
    conclude(law, NULL, term_equal(left, show(law, "x • (y • z)", pcm_join(pcm, x, pcm_join(pcm, y, z)))));
    return laws;
}

/* Definedness comes last: a relation that breaks it and associativity is better explained by the latter. */
Laws seprel_laws(const Seprel *seprel, const char *name)
{
    const Type *pcm = seprel->domain;
    const Term *unit = pcm_unit(pcm);
    Laws laws = {0};
    conclude_related(law_new(&laws, "unit", about(name, "@(unit, unit)")), seprel, NULL, unit, unit);

    Law *law = law_new(&laws, "strengthening", about(name, "@(x, y) ⇒ x ⊥ y"));
    const Term *x = any(law, "x", pcm);
    const Term *y = any(law, "y", pcm);
    law->premise = seprel_apply(seprel, x, y);
    conclude(law, NULL, term_defined(show(law, "x • y", pcm_join(pcm, x, y))));

    law = law_new(&laws, "symmetry", about(name, "@(x, y) ⇒ @(y, x)"));
    x = any(law, "x", pcm);
    y = any(law, "y", pcm);
    law->premise = seprel_apply(seprel, x, y);
    conclude_related(law, seprel, about(name, "@(y, x)"), y, x);

    law = law_new(&laws, "associativity", about(name, "@(x, y) ∧ @(x • y, z) ⇒ @(x, y • z) ∧ @(y, z)"));
    x = any(law, "x", pcm);
    y = any(law, "y", pcm);
    const Term *z = any(law, "z", pcm);
    law->premise = term_and(seprel_apply(seprel, x, y), seprel_apply(seprel, pcm_join(pcm, x, y), z));
    conclude_related(law, seprel, about(name, "@(y, z)"), y, z);
    conclude_related(law, seprel, about(name, "@(x, y • z)"), x, show(law, "y • z", pcm_join(pcm, y, z)));

    law = law_new(&laws, "definedness", about(name, "@(x, y) ⇒ @(x, unit)"));
    x = any(law, "x", pcm);
    law->premise = seprel_apply(seprel, x, any(law, "y", pcm));
    conclude_related(law, seprel, about(name, "@(x, unit)"), x, unit);
    return laws;
}

Laws morphism_laws(const Morphism *morphism, const char *name)
{
    const Type *domain = morphism->relation.domain;
    const Type *codomain = morphism->codomain;
    Laws laws = {0};
    Law *law = law_new(&laws, "unit", about(name, "@(unit) = unit"));
    const Term *image = show(law, about(name, "@(unit)"), morphism_apply(morphism, pcm_unit(domain)));
    conclude(law, NULL,
             term_equal(image, show(law, about(type_string(codomain), "the unit of @"), pcm_unit(codomain))));

    const char *premise = morphism->is_total ? "x ⊥ y" : "x ⊥[@] y";
    law = law_new(&laws, "distributivity",
                  about(name, string_format("%s ⇒ @(x) ⊥ @(y) ∧ @(x • y) = @(x) • @(y)", premise)));
    if (morphism->is_total)
        law->advice = "if it distributes only over some pairs, name them: `with` and a separating relation";
    const Term *x = any(law, "x", domain);
    const Term *y = any(law, "y", domain);
    law->premise = seprel_apply(&morphism->relation, x, y);
    const Term *left = show(law, about(name, "@(x)"), morphism_apply(morphism, x));
    const Term *right = show(law, about(name, "@(y)"), morphism_apply(morphism, y));
    const Term *joined = show(law, about(name, "@(x) • @(y)"), pcm_join(codomain, left, right));
    image = show(law, about(name, "@(x • y)"), morphism_apply(morphism, pcm_join(domain, x, y)));
    conclude(law, about(name, "@(x) ⊥ @(y)"), term_defined(joined));
    conclude(law, about(name, "@(x • y) = @(x) • @(y)"), term_equal(image, joined));
    return laws;
}

Laws seprel_invertibility(const Seprel *seprel, const char *name)
{
    const Type *pcm = seprel->domain;
    Laws laws = {0};
    Law *law = law_new(&laws, "inversion", about(name, "@(x, y • z) ∧ @(y, x • z) ⇒ @(x, y) ∧ @(x • y, z)"));
    const Term *x = any(law, "x", pcm);
    const Term *y = any(law, "y", pcm);
    const Term *z = any(law, "z", pcm);
    law->premise = term_and(seprel_apply(seprel, x, pcm_join(pcm, y, z)), seprel_apply(seprel, y, pcm_join(pcm, x, z)));
    conclude_related(law, seprel, about(name, "@(x, y)"), x, y);
    conclude_related(law, seprel, about(name, "@(x • y, z)"), pcm_join(pcm, x, y), z);
    return laws;
}

Laws morphism_invertibility(const Morphism *morphism, const char *name)
{
    const Seprel *relation = &morphism->relation;
    Laws laws = seprel_invertibility(relation, about(name, "⊥[@]"));
    Law *law = law_new(
        &laws, "splitting",
        about(name, "a ⊥[@] unit ∧ @(a) = b1 • b2 ⇒ ∃ a1 a2. a = a1 • a2 ∧ a1 ⊥[@] a2 ∧ @(a1) = b1 ∧ @(a2) = b2"));
    const Term *whole = any(law, "a", relation->domain);
    const Term *image = show(law, about(name, "@(a)"), morphism_apply(morphism, whole));
    const Term *first = any(law, "b1", morphism->codomain);
    const Term *second = any(law, "b2", morphism->codomain);
    law->premise =
        term_and(seprel_apply(relation, whole, pcm_unit(relation->domain)),
                 term_and(term_defined(image), term_equal(image, pcm_join(morphism->codomain, first, second))));
    Split split = pcm_split(relation->domain, whole);
    const Term *images = term_and(term_equal(morphism_apply(morphism, split.left), first),
                                  term_equal(morphism_apply(morphism, split.right), second));
    law->advice = "no split of a goes to b1 and b2";
    conclude(law, NULL, split_exists(&split, term_and(images, seprel_apply(relation, split.left, split.right))));
    return laws;
}

const Term *law_formula(const Law *law)
{
    TermVec conclusions = {0};
    for (size_t i = 0; i < law->conclusions.count; i++)
        VEC_PUSH(&conclusions, law->conclusions.items[i].formula);
    const Term *formula = term_implies(law->premise, term_all(conclusions));
    for (size_t i = law->variables.count; i-- > 0;)
        formula = variable_forall(law->variables.items[i], formula);
    return formula;
}
