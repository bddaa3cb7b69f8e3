/* The laws of a transition. A whole rests on the laws of its parts, and owes only what it adds to their steps. */
#include "rules/rules.h"

void require_own_space(Obligation *obligation, const World *world, const Transition *transition)
{
    const Resource *resource = world->resource;
    obligation->demander = "the space needs";
    for (size_t i = 0; i < resource->spaces.count; i++) {
        Constraint space = resource->spaces.items[i];
        if (space.part || (transition && !transition_may_disturb(resource, transition, space.formula->term)))
            continue;
        require_phrase(obligation, space.formula, world);
        show_phrase(&obligation->shown, space.formula, NULL);
    }
}

void require_separate(Obligation *obligation, const World *world, const char *text)
{
    require(obligation,
            (Conjunct){.formula = instance_is_separate(world, world->resource->instances.items[0]), .text = text});
}

static void require_assignments_defined(Obligation *obligation, const Step *step)
{
    for (size_t i = 0; i < step->transition->own.assignments; i++) {
        const Phrase *value = step->transition->assignments.items[i].value;
        require_defined(obligation, value, world_read(step->inside, value->term));
    }
}

static bool may_leave_own_space(const Resource *resource, const Transition *transition)
{
    for (size_t i = 0; i < resource->spaces.count; i++)
        if (!resource->spaces.items[i].part &&
            transition_may_change(transition, resource->spaces.items[i].formula->term))
            return true;
    return false;
}

/*  s is a state    the transition's `requires` holds in s    the part that it moves, if any, gets to a state
 *  ---------------------------------------------------------------------------------------------------------
 *                      its values are defined, self' ⊥ other, and s' is in the space
 */
static void owe_preservation(Premises premises, const Resource *resource, const Transition *transition)
{
    bool is_lifted = transition->kind == TRANSITION_LIFTED;
    if (is_lifted && !may_leave_own_space(resource, transition))
        return;
    const World *before = world_any(resource);
    Step step = step_take(before, transition, NULL, ACTOR_US);
    assume_state(&premises, before);
    assume(&premises, step.enabled);
    assume_part_well_formed(&premises, &step);
    premises.event = string_format("a thread %s", transition_doing(transition));
    show_variables(&premises.shown, transition->parameters, NULL);
    Obligation *obligation =
        owe(&premises, KIND_PRESERVATION, transition->span,
            is_lifted ? string_format("%s leads to a state", transition_name(transition)) : "leads to a state",
            string_format("%s can lead out of the state space", transition_title(transition)));
    obligation->background = (TermVec){0};
    obligation->focus = transition->name.span;
    require_assignments_defined(obligation, &step);
    require_separate(obligation, step.after, "the new `self` is not separate from `other`");
    require_own_space(obligation, step.after, transition);
    before_and_after(obligation, before, step.after);
    if (is_lifted && transition->inner->name.text)
        VEC_PUSH(&obligation->notes,
                 string_format("no `with` names it, so it happens alone; a `transition … with %s` can require or "
                               "restore what the space needs",
                               transition->label));
    if (!is_lifted)
        owe_satisfiable(&premises, transition->span,
                        string_format("%s can never be taken", transition_title(transition)),
                        transition->is_write ? "its guard holds in no state" : "its `requires` holds in no state");
}

/*  a transition that moves a part takes the state s to the state s'
 *  ----------------------------------------------------------------  cells: only the part's code runs
 *         each own cell has the same value in s and in s'
 */
static void owe_own_cells_kept(Premises premises, const Resource *resource, const Transition *transition)
{
    FieldVec cells = {0};
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        if (field->is_cell && !field->part && transition_may_change(transition, field_term(field)))
            VEC_PUSH(&cells, field);
    }
    if (cells.count == 0)
        return;
    const World *before = world_any(resource);
    assume_state(&premises, before);
    Step step = assume_step(&premises, before, transition, ACTOR_US);
    Obligation *obligation = owe(&premises, KIND_CELLS, transition->span,
                                 string_format("%s leaves the cells alone", transition_name(transition)),
                                 string_format("%s changes a cell, and no code does", transition_title(transition)));
    for (size_t i = 0; i < cells.count; i++) {
        const Term *old = world_read(before, field_term(cells.items[i]));
        const Term *new = world_read(step.after, field_term(cells.items[i]));
        const char *text = string_format("`%s` goes from %%s to %%s", cells.items[i]->label);
        require(obligation, (Conjunct){.formula = term_equal(old, new), .text = text, .compared = {old, new}});
        show_term(&obligation->shown, cells.items[i]->label, field_term(cells.items[i]), NULL);
    }
    obligation->focus = transition->name.span;
    VEC_PUSH(&obligation->notes,
             string_format("this step is made by the code of `%s`, which cannot write this resource's cells",
                           transition->part->path));
    before_and_after(obligation, before, step.after);
}

static PhraseVec own_clauses(const Transition *transition)
{
    PhraseVec clauses = {transition->requires.items, transition->own.requires, 0};
    for (size_t i = 0; i < transition->own.assignments; i++)
        VEC_PUSH(&clauses, transition->assignments.items[i].value);
    return clauses;
}

/*  it takes (a, j, p • o) to the state (a', j', p • o)
 *  ---------------------------------------------------   a part's laws see to what it does in that part
 *     it takes (a • p, j, o) to (a' • p, j', o)
 */
static void owe_locality(Premises premises, const Resource *resource, const Transition *transition)
{
    Grouping grouping = assume_grouping(&premises, resource, own_clauses(transition));
    assume_in_space(&premises, grouping.lent);
    Step small = assume_step(&premises, grouping.lent, transition, ACTOR_US);
    Step large = step_take(grouping.owned, transition, NULL, ACTOR_US);
    premises.event = string_format("a thread %s, and should be able to do the same while it also owns some p",
                                   transition_doing(transition));
    Obligation *obligation =
        owe(&premises, KIND_LOCALITY, transition->span, "local",
            string_format("%s is not local: owning more changes what it does", transition_title(transition)));
    for (size_t i = 0; i < transition->own.requires; i++)
        require_phrase(obligation, transition->requires.items[i], large.inside);
    for (size_t i = 0; i < obligation->conjuncts.count; i++)
        obligation->conjuncts.items[i].text = "this holds with p in other, but not with p in self";
    require_assignments_defined(obligation, &large);
    for (size_t i = 0; i < transition->own.assignments; i++) {
        Assignment assignment = transition->assignments.items[i];
        bool is_self = assignment.target == resource->self;
        const Term *wanted = world_read(small.after, term_variable(assignment.target));
        const Term *got = world_read(large.after, term_variable(assignment.target));
        wanted = is_self ? pcm_join(resource->pcm, wanted, grouping.frame) : wanted;
        const char *text =
            string_format("with p in self it sets `%s` to %%s, where %%s is needed", assignment.target->name);
        require(obligation, (Conjunct){.formula = term_equal(got, wanted),
                                       .span = assignment.value->span,
                                       .text = text,
                                       .compared = {got, wanted}});
    }
    obligation->focus = transition->name.span;
    VEC_PUSH(&obligation->notes, "a transition must leave alone whatever else the thread owns: test and change only "
                                 "the part of `self` that it needs");
    at_moment(obligation, "before", grouping.lent);
    at_moment(obligation, "after", small.after);
    at_moment(obligation, "before, with p in self", grouping.owned);
}

void owe_transition(Premises premises, const Resource *resource, const Transition *transition)
{
    owe_preservation(premises, resource, transition);
    if (transition->kind != TRANSITION_LIFTED)
        owe_locality(premises, resource, transition);
    if (transition->part)
        owe_own_cells_kept(premises, resource, transition);
}
