#include "prove/modulo_search.h"

#include "prove/by_system.h"
#include "search/guess.h"

enum {
    LEAST_TRIAL = 1 << 13 /* ticks */
};

ModuloSearch *modulo_search_new(Pool *pool, Problem *problem, const Goal *goal, const Job *job,
                                const Order *order) {
    ModuloSearch *search = pool_new(pool, ModuloSearch);
    search->begun = task_work(pool->task);
    search->next_trial = search->begun + LEAST_TRIAL;
    search->posed = goal_search_pose(pool, problem, goal);
    problem = search->posed->problem;
    Settings settings = {.proof = search->posed->record};
    if (order) {
        settings.order = order_extend(pool, order, problem->signature);
    } else {
        ProblemShape shape = shape_of(pool, problem);
        settings.order = guess_order(pool, &shape, guess_favourite(&shape, job->guess.kind));
    }
    search->completion = ac_completion_new(pool, problem, &settings);
    vec_each(equation, problem->equations)
        ac_completion_add(search->completion, proved_input(settings.proof, equation));
    return search;
}

bool modulo_search_step(ModuloSearch *search) {
    Task *task = search->posed->pool->task;
    if (!search->completed)
        search->completed = ac_completion_step(search->completion);
    if (!search->completed && task_work(task) < search->next_trial)
        return true;
    Outcome outcome = {0};
    ac_completion_gather(search->completion, &outcome);
    GoalRules rules = {.rules = &outcome.rules,
                       .convergent = search->completed == STATUS_AC_CONVERGENT,
                       .ticks = LEAST_TRIAL + (task_work(task) - search->begun) / 2};
    bool hopeless = false;
    search->judgement = judge_by_system(search->posed, rules, &hopeless);
    search->next_trial = task_work(task) + rules.ticks;
    return search->judgement.status || !search->completed || !hopeless;
}
