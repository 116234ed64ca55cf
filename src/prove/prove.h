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

/* The goals of one run of the prover, and how it is to go about them. */
typedef struct {
    Problem *problem;
    const Goal *goals;
    uint32_t count;
    Judgement *judgements; /* by goal; takes what is decided */
    bool only_kind;        /* of the settings' order only the kind was given */
    bool verdicts_only;    /* proofs are checked as ever, but the judgements do not keep them */
    uint64_t effort;       /* if not 0, the work ends after about so many ticks */
} GoalQuery;

/* Works on all goals in turn, until each is decided or they are proved together. Of the settings,
 * the order, steps, threads, observer and progress count. With an observer only the first job
 * runs, and the symbols that it needs join the problem's signature. The outcome gets the stats, and
 * STATUS_LIMIT if a limit ends the work. */
void prove_query(const GoalQuery *query, const Settings *settings, Outcome *outcome);

/* Whether the goal is still undecided, and one that normal forms can decide. */
static inline bool query_is_open_universal(const GoalQuery *query, uint32_t goal) {
    return !query->judgements[goal].status && !goal_is_existential(&query->goals[goal]);
}

static inline bool query_has_open_universal(const GoalQuery *query) {
    for (uint32_t goal = 0; goal < query->count; goal++)
        if (query_is_open_universal(query, goal))
            return true;
    return false;
}

#endif
