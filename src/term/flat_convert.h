/* From ordinary terms, in which sums are binary, to flat ones and back. Both ways take time about
 * in proportion to the size of the term as a graph. */
#ifndef SOUR_TERM_FLAT_CONVERT_H
#define SOUR_TERM_FLAT_CONVERT_H

#include "term/flat.h"

/* It only reads `from`. NO_TERM gives NO_FLAT. */
Flat flatten(FlatBank *to, const Bank *from, Term term);
FlatPair flatten_pair(FlatBank *to, const Bank *from, Pair pair);

/* The binary term that stands for all that are equal to it modulo the theories. It depends on no
 * ids: smaller arguments come first, then variables by number, then symbols by name. A sum leans to
 * the side on which its sign needs no brackets. This is a walk of `from`. */
Term unflatten(Bank *to, FlatBank *from, Flat term);
Pair unflatten_pair(Bank *to, FlatBank *from, FlatPair pair);

/* From now on unflatten sorts the first `count` variables by these names, which are not copied. */
void unflatten_by_names(FlatBank *bank, const char *const *names, uint32_t count);

/* That binary term for an ordinary one. It leaves terms behind in `work`. */
static inline Term term_arranged(FlatBank *work, Bank *bank, Term term) {
    return unflatten(bank, work, flatten(work, bank, term));
}

#endif
