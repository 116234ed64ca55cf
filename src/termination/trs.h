/* A term rewriting system as a list of rules, with the questions that termination asks of it: which
 * rules apply to a term now, and which may apply after its arguments are rewritten.
 *
 * The checker of verify.c rests on these answers. So they use no overlap iterator, and each step
 * that the rewriter offers is confirmed by plain matching. A step that it misses can only cost a
 * proof, since no argument depends on a term being irreducible. */
#ifndef SOUR_TERMINATION_TRS_H
#define SOUR_TERMINATION_TRS_H

#include "constraints/match.h"
#include "constraints/unify.h"
#include "graph/index.h"
#include "rewrite/position.h"
#include "rewrite/rewriter.h"
#include "term/walk.h"

typedef struct {
    Pool *pool;
    Bank *bank;
    Pairs rules;
    bool innermost; /* only innermost rewriting counts */
    Index index;    /* rule i is item i + 1 */
    Unifier *unifier;
    Rewriter *rewriter; /* see trs_rewriter */
    /* Working space. */
    Matcher matcher;
    Contractions contractions;
    Positions positions;
    Numbers candidates;
    Terms subterms, arguments;
} Trs;

/* The rules are not copied. Only the functions that rewrite need them to be rewrite rules. */
Trs *trs_new(Pool *pool, Bank *bank, Pairs rules);

/* Whether the two unify, renamed apart. The unifier then has s on side 0 and t on side 1. */
bool trs_unify(Trs *trs, Term s, Term t);
/* Sets `out`, which grows in the pool of the rules, to the numbers of those whose left sides unify
 * with the term. */
void trs_unifiable(Trs *trs, Term term, Numbers *out);

/* The rules are compiled on first use. Rule i has the id i + 1. */
Rewriter *trs_rewriter(Trs *trs);
/* The steps at the root of the term. They are valid until the next call. */
Contractions trs_contract(Trs *trs, Term term);
bool trs_is_normal(Trs *trs, Term term);

/* A term that matches whatever an instance of `term` rewrites to below the root: fresh variables,
 * from number `fresh` on, stand where rewriting may happen. The proper subterms of `normal`, unless
 * that is NO_TERM, are known to have normal instances, and stay. */
Term trs_cap(Trs *trs, Term term, Term normal, uint32_t fresh);

bool pairs_contain(Task *task, Pairs pairs, Pair pair);
/* Each pair turned round, in a new array. */
Pairs pairs_reversed(Pool *pool, Pairs pairs);

#endif
