#include "hoarfrost/graph.h"

static void list_nodes(const Node *node, Table *seen, NodeVec *nodes)
{
    for (; node && !table_get(seen, node); node = node->next) {
        table_put(seen, node, node);
        VEC_PUSH(nodes, node);
        for (size_t i = 0; i < node->branches.count; i++)
            list_nodes(node->branches.items[i].first, seen, nodes);
        list_nodes(node->otherwise, seen, nodes);
    }
}

NodeVec proof_nodes(const Proof *proof)
{
    NodeVec nodes = {0};
    list_nodes(proof->pre, &(Table){0}, &nodes);
    return nodes;
}

NodeVec atomic_nodes(const Node *step)
{
    NodeVec nodes = {0};
    list_nodes(step->body, &(Table){0}, &nodes);
    return nodes;
}

static void add_edge(Table *predecessors, const Node *from, const Node *to)
{
    if (!to)
        return;
    if (!table_get(predecessors, to))
        table_put(predecessors, to, NEW(NodeVec));
    NodeVec *earlier = table_get(predecessors, to);
    VEC_PUSH(earlier, from);
}

Table proof_predecessors(const Proof *proof)
{
    Table predecessors = {0};
    NodeVec nodes = proof_nodes(proof);
    for (size_t i = 0; i < nodes.count; i++) {
        add_edge(&predecessors, nodes.items[i], nodes.items[i]->next);
        add_edge(&predecessors, nodes.items[i], nodes.items[i]->otherwise);
    }
    return predecessors;
}

SymbolVec node_targets(const Node *node)
{
    SymbolVec targets = node->assigned;
    VEC_DETACH(&targets);
    for (size_t i = 0; i < node->targets.count; i++)
        VEC_PUSH(&targets, node->targets.items[i]);
    NodeVec body = atomic_nodes(node);
    for (size_t i = 0; i < body.count; i++)
        for (size_t j = 0; j < body.items[i]->targets.count; j++)
            VEC_PUSH(&targets, body.items[i]->targets.items[j]);
    return targets;
}

bool term_reads_state(const Term *term, const Resource *resource)
{
    return resource && resource_is_read(resource, term);
}

bool node_may_change(const Proof *proof, const Node *node, const Term *term)
{
    SymbolVec targets = node_targets(node);
    for (size_t i = 0; i < targets.count; i++)
        if (term_mentions(term, targets.items[i]))
            return true;
    bool only_reads = node->ghost && node->ghost->kind == GHOST_SKIP && node->body && !node->body->next &&
                      node->body->operation.kind == OPERATION_READ;
    bool steps = node->is_shared;
    return steps && !only_reads && term_reads_state(term, proof->resource);
}

PartVec phrase_parts(const Phrase *phrase)
{
    PartVec parts = phrase->parts;
    if (parts.count == 0)
        VEC_PUSH(&parts, (Part){.span = phrase->span, .formula = phrase->term});
    return parts;
}

static bool has_conjunct(const Term *whole, const Term *conjunct)
{
    for (size_t i = 0; whole->op == TERM_AND && i < whole->arity; i++)
        if (has_conjunct(whole->operands[i], conjunct))
            return true;
    return whole == conjunct;
}

bool part_stands_alone(const Phrase *phrase, Part part)
{
    return !part.bound && has_conjunct(phrase->term, part.formula);
}
