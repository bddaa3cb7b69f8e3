/* Calls: the arguments and results, and the `var`s that the callee touches. */
#include "sema/builder.h"

bool logicals_complete(const Context *context, const Action *action, const Proof *callee, ExprVec *logicals)
{
    *logicals = action->logicals;
    VEC_DETACH(logicals);
    if (logicals->count > callee->logicals.count) {
        sema_error(context->sema, action->span, "`%s` has %zu logical variable%s, not %zu", callee->name,
                   callee->logicals.count, callee->logicals.count == 1 ? "" : "s", logicals->count);
        return false;
    }
    NameVec names = binders_names(callee->syntax->logicals);
    for (size_t i = logicals->count; i < names.count; i++) {
        Meaning meaning = name_meaning(context, names.items[i]);
        if (!meaning.local && !meaning.bound) {
            const char *spelling = span_text(names.items[i].span);
            diagnostic_note(sema_error(context->sema, action->span,
                                       "this call needs a value for the logical variable `%s`", spelling),
                            "give it in brackets, as in `%s[…]`, or have a variable `%s` here",
                            span_text(action->name.span), spelling);
            return false;
        }
        Expr *use = NEW(Expr);
        Name name = meaning.local ? meaning.local->name : meaning.bound->name;
        *use = (Expr){.kind = EXPR_NAME, .span = name.span, .name = name};
        if (meaning.local && !locals_have(context->locals->assigned, meaning.local))
            use->span = use->name.span = action->span;
        VEC_PUSH(logicals, use);
    }
    return true;
}

static void resolve_arguments(Builder *builder, const Action *action, Call *call)
{
    const Context *context = &builder->context;
    const Proof *callee = call->callee;
    Context code = *context;
    code.is_code = true;
    ExprVec logicals = {0};
    if (!arity_check(context->sema, action->span, call->label, callee->parameters.count, action->arguments.count) ||
        !arguments_check(&code, action->arguments, callee->parameters, &call->arguments) ||
        !logicals_complete(context, action, callee, &logicals))
        return;
    ExprVec given = {0};
    SymbolVec variables = {0};
    for (size_t i = 0; i < logicals.count; i++) {
        if (hole_add(builder, logicals.items[i])) {
            call->has_hole = true;
        } else {
            VEC_PUSH(&given, logicals.items[i]);
            VEC_PUSH(&variables, callee->logicals.items[i]);
        }
    }
    arguments_check(context, given, variables, &call->arguments);
}

static void check_closed(const Builder *builder, const Stmt *stmt, const Call *call)
{
    if (!call->callee->is_closed || (builder->proof->is_closed && !builder->par))
        return;
    diagnostic_note(sema_error(builder->context.sema, stmt->span, "`%s` is closed, and cannot be called %s",
                               call->label, builder->proof->is_closed ? "inside a `par`" : "by a proof that is not"),
                    "it counts on there being no other threads");
}

static void resolve_results(Builder *builder, const Stmt *stmt, const Call *call)
{
    Sema *sema = builder->context.sema;
    TargetVec targets = stmt_targets(stmt);
    SymbolVec results = call->callee ? call->callee->results : (SymbolVec){0};
    TypeVec types = {0};
    for (size_t i = 0; results.count == targets.count && i < results.count; i++)
        VEC_PUSH(&types, results.items[i]->type);
    if (call->callee && targets.count > 0 && results.count == 0)
        sema_error(sema, targets.items[0].span, "`%s` returns nothing to put in `%s`", call->label,
                   span_excerpt(targets.items[0].span));
    else if (call->callee && targets.count > 0 && results.count != targets.count)
        sema_error(sema, targets.items[0].span, "`%s` has %zu result%s, not %zu", call->label, results.count,
                   results.count == 1 ? "" : "s", targets.count);
    results_assign(builder, targets, types);
}

static void resolve_callee(Builder *builder, const Stmt *stmt, Node *node)
{
    const Context *context = &builder->context;
    const Action *action = stmt->action;
    Call *call = &node->call;
    call->label = span_text(action->name.span);
    call->callee = callee_resolve(context, action->name, &call->part);
    node->is_shared = call->callee ? call->callee->resource != NULL : context->resource != NULL;
    builder->carries_invariants |= node->is_shared;
    if (!call->callee)
        return;
    check_closed(builder, stmt, call);
    resolve_arguments(builder, action, call);
    builder->proof->may_take_more |= call->callee->may_take_more;
    if (call->part) {
        part_call_resolve(builder, stmt, node);
        return;
    }
    if (action->couplings.count > 0 || action->keeping.formula)
        sema_error(context->sema, stmt->span, "`ghost` and `keeping` are for a call of a part, and `%s` is in none",
                   call->label);
    for (size_t i = 0; i < call->callee->takes.count; i++)
        proof_may_take(builder->proof, call->callee->takes.items[i]);
}

void call_add(Builder *builder, const Stmt *stmt)
{
    const Action *action = stmt->action;
    if (builder->section) {
        Diagnostic *error = sema_error(builder->context.sema, stmt->span, "a call cannot stand inside a section");
        if (resource_transition(builder->proof->resource, action->name.text))
            diagnostic_note(error, "`%s` is a transition: write `ghost` before it", span_text(action->name.span));
        results_assign(builder, stmt_targets(stmt), (TypeVec){0});
        return;
    }
    Node *before = builder->last;
    Node *node = node_append(builder, node_new(builder, NODE_CALL, stmt->span));
    resolve_callee(builder, stmt, node);
    if (action->frame.formula)
        frame_resolve(builder, stmt, &node->call);
    resolve_results(builder, stmt, &node->call);
    node_charge(builder, node);
    if (!node->call.callee || before->kind != NODE_ANNOTATION)
        return;
    bool lacks_frame = call_takes_frame(&node->call) && !action->frame.formula && builder->operands.count > 0;
    if (lacks_frame || (node->call.part && !node->call.is_keeping_written))
        builder->open_call = (OpenCall){node, builder->last, before, builder->operands, builder->last->targets};
}

static void include(SymbolVec *symbols, Table *included, const Symbol *symbol)
{
    if (!table_get(included, symbol))
        VEC_PUSH(symbols, symbol);
    table_put(included, symbol, symbol);
}

static void gather_variables(const Builder *builder)
{
    Proof *proof = builder->proof;
    LocalVec locals = builder->context.locals->all;
    Table touched = {0};
    Table assigned = {0};
    Table callees = {0};
    LocalSet written = {0};
    for (size_t i = 0; i < builder->accesses.count; i++) {
        const Proof *callee = builder->accesses.items[i].node->call.callee;
        written = locals_union(written, builder->accesses.items[i].written);
        if (!callee || callee == proof || table_get(&callees, callee))
            continue;
        table_put(&callees, callee, callee);
        for (size_t j = 0; j < callee->touches.count; j++)
            include(&proof->touches, &touched, callee->touches.items[j]);
        for (size_t j = 0; j < callee->assigns.count; j++)
            include(&proof->assigns, &assigned, callee->assigns.items[j]);
    }
    for (size_t i = 0; i < locals.count; i++) {
        if (locals.items[i]->role != ROLE_VARIABLE)
            continue;
        include(&proof->touches, &touched, locals.items[i]->symbol);
        if (locals_have(written, locals.items[i]))
            include(&proof->assigns, &assigned, locals.items[i]->symbol);
    }
}

static void finish_call(const Builder *builder, Node *node)
{
    Sema *sema = builder->context.sema;
    const Call *call = &node->call;
    if (call->part && !call->keeping && !call->is_keeping_written && !call->awaits_frame)
        diagnostic_note(sema_error(sema, node->span, "this call of a part needs `keeping { … }`"),
                        "say what holds all through it; that may be left out only directly between two annotations");
    if (call->callee->touches.count == 0)
        return;
    const char *variable = call->callee->touches.items[0]->name;
    if (builder->proof->resource) {
        sema_error(sema, node->span, "`%s` touches the `var` `%s`, so a proof with a resource cannot call it",
                   call->label, variable);
    } else if (node->par) {
        diagnostic_note(sema_error(sema, node->span,
                                   "`%s` touches the `var` `%s`, so it cannot be called inside a `par`", call->label,
                                   variable),
                        "its steps could interfere with the other branches: write them out here");
    } else {
        node->is_shared = true;
        node->assigned = call->callee->assigns;
    }
}

void calls_finish(Builder *builder)
{
    if (!builder->proof->resource)
        gather_variables(builder);
    for (size_t i = 0; i < builder->accesses.count; i++)
        if (builder->accesses.items[i].node->call.callee)
            finish_call(builder, builder->accesses.items[i].node);
}
