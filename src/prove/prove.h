/* Proving and disproving goals by ordered completion. */
#ifndef SOUR_PROVE_PROVE_H
#define SOUR_PROVE_PROVE_H

#include "problem/engine.h"

/* Terms are in the problem's bank, and the rest in the problem's pool. */
typedef struct {
    Status status;     /* proved, disproved or unknown */
    Proof *proof;      /* when proved: checked, and its last lemma is the instantiated goal */
    Pair normal_forms; /* when disproved: of its sides, in a ground-convergent system */
} Verdict;

/* Works on all goals in turn until each is decided, or with `any` until one is proved. Of the
 * settings, the order, steps, threads and progress count. Without an order it tries
 * several side by side. The outcome gets the stats, and STATUS_LIMIT if a limit ends the work. */
void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count, bool any,
           Verdict *verdicts, Outcome *outcome);

#endif
