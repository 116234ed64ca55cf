/* The engine `words`: Knuth-Bendix completion of strings, for equations between chains of unary
 * symbols over one variable.
 *
 * It follows Sims, "Computation with finitely presented groups", and Holt's KBMAG: rules are arrays
 * of letters, and an index automaton rewrites at one step for each letter. It holds no SOUR graph,
 * so it takes no observer and counts no SUR or RUR. */
#ifndef SOUR_INFER_WORDS_COMPLETE_H
#define SOUR_INFER_WORDS_COMPLETE_H

#include "problem/engine.h"

/* The Engine, for a problem of which problem_is_words holds, under any order. It ends with
 * STATUS_FAILED only under an order that is not total on words; it ignores `ordered`, and leaves it
 * to the order to respect pinned equations. */
void complete_words(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
