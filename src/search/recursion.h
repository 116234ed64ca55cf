/* "These rules terminate by dependency pairs" as a formula, with one literal for each rule.
 *
 * It only guides the choice of directions. What comes of them is proved to terminate afresh. */
#ifndef SOUR_SEARCH_RECURSION_H
#define SOUR_SEARCH_RECURSION_H

#include "sat/sat.h"
#include "term/bank.h"

typedef struct Recursion Recursion;

/* Lives in the formula's pool, and adds terms with marked symbols to the bank. */
Recursion *recursion_new(Sat *sat, const Signature *signature, Bank *bank);

/* The rules whose literals are true in one model terminate together. */
Literal recursion_admits(Recursion *recursion, Pair rule);

#endif
