/* Proofs: the spec, and the body as a graph that obeys the static rules. */
#include "sema/sema.h"

#include "hoarfrost/limits.h"

/* A call with no `framing`, directly after an annotation that is a ∗. */
typedef struct {
    Node *node;
    StarOperands before;
} OpenCall;

typedef struct {
    Context context;
    Proof *proof;
    Node *last;            /* whose `next` is still to be set */
    const Node *shared;    /* the shared step since the last annotation on some path, or NULL */
    StarOperands operands; /* if `last` is an annotation that is a ∗ */
    OpenCall open_call;    /* if `last` is that call */
    bool carries_invariants;
} Builder;

static Node *node_new(NodeKind kind, Span span)
{
    Node *node = NEW(Node);
    *node = (Node){.kind = kind, .span = span};
    return node;
}

static Node *append(Builder *builder, Node *node)
{
    builder->last->next = node;
    builder->last = node;
    return node;
}

static Node *pass(const Stmt *stmt, const char *story)
{
    Node *node = node_new(NODE_PASS, stmt->span);
    node->story = story ? string_format("%s of line %zu", story, span_start(stmt->span).line) : NULL;
    return node;
}

static Node *arm(const Stmt *stmt, Arm kind, const char *story)
{
    Node *node = pass(stmt, story);
    node->span = stmt->expr->span;
    node->arm = kind;
    return node;
}

/* Of two expressions with one term: whether they are written alike, but for parentheses and bound names. */
static bool are_written_alike(const Sema *sema, const Expr *left, const Expr *right)
{
    left = expr_without_parens(left);
    right = expr_without_parens(right);
    if (left->kind != right->kind || left->operands.count != right->operands.count)
        return false;
    if (left->kind == EXPR_NAME)
        return table_get_string(&sema->globals, left->name.text) == table_get_string(&sema->globals, right->name.text);
    for (size_t i = 0; i < left->operands.count; i++)
        if (!are_written_alike(sema, left->operands.items[i], right->operands.items[i]))
            return false;
    return true;
}

static bool operands_match(const Sema *sema, StarOperand left, StarOperand right)
{
    return left.phrase->term == right.phrase->term && are_written_alike(sema, left.expr, right.expr);
}

/* The ∗-operands that two annotations have in common, but for those that mention what the call assigns. */
static void infer_frame(const Sema *sema, OpenCall open, StarOperands after)
{
    bool *is_taken = NEW_ARRAY(bool, after.count);
    for (size_t i = 0; i < open.before.count; i++) {
        const Phrase *operand = open.before.items[i].phrase;
        size_t match = 0;
        while (match < after.count &&
               (is_taken[match] || !operands_match(sema, open.before.items[i], after.items[match])))
            match++;
        if (match == after.count || (open.node->target && term_mentions(operand->term, open.node->target)))
            continue;
        is_taken[match] = true;
        VEC_PUSH(&open.node->call.frame, operand);
        VEC_PUSH(&open.node->call.frame_spans, operand->span);
        VEC_PUSH(&open.node->call.frame_spans, after.items[match].phrase->span);
        open.node->call.is_frame_inferred = true;
    }
}

static void arrive(Builder *builder, Node *annotation, StarOperands operands)
{
    if (builder->open_call.node == builder->last) {
        infer_frame(builder->context.sema, builder->open_call, operands);
        builder->last->call.awaits_frame = !annotation->phrase;
    }
    append(builder, annotation);
    VEC_PUSH(&builder->proof->annotations, annotation);
    builder->shared = NULL;
    builder->operands = operands;
}

static Node *annotation_new(const Context *context, Span span, const Expr *formula, StarOperands *operands)
{
    Node *node = node_new(NODE_ANNOTATION, span);
    node->phrase = expr_whole(context, formula, type_bool);
    *operands = node->phrase ? star_operands(context, formula) : (StarOperands){0};
    return node;
}

static void add_annotation(Builder *builder, const Stmt *stmt)
{
    StarOperands operands = {0};
    bool is_hole = stmt->expr->kind == EXPR_HOLE;
    Node *node = is_hole ? node_new(NODE_ANNOTATION, stmt->span)
                         : annotation_new(&builder->context, stmt->span, stmt->expr, &operands);
    if (is_hole)
        VEC_PUSH(&builder->proof->holes, stmt->span);
    arrive(builder, node, operands);
}

static Node *add_shared(Builder *builder, NodeKind kind, const Stmt *stmt)
{
    if (builder->shared)
        diagnostic_note(sema_error(builder->context.sema, stmt->span,
                                   "an annotation is needed between this step and the one on line %zu",
                                   span_start(builder->shared->span).line),
                        "other threads may run between the two: say in `{ … }` what stays true meanwhile");
    builder->carries_invariants |= kind != NODE_ATOMIC;
    builder->shared = append(builder, node_new(kind, stmt->span));
    return builder->last;
}

static const Phrase *code(const Builder *builder, const Expr *expr, const Type *type)
{
    Context context = builder->context;
    context.is_code = true;
    return expr_whole(&context, expr, type);
}

static void add_assignment(Builder *builder, const Stmt *stmt, Name name, const Expr *expr)
{
    Role role = stmt->kind == STMT_LET ? ROLE_GHOST : ROLE_CODE;
    const Local *earlier = name_meaning(&builder->context, name).local;
    const Type *type = earlier && earlier->symbol && earlier->role == role ? earlier->symbol->type : NULL;
    Node *node = append(builder, node_new(NODE_ASSIGN, stmt->span));
    node->phrase = role == ROLE_GHOST ? expr_whole(&builder->context, expr, type) : code(builder, expr, type);
    const Local *local = local_assign(&builder->context, name, role, node->phrase ? node->phrase->type : NULL);
    node->target = local ? local->symbol : NULL;
}

static void add_action(Builder *builder, const Stmt *stmt)
{
    const Action *action = stmt->action;
    if (stmt->kind == STMT_ATOMIC || action_is_operation(&builder->context, action) ||
        (action->kind == ACTION_WRITE && stmt->name.text)) {
        atomic_analyse(&builder->context, stmt, add_shared(builder, NODE_ATOMIC, stmt), builder->proof);
    } else if (action->kind == ACTION_WRITE) {
        add_assignment(builder, stmt, action->name, action->value);
    } else {
        bool follows_star = builder->last->kind == NODE_ANNOTATION && builder->operands.count > 0;
        Node *node = add_shared(builder, NODE_CALL, stmt);
        call_analyse(&builder->context, stmt, node, builder->proof);
        if (follows_star && !action->frame.formula)
            builder->open_call = (OpenCall){node, builder->operands};
    }
}

static void add_block(Builder *builder, Block block);

static Node *add_test(Builder *builder, const Stmt *stmt)
{
    Node *test = append(builder, node_new(NODE_TEST, stmt->span));
    test->phrase = code(builder, stmt->expr, type_bool);
    return test;
}

static void add_if(Builder *builder, const Stmt *stmt)
{
    Locals *locals = builder->context.locals;
    Node *test = add_test(builder, stmt);
    Node *end = pass(stmt, NULL);
    LocalSet assigned = locals->assigned;
    const Node *shared = builder->shared;
    append(builder, arm(stmt, ARM_THEN, "takes the `then` branch"));
    add_block(builder, stmt->blocks.items[0]);
    append(builder, end);
    LocalSet assigned_by_then = locals->assigned;
    const Node *shared_by_then = builder->shared;

    locals->assigned = assigned;
    builder->shared = shared;
    bool has_else = stmt->blocks.count > 1;
    test->otherwise = builder->last =
        has_else ? arm(stmt, ARM_ELSE, "takes the `else` branch") : pass(stmt, "skips the `if`");
    if (has_else)
        add_block(builder, stmt->blocks.items[1]);
    append(builder, end);
    locals->assigned = locals_intersection(locals->assigned, assigned_by_then);
    builder->shared = shared_by_then ? shared_by_then : builder->shared;
}

static const Node *invariant_before(Builder *builder, const Stmt *loop)
{
    if (builder->last->kind == NODE_ANNOTATION)
        return builder->last;
    diagnostic_note(sema_error(builder->context.sema, loop->span, "this loop has no invariant"),
                    "put an annotation directly before it%s, saying what holds each time round",
                    loop->kind == STMT_DO ? " or first in its body" : "");
    builder->shared = NULL;
    return NULL;
}

static Node *back_edge(const Stmt *loop, const Node *invariant)
{
    Node *edge = pass(loop, "goes back to the start of the loop");
    edge->is_back_edge = true;
    edge->next = invariant;
    return edge;
}

static void add_while(Builder *builder, const Stmt *stmt)
{
    const Node *invariant = invariant_before(builder, stmt);
    LocalSet assigned = builder->context.locals->assigned;
    Node *test = add_test(builder, stmt);
    append(builder, arm(stmt, ARM_BODY, "enters the body of the loop"));
    add_block(builder, stmt->blocks.items[0]);
    append(builder, back_edge(stmt, invariant));
    test->otherwise = builder->last = arm(stmt, ARM_EXIT, "leaves the loop");
    builder->context.locals->assigned = assigned;
    builder->shared = NULL;
}

static void add_do(Builder *builder, const Stmt *stmt)
{
    Block body = stmt->blocks.items[0];
    bool begins_annotated = body.count > 0 && body.items[0]->kind == STMT_ANNOTATION;
    const Node *invariant = begins_annotated ? NULL : invariant_before(builder, stmt);
    const Node *entry = append(builder, pass(stmt, "enters the loop"));
    add_block(builder, body);
    Node *test = add_test(builder, stmt);
    test->otherwise = back_edge(stmt, begins_annotated ? entry->next : invariant);
    append(builder, arm(stmt, ARM_EXIT, "leaves the loop"));
}

static void check_races(Builder *builder, const Stmt *stmt, LocalSet racing)
{
    LocalVec all = builder->context.locals->all;
    for (size_t i = 0; i < all.count; i++) {
        if (!locals_have(racing, all.items[i]))
            continue;
        diagnostic_note(sema_error(builder->context.sema, stmt->span,
                                   "one branch of this `par` assigns `%s`, and another mentions it",
                                   span_text(all.items[i]->name.span)),
                        "give each branch locals of its own; threads share data through cells");
        return;
    }
}

static ParBranch add_branch(Builder *builder, const Stmt *stmt, Block block)
{
    bool begins = block.count > 0 && block.items[0]->kind == STMT_ANNOTATION;
    if (!begins || block.items[block.count - 1]->kind != STMT_ANNOTATION) {
        Diagnostic *error =
            sema_error(builder->context.sema, stmt->span, "each branch of `par` must begin and end with an annotation");
        if (block.count > 0)
            error->part = block.items[begins ? block.count - 1 : 0]->span;
    }
    const Node *entry = builder->last = pass(stmt, NULL);
    builder->shared = NULL;
    add_block(builder, block);
    return (ParBranch){entry->next, builder->last};
}

static void add_par(Builder *builder, const Stmt *stmt)
{
    Locals *locals = builder->context.locals;
    Node *par = add_shared(builder, NODE_PAR, stmt);
    Locals outside = *locals;
    LocalSet assigned = outside.assigned;
    LocalSet touched = {0};
    LocalSet written = {0};
    LocalSet racing = {0};
    if (stmt->blocks.count > LIMIT_SPLIT_PARTS)
        sema_error(builder->context.sema, stmt->span, "this `par` has more than the limit of %d branches",
                   LIMIT_SPLIT_PARTS);
    for (size_t i = 0; i < stmt->blocks.count; i++) {
        locals->assigned = outside.assigned;
        locals->touched = locals->written = (LocalSet){0};
        locals->racing = locals_union(outside.racing, written);
        ParBranch branch = add_branch(builder, stmt, stmt->blocks.items[i]);
        VEC_PUSH(&par->branches, branch);
        racing = locals_union(racing, locals_union(locals_intersection(written, locals->touched),
                                                   locals_intersection(touched, locals->written)));
        assigned = locals_union(assigned, locals->assigned);
        touched = locals_union(touched, locals->touched);
        written = locals_union(written, locals->written);
    }
    check_races(builder, stmt, racing);
    for (size_t i = 0; i < locals->all.count; i++)
        if (locals_have(written, locals->all.items[i]))
            VEC_PUSH(&par->assigned, locals->all.items[i]->symbol);
    locals->assigned = assigned;
    locals->touched = locals_union(outside.touched, touched);
    locals->written = locals_union(outside.written, written);
    locals->racing = outside.racing;
    builder->shared = builder->last = par;
}

static void add_statement(Builder *builder, const Stmt *stmt)
{
    switch (stmt->kind) {
    case STMT_ANNOTATION:
        add_annotation(builder, stmt);
        break;
    case STMT_SKIP:
        append(builder, pass(stmt, NULL));
        break;
    case STMT_LET:
        add_assignment(builder, stmt, stmt->name, stmt->expr);
        break;
    case STMT_ACTION:
    case STMT_ATOMIC:
        add_action(builder, stmt);
        break;
    case STMT_IF:
        add_if(builder, stmt);
        break;
    case STMT_WHILE:
        add_while(builder, stmt);
        break;
    case STMT_DO:
        add_do(builder, stmt);
        break;
    case STMT_PAR:
        add_par(builder, stmt);
        break;
    case STMT_AWAIT:
    case STMT_BREAK:
    case STMT_RETURN:
        if (stmt->action && name_meaning(&builder->context, stmt->action->name).global) {
            add_action(builder, stmt_as_call(stmt));
            break;
        }
        /* fall through */
    case STMT_ASSIGN:
    case STMT_SECTION:
    case STMT_USE:
        sema_error(builder->context.sema, stmt->span, "this statement cannot be checked yet");
        break;
    }
}

static void note_assigned_names(Block block, Table *names)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        Name name = stmt->action && stmt->action->kind == ACTION_WRITE ? stmt->action->name : stmt->name;
        if (name.text)
            table_put_string(names, name.text, stmt);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            note_assigned_names(stmt->blocks.items[j], names);
    }
}

static void add_block(Builder *builder, Block block)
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
        add_statement(builder, block.items[i]);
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

static void carry_invariants(Sema *sema, Proof *proof)
{
    for (size_t i = 0; i < sema->invariants.count; i++) {
        const Declaration *invariant = sema->invariants.items[i];
        if (resource_within(proof->resource, invariant->claim.resource)) {
            VEC_PUSH(&proof->invariants, invariant);
            sema_rest_on(sema, invariant);
        }
    }
}

static void check_result(const Context *context, Name name)
{
    const Local *result = name_meaning(context, name).local;
    if (result && !locals_have(context->locals->assigned, result))
        sema_error(context->sema, name.span, "a path reaches `qed` without assigning the result `%s`",
                   span_text(name.span));
}

void proof_declare(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Proof *proof = NEW(Proof);
    *proof = (Proof){.declaration = declaration, .resource = resource_find(sema, syntax->resource)};
    if (!proof->resource)
        return;
    Builder builder = {
        .context = context_new(sema, proof->resource), .proof = proof, .last = node_new(NODE_PASS, syntax->span)};
    Context *context = &builder.context;
    Locals *locals = context->locals = NEW(Locals);
    declare_variables(context, syntax->parameters, ROLE_PARAMETER, &proof->parameters);
    declare_variables(context, syntax->logicals, ROLE_LOGICAL, &proof->logicals);
    if (syntax->result.count > 0)
        table_put_string(&locals->assigned_somewhere, syntax->result.items[0].names.items[0].text, syntax);
    StarOperands operands = {0};
    Node *pre = annotation_new(context, syntax->pre.span, syntax->pre.formula, &operands);
    arrive(&builder, pre, operands);

    LocalSet assigned_at_entry = locals->assigned;
    SymbolVec result = {0};
    declare_variables(context, syntax->result, ROLE_CODE, &result);
    Node *post = annotation_new(context, syntax->post.span, syntax->post.formula, &operands);
    locals->assigned = assigned_at_entry;
    proof->result = result.count > 0 ? result.items[0] : NULL;
    proof->pre = pre;
    proof->post = post;
    if (!declaration->is_broken)
        declaration->proof = proof;

    note_assigned_names(syntax->statements, &locals->assigned_somewhere);
    add_block(&builder, syntax->statements);
    arrive(&builder, post, operands);
    if (syntax->result.count > 0)
        check_result(context, syntax->result.items[0].names.items[0]);
    if (builder.carries_invariants)
        carry_invariants(sema, proof);
    if (!declaration->is_broken)
        paths_check_limits(sema, proof);
}
