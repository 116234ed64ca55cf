#include "problem/engine.h"

#include "term/walk.h"

ProvedEquation proved_input(Proof *proof, const Equation *equation) {
    return (ProvedEquation){.sides = equation->sides,
                            .lemma = proof_sorted_axiom(proof, equation->sides, equation->sort),
                            .sort = equation->sort};
}

Pairs problem_sides(Pool *pool, const Problem *problem) {
    Pairs sides = {0};
    vec_each(equation, problem->equations)
        vec_push(pool, sides, equation->sides);
    return sides;
}

Pairs proved_sides(Pool *pool, const ProvedEquations *equations) {
    Pairs sides = {0};
    vec_each(equation, *equations)
        vec_push(pool, sides, equation->sides);
    return sides;
}

ProvedEquations proved_import(Pool *pool, Bank *to, const Bank *from,
                              const ProvedEquations *equations) {
    ProvedEquations copy = {0};
    import_begin(to, from);
    vec_each(equation, *equations) {
        vec_push(pool, copy, *equation);
        vec_last(copy).sides = import_next_pair(to, from, equation->sides);
    }
    return copy;
}

void engine_guard(Pool *work, void (*run)(void *), void (*gather)(void *), void *state,
                  Outcome *outcome) {
    Task *task = work->task;
    Fault fault = task_try(task, run, state);
    if (fault_is_limit(fault)) {
        outcome->status = STATUS_LIMIT;
        outcome->limit = fault;
        fault = FAULT_NONE;
    }
    if (!fault && !(outcome->discard && outcome->status == STATUS_LIMIT))
        fault = task_try_unlimited(task, gather, state);
    pool_free(work);
    if (fault)
        task_rethrow(task);
}

void outcome_add_input(Problem *problem, Proof *proof, uint32_t first, Outcome *outcome) {
    for (uint32_t i = first; i < problem->equations.len; i++)
        vec_push(problem->pool, outcome->equations, proved_input(proof, &problem->equations.at[i]));
}

void engine_step(Task *task, const Settings *settings, Stats *stats) {
    if (settings->max_steps && stats->steps >= settings->max_steps)
        task_fail(task, FAULT_STEPS, "the step limit was reached");
    stats->steps++;
    if (settings->progress.report)
        settings->progress.report(settings->progress.target, stats);
    task_tick(task);
}

const char *status_name(Status status) {
    static const char *const names[] = {
        [STATUS_UNKNOWN] = "unknown",
        [STATUS_LIMIT] = "limit",
        [STATUS_CONVERGENT] = "convergent",
        [STATUS_GROUND_CONVERGENT] = "ground-convergent",
        [STATUS_FAILED] = "failed",
        [STATUS_NOT_CONVERGENT] = "not-convergent",
        [STATUS_PROVED] = "proved",
        [STATUS_DISPROVED] = "disproved",
        [STATUS_SOLVED] = "solved",
        [STATUS_NO_SOLUTION] = "no-solution",
        [STATUS_AC_CONVERGENT] = "ac-convergent",
    };
    return names[status];
}
