/* Resources: their cells, space and transitions. */
#include "sema/sema.h"

const Field *resource_field(const Resource *resource, const char *name)
{
    for (size_t i = 0; resource && i < resource->fields.count; i++)
        if (!resource->fields.items[i]->part && string_equal(resource->fields.items[i]->name.text, name))
            return resource->fields.items[i];
    return NULL;
}

const Transition *resource_transition(const Resource *resource, const char *name)
{
    for (size_t i = 0; resource && i < resource->transitions.count; i++) {
        const Transition *transition = resource->transitions.items[i];
        if (transition->name.text && string_equal(transition->name.text, name))
            return transition;
    }
    return NULL;
}

const Proof *resource_spec(const Resource *resource, const char *name)
{
    for (size_t i = 0; resource && i < resource->specs.count; i++)
        if (string_equal(resource->specs.items[i]->syntax->name.text, name))
            return resource->specs.items[i];
    return NULL;
}

const Transition *transition_find(Sema *sema, const Resource *resource, Name name)
{
    const Transition *transition = resource_transition(resource, name.text);
    if (transition) {
        sema_refer(sema, (Reference){name.span, transition->name.span, NULL, NULL});
        return transition;
    }
    StringVec names = {0};
    for (size_t i = 0; i < resource->transitions.count; i++)
        if (resource->transitions.items[i]->name.text)
            VEC_PUSH(&names, resource->transitions.items[i]->label);
    Diagnostic *error =
        sema_error(sema, name.span, "%s has no transition `%s`", resource->declaration->name, span_text(name.span));
    if (name_is_dotted(name))
        diagnostic_note(error, "only a part's own proofs take its transitions: call one of them");
    else
        note_nearest(error, name, names);
    return NULL;
}

static bool check_guarded(Sema *sema, const Field *cell, const Member *member)
{
    if (member->expr)
        diagnostic_note(sema_error(sema, member->span,
                                   "the cell `%s` is a function of the state, and cannot be guarded", cell->label),
                        "a guarded cell may be set to any value: leave out its `= …`");
    else if (member->key.text && (!type_is_map(cell->type) || type_is_set(cell->type)))
        sema_error(sema, member->span, "`guarded at` needs a map, and the cell `%s` has type %s", cell->label,
                   type_string(cell->type));
    else
        return true;
    return false;
}

/* `guarded by P` is `transition (v) requires P; c := v; end`, and `guarded at k by P` sets one entry. */
static void add_write(Sema *sema, Resource *resource, Field *cell, const Member *member)
{
    Transition *write = NEW(Transition);
    *write = (Transition){.name.span = cell->name.span, .label = cell->label, .is_write = true, .span = member->span};
    Context context = context_new(sema, resource);
    const Type *map = member->key.text ? type_structure(cell->type) : NULL;
    const Symbol *written = variable_new("the value written", map ? map->value : cell->type);
    const Term *value = term_variable(written);
    if (map) {
        const Symbol *key = variable_new(span_text(member->key.span), map->key);
        context_bind_variable(&context, member->key, key);
        VEC_PUSH(&write->parameters, key);
        const Type *updated = type_pointwise(cell->type) ? type_pointwise(cell->type) : map;
        value = type_convert(entry_write(updated, field_term(cell), term_variable(key), value), updated, cell->type);
    }
    VEC_PUSH(&write->parameters, written);
    const Phrase *guard = expr_whole(&context, member->guard, type_bool);
    VEC_PUSH(&write->requires, guard);
    VEC_PUSH(&write->assignments, (Assignment){cell->variable, NULL, phrase_new(cell->name.span, cell->type, value)});
    coupling_complete(resource, write);
    cell->write = write;
    cell->is_guarded_at = map != NULL;
    VEC_PUSH(&resource->transitions, write);
}

static bool check_new_name(Sema *sema, const Resource *resource, Name name)
{
    bool is_taken =
        resource_field(resource, name.text) || instance_part(resource, resource->instances.items[0], name.text);
    if (is_taken)
        sema_error(sema, name.span, "this resource already has a `%s`", span_text(name.span));
    return !is_taken;
}

static void add_field(Sema *sema, Resource *resource, const Member *member)
{
    Field *field = NEW(Field);
    *field = (Field){.name = member->name,
                     .label = span_text(member->name.span),
                     .span = member->span,
                     .type = type_resolve(sema, member->type),
                     .is_cell = member->kind == MEMBER_CELL};
    Context context = context_new(sema, resource);
    if (field->type && member->expr)
        field->definition = expr_whole(&context, member->expr, field->type);
    else if (field->type)
        field->variable = variable_new(field->label, field->type);
    if (field->type && field->is_cell)
        field->content = variable_new(field->label, field->type);
    sema_refer(sema, (Reference){member->name.span, member->name.span, field->type, NULL});
    VEC_PUSH(&resource->fields, field);
    if (field->type && member->guard && check_guarded(sema, field, member))
        add_write(sema, resource, field, member);
}

static const Symbol *assignment_target(const Context *context, Name name)
{
    Sema *sema = context->sema;
    const char *spelling = span_text(name.span);
    const Field *field = resource_field(context->resource, name.text);
    if (string_equal(name.text, "self"))
        return context->resource->self;
    if (string_equal(name.text, "other") || string_equal(name.text, "total")) {
        diagnostic_note(
            sema_error(sema, name.span, "a transition cannot assign `%s`", spelling),
            "a thread changes only `self` and the shared fields; `other` changes when another thread takes a step");
    } else if (instance_part(context->resource, context->state.instance, name_segments(name).items[0].text)) {
        diagnostic_note(sema_error(sema, name.span, "a transition cannot assign `%s`, which is in a part", spelling),
                        "a part changes only by its own transitions: join one with `transition … with m.u`");
    } else if (!field) {
        StringVec names = {0};
        VEC_PUSH(&names, "self");
        for (size_t i = 0; i < context->resource->fields.count; i++)
            if (!context->resource->fields.items[i]->part)
                VEC_PUSH(&names, context->resource->fields.items[i]->label);
        note_nearest(
            sema_error(sema, name.span, "`%s` is not `self`, a cell or a ghost field of this resource", spelling), name,
            names);
    } else if (field->definition) {
        diagnostic_note(
            sema_error(sema, name.span, "the cell `%s` is a function of the state, and cannot be assigned", spelling),
            "it follows from its `= …` when the transition assigns `self`");
    }
    if (field)
        sema_refer(sema, (Reference){name.span, field->name.span, field->type, NULL});
    return field ? field->variable : NULL;
}

static void add_assignment(const Context *context, Transition *transition, const Clause *clause)
{
    const Symbol *target = assignment_target(context, clause->name);
    if (!target)
        return;
    for (size_t i = 0; i < transition->assignments.count; i++)
        if (transition->assignments.items[i].target == target)
            sema_error(context->sema, clause->name.span, "this transition assigns `%s` twice", target->name);
    const Phrase *value = expr_whole(context, clause->expr, target->type);
    const Instance *instance = target == context->resource->self ? context->state.instance : NULL;
    VEC_PUSH(&transition->assignments, (Assignment){target, instance, value});
}

static void add_clause(Context *context, Transition *transition, const Clause *clause)
{
    switch (clause->kind) {
    case CLAUSE_LET:
        context_bind(
            context,
            (Scope){.name = clause->name, .kind = BINDING_VALUE, .value = expr_whole(context, clause->expr, NULL)});
        break;
    case CLAUSE_REQUIRES: {
        const Phrase *formula = expr_whole(context, clause->expr, type_bool);
        VEC_PUSH(&transition->requires, formula);
        break;
    }
    case CLAUSE_ASSIGN:
        add_assignment(context, transition, clause);
        break;
    }
}

static void add_transition(Sema *sema, Resource *resource, const Member *member)
{
    if (resource_transition(resource, member->name.text))
        sema_error(sema, member->name.span, "this resource already has a transition `%s`",
                   span_text(member->name.span));
    Transition *transition = NEW(Transition);
    *transition = (Transition){.name = member->name, .label = span_text(member->name.span), .span = member->span};
    Context context = context_new(sema, resource);
    bool is_bound = parameters_bind(&context, member->parameters, &transition->parameters) &&
                    (!member->coupled.text || coupling_resolve(&context, member, transition)) &&
                    count_check(sema, member->name.span, member->clauses.count, "clauses");
    for (size_t i = 0; is_bound && i < member->clauses.count; i++)
        add_clause(&context, transition, &member->clauses.items[i]);
    coupling_complete(resource, transition);
    sema_refer(sema, (Reference){member->name.span, member->name.span, NULL, NULL});
    VEC_PUSH(&resource->transitions, transition);
}

/* False if the rest of the resource cannot be understood. */
static bool add_member(Sema *sema, Resource *resource, const Member *member)
{
    Context context = context_new(sema, resource);
    switch (member->kind) {
    case MEMBER_CELL:
    case MEMBER_GHOST:
        if (check_new_name(sema, resource, member->name))
            add_field(sema, resource, member);
        break;
    case MEMBER_PART:
        return !check_new_name(sema, resource, member->name) || part_add(sema, resource, member);
    case MEMBER_SPACE: {
        Constraint space = {member->span, expr_whole(&context, member->expr, type_bool), NULL};
        VEC_PUSH(&resource->spaces, space);
        break;
    }
    case MEMBER_INITIALLY:
        if (resource->initially.span.source)
            sema_error(sema, member->span, "a resource has at most one `initially`; join the two with `∧`");
        resource->initially = (Constraint){member->span, expr_whole(&context, member->expr, type_bool), NULL};
        break;
    case MEMBER_TRANSITION:
        add_transition(sema, resource, member);
        break;
    case MEMBER_SPEC:
    case MEMBER_BINDING:
        break;
    }
    return true;
}

static void conjoin(Phrase *whole, const Phrase *conjunct)
{
    whole->term = term_and(whole->term, conjunct->term);
    if (conjunct->parts.count == 0)
        VEC_PUSH(&whole->parts, (Part){.span = conjunct->span, .formula = conjunct->term});
    for (size_t i = 0; i < conjunct->parts.count; i++)
        VEC_PUSH(&whole->parts, conjunct->parts.items[i]);
    for (size_t i = 0; i < conjunct->mentions.count; i++)
        VEC_PUSH(&whole->mentions, conjunct->mentions.items[i]);
}

static const Phrase *initial_condition(const Resource *resource)
{
    const Phrase *own = resource->initially.formula;
    Phrase *initial =
        phrase_new(own ? own->span : resource->declaration->syntax->name.span, type_bool, term_bool(true));
    if (own)
        conjoin(initial, own);
    for (size_t i = 0; !own && i < resource->spaces.count; i++)
        if (!resource->spaces.items[i].part)
            conjoin(initial, resource->spaces.items[i].formula);
    for (size_t i = 1; i < resource->instances.count; i++) {
        const Instance *part = resource->instances.items[i];
        if (part->depth == 1)
            conjoin(initial, instance_phrase(part, part->resource->initial));
    }
    return initial;
}

Resource *resource_build(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    const Type *pcm = syntax->type ? pcm_resolve(sema, syntax->type) : type_nothing;
    if (!pcm || !count_check(sema, syntax->name.span, syntax->members.count, "members"))
        return NULL;
    Resource *resource = NEW(Resource);
    *resource = (Resource){.declaration = sema->current,
                           .pcm = pcm,
                           .self = symbol_new("self", pcm),
                           .other = symbol_new("other", pcm),
                           .total = symbol_new("total", pcm)};
    VEC_PUSH(&resource->instances, instance_of_whole(resource));
    for (size_t i = 0; i < syntax->members.count; i++)
        if (!add_member(sema, resource, &syntax->members.items[i]))
            return NULL;
    sema->current->resource = resource;
    if (sema->current->is_broken)
        return resource;
    parts_lift(resource);
    resource->initial = initial_condition(resource);
    return resource;
}

void sub_resource_declare(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    const Resource *parent = resource_find(sema, syntax->resource);
    const Type *pcm = pcm_resolve(sema, syntax->type);
    if (!parent || !pcm)
        return;
    if (parent->is_interface) {
        sema_error(sema, syntax->resource.span, "%s is an interface, which has no sub-resource",
                   parent->declaration->name);
        return;
    }
    if (!pcm_within(pcm, parent->pcm)) {
        sema_error(sema, syntax->type->span, "%s is not a sub-PCM of %s, the PCM of %s", type_string(pcm),
                   resource_has_pcm(parent) ? type_string(parent->pcm) : "nothing", parent->declaration->name);
        return;
    }
    Resource *resource = memory_copy(parent, sizeof *parent);
    resource->declaration = sema->current;
    resource->parent = parent;
    resource->pcm = pcm;
    resource->instances.items = memory_copy(parent->instances.items, parent->instances.count * sizeof(Instance *));
    resource->instances.items[0] = instance_of_whole(resource);
    sema->current->resource = resource;
}
