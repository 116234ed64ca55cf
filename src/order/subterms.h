/* The subterm property of the path orders, for terms that are large.
 *
 * To show s > g(t1, ..., tn), a path order asks s > ti for each i, and finding a ti within s takes
 * a search of s. Where one s is asked about again and again, its subterms are marked once. */
#ifndef SOUR_ORDER_SUBTERMS_H
#define SOUR_ORDER_SUBTERMS_H

#include "term/bank.h"

/* All zero is valid. Set `of` to NO_TERM whenever the bank may have changed. */
typedef struct {
    Term of;        /* the s of the last question */
    uint32_t asked; /* how many questions in a row were about it */
    TermMarks marks;
    Terms stack, all;
} SubtermCache;

/* True only if t is a proper subterm of s. False says nothing, since marking waits until it pays.
 */
bool known_subterm(Pool *pool, SubtermCache *cache, const Bank *bank, Term s, Term t);

#endif
