/* Puts the laws of a problem's theory into a proof. Where the problem's equations state a law in
 * their own way, the proof rests on that equation, so that it also holds of the file as it is. */
#ifndef SOUR_PROBLEM_LAW_LEMMAS_H
#define SOUR_PROBLEM_LAW_LEMMAS_H

#include "problem/problem.h"
#include "proof/permute.h"

/* By symbol, in `pool`. The proof is over the problem's bank. */
LawLemmas *record_laws(Pool *pool, const Problem *problem, Proof *proof);

#endif
