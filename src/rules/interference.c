/* Interference freedom, for `par` in a proof with no resource (Owicki and Gries, 1976).
 *
 * A path has one shared step. Its other statements touch no variable that another branch both sees and changes, so
 * they can be moved up to that step, and a run is an interleaving of whole paths. A path is cut after the step, since
 * what follows may block. */
#include "rules/rules.h"

/* A step's pairs are tried in groups of this many, so that one mistake costs few questions. */
enum { GROUP_SIZE = 12 };

/* Of a step, and any annotation that it breaks. */
static Obligation report_on(const Path *path, const Node *step)
{
    size_t line = span_start(step->span).line;
    const char *text = statement_text(step);
    Obligation report = {.subject = string_format("kept by line %zu", line),
                         .failure = string_format("the step on line %zu can make this annotation false", line),
                         .event = string_format("another branch runs `%s`", text)};
    VEC_PUSH(&report.notes,
             string_format("`%s` on line %zu may run while this branch is here: both this annotation and `%s`, on line "
                           "%zu, hold before it",
                           text, line, span_excerpt(path->origin->span), span_start(path->origin->span).line));
    VEC_PUSH(&report.notes, "weaken this annotation to allow for that step, or strengthen the two until they rule "
                            "this case out; an auxiliary variable can say how far a branch has got");
    return report;
}

/*  P is an annotation of one branch    a path of another goes from Q up to and including a shared step
 *  ---------------------------------------------------------------------------------------------------  interference
 *                                      { P ∧ Q } path { P }
 */
static Obligation *owe_undisturbed(const Path *path, const Obligation *report, const Node *annotation)
{
    Premises premises = path->premises;
    premises.shown = (ShownVec){0};
    assume_phrase(&premises, annotation->phrase, path->start);
    for (size_t i = 0; i < path->premises.shown.count; i++)
        VEC_PUSH(&premises.shown, path->premises.shown.items[i]);
    premises.event = report->event;
    premises.notes = report->notes;
    Obligation *obligation = owe(&premises, KIND_INTERFERENCE, annotation->span, report->subject, report->failure);
    require_phrase(obligation, annotation->phrase, path->now);
    before_and_after(obligation, path->start, path->now);
    return obligation;
}

static bool is_changed(const Path *path, const Term *formula)
{
    return world_read(path->now, formula) != world_read(path->start, formula);
}

/* That the path makes none of the formulas false. It is no conjunction, so that the solver takes it in one go. */
static Obligation *summary_of(const Path *path, const Node *step, TermVec formulas)
{
    Premises premises = path->premises;
    premises.obligations = NEW(Obligations);
    TermVec breaches = {0};
    Table seen = {0};
    for (size_t i = 0; i < formulas.count; i++) {
        const Term *formula = formulas.items[i];
        if (!table_get(&seen, formula) && is_changed(path, formula))
            VEC_PUSH(&breaches, term_and(world_read(path->start, formula), term_not(world_read(path->now, formula))));
        table_put(&seen, formula, formula);
    }
    Obligation *summary = owe(&premises, KIND_INTERFERENCE, step->span, "disturbs no other branch", "");
    summary->goal = term_not(term_any(breaches));
    return summary;
}

/* Those of the other branches, of each `par` that the step is in, that mention something that it assigns. */
static NodeVec annotations_at_risk(const Path *path, const Node *step)
{
    NodeVec found = {0};
    for (const Node *inner = step; inner->par; inner = inner->par) {
        for (size_t i = 0; i < inner->par->branches.count; i++) {
            NodeVec annotations = inner->par->branches.items[i].annotations;
            for (size_t j = 0; i != inner->branch && j < annotations.count; j++)
                if (annotations.items[j]->phrase && is_changed(path, annotations.items[j]->phrase->term))
                    VEC_PUSH(&found, annotations.items[j]);
        }
    }
    return found;
}

/* The pairs grow with the square of the outline, so stronger claims about many of them are tried first: that the step
 * keeps each conjunct on its own, as it does an invariant that all annotations repeat; then that it keeps a group. */
void owe_no_interference(const Path *path, const Node *step)
{
    NodeVec annotations = annotations_at_risk(path, step);
    Obligation report = report_on(path, step);
    TermVec wholes = {0};
    TermVec conjuncts = {0};
    for (size_t i = 0; i < annotations.count; i++) {
        VEC_PUSH(&wholes, annotations.items[i]->phrase->term);
        term_add_conjuncts(wholes.items[i], &conjuncts);
    }
    const Obligation *by_conjuncts = annotations.count > GROUP_SIZE ? summary_of(path, step, conjuncts) : NULL;
    Obligation *group = NULL;
    for (size_t i = 0; i < annotations.count; i++) {
        if (by_conjuncts && i % GROUP_SIZE == 0) {
            size_t left = annotations.count - i;
            group = summary_of(path, step, (TermVec){wholes.items + i, left < GROUP_SIZE ? left : GROUP_SIZE, 0});
            group->stronger = by_conjuncts;
        }
        owe_undisturbed(path, &report, annotations.items[i])->stronger = group;
    }
}
