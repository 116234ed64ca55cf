/* What the two benchmarks of normal forms share: random terms, and the input of each solver. */
#ifndef SOUR_BENCH_NORMAL_FORMS_H
#define SOUR_BENCH_NORMAL_FORMS_H

#include "bench.h"
#include "terms.h"
#include "translate.h"

/* Symbol n is named fn. Groups use the first seven. */
enum {
    TIMES,
    UNIT,
    INVERSE,
    FIRST_GENERATOR,
    GENERATORS = 4,
    PLUS = FIRST_GENERATOR + GENERATORS,
    ZERO
};

typedef struct {
    Translation source;
    const char *precedence; /* of an LPO that orients the rules */
    Text terms;             /* one a line */
} NormalizationJob;

/* A problem with the first so many symbols, and the rules of a text. */
Problem *problem_of_rules(Pool *pool, uint32_t symbols, const char *rules);

/* Appends terms of this size, the same on every run. With `sums`, two products in three become
 * sums. */
void put_random_terms(Text *out, uint32_t count, uint32_t size, bool sums);

/* A RowTrial's `prepare`, for a state that is a NormalizationJob. */
bool prepare_normalization(RowTrial *trial, const BenchSolver *solver, Launch *launch);

/* What stands before each normal form in the solver's output. */
static inline const char *normal_form_mark(const BenchSolver *solver) {
    return solver->kind == SOLVER_MAUDE ? "result ANY:" : "";
}

#endif
