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

/* What the goals' statuses come to together; STATUS_UNKNOWN while that is open. A negated goal is
 * an assumption, so one that is proved makes the problem contradictory, which proves all. Otherwise
 * every other goal must be proved. To disprove one, the negated goals must be disproved too. */
typedef struct {
    uint32_t count[2], proved[2], disproved[2]; /* by Goal.negated */
} Tally;

void tally_add(Tally *tally, const Goal *goal, Status status);
Status tally_status(const Tally *tally);

/* Works on all goals in turn, until each is decided or they are proved together. Of the settings,
 * the order, steps, threads, observer and progress count. With an observer only the first plan
 * runs, and the symbols that it needs join the problem's signature. The outcome gets the stats, and
 * STATUS_LIMIT if a limit ends the work. */
void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count,
           Judgement *judgements, Outcome *outcome);

#endif
