/* Proving and disproving goals by ordered completion. */
#ifndef SOUR_PROVE_PROVE_H
#define SOUR_PROVE_PROVE_H

#include "problem/engine.h"

/* Terms are in the problem's bank, and the rest in the problem's pool. */
typedef struct {
    Status status;     /* proved, disproved or unknown */
    Proof *proof;      /* when proved: checked, and its last lemma is the instantiated goal */
    Pair normal_forms; /* when disproved: of its sides, in a ground-convergent system */
    Terms values;      /* when proved: for each variable of the goal; a universal one is itself */
} Judgement;

/* Works on all goals in turn until each is decided, or with `any` until one is proved. Of the
 * settings, the order, steps, threads, observer and progress count. With an observer only the first
 * plan runs, and the symbols that it needs join the problem's signature. The outcome gets the
 * stats, and STATUS_LIMIT if a limit ends the work. */
void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count, bool any,
           Judgement *judgements, Outcome *outcome);

#endif
