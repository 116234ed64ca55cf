/* Writes what `sour prove` found: a verdict on each goal, with its witnesses, reasons or proof. */
#ifndef SOUR_WRITE_GOALS_H
#define SOUR_WRITE_GOALS_H

#include "prove/induct.h"
#include "prove/prove.h"
#include "write/printer.h"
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

/* The claim of any kind of goal. The printer is left with the names of some goal's variables. */
void print_goal(Printer *printer, Text *out, const Problem *problem, const Goal *goal);

/* Comments that say how the problem was read: its theory, if it has one, and the warnings. */
void write_reading(Text *out, Format format, const Problem *problem);

/* What was found for the goal under the equations alone. */
static inline Status goal_status(const GoalReport *report, uint32_t goal) {
    return report->judgements ? report->judgements[goal].status : report->inductions[goal].status;
}

/* What is said of one goal, in the light of the assumptions. */
typedef struct {
    bool shown;
    Status status;      /* proved, disproved or unknown */
    const char *reason; /* why that is not what was found for the goal itself; or NULL */
} GoalVerdict;

Tally goals_tally(const GoalReport *report);
GoalVerdict goal_verdict(const GoalReport *report, const Tally *tally, uint32_t goal);

/* The equation or conjunction that a proved goal's proof ends in. */
Goal goal_conclusion(const Bank *bank, const Goal *goal, const Judgement *judgement);

#endif
