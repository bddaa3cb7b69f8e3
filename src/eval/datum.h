/* The evaluator's values: like those of a model, but with linear forms for numbers. A NULL datum is undecided. */
#ifndef HOARFROST_EVAL_DATUM_H
#define HOARFROST_EVAL_DATUM_H

#include "eval/linear.h"
#include "hoarfrost/value.h"

typedef struct Datum Datum;
typedef VEC(const Datum *) DatumVec;

typedef struct {
    Linear key;
    const Datum *value;
} Pair;

struct Datum {
    ValueKind kind;
    size_t count; /* of parts or pairs */
    union {
        Linear number;
        const Datum *const *parts;
        const Pair *pairs; /* by rising key */
    };
};

extern const Datum *const datum_undefined;
extern const Datum *const datum_nothing; /* the tuple of no parts */
extern const Datum *const datum_empty;

const Datum *datum_bool(bool value);
const Datum *datum_scalar(Linear number);
const Datum *datum_integer(long value);

/* These two keep the array. */
const Datum *datum_tuple(const Datum *const *parts, size_t count);
const Datum *datum_map(const Pair *pairs, size_t count);

const Datum *datum_from_value(const Value *value);

/* At the current samples. */
const Value *datum_to_value(const Datum *datum);

bool datum_equal(const Datum *left, const Datum *right);

/* Whether the datum is a value of the carrier. It has the carrier's shape, or is undefined. */
bool datum_fits(const Datum *datum, const Type *carrier);

/* The operators on maps, for defined operands. map_find gives NULL for an absent key. */
const Datum *map_find(const Datum *map, Linear key);
const Datum *map_update(const Datum *map, Linear key, const Datum *value);
const Datum *map_remove(const Datum *map, Linear key);
const Datum *map_union(const Datum *left, const Datum *right);
const Datum *map_filter(const Datum *map, const Datum *value);
const Datum *map_keep(const Datum *map, const Datum *keys);
const Datum *map_drop(const Datum *map, const Datum *keys);
const Datum *map_domain(const Datum *map);

#endif
