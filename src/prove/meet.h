/* A search for a common reduct of two ground terms under the forward rules, smallest term first. */
#ifndef SOUR_PROVE_MEET_H
#define SOUR_PROVE_MEET_H

#include "prove/forward.h"

typedef struct Meeting Meeting;

Meeting *meeting_new(Pool *pool, Proof *record, const ProvedEquations *rules, Pair sides);

/* Takes all steps from one term. False when it has given up. Once the sides meet, sets the lemma
 * that they are equal. */
bool meeting_step(Meeting *meeting, LemmaId *lemma);

#endif
