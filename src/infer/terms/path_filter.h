/* A test that rules out most U edges between large terms in constant time.
 *
 * The indexes see only the top of a term, so they offer each subterm of a long list as a partner
 * for the whole list, and unification would go all the way down each of them. The main path of a
 * term takes one fixed argument of each symbol. If it ends in a constant, it has the same length in
 * every instance; if it ends in a variable, it can only grow. */
#ifndef SOUR_INFER_TERMS_PATH_FILTER_H
#define SOUR_INFER_TERMS_PATH_FILTER_H

#include "term/bank.h"

typedef struct {
    Pool *pool;
    const Bank *bank;
    Map arguments;       /* by symbol: the argument that main paths take, counted from 1 */
    Map lengths;         /* by term: the length of its main path */
    uint32_t generation; /* of the bank when those lengths were found */
    Terms path;
} PathFilter;

/* True only if the terms do not unify, however their variables are renamed. */
bool paths_clash(PathFilter *filter, Term s, Term t);

#endif
