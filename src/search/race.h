/* Runs lanes side by side until one finds a system.
 *
 * The race keeps a clock of its own: a lane's time is its work times its stride. An attempt is
 * stamped with its lane's time, and the success with the earliest stamp wins, so the winner does
 * not depend on the number of threads or the speed of the machine. */
#ifndef SOUR_SEARCH_RACE_H
#define SOUR_SEARCH_RACE_H

#include "search/attempt.h"

typedef struct {
    const OrderConstraints *wish;
    uint32_t kinds; /* bit 1 << kind for each kind of order to try */
    bool ventures;  /* also try directions that no order gives */
    bool
        may_fail; /* where all guesses are hindered, failure is an answer if no better comes soon */
    bool words, presentation; /* as in Shape */
    uint64_t effort;          /* about how many ticks to spend in all; 0 for no bound */
    double deadline;
} Entry;

typedef struct {
    const Attempt *best; /* lives as long as the problem's pool; NULL if no run was made */
    Fault limit;         /* what ended the race before it was decided */
    uint64_t attempts;
} Finish;

/* Uses the settings' max_steps, threads and progress. The problem is only read. */
Finish race_run(const Problem *problem, const Settings *settings, const Entry *entry);

#endif
