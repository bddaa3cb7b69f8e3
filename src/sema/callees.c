/* Which proof a call names, and whether it may be called from here. */
#include "sema/sema.h"

static const Proof *proof_of(Sema *sema, const Declaration *declaration, Name name)
{
    if (declaration && !declaration->proof)
        sema_error(sema, name.span, "`%s` is %s, not a proof", span_text(name.span),
                   declaration_description(declaration));
    return declaration ? declaration->proof : NULL;
}

static const Proof *spec_use(Sema *sema, const Resource *resource, Name name)
{
    const Proof *spec = resource_spec(resource, name.text);
    if (spec)
        sema_refer(sema, (Reference){name.span, spec->syntax->name.span, NULL, NULL});
    return spec;
}

const Proof *callee_find(Sema *sema, const Resource *resource, Name name)
{
    const char *spelling = span_text(name.span);
    const Proof *spec = spec_use(sema, resource, name);
    if (spec)
        return spec;
    if (!global_lookup(sema, name) && resource_transition(resource, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is a transition, not a proof", spelling),
                        "take it in an atomic step: `⟨ ghost %s ⟩;`", spelling);
        return NULL;
    }
    if (!global_lookup(sema, name) && resource_field(resource, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "`%s` is a cell, not a proof", spelling), "read it with `!%s`",
                        spelling);
        return NULL;
    }
    for (size_t i = 1; resource && !global_lookup(sema, name) && i < resource->instances.count; i++) {
        const Instance *part = resource->instances.items[i];
        if (part->depth == 1 && resource_spec(part->resource, name.text)) {
            diagnostic_note(sema_error(sema, name.span, "unknown proof `%s`", spelling), "did you mean `%s`?",
                            instance_label(part, spelling));
            return NULL;
        }
    }
    return proof_of(sema, global_find(sema, name, "proof"), name);
}

static const Proof *find_own_callee(const Context *context, Name name)
{
    const Resource *resource = context->resource;
    const Proof *callee = callee_find(context->sema, resource, name);
    if (!callee || !callee->resource || resource_within(resource, callee->resource))
        return callee;
    Diagnostic *error =
        sema_error(context->sema, name.span, "`%s` is a proof about %s, and this one %s%s", span_text(name.span),
                   callee->resource->declaration->name, resource ? "is about " : "has no resource",
                   resource ? resource->declaration->name : "");
    if (resource)
        diagnostic_note(error,
                        "a proof may call those of its own resource, of one that it is a sub-resource of, or of "
                        "a `part m : %s;` as `m.%s`",
                        callee->resource->declaration->name, callee->name);
    note_part_for(context, error, callee->resource, callee->name);
    return NULL;
}

static const Proof *find_part_callee(const Context *context, const Instance *part, Name name)
{
    Sema *sema = context->sema;
    NameVec segments = name_segments(name);
    Name rest = name_slice(segments, 1, segments.count - 1);
    parts_refer(context, name);
    const Proof *spec = spec_use(sema, part->resource, rest);
    if (spec)
        return spec;
    if (segments.count > 2 && instance_part(context->resource, part, segments.items[1].text)) {
        diagnostic_note(sema_error(sema, name.span, "only a direct part can be called"),
                        "give %s a proof that makes this call, and call that", part->resource->declaration->name);
        return NULL;
    }
    const Global *global = global_lookup_for(sema, part->resource, rest);
    if (!global && resource_field(part->resource, rest.text)) {
        part_cell_refuse(context, name);
        return NULL;
    }
    if (!global) {
        name_report_unknown(context, name);
        return NULL;
    }
    const Proof *callee = proof_of(sema, global_use(sema, global, rest), name);
    if (!callee || (callee->resource && resource_within(part->resource, callee->resource)))
        return callee;
    sema_error(sema, name.span, "`%s` is not a proof about %s, the resource of `%s`", span_text(rest.span),
               part->resource->declaration->name, part->path);
    return NULL;
}

const Proof *callee_resolve(const Context *context, Name name, const Instance **part)
{
    *part = context->resource && name_is_dotted(name)
                ? instance_part(context->resource, context->state.instance, name_segments(name).items[0].text)
                : NULL;
    return *part ? find_part_callee(context, *part, name) : find_own_callee(context, name);
}
