/* A search for a common reduct of two ground terms, with no order and no critical pairs.
 *
 * Where the equations are a program that need not terminate, as in combinatory logic, no reduction
 * order runs them forwards, and completion is slow to find what a few steps would show. */
#ifndef SOUR_PROVE_MEET_H
#define SOUR_PROVE_MEET_H

#include "problem/engine.h"

typedef struct Meeting Meeting;

/* Lives in `pool`, and adds the problem's equations to `record` as axioms. */
Meeting *meeting_new(Pool *pool, Problem *problem, Proof *record, Pair sides);

/* Takes all steps from the smallest term that has been reached and not yet left. Returns the lemma
 * that the sides are equal, once they meet. */
LemmaId meeting_step(Meeting *meeting);

/* Whether it has given up: no term is left, or it holds as many as it may. */
bool meeting_is_over(const Meeting *meeting);

#endif
