/* Proving TPTP problems, with each solver in its automatic mode. */
#include "bench.h"

#include "read/read.h"
#include "term/walk.h"
#include "terms.h"
#include "translate.h"

#include <string.h>

static const char PROVED[] = "Unsatisfiable";
static const char DISPROVED[] = "Satisfiable";

/* Puts a new constant for each universal variable. */
static Pair skolemize(Problem *problem, const Goal *goal) {
    uint32_t count = goal->variables.len;
    Term *values = pool_array(problem->pool, Term, count);
    for (uint32_t i = 0; i < count; i++)
        if (!goal->variables.at[i].existential)
            values[i] = term_constant(problem->bank, signature_fresh(problem->signature, "c", 0));
    return (Pair){term_substitute(problem->bank, goal->sides.lhs, values, count),
                  term_substitute(problem->bank, goal->sides.rhs, values, count)};
}

/* Waldmeister reads no TPTP. Its automatic mode replaces the order that its file must have. */
static bool prepare_waldmeister(RowTrial *trial, Problem *problem, Launch *launch) {
    if (problem->goals.len != 1)
        return false;
    Pair goal = skolemize(problem, &problem->goals.at[0]);
    Translation source = {problem, plain_names(trial->pool, problem->signature),
                          order_new(trial->pool, ORDER_LPO, problem->signature)};
    Text file = {.pool = trial->pool};
    put_waldmeister(&file, &source, &goal);
    trial_arguments(trial, launch, "-auto", "-pcl", "-a", "0",
                    trial_file(trial, "problem.pr", &file), NULL);
    return true;
}

static bool prepare(RowTrial *trial, const BenchSolver *solver, Launch *launch) {
    Problem *problem = trial->state;
    if (solver->kind == SOLVER_WALDMEISTER)
        return prepare_waldmeister(trial, problem, launch);
    if (solver->kind == SOLVER_SOUR) {
        /* It is told the limit, as a user would tell it, in case that guides its search. */
        trial_arguments(trial, launch, "prove", trial->row->path, "--timeout",
                        pool_format(trial->pool, "%g", trial->bench->timeout), NULL);
        return true;
    }
    trial_arguments(trial, launch, "-s", "--auto", trial->row->path, NULL);
    return problem->syntax == SYNTAX_TPTP;
}

/* The two names of each SZS status become one. */
static const char *plain_status(const char *status) {
    if (strncmp(status, "Theorem", strlen("Theorem")) == 0 ||
        strncmp(status, PROVED, strlen(PROVED)) == 0)
        return PROVED;
    if (strncmp(status, "CounterSatisfiable", strlen("CounterSatisfiable")) == 0 ||
        strncmp(status, DISPROVED, strlen(DISPROVED)) == 0)
        return DISPROVED;
    return NULL;
}

static const char *answer(RowTrial *trial, const BenchSolver *solver, const char *output,
                          int code) {
    (void)trial;
    if (solver->kind == SOLVER_E) {
        const char *line = strstr(output, "SZS status ");
        return line ? plain_status(line + strlen("SZS status ")) : NULL;
    }
    bool sour = solver->kind == SOLVER_SOUR;
    if (sour ? code == 0 : strstr(output, "states: Goal proved") != NULL)
        return PROVED;
    if (sour ? code == 1 : strstr(output, "states: System completed") != NULL)
        return DISPROVED;
    return NULL;
}

void bench_prove(RowTrial *trial) {
    Problem *problem = read_problem_as(trial->pool, trial->row->path, NULL, 0, &(ReadOptions){0});
    if (!problem->goals.len)
        task_fail(trial->pool->task, FAULT_INPUT, "it has no goal");
    if (trial->row->expected)
        trial->row->expected = plain_status(trial->row->expected);
    trial->prepare = prepare;
    trial->answer = answer;
    trial->state = problem;
    trial_measure(trial);
}
