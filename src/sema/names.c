/* Scopes: what a name means, and what to say when it means nothing. */
#include "sema/sema.h"

#include <string.h>

/* Suggestions compare a name with every other, so a file of nothing but mistakes gets only so many. */
enum { MOST_SUGGESTIONS = 100 };

Diagnostic *sema_error(Sema *sema, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = diagnostics_verror(&sema->program->errors, span, format, arguments);
    va_end(arguments);
    sema->current->is_broken = true;
    return error;
}

void sema_rest_on(Sema *sema, const Declaration *declaration)
{
    DeclarationVec *rests_on = &sema->current->rests_on;
    bool is_repeat = rests_on->count > 0 && rests_on->items[rests_on->count - 1] == declaration;
    if (declaration != sema->current && !is_repeat)
        VEC_PUSH(rests_on, declaration);
}

void sema_refer(Sema *sema, Reference reference)
{
    VEC_PUSH(&sema->program->references, reference);
}

void global_add(Sema *sema, const Global *global)
{
    table_put_string(&sema->globals, global->name.text, global);
    VEC_PUSH(&sema->globals_in_order, global);
}

void global_declare(Sema *sema, Name name, const Term *enum_constant)
{
    const Global *earlier = table_get_string(&sema->globals, name.text);
    if (earlier) {
        Span first = earlier->name.span;
        diagnostic_note(sema_error(sema, name.span, "`%s` is already declared", span_text(name.span)),
                        "the first is at %s:%zu; a file and its imports share one namespace", first.source->path,
                        span_start(first).line);
        return;
    }
    Global *global = NEW(Global);
    *global = (Global){sema->current, name, enum_constant};
    global_add(sema, global);
    sema_refer(sema, (Reference){name.span, name.span, NULL, sema->current});
}

const Declaration *global_use(Sema *sema, const Global *global, Name use)
{
    const Declaration *declaration = global->declaration;
    sema_refer(sema, (Reference){use.span, global->name.span, NULL, declaration});
    sema_rest_on(sema, declaration);
    /* A proof whose fault is in its body still has a spec to call. */
    if (declaration->is_broken && !declaration->proof) {
        sema->current->is_broken = true;
        return NULL;
    }
    return declaration;
}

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

static void report_unknown(Sema *sema, Name name, const char *wanted, StringVec candidates)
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
    } else {
        for (size_t i = 0; i < sema->globals_in_order.count; i++)
            VEC_PUSH(&candidates, span_text(sema->globals_in_order.items[i]->name.span));
        note_nearest(sema_error(sema, name.span, "unknown %s `%s`", wanted, spelling), name, candidates);
    }
}

const Declaration *global_find(Sema *sema, Name name, const char *wanted)
{
    const Global *global = table_get_string(&sema->globals, name.text);
    if (global && global->enum_constant) {
        sema_error(sema, name.span, "`%s` is a constant of %s, not a %s", span_text(name.span),
                   global->declaration->name, wanted);
        return NULL;
    }
    if (global)
        return global_use(sema, global, name);
    static const char *types[] = {"int", "nat", "pos", "rat", "bool"};
    report_unknown(sema, name, wanted, (StringVec){types, string_equal(wanted, "type") ? LENGTH(types) : 0, 0});
    return NULL;
}

const char *declaration_description(const Declaration *declaration)
{
    static const char *const descriptions[] = {
        [DECL_IMPORT] = "an import",
        [DECL_ENUM] = "a type",
        [DECL_TYPE] = "a type",
        [DECL_PCM] = "a PCM",
        [DECL_CONST] = "a constant",
        [DECL_DEF] = "a def",
        [DECL_SEPREL] = "a separating relation",
        [DECL_MORPHISM] = "a morphism",
        [DECL_RESOURCE] = "a resource",
        [DECL_SUB_RESOURCE] = "a resource",
        [DECL_INTERFACE] = "an interface",
        [DECL_IMPLEMENTATION] = "an implementation",
        [DECL_VAR] = "a `var`",
        [DECL_INVARIANT] = "an invariant",
        [DECL_STABLE] = "a stability claim",
        [DECL_LEMMA] = "a lemma",
        [DECL_PROOF] = "a proof",
        [DECL_BROKEN] = "a declaration",
    };
    return descriptions[declaration->syntax->kind];
}

const Field *resource_field(const Resource *resource, const char *name)
{
    for (size_t i = 0; resource && i < resource->fields.count; i++)
        if (string_equal(resource->fields.items[i]->name.text, name))
            return resource->fields.items[i];
    return NULL;
}

Meaning name_meaning(const Context *context, Name name)
{
    for (const Scope *scope = context->scope; scope; scope = scope->outer)
        if (string_equal(scope->name.text, name.text))
            return (Meaning){.kind = MEANING_BOUND, .bound = scope};
    const Local *local = context->locals ? table_get_string(&context->locals->by_name, name.text) : NULL;
    if (local)
        return (Meaning){.kind = MEANING_LOCAL, .local = local};
    const Field *field = resource_field(context->resource, name.text);
    if (field)
        return (Meaning){.kind = MEANING_FIELD, .field = field};
    /* There, a mention above the first assignment can run after it, so the local hides the top-level name already. */
    if (context->locals && context->locals->repeated && table_get_string(context->locals->repeated, name.text))
        return (Meaning){.kind = MEANING_NONE};
    const Global *global = table_get_string(&context->sema->globals, name.text);
    return (Meaning){.kind = global ? MEANING_GLOBAL : MEANING_NONE, .global = global};
}

static bool has_views(const Sema *sema, const char *stem)
{
    for (size_t i = 0; i < sema->globals_in_order.count; i++) {
        const Global *global = sema->globals_in_order.items[i];
        if (string_equal(global->name.text, stem) || string_equal(span_text(global->name.span), stem))
            return global->declaration->syntax->kind == DECL_MORPHISM;
    }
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
        if (!string_equal(stem, "s") && !has_views(context->sema, stem))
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
            diagnostic_note(error, "a def or a lemma can read the state if it has `@ %s` after its name", owner);
        return true;
    }
    return false;
}

void name_report_unknown(const Context *context, Name name)
{
    Sema *sema = context->sema;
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
            VEC_PUSH(&candidates, span_text(context->resource->fields.items[i]->name.span));
        builtin_list(&candidates);
        static const char *const words[] = {"true", "false", "self", "other", "total", "unit", "empty", "undefined"};
        for (size_t i = 0; i < LENGTH(words); i++)
            VEC_PUSH(&candidates, words[i]);
    }
    report_unknown(sema, name, "name", candidates);
}

Context context_new(Sema *sema, const Resource *resource)
{
    return (Context){.sema = sema, .resource = resource, .state = resource ? resource_state(resource) : (State){0}};
}

void context_bind(Context *context, Scope binding)
{
    binding.outer = context->scope;
    context->scope = memory_copy(&binding, sizeof binding);
    const Type *type = binding.value ? binding.value->type : NULL;
    sema_refer(context->sema, (Reference){binding.name.span, binding.name.span, type, NULL});
}

void context_bind_variable(Context *context, Name name, const Symbol *variable)
{
    const Phrase *value = variable ? phrase_new(name.span, variable->type, term_variable(variable)) : NULL;
    context_bind(context, (Scope){.name = name, .kind = BINDING_VALUE, .value = value});
}
