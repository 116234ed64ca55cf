/* One search for a proof of one goal, as one job asks. It can be paused.
 *
 * The search denies its targets, and proving any one of them proves the goal. Most goals are their
 * own only target. An implication has its alternatives, and its hypotheses join the equations. */
#ifndef SOUR_PROVE_GOAL_SEARCH_H
#define SOUR_PROVE_GOAL_SEARCH_H

#include "portfolio/job.h"
#include "prove/forward.h"
#include "prove/prove.h"

typedef struct {
    Goal goal;            /* an equation or a conjunction */
    uint32_t alternative; /* of an implication: the one that it stands for */
    Terms skolems;        /* by variable: the Skolem term of a universal one, else NO_TERM */
    bool has_functions;   /* one of these has arguments */
    Pair sides;     /* with the Skolem terms, and a new symbol for the tuple of a conjunction */
    LemmaId denied; /* the axiom that it does not hold */
} Target;

typedef struct {
    Pool *pool;
    Problem *problem; /* with the hypotheses, and with the symbols below added */
    const Goal *goal;
    const Job *job;
    const Job *fallback; /* a JOB_REFUTE_GOAL, for what a JOB_EVALUATE_GOAL cannot finish */
    Settings settings;
    Symbol first_added;
    VEC(Target) targets;
    Terms constants; /* the Skolem constants of all targets */
    Pairs names;     /* (constant, the ground subterm of a target that it names) */
    Symbol differ;   /* a target s = t is denied by the axiom differ(s, t) = denial */
    Term denial;
    /* The coincidences among the alternatives. They have too many pairs to deny each, so from time
     * to time the normal forms of their terms are compared. */
    Numbers watched;
    uint32_t steps_to_watch;
    Proof *record;
    Completion *completion; /* the search is one of these three, or none if the job is unfit */
    ForwardJoin *joining;
    ForwardNarrowing *narrowing;
    bool is_true; /* the target is known to hold, and only its proof is sought */
    Status status;
    uint32_t proved; /* when proved: the target, */
    LemmaId chain;   /* and the lemma that leads from one side of its instance to the other */
} GoalSearch;

/* Lives in `pool`, and adds symbols to `problem`. The terms in a goal's `parts` are not translated,
 * so for any kind of goal but GOAL_EQUATION this must be the goal's problem or a whole copy. */
GoalSearch *goal_search_new(Pool *pool, Problem *problem, const Goal *goal, const Job *job,
                            const Job *fallback, const Settings *settings);

/* Makes the hypotheses, the targets and an empty record as above, but begins no search. */
GoalSearch *goal_search_pose(Pool *pool, Problem *problem, const Goal *goal);

/* Takes one step, and sets the status once the goal is decided. False if it has given up. */
bool goal_search_step(GoalSearch *search);

/* witness.c */

/* Sets `proved` and `chain` from the lemma of the last goal that the search has denied. */
void goal_search_trace_back(GoalSearch *search, LemmaId id);

/* The judgement of a decided search, in the search's own problem, without the added symbols. */
Judgement goal_search_judgement(GoalSearch *search);

/* skolem.c */

/* A new constant that the proof will have as a variable. */
Term skolem_constant(GoalSearch *search, const char *stem, Sort sort);

/* The target for an equation or a conjunction. */
Target skolem_target(GoalSearch *search, const Goal *goal, uint32_t alternative);

/* A term that is headed like the target's sides, headed like those of its goal. */
Term target_term_of_goal(GoalSearch *search, const Target *target, Term term);

/* Replaces the search's chain by one with variables for the terms of Skolem functions. Returns
 * whether that proves the target's goal. If not, it gives a ground target that is true and does. */
bool skolem_generalize(GoalSearch *search, Target *instead);

#endif
