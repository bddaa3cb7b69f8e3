/* Collected memory, and vectors in it. Nothing is freed by hand. */
#ifndef HOARFROST_MEMORY_H
#define HOARFROST_MEMORY_H

#include <stddef.h>

/* Call first in main. */
void memory_init(void);

/* Tunes malloc for a library that is about to take some megabytes from it, and to give them back often. */
void memory_expect_mallocs(void);

/* For a short-lived child: its first allocations come from new pages, since each inherited one would be copied. */
void memory_after_fork(void);

/* Lets that child use those pages again, while they are still in the cache. Nothing that it has allocated may be in
 * use.
 */
void memory_start_over(void);

/* Zeroed memory. Running out ends the process with the status of a tool failure. */
void *memory_alloc(size_t size);

/* Uninitialised memory that must hold no pointers. */
void *memory_alloc_bytes(size_t size);

void *memory_copy(const void *source, size_t size);

/* `items`, moved if need be so that it has room for one more than `count`. */
void *memory_grow(void *items, size_t count, size_t *capacity, size_t item_size);

#define NEW(type) ((type *)memory_alloc(sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)memory_alloc(sizeof(type) * (count)))
#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed vector is empty. A copy shares its items, so push to only one of the two. */
#define VEC(type)                                                                                                      \
    struct {                                                                                                           \
        type *items;                                                                                                   \
        size_t count;                                                                                                  \
        size_t capacity;                                                                                               \
    }

/* `item` must not push to the same vector. */
#define VEC_PUSH(vec, ...)                                                                                             \
    ((vec)->items = memory_grow((void *)(vec)->items, (vec)->count, &(vec)->capacity, sizeof(*(vec)->items)),          \
     (vec)->items[(vec)->count] = (__VA_ARGS__), (void)(vec)->count++)

/* Makes a copied vector safe to push to: its next push moves the items. */
#define VEC_DETACH(vec) ((void)((vec)->capacity = 0))

#endif
