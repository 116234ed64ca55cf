/* Inductive theorems by proof by consistency: whether an equation holds of all ground terms, that
 * is, in the initial algebra. It also looks for a ground instance that is false.
 *
 * With sorts, the ground terms are the well-sorted ones. A parameter sort (see term/sorts.h) has
 * infinitely many further elements, which no equation mentions. What holds then also holds with any
 * other elements for it, if there is at least one. Modulo a theory, the rules and the order must be
 * convergent and compatible modulo that theory. */
#ifndef SOUR_PROVE_INDUCT_H
#define SOUR_PROVE_INDUCT_H

#include "prove/prove.h"

/* Terms are in the problem's bank and arrays in the problem's pool. */
typedef struct {
    Status status;      /* proved, disproved, unknown or limit */
    Fault limit;        /* which one, for STATUS_LIMIT */
    const char *reason; /* for STATUS_UNKNOWN: a clause without a full stop */
    Pairs hypotheses;   /* the equations that were split into cases; when proved, all are true */
    Pair open;          /* for STATUS_UNKNOWN: the case that stayed open, or zero */
    /* When disproved: a ground term for each variable of the goal, and what its two sides then come
     * to. Variables past the goal's own stand for different elements of a parameter. */
    Terms values;
    Pair normal_forms;
    uint64_t cases;  /* critical pairs formed */
    bool exhaustive; /* when proved: by trying each of finitely many ground instances */
} Induction;

/* Whether there are terms of every sort to range over. */
static inline bool induction_has_terms(const Signature *signature) {
    return signature_has_sorts(signature) || signature_has_constant(signature);
}

typedef struct Inducer Inducer;

/* `rules` is a convergent system for the problem's equations. The ground terms are those over the
 * whole signature, so it must have the goals' symbols and no Skolem constants. Of the settings,
 * only the order (which may be NULL) and the step limit count. Lives in `pool`. */
Inducer *inducer_new(Pool *pool, Problem *problem, const Settings *settings,
                     const ProvedEquations *rules);

/* Fills in `result`; a limit ends it with STATUS_LIMIT. A goal that is proved serves as a lemma for
 * the later ones. */
void induct(Inducer *inducer, const Goal *goal, Induction *result);

/* Searches for a bounded time for equational proofs of the goals that are unknown, and marks those
 * that it finds as proved. Of the query it reads the problem, the goals and `only_kind`. With
 * `convergent`, universal goals have been normalised already. Returns the limit that ended it, if
 * any. */
Fault induct_equationally(const GoalQuery *query, const Settings *settings, bool convergent,
                          Induction *inductions);

/* Whether the equations look like a functional program. A constructor is a symbol that heads no
 * left side, with the equations read as a programmer would. True if some constant is one, and
 * either some function recurs on the parts of a constructor, or each left side has only
 * constructors below its root and some has one there. */
bool looks_like_program(const Problem *problem);

#endif
