/* Frames for the calls that fail. A frame is inferred only where two annotations have it word for word, which no choice
 * of facts one at a time can bring about. */
#include "mend/mend.h"

#include "hoarfrost/graph.h"

enum { MOST_FRAMES = 6 };

typedef struct {
    const Wording *wording;
    const Annotation *before;
    const Annotation *after;
    Rewrites rewrites;
} Framer;

static const Annotation *annotation_at(Annotations annotations, const Node *node)
{
    for (size_t i = 0; i < annotations.count; i++)
        if (annotations.items[i].node == node)
            return &annotations.items[i];
    return NULL;
}

/* Those of its ∗, past a `λ` or an `(s)`; or else the whole. */
static ExprVec star_operands(const Annotation *annotation)
{
    return operands_of(formula_core(annotation->sites.items[0]->expr), EXPR_STAR);
}

static Replacement with_operand(const Annotation *annotation, const Expr *operand, const char *text)
{
    return (Replacement){annotation->node->span,
                         text_with(&(Expr){.span = annotation->node->span}, operand->span, text)};
}

/* One operand was meant to be as on the other side. */
static void match_operands(Framer *framer, const Annotation *edited, const Annotation *model)
{
    ExprVec own = star_operands(edited);
    ExprVec others = star_operands(model);
    for (size_t i = own.count; own.count > 1 && i-- > 0;) {
        for (size_t j = others.count; others.count > 1 && j-- > 0;) {
            Replacements edits = {0};
            VEC_PUSH(&edits, with_operand(edited, own.items[i], span_text(others.items[j]->span)));
            VEC_PUSH(&framer->rewrites, edits);
        }
    }
}

static Replacement framed(const Framer *framer, const Annotation *annotation, const Expr *spec, const Expr *frame)
{
    return with_operand(annotation, annotation->sites.items[0]->expr,
                        infix(framer->wording, operand_text(spec, GRIP_NOT), "∗", operand_text(frame, GRIP_NOT)));
}

/* The callee's spec on both sides, with something that was said on either as the frame. */
static void frame_spec(Framer *framer, const Node *call)
{
    const Expr *pre = spec_at_call(call, call->call.callee->pre);
    const Expr *post = spec_at_call(call, call->call.callee->post);
    const Annotation *sides[] = {framer->before, framer->after};
    Guesses frames = {0};
    for (size_t i = 0; i < LENGTH(sides); i++) {
        ExprVec operands = star_operands(sides[i]);
        for (size_t j = operands.count; j-- > 0;)
            guesses_add(&frames, formula_at(operands.items[j]->span), 0);
    }
    for (size_t i = 0; pre && post && i < frames.list.count && i < MOST_FRAMES; i++) {
        Replacements edits = {0};
        VEC_PUSH(&edits, framed(framer, framer->before, pre, frames.list.items[i].formula));
        VEC_PUSH(&edits, framed(framer, framer->after, post, frames.list.items[i].formula));
        VEC_PUSH(&framer->rewrites, edits);
    }
}

static bool is_refuted_near(const Report *report, const Node *before)
{
    for (size_t i = 0; i < report->findings.count; i++)
        if (report->findings.items[i]->is_counted && report->findings.items[i]->obligation->origin == before &&
            finding_verdict(report->findings.items[i]) == VERDICT_REFUTED)
            return true;
    return false;
}

Rewrites frame_rewrites(const MendRequest *request, const Wording *wording)
{
    Annotations annotations = annotations_of(request);
    Framer framer = {.wording = wording};
    for (size_t i = 0; i < annotations.count; i++) {
        const Node *call = annotations.items[i].node->next;
        if (!call || call->kind != NODE_CALL || call->call.part || !call->call.callee->resource ||
            (call->call.frame.count > 0 && !call->call.is_frame_inferred))
            continue;
        framer.before = &annotations.items[i];
        framer.after = annotation_at(annotations, call->next);
        if (!framer.after || !is_refuted_near(request->report, framer.before->node))
            continue;
        match_operands(&framer, framer.before, framer.after);
        match_operands(&framer, framer.after, framer.before);
        frame_spec(&framer, call);
    }
    return framer.rewrites;
}
