/* Decides a posed goal (goal_search.h) with a set of rules modulo the problem's theory.
 *
 * A ground target is proved if its sides have one normal form, and any other if narrowing solves
 * it. If the rules are convergent and no target has a solution, their normal forms are a model of
 * the equations and of all the denials, and so the goal is disproved. */
#ifndef SOUR_PROVE_BY_SYSTEM_H
#define SOUR_PROVE_BY_SYSTEM_H

#include "prove/goal_search.h"

typedef struct {
    const ProvedEquations *rules; /* they terminate, and their lemmas are in the search's record */
    bool convergent;
    uint64_t ticks; /* for the narrowing of each target */
} GoalRules;

/* The judgement is in the search's problem. If its status is STATUS_UNKNOWN, `hopeless` says
 * whether more ticks with the same rules would be in vain. */
Judgement judge_by_system(GoalSearch *search, GoalRules rules, bool *hopeless);

#endif
