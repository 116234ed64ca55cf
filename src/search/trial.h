/* A trial is one quiet run of completion under a candidate, on a copy of the problem and within a
 * budget of ticks. A trial that is cut short gets a score, by which the search picks what to go on
 * with. */
#ifndef SOUR_SEARCH_TRIAL_H
#define SOUR_SEARCH_TRIAL_H

#include "search/candidate.h"
#include "search/search.h"

typedef struct {
    Pool *pool;           /* its own */
    Candidate *candidate; /* held */
    Problem *problem;     /* the copy, whose bank has the outcome */
    Outcome outcome;      /* STATUS_UNKNOWN if the rules could not be shown to be convergent */
    const Termination *termination; /* of convergent rules that the order does not orient */
    ProvedEquations
        obstacles;      /* the equations of the outcome, less those that only wait for their turn */
    bool adopts_theory; /* the copy has the theory of its equations */
    uint64_t score;     /* how far from done it looks; lower is better */
    uint64_t stamp;     /* its place in the race */
    uint32_t rung;      /* of its budget */
} OrderTrial;

/* In a child of `parent`. A budget of 0 is no limit. Limits end up in the outcome. The settings
 * must have a report of progress. */
OrderTrial *trial_run(Pool *parent, const Problem *problem, const OrderConstraints *constraints,
                      Candidate *candidate, const Settings *settings, uint64_t budget);

/* Makes the trial's run again, without a budget and as an Engine does. With an observer or a proof
 * the engine may take another path, so rules that no order vouches for are checked anew, and then
 * `termination` is set as verify_outcome sets it. */
void trial_repeat(const OrderTrial *trial, Problem *problem, const Settings *settings,
                  Outcome *outcome, const Termination **termination);

/* Takes NULL too. */
void trial_free(OrderTrial *trial);

/* Adds to the problem the consequences from a saved run, if that had this order. */
void add_resumed_equations(Problem *problem, const OrderConstraints *constraints,
                           const Order *order);

/* Whether the search had better end with this trial than with the other, which may be NULL. */
bool trial_outranks(const OrderTrial *trial, const OrderTrial *other);

/* Whether the outcome has x = t with x not in t. No system can rewrite a variable, so there is
 * none. */
bool trial_collapses(const OrderTrial *trial);

/* For a ground-convergent outcome: whether it shows that there is no convergent system at all. */
bool trial_rules_out_plain(const OrderTrial *trial);

#endif
