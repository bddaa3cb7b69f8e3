#include "hoarfrost/problem.h"

#include <stdlib.h>

typedef struct {
    Problem problem;
    Table assumed;
    Table seen; /* terms, symbols and types */
    TermVec subterms;
} Gathering;

typedef struct {
    const Term *term;
    size_t place;
} Placed;

static int compare_placed(const void *first, const void *second)
{
    const Placed *left = first;
    const Placed *right = second;
    if (left->term->size != right->term->size)
        return left->term->size < right->term->size ? -1 : 1;
    if (left->term->shape != right->term->shape)
        return left->term->shape < right->term->shape ? -1 : 1;
    return left->place < right->place ? -1 : 1;
}

/* The small ones first, however they were written, so that annotations that differ in order share their answers. */
static TermVec conjuncts_in_order(const Term *formula)
{
    TermVec conjuncts = term_conjuncts(formula);
    if (conjuncts.count < 2)
        return conjuncts;
    Placed *placed = NEW_ARRAY(Placed, conjuncts.count);
    for (size_t i = 0; i < conjuncts.count; i++)
        placed[i] = (Placed){conjuncts.items[i], i};
    qsort(placed, conjuncts.count, sizeof *placed, compare_placed);
    for (size_t i = 0; i < conjuncts.count; i++)
        conjuncts.items[i] = placed[i].term;
    return conjuncts;
}

static void assume(Gathering *gathering, const Term *formula)
{
    TermVec conjuncts = conjuncts_in_order(formula);
    for (size_t i = 0; i < conjuncts.count; i++) {
        const Term *conjunct = conjuncts.items[i];
        if (term_is_bool(conjunct, true) || table_get(&gathering->assumed, conjunct))
            continue;
        table_put(&gathering->assumed, conjunct, conjunct);
        VEC_PUSH(&gathering->problem.hypotheses, conjunct);
        term_collect(conjunct, &gathering->seen, &gathering->subterms);
    }
}

static void gather_type(Gathering *gathering, const Type *type)
{
    for (size_t i = 0; i < type->parts.count; i++)
        gather_type(gathering, type->parts.items[i]);
    if (type->value)
        gather_type(gathering, type->value);
    if (type->kind != TYPE_ABSTRACT || table_get(&gathering->seen, type))
        return;
    table_put(&gathering->seen, type, type);
    VEC_PUSH(&gathering->problem.abstracts, type);
    /* The PCM laws hang on the unit. */
    term_collect(type->unit, &gathering->seen, &gathering->subterms);
}

Problem problem_new(TermVec hypotheses, const Term *goal)
{
    goal = goal->op == TERM_AND ? term_all(conjuncts_in_order(goal)) : goal;
    Gathering gathering = {.problem.goal = goal, .seen = table_recycle(*term_spare_table())};
    for (size_t i = 0; i < hypotheses.count; i++)
        assume(&gathering, hypotheses.items[i]);
    term_collect(goal, &gathering.seen, &gathering.subterms);
    for (size_t i = 0; i < gathering.subterms.count; i++) {
        const Term *term = gathering.subterms.items[i];
        gather_type(&gathering, term->binder ? term->binder : term->type);
        if (!term->symbol || table_get(&gathering.seen, term->symbol))
            continue;
        table_put(&gathering.seen, term->symbol, term);
        VEC_PUSH(&gathering.problem.symbols, term->symbol);
        if (term->symbol->definition)
            term_collect(term->symbol->definition, &gathering.seen, &gathering.subterms);
        for (size_t law = 0; law < term->symbol->laws.count; law++)
            assume(&gathering, term->symbol->laws.items[law]);
    }
    *term_spare_table() = gathering.seen;
    return gathering.problem;
}

typedef struct {
    Text text;
    Table places; /* term, symbol or named type → its number */
    size_t next_place;
} Key;

static void write_size(Key *key, size_t value)
{
    char digits[24];
    size_t length = 0;
    for (; value; value /= 32)
        digits[length++] = (char)('@' + value % 32);
    digits[length++] = ' ';
    text_append_bytes(&key->text, digits, length);
}

/* Writes a reference to `thing`, and says whether this is the first. */
static bool write_place(Key *key, const void *thing)
{
    size_t *place = table_get(&key->places, thing);
    if (place) {
        write_size(key, *place);
        return false;
    }
    place = memory_alloc_bytes(sizeof *place);
    *place = ++key->next_place;
    table_put(&key->places, thing, place);
    text_append_char(&key->text, '#');
    return true;
}

static void write_type(Key *key, const Type *type)
{
    write_size(key, type->kind);
    if ((type->kind == TYPE_ENUM || type->kind == TYPE_ABSTRACT) && write_place(key, type))
        write_size(key, type->constants.count);
    if (type_is_collection(type)) {
        write_type(key, type->key);
        write_type(key, type->value);
    }
    if (type->kind == TYPE_TUPLE)
        write_size(key, type->parts.count);
    for (size_t i = 0; i < type->parts.count; i++)
        write_type(key, type->parts.items[i]);
}

static void write_term(Key *key, const Term *term)
{
    if (!write_place(key, term))
        return;
    write_size(key, term->op);
    write_type(key, term->type);
    if (term->binder)
        write_type(key, term->binder);
    if (term->symbol)
        write_place(key, term->symbol);
    if (term->op == TERM_CONSTANT)
        text_append(&key->text, number_string(term->number));
    write_size(key, term->index);
    write_size(key, term->arity);
    for (size_t i = 0; i < term->arity; i++)
        write_term(key, term->operands[i]);
}

const char *problem_key(const Problem *problem)
{
    Key key = {.places = table_recycle(*term_spare_table())};
    write_size(&key, problem->symbols.count);
    for (size_t i = 0; i < problem->symbols.count; i++) {
        write_place(&key, problem->symbols.items[i]);
        write_size(&key, problem->symbols.items[i]->is_partial);
    }
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        write_size(&key, symbol->definition ? 1 + symbol->is_sealed : 0);
        if (symbol->definition)
            write_term(&key, symbol->definition);
    }
    write_term(&key, problem->goal);
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        write_term(&key, problem->hypotheses.items[i]);
    *term_spare_table() = key.places;
    return string_copy(key.text.bytes, key.text.length);
}
