/* Superposition: the critical pair of one overlap of two rules.
 *
 * The inner rule rewrites all occurrences of the overlapped subterm at once. The pair for a single
 * occurrence rewrites to this one, and a left side that is huge as a tree has few such pairs. */
#ifndef SOUR_INFER_INDEXED_SUPERPOSE_H
#define SOUR_INFER_INDEXED_SUPERPOSE_H

#include "constraints/unify.h"
#include "infer/indexed/active.h"
#include "rewrite/rewriter.h"

/* The caller sets the first three fields. The terms that it builds are in the rewriter's bank. */
typedef struct {
    const ActiveSet *active;
    Rewriter *rewriter;
    Unifier *unifier;
    RuleOverlap overlap;
    Terms outer, inner; /* the registers of the two rules' programs */
} Superposition;

/* Unifies. Returns false if that fails, or if the superposition is not prime: a proper subterm of
 * the unified term is reducible, and the critical pairs of that subterm make up for this one. */
bool superpose(Superposition *superposition, RuleOverlap overlap);

/* After superpose: the critical pair in normal form. */
Pair superposition_normalize(Superposition *superposition);

/* After superpose: the critical pair before any rewriting, and the term that both sides come from.
 */
Pair superposition_spell(Superposition *superposition, Term *peak);

#endif
