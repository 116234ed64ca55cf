/* A candidate is one way to give equations a direction, which the order search may try. Most are
 * just a reduction order. The others also fix some directions, or ignore which variable is which,
 * and the rules that come of them must be proved to terminate afterwards. */
#ifndef SOUR_SEARCH_CANDIDATE_H
#define SOUR_SEARCH_CANDIDATE_H

#include "portfolio/job.h"

typedef struct {
    Pool *pool; /* its own, which has the order too */
    uint32_t holders;
    const Order *order;
    Direction direction;
    bool ordered; /* only BY_ORDER */
    Bank *bank;
    Pairs chosen; /* in that bank */
} Candidate;

/* With one holder and no order yet, in a child of `parent`. */
Candidate *candidate_new(Pool *parent, Direction direction, bool ordered);
Candidate *candidate_hold(Candidate *candidate);
/* The last holder to drop it frees it. */
void candidate_drop(Candidate *candidate);

/* Equal for orders, and for candidates, that are the same. */
uint64_t order_hash(const Order *order, const Signature *signature);
uint64_t candidate_hash(const Candidate *candidate, const Signature *signature);

/* Completes as an Engine does, in place of settings->order and settings->ordered. Unless the
 * direction is BY_ORDER, STATUS_CONVERGENT is only a claim: see verify.h. */
void candidate_run(const Candidate *candidate, Problem *problem, const Settings *settings,
                   Outcome *outcome);

/* The term with variable 0 for each of its variables. */
Term term_skeleton(Pool *pool, Bank *bank, Term term);

#endif
