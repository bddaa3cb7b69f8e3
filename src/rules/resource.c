/* The laws of resources and sub-resources. */
#include "rules/rules.h"

/* One state in two groupings: (a, j, p • o), and (a • p, j, o). */
typedef struct {
    const Term *frame;
    const Term *rest;
    const World *lent;
    const World *owned;
} Grouping;

static Grouping assume_grouping(Premises *premises, const Resource *resource)
{
    const Type *pcm = resource->pcm;
    const Term *own = term_variable(variable_new("a", pcm));
    const Term *frame = term_variable(variable_new("p", pcm));
    const Term *rest = term_variable(variable_new("o", pcm));
    const Term *others = pcm_join(pcm, frame, rest);
    const Term *ours = pcm_join(pcm, own, frame);
    assume(premises, pcm_separate(pcm, own, others));
    assume(premises, term_and(term_defined(others), term_defined(ours)));
    assume(premises, pcm_separate(pcm, ours, rest));
    const World *lent = world_in_state(world_any(resource), state_new(pcm, own, term_known(others)));
    show_term(&premises->shown, "p", frame, NULL);
    return (Grouping){frame, rest, lent,
                      world_in_state(lent, state_regrouped(pcm, term_known(ours), rest, lent->state))};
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
    Grouping grouping = assume_grouping(&premises, resource);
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

/*  s is a state      (a, j, p • o) and (a • p, j, o) are states
 *  -------------     ------------------------------------------
 *  e(s) is defined       e(a, j, p • o) = e(a • p, j, o)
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

    Grouping grouping = assume_grouping(&premises, resource);
    assume_in_space(&premises, grouping.lent);
    assume_in_space(&premises, grouping.owned);
    const Term *lent = world_read(grouping.lent, definition->term);
    const Term *owned = world_read(grouping.owned, definition->term);
    obligation =
        owe(&premises, KIND_GLOBALITY, cell->span, "global", "this cell's value depends on which thread owns what");
    require(obligation, (Conjunct){.formula = term_equal(lent, owned),
                                   .span = definition->span,
                                   .text = "it is %s with p in other, but %s with p in self",
                                   .compared = {lent, owned}});
    in_both_groupings(obligation, grouping, definition);
}

static void require_space(Obligation *obligation, const World *world)
{
    obligation->demander = "the space needs";
    for (size_t i = 0; i < world->resource->spaces.count; i++) {
        require_phrase(obligation, world->resource->spaces.items[i].formula, world);
        show_phrase(&obligation->shown, world->resource->spaces.items[i].formula, NULL);
    }
}

static void require_separate(Obligation *obligation, const World *world, const char *text)
{
    require(obligation, (Conjunct){.formula = world_is_separate(world), .text = text});
}

static void require_assignments_defined(Obligation *obligation, const Step *step)
{
    for (size_t i = 0; i < step->transition->assignments.count; i++) {
        const Phrase *value = step->transition->assignments.items[i].value;
        require_defined(obligation, value, world_read(step->inside, value->term));
    }
}

/*  s is a state    the transition's `requires` holds in s
 *  ---------------------------------------------------------------
 *  its values are defined, self' ⊥ other, and s' is in the space
 */
static void owe_preservation(Premises premises, const Resource *resource, const Transition *transition)
{
    const World *before = world_any(resource);
    Step step = step_take(before, transition, NULL, ACTOR_US);
    assume_state(&premises, before);
    assume(&premises, step.enabled);
    premises.event = string_format("a thread takes %s", transition_text(transition));
    show_variables(&premises.shown, transition->parameters, NULL);
    Obligation *obligation = owe(&premises, KIND_PRESERVATION, transition->span, "leads to a state",
                                 string_format("`%s` can lead out of the state space", transition_name(transition)));
    obligation->background = (TermVec){0};
    obligation->focus = transition->name.span;
    require_assignments_defined(obligation, &step);
    require_separate(obligation, step.after, "the new `self` is not separate from `other`");
    require_space(obligation, step.after);
    before_and_after(obligation, before, step.after);
    owe_satisfiable(&premises, transition->span, string_format("`%s` can never be taken", transition_name(transition)),
                    "its `requires` holds in no state");
}

/*  it takes (a, j, p • o) to the state (a', j', p • o)
 *  ---------------------------------------------------
 *     it takes (a • p, j, o) to (a' • p, j', o)
 */
static void owe_locality(Premises premises, const Resource *resource, const Transition *transition)
{
    Grouping grouping = assume_grouping(&premises, resource);
    assume_in_space(&premises, grouping.lent);
    Step small = assume_step(&premises, grouping.lent, transition, ACTOR_US);
    Step large = step_take(grouping.owned, transition, NULL, ACTOR_US);
    premises.event = string_format("a thread takes %s, and should be able to do the same while it also owns some p",
                                   transition_text(transition));
    Obligation *obligation =
        owe(&premises, KIND_LOCALITY, transition->span, "local",
            string_format("`%s` is not local: owning more changes what it does", transition_name(transition)));
    for (size_t i = 0; i < transition->requires.count; i++)
        require_phrase(obligation, transition->requires.items[i], large.inside);
    for (size_t i = 0; i < obligation->conjuncts.count; i++)
        obligation->conjuncts.items[i].text = "this holds with p in other, but not with p in self";
    require_assignments_defined(obligation, &large);
    for (size_t i = 0; i < transition->assignments.count; i++) {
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

/* Assumes that self and other are separate and satisfy `initially`. */
static const World *assume_initial(Premises *premises, const Resource *resource)
{
    const World *world = world_any(resource);
    assume(premises, world_is_separate(world));
    assume_phrase(premises, resource->initially.formula, world);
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
    exists->goal = term_exists(resource->self, term_exists(resource->other, witness));
    show_phrase(&exists->shown, resource->initially.formula, NULL);
    at_moment(exists, "", world_any(NULL));

    Obligation *within =
        owe(&premises, KIND_INITIAL, span, "within the space", "an initial state is outside the state space");
    require_space(within, world);
    at_moment(within, "", world);
}

static void owe_inhabited(Premises premises, const Resource *resource)
{
    assume_state(&premises, world_any(resource));
    Span span = resource->spaces.count ? resource->spaces.items[0].span : resource->declaration->syntax->span;
    owe_satisfiable(&premises, span, string_format("%s has no states", resource->declaration->name),
                    "nothing satisfies its `space`, so every claim about it holds")
        ->empties_owner = true;
}

void owe_resource(Premises premises)
{
    const Resource *resource = premises.owner->resource;
    if (resource->spaces.count > 0)
        owe_inhabited(premises, resource);
    for (size_t i = 0; i < resource->fields.count; i++)
        if (resource->fields.items[i]->definition)
            owe_global_cell(premises, resource, resource->fields.items[i]);
    for (size_t i = 0; i < resource->spaces.count; i++)
        owe_global_space(premises, resource, resource->spaces.items[i]);
    if (resource->initially.formula)
        owe_initial(premises, resource);
    for (size_t i = 0; i < resource->transitions.count; i++) {
        owe_preservation(premises, resource, resource->transitions.items[i]);
        owe_locality(premises, resource, resource->transitions.items[i]);
    }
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
    if (resource->spaces.count > 0)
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
            assume_step(&stepped, world_in_state(world_any(resource->parent), before->state), transition, ACTOR_US);
        Obligation *obligation =
            owe(&stepped, KIND_INVARIANT, span, string_format("kept by %s", transition_name(transition)),
                "a transition leads out of this sub-resource");
        require_separate(obligation, world_in_state(before, step.after->state), text);
        before_and_after(obligation, before, step.after);
    }
}
