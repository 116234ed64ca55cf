/* Successive halving (Jamieson and Talwalkar), to find the good candidates without long runs of
 * them all. Budgets come in rungs. Each rung allows a run four times the work of the rung below,
 * all rungs get about the same work in total, and the candidates that score best on one rung go on
 * to the next.
 */
#ifndef SOUR_SEARCH_HALVING_H
#define SOUR_SEARCH_HALVING_H

#include "search/candidate.h"

enum {
    RUNGS = 16,
    RUNG_WIDTH = 16 /* the most candidates that wait for one rung */
};

typedef struct {
    Candidate *candidate; /* held */
    uint64_t score;       /* lower is better */
} ScoredCandidate;

/* Rung 0 is for new candidates, so none waits for it. Valid with only `base` set. */
typedef struct {
    uint64_t base; /* the work of a run on rung 0 */
    struct Rung {
        uint64_t spent;
        uint32_t count;
        ScoredCandidate waiting[RUNG_WIDTH];
    } rungs[RUNGS];
} Halving;

static inline uint64_t halving_budget(const Halving *halving, uint32_t rung) {
    return halving->base << 2 * rung;
}

/* The rung whose turn it is, or RUNGS if there is nothing to run. */
uint32_t halving_turn(const Halving *halving, bool has_new);

/* Takes the best of those that wait for a rung above 0. */
ScoredCandidate halving_take(Halving *halving, uint32_t rung);

/* Lets the candidate wait for a rung. If there is no room, the worst is dropped. */
void halving_put(Halving *halving, uint32_t rung, ScoredCandidate scored);

#endif
