/* Renamings and constraints, the labels of edges. Both are tuples in a bank, so they are shared,
 * compared and copied like any term. */
#ifndef SOUR_CONSTRAINTS_LABEL_H
#define SOUR_CONSTRAINTS_LABEL_H

#include "constraints/unify.h"

/* The tuple of the images of the variables 0, 1, ...; an image that is the variable itself says
 * nothing. NO_TERM is the identity. */
typedef Term Renaming;

/* The tuple s1, t1, s2, t2, ... for the unification problems s1 = t1 and s2 = t2 and so on.
 * NO_TERM is true. */
typedef Term Constraint;

Renaming renaming_new(Bank *bank, const Term *images, uint32_t count);
Term renaming_apply(Bank *bank, Renaming renaming, Term term);

Constraint constraint_new(Bank *bank, Term s, Term t);
Constraint constraint_and(Bank *bank, Constraint first, Constraint second);
/* Whether it has a solution. The unifier then has the most general one, with all terms on side 0.
 */
bool constraint_solve(Unifier *unifier, const Bank *bank, Constraint constraint);

static inline uint32_t constraint_size(const Bank *bank, Constraint constraint) {
    return term_arity(bank, constraint) / 2;
}

static inline Pair constraint_problem(const Bank *bank, Constraint constraint, uint32_t index) {
    const Term *sides = term_args(bank, constraint) + 2 * (size_t)index;
    return (Pair){sides[0], sides[1]};
}

#endif
