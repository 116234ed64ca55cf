/* What follows from the equations holds in every model, and so in the initial algebra. This proves
 * goals that proof by consistency cannot take on: existential ones, and any goal when there is no
 * convergent system. */
#include "prove/induct.h"

enum {
    LEAST_EFFORT = 10000000,
    EFFORT_PER_GOAL = 20000
};

Fault induct_equationally(const GoalQuery *query, const Settings *settings, bool convergent,
                          Induction *inductions) {
    Problem *problem = query->problem;
    Pool *pool = pool_child(problem->pool);
    bool inhabited = induction_has_terms(problem->signature);
    VEC(Goal) goals = {0};
    Numbers indexes = {0};
    for (uint32_t i = 0; i < query->count; i++) {
        Goal goal = query->goals[i];
        bool worth_trying = goal_is_existential(&goal) ? inhabited : !convergent;
        /* The proof of an implication may rest on the file's inequations too. */
        if (inductions[i].status != STATUS_UNKNOWN || !worth_trying ||
            goal.kind == GOAL_IMPLICATION)
            continue;
        goal.negated = false; /* each is to be proved from the equations alone */
        vec_push(pool, goals, goal);
        vec_push(pool, indexes, i);
    }
    GoalQuery open = {.problem = problem,
                      .goals = goals.at,
                      .count = goals.len,
                      .judgements = pool_array(pool, Judgement, goals.len),
                      .only_kind = query->only_kind,
                      .verdicts_only = true,
                      .effort = LEAST_EFFORT + (uint64_t)EFFORT_PER_GOAL * goals.len};
    Outcome outcome = {0};
    prove_query(&open, &(Settings){.order = settings->order, .progress = settings->progress},
                &outcome);
    for (uint32_t i = 0; i < indexes.len; i++)
        if (open.judgements[i].status == STATUS_PROVED)
            inductions[indexes.at[i]] = (Induction){.status = STATUS_PROVED};
    pool_free(pool);
    return outcome.limit;
}
