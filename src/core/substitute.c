/* Substitution and binders. Bound variables are indices and all that is put in is closed, so nothing is captured. */
#include "hoarfrost/term.h"

enum { SMALL_ARITY = 4 };

static const Term **operand_space(const Term *term, const Term **small)
{
    return term->arity <= SMALL_ARITY ? small : NEW_ARRAY(const Term *, term->arity);
}

void substitution_add(Substitution *substitution, const Symbol *variable, const Term *value)
{
    const Term *term = term_variable(variable);
    substitution->variables |= term->variables;
    table_put(&substitution->results, variable, value);
}

const Term *term_substitute(const Term *term, Substitution *substitution)
{
    if (!(term->variables & substitution->variables))
        return term;
    const void *key = term->op == TERM_VARIABLE ? (const void *)term->symbol : term;
    const Term *result = table_get(&substitution->results, key);
    if (result || term->op == TERM_VARIABLE)
        return result ? result : term;
    const Term *small[SMALL_ARITY];
    const Term **operands = operand_space(term, small);
    bool changed = false;
    for (size_t i = 0; i < term->arity; i++) {
        operands[i] = term_substitute(term->operands[i], substitution);
        changed |= operands[i] != term->operands[i];
    }
    result = changed ? (substitution->build ? substitution->build : term_rebuild)(term, operands) : term;
    table_put(&substitution->results, term, result);
    return result;
}

const Term *template_apply(Template pattern, const Term *const *arguments)
{
    Substitution substitution = {0};
    for (size_t i = 0; i < pattern.parameters.count; i++)
        substitution_add(&substitution, pattern.parameters.items[i], arguments[i]);
    return term_substitute(pattern.body, &substitution);
}

/* Opening binders or closing one. The result for a subterm depends on how many binders lie between. */
typedef struct {
    const Term *const *terms; /* the values put in, the innermost last; or the one variable taken out */
    size_t count;
    bool is_opening;
    unsigned index; /* what that variable becomes */
    TermBuilder *build;
    VEC(Table) results;
} Rebinding;

static const Term *rebind(const Term *term, unsigned level, Rebinding *rebinding)
{
    if (rebinding->is_opening ? term->loose <= level : !(term->variables & rebinding->terms[0]->variables))
        return term;
    if (term->op == TERM_BOUND)
        return rebinding->terms[rebinding->count - 1 - (term->index - level)];
    if (term->op == TERM_VARIABLE) {
        const Term *bound = &(Term){.op = TERM_BOUND, .type = term->type, .index = level + rebinding->index};
        return term->symbol == rebinding->terms[0]->symbol ? term_rebuild(bound, NULL) : term;
    }
    while (rebinding->results.count <= level)
        VEC_PUSH(&rebinding->results, (Table){0});
    const Term *result = table_get(&rebinding->results.items[level], term);
    if (result)
        return result;
    const Term *small[SMALL_ARITY];
    const Term **operands = operand_space(term, small);
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = rebind(term->operands[i], level + (term->binder && i + 1 == term->arity), rebinding);
    result = rebinding->build(term, operands);
    table_put(&rebinding->results.items[level], term, result);
    return result;
}

const Term *term_open(const Term *binder, const Term *value, TermBuilder *build)
{
    Rebinding opening = {.is_opening = true, .terms = &value, .count = 1, .build = build};
    return rebind(binder->operands[binder->arity - 1], 0, &opening);
}

const Term *term_close(const Term *body, const Symbol *variable)
{
    Rebinding closing = {.terms = (const Term *[]){term_variable(variable)}, .count = 1, .build = term_rebuild};
    return rebind(body, 0, &closing);
}

void symbol_define(Symbol *function, SymbolVec parameters, const Term *body)
{
    for (size_t i = 0; i < parameters.count; i++) {
        Rebinding closing = {.terms = (const Term *[]){term_variable(parameters.items[i])},
                             .count = 1,
                             .index = (unsigned)(parameters.count - 1 - i),
                             .build = term_rebuild};
        body = rebind(body, 0, &closing);
    }
    function->definition = body;
    function->is_partial = true;
}

const Term *term_unfold(const Symbol *function, const Term *const *arguments, TermBuilder *build)
{
    Rebinding opening = {.is_opening = true, .terms = arguments, .count = function->domain.count, .build = build};
    return opening.count ? rebind(function->definition, 0, &opening) : function->definition;
}

static const Term *rename_function(const Term *term, const Symbol *from, const Symbol *to, Table *results)
{
    const Term *result = table_get(results, term);
    if (result)
        return result;
    const Term *small[SMALL_ARITY];
    const Term **operands = operand_space(term, small);
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = rename_function(term->operands[i], from, to, results);
    Term model = *term;
    model.symbol = term->symbol == from ? to : term->symbol;
    result = term_rebuild(&model, operands);
    table_put(results, term, result);
    return result;
}

const Term *term_rename(const Term *term, const Symbol *from, const Symbol *to)
{
    return rename_function(term, from, to, &(Table){0});
}

TermVec terms_seal(TermVec terms, const Symbol *function)
{
    Symbol *twin = memory_copy(function, sizeof *function);
    Table results = {0};
    twin->is_sealed = true;
    twin->definition = rename_function(function->definition, function, twin, &results);
    TermVec sealed = {0};
    for (size_t i = 0; i < terms.count; i++)
        VEC_PUSH(&sealed, rename_function(terms.items[i], function, twin, &results));
    return sealed;
}

static bool mentions(const Term *term, const Term *variable, Table *seen)
{
    if (!(term->variables & variable->variables))
        return false;
    if (term->op == TERM_VARIABLE)
        return term->symbol == variable->symbol;
    if (table_get(seen, term))
        return false;
    table_put(seen, term, term);
    for (size_t i = 0; i < term->arity; i++)
        if (mentions(term->operands[i], variable, seen))
            return true;
    return false;
}

bool term_mentions(const Term *term, const Symbol *variable)
{
    return mentions(term, term_variable(variable), &(Table){0});
}

void term_collect(const Term *term, Table *seen, TermVec *subterms)
{
    if (table_get(seen, term))
        return;
    table_put(seen, term, term);
    for (size_t i = 0; i < term->arity; i++)
        term_collect(term->operands[i], seen, subterms);
    VEC_PUSH(subterms, term);
}
