/* A SOUR graph whose labels are read as the paper reads them.
 *
 * Variables below `base` are those of the input. In a label they are those of the term above the
 * edge. The variables from `base` on are the edge's own, and each use of it takes a fresh copy.
 * A node's `term` is the input term that it was made for, its origin. */
#ifndef SOUR_INFER_BASIC_LABELLED_H
#define SOUR_INFER_BASIC_LABELLED_H

#include "graph/graph.h"
#include "proof/proof.h"

typedef struct {
    uint32_t own;    /* how many variables of its own it has */
    uint32_t cost;   /* the inferences in its derivation */
    uint32_t number; /* of an input equation or a derived edge, from 1; else 0 */
    LemmaId lemma;   /* that the origins it equates are equal under its constraint */
    Sort sort;       /* of what it equates; an S edge of the input has none */
} EdgeHistory;

typedef struct {
    Pool *pool;
    Bank *bank;
    Graph *graph;
    uint32_t base;
    VEC(EdgeHistory) histories; /* by edge */
    Unifier *unifier;
    Proof *proof; /* or NULL */
    Terms values;
    Steps chain;
} LabelledGraph;

/* A constrained term of a node, or an equation of an R edge as the tuple of its sides. Its own
 * variables, too, start at `base`. */
typedef struct {
    NodeId node;
    EdgeId rewrite;
    Term term, solved;
    Constraint constraint;
    uint32_t own, cost;
    uint32_t ends[2]; /* of an equation: the constrained terms of its sides */
    LemmaId lemma;    /* that the origin equals the term, or the two sides each other */
} ConstrainedTerm;

typedef enum {
    END_FROM,
    END_TO,
} EdgeEnd;

/* A constrained term under the renaming of an edge that leads to its node. */
typedef struct {
    Term origin, term;
    Constraint constraint;
    uint32_t own; /* one more than its last own variable, counted from `base` */
    LemmaId lemma;
} RenamedTerm;

LabelledGraph *labelled_new(Pool *pool, uint32_t base, Proof *proof);
EdgeId labelled_add(LabelledGraph *labelled, Edge edge, EdgeHistory history);

static inline NodeId edge_end(const Edge *edge, EdgeEnd end) {
    return end == END_TO ? edge->to : edge->from;
}

static inline Renaming edge_renaming(const Edge *edge, EdgeEnd end) {
    return end == END_TO ? edge->to_renaming : edge->from_renaming;
}

static inline EdgeEnd other_end(EdgeEnd end) {
    return end == END_TO ? END_FROM : END_TO;
}

static inline uint32_t cost_add(uint32_t a, uint32_t b) {
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

/* Applies a renaming to the input variables of a term or label, which may be NO_TERM, and moves
 * its `own` variables `first` places up. */
Term labelled_rename(LabelledGraph *labelled, Term term, Renaming renaming, uint32_t own,
                     uint32_t first);

/* The same for all parts of a constrained term. */
RenamedTerm labelled_rename_all(LabelledGraph *labelled, const ConstrainedTerm *constrained,
                                Renaming renaming, uint32_t first);

/* A term t [[c]] at one end of an edge with the renaming n and the constraint p: t n [[p and c n]].
 */
RenamedTerm labelled_through(LabelledGraph *labelled, EdgeId id, EdgeEnd end,
                             const ConstrainedTerm *constrained);

/* Whether the constraint has a solution. If so, labelled_solved applies the most general one. */
bool labelled_solve(LabelledGraph *labelled, Constraint constraint);
Term labelled_solved(LabelledGraph *labelled, Term term);

/* Adds a step to the open chain of a proof, unless `by` is NO_LEMMA. */
void labelled_step(LabelledGraph *labelled, Term to, LemmaId by);
/* Makes a lemma of the chain, under the last solution if `solve`. An empty chain gives NO_LEMMA. */
LemmaId labelled_lemma(LabelledGraph *labelled, Term from, bool solve);

#endif
