/* A run in a file: its input, its order, and the consequences of the input that it has found.
 *
 * No engine's state is kept. A reduced convergent system is unique for its order, so completing the
 * input together with any of its consequences gives the same one. */
#ifndef SOUR_SAVED_SAVED_H
#define SOUR_SAVED_SAVED_H

#include "problem/problem.h"
#include "util/text.h"

typedef struct {
    OrderText order;    /* all NULL if there was none */
    bool searched;      /* the order is only the most promising one of a search */
    const char *sought; /* the kind of order that the search was held to, or NULL */
    bool ordered;
    Pairs pinned; /* set by saved_read; saved_write takes the problem's */
    Pairs found;  /* in the problem's bank */
} Saved;

void saved_write(Text *out, const Problem *problem, const Saved *saved);

/* Fails with FAULT_INPUT for a file that is damaged, of a later version, or for other equations,
 * theories or sorts. The problem takes on a theory that the saved run took from its equations. */
Saved saved_read(Problem *problem, const char *path);

/* Pins the equations that were pinned in the saved run. */
void saved_restore_pins(Problem *problem, const Saved *saved);

#endif
