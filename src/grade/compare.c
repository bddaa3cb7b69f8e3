/* Whether a submission's proof is a proof of the problem that was set.
 *
 * It is if the proof, and each declaration that it rests on in the exercise, has a counterpart that matches. By
 * induction on the order of declarations, the two specs and the two programs then mean the same. Whatever else the
 * proof rests on is the student's own, and is checked like anything else. */
#include "grade/compare.h"

#include "grade/difference.h"
#include "grade/remarks.h"

/* It is written out wherever it is used, so it is compared only to explain why something else does not match. */
static bool is_abbreviation(const Declaration *declaration)
{
    const Decl *decl = declaration->syntax;
    return (decl->kind == DECL_DEF && !decl->is_recursive) || decl->kind == DECL_TYPE ||
           (decl->kind == DECL_PCM && declaration->type && !type_is_nominal(declaration->type));
}

const Declaration *comparison_counterpart(const Comparison *comparison, const Declaration *set)
{
    return table_get(&comparison->matching.forward, set);
}

static const Declaration *original_of(const Comparison *comparison, const Declaration *submitted)
{
    return table_get(&comparison->matching.backward, submitted);
}

static bool is_imported(const Report *report, const Declaration *declaration)
{
    return declaration->syntax->span.source != report->source;
}

static const Objection *objection_new(Standing standing, Diagnostic *diagnostic)
{
    return memory_copy(&(Objection){standing, diagnostic}, sizeof(Objection));
}

bool comparison_is_faithful(const Comparison *comparison, const Declaration *set)
{
    const Objection *objection = table_get(&comparison->objections, set);
    return objection->standing == STANDING_PROVED;
}

static const Objection *absence(const Comparison *comparison, const Declaration *set)
{
    const char *name = declaration_title(set->syntax);
    if (!is_imported(comparison->exercise->report, set))
        return objection_new(STANDING_CHANGED, error_at(whole_submission(), "`%s` is missing", name));
    if (comparison->submitted.broken_import)
        return objection_new(STANDING_INVALID, comparison->submitted.broken_import);
    Diagnostic *error = error_at(whole_submission(), "an import of the exercise is missing");
    diagnostic_note(error, "keep the `import` lines of the handout, which declare `%s`", name);
    return objection_new(STANDING_CHANGED, error);
}

static bool rests_directly_on(const Declaration *declaration, const Declaration *foundation)
{
    for (size_t i = 0; i < declaration->rests_on.count; i++)
        if (declaration->rests_on.items[i] == foundation)
            return true;
    return false;
}

/* The first declaration that one of the two names, and the other does not. */
static const Declaration *captor(const Comparison *comparison, const Declaration *set, const Declaration *submitted)
{
    for (size_t i = 0; i < submitted->rests_on.count; i++)
        if (!rests_directly_on(set, original_of(comparison, submitted->rests_on.items[i])))
            return submitted->rests_on.items[i];
    for (size_t i = 0; i < set->rests_on.count; i++)
        if (!rests_directly_on(submitted, comparison_counterpart(comparison, set->rests_on.items[i])))
            return comparison_counterpart(comparison, set->rests_on.items[i]);
    return NULL;
}

static Diagnostic *captured_name(const Comparison *comparison, const Declaration *set, const Declaration *submitted)
{
    const Declaration *culprit = captor(comparison, set, submitted);
    bool is_here = culprit && !is_imported(comparison->report, culprit);
    Diagnostic *error =
        error_at(declaration_place((is_here ? culprit : submitted)->syntax),
                 "a name in `%s` no longer means what it does in the exercise", declaration_title(submitted->syntax));
    if (culprit)
        diagnostic_note(error, "mind `%s`: rename what you added, and keep the handout's order",
                        declaration_title(culprit->syntax));
    return error;
}

/* Then that change is the one to show. A callee is only named, so a change in one explains nothing. */
static bool uses_what_was_changed(const Comparison *comparison, const Declaration *set)
{
    for (size_t i = 0; i < set->rests_on.count; i++) {
        const Declaration *used = set->rests_on.items[i];
        bool is_there = comparison_counterpart(comparison, used) != NULL;
        if (!used->proof && !comparison_is_faithful(comparison, used) && (is_there || !is_abbreviation(used)))
            return true;
    }
    return false;
}

static const Objection *compare(Comparison *comparison, const Declaration *set)
{
    const Declaration *submitted = comparison_counterpart(comparison, set);
    if (!submitted)
        return absence(comparison, set);
    if (submitted->is_broken) {
        Diagnostic *difference = difference_in_length(set->syntax, submitted->syntax);
        return objection_new(difference ? STANDING_CHANGED : STANDING_INVALID, difference);
    }
    Change change = match_declarations(&comparison->matching, set, submitted);
    if (change.kind == CHANGE_NONE)
        return objection_new(STANDING_PROVED, NULL);
    if (uses_what_was_changed(comparison, set))
        return objection_new(STANDING_CHANGED, NULL);
    Diagnostic *difference = difference_between(set->syntax, submitted->syntax, change);
    return objection_new(STANDING_CHANGED, difference ? difference : captured_name(comparison, set, submitted));
}

Comparison comparison_new(const Exercise *exercise, const Source *source, DeclarationVec stand_ins)
{
    Comparison comparison = {.exercise = exercise, .submitted = submitted_load(exercise, source, stand_ins)};
    comparison.report = report_from_program(comparison.submitted.program);
    submitted_pair(exercise, comparison.submitted.program, &comparison.matching);
    DeclarationVec all = exercise->report->program->declarations;
    for (size_t i = 0; i < all.count; i++) {
        const Objection *objection = compare(&comparison, all.items[i]);
        table_put(&comparison.objections, all.items[i], objection);
    }
    return comparison;
}

/* Of a declaration that the student's proof rests on, though the exercise's may not. */
static const Objection *objection_to_use(Comparison *comparison, const Declaration *submitted)
{
    const Decl *decl = submitted->syntax;
    if (decl_is_auxiliary(decl) || is_abbreviation(submitted) || decl->kind == DECL_BROKEN)
        return NULL;
    const Declaration *set = original_of(comparison, submitted);
    const Objection *objection = table_get(&comparison->objections, set ? set : submitted);
    if (objection || is_imported(comparison->report, submitted))
        return objection;
    Diagnostic *error = error_at(declaration_place(decl), "`%s` is not part of the exercise", declaration_title(decl));
    diagnostic_note(error, "you may add only defs, names for types, lemmas, `stable` claims and invariants");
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
    DeclarationVec own = own_declarations(comparison->report->program);
    for (size_t i = 0; i < own.count; i++) {
        const Declaration *set = original_of(comparison, own.items[i]);
        if (own.items[i]->syntax->is_abstract && !(set && comparison_is_faithful(comparison, set)))
            return objection_new(
                STANDING_CHANGED,
                error_at(own.items[i]->syntax->span, "a submission with a new `abstract` declaration is refused"));
    }
    return NULL;
}

Table comparison_foundations(const Comparison *comparison, const Assigned *proof)
{
    const Table *assumed = &comparison->report->assumed;
    Table foundations = {0};
    for (size_t i = 0; i < proof->foundations.count; i++) {
        const Declaration *counterpart = comparison_counterpart(comparison, proof->foundations.items[i]);
        if (counterpart && (proof->foundations.items[i] == proof->declaration || !table_get(assumed, counterpart)))
            table_put(&foundations, counterpart, counterpart);
    }
    DeclarationVec all = comparison->report->program->declarations;
    for (size_t i = all.count; i-- > 0;) {
        DeclarationVec rests_on = table_get(&foundations, all.items[i]) ? all.items[i]->rests_on : (DeclarationVec){0};
        for (size_t j = 0; j < rests_on.count; j++)
            if (!table_get(assumed, rests_on.items[j]))
                table_put(&foundations, rests_on.items[j], rests_on.items[j]);
    }
    return foundations;
}

Objections comparison_objections(Comparison *comparison, const Assigned *proof)
{
    Objections objections = {0};
    if (!comparison_counterpart(comparison, proof->declaration)) {
        Diagnostic *error = error_at(whole_submission(), "the proof `%s` is missing", proof->declaration->name);
        add_objection(&objections, objection_new(STANDING_MISSING, error));
        return objections;
    }
    add_objection(&objections, new_abstract(comparison));
    DeclarationVec set = proof->foundations;
    bool is_faithful = true;
    for (size_t i = 0; i < set.count; i++)
        is_faithful &= is_abbreviation(set.items[i]) || comparison_is_faithful(comparison, set.items[i]);
    for (size_t i = 0; !is_faithful && i < set.count; i++)
        add_objection(&objections, table_get(&comparison->objections, set.items[i]));

    Table used = comparison_foundations(comparison, proof);
    DeclarationVec all = comparison->report->program->declarations;
    for (size_t i = 0; i < all.count && objections.count == 0; i++)
        if (table_get(&used, all.items[i]))
            add_objection(&objections, objection_to_use(comparison, all.items[i]));
    return objections;
}

/* A declaration's obligations depend only on what it says and on what it rests on. Matching covers all that is said,
 * but for the ghosts of a proof and for an implementation, which must be the exercise's own text. */
static bool is_settled(const Comparison *comparison, const Declaration *set, const Table *settled)
{
    const Declaration *submitted = comparison_counterpart(comparison, set);
    if (report_verdict(comparison->exercise->report, set) != VERDICT_PROVED ||
        !comparison_is_faithful(comparison, set) ||
        ((set->proof || set->implementation) && !declarations_share_text(set, submitted)))
        return false;
    bool is_same = submitted->rests_on.count == set->rests_on.count;
    for (size_t i = 0; is_same && i < set->rests_on.count; i++)
        is_same = submitted->rests_on.items[i] == comparison_counterpart(comparison, set->rests_on.items[i]) &&
                  table_get(settled, submitted->rests_on.items[i]);
    return is_same;
}

Table comparison_settled(const Comparison *comparison)
{
    Table settled = {0};
    DeclarationVec all = comparison->exercise->report->program->declarations;
    for (size_t i = 0; i < all.count; i++)
        if (is_settled(comparison, all.items[i], &settled))
            table_put(&settled, comparison_counterpart(comparison, all.items[i]), all.items[i]);
    return settled;
}
