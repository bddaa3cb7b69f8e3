/* Interference freedom, for `par` in a proof with no resource (Owicki and Gries, 1976).
 *
 * A path has one shared step. Its other statements touch no variable that another branch both sees and changes, so
 * they can be moved up to that step, and a run is an interleaving of whole paths. A path is cut after the step, since
 * what follows may block. */
#include "rules/rules.h"

/*  P is an annotation of one branch    a path of another goes from Q up to and including a shared step
 *  ---------------------------------------------------------------------------------------------------  interference
 *                                      { P ∧ Q } path { P }
 */
static void owe_undisturbed(const Path *path, const Node *step, const Node *annotation)
{
    const Phrase *phrase = annotation->phrase;
    if (!phrase || world_read(path->now, phrase->term) == phrase->term)
        return;
    size_t line = span_start(step->span).line;
    Premises premises = path->premises;
    premises.shown = (ShownVec){0};
    assume_phrase(&premises, phrase, path->start);
    for (size_t i = 0; i < path->premises.shown.count; i++)
        VEC_PUSH(&premises.shown, path->premises.shown.items[i]);
    premises.event = string_format("another branch runs `%s`", statement_text(step));
    Obligation *obligation =
        owe(&premises, KIND_INTERFERENCE, annotation->span, string_format("kept by line %zu", line),
            string_format("the step on line %zu can make this annotation false", line));
    require_phrase(obligation, phrase, path->now);
    before_and_after(obligation, path->start, path->now);
    VEC_PUSH(&obligation->notes,
             string_format("`%s` on line %zu may run while this branch is here: both this annotation and `%s`, on line "
                           "%zu, hold before it",
                           statement_text(step), line, span_excerpt(path->origin->span),
                           span_start(path->origin->span).line));
    VEC_PUSH(&obligation->notes, "weaken this annotation to allow for that step, or strengthen the two until they rule "
                                 "this case out; an auxiliary variable can say how far a branch has got");
}

void owe_no_interference(const Path *path, const Node *step)
{
    for (const Node *inner = step; inner->par; inner = inner->par) {
        for (size_t i = 0; i < inner->par->branches.count; i++) {
            NodeVec annotations = inner->par->branches.items[i].annotations;
            for (size_t j = 0; i != inner->branch && j < annotations.count; j++)
                owe_undisturbed(path, step, annotations.items[j]);
        }
    }
}
