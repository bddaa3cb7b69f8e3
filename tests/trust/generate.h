/* Well-typed outlines from a seed. */
#ifndef HOARFROST_TRUST_GENERATE_H
#define HOARFROST_TRUST_GENERATE_H

#include <stdint.h>

/* A declaration whose name begins so is valid by construction. */
#define LAW_PREFIX "law_"

/* And this one is false by construction. */
#define DENIAL_PREFIX "denial_"

/* PCMs, relations, morphisms, resources, and claims and short proofs about them: true, nearly true and arbitrary. */
const char *generate_claims(uint64_t seed);

/* Random concurrent code, with far more in each annotation than is true. */
const char *generate_program(uint64_t seed);

#endif
