/* Syntactic unification of shared terms, in time polynomial in their size as graphs. It is
 * Robinson's algorithm, with bindings that are followed instead of applied.
 *
 * A term stands on side 0 or side 1, and the variables of the two sides are distinct. That renames
 * two rules apart without copying either. The unifier only reads the bank. */
#ifndef SOUR_CONSTRAINTS_UNIFY_H
#define SOUR_CONSTRAINTS_UNIFY_H

#include "term/bank.h"

typedef struct Unifier Unifier;

Unifier *unifier_new(Pool *pool);

/* From now on unify_first and unify_next work modulo the signature's theories, if it has any; see
 * flat_unify.h. An instance keeps the shape of its term, so the instances of the two terms are then
 * equal only modulo the theories. `unify` stays syntactic. */
void unifier_use_theory(Unifier *unifier, const Signature *signature);

/* Starts from the empty substitution, over terms of `bank`. */
void unifier_begin(Unifier *unifier, const Bank *bank);

/* Adds one equation. After a failure, begin again. */
bool unify(Unifier *unifier, Term s, uint32_t s_side, Term t, uint32_t t_side);

/* These two enumerate a complete set of unifiers of s and t, one at a time, and return false when
 * none is left. After each that returns true, the functions below apply that unifier. Syntactic
 * unification has one most general unifier at most; modulo a theory there may be many. */
bool unify_first(Unifier *unifier, const Bank *bank, Term s, uint32_t s_side, Term t,
                 uint32_t t_side);
bool unify_next(Unifier *unifier);

/* Builds the instance of a term in `target`, which may be the same bank, and is the same for all
 * calls since the last unify. Variables that remain are numbered from 0 as they are met. */
Term unifier_instance(Unifier *unifier, Bank *target, Term term, uint32_t side);

/* The instances of both sides, the left one first, built in `target`. */
Pair unifier_pair(Unifier *unifier, Bank *target, Pair pair, uint32_t side);

/* The instance of the variable with this number. */
Term unifier_value(Unifier *unifier, Bank *target, uint32_t number, uint32_t side);

/* How many variables the instances so far have used. */
uint32_t unifier_variables_used(const Unifier *unifier);

#endif
