/* What igraph does for the analysis of pictures. The library is loaded at the first call, which
 * takes some milliseconds. Any thread may call; the calls take turns. */
#ifndef SOUR_DRAW_IGRAPH_H
#define SOUR_DRAW_IGRAPH_H

#include "util/digraph.h"

/* Gives each vertex the number of its component, with the direction of arcs ignored. False, with
 * the labels untouched, where igraph is missing. */
bool label_weak_components(Task *task, const Digraph *graph, uint32_t *labels);

#endif
