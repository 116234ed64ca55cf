/* The proof checker. It shares only the bank's accessors with the code that finds proofs, so
 * nothing else need be trusted. Its time is polynomial in the size of the terms as graphs. */
#ifndef SOUR_PROOF_CHECK_H
#define SOUR_PROOF_CHECK_H

#include "proof/proof.h"

typedef struct Checker Checker;

/* The proof and its bank must not change while the checker is in use. */
Checker *checker_new(Pool *pool, const Proof *proof, const Pair *axioms, uint32_t count);

/* From now on each lemma must be well-sorted, and x = y holds only in its own sort. `axiom_sorts`
 * has the stated sort of each axiom. It does nothing for a signature without sorts. */
void checker_use_sorts(Checker *checker, const Signature *signature, const Sort *axiom_sorts);

/* The first lemma that is neither an instance of an axiom nor a valid chain, or NO_LEMMA. */
LemmaId check_lemmas(Checker *checker);

/* Whether the equation, either way round, is an instance of the lemma. Here and below, a caller
 * that asks about two variables must compare their sort with lemma_sort itself. */
bool check_covers(Checker *checker, LemmaId lemma, Pair equation);

/* Whether the last lemma is the goal, either way round, with any terms for the variables v with
 * existential[v], and distinct variables for the others. */
bool check_goal(Checker *checker, Pair goal, const bool *existential, uint32_t variable_count);

#endif
