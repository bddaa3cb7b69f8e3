#include "solve/abstract.h"

#include "hoarfrost/pcm.h"
#include "solve/splits.h"

enum { MOST_INSTANCES = 24 };

TermVec with_unit_laws(TermVec formulas, const Problem *problem)
{
    VEC_DETACH(&formulas);
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        const Type *pcm = symbol->type->carrier;
        if (pcm->kind != TYPE_ABSTRACT || symbol->domain.count > 0 || symbol == pcm->unit->symbol)
            continue;
        const Term *value = term_variable(symbol);
        VEC_PUSH(&formulas, term_equal(pcm_join(pcm, value, term_variable(pcm->unit->symbol)), value));
    }
    return formulas;
}

/* ∀ variables. … ∧ equation ∧ … ⇒ ∃ …, opened. */
typedef struct {
    SymbolVec variables;
    const Term *body;
    Equation equation;
} Generator;

static Equations equations_in(const Term *formula, Table *seen)
{
    TermVec subterms = {0};
    term_collect(formula, seen, &subterms);
    Equations equations = {0};
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->op == TERM_EQUAL && subterms.items[i]->loose == 0)
            equations_add(&equations, TYPE_ABSTRACT, subterms.items[i]->operands[0], subterms.items[i]->operands[1]);
    return equations;
}

static bool as_generator(const Term *formula, Generator *generator)
{
    *generator = (Generator){0};
    while (formula->op == TERM_FORALL && formula->binder->kind == TYPE_ABSTRACT) {
        const Symbol *variable = symbol_new("any", formula->binder);
        VEC_PUSH(&generator->variables, variable);
        formula = term_open(formula, term_variable(variable), term_rebuild);
    }
    if (generator->variables.count == 0 || formula->op != TERM_OR || formula->arity != 2 ||
        formula->operands[1]->op != TERM_EXISTS)
        return false;
    Equations equations = equations_in(formula->operands[0], &(Table){0});
    for (size_t i = 0; i < equations.count; i++) {
        Equation equation = equations.items[i];
        const Term *both = term_equal(equation.left, equation.right);
        size_t mentioned = 0;
        for (size_t j = 0; j < generator->variables.count; j++)
            mentioned += term_mentions(both, generator->variables.items[j]);
        if (mentioned == generator->variables.count) {
            *generator = (Generator){generator->variables, formula, equation};
            return true;
        }
    }
    return false;
}

static bool match(const Generator *generator, const Term *pattern, const Term *term, const Term **values)
{
    pattern = term_bare(pattern);
    for (size_t i = 0; i < generator->variables.count; i++)
        if (pattern->symbol == generator->variables.items[i])
            return (values[i] = term)->type == pattern->type;
    term = term_bare(term);
    bool matches = pattern->op == TERM_APPLY && term->symbol == pattern->symbol;
    for (size_t i = 0; matches && i < pattern->arity; i++)
        matches = match(generator, pattern->operands[i], term->operands[i], values);
    return matches;
}

/* NULL if the equation is not of the law's form. Any element will do for a variable, even what ⊤ is encoded as. */
static const Term *instance_for(const Generator *generator, Equation equation, Table *made)
{
    size_t count = generator->variables.count;
    const Term **values = NEW_ARRAY(const Term *, count);
    if (!match(generator, generator->equation.left, equation.left, values) ||
        !match(generator, generator->equation.right, equation.right, values))
        return NULL;
    for (size_t i = 0; i < count; i++) {
        if (!values[i])
            return NULL;
        values[i] = term_known(term_bare(values[i]));
    }
    const Term *instance = template_apply((Template){generator->variables, generator->body}, values);
    if (table_get(made, instance))
        return NULL;
    table_put(made, instance, instance);
    return with_named_witnesses(instance);
}

TermVec with_written_instances(TermVec formulas)
{
    VEC(Generator) generators = {0};
    TermVec kept = {0};
    for (size_t i = 0; i < formulas.count; i++) {
        Generator generator;
        if (as_generator(formulas.items[i], &generator))
            VEC_PUSH(&generators, generator);
        else
            VEC_PUSH(&kept, with_named_witnesses(formulas.items[i]));
    }
    Table seen = {0};
    Table made = {0};
    for (size_t i = 0; i < kept.count && made.count < MOST_INSTANCES; i++) {
        Equations equations = equations_in(kept.items[i], &seen);
        for (size_t j = 0; j < equations.count * generators.count; j++) {
            const Term *instance =
                instance_for(&generators.items[j % generators.count], equations.items[j / generators.count], &made);
            if (instance)
                VEC_PUSH(&kept, instance);
        }
    }
    return kept;
}
