/* Which rules a declaration answers to. */
#include "rules/rules.h"

static bool is_about_parts(const Declaration *declaration)
{
    const Resource *resource = declaration->proof ? declaration->proof->resource : declaration->claim.resource;
    resource = declaration->implementation ? declaration->implementation->resource : resource;
    resource = resource ? resource : declaration->resource;
    return resource && resource->instances.count > 1;
}

void obligations_of(const Declaration *declaration, Obligations *obligations)
{
    if (declaration->is_broken)
        return;
    size_t first = obligations->count;
    Premises premises = {.obligations = obligations, .owner = declaration};
    premises.ambient = is_about_parts(declaration) ? NEW(Table) : NULL;
    switch (declaration->syntax->kind) {
    case DECL_PCM:
    case DECL_SEPREL:
    case DECL_MORPHISM:
        owe_algebra(premises);
        break;
    case DECL_RESOURCE:
    case DECL_INTERFACE:
        owe_resource(premises);
        break;
    case DECL_IMPLEMENTATION:
        owe_refinement(premises);
        break;
    case DECL_SUB_RESOURCE:
        owe_sub_resource(premises);
        break;
    case DECL_INVARIANT:
    case DECL_STABLE:
        owe_claim(premises);
        break;
    case DECL_LEMMA:
        owe_lemma(premises);
        break;
    case DECL_DEF:
        if (declaration->recursion)
            owe_recursion(premises);
        break;
    case DECL_PROOF:
        owe_proof(premises);
        break;
    case DECL_VAR:
    case DECL_IMPORT:
    case DECL_ENUM:
    case DECL_TYPE:
    case DECL_CONST:
    case DECL_BROKEN:
        break;
    }
    obligations_drop_islands(premises, first);
    for (size_t i = first; i < obligations->count; i++)
        assume_abstract_morphisms(obligations->items[i]);
}
