/* Unification modulo AC and C, on flat terms, by the algorithm of Stickel and Fages.
 *
 * Equations between free symbols are solved first. An equation between sums then becomes a
 * Diophantine one (diophantine.h), and each of its solutions is followed in turn. A problem may
 * have billions of unifiers. They come one at a time, in space that does not grow with their
 * number, and in an order that depends only on how the problem was put into the bank. The set is
 * complete, and not always minimal. */
#ifndef SOUR_CONSTRAINTS_FLAT_UNIFY_H
#define SOUR_CONSTRAINTS_FLAT_UNIFY_H

#include "term/flat_walk.h"

typedef struct FlatUnifier FlatUnifier;

/* A side that is `extended` is a sum, and may be given further summands, its rest: two rules whose
 * left sides are sums overlap in that way. Unifiers are left out in which the two rests have a
 * summand in common, or the two sides none. */
typedef struct {
    Flat sides[2];
    bool extended[2];
    uint32_t variables; /* more than the number of any variable in the sides */
} FlatProblem;

FlatUnifier *flat_unifier_new(Pool *pool, const Signature *signature);

/* Empties the unifier's own bank and returns it. The caller builds the problem there. */
FlatBank *flat_unifier_begin(FlatUnifier *unifier);

/* These two enumerate the unifiers, and return false when none is left. */
bool flat_unify_first(FlatUnifier *unifier, FlatProblem problem);
bool flat_unify_next(FlatUnifier *unifier);

/* Begins a walk of the unifier's bank, in which flat_instance applies the present unifier and
 * builds in `to`. The variables that remain are numbered from 0 as they are met. */
FlatSubstitution flat_unifier_substitution(FlatUnifier *unifier, FlatBank *to);

/* The rest of a side, as a term to apply the unifier to; or NO_FLAT if it has none. */
Flat flat_unifier_rest(const FlatUnifier *unifier, uint32_t side);

/* A quick test that two terms pass if they unify once their variables are renamed apart. */
bool flat_may_unify(const FlatBank *bank, Flat one, Flat other);

#endif
