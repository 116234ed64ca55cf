/* Subsumption modulo a theory, for the lemmas and hypotheses of induction that have no direction.
 * An equation is subsumed if, modulo the theory, it has the form C[s] = C[t] for an instance s = t
 * of a known one. It goes down the one path on which the sides differ, and matches at each level.
 */
#ifndef SOUR_PROVE_INDUCT_SUBSUME_H
#define SOUR_PROVE_INDUCT_SUBSUME_H

#include "constraints/flat_match.h"

typedef struct {
    FlatBank *flats;
    FlatMatcher *matcher;
    FlatArgs rests[2]; /* working space */
} Subsumer;

Subsumer *subsumer_new(Pool *pool, const Signature *signature);

bool subsumed_modulo(Subsumer *subsumer, const Bank *bank, Pairs known, Pair sides);

#endif
