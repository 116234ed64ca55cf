/* What `sour prove` found out about its goals. */
#ifndef SOUR_WRITE_GOALS_H
#define SOUR_WRITE_GOALS_H

#include "prove/induct.h"
#include "prove/prove.h"
#include "write/result.h"

typedef struct {
    const Problem *problem;
    const Outcome *outcome; /* with inductions, it has the rules that they used */
    const Order *order;     /* of those rules, or NULL */
    const Goal *goals;
    uint32_t count;
    const Judgement *judgements; /* by goal; or else NULL, and */
    const Induction *inductions; /* these */
    bool with_proofs;
    double seconds;
} GoalReport;

/* FORMAT_TEXT, or FORMAT_TPTP, in which proofs are TSTP derivations and the rest is comments. */
void write_goals(Text *out, Format format, const GoalReport *report);
void write_goals_json(Text *out, const GoalReport *report);

static inline Status goal_status(const GoalReport *report, uint32_t goal) {
    return report->judgements ? report->judgements[goal].status : report->inductions[goal].status;
}

#endif
