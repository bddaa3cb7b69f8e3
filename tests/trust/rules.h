/* The grammar of generated claims. Each list of rules ends with NULL.
 *
 * The sorts:  f formula   L formula that is valid   i integer   k small literal   q rational   e Label
 *             m Marks     w Weights                 v Table     s Keys            t Pair       A, B, P the PCMs
 *             z List      g Groups                  l Log       p Counts
 *
 * A phrase of any sort but i has one fixed type, whatever it stands beside, so laws may repeat it. */
#ifndef HOARFROST_TRUST_RULES_H
#define HOARFROST_TRUST_RULES_H

#include <stddef.h>

extern const char *const value_rules[];
extern const char *const value_laws[];

/* Sets, sums, sequences, nested collections, pointwise PCMs and the declared functions. */
extern const char *const mathematics_rules[];
extern const char *const mathematics_laws[];

/* For the PCM @, which has a separating relation r@ and a morphism h@ into numbers. */
extern const char *const pcm_rules[];
extern const char *const pcm_law_rules[];

/* Within the resource over P. */
extern const char *const state_rules[];
extern const char *const state_laws[];

enum { MOST_CHOICES = 4 };

/* A PCM called @, with relations and morphisms that obey their laws. */
typedef struct {
    const char *declaration;
    const char *rules[MOST_CHOICES + 1];
    const char *seprels[MOST_CHOICES];   /* bodies, over x and y */
    const char *morphisms[MOST_CHOICES]; /* what follows the parameter x */
} Family;

extern const Family families[];
extern const size_t family_count;

/* A way to make P, rP and hP of A and B. */
typedef struct {
    const char *declarations;
    const char *rules[MOST_CHOICES + 1];
} Composite;

extern const Composite composites[];
extern const size_t composite_count;

#endif
