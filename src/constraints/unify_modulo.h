/* What unify.c does when a signature has a theory: it hands two ordinary terms to flat_unify.h, and
 * takes the values of the variables back as ordinary terms. */
#ifndef SOUR_CONSTRAINTS_UNIFY_MODULO_H
#define SOUR_CONSTRAINTS_UNIFY_MODULO_H

#include "term/bank.h"

typedef struct TheoryUnifier TheoryUnifier;

TheoryUnifier *theory_unifier_new(Pool *pool, const Signature *signature);

/* As unify_first and unify_next. */
bool theory_unify_first(TheoryUnifier *unifier, const Bank *bank, Term s, uint32_t s_side, Term t,
                        uint32_t t_side);
bool theory_unify_next(TheoryUnifier *unifier);

/* The value of the variable with this number and side, given as 2 * number + side. Variables that
 * it meets for the first time get numbers from `*used` on. */
Term theory_unifier_value(TheoryUnifier *unifier, Bank *target, uint32_t variable, uint32_t *used);

#endif
