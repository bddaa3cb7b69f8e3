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

/* A part with an `initially` owes an initial state itself, and that will do unless the whole's line reads the part. */
static bool starts_by_itself(const Resource *whole, const Instance *part)
{
    const Term *line = whole->initially.formula->term;
    for (size_t i = 0; i < part->resource->instances.count; i++)
        if (instance_is_read(whole->instances.items[part->place + i], line))
            return false;
    for (size_t i = 0; i < part->resource->fields.count; i++) {
        const Symbol *variable = whole->fields.items[part->first_field + i]->variable;
        if (variable && term_mentions(line, variable))
            return false;
    }
    return part->resource->initially.formula != NULL;
}

static const Term *has_initial_state(const Resource *resource)
{
    const World *world = world_any(resource);
    VEC(const Instance *) sought = {0};
    Table parts = {0};
    TermVec facts = {0};
    for (size_t i = 0; i < resource->instances.count; i++) {
        const Instance *instance = resource->instances.items[i];
        if (instance->depth == 1 && starts_by_itself(resource, instance)) {
            i += instance->resource->instances.count - 1;
            continue;
        }
        VEC_PUSH(&sought, instance);
        table_put(&parts, instance, instance);
        VEC_PUSH(&facts, instance_is_separate(world, instance));
        const Phrase *initial = instance->depth == 0 ? resource->initially.formula : instance->resource->initial;
        if (instance->depth <= 1)
            VEC_PUSH(&facts, world_read(world, instance_term(instance, initial->term)));
    }
    const Term *witness = term_all(facts);
    for (size_t i = resource->fields.count; i-- > 0;) {
        const Field *field = resource->fields.items[i];
        if (field->variable && (!field->part || table_get(&parts, field->part)))
            witness = variable_exists(field->variable, witness);
    }
    for (size_t i = sought.count; i-- > 0;)
        if (resource_has_pcm(sought.items[i]->resource))
            witness = term_exists(sought.items[i]->self, term_exists(sought.items[i]->other, witness));
    return witness;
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
    exists->demand = DEMAND_WITNESS;
    exists->goal = has_initial_state(resource);
    VEC_PUSH(&exists->notes,
             resource->instances.count > 1
                 ? "its conjuncts contradict each other, the definitions of the cells that they name, or the parts' "
                   "`initially`"
                 : "its conjuncts contradict each other, or the definitions of the cells that they name");
    show_phrase(&exists->shown, resource->initially.formula, NULL);
    at_moment(exists, "", world_any(NULL));

    const World *world = assume_initial(&premises, resource);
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
