/* CaDiCaL for C. No exception passes: a solver that ran out of memory is broken from then on, and
 * does nothing more. */
#ifndef SOUR_SAT_SOLVER_H
#define SOUR_SAT_SOLVER_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    SOLVER_SATISFIABLE = 10,
    SOLVER_UNSATISFIABLE = 20
};

typedef struct Solver Solver;

/* While solving, `stop` is told before each decision how many clauses were learnt meanwhile. It
 * must return, and ends the search with true. NULL when there is no memory. */
Solver *solver_new(bool (*stop)(void *target, uint32_t learnt), void *target);
void solver_free(Solver *solver);
bool solver_is_broken(const Solver *solver);

/* 0 ends a clause. */
void solver_add(Solver *solver, int literal);
void solver_assume(Solver *solver, int literal);
/* 0 if it stopped without an answer. */
int solver_solve(Solver *solver, int conflicts);
bool solver_value(Solver *solver, int literal);
uint64_t solver_learnt_clauses(Solver *solver);

#ifdef __cplusplus
}
#endif

#endif
