/* Compares terms in a reduction pair: it applies the argument filtering, and then the order. No
 * solver takes part, so the checker can rest on it. */
#ifndef SOUR_TERMINATION_REDUCTION_H
#define SOUR_TERMINATION_REDUCTION_H

#include "termination/termination.h"

/* Whether that argument of the symbol can affect a comparison. */
bool reduction_regards(const ReductionPair *pair, Symbol symbol, uint32_t index);

/* Whether the parameters make a reduction pair on this signature, and if `monotone`, one whose
 * strict part is a reduction order that respects the theory. */
bool reduction_is_valid(Pool *pool, const ReductionPair *pair, const Signature *signature,
                        bool monotone);

typedef struct ReductionComparator ReductionComparator;

ReductionComparator *reduction_comparator_new(Pool *pool, const ReductionPair *pair, Bank *bank);
/* COMPARE_GREATER if it decreases, COMPARE_EQUAL if it does not increase, else COMPARE_NONE. */
Comparison reduction_compare(ReductionComparator *comparator, Pair rule);

#endif
