/* The goals of one run of the prover, and how it is to go about them. */
#ifndef SOUR_PROVE_QUERY_H
#define SOUR_PROVE_QUERY_H

#include "prove/prove.h"

typedef struct {
    Problem *problem;
    const Goal *goals;
    uint32_t count;
    Judgement *judgements; /* by goal; takes what is decided */
    bool only_kind;        /* of the settings' order only the kind was given */
    bool verdicts_only;    /* proofs are checked as ever, but the judgements do not keep them */
    uint64_t effort;       /* if not 0, the work ends after about so many ticks */
} GoalQuery;

/* As `prove`, which is this with the last three fields zero. */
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
