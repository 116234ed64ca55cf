/* Inductive theorems by proof by consistency: whether an equation holds of all ground terms, that
 * is, in the initial algebra. It also looks for a ground instance that is false. */
#ifndef SOUR_PROVE_INDUCT_H
#define SOUR_PROVE_INDUCT_H

#include "problem/engine.h"

/* Terms are in the problem's bank and arrays in the problem's pool. */
typedef struct {
    Status status;      /* proved, disproved, unknown or limit */
    Fault limit;        /* which one, for STATUS_LIMIT */
    const char *reason; /* for STATUS_UNKNOWN: a clause without a full stop */
    Pairs hypotheses;   /* the equations that were split into cases; when proved, all are true */
    Pair open;          /* for STATUS_UNKNOWN: the case that stayed open, or zero */
    Terms values;       /* when disproved: a ground term for each variable of the goal, */
    Pair normal_forms;  /* and what its two sides then come to */
    uint64_t cases;     /* critical pairs formed */
    bool exhaustive;    /* when proved: by trying each of finitely many ground instances */
} Induction;

typedef struct Inducer Inducer;

/* `rules` is a convergent system for the problem's equations. The ground terms are those over the
 * whole signature, so it must have the goals' symbols and no Skolem constants. Of the settings,
 * only the order (which may be NULL) and the step limit count. Lives in `pool`. */
Inducer *inducer_new(Pool *pool, Problem *problem, const Settings *settings,
                     const ProvedEquations *rules);

/* Fills in `result`; a limit ends it with STATUS_LIMIT. A goal that is proved serves as a lemma for
 * the later ones. */
void induct(Inducer *inducer, const Goal *goal, Induction *result);

#endif
