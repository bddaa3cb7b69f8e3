/* Proofs for no good reason: the places in a proof that some run should get past. Nothing here is a premise of a rule.
 * Each path to a place asks whether its facts can hold, and the place draws a warning if none's can. */
#include "rules/rules.h"

static bool is_written_false(const Node *annotation)
{
    return annotation->phrase && term_is_bool(annotation->phrase->term, false);
}

/* Whether the author says that nothing gets here: each path on ends at `{ false }`. */
static bool is_meant_dead(const Node *node)
{
    for (; node && node->kind != NODE_ANNOTATION; node = node->next)
        if (node->otherwise && !is_meant_dead(node->otherwise))
            return false;
    return node && is_written_false(node);
}

static void owe_passage(const Path *path, const Node *node, Span span, const char *failure, const char *advice)
{
    Obligation *obligation = owe_satisfiable(&path->premises, span, failure, advice);
    obligation->place = node;
    obligation->is_meant = node != path->proof->pre && is_meant_dead(node);
}

void vacuity_at_annotation(const Path *path, const char *noun)
{
    const Node *annotation = path->origin;
    owe_passage(path, annotation, annotation->span,
                string_format("no state %ssatisfies this %s",
                              annotation->is_alone && path->proof->resource ? "with no other threads " : "", noun),
                annotation == path->proof->pre
                    ? "the proof holds only because it can never be called"
                    : "if it is proved, the code never gets here, and anything follows from it");
}

void vacuity_past(const Path *path, const Node *node)
{
    static const char after[] =
        "so all that comes after it is proved for no reason; if that is meant, put `{ false }` there";
    static const char inside[] =
        "so all that is in it is proved for no reason; if that is meant, begin it with `{ false }`";
    if (node->kind == NODE_CALL) {
        owe_passage(path, node, node->span, "this call can never return", after);
        return;
    }
    if (node->kind == NODE_ATOMIC) {
        owe_passage(path, node, node->body->span, "this `await` can never be passed", after);
        return;
    }
    if (node->kind == NODE_PAR) {
        owe_passage(path, node, node->span, "this `par` can never finish", after);
        return;
    }
    switch (node->arm) {
    case ARM_NONE:
        break;
    case ARM_THEN:
        owe_passage(path, node, node->span, "the `then` branch can never be taken", inside);
        break;
    case ARM_ELSE:
        owe_passage(path, node, node->span, "the `else` branch can never be taken", inside);
        break;
    case ARM_BODY:
        owe_passage(path, node, node->span, "the body of this loop can never run", inside);
        break;
    case ARM_EXIT:
        owe_passage(path, node, node->span, "this loop can never be left", after);
        break;
    }
}

void vacuity_in_ghost(const Path *path, const Node *node, const GhostCode *ghost)
{
    if (ghost == node->ghost || is_meant_dead(node))
        return;
    Obligation *obligation =
        owe_satisfiable(&path->premises, ghost->span,
                        string_format("this step can never take `%s`", transition_name(ghost->transition)),
                        "the condition that it stands under never holds here");
    obligation->place = node;
    obligation->is_aside = true;
}

void vacuity_of_lemma(Premises premises, const Claim *claim, const World *world)
{
    const Expr *formula = premises.owner->syntax->claim.formula;
    const Term *term = claim->formula->term;
    if (formula->kind != EXPR_IMPLIES || term->op != TERM_OR || term->operands[0]->op != TERM_NOT)
        return;
    assume(&premises, world_read(world, term->operands[0]->operands[0]));
    owe_satisfiable(&premises, premises.owner->syntax->span, "the premise of this lemma never holds",
                    "so any conclusion follows from it; if that is meant, conclude `false`");
}
