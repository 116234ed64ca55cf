/* The arithmetic of AC unification, after Stickel: one homogeneous linear equation over the natural
 * numbers, with a column for each different summand of the two sums.
 *
 * Its minimal solutions, the basis, are found breadth first by Fortenbacher's method. A unifier is
 * then a subset of the basis that covers the columns. There can be exponentially many such subsets,
 * so they come one at a time, and from a large basis the small ones come first. */
#ifndef SOUR_CONSTRAINTS_DIOPHANTINE_H
#define SOUR_CONSTRAINTS_DIOPHANTINE_H

#include "util/vec.h"

typedef enum {
    COLUMN_VARIABLE,  /* must be covered */
    COLUMN_RIGID,     /* a summand that is no variable: must be covered exactly once */
    COLUMN_EXTENSION, /* need not be covered, and is in no vector with the other side's extension */
} ColumnKind;

typedef struct {
    uint32_t coefficient;
    ColumnKind kind;
    uint32_t cover; /* the number of chosen vectors that have it */
    uint32_t last;  /* one more than the last vector that has it */
} DiophantineColumn;

typedef struct {
    uint32_t column, value;
} VectorEntry;
typedef VEC(VectorEntry) VectorEntries;

/* The entries that are not 0, by ascending column. */
typedef struct {
    uint32_t first, count;
    int64_t excess; /* of its left side over its right; 0 in a solution */
} SparseVector;

typedef struct {
    VEC(SparseVector) vectors;
    VectorEntries entries;
} SparseVectors;

/* With only its pool set, it is an equation without columns. */
typedef struct {
    Pool *pool;
    VEC(DiophantineColumn) columns;
    uint32_t left_count; /* the first so many columns are the left side */
    SparseVectors basis;
    Numbers chosen; /* the present subset, as ascending places in the basis */
    /* The search for subsets. Each pass gives those of `least` to `most` vectors. */
    uint32_t uncovered[2], widest[2]; /* by side */
    uint32_t next, least, most;
    bool cut;                        /* the pass has left out a subset for its size */
    SparseVectors level, next_level; /* working space, like `dense` */
    Numbers dense;
} Diophantine;

/* Whether two rigid columns may be in one vector, which would make their summands equal. */
typedef struct {
    bool (*test)(void *state, uint32_t one, uint32_t other);
    void *state;
} ColumnsFit;

/* Finds the basis for the columns that the caller has set. */
void diophantine_solve(Diophantine *equation, ColumnsFit fit);

/* Sets `chosen` to the next subset, or returns false if none is left. */
bool diophantine_next(Diophantine *equation);

static inline const VectorEntry *vector_entries(const SparseVectors *all, uint32_t vector) {
    return all->entries.at + all->vectors.at[vector].first;
}

#endif
