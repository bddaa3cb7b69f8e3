/* The laws of resources and sub-resources. */
#include "rules/rules.h"

/* One state in two groupings: (a, j, p • o), and (a • p, j, o). */
typedef struct {
    const Term *frame; /* the p of the resource's own components */
    const World *lent;
    const World *owned;
} Grouping;

static const Term *regroup(Premises *premises, Grouping *grouping, const Instance *instance)
{
    const Type *pcm = instance->resource->pcm;
    const Term *own = term_variable(variable_new(instance_label(instance, "a"), pcm));
    const Term *frame = term_variable(variable_new(instance_label(instance, "p"), pcm));
    const Term *rest = term_variable(variable_new(instance_label(instance, "o"), pcm));
    const Term *others = pcm_join(pcm, frame, rest);
    const Term *ours = pcm_join(pcm, own, frame);
    assume(premises, pcm_separate(pcm, own, others));
    assume(premises, term_and(term_defined(others), term_defined(ours)));
    assume(premises, pcm_separate(pcm, ours, rest));
    State lent = state_new(pcm, own, term_known(others));
    grouping->lent = world_in_state(grouping->lent, instance, lent);
    grouping->owned = world_in_state(grouping->owned, instance, state_regrouped(pcm, term_known(ours), rest, lent));
    show_term(&premises->shown, instance->depth ? string_format("p of %s", instance->path) : "p", frame, NULL);
    return frame;
}

static bool is_read_by_any(const Instance *instance, PhraseVec phrases)
{
    for (size_t i = 0; i < phrases.count; i++)
        if (instance_is_read(instance, phrases.items[i]->term))
            return true;
    return false;
}

/* The p of a part that none of the phrases reads can make no difference to them, and is left as the unit. */
static Grouping assume_grouping(Premises *premises, const Resource *resource, PhraseVec phrases)
{
    const World *any = world_any(resource);
    ambient_mark(premises, world_is_in_space(any));
    Grouping grouping = {pcm_unit(resource->pcm), any, any};
    if (resource_has_pcm(resource))
        grouping.frame = regroup(premises, &grouping, resource->instances.items[0]);
    for (size_t i = 1; i < resource->instances.count; i++) {
        const Instance *part = resource->instances.items[i];
        if (resource_has_pcm(part->resource) && is_read_by_any(part, phrases))
            regroup(premises, &grouping, part);
        else
            assume_ambient(premises, instance_is_separate(any, part));
    }
    return grouping;
}

static void in_both_groupings(Obligation *obligation, Grouping grouping, const Phrase *phrase)
{
    obligation->event = "the same state is divided between self and other in two ways";
    show_phrase(&obligation->shown, phrase, NULL);
    at_moment(obligation, "p in other", grouping.lent);
    at_moment(obligation, "p in self", grouping.owned);
    VEC_PUSH(&obligation->notes, "write it over `total`, or over totals of morphisms");
}

/*  ---------------------------------------
 *  S(a, j, p • o)  ⇔  S(a • p, j, o)
 */
static void owe_global_space(Premises premises, const Resource *resource, Constraint space)
{
    Grouping grouping = assume_grouping(&premises, resource, (PhraseVec){&space.formula, 1, 0});
    const Term *lent = term_holds(world_read(grouping.lent, space.formula->term));
    const Term *owned = term_holds(world_read(grouping.owned, space.formula->term));
    Obligation *obligation =
        owe(&premises, KIND_GLOBALITY, space.span, "global", "this space depends on which thread owns what");
    require(obligation, (Conjunct){.formula = term_binary(TERM_IFF, type_bool, lent, owned),
                                   .span = space.formula->span,
                                   .text = "it is %s with p in other, but %s with p in self",
                                   .compared = {lent, owned}});
    in_both_groupings(obligation, grouping, space.formula);
}

/*  (a, j, p • o) and (a • p, j, o) are states
 *  ------------------------------------------
 *      e(a, j, p • o) = e(a • p, j, o)
 */
void owe_global_value(Premises premises, const Resource *resource, const Phrase *value, Obligation model)
{
    Grouping grouping = assume_grouping(&premises, resource, (PhraseVec){&value, 1, 0});
    assume_in_space(&premises, grouping.lent);
    assume_in_space(&premises, grouping.owned);
    const Term *lent = world_read(grouping.lent, value->term);
    const Term *owned = world_read(grouping.owned, value->term);
    Obligation *obligation = owe(&premises, model.kind, model.span, model.subject, model.failure);
    require(obligation, (Conjunct){.formula = term_equal(lent, owned),
                                   .span = value->span,
                                   .text = "it is %s with p in other, but %s with p in self",
                                   .compared = {lent, owned}});
    in_both_groupings(obligation, grouping, value);
}

/*   s is a state
 *  ---------------   and e is global
 *  e(s) is defined
 */
static void owe_global_cell(Premises premises, const Resource *resource, const Field *cell)
{
    const Phrase *definition = cell->definition;
    Premises any = premises;
    const World *world = world_any(resource);
    assume_state(&any, world);
    Obligation *obligation =
        owe(&any, KIND_GLOBALITY, cell->span, "defined in every state", "this cell has no value in some state");
    require_defined(obligation, definition, world_read(world, definition->term));
    show_phrase(&obligation->shown, definition, NULL);
    at_moment(obligation, "", world);
    owe_global_value(premises, resource, definition,
                     (Obligation){.kind = KIND_GLOBALITY,
                                  .span = cell->span,
                                  .subject = "global",
                                  .failure = "this cell's value depends on which thread owns what"});
}

/* A part's laws see to its own space. `transition` led to the world from a state, or is NULL. */
static void require_own_space(Obligation *obligation, const World *world, const Transition *transition)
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

static void require_separate(Obligation *obligation, const World *world, const char *text)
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

/* Assumes that self and other are separate and satisfy `initially`, with each part in one of its initial states. */
static const World *assume_initial(Premises *premises, const Resource *resource)
{
    const World *world = world_any(resource);
    assume(premises, world_is_separate(world));
    assume_phrase(premises, resource->initial, world);
    premises->event = "this state satisfies `initially`";
    return world;
}

/*                                           self ⊥ other    I(s)
 *  ---------------------------------        --------------------
 *  some s has self ⊥ other and I(s)          s is in the space
 */
static void owe_initial(Premises premises, const Resource *resource)
{
    Span span = resource->initially.span;
    Obligation *exists =
        owe(&premises, KIND_INITIAL, span, "satisfied by some state", "no state satisfies `initially`");
    const World *world = assume_initial(&premises, resource);
    const Term *witness = term_all(premises.facts);
    for (size_t i = resource->fields.count; i-- > 0;)
        if (resource->fields.items[i]->variable)
            witness = variable_exists(resource->fields.items[i]->variable, witness);
    exists->demand = DEMAND_WITNESS;
    VEC_PUSH(&exists->notes, "its conjuncts contradict each other, or the definitions of the cells that they name");
    for (size_t i = resource->instances.count; i-- > 0;) {
        const Instance *instance = resource->instances.items[i];
        if (resource_has_pcm(instance->resource))
            witness = term_exists(instance->self, term_exists(instance->other, witness));
    }
    exists->goal = witness;
    show_phrase(&exists->shown, resource->initially.formula, NULL);
    at_moment(exists, "", world_any(NULL));

    Obligation *within =
        owe(&premises, KIND_INITIAL, span, "within the space", "an initial state is outside the state space");
    require_own_space(within, world, NULL);
    at_moment(within, "", world);
}

static const Constraint *first_own_space(const Resource *resource)
{
    for (size_t i = 0; i < resource->spaces.count; i++)
        if (!resource->spaces.items[i].part)
            return &resource->spaces.items[i];
    return NULL;
}

static void owe_inhabited(Premises premises, const Resource *resource)
{
    const Constraint *space = first_own_space(resource);
    if (!space)
        return;
    const World *world = world_any(resource);
    const char *name = resource->declaration->name;
    assume_state(&premises, world);
    owe_satisfiable(&premises, space->span, string_format("%s has no states", name),
                    "nothing satisfies its `space`, so every claim about it holds")
        ->empties_owner = true;
    if (resource->initially.formula || resource->parent || resource->instances.count == 1)
        return;
    assume_phrase(&premises, resource->initial, world);
    owe_satisfiable(&premises, space->span, string_format("%s has no initial state", name),
                    "its `space` rules out the initial states of its parts");
}

/* A spec's precondition and postcondition are stable, as a proof's are. */
static void owe_stable_spec(Premises premises, const Proof *spec)
{
    for (size_t i = 0; i < spec->annotations.count; i++) {
        const Node *annotation = spec->annotations.items[i];
        const char *noun = annotation_noun(spec, annotation);
        owe_stability(premises, spec->resource, annotation->phrase, KIND_STABILITY, annotation->span,
                      string_format("this %s is not stable", noun));
        Premises satisfied = premises;
        const World *world = world_any(spec->resource);
        assume_state(&satisfied, world);
        assume_phrase(&satisfied, annotation->phrase, world);
        if (annotation == spec->pre || !term_is_bool(annotation->phrase->term, false))
            owe_satisfiable(&satisfied, annotation->span, string_format("no state satisfies this %s", noun),
                            annotation == spec->pre ? "so the spec can never be called"
                                                    : "so a call of it never returns");
    }
}

void owe_resource(Premises premises)
{
    const Resource *resource = premises.owner->resource;
    owe_inhabited(premises, resource);
    for (size_t i = 0; i < resource->fields.count; i++)
        if (resource->fields.items[i]->definition && !resource->fields.items[i]->part)
            owe_global_cell(premises, resource, resource->fields.items[i]);
    for (size_t i = 0; i < resource->spaces.count; i++)
        if (!resource->spaces.items[i].part)
            owe_global_space(premises, resource, resource->spaces.items[i]);
    if (resource->initially.formula)
        owe_initial(premises, resource);
    for (size_t i = 0; i < resource->transitions.count; i++) {
        const Transition *transition = resource->transitions.items[i];
        owe_preservation(premises, resource, transition);
        if (transition->kind != TRANSITION_LIFTED)
            owe_locality(premises, resource, transition);
        if (transition->part)
            owe_own_cells_kept(premises, resource, transition);
    }
    for (size_t i = 0; i < resource->specs.count; i++)
        owe_stable_spec(premises, resource->specs.items[i]);
}

/*  s is an initial state of the parent        self R other    the parent takes s to its state s'
 *  -----------------------------------        --------------------------------------------------
 *             self R other                                      self' R other
 */
void owe_sub_resource(Premises premises)
{
    const Resource *resource = premises.owner->resource;
    Span span = premises.owner->syntax->span;
    const char *text = string_format("`self` and `other` are not separate in %s", type_string(resource->pcm));
    const World *before = world_any(resource);
    owe_inhabited(premises, resource);
    if (resource->initially.formula) {
        Premises initial = premises;
        const World *world = assume_initial(&initial, resource->parent);
        Obligation *obligation = owe(&initial, KIND_INITIAL, span, "has its parent's initial states",
                                     "an initial state of the parent is no state of this sub-resource");
        require_separate(obligation, before, text);
        at_moment(obligation, "", world);
    }
    assume_state(&premises, before);
    for (size_t i = 0; i < resource->transitions.count; i++) {
        const Transition *transition = resource->transitions.items[i];
        Premises stepped = premises;
        Step step =
            assume_step(&stepped, world_in_states(world_any(resource->parent), before->states), transition, ACTOR_US);
        Obligation *obligation =
            owe(&stepped, KIND_INVARIANT, span, string_format("kept by %s", transition_name(transition)),
                "a transition leads out of this sub-resource");
        require_separate(obligation, world_in_states(before, step.after->states), text);
        before_and_after(obligation, before, step.after);
    }
}
