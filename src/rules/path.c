/* Proofs: each annotation is stable, and each path from one annotation establishes the next. */
#include "rules/rules.h"

#include <string.h>

const char *statement_text(const Node *node)
{
    const char *text = span_excerpt(node->span);
    return string_ends_with(text, ";") ? string_copy(text, strlen(text) - 1) : text;
}

const char *annotation_noun(const Proof *proof, const Node *annotation)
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

void path_assign_result(Path *path, const Node *node, const Symbol *target, const Term *result, const Type *type)
{
    const Term *value = type_convert(result, type, target->type);
    Obligation *obligation =
        path_owe(path, KIND_DEFINED, node->span, "the result fits", "this result may not fit its variable");
    const char *text =
        string_format("%%s is no value of %s, the type of `%s`", type_string(target->type), target->name);
    require(obligation, (Conjunct){.formula = term_defined(value), .text = text, .compared = {result}});
    assume_owed(&path->premises, obligation);
    path_assign(path, target, value);
}

/*   the path's facts
 *  -----------------   and then each x is its e, all at once
 *  each e is defined
 */
static void through_assignment(Path *path, const Node *node)
{
    const World *before = path->now;
    Obligation *obligation =
        path_owe(path, KIND_DEFINED, node->span, "the value is defined", "this value may be undefined");
    for (size_t i = 0; i < node->values.count; i++) {
        const Phrase *phrase = node->values.items[i];
        require_defined(obligation, phrase, world_read(before, phrase->term));
        show_phrase(&obligation->shown, phrase, before);
        show_phrase(&path->premises.shown, phrase, NULL);
    }
    assume_owed(&path->premises, obligation);
    for (size_t i = 0; i < node->values.count; i++)
        path_assign(path, node->targets.items[i], world_read(before, node->values.items[i]->term));
}

/*  a round starts
 *  --------------  termination; and then n is e
 *      e ≥ 0
 */
static void start_round(Path *path, const Node *round)
{
    if (round->values.count == 0) {
        path->now = world_forget(path->now, round->targets);
        return;
    }
    const Phrase *measure = round->values.items[0];
    const Term *value = world_read(path->now, measure->term);
    show_phrase(&path->premises.shown, measure, NULL);
    Obligation *obligation = path_owe(path, KIND_TERMINATION, round->span, "the measure is not negative",
                                      "this loop's measure may be negative when a round starts");
    require(obligation, (Conjunct){.formula = term_binary(TERM_AT_MOST, type_bool, term_integer(0), value),
                                   .span = measure->span,
                                   .text = "it is %s",
                                   .compared = {value}});
    assume_owed(&path->premises, obligation);
    path_assign(path, round->targets.items[0], value);
}

/*  a round comes back to the test, with the invariant
 *  --------------------------------------------------  termination
 *                       e < n
 */
static void end_round(const Path *path, const Node *round)
{
    const Phrase *measure = round->values.items[0];
    const Term *start = term_variable(round->targets.items[0]);
    const Term *before = world_read(path->now, start);
    const Term *after = world_read(path->now, measure->term);
    bool is_forgotten = before == start && !term_mentions(path->origin->phrase->term, start->symbol);
    Obligation *obligation =
        path_owe(path, KIND_TERMINATION, round->span,
                 string_format("the measure falls, from line %zu", span_start(path->origin->span).line),
                 "this loop's measure may not get smaller in a round");
    require(
        obligation,
        (Conjunct){.formula = term_binary(TERM_LESS, type_bool, after, before),
                   .span = measure->span,
                   .text = is_forgotten
                               ? "it is %s when the round ends, and nothing on this path says what it was at the start"
                               : "it is %s when the round starts, and %s when it ends",
                   .compared = {is_forgotten ? after : before, after}});
    show_phrase(&obligation->shown, measure, NULL);
    if (is_forgotten)
        VEC_PUSH(&obligation->notes,
                 string_format("an annotation inside the body must carry the measure's first value: name it with "
                               "`decreases %s as n`, and compare the measure with it there",
                               span_excerpt(measure->span)));
}

/*  P(s)    the path takes s to s'
 *  ------------------------------   `step` if it has a shared step, else `consequence`
 *              Q(s')
 */
static void arrive(Path *path, const Node *annotation)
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
    if (path->round && path->round->values.count > 0) {
        assume(&path->premises, obligation->goal);
        end_round(path, path->round);
    }
}

void path_past(Path *path, const Node *node)
{
    path->has_stepped |= node->is_shared;
    if (!node->is_shared || !node->par || path->proof->resource || node->kind == NODE_TEST)
        return;
    owe_no_interference(path, node);
    path->premises.event = string_format("this branch runs `%s`", statement_text(node));
}

static void through_test(Path *path, const Node *node)
{
    const Term *condition = world_read(path->now, node->phrase->term);
    show_phrase(&path->premises.shown, node->phrase, NULL);
    path_past(path, node);
    Path taken = *path;
    assume(&taken.premises, condition);
    path_follow(taken, node->next);
    assume(&path->premises, term_not(condition));
}

static void through_pass(Path *path, const Node *node)
{
    path->is_looping |= node->is_back_edge;
    path->round = node->round;
    VEC_DETACH(&path->story);
    if (node->story)
        VEC_PUSH(&path->story, node->story);
    vacuity_past(path, node);
}

void path_follow(Path path, const Node *node)
{
    for (; node; node = node->kind == NODE_TEST ? node->otherwise : node->next) {
        switch (node->kind) {
        case NODE_ANNOTATION:
            arrive(&path, node);
            return;
        case NODE_PASS:
            through_pass(&path, node);
            break;
        case NODE_ASSIGN:
            through_assignment(&path, node);
            path_past(&path, node);
            break;
        case NODE_USE:
            assume_lemma(&path.premises, node->phrase, path.now);
            break;
        case NODE_TEST:
            through_test(&path, node);
            break;
        case NODE_ROUND:
            start_round(&path, node);
            break;
        case NODE_AWAIT:
            assume_phrase(&path.premises, node->phrase, path.now);
            vacuity_past(&path, path.section);
            break;
        case NODE_ATOMIC:
            path_into_atomic(path, node);
            return;
        case NODE_OPERATION:
            path_through_operation(path, node);
            return;
        case NODE_CALL:
            path_through_call(path, node);
            return;
        case NODE_PAR:
            path_through_par(path, node);
            return;
        }
    }
    if (path.section)
        path_out_of_atomic(path);
}

/* In a closed proof, outside its `par`s, there is no other thread to take a step or to own anything. */
void owe_proof(Premises premises)
{
    const Proof *proof = premises.owner->proof;
    const World *start = world_any(proof->resource);
    for (size_t i = 0; i < proof->annotations.count; i++) {
        const Node *annotation = proof->annotations.items[i];
        if (!annotation->phrase)
            continue;
        const char *noun = annotation_noun(proof, annotation);
        if (annotation->owes_stability)
            owe_stability(premises, proof->resource, annotation->phrase, KIND_STABILITY, annotation->span,
                          string_format(annotation->is_alone
                                            ? "this %s stands for a call's `keeping`, and is not stable"
                                            : "this %s is not stable",
                                        noun));
        Path path = {.premises = premises, .proof = proof, .origin = annotation, .start = start, .now = start};
        assume_state(&path.premises, start);
        if (annotation->is_alone)
            assume_ambient(&path.premises, world_is_alone(start));
        assume_phrase(&path.premises, annotation->phrase, start);
        vacuity_at_annotation(&path, noun);
        path_follow(path, annotation->next);
    }
    for (size_t i = 0; i < proof->part_calls.count; i++)
        owe_part_steps(premises, proof->part_calls.items[i]);
}
