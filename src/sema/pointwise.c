/* pointwise(K, A). A function is kept as the map of its entries that are not the unit, so equal ones are equal maps. */
#include "sema/mathematics.h"

bool types_mix(const Type *left, const Type *right)
{
    const Type *first = type_pointwise(left);
    const Type *second = type_pointwise(right);
    return type_widen(left, right) && (!first || !second || pcm_unit(first->entry_pcm) == pcm_unit(second->entry_pcm));
}

const Term *pointwise_adapt(const Phrase *phrase, const Type *wanted)
{
    const Type *pcm = type_pointwise(wanted);
    const Term *map = phrase->term;
    if (!pcm || type_pointwise(phrase->type) == pcm)
        return map;
    return term_binary(TERM_DROP, map->type, map,
                       term_binary(TERM_FILTER, map->type, term_known(map), pcm_unit(pcm->entry_pcm)));
}

/* A key at which the two are not separate has no join, which is not the unit: so it stays, and the whole has none. */
static Template pointwise_join(const Type *pcm)
{
    Template join = {0};
    VEC_PUSH(&join.parameters, symbol_new("x", pcm->base));
    VEC_PUSH(&join.parameters, symbol_new("y", pcm->base));
    const Term *left = term_variable(join.parameters.items[0]);
    const Term *right = term_variable(join.parameters.items[1]);
    const Symbol *key = symbol_new("k", pcm->carrier->key);
    const Term *at = term_variable(key);
    const Term *joined = pcm_join(pcm->entry_pcm, entry_read(pcm, left, at), entry_read(pcm, right, at));
    const Term *keys = term_comprehend(key, set_united(term_domain(left), term_domain(right)),
                                       term_not(term_equal(joined, pcm_unit(pcm->entry_pcm))));
    join.body = term_tabulate(key, keys, joined);
    return join;
}

const Type *pointwise_declare(Sema *sema, const TypeExpr *syntax)
{
    if (!arity_check(sema, syntax->span, "pointwise", 2, syntax->parts.count))
        return NULL;
    const Type *key = key_type_resolve(sema, syntax->parts.items[0]);
    const Type *entry = pcm_resolve(sema, syntax->parts.items[1]);
    if (!key || !entry)
        return NULL;
    Type *pcm = type_new_named(TYPE_CUSTOM, sema->current->name, type_map(key, entry));
    pcm->entry_pcm = entry;
    pcm->unit = term_empty(pcm);
    pcm->join = pointwise_join(pcm);
    return term_check_size(sema, pcm->join.body, syntax->span) ? pcm : NULL;
}
