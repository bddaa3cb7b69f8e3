/* Names, and what they are applied to. */
#include "sema/mathematics.h"

bool arity_check(Sema *sema, Span span, const char *what, size_t wanted, size_t given)
{
    if (wanted != given)
        sema_error(sema, span, "`%s` takes %zu argument%s, not %zu", what, wanted, wanted == 1 ? "" : "s", given);
    return wanted == given;
}

bool arguments_check(const Context *context, ExprVec arguments, SymbolVec parameters, PhraseVec *phrases)
{
    for (size_t i = 0; i < arguments.count; i++) {
        const Type *type = parameters.items[i]->type;
        const Phrase *argument = context->mentions ? expr_check(context, arguments.items[i], type)
                                                   : expr_whole(context, arguments.items[i], type);
        if (!argument)
            return false;
        VEC_PUSH(phrases, argument);
    }
    return true;
}

static ExprVec arguments_of(const Expr *call)
{
    return (ExprVec){call->operands.items + 1, call->operands.count - 1, 0};
}

static bool may_read_def(const Context *context, Standpoint state, const Declaration *def, Span span)
{
    if (!state_require(context, span))
        return false;
    const Resource *resource = state.instance->resource;
    if (resource_within(resource, def->resource))
        return true;
    note_part_for(context,
                  sema_error(context->sema, span, "`%s` reads the state of %s, and the resource here is %s", def->name,
                             def->resource->declaration->name, resource->declaration->name),
                  def->resource, def->name);
    return false;
}

/* The def is read in `state`, and its arguments where it stands. */
static const Phrase *apply_def(const Context *context, Standpoint state, const Declaration *def, Span span,
                               ExprVec arguments)
{
    PhraseVec phrases = {0};
    if ((def->resource && !may_read_def(context, state, def, span)) ||
        !arity_check(context->sema, span, def->name, def->parameters.count, arguments.count) ||
        !arguments_check(context, arguments, def->parameters, &phrases))
        return NULL;
    if (def->recursion)
        return recursive_def_apply(context, def, span, phrases);
    TermVec terms = {0};
    for (size_t i = 0; i < phrases.count; i++)
        VEC_PUSH(&terms, phrases.items[i]->term);
    Template function = {def->parameters, def->body->term};
    if (def->resource) {
        function.body = standpoint_read(context, state, function.body);
        mentions_inherit(context, state, def->body, span);
    }
    return phrase_new(span, def->body->type, template_call(function, terms.items));
}

const Phrase *mentioned(const Context *context, const Phrase *phrase)
{
    bool is_whole_state = !context->resource || (!context->state.is_split && context->state.instance->depth == 0);
    if (phrase && phrase->type != type_bool && is_whole_state && context->mentions)
        VEC_PUSH(context->mentions, (Mention){.span = phrase->span, .term = phrase->term, .is_detail = true});
    return phrase;
}

static void report_not_a_value(const Context *context, const Declaration *declaration, Span span)
{
    const char *name = span_text(span);
    Diagnostic *error =
        sema_error(context->sema, span, "`%s` is %s, not a value", name, declaration_description(declaration));
    if (declaration->morphism && context->resource)
        diagnostic_note(error, "write `%sₛ` (`%s.self`) for its value on self, `%sₒ` on other, or `%s.total` on both",
                        name, name, name, name);
    else if (declaration->morphism || declaration->seprel)
        diagnostic_note(error, "apply it: `%s(%s)`", name, declaration->morphism ? "x" : "x, y");
    else if (declaration->proof)
        diagnostic_note(error, "a call is a statement of its own: `x ← %s;`", name);
}

static const Phrase *global_infer(const Context *context, Meaning meaning, Name name)
{
    const Global *global = meaning.global;
    if (global->variable)
        return variable_use(context, global, name);
    const Declaration *declaration = global_use(context->sema, global, name);
    if (!declaration)
        return NULL;
    if (global->enum_constant)
        return phrase_new(name.span, declaration->type, global->enum_constant);
    if (declaration->constant) {
        context_mention(context, name.span, term_variable(declaration->constant));
        return phrase_new(name.span, declaration->type, term_variable(declaration->constant));
    }
    if (declaration->syntax->kind == DECL_DEF)
        return mentioned(context, apply_def(context, meaning.state, declaration, name.span, (ExprVec){0}));
    report_not_a_value(context, declaration, name.span);
    return NULL;
}

static const Phrase *cell_infer(const Context *context, Meaning meaning, Name name)
{
    const char *spelling = span_text(name.span);
    const Field *cell = meaning.field;
    if (meaning.state.instance->depth > 0) {
        part_cell_refuse(context, name);
        return NULL;
    }
    if (!context->cells_read || name_is_dotted(name)) {
        Diagnostic *error =
            sema_error(context->sema, name.span, "code cannot read the cell `%s` inside an expression", spelling);
        diagnostic_note(error, "each access is an atomic step of its own: read it first, with `v ← !%s;`", spelling);
        diagnostic_note(error, "or make one step of several accesses, with `atomic ⟨ … ⟩`");
        return NULL;
    }
    if (!fields_have(*context->cells_read, cell))
        VEC_PUSH(context->cells_read, cell);
    context_mention(context, name.span, field_term(cell));
    return phrase_new(name.span, cell->type, term_variable(cell->content));
}

static const Phrase *field_infer(const Context *context, Meaning meaning, Name name)
{
    const Field *field = meaning.field;
    if (!field->variable && !field->definition) {
        context->sema->current->is_broken = true;
        return NULL;
    }
    sema_refer(context->sema, (Reference){name_last(name).span, field->name.span, field->type, NULL});
    if (context->is_code && field->is_cell)
        return cell_infer(context, meaning, name);
    if (!state_require(context, name.span))
        return NULL;
    standpoint_mention(context, meaning.state, (Mention){.span = name.span, .term = field_term(field)});
    return phrase_new(name.span, field->type, standpoint_read(context, meaning.state, field_term(field)));
}

static const Phrase *bound_infer(const Context *context, const Scope *bound, Name name)
{
    if (!bound->value) {
        context->sema->current->is_broken = true;
        return NULL;
    }
    sema_refer(context->sema, (Reference){name.span, bound->name.span, bound->value->type, NULL});
    context_mention(context, name.span, bound->value->term);
    return phrase_new(name.span, bound->value->type, bound->value->term);
}

const Phrase *name_infer(const Context *context, const Expr *expr)
{
    Name name = expr->name;
    Standpoint state;
    if (expr_is_state(context, expr, &state)) {
        const char *spelling = span_text(name.span);
        diagnostic_note(sema_error(context->sema, name.span, "`%s` is a state, not a value", spelling),
                        "its components are `%s.self`, `%s.other` and `%s.total`", spelling, spelling, spelling);
        return NULL;
    }
    Meaning meaning = name_meaning(context, name);
    parts_refer(context, name);
    switch (meaning.kind) {
    case MEANING_BOUND:
        return bound_infer(context, meaning.bound, name);
    case MEANING_LOCAL:
        return local_use(context, meaning.local, name);
    case MEANING_FIELD:
        return field_infer(context, meaning, name);
    case MEANING_GLOBAL:
        return global_infer(context, meaning, name);
    case MEANING_PART:
    case MEANING_NONE:
        break;
    }
    if (builtin_exists(name.text))
        sema_error(context->sema, name.span, "`%s` is a function, and needs its arguments", name.text);
    else
        name_report_unknown(context, name);
    return NULL;
}

static const Phrase *apply_algebra(const Context *context, const Expr *call)
{
    const Expr *head = call->operands.items[0];
    Algebra algebra = algebra_resolve(context, head);
    ExprVec arguments = arguments_of(call);
    if (!algebra.seprel ||
        !arity_check(context->sema, call->span, span_excerpt(head->span), algebra.morphism ? 1 : 2, arguments.count))
        return NULL;
    const Phrase *first = expr_check(context, arguments.items[0], algebra.seprel->domain);
    if (!first)
        return NULL;
    if (algebra.morphism)
        return phrase_new(call->span, algebra.morphism->codomain, morphism_apply(algebra.morphism, first->term));
    const Phrase *second = expr_check(context, arguments.items[1], algebra.seprel->domain);
    return second ? phrase_new(call->span, type_bool, seprel_apply(algebra.seprel, first->term, second->term)) : NULL;
}

static const Phrase *look_up(const Context *context, const Expr *call)
{
    const Expr *head = call->operands.items[0];
    const Diagnostics *errors = &context->sema->program->errors;
    size_t errors_before = errors->count;
    const Phrase *map = expr_infer(context, head, NULL);
    if (errors->count > errors_before && head->kind == EXPR_NAME && builtin_advice(head->name.text) &&
        name_meaning(context, head->name).kind == MEANING_NONE)
        diagnostic_note(errors->items[errors_before], "%s", builtin_advice(head->name.text));
    if (!map)
        return NULL;
    const char *text = span_excerpt(head->span);
    if (!type_has_entries(map->type)) {
        Diagnostic *error =
            sema_error(context->sema, call->span, "`%s` has type %s, and cannot be applied to an argument", text,
                       type_string(map->type));
        if (type_is_set(map->type))
            diagnostic_note(error, "membership is `k ∈ %s`", text);
        else if (call->operands.count == 2 && string_equal(span_text(call->operands.items[1]->span), "decreases"))
            diagnostic_note(error, "only a `while` loop has a measure, as in `while c decreases e do`");
        else
            diagnostic_note(error, "is an operator or a `;` missing after `%s`?", text);
        return NULL;
    }
    if (!arity_check(context->sema, call->span, text, 1, call->operands.count - 1))
        return NULL;
    return entry_infer(context, call->span, map, call->operands.items[1]);
}

const Phrase *index_infer(const Context *context, const Expr *expr)
{
    const Expr *head = expr->operands.items[0];
    const Expr *key = expr->operands.items[1];
    /* The operand comes first: `x := e  f[k];` lacks a `;`, which it can tell. */
    const Phrase *map = expr_infer(context, head, NULL);
    if (!map)
        return NULL;
    const char *text = span_excerpt(head->span);
    if (!type_has_entries(map->type))
        sema_error(context->sema, expr->span, "`%s` has type %s, and has no entries", text, type_string(map->type));
    else if (!context->is_code && !context->is_measure)
        diagnostic_note(sema_error(context->sema, expr->span, "only code reads an entry with `[ ]`"),
                        "write `%s(%s)` here", text, span_excerpt(key->span));
    else
        return mentioned(context, entry_infer(context, expr->span, map, key));
    return NULL;
}

/* What cannot be applied leaves a built-in function of its name within reach: a local `count`, or a proof `sum`. */
static bool hides_builtin(Meaning meaning)
{
    const Type *type = meaning.local && meaning.local->symbol ? meaning.local->symbol->type : NULL;
    type = meaning.field ? meaning.field->type : type;
    type = meaning.bound && meaning.bound->value ? meaning.bound->value->type : type;
    if (!meaning.global)
        return meaning.kind != MEANING_NONE && (!type || type_is_collection(type));
    const Declaration *declaration = meaning.global->declaration;
    DeclKind kind = declaration->syntax->kind;
    if (kind == DECL_CONST || kind == DECL_VAR)
        return !declaration->type || type_is_collection(declaration->type);
    return kind == DECL_DEF || kind == DECL_SEPREL || kind == DECL_MORPHISM || kind == DECL_BROKEN;
}

static const Phrase *apply(const Context *context, const Expr *call, const Type *hint)
{
    const Expr *head = expr_without_parens(call->operands.items[0]);
    if (expr_is_algebra(context, head))
        return apply_algebra(context, call);
    if (head->kind != EXPR_NAME)
        return look_up(context, call);
    Meaning meaning = name_meaning(context, head->name);
    if (builtin_exists(head->name.text) && !hides_builtin(meaning))
        return builtin_apply(context, call, hint);
    if (!meaning.global || meaning.global->declaration->syntax->kind != DECL_DEF ||
        meaning.global->declaration->syntax->parameters.count == 0)
        return look_up(context, call);
    const Declaration *def = global_use(context->sema, meaning.global, head->name);
    parts_refer(context, head->name);
    return def ? apply_def(context, meaning.state, def, call->span, arguments_of(call)) : NULL;
}

const Phrase *application_infer(const Context *context, const Expr *expr, const Type *hint)
{
    Context inner = *context;
    if (expr->operands.count != 2 || !expr_is_state(context, expr->operands.items[1], &inner.state))
        return mentioned(context, apply(context, expr, hint));
    if (!state_require(context, expr->operands.items[1]->span))
        return NULL;
    const Phrase *phrase = expr_infer(&inner, expr->operands.items[0], hint);
    if (!phrase)
        return NULL;
    Phrase *applied = memory_copy(phrase, sizeof *phrase);
    applied->span = expr->span;
    return applied;
}
