/* Resources: their cells, space and transitions. */
#include "sema/sema.h"

static void add_field(Sema *sema, Resource *resource, const Member *member)
{
    if (resource_field(resource, member->name.text)) {
        sema_error(sema, member->name.span, "this resource already has a `%s`", span_text(member->name.span));
        return;
    }
    Field *field = NEW(Field);
    *field = (Field){.name = member->name,
                     .span = member->span,
                     .type = type_resolve(sema, member->type),
                     .is_cell = member->kind == MEMBER_CELL};
    Context context = context_new(sema, resource);
    if (field->type && member->expr)
        field->definition = expr_whole(&context, member->expr, field->type);
    else if (field->type)
        field->variable = variable_new(span_text(member->name.span), field->type);
    sema_refer(sema, (Reference){member->name.span, member->name.span, field->type, NULL});
    VEC_PUSH(&resource->fields, field);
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
    } else if (!field) {
        StringVec names = {0};
        VEC_PUSH(&names, "self");
        for (size_t i = 0; i < context->resource->fields.count; i++)
            VEC_PUSH(&names, span_text(context->resource->fields.items[i]->name.span));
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
    VEC_PUSH(&transition->assignments, (Assignment){target, value});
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
    *transition = (Transition){.name = member->name, .span = member->span};
    Context context = context_new(sema, resource);
    bool is_bound = parameters_bind(&context, member->parameters, &transition->parameters) &&
                    count_check(sema, member->name.span, member->clauses.count, "clauses");
    for (size_t i = 0; is_bound && i < member->clauses.count; i++)
        add_clause(&context, transition, &member->clauses.items[i]);
    sema_refer(sema, (Reference){member->name.span, member->name.span, NULL, NULL});
    VEC_PUSH(&resource->transitions, transition);
}

static void add_member(Sema *sema, Resource *resource, const Member *member)
{
    Context context = context_new(sema, resource);
    switch (member->kind) {
    case MEMBER_CELL:
    case MEMBER_GHOST:
        add_field(sema, resource, member);
        break;
    case MEMBER_SPACE: {
        Constraint space = {member->span, expr_whole(&context, member->expr, type_bool)};
        VEC_PUSH(&resource->spaces, space);
        break;
    }
    case MEMBER_INITIALLY:
        if (resource->initially.span.source)
            sema_error(sema, member->span, "a resource has at most one `initially`; join the two with `∧`");
        resource->initially = (Constraint){member->span, expr_whole(&context, member->expr, type_bool)};
        break;
    case MEMBER_TRANSITION:
        add_transition(sema, resource, member);
        break;
    case MEMBER_PART:
    case MEMBER_SPEC:
    case MEMBER_BINDING:
        sema_error(sema, member->span, "this member cannot be checked yet");
        break;
    }
}

const Transition *resource_transition(const Resource *resource, const char *name)
{
    for (size_t i = 0; i < resource->transitions.count; i++)
        if (string_equal(resource->transitions.items[i]->name.text, name))
            return resource->transitions.items[i];
    return NULL;
}

void resource_declare(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    const Type *pcm = pcm_resolve(sema, syntax->type);
    if (!pcm || !count_check(sema, syntax->name.span, syntax->members.count, "members"))
        return;
    Resource *resource = NEW(Resource);
    *resource = (Resource){.declaration = sema->current,
                           .pcm = pcm,
                           .self = symbol_new("self", pcm),
                           .other = symbol_new("other", pcm),
                           .total = symbol_new("total", pcm)};
    for (size_t i = 0; i < syntax->members.count; i++)
        add_member(sema, resource, &syntax->members.items[i]);
    sema->current->resource = resource;
}

void sub_resource_declare(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    const Resource *parent = resource_find(sema, syntax->resource);
    const Type *pcm = pcm_resolve(sema, syntax->type);
    if (!parent || !pcm)
        return;
    if (!pcm_within(pcm, parent->pcm)) {
        sema_error(sema, syntax->type->span, "%s is not a sub-PCM of %s, the PCM of %s", type_string(pcm),
                   type_string(parent->pcm), parent->declaration->name);
        return;
    }
    Resource *resource = memory_copy(parent, sizeof *parent);
    resource->declaration = sema->current;
    resource->parent = parent;
    resource->pcm = pcm;
    sema->current->resource = resource;
}
