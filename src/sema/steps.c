/* The statements that touch the shared state: atomic steps and calls. */
#include "sema/sema.h"

typedef struct {
    const char *name;
    OperationKind kind;
    size_t operands; /* after the cell */
} Primitive;

static const Primitive primitives[] = {
    {"inc_and_fetch", OPERATION_INC_AND_FETCH, 0},
    {"fetch_and_add", OPERATION_FETCH_AND_ADD, 1},
    {"swap", OPERATION_SWAP, 1},
    {"cas", OPERATION_CAS, 2},
};

static const Primitive *primitive_named(const char *name)
{
    for (size_t i = 0; i < LENGTH(primitives); i++)
        if (string_equal(primitives[i].name, name))
            return &primitives[i];
    return NULL;
}

bool operation_exists(const char *name)
{
    return primitive_named(name) != NULL;
}

/* The `c` or `c[i]` that an operation's first argument is, as a name and an index. */
static bool read_place(const Expr *expr, Name *cell, const Expr **index)
{
    *index = expr->kind == EXPR_INDEX ? expr->operands.items[1] : NULL;
    const Expr *name = *index ? expr->operands.items[0] : expr;
    *cell = name->name;
    return name->kind == EXPR_NAME;
}

bool action_is_operation(const Context *context, const Action *action)
{
    const Field *field = resource_field(context->resource, action->name.text);
    if (action->kind != ACTION_CALL)
        return action->kind == ACTION_READ || action->index || (field && field->is_cell);
    if (!primitive_named(action->name.text))
        return false;
    /* A proof may be called `swap`; a cell among the arguments shows which is meant. */
    Name cell;
    const Expr *index = NULL;
    return !table_get_string(&context->sema->globals, action->name.text) ||
           (action->arguments.count > 0 && read_place(action->arguments.items[0], &cell, &index) &&
            resource_field(context->resource, cell.text));
}

static const Field *find_cell(const Context *context, Name name)
{
    const Resource *resource = context->resource;
    const Field *field = resource_field(resource, name.text);
    const char *spelling = span_text(name.span);
    if (field && field->is_cell) {
        sema_refer(context->sema, (Reference){name.span, field->name.span, field->type, NULL});
        return field;
    }
    if (field) {
        sema_error(context->sema, name.span, "`%s` is a ghost field, which code cannot touch", spelling);
        return NULL;
    }
    Diagnostic *error =
        sema_error(context->sema, name.span, "`%s` is not a cell of %s", spelling, resource->declaration->name);
    StringVec cells = {0};
    for (size_t i = 0; i < resource->fields.count; i++)
        VEC_PUSH(&cells, span_text(resource->fields.items[i]->name.span));
    if (name_meaning(context, name).local)
        diagnostic_note(error, "it is a local: assign it with `:=` outside `⟨ ⟩`, and negate it with `¬%s`", spelling);
    else
        note_nearest(error, name, cells);
    return NULL;
}

static bool resolve_place(const Context *code, Name name, const Expr *index, Operation *operation)
{
    operation->cell = find_cell(code, name);
    if (!operation->cell)
        return false;
    operation->type = operation->cell->type;
    if (!index)
        return true;
    if (!type_is_map(operation->type) || type_is_set(operation->type)) {
        sema_error(code->sema, index->span, "the cell `%s` has type %s, so it takes no index", span_text(name.span),
                   type_string(operation->type));
        return false;
    }
    const Type *map = type_structure(operation->type);
    operation->type = map->value;
    operation->index = expr_whole(code, index, map->key);
    return operation->index != NULL;
}

/* The operand keeps its own type: whether it fits the cell is an obligation. */
static bool add_operand(const Context *code, const Expr *expr, Operation *operation)
{
    MentionVec mentions = {0};
    Context inner = *code;
    inner.mentions = &mentions;
    const Phrase *phrase = expr_infer(&inner, expr, operation->type);
    if (!phrase_convert(code, phrase, operation->type))
        return false;
    Phrase *operand = memory_copy(phrase, sizeof *phrase);
    operand->mentions = mentions;
    VEC_PUSH(&operation->operands, operand);
    return true;
}

static bool resolve_primitive(const Context *code, const Action *action, Operation *operation)
{
    Sema *sema = code->sema;
    const Primitive *primitive = primitive_named(action->name.text);
    if (!primitive) {
        Diagnostic *error =
            sema_error(sema, action->name.span, "`%s` is not an atomic operation", span_text(action->name.span));
        if (resource_transition(code->resource, action->name.text))
            diagnostic_note(error, "it is a transition: write `ghost %s`", span_text(action->name.span));
        else
            diagnostic_note(
                error,
                "those are `!c`, `c := e`, inc_and_fetch, fetch_and_add, swap and cas; a call stands outside `⟨ ⟩`");
        return false;
    }
    if (action->logicals.count > 0 || action->frame.formula) {
        sema_error(sema, action->span, "`%s` is an atomic operation, and takes no logical arguments or frame",
                   primitive->name);
        return false;
    }
    if (!arity_check(sema, action->span, primitive->name, primitive->operands + 1, action->arguments.count))
        return false;
    Name cell;
    const Expr *index = NULL;
    if (!read_place(action->arguments.items[0], &cell, &index)) {
        sema_error(sema, action->arguments.items[0]->span, "the first argument of `%s` must be a cell",
                   primitive->name);
        return false;
    }
    operation->kind = primitive->kind;
    if (!resolve_place(code, cell, index, operation))
        return false;
    bool adds = primitive->kind == OPERATION_INC_AND_FETCH || primitive->kind == OPERATION_FETCH_AND_ADD;
    if (adds && !type_is_number(operation->type)) {
        sema_error(sema, action->span, "`%s` needs a cell that holds a number, not %s", primitive->name,
                   type_string(operation->type));
        return false;
    }
    for (size_t i = 1; i < action->arguments.count; i++)
        if (!add_operand(code, action->arguments.items[i], operation))
            return false;
    return true;
}

static bool resolve_operation(const Context *context, const Action *action, Operation *operation)
{
    Context code = *context;
    code.is_code = true;
    operation->span = action->span;
    if (action->kind == ACTION_CALL)
        return resolve_primitive(&code, action, operation);
    operation->kind = action->kind == ACTION_READ ? OPERATION_READ : OPERATION_WRITE;
    return resolve_place(&code, action->name, action->index, operation) &&
           (action->kind == ACTION_READ || add_operand(&code, action->value, operation));
}

static void resolve_transition(const Context *context, const Ghost *syntax, GhostCode *ghost)
{
    const Resource *resource = context->resource;
    const char *spelling = span_text(syntax->name.span);
    ghost->transition = resource_transition(resource, syntax->name.text);
    if (!ghost->transition) {
        StringVec names = {0};
        for (size_t i = 0; i < resource->transitions.count; i++)
            VEC_PUSH(&names, span_text(resource->transitions.items[i]->name.span));
        note_nearest(sema_error(context->sema, syntax->name.span, "%s has no transition `%s`",
                                resource->declaration->name, spelling),
                     syntax->name, names);
        return;
    }
    sema_refer(context->sema, (Reference){syntax->name.span, ghost->transition->name.span, NULL, NULL});
    if (arity_check(context->sema, syntax->span, spelling, ghost->transition->parameters.count,
                    syntax->arguments.count))
        arguments_check(context, syntax->arguments, ghost->transition->parameters, &ghost->arguments);
}

static const GhostCode *resolve_ghost(const Context *context, const Ghost *syntax, Proof *proof)
{
    GhostCode *ghost = NEW(GhostCode);
    *ghost = syntax ? (GhostCode){.kind = syntax->kind, .span = syntax->span} : (GhostCode){.kind = GHOST_SKIP};
    if (!syntax)
        return ghost;
    switch (syntax->kind) {
    case GHOST_SKIP:
        break;
    case GHOST_HOLE:
        VEC_PUSH(&proof->holes, syntax->span);
        break;
    case GHOST_TRANSITION:
        resolve_transition(context, syntax, ghost);
        break;
    case GHOST_IF:
        ghost->condition = expr_whole(context, syntax->condition, type_bool);
        ghost->consequent = resolve_ghost(context, syntax->consequent, proof);
        ghost->alternative = resolve_ghost(context, syntax->alternative, proof);
        break;
    }
    return ghost;
}

/* `type` is NULL after an error. */
static void assign_result(Context *context, Name name, const Type *type, Node *node)
{
    const Local *local = local_assign(context, name, ROLE_CODE, type);
    if (!local || !type)
        return;
    node->target = local->symbol;
    if (!type_widen(type, local->symbol->type))
        sema_error(context->sema, name.span, "`%s` has type %s, but the result has type %s", span_text(name.span),
                   type_string(local->symbol->type), type_string(type));
}

void atomic_analyse(Context *context, const Stmt *stmt, Node *node, Proof *proof)
{
    Operation *operation = &node->operation;
    bool is_resolved = !stmt->action || resolve_operation(context, stmt->action, operation);
    bool has_result = operation->kind != OPERATION_NONE && operation->kind != OPERATION_WRITE;
    if (stmt->name.text && is_resolved && !has_result)
        sema_error(context->sema, stmt->name.span, "this step has no result to put in `%s`",
                   span_text(stmt->name.span));
    if (stmt->name.text)
        assign_result(context, stmt->name, is_resolved && has_result ? operation_result_type(operation) : NULL, node);
    node->ghost = resolve_ghost(context, stmt->ghost, proof);
}

static const Proof *find_callee(const Context *context, Name name)
{
    Sema *sema = context->sema;
    const char *spelling = span_text(name.span);
    if (!table_get_string(&sema->globals, name.text) && resource_transition(context->resource, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is a transition, not a proof", spelling),
                        "take it in an atomic step: `⟨ ghost %s ⟩;`", spelling);
        return NULL;
    }
    if (resource_field(context->resource, name.text) && !table_get_string(&sema->globals, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is a cell, not a proof", spelling), "read it with `!%s`",
                        spelling);
        return NULL;
    }
    const Declaration *declaration = global_find(sema, name, "proof");
    if (declaration && !declaration->proof)
        sema_error(sema, name.span, "`%s` is %s, not a proof", spelling, declaration_description(declaration));
    const Proof *callee = declaration ? declaration->proof : NULL;
    if (!callee || resource_within(context->resource, callee->resource))
        return callee;
    diagnostic_note(sema_error(sema, name.span, "`%s` is a proof about %s, and this one is about %s", spelling,
                               callee->resource->declaration->name, context->resource->declaration->name),
                    "a proof may call those of its own resource, or of one that it is a sub-resource of");
    return NULL;
}

/* Logicals that are left out are the caller's variables of the same names. */
static bool complete_logicals(const Context *context, const Action *action, const Proof *callee, ExprVec *logicals)
{
    *logicals = action->logicals;
    VEC_DETACH(logicals);
    if (logicals->count > callee->logicals.count) {
        sema_error(context->sema, action->span, "`%s` has %zu logical variable%s, not %zu", callee->declaration->name,
                   callee->logicals.count, callee->logicals.count == 1 ? "" : "s", logicals->count);
        return false;
    }
    NameVec names = binders_names(callee->declaration->syntax->logicals);
    for (size_t i = logicals->count; i < names.count; i++) {
        const Local *local = name_meaning(context, names.items[i]).local;
        if (!local) {
            const char *spelling = span_text(names.items[i].span);
            diagnostic_note(sema_error(context->sema, action->span,
                                       "this call needs a value for the logical variable `%s`", spelling),
                            "give it in brackets, as in `%s[…]`, or have a variable `%s` here",
                            callee->declaration->name, spelling);
            return false;
        }
        Expr *use = NEW(Expr);
        *use = (Expr){.kind = EXPR_NAME, .span = local->name.span, .name = local->name};
        if (!locals_have(context->locals->assigned, local))
            use->span = use->name.span = action->span;
        VEC_PUSH(logicals, use);
    }
    return true;
}

static void resolve_frame(const Context *context, const Stmt *stmt, Call *call)
{
    Locals *locals = context->locals;
    LocalSet touched = locals->touched;
    locals->touched = (LocalSet){0};
    const Phrase *frame = expr_whole(context, stmt->action->frame.formula, type_bool);
    const Local *target = stmt->name.text ? name_meaning(context, stmt->name).local : NULL;
    if (frame && target && locals_have(locals->touched, target)) {
        Diagnostic *error = sema_error(context->sema, stmt->span, "the frame mentions `%s`, which this call assigns",
                                       span_text(stmt->name.span));
        error->part = frame->span;
        diagnostic_note(error, "a frame must mean the same before and after; keep the old value with `let`");
    }
    locals->touched = locals_union(touched, locals->touched);
    VEC_PUSH(&call->frame, frame);
}

static void resolve_logicals(const Context *context, ExprVec logicals, Call *call, Proof *proof)
{
    ExprVec given = {0};
    SymbolVec variables = {0};
    for (size_t i = 0; i < logicals.count; i++) {
        if (logicals.items[i]->kind == EXPR_HOLE) {
            VEC_PUSH(&proof->holes, logicals.items[i]->span);
            call->has_hole = true;
        } else {
            VEC_PUSH(&given, logicals.items[i]);
            VEC_PUSH(&variables, call->callee->logicals.items[i]);
        }
    }
    arguments_check(context, given, variables, &call->arguments);
}

void call_analyse(Context *context, const Stmt *stmt, Node *node, Proof *proof)
{
    const Action *action = stmt->action;
    Call *call = &node->call;
    const Proof *callee = call->callee = find_callee(context, action->name);
    Context code = *context;
    code.is_code = true;
    ExprVec logicals = {0};
    if (callee &&
        arity_check(context->sema, action->span, callee->declaration->name, callee->parameters.count,
                    action->arguments.count) &&
        arguments_check(&code, action->arguments, callee->parameters, &call->arguments) &&
        complete_logicals(context, action, callee, &logicals))
        resolve_logicals(context, logicals, call, proof);
    if (action->frame.formula)
        resolve_frame(context, stmt, call);
    if (!stmt->name.text)
        return;
    if (callee && !callee->result)
        sema_error(context->sema, stmt->name.span, "`%s` returns nothing to put in `%s`", callee->declaration->name,
                   span_text(stmt->name.span));
    assign_result(context, stmt->name, callee && callee->result ? callee->result->type : NULL, node);
}
