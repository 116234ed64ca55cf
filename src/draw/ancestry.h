/* Which equations a rule came from. */
#ifndef SOUR_DRAW_ANCESTRY_H
#define SOUR_DRAW_ANCESTRY_H

#include "draw/diagram.h"
#include "graph/observer.h"
#include "problem/problem.h"

typedef struct Ancestry Ancestry;

/* Its observer notes the premises of every numbered equation of a run. */
Ancestry *ancestry_new(Pool *pool, const Problem *problem);
Observer *ancestry_observer(Ancestry *ancestry);

/* The last rule or equation with this left side, a term of the problem's bank, under its nearest
 * ancestors up to `max_edges` edges. NULL if there was none. `styled` is for Graphviz. */
Diagram *ancestry_diagram(Ancestry *ancestry, Term side, uint64_t max_edges, bool styled);

#endif
