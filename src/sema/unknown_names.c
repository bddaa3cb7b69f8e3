/* What to say of a name that means nothing. */
#include "sema/sema.h"

#include <string.h>

/* Suggestions compare a name with every other, so a file of nothing but mistakes gets only so many. */
enum { MOST_SUGGESTIONS = 100 };

void note_nearest(Diagnostic *diagnostic, Name name, StringVec candidates)
{
    const char *nearest = string_nearest(span_text(name.span), candidates);
    if (nearest)
        diagnostic_note(diagnostic, "did you mean `%s`?", nearest);
}

static const Decl *declared_later(const Sema *sema, Name name)
{
    for (size_t i = 0; i < sema->program->files.count; i++) {
        const SyntaxFile *file = sema->program->files.items[i];
        for (size_t j = 0; file->source == name.span.source && j < file->declarations.count; j++) {
            const Decl *syntax = file->declarations.items[j];
            if (syntax->name.text && string_equal(syntax->name.text, name.text))
                return syntax;
        }
    }
    return NULL;
}

void global_report_unknown(Sema *sema, Name name, const char *wanted, StringVec candidates)
{
    const char *spelling = span_text(name.span);
    if (sema->lacks_import) {
        sema->current->is_broken = true;
        return;
    }
    if (sema->program->errors.count > MOST_SUGGESTIONS) {
        sema_error(sema, name.span, "unknown %s `%s`", wanted, spelling);
        return;
    }
    const Decl *later = declared_later(sema, name);
    if (later == sema->current->syntax) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is used in its own declaration", spelling),
                        "only a proof or the body of a `recursive def` may be recursive");
    } else if (later) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is used before it is declared", spelling),
                        "move its declaration, on line %zu, above this one", span_start(later->span).line);
    } else if (global_qualified(sema, name)) {
        diagnostic_note(sema_error(sema, name.span, "unknown %s `%s`", wanted, spelling), "did you mean `%s`?",
                        global_qualified(sema, name));
    } else {
        globals_list(sema, name, &candidates);
        note_nearest(sema_error(sema, name.span, "unknown %s `%s`", wanted, spelling), name, candidates);
    }
}

static bool has_views(const Context *context, const char *stem)
{
    GlobalVec globals = context->sema->file->visible->in_order;
    if (context->resource && instance_part(context->resource, context->state.instance, stem))
        return true;
    for (size_t i = 0; i < globals.count; i++)
        if (string_equal(globals.items[i]->name.text, stem) ||
            string_equal(span_text(globals.items[i]->name.span), stem))
            return globals.items[i]->declaration->syntax->kind == DECL_MORPHISM;
    return false;
}

/* `σ_s`, as LaTeX has it, is one name here. So is `σs`, as a paste from a PDF has it. */
static bool report_subscript(const Context *context, Name name)
{
    static const char *const endings[] = {"_s", "_o", "_self", "_other", "s", "o"};
    const char *spelling = span_text(name.span);
    for (size_t i = 0; i < LENGTH(endings); i++) {
        if (!string_ends_with(spelling, endings[i]))
            continue;
        const char *stem = string_copy(spelling, strlen(spelling) - strlen(endings[i]));
        if (!string_equal(stem, "s") && !has_views(context, stem))
            continue;
        bool is_self = strchr(endings[i], 's') != NULL;
        diagnostic_note(sema_error(context->sema, name.span, "unknown name `%s`", spelling),
                        "write the view as `%s%s` or `%s.%s`", stem, is_self ? "ₛ" : "ₒ", stem,
                        is_self ? "self" : "other");
        return true;
    }
    return false;
}

/* Letters that are typed for the symbol that they look like. */
static bool report_lookalike(const Context *context, Name name)
{
    const char *spelling = span_text(name.span);
    if (!string_equal(spelling, "Ø") && !string_equal(spelling, "ø"))
        return false;
    diagnostic_note(sema_error(context->sema, name.span, "unknown name `%s`", spelling),
                    "that is a letter; the unit is `∅` or `empty`");
    return true;
}

void note_part_for(const Context *context, Diagnostic *error, const Resource *wanted, const char *spelling)
{
    for (size_t i = 1; context->resource && i < context->resource->instances.count; i++) {
        const Instance *part = context->resource->instances.items[i];
        if (resource_within(part->resource, wanted)) {
            diagnostic_note(error, "did you mean `%s`?", instance_label(part, spelling));
            return;
        }
    }
}

/* A cell of some resource, named where there is no state or another resource's. */
static bool report_foreign_field(const Context *context, Name name)
{
    const DeclarationVec *declarations = &context->sema->program->declarations;
    for (size_t i = declarations->count; i-- > 0;) {
        const Resource *resource = declarations->items[i]->resource;
        if (!resource_field(resource, name.text))
            continue;
        const char *owner = resource->declaration->name;
        Diagnostic *error =
            sema_error(context->sema, name.span, "`%s` belongs to the resource %s", span_text(name.span), owner);
        if (!context->resource)
            diagnostic_note(error, "%s can read the state if it has `@ %s` after its %s",
                            context->locals ? "a proof" : "a def or a lemma", owner,
                            context->locals ? "postcondition" : "name");
        note_part_for(context, error, resource, span_text(name.span));
        return true;
    }
    return false;
}

/* `m.x`, where `m` is a state that has no `x`. */
static bool report_unknown_member(const Context *context, Name name)
{
    NameVec segments = name_segments(name);
    Standpoint state;
    size_t known = 0;
    while (known + 1 < segments.count && name_is_state(context, name_slice(segments, 0, known + 1), &state))
        known++;
    if (known == 0 || context->sema->lacks_import)
        return false;
    const Resource *resource = state.instance->resource;
    Name member = name_slice(segments, known, segments.count - known);
    StringVec candidates = {0};
    for (size_t i = 0; i < resource->fields.count; i++)
        VEC_PUSH(&candidates, resource->fields.items[i]->label);
    for (size_t i = 1; i < resource->instances.count; i++)
        VEC_PUSH(&candidates, resource->instances.items[i]->path);
    for (size_t i = 0; i < resource->specs.count; i++)
        VEC_PUSH(&candidates, resource->specs.items[i]->name);
    globals_list(context->sema, member, &candidates);
    const char *owner = span_text(name_slice(segments, 0, known).span);
    const char *spelling = span_text(member.span);
    if (resource_spec(resource, member.text))
        diagnostic_note(sema_error(context->sema, name.span, "`%s.%s` is a spec, not a value", owner, spelling),
                        "a call is a statement of its own: `%s.%s;`", owner, spelling);
    else if (resource_transition(resource, member.text))
        diagnostic_note(sema_error(context->sema, name.span, "`%s.%s` is a transition of a part", owner, spelling),
                        "only that part's proofs take it: call one of them");
    else
        note_nearest(sema_error(context->sema, name.span, "`%s`, a state of %s, has no `%s`", owner,
                                resource->declaration->name, spelling),
                     member, candidates);
    return true;
}

void name_report_unknown(const Context *context, Name name)
{
    Sema *sema = context->sema;
    if (report_unknown_member(context, name))
        return;
    if (context->locals && table_get_string(&context->locals->by_name, name.text)) {
        sema_error(sema, name.span, "`%s` names the measure of a loop, and only that loop's body sees it",
                   span_text(name.span));
        return;
    }
    if (context->locals && table_get_string(&context->locals->assigned_somewhere, name.text)) {
        sema_error(sema, name.span, "`%s` is used before it is assigned", span_text(name.span));
        return;
    }
    if (context->locals && operation_exists(name.text)) {
        diagnostic_note(
            sema_error(sema, name.span, "`%s` is an atomic step, and cannot stand inside an expression", name.text),
            "take its result first, as in `r ← ⟨ %s(…); ghost … ⟩;`", name.text);
        return;
    }
    StringVec candidates = {0};
    if (sema->program->errors.count <= MOST_SUGGESTIONS) {
        if (report_subscript(context, name) || report_lookalike(context, name) || report_foreign_field(context, name))
            return;
        for (const Scope *scope = context->scope; scope; scope = scope->outer)
            VEC_PUSH(&candidates, span_text(scope->name.span));
        for (size_t i = 0; context->locals && i < context->locals->all.count; i++)
            VEC_PUSH(&candidates, span_text(context->locals->all.items[i]->name.span));
        for (size_t i = 0; context->resource && i < context->resource->fields.count; i++)
            VEC_PUSH(&candidates, context->resource->fields.items[i]->label);
        for (size_t i = 1; context->resource && i < context->resource->instances.count; i++)
            VEC_PUSH(&candidates, context->resource->instances.items[i]->path);
        builtin_list(&candidates);
        static const char *const words[] = {"true", "false", "self", "other", "total", "unit", "empty", "undefined"};
        for (size_t i = 0; i < LENGTH(words); i++)
            VEC_PUSH(&candidates, words[i]);
    }
    global_report_unknown(sema, name, "name", candidates);
}
