/* The calculus of Lynch and Strogova to the letter: SUR and RUR on a fixed set of nodes, with
 * constraints and renamings on the edges, and no simplification. It seldom stops by itself, and is
 * there to be studied, drawn and compared. */
#ifndef SOUR_INFER_BASIC_BASIC_H
#define SOUR_INFER_BASIC_BASIC_H

#include "problem/engine.h"

enum {
    BASIC_DEFAULT_STEPS = 200 /* the limit when the settings have none */
};

/* The Engine. */
void complete_basic(Problem *problem, const Settings *settings, Outcome *outcome);

/* A constrained equation that a graph denotes, in the problem's bank. */
typedef struct {
    Pair sides;
    Constraint constraint;
    Pair solved; /* the sides under the most general solution, with variables of their own */
} Unfolded;
typedef VEC(Unfolded) Unfoldings;

/* The same engine. It also appends to `unfolded`, which grows in the problem's pool, the first
 * `count` equations of the final graph: those that take fewer inferences to derive come first. */
void complete_basic_unfolding(Problem *problem, const Settings *settings, Outcome *outcome,
                              uint32_t count, Unfoldings *unfolded);

#endif
