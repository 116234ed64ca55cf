/* The search for a termination proof, and the processors that it tries. Nothing here is trusted. */
#ifndef SOUR_TERMINATION_PROVER_H
#define SOUR_TERMINATION_PROVER_H

#include "termination/dependency.h"

enum {
    MOST_GATES = 1000000
};

/* A processor works in `scratch`, which is freed after it. If it succeeds it fills in `argument`,
 * whose subject is set, from the memory of the proof, and returns true. */
typedef struct {
    Pool *pool, *scratch;
    Termination *proof;
    Dependencies *dependencies; /* NULL while the subject is the rules */
    Argument argument;
} Processor;

/* Succeeds unless the pairs are one cyclic component. */
bool split_graph(Processor *processor);

bool find_projection(Processor *processor);

/* A given order, if every rule decreases in it. */
bool try_order(Processor *processor, const Order *order);
/* An order of the family that removes some rules or pairs, or with `all`, every one. */
bool find_order(Processor *processor, Family family, bool all);

/* These two fill in the proof's loop instead. The first finds the loops of a single step. */
bool find_plain_loop(Processor *processor);
/* Unfolds the pairs until it finds a loop, or until the task's work runs out. */
bool find_loop(Processor *processor, bool into_variables);
/* Narrows the rules modulo the theory, in the same way. */
bool find_loop_modulo(Processor *processor);

/* Appends the argument indexes that lead from the root to a position of a small term. */
void append_path(Pool *pool, const Positions *positions, uint32_t position, Numbers *path);
/* Sets `out` to the positions along a path, and returns the subterm at its end. */
Term follow_path(Pool *pool, Positions *out, const Bank *bank, Term term, Numbers path);

#endif
