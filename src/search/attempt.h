/* One quiet run of a candidate on a copy of the problem, within a budget of work. */
#ifndef SOUR_SEARCH_ATTEMPT_H
#define SOUR_SEARCH_ATTEMPT_H

#include "search/candidate.h"
#include "search/search.h"

typedef struct {
    Pool *pool;           /* its own */
    Candidate *candidate; /* held */
    Problem *problem;     /* the copy, whose bank has the outcome */
    Outcome outcome;      /* STATUS_UNKNOWN if the rules could not be shown to be convergent */
    const Termination *termination; /* of convergent rules that the order does not orient */
    ProvedEquations
        obstacles;  /* the equations of the outcome, less those that only wait for their turn */
    uint64_t score; /* how far from done it looks; lower is better */
    uint64_t stamp; /* its place in the race */
    uint32_t rung;  /* of its budget */
} Attempt;

/* In a child of `parent`. A budget of 0 is no limit. Limits end up in the outcome. The settings
 * must have a report of progress. */
Attempt *attempt_run(Pool *parent, const Problem *problem, const OrderConstraints *wish,
                     Candidate *candidate, const Settings *settings, uint64_t budget);
/* Takes NULL too. */
void attempt_free(Attempt *attempt);

/* Adds to the problem what the wish knows for this order, if anything. */
void add_known(Problem *problem, const OrderConstraints *wish, const Order *order);

/* Whether the search had better end with this attempt than with the other, which may be NULL. */
bool attempt_outranks(const Attempt *attempt, const Attempt *other);

/* For a ground-convergent outcome: whether it shows that there is no convergent system at all. */
bool attempt_rules_out_plain(const Attempt *attempt);

#endif
