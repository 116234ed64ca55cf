/* Completion of words: chains of unary symbols over one variable. */
#ifndef SOUR_INFER_WORDS_COMPLETE_H
#define SOUR_INFER_WORDS_COMPLETE_H

#include "problem/engine.h"

/* The Engine, for a problem of which problem_is_words holds, under any order. It ends with
 * STATUS_FAILED only under an order that is not total on words; it ignores `ordered`, and leaves it
 * to the order to respect pinned equations. */
void complete_words(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
