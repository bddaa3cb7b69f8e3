/* What a call leaves alone: a frame, written or inferred, and what a frame has in common with a `keeping`. */
#include "sema/builder.h"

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

bool call_takes_frame(const Call *call)
{
    return !call->part && call->callee->resource && !call->callee->is_closed;
}

void frame_resolve(const Builder *builder, const Stmt *stmt, Call *call)
{
    Sema *sema = builder->context.sema;
    if (!call->callee || call_takes_frame(call)) {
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
