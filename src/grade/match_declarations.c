/* Matching declarations: algebra, resources, claims and specs. */
#include "grade/match.h"

static ChangeKind match_specs(Matching *matching, const Proof *set, const Proof *submitted)
{
    if (set->is_closed != submitted->is_closed || !matching_has(matching, set->resource, submitted->resource) ||
        !match_symbol_lists(matching, set->parameters, submitted->parameters) ||
        !match_symbol_lists(matching, set->logicals, submitted->logicals) ||
        !match_symbol_lists(matching, set->results, submitted->results))
        return CHANGE_HEADING;
    if (!match_phrases(matching, set->pre->phrase, submitted->pre->phrase))
        return CHANGE_PRECONDITION;
    return match_phrases(matching, set->post->phrase, submitted->post->phrase) ? CHANGE_NONE : CHANGE_POSTCONDITION;
}

static bool match_interface_specs(Matching *matching, const Proof *set, const Proof *submitted)
{
    bool is_same = matching_pair(matching, set, submitted) && match_specs(matching, set, submitted) == CHANGE_NONE &&
                   set->takes.count == submitted->takes.count;
    for (size_t i = 0; is_same && i < set->takes.count; i++)
        is_same = matching_has(matching, set->takes.items[i], submitted->takes.items[i]);
    return is_same;
}

static bool match_instances(Matching *matching, const Instance *set, const Instance *submitted)
{
    return matching_pair(matching, set, submitted) && set->depth == submitted->depth &&
           matching_has(matching, set->resource, submitted->resource) &&
           match_symbols(matching, set->self, submitted->self) &&
           match_symbols(matching, set->other, submitted->other) &&
           match_symbols(matching, set->total, submitted->total);
}

static bool match_fields(Matching *matching, const Field *set, const Field *submitted)
{
    return matching_pair(matching, set, submitted) && set->is_cell == submitted->is_cell &&
           set->is_guarded_at == submitted->is_guarded_at && matching_has(matching, set->part, submitted->part) &&
           matching_pair(matching, set->write, submitted->write) && match_types(matching, set->type, submitted->type) &&
           match_symbols(matching, set->variable, submitted->variable) &&
           match_symbols(matching, set->content, submitted->content) &&
           match_phrases(matching, set->definition, submitted->definition);
}

static bool match_transitions(Matching *matching, const Transition *set, const Transition *submitted)
{
    bool is_same = matching_pair(matching, set, submitted) && set->kind == submitted->kind &&
                   set->is_write == submitted->is_write && matching_has(matching, set->part, submitted->part) &&
                   matching_has(matching, set->inner, submitted->inner) &&
                   match_symbol_lists(matching, set->parameters, submitted->parameters) &&
                   match_phrase_lists(matching, set->requires, submitted->requires) &&
                   set->assignments.count == submitted->assignments.count;
    for (size_t i = 0; is_same && i < set->assignments.count; i++)
        is_same = match_symbols(matching, set->assignments.items[i].target, submitted->assignments.items[i].target) &&
                  match_phrases(matching, set->assignments.items[i].value, submitted->assignments.items[i].value);
    return is_same;
}

static bool have_one_shape(const Resource *set, const Resource *submitted)
{
    return set->is_interface == submitted->is_interface && set->instances.count == submitted->instances.count &&
           set->fields.count == submitted->fields.count && set->spaces.count == submitted->spaces.count &&
           set->transitions.count == submitted->transitions.count && set->specs.count == submitted->specs.count;
}

static bool match_resources(Matching *matching, const Resource *set, const Resource *submitted)
{
    bool is_same = matching_pair(matching, set, submitted) && have_one_shape(set, submitted) &&
                   matching_has(matching, set->parent, submitted->parent) &&
                   match_types(matching, set->pcm, submitted->pcm);
    for (size_t i = 0; is_same && i < set->instances.count; i++)
        is_same = match_instances(matching, set->instances.items[i], submitted->instances.items[i]);
    for (size_t i = 0; is_same && i < set->fields.count; i++)
        is_same = match_fields(matching, set->fields.items[i], submitted->fields.items[i]);
    for (size_t i = 0; is_same && i < set->spaces.count; i++)
        is_same = match_phrases(matching, set->spaces.items[i].formula, submitted->spaces.items[i].formula);
    for (size_t i = 0; is_same && i < set->transitions.count; i++)
        is_same = match_transitions(matching, set->transitions.items[i], submitted->transitions.items[i]);
    for (size_t i = 0; is_same && i < set->specs.count; i++)
        is_same = match_interface_specs(matching, set->specs.items[i], submitted->specs.items[i]);
    return is_same && match_phrases(matching, set->initially.formula, submitted->initially.formula);
}

static bool match_seprels(Matching *matching, const Seprel *set, const Seprel *submitted)
{
    return match_types(matching, set->domain, submitted->domain) &&
           match_templates(matching, set->holds, submitted->holds);
}

static bool match_morphisms(Matching *matching, const Morphism *set, const Morphism *submitted)
{
    return set->is_total == submitted->is_total && match_seprels(matching, &set->relation, &submitted->relation) &&
           match_types(matching, set->codomain, submitted->codomain) &&
           match_templates(matching, set->map, submitted->map);
}

/* How a recursion is shown to end is part of the proof, and so is what stands after `by`. */
static bool match_defs(Matching *matching, const Declaration *set, const Declaration *submitted)
{
    return (!set->recursion || match_symbols(matching, set->recursion->function, submitted->recursion->function)) &&
           matching_has(matching, set->resource, submitted->resource) &&
           match_symbol_lists(matching, set->parameters, submitted->parameters) &&
           match_types(matching, set->body->type, submitted->body->type) &&
           match_phrases(matching, set->body, submitted->body);
}

static bool match_claims(Matching *matching, const Claim *set, const Claim *submitted)
{
    return matching_has(matching, set->resource, submitted->resource) &&
           match_symbol_lists(matching, set->logicals, submitted->logicals) &&
           match_phrases(matching, set->formula, submitted->formula);
}

static bool match_contents(Matching *matching, const Declaration *set, const Declaration *submitted)
{
    switch (set->syntax->kind) {
    case DECL_ENUM:
    case DECL_TYPE:
    case DECL_PCM:
        return match_types(matching, set->type, submitted->type);
    case DECL_CONST:
        return match_symbols(matching, set->constant, submitted->constant);
    case DECL_VAR:
        return match_symbol_lists(matching, set->variables, submitted->variables);
    case DECL_DEF:
        return match_defs(matching, set, submitted);
    case DECL_SEPREL:
        return match_seprels(matching, set->seprel, submitted->seprel);
    case DECL_MORPHISM:
        return match_morphisms(matching, set->morphism, submitted->morphism);
    case DECL_RESOURCE:
    case DECL_SUB_RESOURCE:
    case DECL_INTERFACE:
        return match_resources(matching, set->resource, submitted->resource);
    case DECL_INVARIANT:
    case DECL_STABLE:
    case DECL_LEMMA:
        return match_claims(matching, &set->claim, &submitted->claim);
    case DECL_IMPLEMENTATION: /* nothing rests on one */
        return true;
    case DECL_PROOF:
    case DECL_IMPORT:
    case DECL_BROKEN:
        break;
    }
    return false;
}

Change match_declarations(Matching *matching, const Declaration *set, const Declaration *submitted)
{
    const Decl *left = set->syntax;
    const Decl *right = submitted->syntax;
    if (left->kind != right->kind || left->is_abstract != right->is_abstract ||
        left->is_invertible != right->is_invertible || left->is_recursive != right->is_recursive)
        return (Change){.kind = CHANGE_WHOLE};
    if (left->kind != DECL_PROOF)
        return (Change){.kind = match_contents(matching, set, submitted) ? CHANGE_NONE : CHANGE_WHOLE};
    ChangeKind kind = match_specs(matching, set->proof, submitted->proof);
    return kind == CHANGE_NONE ? match_code(matching, set->proof, submitted->proof) : (Change){.kind = kind};
}
