/* Mends the outcome of a run that a limit has ended, so that it has the theory of the input. */
#ifndef SOUR_REWRITE_COVER_H
#define SOUR_REWRITE_COVER_H

#include "problem/engine.h"

/* A limit may leave equations where an engine does not gather them. This adds to the outcome's
 * equations each input equation that is not soon seen to follow from the outcome. A limit only cuts
 * that search short. `proof` may be NULL. */
void outcome_cover_input(Problem *problem, Proof *proof, Outcome *outcome);

#endif
