/* Proving and disproving goals by ordered completion. */
#ifndef SOUR_PROVE_PROVE_H
#define SOUR_PROVE_PROVE_H

#include "problem/engine.h"

/* Terms are in the problem's bank, and the rest in the problem's pool. */
typedef struct {
    Status status; /* proved, disproved or unknown */
    /* When proved: checked. It ends in the instance of the goal, or of one of its alternatives,
     * with a lemma for each equation of a conjunction. */
    Proof *proof;
    /* Of a disproved equation's sides, in a ground-convergent system. Where a coincidence is
     * proved, its two terms that are equal. */
    Pair normal_forms;
    /* When proved: for each variable of that goal or alternative; a universal one is itself. For an
     * implication one more follows, the variable that has the alternative's number. */
    Terms values;
} Judgement;

/* Which of a proved goal's alternatives the proof ends in. */
uint32_t judgement_alternative(const Bank *bank, const Goal *goal, const Judgement *judgement);

/* What the goals' statuses come to together; STATUS_UNKNOWN while that is open. A negated goal is
 * an assumption, so one that is proved makes the problem contradictory, which proves all. Otherwise
 * every other goal must be proved. To disprove one, the negated goals must be disproved too. */
typedef struct {
    uint32_t count[2], proved[2], disproved[2]; /* by Goal.negated */
} Tally;

void tally_add(Tally *tally, const Goal *goal, Status status);
Status tally_status(const Tally *tally);
/* What may be said of one goal beside the others, if it has this status under the equations alone.
 */
Status tally_verdict(const Tally *tally, Status status);

/* Works on all goals in turn, until each is decided or they are proved together. Of the settings,
 * the order, steps, threads, observer and progress count. With an observer only the first job
 * runs, and the symbols that it needs join the problem's signature. The outcome gets the stats, and
 * STATUS_LIMIT if a limit ends the work. */
void prove(Problem *problem, const Settings *settings, const Goal *goals, uint32_t count,
           Judgement *judgements, Outcome *outcome);

#endif
