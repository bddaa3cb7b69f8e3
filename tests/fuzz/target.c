/* A libFuzzer target for all that comes before the solver: decoding, scanning, parsing, analysis and the rules. */
#include "hoarfrost/obligation.h"
#include "hoarfrost/printer.h"
#include "hoarfrost/report.h"
#include "hoarfrost/syntax.h"

#include <stdlib.h>

/* `run` builds src/base/memory.c with these in place of calloc and malloc, so that each input's memory can be freed. */
void *fuzz_calloc(size_t count, size_t size);
void *fuzz_malloc(size_t size);

/* And src/core/problem.c with this in place of table_recycle, since the table that it keeps is freed too. */
Table fuzz_recycle(Table spare);

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t length);

static void **blocks;
static size_t block_count;
static size_t block_capacity;

static void *remember(void *block)
{
    if (block_count == block_capacity) {
        block_capacity = 2 * block_capacity + 1024;
        void **grown = realloc((void *)blocks, block_capacity * sizeof *blocks);
        if (!grown)
            abort();
        blocks = grown;
    }
    blocks[block_count++] = block;
    return block;
}

void *fuzz_calloc(size_t count, size_t size)
{
    return remember(calloc(count, size));
}

void *fuzz_malloc(size_t size)
{
    return remember(malloc(size));
}

Table fuzz_recycle(Table spare)
{
    (void)spare;
    return (Table){0};
}

/* An input must not make the target read other files. */
static bool has_import(const SyntaxFile *file)
{
    for (size_t i = 0; i < file->declarations.count; i++)
        if (file->declarations.items[i]->kind == DECL_IMPORT)
            return true;
    return false;
}

static void analyse(const Source *source)
{
    Diagnostics errors = {0};
    const SyntaxFile *file = syntax_parse(source, &errors);
    if (has_import(file))
        return;
    print_file(file, (PrintOptions){0});
    const Program *program = program_load(file, errors, &(Imports){0});
    for (size_t i = 0; i < program->errors.count; i++)
        diagnostic_text(program->errors.items[i], (Style){0});
    Obligations obligations = {0};
    for (size_t i = 0; i < program->declarations.count; i++)
        obligations_of(program->declarations.items[i], &obligations);
}

int LLVMFuzzerTestOneInput(const unsigned char *bytes, size_t length)
{
    const char *problem = NULL;
    const Source *source = source_decode("input", (const char *)bytes, length, &problem);
    if (source)
        analyse(source);
    term_forget_all();
    while (block_count > 0)
        free(blocks[--block_count]);
    return 0;
}
