/* Matching types and terms. */
#include "grade/match.h"

bool matching_has(const Matching *matching, const void *set, const void *submitted)
{
    return set && submitted ? table_get(&matching->forward, set) == submitted : set == submitted;
}

static bool are_unpaired(const Matching *matching, const void *set, const void *submitted)
{
    return set && submitted && !table_get(&matching->forward, set) && !table_get(&matching->backward, submitted);
}

bool matching_pair(Matching *matching, const void *set, const void *submitted)
{
    if (!are_unpaired(matching, set, submitted))
        return matching_has(matching, set, submitted);
    table_put(&matching->forward, set, submitted);
    table_put(&matching->backward, submitted, set);
    return true;
}

bool type_is_nominal(const Type *type)
{
    return type->kind == TYPE_ENUM || type->kind == TYPE_ABSTRACT || type->kind == TYPE_CUSTOM ||
           type->kind == TYPE_SUB;
}

static bool match_type_lists(Matching *matching, TypeVec set, TypeVec submitted)
{
    bool is_same = set.count == submitted.count;
    for (size_t i = 0; is_same && i < set.count; i++)
        is_same = match_types(matching, set.items[i], submitted.items[i]);
    return is_same;
}

bool match_types(Matching *matching, const Type *set, const Type *submitted)
{
    if (!set || !submitted || set->kind != submitted->kind)
        return set == submitted;
    if (type_is_nominal(set)) {
        if (!are_unpaired(matching, set, submitted))
            return matching_has(matching, set, submitted);
        matching_pair(matching, set, submitted);
    }
    return set->constants.count == submitted->constants.count && match_types(matching, set->key, submitted->key) &&
           match_types(matching, set->value, submitted->value) &&
           match_type_lists(matching, set->parts, submitted->parts) &&
           match_types(matching, set->base, submitted->base) &&
           match_types(matching, set->entry_pcm, submitted->entry_pcm) &&
           match_terms(matching, set->unit, submitted->unit) && match_templates(matching, set->join, submitted->join) &&
           match_templates(matching, set->relation, submitted->relation);
}

/* Its laws follow from its declaration, which is matched too. */
bool match_symbols(Matching *matching, const Symbol *set, const Symbol *submitted)
{
    if (!are_unpaired(matching, set, submitted))
        return matching_has(matching, set, submitted);
    matching_pair(matching, set, submitted);
    return set->is_global == submitted->is_global && set->is_partial == submitted->is_partial &&
           match_types(matching, set->type, submitted->type) &&
           match_type_lists(matching, set->domain, submitted->domain) &&
           match_terms(matching, set->definition, submitted->definition);
}

bool match_terms(Matching *matching, const Term *set, const Term *submitted)
{
    if (!set || !submitted)
        return set == submitted;
    if (table_get(&matching->equal_terms, set) == submitted)
        return true;
    bool is_same = set->op == submitted->op && set->index == submitted->index && set->arity == submitted->arity &&
                   number_compare(set->number, submitted->number) == 0 &&
                   match_types(matching, set->type, submitted->type) &&
                   match_types(matching, set->binder, submitted->binder) &&
                   match_symbols(matching, set->symbol, submitted->symbol);
    for (size_t i = 0; is_same && i < set->arity; i++)
        is_same = match_terms(matching, set->operands[i], submitted->operands[i]);
    if (is_same)
        table_put(&matching->equal_terms, set, submitted);
    return is_same;
}

bool match_phrases(Matching *matching, const Phrase *set, const Phrase *submitted)
{
    return set && submitted ? match_terms(matching, set->term, submitted->term) : set == submitted;
}

bool match_symbol_lists(Matching *matching, SymbolVec set, SymbolVec submitted)
{
    bool is_same = set.count == submitted.count;
    for (size_t i = 0; is_same && i < set.count; i++)
        is_same = match_symbols(matching, set.items[i], submitted.items[i]);
    return is_same;
}

bool match_phrase_lists(Matching *matching, PhraseVec set, PhraseVec submitted)
{
    bool is_same = set.count == submitted.count;
    for (size_t i = 0; is_same && i < set.count; i++)
        is_same = match_phrases(matching, set.items[i], submitted.items[i]);
    return is_same;
}

bool match_templates(Matching *matching, Template set, Template submitted)
{
    return match_symbol_lists(matching, set.parameters, submitted.parameters) &&
           match_terms(matching, set.body, submitted.body);
}
