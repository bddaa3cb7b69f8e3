/* Hash-consing: the one place where terms are made. */
#include "hoarfrost/term.h"

#include <limits.h>

typedef struct {
    const Term **slots;
    size_t count;
    size_t capacity;
    Table spare;
} TermTable;

static TermTable terms;
static size_t work;

/* Finding a term counts 1. */
enum { WORK_OF_NEW_TERM = 12 };

size_t term_work(void)
{
    return work;
}

Table *term_spare_table(void)
{
    return &terms.spare;
}

size_t term_count(void)
{
    return terms.count;
}

void term_forget_all(void)
{
    terms = (TermTable){0};
}

Symbol *symbol_new(const char *name, const Type *type)
{
    Symbol *symbol = NEW(Symbol);
    *symbol = (Symbol){.name = name, .type = type};
    return symbol;
}

static bool is_same(const Term *term, const Term *model, const Term *const *operands)
{
    if (term->op != model->op || term->arity != model->arity || term->symbol != model->symbol ||
        term->index != model->index || number_compare(term->number, model->number) != 0)
        return false;
    for (size_t i = 0; i < term->arity; i++)
        if (term->operands[i] != operands[i])
            return false;
    bool both_bind = term->binder && model->binder;
    return type_equal(term->type, model->type) &&
           (both_bind ? type_equal(term->binder, model->binder) : term->binder == model->binder);
}

static void grow(void)
{
    TermTable grown = {.count = terms.count, .capacity = terms.capacity ? 4 * terms.capacity : 2048};
    grown.slots = NEW_ARRAY(const Term *, grown.capacity);
    for (size_t i = 0; i < terms.capacity; i++) {
        if (!terms.slots[i])
            continue;
        size_t slot = terms.slots[i]->hash & (grown.capacity - 1);
        while (grown.slots[slot])
            slot = (slot + 1) & (grown.capacity - 1);
        grown.slots[slot] = terms.slots[i];
    }
    grown.spare = terms.spare;
    terms = grown;
}

static bool is_total(const Term *term)
{
    TermOp op = term->op;
    if (op == TERM_TUPLE || op == TERM_PROJECT || op == TERM_ADD || op == TERM_SUBTRACT || op == TERM_MULTIPLY) {
        for (size_t i = 0; i < term->arity; i++)
            if (!term->operands[i]->is_total)
                return false;
        return true;
    }
    return op == TERM_VARIABLE || op == TERM_BOUND || op == TERM_CONSTANT || op == TERM_EMPTY || op == TERM_KNOWN ||
           (op >= TERM_NOT && op <= TERM_BELOW);
}

static const Term *create(const Term *model, const Term *const *operands, uint64_t hash)
{
    Term *term = memory_alloc(sizeof(Term) + model->arity * sizeof(const Term *));
    *term = (Term){.op = model->op,
                   .index = model->index,
                   .type = model->type,
                   .binder = model->binder,
                   .symbol = model->symbol,
                   .number = model->number,
                   .hash = hash,
                   .serial = (unsigned)terms.count,
                   .depth = 1,
                   .size = 1,
                   .arity = model->arity};
    term->shape = hash_mix(term->op + ((uint64_t)term->index << 8), number_hash(term->number) + term->type->kind);
    term->has_binder = term->binder != NULL;
    term->has_map_binder = term->binder && type_holds_map(term->binder);
    if (term->op == TERM_BOUND)
        term->loose = term->index + 1;
    if (term->op == TERM_VARIABLE)
        term->variables = UINT64_C(1) << (hash_mix(0, (uintptr_t)term->symbol) >> 58);
    for (size_t i = 0; i < term->arity; i++) {
        const Term *operand = operands[i];
        bool is_bound_here = term->binder && i + 1 == term->arity && operand->loose > 0;
        unsigned loose = operand->loose - is_bound_here;
        term->operands[i] = operand;
        /* Only a forged variable has operands. Opening and closing binders must not be led into them. */
        if (term->op == TERM_BOUND || term->op == TERM_VARIABLE)
            continue;
        term->shape = hash_mix(term->shape, operand->shape);
        term->variables |= operand->variables;
        term->has_binder |= operand->has_binder;
        term->has_map_binder |= operand->has_map_binder;
        term->loose = loose > term->loose ? loose : term->loose;
        term->depth = operand->depth >= term->depth ? operand->depth + 1 : term->depth;
        term->size = operand->size > UINT_MAX - term->size ? UINT_MAX : term->size + operand->size;
    }
    /* Its operand is counted where it is tested for definedness. */
    if (term->op == TERM_KNOWN)
        term->size = 1;
    term->is_total = is_total(term);
    return term;
}

const Term *term_rebuild(const Term *model, const Term *const *operands)
{
    uint64_t hash = hash_mix(model->op + ((uint64_t)model->index << 8), (uintptr_t)model->symbol);
    hash = hash_mix(hash, number_hash(model->number) + model->type->kind);
    for (size_t i = 0; i < model->arity; i++)
        hash = hash_mix(hash, operands[i]->hash);
    work++;
    if (2 * terms.count >= terms.capacity)
        grow();
    for (size_t slot = hash;; slot++) {
        const Term **entry = &terms.slots[slot & (terms.capacity - 1)];
        if (!*entry) {
            *entry = create(model, operands, hash);
            terms.count++;
            work += WORK_OF_NEW_TERM;
            return *entry;
        }
        if ((*entry)->hash == hash && is_same(*entry, model, operands))
            return *entry;
    }
}
