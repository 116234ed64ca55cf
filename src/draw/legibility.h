/* How hard a layout of Graphviz is to read, so that the best of several can be kept. */
#ifndef SOUR_DRAW_LEGIBILITY_H
#define SOUR_DRAW_LEGIBILITY_H

#include "util/pool.h"

#include <gvc.h>

/* Grows with labels that are crossed, cover each other or stray from their edges, with edges that
 * cross or run together, and with their length. It calls no function of Graphviz. */
double layout_clutter(Pool *pool, Agedge_t *const *edges, uint32_t count);

#endif
