/* Which equations a rule came from: its checked proof, as a graph of lemmas. */
#ifndef SOUR_DRAW_ANCESTRY_H
#define SOUR_DRAW_ANCESTRY_H

#include "draw/diagram.h"
#include "problem/engine.h"

typedef struct {
    Problem *problem;
    const Outcome *outcome; /* tidied; its lemmas are those of the proof */
    const Proof *proof;
    Term side;          /* the left side of the rule, or a side of the equation */
    uint64_t max_edges; /* past this many, only the nearest ancestors */
    bool styled;        /* for Graphviz; or else the facts alone */
} Ancestry;

/* NULL if the outcome has no such rule. */
Diagram *ancestry_diagram(Pool *pool, const Ancestry *ancestry);

#endif
