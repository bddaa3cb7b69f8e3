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
    static const char *const descriptions[] = {[ROLE_PARAMETER] = "a parameter",
                                               [ROLE_LOGICAL] = "a logical variable",
                                               [ROLE_CODE] = "a code local",
                                               [ROLE_GHOST] = "a ghost local"};
    return descriptions[role];
}

const Local *local_declare(Context *context, Name name, Role role, const Type *type)
{
    Locals *locals = context->locals;
    const char *spelling = span_text(name.span);
    const Local *earlier = table_get_string(&locals->by_name, name.text);
    const Field *field = resource_field(context->resource, name.text);
    if (earlier) {
        sema_error(context->sema, name.span, "`%s` is already %s of this proof", spelling,
                   role_description(earlier->role));
        return NULL;
    }
    if (field && (field->is_cell || role == ROLE_CODE)) {
        const char *what = field->is_cell ? "a cell" : "a ghost field, which only a transition can set";
        sema_error(context->sema, name.span, "`%s` cannot be %s: it is %s", spelling, role_description(role), what);
        return NULL;
    }
    Local *local = NEW(Local);
    *local = (Local){name, role, type ? variable_new(spelling, type) : NULL, locals->all.count};
    table_put_string(&locals->by_name, name.text, local);
    VEC_PUSH(&locals->all, local);
    sema_refer(context->sema, (Reference){name.span, name.span, type, NULL});
    return local;
}

static const Local *refer(const Context *context, const Local *local, Name use)
{
    context->locals->touched = locals_with(context->locals->touched, local);
    if (!local->symbol) {
        context->sema->current->is_broken = true;
        return NULL;
    }
    sema_refer(context->sema, (Reference){use.span, local->name.span, local->symbol->type, NULL});
    return local;
}

const Phrase *local_use(const Context *context, const Local *local, Name use)
{
    const char *spelling = span_text(use.span);
    if (!refer(context, local, use))
        return NULL;
    if (context->is_code && (local->role == ROLE_LOGICAL || local->role == ROLE_GHOST)) {
        diagnostic_note(sema_error(context->sema, use.span, "code cannot use `%s`, which is %s", spelling,
                                   role_description(local->role)),
                        "it exists only in the proof: use it in annotations, in `let` and after `ghost`");
        return NULL;
    }
    /* A race is reported at its `par`. */
    if (!locals_have(context->locals->assigned, local) && !locals_have(context->locals->racing, local)) {
        diagnostic_note(sema_error(context->sema, use.span, "`%s` may not have been assigned here", spelling),
                        "every path to this point must assign it first");
        return NULL;
    }
    const Term *term = term_variable(local->symbol);
    context_mention(context, use.span, term);
    return phrase_new(use.span, local->symbol->type, term);
}

const Local *local_assign(Context *context, Name name, Role role, const Type *type)
{
    Locals *locals = context->locals;
    const Local *local = table_get_string(&locals->by_name, name.text);
    if (local && local->role != role) {
        const char *spelling = span_text(name.span);
        Diagnostic *error = sema_error(context->sema, name.span, "cannot assign `%s`%s, since it is %s", spelling,
                                       role == ROLE_GHOST ? " with `let`" : "", role_description(local->role));
        if (local->role == ROLE_GHOST)
            diagnostic_note(error, "write `let %s = …;`", spelling);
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
