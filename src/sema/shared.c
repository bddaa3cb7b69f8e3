/* Sharing the work on a file between the programs that import it. */
#include "sema/sema.h"

#include "hoarfrost/syntax.h"

typedef struct {
    const SyntaxFile *file;
    Diagnostics errors;
} Parsed;

/* All that analysing one declaration adds to a program. */
typedef struct {
    const Declaration *declaration;
    Diagnostics errors;
    ReferenceVec references;
    GlobalVec globals;
    bool is_invariant;
    bool is_exhausted;
    size_t work; /* of the program up to here */
} Analysed;

struct SharedWork {
    Table parsed;   /* by path */
    Table analysed; /* by the syntax, the declaration before it (standing for all that was earlier) and the imports
                       since */
};

SharedWork *shared_work_new(void)
{
    return NEW(SharedWork);
}

const SyntaxFile *shared_parse(SharedWork *shared, const Source *source, Diagnostics *errors)
{
    Parsed *parsed = shared ? table_get_string(&shared->parsed, source->path) : NULL;
    if (!parsed || !string_equal(parsed->file->source->text, source->text)) {
        parsed = NEW(Parsed);
        parsed->file = syntax_parse(source, &parsed->errors);
        if (shared)
            table_put_string(&shared->parsed, source->path, parsed);
    }
    for (size_t i = 0; i < parsed->errors.count; i++)
        VEC_PUSH(errors, parsed->errors.items[i]);
    return parsed->file;
}

static const Analysed *analyse_and_record(Sema *sema, const Decl *syntax)
{
    const Sema before = *sema;
    const Program *program = sema->program;
    size_t errors = program->errors.count;
    size_t references = program->references.count;
    const GlobalVec *globals = &sema->file->visible->in_order;
    size_t known = globals->count;
    declaration_analyse(sema, syntax);
    Analysed *analysed = NEW(Analysed);
    *analysed = (Analysed){.declaration = sema->current,
                           .work = sema->work,
                           .is_exhausted = sema->is_exhausted,
                           .is_invariant = sema->invariants.count > before.invariants.count};
    for (size_t i = errors; i < program->errors.count; i++)
        VEC_PUSH(&analysed->errors, program->errors.items[i]);
    for (size_t i = references; i < program->references.count; i++)
        VEC_PUSH(&analysed->references, program->references.items[i]);
    for (size_t i = known; i < globals->count; i++)
        VEC_PUSH(&analysed->globals, globals->items[i]);
    return analysed;
}

static void replay(Sema *sema, const Analysed *analysed)
{
    Program *program = sema->program;
    for (size_t i = 0; i < analysed->errors.count; i++)
        VEC_PUSH(&program->errors, analysed->errors.items[i]);
    for (size_t i = 0; i < analysed->references.count; i++)
        VEC_PUSH(&program->references, analysed->references.items[i]);
    for (size_t i = 0; i < analysed->globals.count; i++)
        global_add(sema, analysed->globals.items[i]);
    sema->work = analysed->work;
    sema->is_exhausted = analysed->is_exhausted;
    if (analysed->is_invariant)
        VEC_PUSH(&sema->invariants, analysed->declaration);
    VEC_PUSH(&program->declarations, analysed->declaration);
}

void shared_analyse(SharedWork *shared, Sema *sema, const Decl *syntax)
{
    const char *imports = sema->recent_imports ? sema->recent_imports : "";
    sema->recent_imports = NULL;
    sema->lacks_import |= syntax->is_broken_import;
    if (!shared) {
        declaration_analyse(sema, syntax);
        return;
    }
    const DeclarationVec *earlier = &sema->program->declarations;
    const Declaration *previous = earlier->count ? earlier->items[earlier->count - 1] : NULL;
    const char *key =
        string_format("%p %p %d %s", (const void *)previous, (const void *)syntax, sema->lacks_import, imports);
    const Analysed *analysed = table_get_string(&shared->analysed, key);
    if (analysed)
        replay(sema, analysed);
    else
        table_put_string(&shared->analysed, key, analyse_and_record(sema, syntax));
}
