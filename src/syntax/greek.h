/* A Greek letter on its own, which digits and primes may follow, is the same name as its spelling. */
#ifndef HOARFROST_GREEK_H
#define HOARFROST_GREEK_H

/* "α'" gives "alpha'". Any other name is given back. */
const char *greek_spelled(const char *name);

/* "alpha'" gives "α'". Other names are given back, and so are those whose letter looks Latin, such as "Alpha". */
const char *greek_lettered(const char *name);

#endif
