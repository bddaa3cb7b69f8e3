/* Branches, loops and jumps. */
#include "sema/builder.h"

static Node *pass(const Builder *builder, const Stmt *stmt, const char *story)
{
    Node *node = node_new(builder, NODE_PASS, stmt->span);
    node->story = story ? string_format("%s of line %zu", story, span_start(stmt->span).line) : NULL;
    return node;
}

static Node *arm(const Builder *builder, const Stmt *stmt, Arm kind, const char *story)
{
    Node *node = pass(builder, stmt, story);
    node->span = stmt->expr->span;
    node->arm = kind;
    return node;
}

static Node *add_test(Builder *builder, const Stmt *stmt)
{
    Node *test = node_append(builder, node_new(builder, NODE_TEST, stmt->span));
    test->phrase = code_analyse(builder, stmt->expr, type_bool);
    node_charge(builder, test);
    return test;
}

/* The way so far leads to the junction. One that no run takes says nothing of what is assigned there. */
static void go_to(Builder *builder, Junction *junction)
{
    LocalSet assigned = builder->context.locals->assigned;
    builder->last->next = junction->node;
    if (!junction->is_reached)
        junction->assigned = assigned;
    else if (builder->is_reached)
        junction->assigned = locals_intersection(junction->assigned, assigned);
    junction->is_reached |= builder->is_reached;
}

static void go_on_from(Builder *builder, Junction junction)
{
    builder->last = junction.node;
    builder->is_reached = junction.is_reached;
    builder->context.locals->assigned = junction.assigned;
}

static Junction here(const Builder *builder, Node *node)
{
    return (Junction){node, builder->is_reached, builder->context.locals->assigned};
}

void if_add(Builder *builder, const Stmt *stmt)
{
    bool has_else = stmt->blocks.count > 1;
    Node *test = add_test(builder, stmt);
    Junction end = {.node = pass(builder, stmt, NULL)};
    Junction otherwise = here(builder, has_else ? arm(builder, stmt, ARM_ELSE, "takes the `else` branch")
                                                : pass(builder, stmt, "skips the `if`"));
    test->otherwise = otherwise.node;
    node_append(builder, arm(builder, stmt, ARM_THEN, "takes the `then` branch"));
    block_add(builder, stmt->blocks.items[0]);
    go_to(builder, &end);
    go_on_from(builder, otherwise);
    if (has_else)
        block_add(builder, stmt->blocks.items[1]);
    go_to(builder, &end);
    go_on_from(builder, end);
}

static const Node *invariant_before(Builder *builder, const Stmt *loop)
{
    if (builder->last->kind == NODE_ANNOTATION)
        return builder->last;
    diagnostic_note(sema_error(builder->context.sema, loop->span, "this loop has no invariant"),
                    "put an annotation directly before it%s, saying what holds each time round",
                    loop->kind == STMT_DO ? " or first in its body" : "");
    annotation_add(builder, loop->span, NULL);
    return builder->last;
}

static Node *back_edge(const Builder *builder, const Stmt *loop, const Node *invariant)
{
    Node *edge = pass(builder, loop, "goes back to the start of the loop");
    edge->is_back_edge = true;
    edge->next = invariant;
    return edge;
}

static Loop add_loop_body(Builder *builder, const Stmt *stmt)
{
    Loop loop = {.outer = builder->loop, .par = builder->par, .exit.node = pass(builder, stmt, NULL)};
    builder->loop = &loop;
    block_add(builder, stmt->blocks.items[0]);
    builder->loop = loop.outer;
    return loop;
}

/* The last node is the way out by the test, which no run need take if the body has a jump. */
static void leave_loop(Builder *builder, Loop *loop)
{
    builder->last->arm = loop->has_jump ? ARM_NONE : ARM_EXIT;
    go_to(builder, &loop->exit);
    go_on_from(builder, loop->exit);
}

static const Phrase *analyse_measure(const Builder *builder, const Expr *expr)
{
    Context context = builder->context;
    context.is_measure = true;
    const Phrase *measure = expr_whole(&context, expr, NULL);
    if (!measure)
        return NULL;
    if (!type_is_integer(measure->type))
        sema_error(context.sema, expr->span, "a measure must be an integer, and `%s` has type %s",
                   span_excerpt(expr->span), type_string(measure->type));
    else if (context.resource && resource_is_read(context.resource, measure->term))
        diagnostic_note(sema_error(context.sema, expr->span, "a measure cannot read the state"),
                        "other threads may change that at any time: write it over locals");
    return measure;
}

/* Gives the local that `as n` declares, if any. */
static Local *add_round(Builder *builder, const Stmt *stmt)
{
    Node *round = node_append(builder, node_new(builder, NODE_ROUND, stmt->span));
    const Phrase *measure = hole_add(builder, stmt->measure) ? NULL : analyse_measure(builder, stmt->measure);
    if (measure)
        VEC_PUSH(&round->values, measure);
    node_charge(builder, round);
    Name name = stmt->measure_name;
    Local *local = name.text ? local_declare(&builder->context, name, ROLE_MEASURE, type_int) : NULL;
    if (local)
        builder->context.locals->assigned = locals_with(builder->context.locals->assigned, local);
    VEC_PUSH(&round->targets, local ? local->symbol : variable_new("the measure when the round began", type_int));
    return local;
}

void while_add(Builder *builder, const Stmt *stmt)
{
    const Node *invariant = invariant_before(builder, stmt);
    Node *test = add_test(builder, stmt);
    Junction otherwise = here(builder, arm(builder, stmt, ARM_EXIT, "leaves the loop"));
    test->otherwise = otherwise.node;
    node_append(builder, arm(builder, stmt, ARM_BODY, "enters the body of the loop"));
    Local *measure = stmt->measure ? add_round(builder, stmt) : NULL;
    Node *edge = back_edge(builder, stmt, invariant);
    edge->round = stmt->measure ? builder->last : NULL;
    Loop loop = add_loop_body(builder, stmt);
    node_append(builder, edge);
    if (measure)
        measure->is_out_of_scope = true;
    go_on_from(builder, otherwise);
    leave_loop(builder, &loop);
}

void do_add(Builder *builder, const Stmt *stmt)
{
    Block body = stmt->blocks.items[0];
    bool begins_annotated = body.count > 0 && body.items[0]->kind == STMT_ANNOTATION;
    const Node *invariant = begins_annotated ? NULL : invariant_before(builder, stmt);
    const Node *entry = node_append(builder, pass(builder, stmt, "enters the loop"));
    Loop loop = add_loop_body(builder, stmt);
    Node *test = add_test(builder, stmt);
    test->otherwise = back_edge(builder, stmt, begins_annotated ? entry->next : invariant);
    node_append(builder, arm(builder, stmt, ARM_EXIT, "leaves the loop"));
    leave_loop(builder, &loop);
}

static void refuse_jump(const Builder *builder, const Stmt *stmt, const char *word)
{
    diagnostic_note(sema_error(builder->context.sema, stmt->span, "`%s` cannot jump out of a branch of `par`", word),
                    "the other branches may still be running: set a flag, and test it after the `par`");
}

static void go_nowhere(Builder *builder, const Stmt *stmt)
{
    builder->last = pass(builder, stmt, NULL);
    builder->is_reached = false;
}

void break_add(Builder *builder, const Stmt *stmt)
{
    if (!builder->loop) {
        sema_error(builder->context.sema, stmt->span, "this `break` is not in a loop");
    } else if (builder->loop->par != builder->par) {
        refuse_jump(builder, stmt, "break");
    } else {
        builder->loop->has_jump = true;
        node_append(builder, pass(builder, stmt, "takes the `break`"));
        go_to(builder, &builder->loop->exit);
        go_nowhere(builder, stmt);
    }
}

const Local *result_unassigned(const Builder *builder)
{
    const Locals *locals = builder->context.locals;
    NameVec names = binders_names(builder->proof->syntax->result);
    for (size_t i = 0; i < names.count; i++) {
        const Local *result = local_find(locals, names.items[i].text);
        if (result && !locals_have(locals->assigned, result))
            return result;
    }
    return NULL;
}

static void set_results(Builder *builder, const Stmt *stmt)
{
    Sema *sema = builder->context.sema;
    NameVec names = binders_names(builder->proof->syntax->result);
    if (names.count != stmt->values.count) {
        sema_error(sema, stmt->span, "`%s` has %zu result%s, and this returns %zu", builder->proof->name, names.count,
                   names.count == 1 ? "" : "s", stmt->values.count);
        return;
    }
    TargetVec targets = {0};
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(&targets, (Target){names.items[i].span, names.items[i], NULL});
    /* A result that could not be declared has had its error. */
    if (names.count == builder->proof->results.count)
        assignment_add(builder, stmt->span, ROLE_CODE, targets, stmt->values);
}

void return_add(Builder *builder, const Stmt *stmt)
{
    if (builder->par) {
        refuse_jump(builder, stmt, "return");
        return;
    }
    const Local *unassigned = builder->is_reached ? result_unassigned(builder) : NULL;
    if (stmt->values.count > 0)
        set_results(builder, stmt);
    else if (unassigned)
        diagnostic_note(sema_error(builder->context.sema, stmt->span,
                                   "a path reaches this `return` without assigning the result `%s`",
                                   span_text(unassigned->name.span)),
                        "give the results here, as in `return e;`");
    for (Loop *loop = builder->loop; loop; loop = loop->outer)
        loop->has_jump = true;
    node_append(builder, pass(builder, stmt, "takes the `return`"))->next = builder->post;
    go_nowhere(builder, stmt);
}
