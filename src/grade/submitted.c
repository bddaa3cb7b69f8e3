#include "grade/submitted.h"

#include "grade/imports.h"
#include "hoarfrost/syntax.h"

static Diagnostic *first_error_from(Diagnostics errors, Span place)
{
    for (size_t i = 0; i < errors.count; i++)
        if (errors.items[i]->span.start >= place.start)
            return errors.items[i];
    return NULL;
}

static const Decl *refused_import(Submitted *submitted, const Decl *import)
{
    diagnostic_note(diagnostics_error(&submitted->foreign_imports, import->span,
                                      "the exercise has no such import, so it was not read"),
                    "only the handout's imports and the standard library can be used; paste in what you need of it");
    Decl refused = {.kind = DECL_BROKEN, .span = import->span, .is_broken_import = true};
    return memory_copy(&refused, sizeof refused);
}

static bool is_named(const Decl *decl, const char *name)
{
    return decl->name.text && string_equal(decl->name.text, name);
}

/* Whether it has the name of a proof that is the callee, or that rests on it in the exercise. */
static bool rests_on(const Exercise *exercise, const Decl *decl, const Declaration *callee)
{
    for (size_t i = 0; i < exercise->proofs.count; i++) {
        const Assigned *proof = &exercise->proofs.items[i];
        for (size_t j = 0; is_named(decl, proof->declaration->syntax->name.text) && j < proof->foundations.count; j++)
            if (proof->foundations.items[j] == callee)
                return true;
    }
    return false;
}

/* A syntax error may be found only past the end of its declaration. */
static Diagnostics errors_outside(Diagnostics errors, const SyntaxFile *parsed, const char *name)
{
    Diagnostics kept = {0};
    for (size_t i = 0; i < errors.count; i++) {
        size_t after = parsed->declarations.count;
        while (after > 0 && parsed->declarations.items[after - 1]->span.start > errors.items[i]->span.start)
            after--;
        if (after == 0 || !is_named(parsed->declarations.items[after - 1], name))
            VEC_PUSH(&kept, errors.items[i]);
    }
    return kept;
}

/* It goes where the submission's was, or else before its first caller, and whatever else has its name goes. */
static void stand_in(const Exercise *exercise, SyntaxFile *file, const Declaration *proof)
{
    SyntaxFile before = *file;
    file->declarations = (SyntaxFile){0}.declarations;
    bool is_placed = false;
    for (size_t i = 0; i < before.declarations.count; i++) {
        const Decl *decl = before.declarations.items[i];
        if (!is_placed && rests_on(exercise, decl, proof)) {
            VEC_PUSH(&file->declarations, proof->syntax);
            is_placed = true;
        }
        if (!is_named(decl, proof->syntax->name.text))
            VEC_PUSH(&file->declarations, decl);
    }
}

Submitted submitted_load(const Exercise *exercise, const Source *source, DeclarationVec stand_ins)
{
    Submitted submitted = {0};
    Diagnostics errors = {0};
    const SyntaxFile *parsed = syntax_parse(source, &errors);
    SyntaxFile *file = memory_copy(parsed, sizeof *parsed);
    file->declarations = (SyntaxFile){0}.declarations;
    for (size_t i = 0; i < parsed->declarations.count; i++) {
        const Decl *decl = parsed->declarations.items[i];
        if (decl->is_broken_import && !submitted.broken_import)
            submitted.broken_import = first_error_from(errors, decl->span);
        const Decl *trusted = decl->kind == DECL_IMPORT ? import_resolved(exercise, parsed, decl) : decl;
        VEC_PUSH(&file->declarations, trusted ? trusted : refused_import(&submitted, decl));
    }
    /* A stand-in may call an earlier one, which then has to be placed before it. */
    for (size_t i = stand_ins.count; i-- > 0;) {
        stand_in(exercise, file, stand_ins.items[i]);
        errors = errors_outside(errors, parsed, stand_ins.items[i]->syntax->name.text);
    }
    submitted.program = program_load(file, errors, exercise->imports);
    return submitted;
}

bool declarations_share_text(const Declaration *left, const Declaration *right)
{
    return left->syntax->span.source == right->syntax->span.source &&
           left->syntax->span.start == right->syntax->span.start;
}

/* A `var` goes by its first variable. */
static const char *name_of(const Declaration *declaration)
{
    const Decl *decl = declaration->syntax;
    return decl->name.text || decl->names.count == 0 ? decl->name.text : decl->names.items[0].text;
}

/* The same text is the surest, then what the student wrote or pasted, then another import's. The proofs that are set
 * must be the student's own work. */
static int claim_to_be(const Exercise *exercise, const Program *program, const Declaration *set,
                       const Declaration *candidate)
{
    if (declarations_share_text(set, candidate) && (!candidate->is_broken || set->syntax == candidate->syntax))
        return 3;
    if (candidate->syntax->span.source == program->root->source)
        return 2;
    return set->proof && set->syntax->span.source == exercise->report->source ? 0 : 1;
}

void submitted_pair(const Exercise *exercise, const Program *program, Matching *matching)
{
    Table by_name = {0};
    for (size_t i = 0; i < program->declarations.count; i++) {
        const char *name = name_of(program->declarations.items[i]);
        if (name && !table_get_string(&by_name, name))
            table_put_string(&by_name, name, NEW(DeclarationVec));
        DeclarationVec *namesakes = name ? table_get_string(&by_name, name) : NULL;
        if (namesakes)
            VEC_PUSH(namesakes, program->declarations.items[i]);
    }
    DeclarationVec all = exercise->report->program->declarations;
    for (size_t i = 0; i < all.count; i++) {
        const DeclarationVec *namesakes = table_get_string(&by_name, name_of(all.items[i]));
        const Declaration *best = NULL;
        int strongest = 0;
        for (size_t j = 0; namesakes && j < namesakes->count; j++) {
            int claim = claim_to_be(exercise, program, all.items[i], namesakes->items[j]);
            if (claim > strongest && !table_get(&matching->backward, namesakes->items[j])) {
                strongest = claim;
                best = namesakes->items[j];
            }
        }
        if (best && matching_pair(matching, all.items[i], best))
            matching_pair(matching, all.items[i]->proof, best->proof);
    }
}
