/* The shape of a graph: how much it shares, its components, and its cycles of S edges. */
#ifndef SOUR_DRAW_ANALYSIS_H
#define SOUR_DRAW_ANALYSIS_H

#include "draw/scene.h"
#include "util/digraph.h"

/* Arrays are by the places of the scene's nodes. What the step deleted does not count. */
typedef struct {
    uint32_t nodes, edges[EDGE_REWRITE + 1], derived;
    double *tree_sizes; /* of each node's term */
    double tree_size;   /* of both sides of all plain R edges */
    uint32_t needed;    /* the nodes at and below those sides */
    Components weak;    /* under S and R edges */
    bool has_weak;      /* false without igraph: then all nodes are in one weak component */
    Components strong;  /* under S edges; a cyclic one stands for a family of terms */
    uint32_t cycles;
    const char *summary; /* the same in lines of words */
} Analysis;

/* Of the whole graph, whatever is shown. */
Analysis scene_analyse(const Scene *scene);

/* Gives each vertex the number of its component, with the direction of arcs ignored. False, with
 * the labels untouched, where igraph is missing. It is in igraph.c. */
bool label_weak_components(Task *task, const Digraph *graph, uint32_t *labels);

#endif
