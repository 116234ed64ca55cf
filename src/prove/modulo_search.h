/* The search for a proof of one goal by completion modulo the problem's theory. It can be paused.
 *
 * The goal takes no part in the completion. Each time that the work has grown by half, the rules so
 * far are tried on it (by_system.h), with no more work than that. When the completion has ended,
 * only narrowing goes on. An equation without a direction is not used, so this search is not
 * complete, and those on the laws as equations run beside it. */
#ifndef SOUR_PROVE_MODULO_SEARCH_H
#define SOUR_PROVE_MODULO_SEARCH_H

#include "infer/ac/complete.h"
#include "prove/goal_search.h"

typedef struct {
    GoalSearch *posed;
    AcCompletion *completion;
    Status completed;    /* STATUS_UNKNOWN while the completion goes on */
    uint64_t begun;      /* the ticks of the task at the start, */
    uint64_t next_trial; /* and when the rules are next tried on the goal */
    Judgement judgement; /* in the search's problem */
} ModuloSearch;

/* As goal_search_new. Without an order, it takes the job's guess. */
ModuloSearch *modulo_search_new(Pool *pool, Problem *problem, const Goal *goal, const Job *job,
                                const Order *order);

/* Takes one step, and sets the judgement once the goal is decided. False if it has given up. */
bool modulo_search_step(ModuloSearch *search);

#endif
