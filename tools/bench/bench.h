/* A benchmark is a table with a row for each problem and a column for each solver. */
#ifndef SOUR_BENCH_BENCH_H
#define SOUR_BENCH_BENCH_H

#include "launch.h"
#include "problem/problem.h"
#include "util/text.h"

typedef enum {
    SOLVER_SOUR,
    SOLVER_WALDMEISTER,
    SOLVER_E,
    SOLVER_KBPROG,
    SOLVER_MAUDE,
} SolverKind;

typedef struct {
    SolverKind kind;
    const char *label, *program;
    const char *option, *value; /* sets a further column of sour apart; or NULL */
} BenchSolver;

typedef enum {
    MARK_SKIPPED, /* the solver does not take such a problem */
    MARK_RIGHT,
    MARK_TIMEOUT,
    MARK_GAVE_UP,
    MARK_WRONG,
} Mark;

typedef struct {
    Mark mark;
    double seconds; /* the median of the repeats */
    long peak_kib;
} Score;

typedef struct {
    const char *name, *path;
    OrderText order;      /* from the table */
    const char *expected; /* a fingerprint or a status; without a table, the first answer */
    bool hard;
    bool words;
    Score *scores; /* by solver; NULL if the row was left out */
} BenchRow;

typedef struct {
    Pool *pool;
    const char *self, *scratch; /* this program, and a folder for its files */
    const char *folder, *table, *match, *plot;
    bool hard_only;
    double timeout;
    uint32_t repeats, terms, term_size;
    VEC(BenchSolver) solvers; /* the first is sour, to which the others are compared */
    VEC(BenchRow) rows;
} Bench;

/* One row, while it is measured. */
typedef struct RowTrial {
    Pool *pool;
    Bench *bench;
    BenchRow *row;
    /* Writes the solver's input and fills in its command. Returns false to skip the solver. */
    bool (*prepare)(struct RowTrial *trial, const BenchSolver *solver, Launch *launch);
    /* The answer in a form that is equal for equal answers, or NULL if there is none. */
    const char *(*answer)(struct RowTrial *trial, const BenchSolver *solver, const char *output,
                          int code);
    void *state;
} RowTrial;

/* trial.c */
/* Runs the solvers in turn, again and again, and scores the row. */
void trial_measure(RowTrial *trial);
/* Appends the arguments before the NULL. */
void trial_arguments(RowTrial *trial, Launch *launch, ...) __attribute__((sentinel));
/* Writes a file in the scratch folder, and returns its path. */
const char *trial_file(RowTrial *trial, const char *name, Text *content);
/* The first 16 hexadecimal digits of the SHA-256 of a text. */
const char *trial_digest(RowTrial *trial, Text *content);

/* rows.c */
/* Takes the rows from the table; without one, from the files of the folder. `usual_table` is sought
 * in the folder when none was named. */
void bench_find_rows(Bench *bench, const char *usual_table);

/* The four benchmarks. Each measures one row, in a pool that is freed afterwards. */
void bench_complete(RowTrial *trial);
void bench_prove(RowTrial *trial);
void bench_normalize(RowTrial *trial);
void bench_polynomials(RowTrial *trial);

/* The last two make their own rows. */
void bench_group_term_rows(Bench *bench);
void bench_polynomial_rows(Bench *bench);

/* report.c, in Markdown */
void report_heading(const Bench *bench, Text *out);
void report_row(const Bench *bench, const BenchRow *row, Text *out);
void report_summary(const Bench *bench, Text *out);

/* cactus.c; `bench` is a Bench */
void write_cactus(void *bench, Text *out);

/* For qsort. */
int compare_seconds(const void *a, const void *b);

#endif
