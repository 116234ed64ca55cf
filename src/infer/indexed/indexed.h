/* Classic completion with every device of the engine `terms` that does not need a graph, so that
 * comparing the two shows what the graph itself is worth.
 *
 * It has the same term bank, index, unifier and normaliser with remembered normal forms. It selects
 * by the same weight, delays overlaps by the same rule, drops orphans, and forms only prime
 * superpositions (Kapur, Musser and Narendran). Two things differ. It unifies once for each pair of
 * rules and each subterm, where the graph unifies once for all rules that contain a subterm. And it
 * stores a critical pair as two terms, where the graph stores a derived edge. */
#ifndef SOUR_INFER_INDEXED_INDEXED_H
#define SOUR_INFER_INDEXED_INDEXED_H

#include "problem/engine.h"

/* The Engine. It runs on one thread and has no graph to show. It does no ordered completion: an
 * equation that stays unoriented gives STATUS_FAILED. */
void complete_indexed(Problem *problem, const Settings *settings, Outcome *outcome);

#endif
