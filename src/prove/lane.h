/* One plan's work on one goal, which goes on from round to round. */
#ifndef SOUR_PROVE_LANE_H
#define SOUR_PROVE_LANE_H

#include "prove/agenda.h"
#include "prove/attempt.h"
#include "prove/excerpt.h"

/* All zero has not begun. */
typedef struct {
    Pool *pool;       /* of the thread that works on it */
    Excerpt *excerpt; /* or NULL, if the attempt has the whole problem */
    Attempt *attempt;
    int64_t credit; /* ticks; one long step is paid off over several rounds */
    bool over;
    Judgement judgement; /* in the attempt's problem */
} ProofLane;

/* What a lane is to do in one round. */
typedef struct {
    const Agenda *agenda;
    const Goal *goal;
    const Plan *plan;
    Settings settings;           /* with the plan's order, or none for it to choose its own */
    int64_t quantum;             /* ticks for each of the plan's shares */
    atomic_uint_fast64_t *steps; /* of all lanes */
} LaneTurn;

/* The lane must have its pool. */
void lane_work(ProofLane *lane, const LaneTurn *turn);

/* Brings the lane's judgement to the agenda's problem. */
Judgement lane_judgement(const ProofLane *lane, const Agenda *agenda);

void lane_add_stats(const ProofLane *lane, Stats *sum);

#endif
