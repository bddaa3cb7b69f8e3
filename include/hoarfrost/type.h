/* Types, and the PCMs among them. */
#ifndef HOARFROST_TYPE_H
#define HOARFROST_TYPE_H

#include "hoarfrost/text.h"

typedef struct Type Type;
typedef struct Symbol Symbol;
typedef struct Term Term;
typedef VEC(const Type *) TypeVec;
typedef VEC(const Symbol *) SymbolVec;
typedef VEC(const Term *) TermVec;

/* A term with parameters. */
typedef struct {
    SymbolVec parameters;
    const Term *body;
} Template;

typedef enum {
    /* Numbers, each within the next. */
    TYPE_POS,
    TYPE_NAT,
    TYPE_INT,
    TYPE_RAT,
    TYPE_BOOL,
    TYPE_ENUM,     /* name, constants */
    TYPE_MAP,      /* key, value; a set is a map to the tuple of no parts */
    TYPE_SEQUENCE, /* value, and nat for its key; its values are the maps whose keys are 0 to some n - 1 */
    TYPE_TUPLE,    /* parts */
    TYPE_ABSTRACT, /* name, unit, join */
    /* The last two are never carriers, so no term has them. */
    TYPE_CUSTOM, /* name, base, unit, join; entry_pcm if it is pointwise */
    TYPE_SUB,    /* name, base, relation */
} TypeKind;

/* Enums and the last three kinds are equal only to themselves; the others are equal by structure. */
struct Type {
    TypeKind kind;
    const char *name;
    StringVec constants;
    const Type *key;
    const Type *value;
    TypeVec parts;
    const Type *base;
    const Term *unit;
    Template join;
    Template relation;
    const Type *entry_pcm; /* the A of pointwise(K, A), whose values are the K ⇀ A with no entry that is the unit */
    const Type *carrier;   /* the same values, with every `with` and `/` dropped */
    size_t size;           /* as a tree */
};

extern const Type *const type_pos;
extern const Type *const type_nat;
extern const Type *const type_int;
extern const Type *const type_rat;
extern const Type *const type_bool;
extern const Type *const type_nothing; /* the tuple of no parts */

const Type *type_map(const Type *key, const Type *value);
const Type *type_set(const Type *key);
const Type *type_sequence(const Type *value);
const Type *type_tuple(TypeVec parts);

/* A new type that is equal to no other. `base` is NULL for an enum or an abstract PCM. The caller fills in the rest. */
Type *type_new_named(TypeKind kind, const char *name, const Type *base);

bool type_equal(const Type *left, const Type *right);

/* These look at the carrier. */
bool type_is_number(const Type *type);
bool type_is_integer(const Type *type);
bool type_is_map(const Type *type); /* sets too */
bool type_is_set(const Type *type);
bool type_is_sequence(const Type *type);
bool type_is_collection(const Type *type); /* a map, a set or a sequence */
bool type_is_entry(const Type *type);      /* a scalar, or a tuple of such */
bool type_holds_map(const Type *type);     /* or a sequence */

/* The least carrier that has the values of both carriers, or NULL. */
const Type *type_widen(const Type *left, const Type *right);

/* Whether every value of the first carrier is one of the second. */
bool type_within(const Type *inner, const Type *outer);

/* The type under any `with` and `/` at the top. */
const Type *type_structure(const Type *type);

const char *type_string(const Type *type);

#endif
