/* Completion on the SOUR graph for equations without variables, in time near n log n.
 *
 * The graph holds the equations, and only SUR, RUR and the merging of equal nodes change them. But
 * the graph has no U edges, and no search for patterns decides what fires. A ground node unifies
 * only with an equal one, and two algorithms on tables of their own tell which edges to move:
 * congruence closure finds the nodes to merge (close.c), and Dijkstra's algorithm then finds the
 * least term of each class (reduce.c).
 *
 * In Stats, `sur` and `rur` count the edges that moved along an R edge. Each move is also a
 * critical pair and a rewrite. `unifications` counts look-ups in the table of the congruence
 * closure. */
#ifndef SOUR_INFER_GROUND_GROUND_H
#define SOUR_INFER_GROUND_GROUND_H

#include "problem/engine.h"

/* The Engine, for a problem that is ground. An order that is not total on its terms may give
 * STATUS_FAILED. */
void complete_ground(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
