/* A SOUR graph whose labels are read as the paper reads them.
 *
 * Variables below `base` are those of the input. In a label they belong to the scope that the edge
 * is entered in. The variables from `base` on are the edge's own: each passage takes a fresh copy.
 * A node's `term` is the input term that it was made for, its origin. */
#ifndef SOUR_INFER_BASIC_DIAGRAM_H
#define SOUR_INFER_BASIC_DIAGRAM_H

#include "constraints/unify.h"
#include "graph/graph.h"
#include "proof/proof.h"

typedef struct {
    uint32_t own;    /* how many variables of its own it has */
    uint32_t cost;   /* the inferences in its derivation */
    uint32_t number; /* of an input equation or a derived edge, from 1; else 0 */
    LemmaId lemma;   /* that the origins it equates are equal under its constraint */
} EdgeNote;

typedef struct {
    Pool *pool;
    Bank *bank;
    Graph *graph;
    uint32_t base;
    VEC(EdgeNote) notes; /* by edge */
    Unifier *unifier;
    Proof *proof; /* or NULL */
    Terms values;
    Steps chain;
} Diagram;

/* A constrained term of a node, or an equation of an R edge as the tuple of its sides. Its own
 * variables, too, start at `base`. */
typedef struct {
    NodeId node;
    EdgeId rewrite;
    Term term, solved;
    Constraint constraint;
    uint32_t own, cost;
    uint32_t ends[2]; /* of an equation: the readings of its sides */
    LemmaId lemma;    /* that the origin equals the term, or the two sides each other */
} Reading;

typedef enum {
    END_FROM,
    END_TO,
} End;

/* A reading as seen from the other end of an edge. */
typedef struct {
    Term origin, term;
    Constraint constraint; /* the reading's alone */
    LemmaId lemma;
} Passage;

Diagram *diagram_new(Pool *pool, uint32_t base, Proof *proof);
EdgeId diagram_add(Diagram *diagram, Edge edge, EdgeNote note);

static inline NodeId edge_end(const Edge *edge, End end) {
    return end == END_TO ? edge->to : edge->from;
}

static inline Renaming edge_renaming(const Edge *edge, End end) {
    return end == END_TO ? edge->to_renaming : edge->from_renaming;
}

static inline End other_end(End end) {
    return end == END_TO ? END_FROM : END_TO;
}

static inline uint32_t cost_add(uint32_t a, uint32_t b) {
    return a > UINT32_MAX - b ? UINT32_MAX : a + b;
}

/* Applies a renaming to the input variables of a term or label, which may be NO_TERM, and moves
 * its `own` variables `first` places up. */
Term diagram_place(Diagram *diagram, Term term, Renaming renaming, uint32_t own, uint32_t first);

/* The reading below an end with this renaming, with its own variables `first` places up. */
Passage diagram_pass(Diagram *diagram, const Reading *reading, Renaming renaming, uint32_t first);

/* Whether the constraint has a solution. If so, diagram_solved applies the most general one. */
bool diagram_solve(Diagram *diagram, Constraint constraint);
Term diagram_solved(Diagram *diagram, Term term);

/* Adds a step to the chain in hand, unless `by` is NO_LEMMA. */
void diagram_step(Diagram *diagram, Term to, LemmaId by);
/* Ends the chain: its lemma, under the last solution if `solve`; NO_LEMMA if it has no step. */
LemmaId diagram_lemma(Diagram *diagram, Term from, bool solve);

#endif
