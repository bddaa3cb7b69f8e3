/* Proofs: each annotation is stable, and each path from one annotation establishes the next. */
#include "rules/rules.h"

static const char *annotation_noun(const Proof *proof, const Node *annotation)
{
    if (annotation == proof->pre)
        return "precondition";
    return annotation == proof->post ? "postcondition" : "annotation";
}

static const char *origin_text(const Path *path)
{
    if (path->origin == path->proof->pre)
        return "the precondition";
    return string_format("the annotation on line %zu", span_start(path->origin->span).line);
}

Obligation *path_owe(const Path *path, Kind kind, Span span, const char *subject, const char *failure)
{
    Obligation *obligation = owe(&path->premises, kind, span, subject, failure);
    const char *route = path->story.count ? string_format(" and %s", string_join(path->story, ", then ")) : "";
    VEC_PUSH(&obligation->notes,
             string_format("the path starts from %s%s%s", origin_text(path), route,
                           path->origin == path->proof->pre ? "" : "; what that annotation does not say is forgotten"));
    obligation->origin = path->origin;
    before_and_after(obligation, path->start, path->now);
    return obligation;
}

/* Terms deeper than this get a name, so that a long run of assignments does not build one ever deeper term. */
enum { DEEPEST_INLINED = 40 };

/* `value` is defined. */
static void path_assign(Path *path, const Symbol *local, const Term *value)
{
    if (value->depth > DEEPEST_INLINED) {
        const Term *name = term_variable(symbol_new(local->name, local->type));
        assume(&path->premises, term_equal(name, value));
        value = name;
    }
    path->now = world_bind(path->now, local, term_known(value));
}

void path_assign_result(Path *path, const Node *node, const Term *result, const Type *type)
{
    if (!node->target)
        return;
    const Term *value = type_convert(result, type, node->target->type);
    Obligation *obligation =
        path_owe(path, KIND_DEFINED, node->span, "the result fits", "this result may not fit its variable");
    const char *text =
        string_format("%%s is no value of %s, the type of `%s`", type_string(node->target->type), node->target->name);
    require(obligation, (Conjunct){.formula = term_defined(value), .text = text, .compared = {result}});
    assume_owed(&path->premises, obligation);
    path_assign(path, node->target, value);
}

/*  the path's facts
 *  ----------------   and then x is e
 *   e is defined
 */
static void through_assignment(Path *path, const Node *node)
{
    const Term *value = world_read(path->now, node->phrase->term);
    if (!term_is_total(value)) {
        Obligation *obligation =
            path_owe(path, KIND_DEFINED, node->span, "the value is defined", "this value may be undefined");
        require_defined(obligation, node->phrase, value);
        show_phrase(&obligation->shown, node->phrase, path->now);
        assume_owed(&path->premises, obligation);
    }
    show_phrase(&path->premises.shown, node->phrase, NULL);
    path_assign(path, node->target, value);
}

/*  P(s)    the path takes s to s'
 *  ------------------------------   `step` if it has a shared step, else `consequence`
 *              Q(s')
 */
static void arrive(const Path *path, const Node *annotation)
{
    if (!annotation->phrase)
        return;
    const char *noun = annotation_noun(path->proof, annotation);
    const char *failure = path->has_stepped ? string_format("this %s may not hold after the step", noun)
                                            : string_format("this %s does not follow from %s", noun, origin_text(path));
    if (path->is_looping)
        failure = "this loop invariant may not hold when the loop goes round again";
    const char *subject = string_format("%s line %zu", path->has_stepped ? "holds after the step from" : "follows from",
                                        span_start(path->origin->span).line);
    Obligation *obligation =
        path_owe(path, path->has_stepped ? KIND_STEP : KIND_CONSEQUENCE, annotation->span, subject, failure);
    require_phrase(obligation, annotation->phrase, path->now);
    show_phrase(&obligation->shown, annotation->phrase, NULL);
}

static void through_test(Path *path, const Node *node)
{
    const Term *condition = world_read(path->now, node->phrase->term);
    show_phrase(&path->premises.shown, node->phrase, NULL);
    Path taken = *path;
    assume(&taken.premises, condition);
    path_follow(taken, node->next);
    assume(&path->premises, term_not(condition));
}

void path_follow(Path path, const Node *node)
{
    for (; node; node = node->kind == NODE_TEST ? node->otherwise : node->next) {
        switch (node->kind) {
        case NODE_ANNOTATION:
            arrive(&path, node);
            return;
        case NODE_PASS:
            path.is_looping |= node->is_back_edge;
            VEC_DETACH(&path.story);
            if (node->story)
                VEC_PUSH(&path.story, node->story);
            vacuity_past(&path, node);
            break;
        case NODE_ASSIGN:
            through_assignment(&path, node);
            break;
        case NODE_TEST:
            through_test(&path, node);
            break;
        case NODE_ATOMIC:
            path_through_atomic(path, node);
            return;
        case NODE_CALL:
            path_through_call(path, node);
            return;
        case NODE_PAR:
            path_through_par(path, node);
            return;
        }
    }
}

void owe_proof(Premises premises)
{
    const Proof *proof = premises.owner->proof;
    const World *start = world_any(proof->resource);
    for (size_t i = 0; i < proof->annotations.count; i++) {
        const Node *annotation = proof->annotations.items[i];
        if (!annotation->phrase)
            continue;
        const char *noun = annotation_noun(proof, annotation);
        owe_stability(premises, proof->resource, annotation->phrase, KIND_STABILITY, annotation->span,
                      string_format("this %s is not stable", noun));
        Path path = {.premises = premises, .proof = proof, .origin = annotation, .start = start, .now = start};
        assume_state(&path.premises, start);
        assume_phrase(&path.premises, annotation->phrase, start);
        vacuity_at_annotation(&path, noun);
        path_follow(path, annotation->next);
    }
}
