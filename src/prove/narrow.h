/* Solves an equation modulo a convergent system, by normalising narrowing. There may be infinitely
 * many answers and the search need not end, so its steps or its work are bounded. If the problem
 * has a theory, all is modulo that too. */
#ifndef SOUR_PROVE_NARROW_H
#define SOUR_PROVE_NARROW_H

#include "problem/engine.h"

enum {
    NARROW_DEFAULT_STEPS = 10000 /* the limit when the question has none */
};

typedef struct {
    const ProvedEquations *rules; /* they terminate */
    bool convergent;              /* otherwise answers still hold, but there may be others */
    Pair equation;
    uint32_t variable_count;
    /* For "exists x: forall y:", where y is a constant: the value of a variable holds no constant
     * of a greater depth than its own. The map is by symbol, and is empty for other questions. */
    Map constant_depths;
    const uint32_t *variable_depths;
    uint64_t max_answers, max_steps; /* 0 for no limit, and for the default */
} Question;

typedef struct {
    Status status; /* solved, no-solution, limit; or unknown, if the rules are not convergent */
    Fault limit;   /* what cut the search short, also when it is solved */
    bool complete; /* every solution is an instance of an answer, modulo the rules */
    /* Each is the tuple of the variables' values, in normal form, and none is an instance of
     * another. A variable that is left open has its own number; new variables come after. */
    Terms answers;
    Stats stats;
} Solution;

/* Answers are in the problem's bank and pool. A limit does not fail the task. */
void narrow(Problem *problem, const Question *question, Solution *solution);

#endif
