/* Hash tables in collected memory. They cannot be iterated, so no output depends on their order. */
#ifndef HOARFROST_TABLE_H
#define HOARFROST_TABLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct TableEntry TableEntry;

/* A zeroed table is empty. Use one table with one kind of key. Values are never NULL; `get` gives NULL for none. */
typedef struct {
    TableEntry *entries;
    size_t count;
    size_t capacity;
} Table;

/* Keyed by address. */
void *table_get(const Table *table, const void *key);
void table_put(Table *table, const void *key, const void *value);

/* Keyed by the string's content. */
void *table_get_string(const Table *table, const char *key);
void table_put_string(Table *table, const char *key, const void *value);

/* An empty table in the room of `spare`, which is not to be used again. Scratch tables are most of all garbage. */
Table table_recycle(Table spare);

uint64_t hash_mix(uint64_t hash, uint64_t word);

#endif
