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

Name name_last(Name name)
{
    if (!name_is_dotted(name))
        return name;
    NameVec segments = name_segments(name);
    return segments.items[segments.count - 1];
}

static void imports_refer(Sema *sema, Name name)
{
    NameVec segments = name_is_dotted(name) ? name_segments(name) : (NameVec){0};
    for (size_t i = 0; i + 1 < segments.count; i++) {
        const Global *alias = global_lookup(sema, name_slice(segments, 0, i + 1));
        if (alias && alias->file)
            sema_refer(sema, (Reference){segments.items[i].span, alias->name.span, NULL, NULL});
    }
}

const Declaration *global_use(Sema *sema, const Global *global, Name use)
{
    const Declaration *declaration = global->declaration;
    imports_refer(sema, use);
    sema_refer(sema, (Reference){name_last(use).span, global->name.span, NULL, declaration});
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
    } else if (global_qualified(sema, name)) {
        diagnostic_note(sema_error(sema, name.span, "unknown %s `%s`", wanted, spelling), "did you mean `%s`?",
                        global_qualified(sema, name));
    } else {
        globals_list(sema, name, &candidates);
        note_nearest(sema_error(sema, name.span, "unknown %s `%s`", wanted, spelling), name, candidates);
    }
}

const Declaration *global_find(Sema *sema, Name name, const char *wanted)
{
    const Global *global = global_lookup(sema, name);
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

static Meaning meaning_of_global(const Global *global, Standpoint state)
{
    return (Meaning){.kind = global ? MEANING_GLOBAL : MEANING_NONE, .global = global, .state = state};
}

/* A field or a part of the resource of `state`. */
static Meaning meaning_of_member(const Context *context, Standpoint state, Name name)
{
    if (!state.instance)
        return (Meaning){.kind = MEANING_NONE};
    const Field *field = resource_field(state.instance->resource, name.text);
    if (field)
        return (Meaning){.kind = MEANING_FIELD, .field = field, .state = state};
    const Instance *part = instance_part(context->resource, state.instance, name.text);
    state.instance = part ? part : state.instance;
    return (Meaning){.kind = part ? MEANING_PART : MEANING_NONE, .state = state};
}

static Meaning meaning_of_dotted(const Context *context, Name name)
{
    NameVec segments = name_segments(name);
    Standpoint state;
    if (!name_is_state(context, segments.items[0], &state))
        return meaning_of_global(global_lookup(context->sema, name), context->state);
    for (size_t i = 1;; i++) {
        Meaning member = meaning_of_member(context, state, segments.items[i]);
        if (member.kind != MEANING_NONE && i + 1 == segments.count)
            return member;
        if (member.kind != MEANING_PART) {
            Name rest = name_slice(segments, i, segments.count - i);
            return meaning_of_global(global_lookup_for(context->sema, state.instance->resource, rest), state);
        }
        state = member.state;
    }
}

Meaning name_meaning(const Context *context, Name name)
{
    if (name_is_dotted(name))
        return meaning_of_dotted(context, name);
    for (const Scope *scope = context->scope; scope; scope = scope->outer)
        if (string_equal(scope->name.text, name.text))
            return (Meaning){.kind = MEANING_BOUND, .bound = scope};
    const Local *local = context->locals ? local_find(context->locals, name.text) : NULL;
    if (local)
        return (Meaning){.kind = MEANING_LOCAL, .local = local};
    Meaning member = meaning_of_member(context, context->state, name);
    if (member.kind != MEANING_NONE)
        return member;
    const Global *global = global_lookup(context->sema, name);
    bool is_assignable = global && global->variable && !context->resource;
    /* There, a mention above the first assignment can run after it, so the local hides the top-level name already. */
    if (!is_assignable && context->locals && context->locals->repeated &&
        table_get_string(context->locals->repeated, name.text))
        return (Meaning){.kind = MEANING_NONE};
    return meaning_of_global(global, context->state);
}

void parts_refer(const Context *context, Name name)
{
    NameVec segments = context->resource && context->resource->instances.count > 1 ? name_segments(name) : (NameVec){0};
    for (size_t i = 0; i < segments.count; i++) {
        Meaning meaning = name_meaning(context, name_slice(segments, 0, i + 1));
        if (meaning.kind == MEANING_PART)
            sema_refer(context->sema,
                       (Reference){segments.items[i].span, meaning.state.instance->name.span, NULL, NULL});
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
    report_unknown(sema, name, "name", candidates);
}

Context context_new(Sema *sema, const Resource *resource)
{
    Context context = {.sema = sema, .resource = resource};
    if (resource)
        context.state = (Standpoint){.instance = resource->instances.items[0], .states = resource_states(resource)};
    return context;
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
