/* Scopes: what a name means. */
#include "sema/sema.h"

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
    global_report_unknown(sema, name, wanted, (StringVec){types, string_equal(wanted, "type") ? LENGTH(types) : 0, 0});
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
