/* Equational proofs: a list of lemmas, each an input equation or a chain of equalities. */
#ifndef SOUR_PROOF_PROOF_H
#define SOUR_PROOF_PROOF_H

#include "term/sorts.h"

typedef enum {
    NO_LEMMA = 0,
    LAST_LEMMA = 0x7fffffff
} LemmaId;

/* Reaches `to` by replacing one or more disjoint instances of a side of `by` with the other. */
typedef struct {
    Term to;
    LemmaId by;
} Step;
typedef VEC(Step) Steps;

typedef struct {
    Pair sides;
    bool axiom;
    uint32_t first_step, step_count;
    Sort sort; /* stated for an axiom; see lemma_sort */
} Lemma;

typedef struct {
    Pool *pool;
    Bank *bank;        /* of all its terms */
    VEC(Lemma) lemmas; /* by id; slot 0 is unused */
    Steps steps;
} Proof;

Proof *proof_new(Pool *pool, Bank *bank);

/* Without a proof to record in, that is with NULL, it returns NO_LEMMA. */
LemmaId proof_axiom(Proof *proof, Pair equation);
/* The same with a sort, which an axiom between two variables needs if the problem has sorts. */
LemmaId proof_sorted_axiom(Proof *proof, Pair equation, Sort sort);

/* The sort of a lemma's sides. If all its terms are variables, that is the sort of what it cites.
 * It is NO_SORT for a tuple, and for x = x. */
Sort lemma_sort(const Proof *proof, const Signature *signature, LemmaId id);

/* The lemma that `from` equals the end of the steps, which cite earlier lemmas. */
LemmaId proof_chain(Proof *proof, Term from, const Step *steps, uint32_t count);
/* The same for a chain in another bank. The steps are imported in place. */
LemmaId proof_import_chain(Proof *proof, const Bank *bank, Term from, Steps steps);

/* Adds all lemmas of another proof, which may be over another bank. */
void proof_append(Proof *proof, const Proof *other);

/* These do the same in two steps, for a caller that translates the terms itself. The first lists a
 * proof's terms, and the second adds its lemmas with `terms` in place of that list. */
Terms proof_terms(Pool *pool, const Proof *proof);
void proof_append_as(Proof *proof, const Proof *other, const Term *terms);

/* Turns a chain from `from` round, in place, and returns where it now starts. */
Term steps_reverse(Term from, Step *steps, uint32_t count);

static inline const Lemma *proof_lemma(const Proof *proof, LemmaId lemma) {
    return &proof->lemmas.at[lemma];
}

#endif
