/* Implementations. A client sees only the image of a state, (φₛ, the ghost fields, φₒ), so each state, step and proof
 * must look like one of the interface's there. That a split of an image is the image of a split is φ's invertibility.
 */
#include "rules/rules.h"

static const Term *view(const Implementation *implementation, const Term *component)
{
    return morphism_apply(implementation->morphism, component);
}

static const World *image_of(const Implementation *implementation, const World *world)
{
    const Resource *interface = implementation->interface;
    State state = world->states.items[0];
    const World *image = world_in_state(world_any(interface), interface->instances.items[0],
                                        state_new(interface->pcm, term_known(view(implementation, state.self)),
                                                  term_known(view(implementation, state.other))));
    for (size_t i = 0; i < interface->fields.count; i++)
        image = world_bind(image, interface->fields.items[i]->variable,
                           term_known(world_read(world, implementation->fields.items[i]->term)));
    return image;
}

static const Term *is_related(const Implementation *implementation, const World *world)
{
    State state = world->states.items[0];
    return seprel_apply(&implementation->morphism->relation, state.self, state.other);
}

/* The rest follows from the first, by the laws of the morphism. */
static const World *assume_related(Premises *premises, const Implementation *implementation, const World *world)
{
    State state = world->states.items[0];
    const World *image = image_of(implementation, world);
    assume(premises, is_related(implementation, world));
    assume(premises, term_defined(view(implementation, state.self)));
    assume(premises, term_defined(view(implementation, state.other)));
    assume(premises, world_is_separate(image));
    return image;
}

/* Assumes of one state what owe_states asks of all. */
static const World *assume_image(Premises *premises, const Implementation *implementation, const World *world)
{
    const World *image = assume_related(premises, implementation, world);
    for (size_t i = 0; i < implementation->fields.count; i++)
        assume(premises, term_defined(world_read(world, implementation->fields.items[i]->term)));
    assume_in_space(premises, image);
    return image;
}

static void show_image(Premises *premises, const Implementation *implementation)
{
    const Resource *interface = implementation->interface;
    State state = resource_state(implementation->resource);
    const char *name = interface->declaration->name;
    if (view(implementation, state.self) != state.self) {
        show_term(&premises->shown, string_format("%s's self", name), view(implementation, state.self), NULL);
        show_term(&premises->shown, string_format("%s's other", name), view(implementation, state.other), NULL);
    }
    for (size_t i = 0; i < interface->fields.count; i++)
        show_term(&premises->shown, string_format("%s's %s", name, interface->fields.items[i]->label),
                  implementation->fields.items[i]->term, NULL);
}

static Obligation *owe_at_head(const Premises *premises, const char *subject, const char *failure)
{
    const Decl *syntax = premises->owner->syntax;
    Obligation *obligation = owe(premises, KIND_REFINEMENT, syntax->span, subject, failure);
    obligation->focus = syntax->name.span;
    return obligation;
}

/*                                 s is a state
 *  -----------------------------------------------------------------------------   and each field is global
 *  self ⊥[φ] other    each field is defined    the image is in the interface's space
 */
static void owe_states(Premises premises, const Implementation *implementation)
{
    const Resource *interface = implementation->interface;
    const char *name = interface->declaration->name;
    for (size_t i = 0; i < interface->fields.count; i++) {
        const char *field = interface->fields.items[i]->label;
        owe_global_value(
            premises, implementation->resource, implementation->fields.items[i],
            (Obligation){.kind = KIND_REFINEMENT,
                         .span = premises.owner->syntax->span,
                         .subject = string_format("%s is global", field),
                         .failure = string_format("the value of `%s` depends on which thread owns what", field)});
    }
    const World *world = world_any(implementation->resource);
    const char *via = span_excerpt(premises.owner->syntax->body->span);
    assume_state(&premises, world);
    Obligation *related = owe_at_head(&premises, "each state has an image",
                                      string_format("`%s` does not relate `self` and `other` in some state", via));
    require(related, (Conjunct){.formula = is_related(implementation, world)});
    VEC_PUSH(&related->notes, "implement the interface by a sub-resource over the PCM that its relation gives");
    at_moment(related, "", world);

    const World *image = assume_related(&premises, implementation, world);
    Obligation *within = owe_at_head(&premises, "each image is a state",
                                     string_format("the image of a state is not a state of %s", name));
    for (size_t i = 0; i < interface->fields.count; i++)
        require_defined(within, implementation->fields.items[i],
                        world_read(world, implementation->fields.items[i]->term));
    for (size_t i = 0; i < interface->spaces.count; i++)
        require_phrase(within, interface->spaces.items[i].formula, image);
    within->demander = string_format("the space of %s needs", name);
    at_moment(within, "", world);
    assume_owed(&premises, within);
}

/*  s is an initial state
 *  ---------------------
 *  its image is initial
 */
static void owe_initial_image(Premises premises, const Implementation *implementation)
{
    const Resource *resource = implementation->resource;
    const char *name = implementation->interface->declaration->name;
    const World *world = world_any(resource);
    assume_state(&premises, world);
    assume_phrase(&premises, resource->initial, world);
    const World *image = assume_image(&premises, implementation, world);
    Obligation *obligation = owe_at_head(
        &premises, "an initial state has an initial image",
        string_format("%s can start in a state that is not initial for %s", resource->declaration->name, name));
    require_phrase(obligation, implementation->interface->initial, image);
    obligation->demander = string_format("%s initially needs", name);
    if (!resource->initially.formula)
        VEC_PUSH(&obligation->notes, "a resource with no `initially` starts anywhere in its space");
    at_moment(obligation, "", world);
}

/* Our steps leave `other` as it is. */
static const Term *are_alike(const World *left, const World *right)
{
    const Resource *interface = left->resource;
    TermVec equal = {0};
    VEC_PUSH(&equal, term_equal(left->states.items[0].self, right->states.items[0].self));
    for (size_t i = 0; i < interface->fields.count; i++) {
        const Term *field = field_term(interface->fields.items[i]);
        VEC_PUSH(&equal, term_equal(world_read(left, field), world_read(right, field)));
    }
    return term_all(equal);
}

/* That the two images are alike, or that one of the transitions leads from the first to the second. */
static const Term *is_allowed(const World *before, const World *after, TransitionVec transitions)
{
    TermVec ways = {0};
    VEC_PUSH(&ways, are_alike(before, after));
    for (size_t i = 0; i < transitions.count; i++) {
        SymbolVec parameters = transitions.items[i]->parameters;
        TermVec arguments = {0};
        for (size_t j = 0; j < parameters.count; j++)
            VEC_PUSH(&arguments, term_variable(variable_new(parameters.items[j]->name, parameters.items[j]->type)));
        Step step = step_take(before, transitions.items[i], arguments.items, ACTOR_US);
        const Term *way = term_and(term_and(step.enabled, step.defined), are_alike(step.after, after));
        for (size_t j = arguments.count; j-- > 0;)
            way = variable_exists(arguments.items[j]->symbol, way);
        VEC_PUSH(&ways, way);
    }
    return term_any(ways);
}

/* A step of the implementation, and how it looks to a client. */
typedef struct {
    const World *before;
    const World *after;
    const World *image_before;
    const World *image_after;
} Move;

static Move assume_move(Premises *premises, const Implementation *implementation, const Transition *transition)
{
    Move move = {.before = world_any(implementation->resource)};
    assume_state(premises, move.before);
    move.image_before = assume_image(premises, implementation, move.before);
    move.after = assume_step(premises, move.before, transition, ACTOR_US).after;
    move.image_after = assume_image(premises, implementation, move.after);
    return move;
}

/*                      a transition takes the state s to the state s'
 *  -----------------------------------------------------------------------------------------
 *  their images are the same, or a transition of the interface takes the one to the other
 */
static void owe_step(Premises premises, const Implementation *implementation, const Transition *transition)
{
    const Resource *interface = implementation->interface;
    Move move = assume_move(&premises, implementation, transition);
    Obligation *obligation = owe_at_head(&premises, string_format("%s refines a step", transition_name(transition)),
                                         string_format("%s changes the image, and not as a transition of %s does",
                                                       transition_title(transition), interface->declaration->name));
    require(obligation, (Conjunct){.formula = is_allowed(move.image_before, move.image_after, interface->transitions)});
    before_and_after(obligation, move.before, move.after);
}

/*  the proof may take a transition, which takes s to s' and refines a step as above
 *  --------------------------------------------------------------------------------
 *    their images are the same, or a transition after `takes` leads between them
 */
static void owe_taken(Premises premises, const Implementation *implementation, const Fulfilment *fulfilment,
                      const Transition *transition)
{
    const Proof *spec = fulfilment->spec;
    Move move = assume_move(&premises, implementation, transition);
    assume(&premises, is_allowed(move.image_before, move.image_after, implementation->interface->transitions));
    Obligation *obligation =
        owe(&premises, KIND_REFINEMENT, fulfilment->span, string_format("%s is allowed", transition_name(transition)),
            string_format("`%s` may take %s, which the spec `%s` does not allow", fulfilment->proof->name,
                          transition_title(transition), spec->name));
    require(obligation, (Conjunct){.formula = is_allowed(move.image_before, move.image_after, spec->takes)});
    StringVec allowed = {0};
    for (size_t i = 0; i < spec->takes.count; i++)
        VEC_PUSH(&allowed, spec->takes.items[i]->label);
    VEC_PUSH(&obligation->notes, allowed.count ? string_format("each step must keep the image, or be `%s` on it",
                                                               string_join(allowed, "` or `"))
                                               : "the spec has no `takes`, so each step must keep the image");
    before_and_after(obligation, move.before, move.after);
}

/*     the spec's pre holds of the image of s          and the proof's post holds in s'
 *  -------------------------------------------    ----------------------------------------
 *  the logicals fit, and the proof's pre holds    the spec's post holds of the image of s'
 */
static void owe_spec(Premises premises, const Implementation *implementation, const Fulfilment *fulfilment)
{
    const Proof *spec = fulfilment->spec;
    const Proof *proof = fulfilment->proof;
    const World *start = world_any(implementation->resource);
    assume_state(&premises, start);
    const World *image = assume_image(&premises, implementation, start);
    assume(&premises, world_read(image, spec->pre->phrase->term));
    show_variables(&premises.shown, spec->parameters, NULL);
    show_variables(&premises.shown, spec->logicals, NULL);
    Obligation *entry =
        owe(&premises, KIND_REFINEMENT, fulfilment->span, "the spec's precondition is enough",
            string_format("`%s` needs more than the precondition of the spec `%s`", proof->name, spec->name));
    TermVec values = {0};
    for (size_t i = 0; i < spec->parameters.count; i++)
        VEC_PUSH(&values, term_variable(spec->parameters.items[i]));
    for (size_t i = 0; i < fulfilment->logicals.count; i++) {
        const Term *value = world_read(start, fulfilment->logicals.items[i]->term);
        require_defined(entry, fulfilment->logicals.items[i], value);
        VEC_PUSH(&values, term_known(value));
    }
    const World *inside = callee_world(start, proof, values);
    entry->demander = string_format("%s needs", proof->name);
    require_phrase(entry, proof->pre->phrase, inside);
    show_phrase(&entry->shown, proof->pre->phrase, inside);
    at_moment(entry, "", start);
    assume(&premises, entry->goal);

    const World *end = world_havoc(start);
    for (size_t i = 0; i < spec->results.count; i++)
        VEC_PUSH(&values, term_variable(spec->results.items[i]));
    assume_state(&premises, end);
    image = assume_image(&premises, implementation, end);
    assume(&premises, world_read(callee_world(end, proof, values), proof->post->phrase->term));
    show_variables(&premises.shown, spec->results, NULL);
    premises.event = string_format("%s runs, and ends with `%s`", proof->name, span_excerpt(proof->post->phrase->span));
    Obligation *outcome =
        owe(&premises, KIND_REFINEMENT, fulfilment->span, "the spec's postcondition follows",
            string_format("`%s` promises less than the postcondition of the spec `%s`", proof->name, spec->name));
    outcome->demander = "the spec promises";
    require_phrase(outcome, spec->post->phrase, image);
    before_and_after(outcome, start, end);
}

void owe_refinement(Premises premises)
{
    const Implementation *implementation = premises.owner->implementation;
    TransitionVec transitions = implementation->resource->transitions;
    show_image(&premises, implementation);
    owe_states(premises, implementation);
    owe_initial_image(premises, implementation);
    for (size_t i = 0; i < transitions.count; i++)
        owe_step(premises, implementation, transitions.items[i]);
    for (size_t i = 0; i < implementation->specs.count; i++) {
        const Fulfilment *fulfilment = &implementation->specs.items[i];
        owe_spec(premises, implementation, fulfilment);
        for (size_t j = 0; j < fulfilment->proof->takes.count; j++)
            owe_taken(premises, implementation, fulfilment, fulfilment->proof->takes.items[j]);
    }
}
