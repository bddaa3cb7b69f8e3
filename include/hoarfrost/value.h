/* Concrete values, and models made of them. */
#ifndef HOARFROST_VALUE_H
#define HOARFROST_VALUE_H

#include "hoarfrost/term.h"

typedef struct Value Value;
typedef VEC(const Value *) ValueVec;

typedef struct {
    Number key;
    const Value *value;
} Entry;

typedef VEC(Entry) EntryVec;

typedef enum {
    VALUE_UNDEFINED,
    VALUE_SCALAR, /* number, as in TERM_CONSTANT; an element of an abstract PCM is its place from 0 */
    VALUE_TUPLE,  /* parts, all defined */
    VALUE_MAP,    /* entries, by rising key; a set's values are tuples of no parts; a sequence too */
} ValueKind;

struct Value {
    ValueKind kind;
    Number number;
    ValueVec parts;
    EntryVec entries;
};

const Value *value_undefined(void);
const Value *value_scalar(Number number);
const Value *value_tuple(ValueVec parts);
const Value *value_map(EntryVec entries);
bool value_equal(const Value *left, const Value *right);

/* NULL if the map lacks the key. */
const Value *value_at(const Value *map, Number key);

/* The entries of all the maps in it. */
size_t value_entries(const Value *value);

/* In the language's notation: `{1 ↦ serve, 2 ↦ drawn}`, `(own, 3)`, `∅`, `⊤`. Element 2 of the abstract PCM A is `a2`.
 */
const char *value_string(const Value *value, const Type *type);

/* The same for a reader, with long runs of consecutive keys that have one value cut short: `{0, 1, …, 255}`. */
const char *value_brief(const Value *value, const Type *type);

/* A meaning for each symbol. A zeroed model is empty. */
typedef struct {
    /* Symbol → Value. A function's value is its table: a VALUE_TUPLE with a part, which may be undefined, for each
     * choice of arguments, the last argument varying fastest. Its arguments are all of abstract PCMs. A recursive
     * function needs no value. */
    Table values;
    Table sizes; /* abstract Type → a VALUE_SCALAR, its number of elements */
} Model;

size_t model_size(const Model *model, const Type *abstract);

#endif
