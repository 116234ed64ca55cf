/* The nodes of the graph and their S edges, shared up to renaming: i(x) and i(y) are one node, and
 * the renaming on an edge tells them apart. Each node denotes one term. It is deleted as soon as no
 * edge touches it but its own S edges.
 *
 * Modulo a theory each node's term is arranged, and the S edges of a sum are a multiset: there is
 * one for each different summand, and its `index` says how often the sum has that. Two sums that
 * are equal only after a renaming may then be two nodes. */
#ifndef SOUR_INFER_TERMS_NODES_H
#define SOUR_INFER_TERMS_NODES_H

#include "graph/graph.h"
#include "graph/index.h"
#include "term/flat.h"

/* Renaming each subterm of a term takes time and space in the square of its size. So a term that is
 * larger than this as a tree becomes a node just as it stands, with its variables as numbered. */
enum {
    LARGEST_RENAMED = 256
};

typedef struct {
    Pool *pool;
    Bank *bank; /* the graph's bank, as opposed to the problem's and to the scratch banks */
    Graph *graph;
    NodeIds node_of;     /* by term */
    Index index;         /* of all nodes but variables, to find those that a new rule reduces */
    uint64_t peak_count; /* the most nodes that there have been at one time */
    NodeIds pending;     /* working space, like `variables` */
    Terms variables;
    FlatBank *flats; /* working space modulo a theory, and then `index` stays empty; or NULL */
    VEC(struct CountedSummand) summands;
} NodeTable;

static inline bool is_large(const Bank *bank, Term term) {
    return term_size(bank, term) > LARGEST_RENAMED;
}

/* The term that the node for `term` denotes, and the renaming that takes it to `term`. */
Term nodes_representative(NodeTable *nodes, Term term, Renaming *renaming);
NodeId nodes_find(const NodeTable *nodes, Term representative);
/* Finds or makes the node for `term`, and all the nodes and S edges below it. */
NodeId nodes_intern(NodeTable *nodes, Term term, Renaming *renaming);
/* Removes an R edge or an O edge, and the nodes that only it kept. */
void nodes_remove_edge(NodeTable *nodes, EdgeId edge);
bool nodes_unreachable(const NodeTable *nodes, NodeId id);

#endif
