/* The size of the group, monoid or semigroup that a convergent system of words presents. */
#ifndef SOUR_INFER_WORDS_COUNT_H
#define SOUR_INFER_WORDS_COUNT_H

#include "problem/engine.h"

/* The number of irreducible words over the unary symbols of the signature, in decimal, or NULL if
 * there are infinitely many. Each rule is between two words; there may be none. The text lives in
 * `pool`. */
const char *words_count(Pool *pool, const Problem *problem, const ProvedEquations *rules);

#endif
