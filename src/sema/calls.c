/* Calls: the callee, its arguments and results, the frame, and the `var`s that it touches. */
#include "sema/builder.h"

static const Proof *proof_of(Sema *sema, const Declaration *declaration, Name name)
{
    if (declaration && !declaration->proof)
        sema_error(sema, name.span, "`%s` is %s, not a proof", span_text(name.span),
                   declaration_description(declaration));
    return declaration ? declaration->proof : NULL;
}

static const Proof *spec_use(Sema *sema, const Resource *resource, Name name)
{
    const Proof *spec = resource_spec(resource, name.text);
    if (spec)
        sema_refer(sema, (Reference){name.span, spec->syntax->name.span, NULL, NULL});
    return spec;
}

const Proof *callee_find(Sema *sema, const Resource *resource, Name name)
{
    const char *spelling = span_text(name.span);
    const Proof *spec = spec_use(sema, resource, name);
    if (spec)
        return spec;
    if (!global_lookup(sema, name) && resource_transition(resource, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is a transition, not a proof", spelling),
                        "take it in an atomic step: `⟨ ghost %s ⟩;`", spelling);
        return NULL;
    }
    if (!global_lookup(sema, name) && resource_field(resource, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is a cell, not a proof", spelling), "read it with `!%s`",
                        spelling);
        return NULL;
    }
    for (size_t i = 1; resource && !global_lookup(sema, name) && i < resource->instances.count; i++) {
        const Instance *part = resource->instances.items[i];
        if (part->depth == 1 && resource_spec(part->resource, name.text)) {
            diagnostic_note(sema_error(sema, name.span, "unknown proof `%s`", spelling), "did you mean `%s`?",
                            instance_label(part, spelling));
            return NULL;
        }
    }
    return proof_of(sema, global_find(sema, name, "proof"), name);
}

static const Proof *find_own_callee(const Context *context, Name name)
{
    const Resource *resource = context->resource;
    const Proof *callee = callee_find(context->sema, resource, name);
    if (!callee || !callee->resource || resource_within(resource, callee->resource))
        return callee;
    Diagnostic *error =
        sema_error(context->sema, name.span, "`%s` is a proof about %s, and this one %s%s", span_text(name.span),
                   callee->resource->declaration->name, resource ? "is about " : "has no resource",
                   resource ? resource->declaration->name : "");
    if (resource)
        diagnostic_note(error, "a proof may call those of its own resource, or of one that it is a sub-resource of");
    note_part_for(context, error, callee->resource, callee->name);
    return NULL;
}

static const Proof *find_part_callee(const Context *context, const Instance *part, Name name)
{
    Sema *sema = context->sema;
    NameVec segments = name_segments(name);
    Name rest = name_slice(segments, 1, segments.count - 1);
    parts_refer(context, name);
    const Proof *spec = spec_use(sema, part->resource, rest);
    if (spec)
        return spec;
    if (segments.count > 2 && instance_part(context->resource, part, segments.items[1].text)) {
        diagnostic_note(sema_error(sema, name.span, "only a direct part can be called"),
                        "give %s a proof that makes this call, and call that", part->resource->declaration->name);
        return NULL;
    }
    const Global *global = global_lookup_for(sema, part->resource, rest);
    if (!global && resource_field(part->resource, rest.text)) {
        part_cell_refuse(context, name);
        return NULL;
    }
    if (!global) {
        name_report_unknown(context, name);
        return NULL;
    }
    const Proof *callee = proof_of(sema, global_use(sema, global, rest), name);
    if (!callee || (callee->resource && resource_within(part->resource, callee->resource)))
        return callee;
    sema_error(sema, name.span, "`%s` is not a proof about %s, the resource of `%s`", span_text(rest.span),
               part->resource->declaration->name, part->path);
    return NULL;
}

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

Diagnostic *results_check_apart(const Builder *builder, const Stmt *stmt, const char *what, Span span)
{
    const Locals *locals = builder->context.locals;
    TargetVec targets = stmt_targets(stmt);
    for (size_t i = 0; i < targets.count; i++) {
        const Local *target = local_find(locals, targets.items[i].name.text);
        if (!target || !locals_have(locals->touched, target))
            continue;
        Diagnostic *error = sema_error(builder->context.sema, stmt->span, "%s mentions `%s`, which this call assigns",
                                       what, span_text(targets.items[i].name.span));
        error->part = span;
        return error;
    }
    return NULL;
}

const Phrase *formula_across_call(const Builder *builder, const Stmt *stmt, const Expr *formula, const char *what)
{
    Locals *locals = builder->context.locals;
    LocalSet touched = locals->touched;
    locals->touched = (LocalSet){0};
    const Phrase *phrase = expr_whole(&builder->context, formula, type_bool);
    Diagnostic *error = phrase ? results_check_apart(builder, stmt, string_format("the %s", what), phrase->span) : NULL;
    if (error)
        diagnostic_note(error, "a %s must mean the same before and after; keep the old value with `let`", what);
    locals->touched = locals_union(touched, locals->touched);
    return phrase;
}

static bool takes_frame(const Call *call)
{
    return !call->part && call->callee->resource && !call->callee->is_closed;
}

static void resolve_frame(const Builder *builder, const Stmt *stmt, Call *call)
{
    Sema *sema = builder->context.sema;
    if (!call->callee || takes_frame(call)) {
        const Phrase *frame = formula_across_call(builder, stmt, stmt->action->frame.formula, "frame");
        VEC_PUSH(&call->frame, frame);
        return;
    }
    Diagnostic *error = sema_error(sema, stmt->span, "a call of `%s` takes no frame", call->label);
    error->part = stmt->action->frame.span;
    if (call->part)
        diagnostic_note(error, "say with `keeping { … }` what stays true of the whole; to frame the part's own state, "
                               "wrap the call in a proof of the part's resource");
    else if (call->callee->resource)
        diagnostic_note(error, "it is closed, and counts on `other` being the unit");
    else
        diagnostic_note(error, "it has no resource, and what it does not assign stays as it is");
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
    if (context->resource && name_is_dotted(action->name))
        call->part =
            instance_part(context->resource, context->state.instance, name_segments(action->name).items[0].text);
    call->callee =
        call->part ? find_part_callee(context, call->part, action->name) : find_own_callee(context, action->name);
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
        resolve_frame(builder, stmt, &node->call);
    resolve_results(builder, stmt, &node->call);
    node_charge(builder, node);
    if (!node->call.callee || before->kind != NODE_ANNOTATION)
        return;
    bool lacks_frame = takes_frame(&node->call) && !action->frame.formula && builder->operands.count > 0;
    if (lacks_frame || (node->call.part && !node->call.is_keeping_written))
        builder->open_call = (OpenCall){node, builder->last, before, builder->operands, builder->last->targets};
}

/* Of two expressions with one term: whether they are written alike, but for parentheses and bound names. */
static bool are_written_alike(const Sema *sema, const Expr *left, const Expr *right)
{
    left = expr_without_parens(left);
    right = expr_without_parens(right);
    if (left->kind != right->kind || left->operands.count != right->operands.count)
        return false;
    if (left->kind == EXPR_NAME)
        return global_lookup(sema, left->name) == global_lookup(sema, right->name);
    for (size_t i = 0; i < left->operands.count; i++)
        if (!are_written_alike(sema, left->operands.items[i], right->operands.items[i]))
            return false;
    return true;
}

static bool operands_match(const Sema *sema, StarOperand left, StarOperand right)
{
    return left.phrase->term == right.phrase->term && are_written_alike(sema, left.expr, right.expr);
}

static bool mentions_any(const Term *term, SymbolVec variables)
{
    for (size_t i = 0; i < variables.count; i++)
        if (term_mentions(term, variables.items[i]))
            return true;
    return false;
}

/* The ∗-operands that two annotations have in common, but for those that mention what the call assigns. */
static void infer_frame(const Sema *sema, OpenCall open, StarOperands after)
{
    Call *call = &open.node->call;
    bool *is_taken = NEW_ARRAY(bool, after.count);
    for (size_t i = 0; i < open.operands.count; i++) {
        const Phrase *operand = open.operands.items[i].phrase;
        size_t match = 0;
        while (match < after.count &&
               (is_taken[match] || !operands_match(sema, open.operands.items[i], after.items[match])))
            match++;
        if (match == after.count || mentions_any(operand->term, open.results))
            continue;
        is_taken[match] = true;
        VEC_PUSH(&call->frame, operand);
        VEC_PUSH(&call->frame_spans, operand->span);
        VEC_PUSH(&call->frame_spans, after.items[match].phrase->span);
        call->is_frame_inferred = true;
    }
}

void call_close(Builder *builder, Node *annotation, StarOperands operands)
{
    OpenCall open = builder->open_call;
    open.node->call.awaits_frame = !annotation->phrase || !open.before->phrase;
    if (!open.node->call.part)
        infer_frame(builder->context.sema, open, operands);
    else if (!open.node->call.awaits_frame)
        keeping_infer(open, annotation);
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
