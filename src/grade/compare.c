/* Whether a submission's proof is a proof of the problem that was set.
 *
 * It is if each declaration that the exercise's proof rests on has a counterpart with the same statement, in which
 * every top-level name means the counterpart of what it means in the exercise. By induction on the order of
 * declarations, the two specs and the two programs then mean the same. Whatever else the proof rests on is the
 * student's own, and is checked like anything else. */
#include "grade/compare.h"

#include "grade/remarks.h"
#include "hoarfrost/printer.h"
#include "hoarfrost/syntax.h"

static const char *without_here(const char *path)
{
    while (string_starts_with(path, "./"))
        path += 2;
    return path;
}

static const Decl *import_in_exercise(const Exercise *exercise, const Decl *import)
{
    const SyntaxFile *root = exercise->report->program->root;
    for (size_t i = 0; i < root->declarations.count; i++) {
        const Decl *decl = root->declarations.items[i];
        if (decl->kind == DECL_IMPORT && string_equal(without_here(decl->path), without_here(import->path)))
            return decl;
    }
    return NULL;
}

static Diagnostic *first_error_from(Diagnostics errors, Span place)
{
    for (size_t i = 0; i < errors.count; i++)
        if (errors.items[i]->span.start >= place.start)
            return errors.items[i];
    return NULL;
}

/* An import is sought beside the file that it stands in, so the exercise's own takes the place of the student's. */
Comparison comparison_new(const Exercise *exercise, const Resolution *set, const Source *source)
{
    Comparison comparison = {.exercise = exercise, .set = set};
    Diagnostics errors = {0};
    const SyntaxFile *parsed = syntax_parse(source, &errors);
    SyntaxFile *file = memory_copy(parsed, sizeof *parsed);
    file->declarations = (SyntaxFile){0}.declarations;
    for (size_t i = 0; i < parsed->declarations.count; i++) {
        const Decl *decl = parsed->declarations.items[i];
        if (decl->is_broken_import && !comparison.broken_import)
            comparison.broken_import = first_error_from(errors, decl->span);
        const Decl *trusted = decl->kind == DECL_IMPORT ? import_in_exercise(exercise, decl) : decl;
        if (!trusted) {
            diagnostic_note(diagnostics_error(&comparison.foreign_imports, decl->span,
                                              "the exercise has no such import, so it was not read"),
                            "the imports must be those of the handout; another one costs every proof after it");
            trusted =
                memory_copy(&(Decl){.kind = DECL_BROKEN, .span = decl->span, .is_broken_import = true}, sizeof(Decl));
        }
        VEC_PUSH(&file->declarations, trusted);
    }
    comparison.report = report_from_program(program_load(file, errors, exercise->imports));
    comparison.submitted = resolution_of(comparison.report->program);
    return comparison;
}

const Declaration *comparison_counterpart(const Comparison *comparison, const Declaration *set)
{
    return resolution_find(&comparison->submitted, set->syntax->name.text);
}

static const Objection *objection_new(Standing standing, Diagnostic *diagnostic)
{
    return memory_copy(&(Objection){standing, diagnostic}, sizeof(Objection));
}

static bool is_imported(const Report *report, const Declaration *declaration)
{
    return declaration->syntax->span.source != report->source;
}

static const Objection *lost_import(const Declaration *set, const Declaration *submitted)
{
    Diagnostic *error = submitted ? error_at(submitted->syntax->name.span,
                                             "`%s` must come from the exercise's import, not from this file", set->name)
                                  : error_at(whole_submission(), "an import of the exercise is missing");
    diagnostic_note(error, "keep the `import` lines of the handout, which declare `%s`", set->name);
    return objection_new(STANDING_CHANGED, error);
}

/* The first name that one of two equal trees takes for a top-level declaration, and the other does not. */
static const Declaration *captor(DeclarationVec set, DeclarationVec submitted)
{
    size_t place = 0;
    while (place < set.count && place < submitted.count &&
           string_equal(set.items[place]->syntax->name.text, submitted.items[place]->syntax->name.text))
        place++;
    if (submitted.count >= set.count && place < submitted.count)
        return submitted.items[place];
    return place < set.count ? set.items[place] : NULL;
}

static const Objection *captured_name(const Comparison *comparison, const Declaration *submitted,
                                      const Declaration *culprit)
{
    bool is_here = culprit && !is_imported(comparison->report, culprit);
    Diagnostic *error = error_at((is_here ? culprit : submitted)->syntax->name.span,
                                 "a name in `%s` no longer means what it does in the exercise", submitted->name);
    if (culprit)
        diagnostic_note(error, "mind `%s`: rename what you added, and keep the handout's order", culprit->name);
    return objection_new(STANDING_CHANGED, error);
}

static const Objection *compare(const Comparison *comparison, const Declaration *set)
{
    const Declaration *submitted = comparison_counterpart(comparison, set);
    if (is_imported(comparison->exercise->report, set) &&
        (!submitted || submitted->syntax->span.source != set->syntax->span.source))
        return !submitted && comparison->broken_import ? objection_new(STANDING_INVALID, comparison->broken_import)
                                                       : lost_import(set, submitted);
    if (!submitted)
        return objection_new(STANDING_CHANGED, error_at(whole_submission(), "`%s` is missing", set->name));
    if (submitted->syntax->kind == DECL_BROKEN)
        return objection_new(STANDING_INVALID, NULL);
    Statement wanted = statement_of(set->syntax, comparison->set);
    Statement found = statement_of(submitted->syntax, &comparison->submitted);
    if (!submitted->is_broken && syntax_decl_equal(wanted.tree, found.tree))
        return objection_new(STANDING_PROVED, NULL);

    const Decl *wanted_text = statement_of(set->syntax, NULL).tree;
    const Decl *found_text = statement_of(submitted->syntax, NULL).tree;
    if (!syntax_decl_equal(wanted_text, found_text))
        return objection_new(STANDING_CHANGED, difference_between(wanted_text, found_text));
    /* After a static error, some names were never resolved. */
    if (submitted->is_broken)
        return objection_new(STANDING_INVALID, NULL);
    return captured_name(comparison, submitted, captor(wanted.named, found.named));
}

static const Objection *objection_to_counterpart(Comparison *comparison, const Declaration *set)
{
    const Objection *objection = table_get(&comparison->objections, set);
    if (!objection) {
        objection = compare(comparison, set);
        table_put(&comparison->objections, set, objection);
    }
    return objection;
}

/* Of a declaration that the student's proof rests on. */
static const Objection *objection_to_use(Comparison *comparison, const Declaration *submitted)
{
    const Decl *decl = submitted->syntax;
    const Declaration *set = resolution_find(comparison->set, decl->name.text);
    if (set)
        return objection_to_counterpart(comparison, set);
    const Objection *objection = table_get(&comparison->objections, submitted);
    if (objection || decl_is_auxiliary(decl) || decl->kind == DECL_BROKEN)
        return objection;
    Diagnostic *error = error_at(decl->name.span, "`%s` is not part of the exercise", submitted->name);
    diagnostic_note(error, "you may add only defs, lemmas, `stable` claims and invariants");
    objection = objection_new(STANDING_CHANGED, error);
    table_put(&comparison->objections, submitted, objection);
    return objection;
}

static void add_objection(Objections *objections, const Objection *objection)
{
    bool is_new = objection && objection->standing != STANDING_PROVED;
    for (size_t i = 0; is_new && i < objections->count; i++)
        is_new = objections->items[i] != objection;
    if (is_new)
        VEC_PUSH(objections, objection);
}

/* Laws that are assumed and not proved have no place in a submission at all. */
static const Objection *new_abstract(const Comparison *comparison)
{
    const SyntaxFile *root = comparison->report->program->root;
    for (size_t i = 0; i < root->declarations.count; i++) {
        const Decl *decl = root->declarations.items[i];
        const Declaration *set = decl->is_abstract ? resolution_find(comparison->set, decl->name.text) : NULL;
        if (decl->is_abstract && !(set && set->syntax->is_abstract))
            return objection_new(STANDING_CHANGED,
                                 error_at(decl->span, "a submission with a new `abstract` declaration is refused"));
    }
    return NULL;
}

Objections comparison_objections(Comparison *comparison, const Assigned *proof)
{
    Objections objections = {0};
    const Declaration *submitted = comparison_counterpart(comparison, proof->declaration);
    if (!submitted) {
        Diagnostic *error = error_at(whole_submission(), "the proof `%s` is missing", proof->declaration->name);
        add_objection(&objections, objection_new(STANDING_MISSING, error));
        return objections;
    }
    add_objection(&objections, new_abstract(comparison));
    Diagnostics foreign = comparison->foreign_imports;
    if (foreign.count > 0 && foreign.items[0]->span.start < submitted->syntax->span.start)
        add_objection(&objections, objection_new(STANDING_CHANGED, foreign.items[0]));
    for (size_t i = 0; i < proof->foundations.count; i++)
        add_objection(&objections, objection_to_counterpart(comparison, proof->foundations.items[i]));

    Table used = {0};
    declaration_mark_foundations(submitted, &used);
    DeclarationVec all = comparison->report->program->declarations;
    for (size_t i = 0; i < all.count && objections.count == 0; i++)
        if (table_get(&used, all.items[i]))
            add_objection(&objections, objection_to_use(comparison, all.items[i]));
    return objections;
}

/* A declaration's obligations depend only on its text and on what it rests on. A statement is all of the text but
 * for a proof, and an imported proof is the exercise's own. */
static bool is_settled(Comparison *comparison, const Declaration *set, const Table *settled)
{
    const Report *exercise = comparison->exercise->report;
    if ((set->proof && !is_imported(exercise, set)) || report_verdict(exercise, set) != VERDICT_PROVED ||
        objection_to_counterpart(comparison, set)->standing != STANDING_PROVED)
        return false;
    DeclarationVec rests_on = comparison_counterpart(comparison, set)->rests_on;
    bool is_same = rests_on.count == set->rests_on.count;
    for (size_t i = 0; is_same && i < rests_on.count; i++)
        is_same = rests_on.items[i] == comparison_counterpart(comparison, set->rests_on.items[i]) &&
                  table_get(settled, rests_on.items[i]);
    return is_same;
}

Table comparison_settled(Comparison *comparison)
{
    Table settled = {0};
    DeclarationVec all = comparison->exercise->report->program->declarations;
    for (size_t i = 0; i < all.count; i++)
        if (is_settled(comparison, all.items[i], &settled))
            table_put(&settled, comparison_counterpart(comparison, all.items[i]), all.items[i]);
    return settled;
}
