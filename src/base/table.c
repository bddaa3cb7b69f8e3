#include "hoarfrost/table.h"

#include "hoarfrost/text.h"

#include <string.h>

struct TableEntry {
    const void *key;
    const void *value;
};

typedef enum { BY_ADDRESS, BY_CONTENT } Keying;

uint64_t hash_mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29);
}

static uint64_t hash_key(const void *key, Keying keying)
{
    if (keying == BY_ADDRESS)
        return hash_mix(0, (uintptr_t)key);
    uint64_t hash = 0;
    for (const unsigned char *byte = key; *byte; byte++)
        hash = hash * 131 + *byte;
    return hash_mix(0, hash);
}

static TableEntry *find(const Table *table, const void *key, Keying keying)
{
    for (size_t slot = hash_key(key, keying);; slot++) {
        TableEntry *entry = &table->entries[slot & (table->capacity - 1)];
        if (!entry->value || entry->key == key || (keying == BY_CONTENT && string_equal(entry->key, key)))
            return entry;
    }
}

static void put(Table *table, const void *key, const void *value, Keying keying)
{
    if (2 * table->count >= table->capacity) {
        Table grown = {.count = table->count, .capacity = table->capacity ? 4 * table->capacity : 16};
        grown.entries = NEW_ARRAY(TableEntry, grown.capacity);
        for (size_t i = 0; i < table->capacity; i++)
            if (table->entries[i].value)
                *find(&grown, table->entries[i].key, keying) = table->entries[i];
        *table = grown;
    }
    TableEntry *entry = find(table, key, keying);
    table->count += !entry->value;
    *entry = (TableEntry){key, value};
}

Table table_recycle(Table spare)
{
    enum { MOST_CLEARED = 4096 };
    if (spare.capacity == 0 || spare.capacity > MOST_CLEARED)
        return (Table){0};
    memset(spare.entries, 0, spare.capacity * sizeof *spare.entries);
    spare.count = 0;
    return spare;
}

void *table_get(const Table *table, const void *key)
{
    return table->count ? (void *)find(table, key, BY_ADDRESS)->value : NULL;
}

void table_put(Table *table, const void *key, const void *value)
{
    put(table, key, value, BY_ADDRESS);
}

void *table_get_string(const Table *table, const char *key)
{
    return table->count ? (void *)find(table, key, BY_CONTENT)->value : NULL;
}

void table_put_string(Table *table, const char *key, const void *value)
{
    put(table, key, value, BY_CONTENT);
}
