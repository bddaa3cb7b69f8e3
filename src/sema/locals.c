/* A proof's variables: who may read and assign them, and which are assigned by now. */
#include "sema/sema.h"

enum { WORD_BITS = 64 };

static uint64_t word_at(LocalSet set, size_t index)
{
    return index < set.count ? set.words[index] : 0;
}

static uint64_t *words_of(LocalSet set, size_t count)
{
    uint64_t *words = memory_alloc_bytes(count * sizeof *words);
    for (size_t i = 0; i < count; i++)
        words[i] = word_at(set, i);
    return words;
}

bool locals_have(LocalSet set, const Local *local)
{
    return (word_at(set, local->place / WORD_BITS) >> (local->place % WORD_BITS)) & 1;
}

bool locals_are_none(LocalSet set)
{
    for (size_t i = 0; i < set.count; i++)
        if (set.words[i])
            return false;
    return true;
}

LocalSet locals_with(LocalSet set, const Local *local)
{
    if (locals_have(set, local))
        return set;
    size_t index = local->place / WORD_BITS;
    size_t count = index < set.count ? set.count : index + 1;
    uint64_t *words = words_of(set, count);
    words[index] |= UINT64_C(1) << (local->place % WORD_BITS);
    return (LocalSet){words, count};
}

LocalSet locals_union(LocalSet left, LocalSet right)
{
    size_t count = left.count > right.count ? left.count : right.count;
    uint64_t *words = words_of(left, count);
    for (size_t i = 0; i < count; i++)
        words[i] |= word_at(right, i);
    return (LocalSet){words, count};
}

LocalSet locals_intersection(LocalSet left, LocalSet right)
{
    uint64_t *words = words_of(left, left.count);
    for (size_t i = 0; i < left.count; i++)
        words[i] &= word_at(right, i);
    return (LocalSet){words, left.count};
}

static const char *role_description(Role role)
{
    static const char *const descriptions[] = {
        [ROLE_PARAMETER] = "a parameter", [ROLE_LOGICAL] = "a logical variable",           [ROLE_CODE] = "a code local",
        [ROLE_GHOST] = "a ghost local",   [ROLE_MEASURE] = "the name of a loop's measure", [ROLE_VARIABLE] = "a `var`"};
    return descriptions[role];
}

const Local *local_find(const Locals *locals, const char *name)
{
    const Local *local = table_get_string(&locals->by_name, name);
    return local && !local->is_out_of_scope ? local : NULL;
}

static Local *local_add(Locals *locals, Name name, Role role, const Symbol *symbol)
{
    Local *local = NEW(Local);
    *local = (Local){.name = name, .role = role, .symbol = symbol, .place = locals->all.count};
    VEC_PUSH(&locals->all, local);
    return local;
}

/* The `var` of that name, where code may assign one; or NULL. */
static const Global *assignable_global(const Context *context, Name name)
{
    const Global *global = context->resource ? NULL : global_lookup(context->sema, name);
    return global && global->variable ? global : NULL;
}

/* What else the name is, if that keeps it from naming such a local; or NULL. */
static const char *rival_description(const Context *context, Name name, Role role)
{
    const Field *field = resource_field(context->resource, name.text);
    if (field && (field->is_cell || role == ROLE_CODE))
        return field->is_cell ? "a cell" : "a ghost field, which only a transition can set";
    if (context->resource && instance_part(context->resource, context->resource->instances.items[0], name.text))
        return "a part";
    if (name_is_dotted(name))
        return "a dotted name";
    return assignable_global(context, name) ? "a `var`" : NULL;
}

Local *local_declare(Context *context, Name name, Role role, const Type *type)
{
    const char *spelling = span_text(name.span);
    const Local *earlier = local_find(context->locals, name.text);
    if (earlier) {
        sema_error(context->sema, name.span, "`%s` is already %s of this proof", spelling,
                   role_description(earlier->role));
        return NULL;
    }
    const char *rival = rival_description(context, name, role);
    if (rival) {
        sema_error(context->sema, name.span, "`%s` cannot be %s: it is %s", spelling, role_description(role), rival);
        return NULL;
    }
    Local *local = local_add(context->locals, name, role, type ? variable_new(spelling, type) : NULL);
    table_put_string(&context->locals->by_name, name.text, local);
    sema_refer(context->sema, (Reference){name.span, name.span, type, NULL});
    return local;
}

/* A `var` counts among the proof's variables from its first use, and always has a value. */
static const Local *local_of_variable(const Context *context, const Global *global, Name use)
{
    Locals *locals = context->locals;
    if (!global_use(context->sema, global, use))
        return NULL;
    const Local *local = table_get(&locals->by_variable, global);
    if (!local) {
        local = local_add(locals, global->name, ROLE_VARIABLE, global->variable);
        table_put(&locals->by_variable, global, local);
    }
    return local;
}

static const Local *refer(const Context *context, const Local *local, Name use)
{
    context->locals->touched = locals_with(context->locals->touched, local);
    if (!local->symbol) {
        context->sema->current->is_broken = true;
        return NULL;
    }
    if (local->role != ROLE_VARIABLE)
        sema_refer(context->sema, (Reference){use.span, local->name.span, local->symbol->type, NULL});
    return local;
}

const Phrase *local_use(const Context *context, const Local *local, Name use)
{
    const char *spelling = span_text(use.span);
    if (!refer(context, local, use))
        return NULL;
    if (context->is_code && (local->role == ROLE_LOGICAL || local->role == ROLE_GHOST || local->role == ROLE_MEASURE)) {
        diagnostic_note(sema_error(context->sema, use.span, "code cannot use `%s`, which is %s", spelling,
                                   role_description(local->role)),
                        "it exists only in the proof: use it in annotations, in `let` and after `ghost`");
        return NULL;
    }
    /* A race is reported at its `par`. */
    if (local->role != ROLE_VARIABLE && !locals_have(context->locals->assigned, local) &&
        !locals_have(context->locals->racing, local)) {
        diagnostic_note(sema_error(context->sema, use.span, "`%s` may not have been assigned here", spelling),
                        "every path to this point must assign it first");
        return NULL;
    }
    const Term *term = term_variable(local->symbol);
    context_mention(context, use.span, term);
    return phrase_new(use.span, local->symbol->type, term);
}

const Phrase *variable_use(const Context *context, const Global *global, Name use)
{
    if (context->locals && !context->resource) {
        const Local *local = local_of_variable(context, global, use);
        return local ? local_use(context, local, use) : NULL;
    }
    diagnostic_note(sema_error(context->sema, use.span, "`%s` is a `var`, which only a proof with no resource may name",
                               span_text(use.span)),
                    context->resource ? "what the threads of a resource share is in its cells"
                                      : "its value changes as a program runs: take the value as a parameter instead");
    return NULL;
}

const Type *local_assigned_type(const Context *context, Name name, Role role)
{
    const Local *local = local_find(context->locals, name.text);
    if (local)
        return local->symbol && local->role == role ? local->symbol->type : NULL;
    const Global *global = role == ROLE_CODE ? assignable_global(context, name) : NULL;
    return global && !global->declaration->is_broken ? global->variable->type : NULL;
}

const Local *local_assign(Context *context, Name name, Role role, const Type *type)
{
    Locals *locals = context->locals;
    const Local *local = local_find(locals, name.text);
    const Global *global = local ? NULL : assignable_global(context, name);
    local = global ? local_of_variable(context, global, name) : local;
    if (global && !local)
        return NULL;
    if (local && (global ? ROLE_CODE : local->role) != role) {
        const char *spelling = span_text(name.span);
        Diagnostic *error = sema_error(context->sema, name.span, "cannot assign `%s`%s, since it is %s", spelling,
                                       role == ROLE_GHOST ? " with `let`" : "", role_description(local->role));
        if (local->role == ROLE_GHOST)
            diagnostic_note(error, "write `let %s = …;`", spelling);
        else if (global)
            diagnostic_note(error, "write `%s := …;`, or give the ghost local another name", spelling);
        else
            diagnostic_note(error, "put the new value in a local of another name");
        return NULL;
    }
    if (!local)
        local = local_declare(context, name, role, type);
    if (!local)
        return NULL;
    locals->assigned = locals_with(locals->assigned, local);
    locals->written = locals_with(locals->written, local);
    return refer(context, local, name);
}
