/* Which overlaps are needless because a third rule splits them into smaller ones: the criterion of
 * Kapur, Musser and Narendran, and for sums Buchberger's chain criterion.
 *
 * That a part of the site's sum is reducible is not enough, since each of the two rules rewrites
 * such a part. Nor does it count that a rest is reducible, or the sum that an absorbing variable
 * takes: two overlaps could then each be dropped for the sake of the other. */
#ifndef SOUR_INFER_AC_PRIME_H
#define SOUR_INFER_AC_PRIME_H

#include "rewrite/flat_rewriter.h"

/* Whether some rule rewrites the sum and leaves a summand of each rest alone. Its overlaps with
 * both rules are then smaller than this one. `work` is working space in the rewriter's pool. */
bool has_chain(FlatRewriter *rewriter, Flat sum, Flat one_rest, Flat other_rest, FlatArgs *work);

#endif
