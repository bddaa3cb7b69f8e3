/* Interfaces, and their implementations. */
#include "sema/sema.h"

static void add_spec(Sema *sema, Resource *interface, const Member *member)
{
    Name name = member->name;
    if (resource_spec(interface, name.text))
        sema_error(sema, name.span, "this interface already has a spec `%s`", span_text(name.span));
    sema_refer(sema, (Reference){name.span, name.span, NULL, NULL});
    Proof *spec = spec_analyse(sema, interface, member->spec);
    for (size_t i = 0; i < member->spec->names.count; i++) {
        const Transition *taken = transition_find(sema, interface, member->spec->names.items[i]);
        if (taken && !transitions_have(spec->takes, taken))
            VEC_PUSH(&spec->takes, taken);
    }
    VEC_PUSH(&interface->specs, spec);
}

void interface_declare(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    for (size_t i = 0; i < syntax->members.count; i++) {
        const Member *member = &syntax->members.items[i];
        if (member->kind == MEMBER_CELL || member->kind == MEMBER_PART)
            diagnostic_note(sema_error(sema, member->span, "an interface has no %s",
                                       member->kind == MEMBER_CELL ? "cells" : "parts"),
                            "those belong to an implementation; what clients may see of them is a `ghost` field");
    }
    Resource *interface = resource_build(sema);
    if (!interface || !interface->initial)
        return;
    interface->is_interface = true;
    for (size_t i = 0; i < syntax->members.count; i++)
        if (syntax->members.items[i].kind == MEMBER_SPEC)
            add_spec(sema, interface, &syntax->members.items[i]);
}

static bool is_identity(const Context *context, const Expr *expr)
{
    const Expr *head = expr->kind == EXPR_APPLY ? expr->operands.items[0] : NULL;
    return head && head->kind == EXPR_NAME && string_equal(head->name.text, "id") &&
           name_meaning(context, head->name).kind == MEANING_NONE;
}

static const char *pcm_text(const Resource *resource)
{
    return resource_has_pcm(resource) ? type_string(resource->pcm) : "no PCM";
}

/* A client splits the image with `∗`, and only an invertible morphism splits the state to match. */
static const Morphism *resolve_via(Sema *sema, const Implementation *implementation, const Expr *via)
{
    Context context = context_new(sema, NULL);
    const Morphism *morphism = morphism_resolve(&context, via);
    if (!morphism)
        return NULL;
    const char *text = span_excerpt(via->span);
    const Global *named = via->kind == EXPR_NAME ? global_lookup(sema, via->name) : NULL;
    if (named ? !named->declaration->syntax->is_invertible : !is_identity(&context, via)) {
        diagnostic_note(sema_error(sema, via->span, "`%s` is not declared `invertible`", text),
                        "after `via` stands `id(A)`, or the name of an `invertible morphism`");
        return NULL;
    }
    const Resource *resource = implementation->resource;
    const Resource *interface = implementation->interface;
    if (type_equal(morphism->relation.domain, resource->pcm) && type_equal(morphism->codomain, interface->pcm))
        return morphism;
    Diagnostic *error =
        sema_error(sema, via->span, "`%s` goes from %s to %s, but %s is over %s and %s is over %s", text,
                   type_string(morphism->relation.domain), type_string(morphism->codomain), resource->declaration->name,
                   pcm_text(resource), interface->declaration->name, pcm_text(interface));
    if (pcm_within(resource->pcm, morphism->relation.domain) && pcm_within(morphism->codomain, interface->pcm))
        diagnostic_note(error, "here a sub-PCM does not stand for its parent, since it has fewer splits: compose with "
                               "`inject`, and declare that morphism `invertible`");
    return NULL;
}

static bool have_same_types(SymbolVec left, SymbolVec right)
{
    for (size_t i = 0; left.count == right.count && i < left.count; i++)
        if (!type_equal(left.items[i]->type, right.items[i]->type))
            return false;
    return left.count == right.count;
}

static bool check_fit(Sema *sema, const Resource *resource, const Fulfilment *fulfilment, Span span)
{
    const Proof *proof = fulfilment->proof;
    const Proof *spec = fulfilment->spec;
    if (proof->resource != resource) {
        Diagnostic *error =
            sema_error(sema, span, "`%s` is not a proof of %s", proof->name, resource->declaration->name);
        if (!proof->resource || resource_within(resource, proof->resource))
            diagnostic_note(error, "call it from one that is");
    } else if (proof->is_closed) {
        diagnostic_note(sema_error(sema, span, "`%s` is closed, and cannot implement a spec", proof->name),
                        "a closed proof counts on being alone, and a spec is for any number of threads");
    } else if (!have_same_types(proof->parameters, spec->parameters)) {
        sema_error(sema, span, "`%s` does not have the same parameters as the spec `%s`", proof->name, spec->name);
    } else if (!have_same_types(proof->results, spec->results)) {
        sema_error(sema, span, "`%s` does not have the same results as the spec `%s`", proof->name, spec->name);
    } else {
        return true;
    }
    return false;
}

static void bind_all(Context *context, BinderVec binders, SymbolVec variables)
{
    NameVec names = binders_names(binders);
    for (size_t i = 0; i < names.count; i++)
        context_bind_variable(context, names.items[i], variables.items[i]);
}

static void add_fulfilment(Sema *sema, Implementation *implementation, const Proof *spec, const Member *member)
{
    const Action *action = member->action;
    if (!action) {
        sema_error(sema, member->span, "`%s` is a spec, so it needs the name of a proof", spec->name);
        return;
    }
    Fulfilment fulfilment = {member->span, spec, callee_find(sema, implementation->resource, action->name), {0}};
    if (!fulfilment.proof || !check_fit(sema, implementation->resource, &fulfilment, action->name.span))
        return;
    Context context = context_new(sema, implementation->resource);
    bind_all(&context, spec->syntax->parameters, spec->parameters);
    bind_all(&context, spec->syntax->logicals, spec->logicals);
    ExprVec logicals = {0};
    if (logicals_complete(&context, action, fulfilment.proof, &logicals) &&
        arguments_check(&context, logicals, fulfilment.proof->logicals, &fulfilment.logicals))
        VEC_PUSH(&implementation->specs, fulfilment);
}

static void add_ghost_field(Sema *sema, Implementation *implementation, const Field *field, const Member *member)
{
    Context context = context_new(sema, implementation->resource);
    size_t place = 0;
    while (implementation->interface->fields.items[place] != field)
        place++;
    if (member->expr)
        implementation->fields.items[place] = expr_whole(&context, member->expr, field->type);
    else
        sema_error(sema, member->span, "`%s` is a ghost field, so it needs a value", field->label);
}

/* A spec and a field may have one name, so each binding goes to the first of the two that has none yet. */
static void add_binding(Sema *sema, Implementation *implementation, const Member *member, Table *given)
{
    const Resource *interface = implementation->interface;
    const Proof *spec = resource_spec(interface, member->name.text);
    const Field *field = resource_field(interface, member->name.text);
    const char *spelling = span_text(member->name.span);
    if (field && !table_get(given, field)) {
        table_put(given, field, member);
        sema_refer(sema, (Reference){member->name.span, field->name.span, field->type, NULL});
        add_ghost_field(sema, implementation, field, member);
    } else if (spec && !table_get(given, spec)) {
        table_put(given, spec, member);
        sema_refer(sema, (Reference){member->name.span, spec->syntax->name.span, NULL, NULL});
        add_fulfilment(sema, implementation, spec, member);
    } else if (spec || field) {
        sema_error(sema, member->name.span, "this implementation gives `%s` twice", spelling);
    } else {
        StringVec names = {0};
        for (size_t i = 0; i < interface->specs.count; i++)
            VEC_PUSH(&names, interface->specs.items[i]->name);
        for (size_t i = 0; i < interface->fields.count; i++)
            VEC_PUSH(&names, interface->fields.items[i]->label);
        note_nearest(sema_error(sema, member->name.span, "%s has no spec or ghost field `%s`",
                                interface->declaration->name, spelling),
                     member->name, names);
    }
}

static void check_complete(Sema *sema, const Resource *interface, const Table *given)
{
    StringVec missing = {0};
    for (size_t i = 0; i < interface->fields.count; i++)
        if (!table_get(given, interface->fields.items[i]))
            VEC_PUSH(&missing, interface->fields.items[i]->label);
    for (size_t i = 0; i < interface->specs.count; i++)
        if (!table_get(given, interface->specs.items[i]))
            VEC_PUSH(&missing, interface->specs.items[i]->name);
    if (missing.count > 0)
        diagnostic_note(sema_error(sema, sema->current->syntax->name.span, "this implementation does not give `%s`",
                                   string_join(missing, "`, `")),
                        "it needs `spec = proof;` for each spec of %s, and `g = e;` for each ghost field",
                        interface->declaration->name);
}

void implementation_declare(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    Implementation *implementation = NEW(Implementation);
    const Resource *interface = implementation->interface = resource_find(sema, syntax->interface);
    implementation->resource = resource_find(sema, syntax->resource);
    if (interface && !interface->is_interface)
        sema_error(sema, syntax->interface.span, "%s is a resource, not an interface", interface->declaration->name);
    if (!interface || !implementation->resource || !interface->is_interface)
        return;
    implementation->morphism = resolve_via(sema, implementation, syntax->body);
    for (size_t i = 0; i < interface->fields.count; i++)
        VEC_PUSH(&implementation->fields, NULL);
    Table given = {0};
    for (size_t i = 0; i < syntax->members.count; i++)
        add_binding(sema, implementation, &syntax->members.items[i], &given);
    if (given.count == syntax->members.count)
        check_complete(sema, interface, &given);
    if (!sema->current->is_broken)
        sema->current->implementation = implementation;
}
