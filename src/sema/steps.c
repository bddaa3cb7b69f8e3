/* Atomic steps: operations on cells, sections, `await` and ghost code. */
#include "sema/builder.h"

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

static bool is_of_a_part(const Context *context, Name name)
{
    Meaning meaning = name_is_dotted(name) ? name_meaning(context, name) : (Meaning){0};
    return meaning.field && meaning.state.instance->depth > 0;
}

bool action_is_operation(const Builder *builder, const Action *action)
{
    const Context *context = &builder->context;
    const Field *field = resource_field(context->resource, action->name.text);
    if (action->kind != ACTION_CALL)
        return action->kind == ACTION_READ || (field && (field->is_cell || action->index)) ||
               is_of_a_part(context, action->name);
    if (!primitive_named(action->name.text))
        return false;
    /* A proof may be called `swap`; a cell among the arguments shows which is meant. */
    Name cell;
    const Expr *index = NULL;
    return (!global_lookup(context->sema, action->name) && !resource_spec(context->resource, action->name.text)) ||
           (action->arguments.count > 0 && read_place(action->arguments.items[0], &cell, &index) &&
            resource_field(context->resource, cell.text));
}

void part_cell_refuse(const Context *context, Name name)
{
    diagnostic_note(sema_error(context->sema, name.span,
                               "`%s` is in a part, and only that part's own code may touch it", span_text(name.span)),
                    "call one of the part's proofs; an annotation may still mention it");
}

static const Field *find_cell(const Context *context, Name name)
{
    const Resource *resource = context->resource;
    if (!resource) {
        diagnostic_note(sema_error(context->sema, name.span, "`%s` is not a cell: this proof has no resource",
                                   span_text(name.span)),
                        "read a `var` by its name and set it with `:=`; `⟨ …; … ⟩` makes several statements one step");
        return NULL;
    }
    if (is_of_a_part(context, name)) {
        part_cell_refuse(context, name);
        return NULL;
    }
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
        VEC_PUSH(&cells, resource->fields.items[i]->label);
    if (name_meaning(context, name).local)
        diagnostic_note(
            error,
            "it is a local: assign it with `:=` outside `⟨ ⟩` or within `atomic ⟨ … ⟩`, and negate it with `¬%s`",
            spelling);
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
    operation->takes_write = operation->cell->write && code->lacks_ghost_code;
    if (!index)
        return true;
    if (!type_has_entries(operation->type)) {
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

static Context code_context(const Builder *builder)
{
    Context code = builder->context;
    code.is_code = true;
    return code;
}

/* With no ghost code, a write to a guarded cell takes that cell's transition. */
static bool take_write(const Builder *builder, Operation *operation)
{
    operation->takes_write &= operation->kind != OPERATION_READ;
    if (!operation->takes_write)
        return true;
    const Field *cell = operation->cell;
    proof_may_take(builder->proof, cell->write);
    if (operation->index || !cell->is_guarded_at)
        return true;
    diagnostic_note(sema_error(builder->context.sema, operation->span,
                               "`%s` is guarded entry by entry, and this writes all of it", cell->label),
                    "write one entry, as in `%s[k] := …`; or declare a transition for this, and take it with `ghost`",
                    cell->label);
    return false;
}

bool write_resolve(const Builder *builder, Target target, Operation *operation)
{
    Context code = code_context(builder);
    *operation = (Operation){.kind = OPERATION_WRITE, .span = target.span};
    return resolve_place(&code, target.name, target.index, operation) && take_write(builder, operation);
}

static bool resolve_operation(const Builder *builder, const Action *action, Operation *operation)
{
    Context code = code_context(builder);
    operation->span = action->span;
    if (action->kind == ACTION_CALL)
        return resolve_primitive(&code, action, operation) && take_write(builder, operation);
    operation->kind = action->kind == ACTION_READ ? OPERATION_READ : OPERATION_WRITE;
    return resolve_place(&code, action->name, action->index, operation) && take_write(builder, operation) &&
           (action->kind == ACTION_READ || add_operand(&code, action->value, operation));
}

/* `[targets ←] action`, where the action may be left out. */
static void add_operation(Builder *builder, const Stmt *stmt)
{
    Sema *sema = builder->context.sema;
    Node *node = node_append(builder, node_new(builder, stmt->action ? NODE_OPERATION : NODE_PASS, stmt->span));
    const Operation *operation = &node->operation;
    bool is_resolved = !stmt->action || resolve_operation(builder, stmt->action, &node->operation);
    TargetVec targets = stmt_targets(stmt);
    TypeVec types = {0};
    bool needs_result = is_resolved && targets.count > 0;
    if (needs_result && (!stmt->action || operation->kind == OPERATION_WRITE))
        sema_error(sema, targets.items[0].span, "this step has no result to put in `%s`",
                   span_excerpt(targets.items[0].span));
    else if (needs_result && targets.count > 1)
        sema_error(sema, targets.items[1].span, "an operation has one result, not %zu", targets.count);
    else if (needs_result)
        VEC_PUSH(&types, operation_result_type(operation));
    results_assign(builder, targets, types);
}

static void resolve_transition(const Builder *builder, const Ghost *syntax, GhostCode *ghost)
{
    const Context *context = &builder->context;
    const char *spelling = span_text(syntax->name.span);
    const Transition *transition = ghost->transition = transition_find(context->sema, context->resource, syntax->name);
    if (!transition)
        return;
    if (transition->inner) {
        const char *part = transition->part->path;
        diagnostic_note(sema_error(context->sema, syntax->name.span, "`%s` happens only together with `%s.%s`",
                                   spelling, part, transition->inner->label),
                        "call a proof of the part that takes that, as in `%s.… ghost %s;`", part,
                        span_excerpt(syntax->span));
        return;
    }
    proof_may_take(builder->proof, transition);
    if (arity_check(context->sema, syntax->span, spelling, transition->parameters.count, syntax->arguments.count))
        arguments_check(context, syntax->arguments, transition->parameters, &ghost->arguments);
}

static const GhostCode *resolve_ghost(const Builder *builder, const Ghost *syntax)
{
    GhostCode *ghost = NEW(GhostCode);
    *ghost = syntax ? (GhostCode){.kind = syntax->kind, .span = syntax->span} : (GhostCode){.kind = GHOST_SKIP};
    if (!syntax)
        return ghost;
    switch (syntax->kind) {
    case GHOST_SKIP:
        break;
    case GHOST_HOLE:
        VEC_PUSH(&builder->proof->holes, syntax->span);
        builder->proof->may_take_more = true;
        break;
    case GHOST_TRANSITION:
        resolve_transition(builder, syntax, ghost);
        break;
    case GHOST_IF:
        ghost->condition = expr_whole(&builder->context, syntax->condition, type_bool);
        ghost->consequent = resolve_ghost(builder, syntax->consequent);
        ghost->alternative = resolve_ghost(builder, syntax->alternative);
        break;
    }
    return ghost;
}

static void add_to_body(Builder *builder, const Stmt *stmt)
{
    if (stmt->kind == STMT_SECTION)
        block_add(builder, stmt->blocks.items[0]);
    else if (stmt->kind == STMT_AWAIT)
        node_append(builder, node_new(builder, NODE_AWAIT, stmt->span))->phrase =
            code_analyse(builder, stmt->expr, type_bool);
    else
        add_operation(builder, stmt);
}

static void add_body(Builder *builder, const Stmt *stmt, Node *step)
{
    Context outside = builder->context;
    const Node *entry = builder->last = node_new(builder, NODE_PASS, stmt->span);
    builder->section = step;
    builder->context.lacks_ghost_code = !stmt->ghost;
    if (stmt->kind == STMT_SECTION || stmt->kind == STMT_AWAIT)
        builder->context.cells_read = &step->cells_read;
    add_to_body(builder, stmt);
    step->body = entry->next;
    builder->context = outside;
    builder->section = NULL;
    builder->last = step;
}

void step_add(Builder *builder, const Stmt *stmt)
{
    Sema *sema = builder->context.sema;
    const Resource *resource = builder->proof->resource;
    if (builder->section) {
        add_to_body(builder, stmt);
        return;
    }
    Node *step = node_append(builder, node_new(builder, NODE_ATOMIC, stmt->span));
    step->is_shared = resource != NULL;
    if (resource && resource->is_interface)
        diagnostic_note(sema_error(sema, stmt->span, "a proof about an interface has no atomic steps"),
                        "only an implementation knows the code for a transition of %s: call one of its specs",
                        resource->declaration->name);
    add_body(builder, stmt, step);
    if (resource)
        step->ghost = resolve_ghost(builder, stmt->ghost);
    else if (stmt->ghost)
        diagnostic_note(sema_error(sema, stmt->ghost->span, "this proof has no resource, and so no transitions"),
                        "set an auxiliary variable with `let`, as in `⟨ x := x + 1; let a = 1 ⟩`");
    node_charge(builder, step);
}
