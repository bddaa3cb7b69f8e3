/* The problem that a solution or a handout sets. */
#include "hoarfrost/grade.h"

#include "grade/imports.h"
#include "hoarfrost/syntax.h"

#include <string.h>

/* The imports as they were when the exercise was read, so that every submission meets the same ones. */
typedef struct {
    Imports imports; /* first, so that an Imports is a Snapshot */
    Table sources;
} Snapshot;

static const Source *source_in_snapshot(const Imports *imports, const char *real_path)
{
    return table_get_string(&((const Snapshot *)imports)->sources, real_path);
}

static const Imports *snapshot_of(const Program *program, const Imports *imports)
{
    Snapshot *snapshot = NEW(Snapshot);
    snapshot->imports = (Imports){.folders = imports->folders, .overlay = source_in_snapshot};
    for (size_t i = 1; i < program->files.count; i++) {
        const Source *source = program->files.items[i]->source;
        table_put_string(&snapshot->sources, path_resolve(source->path), source);
    }
    return &snapshot->imports;
}

static DeclarationVec foundations_of(const Program *program, const Declaration *proof)
{
    Table marked = {0};
    declaration_mark_foundations(proof, &marked);
    DeclarationVec foundations = {0};
    for (size_t i = 0; i < program->declarations.count; i++)
        if (table_get(&marked, program->declarations.items[i]))
            VEC_PUSH(&foundations, program->declarations.items[i]);
    return foundations;
}

static Table foundations_of_part_calls(const Program *program)
{
    Table marked = {0};
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Proof *proof = program->declarations.items[i]->proof;
        for (size_t j = 0; proof && j < proof->part_calls.count; j++)
            declaration_mark_foundations(proof->part_calls.items[j]->call.callee->declaration, &marked);
    }
    return marked;
}

Exercise *exercise_new(const Program *program, const Directives *directives, const Imports *imports)
{
    Exercise *exercise = NEW(Exercise);
    exercise->imports = snapshot_of(program, imports);
    Handout handout = handout_make(program, directives, (HandoutOptions){.blanks_ghosts = true});
    Text text = {0};
    text_append(&text, handout.text);
    const Source *source = source_new(program->root->source->path, text_string(&text), text.length);
    exercise->report = report_from_source(source, exercise->imports);

    Table points = {0};
    for (size_t i = 0; i < program->root->declarations.count; i++) {
        const Decl *decl = program->root->declarations.items[i];
        if (decl->kind == DECL_PROOF)
            table_put_string(&points, decl->name.text,
                             memory_copy(&(Points){directives_points(directives, decl)}, sizeof(Points)));
    }
    const Program *blanked = exercise->report->program;
    Table called_as_parts = foundations_of_part_calls(blanked);
    DeclarationVec own = own_declarations(blanked);
    for (size_t i = 0; i < own.count; i++) {
        const Declaration *proof = own.items[i];
        const Points *worth = proof->proof ? table_get_string(&points, proof->syntax->name.text) : NULL;
        if (!worth)
            continue;
        VEC_PUSH(&exercise->proofs,
                 (Assigned){proof, *worth, foundations_of(blanked, proof), !table_get(&called_as_parts, proof)});
        exercise->points += *worth;
    }
    return exercise;
}

static bool is_set(const Exercise *exercise, const Decl *decl)
{
    bool is_named_so = false;
    for (size_t i = 0; decl->name.text && i < exercise->proofs.count; i++)
        is_named_so |= string_equal(decl->name.text, exercise->proofs.items[i].declaration->syntax->name.text);
    return is_named_so && (decl->kind == DECL_PROOF || decl->kind == DECL_BROKEN);
}

/* A course system renames the files that it is given, so the names that they declare count too. */
static bool is_copy(const SyntaxFile *file, const SyntaxFile *import)
{
    bool declares_same = file->declarations.count == import->declarations.count;
    for (size_t i = 0; declares_same && i < file->declarations.count; i++) {
        const char *name = file->declarations.items[i]->name.text;
        const char *original = import->declarations.items[i]->name.text;
        declares_same = name && original ? string_equal(name, original) : name == original;
    }
    return declares_same || paths_shared_ending(file->source->path, import->source->path) > 0;
}

Relevance exercise_relevance(const Exercise *exercise, const Source *source)
{
    const SyntaxFile *file = syntax_parse(source, &(Diagnostics){0});
    for (size_t i = 0; i < file->declarations.count; i++)
        if (is_set(exercise, file->declarations.items[i]))
            return RELEVANCE_ANSWER;
    const Program *program = exercise->report->program;
    for (size_t i = 1; i < program->files.count; i++)
        if (is_copy(file, program->files.items[i]))
            return RELEVANCE_LIBRARY;
    return RELEVANCE_NONE;
}

bool exercise_imports_from(const Exercise *exercise, const char *folder)
{
    const Program *program = exercise->report->program;
    bool is_named_so = false;
    for (size_t i = 0; i < program->inclusions.count; i++) {
        const char *path = program->inclusions.items[i].import->path;
        const char *slash = strrchr(path, '/');
        is_named_so |= slash && paths_shared_ending(folder, string_copy(path, (size_t)(slash - path))) > 0;
    }
    return is_named_so;
}
