/* Seeded choices, the same on every machine. */
#ifndef HOARFROST_TRUST_RANDOM_H
#define HOARFROST_TRUST_RANDOM_H

#include "hoarfrost/memory.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

size_t random_below(Random *random, size_t bound);
bool random_percent(Random *random, unsigned percent);

#define RANDOM_ITEM(random, array) ((array)[random_below((random), LENGTH(array))])

#endif
