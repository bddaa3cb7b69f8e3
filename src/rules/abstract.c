/* What an abstract invertible morphism says of the PCMs and the relation that it names.
 *
 * A claim that applies an abstract thing gets its laws from the symbol. Other abstract things constrain nothing that a
 * claim does not name, since any PCM has a relation, ⊥, and a morphism to any other, the constant unit. */
#include "rules/rules.h"

#include "hoarfrost/laws.h"
#include "hoarfrost/problem.h"

static bool speaks_of(const Problem *problem, const Type *pcm)
{
    for (size_t i = 0; i < problem->abstracts.count; i++)
        if (problem->abstracts.items[i] == pcm)
            return true;
    return false;
}

/*  abstract invertible φ : A → B    the claim speaks of B      abstract invertible φ : A → B    it speaks of A
 *  ------------------------------------------------------      -----------------------------------------------
 *                     all the laws of φ                                     ⊥[φ] is invertible
 *
 * If it does not speak of B, then B may have one element, and the other laws of φ hold. */
static TermVec laws_in_force(const Declaration *declaration, const Problem *problem)
{
    const Morphism *morphism = declaration->morphism;
    TermVec formulas = {0};
    if (speaks_of(problem, morphism->codomain))
        return morphism->map.body->symbol->laws;
    if (!morphism->is_total && speaks_of(problem, morphism->relation.domain))
        VEC_PUSH(&formulas, law_formula(&seprel_invertibility(&morphism->relation, declaration->name).items[0]));
    return formulas;
}

void assume_abstract_morphisms(Obligation *obligation)
{
    DeclarationVec morphisms = obligation->owner->abstract_morphisms;
    VEC_DETACH(&obligation->hypotheses);
    /* The laws of one may bring in a PCM that another speaks of. */
    for (size_t known = 0; morphisms.count > 0;) {
        Problem problem = problem_new(obligation->hypotheses, obligation->goal);
        if (problem.abstracts.count == known)
            return;
        known = problem.abstracts.count;
        for (size_t i = 0; i < morphisms.count; i++) {
            TermVec laws = laws_in_force(morphisms.items[i], &problem);
            for (size_t j = 0; j < laws.count; j++)
                VEC_PUSH(&obligation->hypotheses, laws.items[j]);
        }
    }
}
