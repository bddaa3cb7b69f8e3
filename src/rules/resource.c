/* The laws of resources, interfaces and sub-resources. */
#include "rules/rules.h"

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
    for (size_t i = 0; i < resource->transitions.count; i++)
        owe_transition(premises, resource, resource->transitions.items[i]);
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
