/* What a System does when its signature has a theory: it flattens each term, has a FlatRewriter
 * normalise it, and gives the result back as an arranged term. Only system.c uses this. */
#ifndef SOUR_REWRITE_SYSTEM_MODULO_H
#define SOUR_REWRITE_SYSTEM_MODULO_H

#include "rewrite/flat_rewriter.h"

/* As the functions of system.h. `bank` is the rewriter's source. */
Term modulo_normalize(FlatRewriter *rewriter, Bank *bank, Term term);
Term modulo_explain(FlatRewriter *rewriter, Bank *bank, Term term, Pool *pool, Steps *steps);
bool modulo_joins(FlatRewriter *rewriter, Pair sides);
bool modulo_reducible(FlatRewriter *rewriter, Term term);

/* `chain` is working space that grows in the rewriter's pool. */
LemmaId modulo_join(FlatRewriter *rewriter, Proof *proof, Pair sides, Steps *chain);

#endif
