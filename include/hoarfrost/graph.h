/* Questions about a proof's graph, for what explains or mends a proof. No verdict rests on them. */
#ifndef HOARFROST_GRAPH_H
#define HOARFROST_GRAPH_H

#include "hoarfrost/program.h"

/* Each node once, and after some node that leads to it. */
NodeVec proof_nodes(const Proof *proof);

/* The same for the body of an atomic step. */
NodeVec atomic_nodes(const Node *step);

/* Node → NodeVec of those that lead to it, the first of them on a way from the start. A branch of `par` starts afresh.
 */
Table proof_predecessors(const Proof *proof);

/* The locals that the node itself assigns. */
SymbolVec node_targets(const Node *node);

bool term_reads_state(const Term *term, const Resource *resource);

/* Whether the node assigns a variable of the term, or may change a state that it reads. */
bool node_may_change(const Proof *proof, const Node *node, const Term *term);

/* Its parts, or itself as the only one. */
PartVec phrase_parts(const Phrase *phrase);

/* Whether the part is a conjunct of the whole, under no condition or quantifier. */
bool part_stands_alone(const Phrase *phrase, Part part);

#endif
