/* The subjective half of a state, and its splits. */
#ifndef HOARFROST_STATE_H
#define HOARFROST_STATE_H

#include "hoarfrost/pcm.h"

/* All three are defined, and `total` is `self • other`. */
typedef struct {
    const Term *self;
    const Term *other;
    const Term *total;
} State;

/* The caller sees to it that the two are separate. */
State state_new(const Type *pcm, const Term *self, const Term *other);

/* The same, for a state whose total is by the PCM's laws that of `like`. */
State state_regrouped(const Type *pcm, const Term *self, const Term *other, State like);

/* `whole = parts[0] ⋆ parts[1] ⋆ …` */
typedef struct {
    VEC(State) parts;
    VEC(Split) splits;
} StateSplit;

StateSplit state_split(const Type *pcm, State whole, size_t count);

/* That `body` holds for some such parts. */
const Term *state_split_exists(const StateSplit *split, const Term *body);

#endif
