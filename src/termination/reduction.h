/* Reduction pairs at work: filter the arguments, then compare. No solver takes part. */
#ifndef SOUR_TERMINATION_REDUCTION_H
#define SOUR_TERMINATION_REDUCTION_H

#include "termination/termination.h"

bool reduction_regards(const ReductionPair *pair, Symbol symbol, uint32_t index);

/* Whether the parameters make a reduction pair on this signature, and if `monotone`, one whose
 * strict part is a reduction order. */
bool reduction_is_valid(Pool *pool, const ReductionPair *pair, const Signature *signature,
                        bool monotone);

typedef struct Scale Scale;

Scale *scale_new(Pool *pool, const ReductionPair *pair, Bank *bank);
/* COMPARE_GREATER if the rule decreases, COMPARE_EQUAL if it does not increase, else COMPARE_NONE.
 */
Comparison scale_weigh(Scale *scale, Pair rule);

#endif
