/* Parts. The whole gets a copy of each part's components, fields, spaces and transitions, over variables of its own. */
#include "sema/sema.h"

#include "hoarfrost/limits.h"

Instance *instance_of_whole(const Resource *resource)
{
    Instance whole = {
        .path = "", .resource = resource, .self = resource->self, .other = resource->other, .total = resource->total};
    return memory_copy(&whole, sizeof whole);
}

const Instance *instance_part(const Resource *whole, const Instance *instance, const char *name)
{
    size_t end = instance->place + instance->resource->instances.count;
    for (size_t place = instance->place + 1; place < end;) {
        const Instance *part = whole->instances.items[place];
        if (string_equal(part->name.text, name))
            return part;
        place += part->resource->instances.count;
    }
    return NULL;
}

static size_t member_count(const Resource *resource)
{
    size_t count = resource->fields.count + resource->spaces.count + resource->transitions.count;
    for (size_t i = 1; !resource->initial && i < resource->instances.count; i++)
        if (resource->instances.items[i]->depth == 1)
            count += resource->instances.items[i]->resource->transitions.count;
    return count;
}

static bool check_limits(Sema *sema, const Resource *whole, const Resource *part, Span span)
{
    if (whole->instances.count - 1 + part->instances.count > LIMIT_PARTS)
        sema_error(sema, span, "this resource has more than the limit of %d parts, with those of its parts",
                   LIMIT_PARTS);
    else if (member_count(whole) + member_count(part) > LIMIT_PART_MEMBERS)
        sema_error(sema, span, "this resource has more than the limit of %d members, with those of its parts",
                   LIMIT_PART_MEMBERS);
    else
        return sema_check_work(sema, span);
    return false;
}

/* `inner` is an instance of the resource of the part that `member` declares. */
static Instance *add_instance(Resource *whole, const Member *member, const Instance *inner)
{
    const char *name = span_text(member->name.span);
    Instance *instance = memory_copy(inner, sizeof *inner);
    instance->name = inner->depth > 0 ? inner->name : member->name;
    instance->span = inner->depth > 0 ? inner->span : member->span;
    instance->path = inner->depth > 0 ? string_format("%s.%s", name, inner->path) : name;
    instance->depth++;
    instance->place = whole->instances.count;
    instance->first_field += whole->fields.count;
    instance->self = symbol_new(instance_label(instance, "self"), inner->self->type);
    instance->other = symbol_new(instance_label(instance, "other"), inner->other->type);
    instance->total = symbol_new(instance_label(instance, "total"), inner->total->type);
    VEC_PUSH(&whole->instances, instance);
    return instance;
}

static Field *add_field(Resource *whole, const Instance *part, const Field *inner)
{
    Field *field = NEW(Field);
    *field = (Field){.name = inner->name,
                     .label = instance_label(part, inner->label),
                     .span = inner->span,
                     .type = inner->type,
                     .is_cell = inner->is_cell,
                     .part = part};
    field->variable = inner->variable ? variable_new(field->label, field->type) : NULL;
    VEC_PUSH(&whole->fields, field);
    return field;
}

static Substitution *embedding_of(const Resource *whole, const Instance *instance)
{
    const Resource *resource = instance->resource;
    Substitution *embedding = NEW(Substitution);
    States states = {0};
    for (size_t i = 0; i < resource->instances.count; i++)
        VEC_PUSH(&states, instance_state(whole->instances.items[instance->place + i]));
    resource_bind_states(resource, states, embedding);
    for (size_t i = 0; i < resource->fields.count; i++)
        if (resource->fields.items[i]->variable)
            substitution_add(embedding, resource->fields.items[i]->variable,
                             field_term(whole->fields.items[instance->first_field + i]));
    return embedding;
}

bool part_add(Sema *sema, Resource *resource, const Member *member)
{
    const Resource *inner = resource_find(sema, member->resource);
    if (!inner || !check_limits(sema, resource, inner, member->span))
        return false;
    sema_refer(sema, (Reference){member->name.span, member->name.span, NULL, NULL});
    Instance **instances = NEW_ARRAY(Instance *, inner->instances.count);
    Field **fields = NEW_ARRAY(Field *, inner->fields.count);
    for (size_t i = 0; i < inner->instances.count; i++)
        instances[i] = add_instance(resource, member, inner->instances.items[i]);
    const Instance *part = instances[0];
    for (size_t i = 0; i < inner->fields.count; i++)
        fields[i] = add_field(resource, part, inner->fields.items[i]);
    for (size_t i = 0; i < inner->instances.count; i++)
        instances[i]->embedding = embedding_of(resource, instances[i]);
    for (size_t i = 0; i < inner->fields.count; i++)
        if (inner->fields.items[i]->definition)
            fields[i]->definition = instance_phrase(part, inner->fields.items[i]->definition);
    for (size_t i = 0; i < inner->spaces.count; i++) {
        Constraint space = inner->spaces.items[i];
        VEC_PUSH(&resource->spaces, (Constraint){space.span, instance_phrase(part, space.formula), part});
    }
    return true;
}

static bool bind_inner_arguments(Context *context, const Member *member, const Transition *inner)
{
    NameVec names = member->coupled_names;
    if (names.count > 0 && !arity_check(context->sema, member->coupled.span, span_text(member->coupled.span),
                                        inner->own.parameters, names.count))
        return false;
    for (size_t i = 0; i < names.count; i++) {
        if (name_meaning(context, names.items[i]).bound) {
            sema_error(context->sema, names.items[i].span, "`%s` is declared twice", span_text(names.items[i].span));
            return false;
        }
        context_bind_variable(context, names.items[i], inner->parameters.items[i]);
    }
    return true;
}

bool coupling_resolve(Context *context, const Member *member, Transition *transition)
{
    Sema *sema = context->sema;
    NameVec segments = name_segments(member->coupled);
    Name head = segments.items[0];
    const Instance *part = instance_part(context->resource, context->state.instance, head.text);
    if (!part) {
        diagnostic_note(sema_error(sema, head.span, "`%s` is not a part of this resource", span_text(head.span)),
                        "declare it above, as in `part %s : Lock;`", span_text(head.span));
        return false;
    }
    if (segments.count != 2) {
        diagnostic_note(sema_error(sema, member->coupled.span, "`with` can name only a transition of a direct part"),
                        "give %s a transition that happens with this one, and name that",
                        part->resource->declaration->name);
        return false;
    }
    sema_refer(sema, (Reference){head.span, part->name.span, NULL, NULL});
    const Transition *inner = transition_find(sema, part->resource, segments.items[1]);
    if (!inner || !bind_inner_arguments(context, member, inner))
        return false;
    transition->kind = TRANSITION_COUPLED;
    transition->part = part;
    transition->inner = inner;
    return true;
}

void coupling_complete(const Resource *whole, Transition *transition)
{
    const Transition *inner = transition->inner;
    const Instance *part = transition->part;
    transition->own.parameters = transition->parameters.count;
    transition->own.requires = transition->requires.count;
    transition->own.assignments = transition->assignments.count;
    if (!inner)
        return;
    for (size_t i = 0; i < inner->parameters.count; i++)
        VEC_PUSH(&transition->parameters, inner->parameters.items[i]);
    for (size_t i = 0; i < inner->requires.count; i++)
        VEC_PUSH(&transition->requires, instance_phrase(part, inner->requires.items[i]));
    for (size_t i = 0; i < inner->assignments.count; i++) {
        Assignment assignment = inner->assignments.items[i];
        assignment.target = instance_term(part, term_variable(assignment.target))->symbol;
        assignment.value = instance_phrase(part, assignment.value);
        if (assignment.instance)
            assignment.instance = whole->instances.items[part->place + assignment.instance->place];
        VEC_PUSH(&transition->assignments, assignment);
    }
}

static void lift_part(Resource *resource, const Instance *part, size_t declared)
{
    Table coupled = {0};
    for (size_t i = 0; i < declared; i++)
        if (resource->transitions.items[i]->part == part)
            table_put(&coupled, resource->transitions.items[i]->inner, part);
    for (size_t i = 0; i < part->resource->transitions.count; i++) {
        const Transition *inner = part->resource->transitions.items[i];
        if (table_get(&coupled, inner))
            continue;
        Transition *lifted = NEW(Transition);
        *lifted = (Transition){.kind = TRANSITION_LIFTED,
                               .name.span = part->name.span,
                               .label = instance_label(part, inner->label),
                               .is_write = inner->is_write,
                               .span = part->span,
                               .part = part,
                               .inner = inner};
        coupling_complete(resource, lifted);
        VEC_PUSH(&resource->transitions, lifted);
    }
}

void parts_lift(Resource *resource)
{
    size_t declared = resource->transitions.count;
    for (size_t i = 1; i < resource->instances.count; i++)
        if (resource->instances.items[i]->depth == 1)
            lift_part(resource, resource->instances.items[i], declared);
}
