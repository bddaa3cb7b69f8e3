/* Reading and writing one entry of a map, a sequence or a pointwise function. */
#include "hoarfrost/pcm.h"

const Type *type_pointwise(const Type *type)
{
    while (type && !type->entry_pcm)
        type = type->base;
    return type;
}

bool type_has_entries(const Type *type)
{
    return type_is_collection(type) && !type_is_set(type);
}

const Term *entry_read(const Type *type, const Term *collection, const Term *key)
{
    const Type *pointwise = type_pointwise(type);
    const Type *value = type_structure(type)->value;
    if (!pointwise)
        return term_binary(TERM_LOOKUP, value, collection, term_fit(key, type_int));
    key = term_fit(key, pointwise->carrier->key);
    const Term *function = term_known(collection);
    const Term *entry =
        term_if(term_binary(TERM_MEMBER, type_bool, term_known(key), function),
                term_known(term_binary(TERM_LOOKUP, value, function, term_known(key))), pcm_unit(pointwise->entry_pcm));
    return term_guard(term_and(term_defined(collection), term_defined(key)), entry);
}

static const Term *sequence_write(const Term *sequence, const Term *index, const Term *value)
{
    const Type *type = sequence->type;
    const Symbol *other = symbol_new("i", type_nat);
    const Term *at = term_variable(other);
    const Term *entry = term_if(term_equal(at, term_known(index)), term_known(value),
                                term_known(entry_read(type, term_known(sequence), at)));
    const Term *length = term_known(term_unary(TERM_COUNT, type_nat, term_known(sequence)));
    return term_guard(term_and(term_defined(entry_read(type, sequence, index)), term_defined(value)),
                      term_sequence(other, length, entry));
}

const Term *entry_write(const Type *type, const Term *collection, const Term *key, const Term *value)
{
    const Type *pointwise = type_pointwise(type);
    if (!pointwise)
        return (type_is_sequence(type) ? sequence_write : term_update)(collection, key, value);
    const Term *function = term_known(collection);
    const Term *updated = term_if(term_equal(term_known(value), pcm_unit(pointwise->entry_pcm)),
                                  term_known(term_binary(TERM_REMOVE, function->type, function, term_known(key))),
                                  term_known(term_update(function, term_known(key), term_known(value))));
    return term_guard(term_and(term_defined(collection), term_and(term_defined(key), term_defined(value))), updated);
}
