/* From core terms, with no quantifier over maps, to first-order formulas.
 *
 * The encoding is exact, but for `max` and `count`, which become symbols with axioms that are true of them. Given
 * slots, it is bounded instead: every map variable's keys are among the slots, and nothing needs an axiom. */
#ifndef HOARFROST_SOLVE_ENCODER_H
#define HOARFROST_SOLVE_ENCODER_H

#include "solve/logic.h"

/* Which guesses and axioms are tried: the likeliest, those that counts ask for, the cheap ones, or one of two costlier
 * kinds. */
typedef enum { REACH_FIRST, REACH_COUNTS, REACH_NEAR, REACH_WIDE, REACH_DEEP } Reach;

/* When bounded, an abstract PCM is an enum of at most this many constants, of which the first few exist. */
enum { MOST_ELEMENTS = 8 };

typedef struct Symbolic Symbolic;
typedef struct Selector Selector;
typedef VEC(const Symbolic *) SymbolicVec;

/* A condition on a map's entries, and more of them. */
struct Selector {
    const Selector *next;
    const Term *key_test;  /* over Encoder.key; or NULL */
    const Symbolic *value; /* that the entry must have; or NULL */
    const Type *type;      /* of that value */
};

/* How a map was built, so that its count can be worked out from those of its parts. */
typedef enum {
    SHAPE_OPAQUE,
    SHAPE_EMPTY,
    SHAPE_UNION,  /* first and second, which are disjoint if `condition` holds */
    SHAPE_REMOVE, /* first, without `at` */
    SHAPE_UPDATE, /* first, with the entry `second` for `at` */
    SHAPE_SELECT, /* the entries of first that meet `selector` */
    SHAPE_DOMAIN, /* the keys of first */
    SHAPE_IF,     /* first if `condition` holds, else second */
} Shape;

/* A defined value. A tuple has parts. A scalar has lanes: one, or the bits of an enum's constant, highest first. */
struct Symbolic {
    TermVec lanes;
    SymbolicVec parts;

    /* A map has the rest; `has` and `entry` speak of Encoder.key. */
    const Term *has;
    const Symbolic *entry;
    TermVec support; /* when bounded: its keys are among these */
    Shape shape;
    const Symbolic *first;
    const Symbolic *second;
    const Term *condition;
    const Term *at;
    const Selector *selector;
    bool is_share; /* of a split */
};

typedef struct {
    const Term *defined;
    const Symbolic *symbolic; /* anything at all, if it is not defined */
} Encoded;

typedef struct {
    const Term *members; /* over Encoder.key */
    const Term *count;
} CountedSet;

typedef struct {
    const Symbolic *value;
    const Type *type;
} CountedValue;

typedef struct {
    const Symbolic *left;
    const Symbolic *right;
    const Type *type;
    const Term *formula;
    SymbolVec open;
} MapEquation;

typedef struct {
    Reach reach;
    TermVec slots;        /* rising keys; none unless bounded */
    size_t most_elements; /* of an abstract PCM, when bounded */
    long largest_factor;  /* of a product, when bounded; 0 for any */
    bool weighs_hull;     /* the interval that holds all counted sets is one of them */
    size_t witnesses;     /* how many members a count names */

    const Symbol *key;
    TermVec axioms;
    SymbolVec open; /* the variables of the enclosing quantifiers */
    Table encoded;  /* core term → Encoded */
    Table unknowns; /* core symbol → its first-order symbols */
    Table sizes;    /* abstract type → for each element, whether it exists, when bounded */
    Table maxima;
    Table minima;
    Table samples;
    Table counts;
    VEC(CountedSet) counted; /* those that no open variable affects */
    VEC(CountedSet) wholes;
    VEC(CountedValue) counted_values;
    VEC(MapEquation) equations;
    TermVec edited_keys;
    SymbolicVec map_variables;
} Encoder;

/* encode.c */
Encoder *encoder_new(Reach reach, size_t witnesses);
bool encoder_is_bounded(const Encoder *encoder);
/* Gives a core variable its value. */
void encoder_bind(Encoder *encoder, const Term *variable, const Symbolic *value);
const Encoded *encode(Encoder *encoder, const Term *term);
const Term *encode_formula(Encoder *encoder, const Term *formula);
/* The body of a binder, for a value made of these open variables. */
const Term *encode_body(Encoder *encoder, const Term *binder, const Symbolic *value, SymbolVec variables);
/* The formulas and the axioms that they need. Call it once. */
TermVec encode_all(Encoder *encoder, TermVec formulas);
/* Asserts a fact, for all values of the open variables. */
void encoder_axiom(Encoder *encoder, const Term *fact);

/* symbolic.c */
const Symbolic *symbolic_scalar(const Term *lane);
const Symbolic *symbolic_constant(const Type *type, Number number);
const Symbolic *symbolic_default(const Type *type);
const Symbolic *symbolic_if(const Term *condition, const Symbolic *consequent, const Symbolic *alternative);
const Symbolic *symbolic_substitute(const Symbolic *symbolic, Substitution *substitution);
const Term *symbolic_equal(Encoder *encoder, const Type *type, const Symbolic *left, const Symbolic *right);
/* That a value of the type `from` is one of `to`, and the value as that. */
Encoded symbolic_fit(Encoder *encoder, const Symbolic *symbolic, const Type *from, const Type *to);
void symbolic_lanes(const Symbolic *symbolic, TermVec *lanes);
size_t enum_bits(const Type *type);

/* unknowns.c */
/* The value of a free symbol on these arguments. */
Encoded unknown_apply(Encoder *encoder, const Symbol *symbol, TermVec arguments);
/* A value made of new variables, to quantify over, and in `defined` what they must satisfy. */
Encoded unknown_quantified(Encoder *encoder, const Type *type, SymbolVec *variables);
const Term *element_exists(Encoder *encoder, const Type *abstract, size_t element);

/* maps.c */
const Symbolic *map_empty(const Type *type);
const Term *map_has(const Encoder *encoder, const Symbolic *map, const Term *key);
const Symbolic *map_entry(const Encoder *encoder, const Symbolic *map, const Term *key);
TermVec support_union(TermVec left, TermVec right);
/* That `fact`, which speaks of Encoder.key, holds of each key; it must hold outside the support. */
const Term *for_all_keys(Encoder *encoder, TermVec support, const Term *fact);
const Term *map_equal(Encoder *encoder, const Type *type, const Symbolic *left, const Symbolic *right);
const Term *selector_test(Encoder *encoder, const Selector *selector, const Symbolic *entry);
Encoded encode_map_operator(Encoder *encoder, const Term *term);

/* extremes.c */
const Term *map_max(Encoder *encoder, const Symbolic *map);
const Term *maps_below(Encoder *encoder, const Symbolic *low, const Type *key_type, const Symbolic *high);
/* A key of the set that no other exceeds (or, for `sign` -1, falls short of), if it has any. */
const Term *set_extreme(Encoder *encoder, const Term *members, int sign);
/* `size` keys that are all of the set's members, or else are different members. No open variable affects the set. */
TermVec set_sample(Encoder *encoder, const Term *members, size_t size);
/* A symbol for something that depends on `members`, shared between equal ones. `*is_new` tells whether it is. */
const Term *set_symbol(Encoder *encoder, Table *known, const Term *members, const char *name, const Type *type,
                       bool *is_new);
TermVec open_arguments(const Encoder *encoder, const Term *term);

/* counting.c */
const Term *map_count(Encoder *encoder, const Symbolic *map);
void relate_counts(Encoder *encoder);
const Term *member_at(const Encoder *encoder, const Term *members, const Term *key);
const Term *count_at_least(const Term *count, size_t least);
/* How many of the keys are members, counting equal keys once. */
const Term *count_among(const Encoder *encoder, const Term *members, TermVec keys);

/* cardinalities.c */
void relate_counted_sets(Encoder *encoder);

#endif
