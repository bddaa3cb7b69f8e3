/* Proofs: the spec, and the body as a graph. */
#include "sema/builder.h"

Node *node_new(const Builder *builder, NodeKind kind, Span span)
{
    Node *node = NEW(Node);
    *node = (Node){.kind = kind, .span = span, .par = builder->par, .branch = builder->branch};
    return node;
}

Node *node_append(Builder *builder, Node *node)
{
    builder->last->next = node;
    builder->last = node;
    return node;
}

void node_charge(Builder *builder, Node *node)
{
    Locals *locals = builder->context.locals;
    if (builder->section)
        return;
    VEC_PUSH(&builder->accesses, (Access){node, locals->touched, locals->written});
    locals->touched = locals->written = (LocalSet){0};
}

bool hole_add(Builder *builder, const Expr *expr)
{
    if (expr->kind == EXPR_HOLE)
        VEC_PUSH(&builder->proof->holes, expr->span);
    return expr->kind == EXPR_HOLE;
}

const Phrase *code_analyse(const Builder *builder, const Expr *expr, const Type *type)
{
    Context context = builder->context;
    context.is_code = true;
    return expr_whole(&context, expr, type);
}

void proof_may_take(Proof *proof, const Transition *transition)
{
    if (!transitions_have(proof->takes, transition))
        VEC_PUSH(&proof->takes, transition);
}

static Node *annotation_new(Builder *builder, Span span, const Expr *formula, StarOperands *operands)
{
    Node *node = node_new(builder, NODE_ANNOTATION, span);
    node->phrase = formula ? expr_whole(&builder->context, formula, type_bool) : NULL;
    node->is_alone = builder->proof->is_closed && !builder->par;
    node->owes_stability = builder->proof->resource && !node->is_alone;
    *operands = node->phrase ? star_operands(&builder->context, formula) : (StarOperands){0};
    node_charge(builder, node);
    return node;
}

static void arrive(Builder *builder, Node *annotation, StarOperands operands)
{
    if (builder->open_call.end == builder->last)
        call_close(builder, annotation, operands);
    node_append(builder, annotation);
    VEC_PUSH(&builder->proof->annotations, annotation);
    builder->operands = operands;
}

void annotation_add(Builder *builder, Span span, const Expr *formula)
{
    StarOperands operands = {0};
    Node *annotation = annotation_new(builder, span, formula, &operands);
    arrive(builder, annotation, operands);
}

static void add_single_assignment(Builder *builder, const Stmt *stmt, Role role, Target target, const Expr *value)
{
    assignment_add(builder, stmt->span, role, (TargetVec){&target, 1, 0}, (ExprVec){&value, 1, 0});
}

static void add_action(Builder *builder, const Stmt *stmt)
{
    const Action *action = stmt->action;
    if (action_is_operation(builder, action) || (action->kind == ACTION_WRITE && stmt_targets(stmt).count > 0))
        step_add(builder, stmt);
    else if (action->kind == ACTION_WRITE)
        add_single_assignment(builder, stmt, ROLE_CODE, (Target){action->span, action->name, action->index},
                              action->value);
    else
        call_add(builder, stmt);
}

/* `await(x);`, `break;` and `return;` call a proof of that name, if there is one. */
static const Stmt *reading_of(const Builder *builder, const Stmt *stmt)
{
    const Stmt *call = builder->section ? NULL : stmt_as_call(stmt);
    if (!call)
        return stmt;
    const Global *global = global_lookup(builder->context.sema, call->action->name);
    DeclKind kind = global ? global->declaration->syntax->kind : DECL_IMPORT;
    bool is_proof = kind == DECL_PROOF || kind == DECL_BROKEN;
    return is_proof || resource_spec(builder->proof->resource, call->action->name.text) ? call : stmt;
}

static void add_statement(Builder *builder, const Stmt *stmt)
{
    switch (stmt->kind) {
    case STMT_ANNOTATION:
        if (stmt->expr->kind == EXPR_HOLE)
            VEC_PUSH(&builder->proof->holes, stmt->span);
        annotation_add(builder, stmt->span, stmt->expr->kind == EXPR_HOLE ? NULL : stmt->expr);
        break;
    case STMT_SKIP:
        node_append(builder, node_new(builder, NODE_PASS, stmt->span));
        break;
    case STMT_LET:
        add_single_assignment(builder, stmt, ROLE_GHOST, (Target){stmt->name.span, stmt->name, NULL}, stmt->expr);
        break;
    case STMT_ASSIGN:
        assignment_add(builder, stmt->span, ROLE_CODE, stmt->targets, stmt->values);
        break;
    case STMT_ACTION:
        add_action(builder, stmt);
        break;
    case STMT_ATOMIC:
    case STMT_SECTION:
    case STMT_AWAIT:
        step_add(builder, stmt);
        break;
    case STMT_IF:
        if_add(builder, stmt);
        break;
    case STMT_WHILE:
        while_add(builder, stmt);
        break;
    case STMT_DO:
        do_add(builder, stmt);
        break;
    case STMT_BREAK:
        break_add(builder, stmt);
        break;
    case STMT_RETURN:
        return_add(builder, stmt);
        break;
    case STMT_PAR:
        par_add(builder, stmt);
        break;
    case STMT_USE:
        node_append(builder, node_new(builder, NODE_USE, stmt->span))->phrase =
            lemma_use(&builder->context, stmt->hint);
        node_charge(builder, builder->last);
        break;
    }
}

static void note_assigned_names(Block block, Table *names)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        bool writes = stmt->action && stmt->action->kind == ACTION_WRITE && !stmt->action->index;
        Name name = writes ? stmt->action->name : stmt->name;
        if (name.text)
            table_put_string(names, name.text, stmt);
        for (size_t j = 0; j < stmt->targets.count; j++)
            if (!stmt->targets.items[j].index)
                table_put_string(names, stmt->targets.items[j].name.text, stmt);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            note_assigned_names(stmt->blocks.items[j], names);
    }
}

void block_add(Builder *builder, Block block)
{
    Locals *locals = builder->context.locals;
    const Table *outer = locals->repeated;
    for (size_t i = 0; i < block.count; i++) {
        StmtKind kind = block.items[i]->kind;
        Table names = {0};
        if (!outer && (kind == STMT_WHILE || kind == STMT_DO || kind == STMT_PAR)) {
            note_assigned_names((Block){&block.items[i], 1, 0}, &names);
            locals->repeated = &names;
        }
        add_statement(builder, reading_of(builder, block.items[i]));
        locals->repeated = outer;
    }
}

static void declare_variables(Context *context, BinderVec binders, Role role, SymbolVec *variables)
{
    for (size_t i = 0; i < binders.count; i++) {
        Binder binder = binders.items[i];
        const Type *type = binder_type(context->sema, binder);
        for (size_t j = 0; j < binder.names.count; j++) {
            const Local *local = local_declare(context, binder.names.items[j], role, type);
            if (!local)
                continue;
            context->locals->assigned = locals_with(context->locals->assigned, local);
            VEC_PUSH(variables, local->symbol);
        }
    }
}

/* Leaves the builder just after the precondition. `post_operands` are those of the postcondition, if it is a ∗. */
static Builder begin(Sema *sema, const Resource *resource, const Decl *syntax, StarOperands *post_operands)
{
    Proof *proof = NEW(Proof);
    *proof = (Proof){.declaration = sema->current,
                     .syntax = syntax,
                     .name = span_text(syntax->name.span),
                     .resource = resource,
                     .is_closed = syntax->is_closed};
    Builder builder = {.context = context_new(sema, resource), .proof = proof, .last = NEW(Node), .is_reached = true};
    Context *context = &builder.context;
    Locals *locals = context->locals = NEW(Locals);
    declare_variables(context, syntax->parameters, ROLE_PARAMETER, &proof->parameters);
    declare_variables(context, syntax->logicals, ROLE_LOGICAL, &proof->logicals);
    NameVec results = binders_names(syntax->result);
    for (size_t i = 0; i < results.count; i++)
        table_put_string(&locals->assigned_somewhere, results.items[i].text, syntax);
    annotation_add(&builder, syntax->pre.span, syntax->pre.formula);
    proof->pre = builder.last;

    LocalSet assigned_at_entry = locals->assigned;
    declare_variables(context, syntax->result, ROLE_CODE, &proof->results);
    proof->post = builder.post = annotation_new(&builder, syntax->post.span, syntax->post.formula, post_operands);
    locals->assigned = assigned_at_entry;
    return builder;
}

Proof *spec_analyse(Sema *sema, const Resource *interface, const Decl *syntax)
{
    Builder builder = begin(sema, interface, syntax, &(StarOperands){0});
    VEC_PUSH(&builder.proof->annotations, builder.post);
    return builder.proof;
}

static void carry_invariants(Sema *sema, Proof *proof)
{
    const Resource *resource = proof->resource;
    for (size_t i = 0; i < sema->invariants.count; i++) {
        const Declaration *invariant = sema->invariants.items[i];
        size_t carried = proof->invariants.count;
        for (size_t j = 0; j < resource->instances.count; j++)
            if (resource_within(resource->instances.items[j]->resource, invariant->claim.resource))
                VEC_PUSH(&proof->invariants, instance_phrase(resource->instances.items[j], invariant->claim.formula));
        if (proof->invariants.count > carried) {
            VEC_PUSH(&proof->invariant_declarations, invariant);
            sema_rest_on(sema, invariant);
        }
    }
}

static void check_paths(const Builder *builder)
{
    Sema *sema = builder->context.sema;
    NodeVec nodes = {0};
    for (size_t i = 0; i < builder->accesses.count; i++)
        VEC_PUSH(&nodes, builder->accesses.items[i].node);
    paths_check_steps(sema, nodes);
    const Local *result = builder->is_reached ? result_unassigned(builder) : NULL;
    if (result)
        sema_error(sema, result->name.span, "a path reaches `qed` without assigning the result `%s`",
                   span_text(result->name.span));
}

void proof_declare(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    const Resource *resource = syntax->resource.text ? resource_find(sema, syntax->resource) : NULL;
    if (syntax->resource.text && !resource)
        return;
    StarOperands operands = {0};
    Builder builder = begin(sema, resource, syntax, &operands);
    Proof *proof = builder.proof;
    if (!declaration->is_broken)
        declaration->proof = proof;

    note_assigned_names(syntax->statements, &builder.context.locals->assigned_somewhere);
    block_add(&builder, syntax->statements);
    arrive(&builder, builder.post, operands);
    calls_finish(&builder);
    check_paths(&builder);
    if (builder.carries_invariants)
        carry_invariants(sema, proof);
    proof->may_take_more |= declaration->is_broken;
    if (!declaration->is_broken)
        paths_check_limits(sema, proof);
}
