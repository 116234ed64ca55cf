/* One job of the order search: a source of candidates, and successive halving among them.
 *
 * A job has its own task and memory and only reads what it shares. So what it does depends on
 * nothing but how many turns it has had, whichever threads gave them. */
#ifndef SOUR_SEARCH_ORDER_JOB_H
#define SOUR_SEARCH_ORDER_JOB_H

#include "portfolio/portfolio.h"
#include "search/halving.h"
#include "search/learn.h"
#include "search/shape.h"

/* The state of a worker whose job seeks an order. */
typedef struct {
    const Job *job;
    const Problem *problem; /* only read */
    const OrderConstraints *constraints;
    Pool *pool; /* the worker's; each candidate and each trial has a child of it */
    Pool *work; /* has the rest */

    /* Where candidates come from. */
    ProblemShape shape;
    Learner *learner;
    uint32_t guesses;
    ScoredCandidate parents[2]; /* the LPO and the KBO to mutate */
    Dice dice;
    Map tried;           /* hashes of candidates, and of the runs that they made */
    uint32_t rejections; /* proposals in a row that gave nothing new */

    Halving *halving;
    uint64_t trials;
    bool oriented_all;   /* some run was cut short with all its equations oriented */
    OrderTrial *settled; /* convergent; or else the first that was ground-convergent, or failed */
    OrderTrial *partial; /* the most promising of those cut short */
} OrderJob;

/* The ticks that a candidate gets for its first run. They grow with the size of the input. */
uint64_t first_budget(const Problem *problem);

/* In the worker's pool. */
OrderJob *order_job_new(const Worker *worker, const Problem *problem,
                        const OrderConstraints *constraints);

/* Makes the next trial, and returns its status and limit. The status is STATUS_UNKNOWN if there was
 * no new candidate. Sets the worker's `done` and `saving`. */
Outcome order_job_advance(OrderJob *self, Worker *worker, const Settings *settings);

/* Frees all of the job's memory but this trial of its own. */
void order_job_keep_only(OrderJob *self, const OrderTrial *kept);

#endif
