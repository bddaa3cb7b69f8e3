/* The picture's applications, as a table for each function. */
#include "search/prover.h"

enum { MOST_UNINDEXED = 8 };

typedef struct {
    Rows rows;
    Rows *buckets; /* by an argument's position and value; made when first wanted */
    size_t bucket_count;
} FunctionTable;

void table_add_row(Prover *prover, const Term *application)
{
    FunctionTable *table = table_get(&prover->picture.tables, application->symbol);
    if (!table) {
        table = NEW(FunctionTable);
        table_put(&prover->picture.tables, application->symbol, table);
    }
    Row *row = memory_alloc(sizeof(Row) + application->arity * sizeof(Number));
    row->application = application;
    row->value = solver_value(prover, application);
    for (size_t i = 0; i < application->arity; i++)
        row->arguments[i] = solver_value(prover, application->operands[i]);
    VEC_PUSH(&table->rows, row);
}

Rows table_rows(const Prover *prover, const Symbol *function)
{
    const FunctionTable *table = table_get(&prover->picture.tables, function);
    return table ? table->rows : (Rows){0};
}

static Rows *bucket_for(const FunctionTable *table, size_t position, Number value)
{
    return &table->buckets[hash_mix(position, number_hash(value)) % table->bucket_count];
}

Rows table_rows_with(const Prover *prover, const Symbol *function, size_t position, Number value)
{
    FunctionTable *table = table_get(&prover->picture.tables, function);
    if (!table || table->rows.count <= MOST_UNINDEXED)
        return table ? table->rows : (Rows){0};
    if (!table->buckets) {
        table->bucket_count = 2 * table->rows.count;
        table->buckets = NEW_ARRAY(Rows, table->bucket_count);
        for (size_t i = 0; i < table->rows.count; i++) {
            for (size_t j = 0; j < function->domain.count; j++) {
                Rows *bucket = bucket_for(table, j, table->rows.items[i]->arguments[j]);
                VEC_PUSH(bucket, table->rows.items[i]);
            }
        }
    }
    return *bucket_for(table, position, value);
}
