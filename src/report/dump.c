#include "hoarfrost/dump.h"

#include "hoarfrost/obligation.h"

static const char *variables_text(SymbolVec variables)
{
    StringVec typed = {0};
    for (size_t i = 0; i < variables.count; i++)
        VEC_PUSH(&typed, string_format("%s : %s", variables.items[i]->name, type_string(variables.items[i]->type)));
    return string_format("(%s)", string_join(typed, ", "));
}

static const char *phrases_text(PhraseVec phrases, const char *separator)
{
    StringVec texts = {0};
    for (size_t i = 0; i < phrases.count; i++)
        VEC_PUSH(&texts, term_string(phrases.items[i]->term));
    return string_join(texts, separator);
}

static void add_template(Text *text, const char *name, Template function)
{
    if (function.body)
        text_printf(text, "  %s%s = %s\n", name, variables_text(function.parameters), term_string(function.body));
}

static void add_resource(Text *text, const Resource *resource)
{
    if (resource_has_pcm(resource))
        text_printf(text, "  over %s\n", type_string(resource->pcm));
    for (size_t i = 1; i < resource->instances.count; i++)
        text_printf(text, "  part %s : %s\n", resource->instances.items[i]->path,
                    resource->instances.items[i]->resource->declaration->name);
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        text_printf(text, "  %s %s : %s%s%s\n", field->is_cell ? "cell" : "ghost", field->label,
                    type_string(field->type), field->definition ? " = " : "",
                    field->definition ? term_string(field->definition->term) : "");
    }
    for (size_t i = 0; i < resource->spaces.count; i++)
        text_printf(text, "  space %s\n", term_string(resource->spaces.items[i].formula->term));
    if (resource->initially.formula)
        text_printf(text, "  initially %s\n", term_string(resource->initially.formula->term));
    for (size_t i = 0; i < resource->transitions.count; i++) {
        const Transition *transition = resource->transitions.items[i];
        text_printf(text, "  %s %s%s\n", transition->is_write ? "write" : "transition", transition->label,
                    variables_text(transition->parameters));
        for (size_t j = 0; j < transition->requires.count; j++)
            text_printf(text, "    requires %s\n", term_string(transition->requires.items[j]->term));
        for (size_t j = 0; j < transition->assignments.count; j++) {
            Assignment assignment = transition->assignments.items[j];
            text_printf(text, "    %s := %s\n", assignment.target->name, term_string(assignment.value->term));
        }
    }
}

static const char *ghost_text(const GhostCode *ghost)
{
    if (ghost->kind == GHOST_IF)
        return string_format("(if %s then %s else %s)", term_string(ghost->condition->term),
                             ghost_text(ghost->consequent), ghost_text(ghost->alternative));
    if (ghost->kind == GHOST_TRANSITION)
        return string_format("%s(%s)", span_text(ghost->transition->name.span), phrases_text(ghost->arguments, ", "));
    return ghost->kind == GHOST_SKIP ? "skip" : "?";
}

static const char *place_text(const Node *node)
{
    while (node && node->kind == NODE_PASS)
        node = node->next;
    return node ? string_format("%zu:%zu", span_start(node->span).line, span_start(node->span).column) : "end";
}

static const char *targets_text(const Node *node)
{
    StringVec names = {0};
    for (size_t i = 0; i < node->targets.count; i++)
        VEC_PUSH(&names, node->targets.items[i]->name);
    return names.count > 0 ? string_format("%s ← ", string_join(names, ", ")) : "";
}

static const char *call_text(const Call *call)
{
    const char *head = string_format("%s(%s)", call->label, phrases_text(call->arguments, ", "));
    if (!call->part)
        return string_format("%s framing { %s }", head, phrases_text(call->frame, " ∗ "));
    StringVec steps = {0};
    for (size_t i = 0; i < call->couplings.count; i++)
        VEC_PUSH(&steps, string_format("%s(%s)", call->couplings.items[i].transition->label,
                                       phrases_text(call->couplings.items[i].arguments, ", ")));
    return string_format("%s ghost %s keeping { %s }", head, steps.count > 0 ? string_join(steps, ", ") : "skip",
                         call->keeping ? term_string(call->keeping->term) : "?");
}

static const char *node_text(const Node *node)
{
    const char *target = targets_text(node);
    const char *formula = node->phrase ? term_string(node->phrase->term) : "?";
    StringVec branches = {0};
    switch (node->kind) {
    case NODE_ANNOTATION:
        return string_format("{ %s }", formula);
    case NODE_ASSIGN:
        return string_format("%s%s", target, phrases_text(node->values, ", "));
    case NODE_ROUND:
        return string_format("%sdecreasing %s", target, phrases_text(node->values, ", "));
    case NODE_USE:
        return string_format("use %s", formula);
    case NODE_AWAIT:
        return string_format("await %s", formula);
    case NODE_TEST:
        return string_format("unless %s go to %s", formula, place_text(node->otherwise));
    case NODE_OPERATION:
        return string_format("%s%s", target, span_excerpt(node->operation.span));
    case NODE_ATOMIC:
        return string_format("⟨ from %s; ghost %s ⟩", place_text(node->body),
                             node->ghost ? ghost_text(node->ghost) : "skip");
    case NODE_CALL:
        return string_format("%s%s", target, call_text(&node->call));
    case NODE_PAR:
    case NODE_PASS:
        break;
    }
    for (size_t i = 0; i < node->branches.count; i++)
        VEC_PUSH(&branches, place_text(node->branches.items[i].first));
    return string_format("par %s", string_join(branches, " || "));
}

/* The nodes from an annotation up to the next ones. */
static void add_nodes(Text *text, const Node *node, Table *seen)
{
    for (bool is_first = true; node && !table_get(seen, node) && (is_first || node->kind != NODE_ANNOTATION);
         node = node->next, is_first = false) {
        table_put(seen, node, node);
        if (node->kind != NODE_PASS)
            text_printf(text, "  %-7s %s; then %s\n", place_text(node), node_text(node), place_text(node->next));
        add_nodes(text, node->body, seen);
        if (node->otherwise)
            add_nodes(text, node->otherwise, seen);
    }
}

const char *dump_core(const Declaration *declaration)
{
    if (declaration->is_broken)
        return "";
    Span span = declaration->syntax->span;
    Text text = {0};
    text_printf(&text, "%s (%s:%zu)\n", declaration->name, span.source->path, span_start(span).line);
    if (declaration->type) {
        text_printf(&text, "  type %s\n", type_string(declaration->type->carrier));
        if (declaration->type->unit)
            text_printf(&text, "  unit = %s\n", term_string(declaration->type->unit));
        add_template(&text, "join", declaration->type->join);
        add_template(&text, "relation", declaration->type->relation);
    }
    if (declaration->morphism)
        add_template(&text, "map", declaration->morphism->map);
    if (declaration->seprel)
        add_template(&text, "relation", declaration->seprel->holds);
    else if (declaration->body)
        add_template(&text, "def", (Template){declaration->parameters, declaration->body->term});
    else if (declaration->resource)
        add_resource(&text, declaration->resource);
    if (declaration->claim.formula)
        add_template(&text, "claim", (Template){declaration->claim.logicals, declaration->claim.formula->term});
    for (size_t i = 0; i < declaration->claim.hints.count && !declaration->is_broken; i++)
        text_printf(&text, "  by %s\n", term_string(declaration->claim.hints.items[i]->term));
    if (declaration->claim.induction)
        text_printf(&text, "  by induction on %s\n", declaration->claim.induction->name);
    if (declaration->recursion)
        text_printf(&text, "  decreases %s\n", term_string(declaration->recursion->measure->term));
    Table seen = {0};
    for (size_t i = 0; declaration->proof && i < declaration->proof->annotations.count; i++)
        add_nodes(&text, declaration->proof->annotations.items[i], &seen);
    return text_string(&text);
}

const char *dump_obligations(const Declaration *declaration)
{
    Obligations obligations = {0};
    obligations_of(declaration, &obligations);
    Text text = {0};
    for (size_t i = 0; i < obligations.count; i++) {
        const Obligation *obligation = obligations.items[i];
        if (obligation->demand == DEMAND_SATISFIABLE)
            continue;
        text_printf(&text, "%s:%zu: %s: %s%s [%s]\n", obligation->span.source->path, span_start(obligation->span).line,
                    declaration->name, obligation->subject,
                    obligation->attempt == ATTEMPT_UNFRAMED ? ", without the frame" : "", kind_name(obligation->kind));
        for (size_t j = 0; j < obligation->hypotheses.count; j++)
            text_printf(&text, "  assume %s\n", term_string(obligation->hypotheses.items[j]));
        text_printf(&text, "  prove  %s\n", term_string(obligation->goal));
    }
    return text_string(&text);
}
