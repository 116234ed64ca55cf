/* The two transformations of Lynch and Strogova: SUR for an overlap below the root, and RUR for one
 * at the root. Each adds one derived edge, with the constraint that v1 and v2 unify.
 *
 *     SUR   v3 --S-> v1 --U-- v2 --R-- v4    adds    v3 --S-> v4
 *     RUR   v3 --R-- v1 --U-- v2 --R-- v4    adds    v3 --R-- v4
 *
 * The new R edge is one critical pair, and the new S edge is one for every equation above v3. A
 * derived edge is not an Edge of the Graph. It is packed as its readings in the worklist, each of
 * which names the edges that fired. A reading that is redundant is not stored at all. */
#include "infer/terms/overlap.h"

/* SUR fires once for each S edge into v1. A further left side that goes through the same S edge,
 * now or later, only reads the derived edge again, which observers see as INFERENCE_DEDUCE. */
static InferenceKind count_firing(OverlapFinder *finder, const Pattern *pattern, Reading reading) {
    const LeftSide *outer = left_side(finder->left_sides, reading.outer);
    if (is_root(outer, reading.position)) {
        finder->stats->rur++;
        return INFERENCE_RUR;
    }
    const LeftPosition *v1 = &outer->positions[reading.position];
    SubtermEdgeInfo *s_edge = &finder->left_sides->of_edge.at[v1->edge];
    bool is_new = s_edge->last_pattern != finder->patterns_fired &&
                  (pattern->first_occurrence == 0 || v1->first_use);
    s_edge->last_pattern = finder->patterns_fired;
    finder->stats->sur += is_new;
    return is_new ? INFERENCE_SUR : INFERENCE_DEDUCE;
}

void fire_pattern(OverlapFinder *finder, const Pattern *pattern) {
    NodeInfo *v1 = node_info(finder->left_sides, pattern->node);
    if (pattern->first_occurrence == 0)
        vec_push(finder->pool, v1->u_edges, pattern->inner);
    finder->patterns_fired++;
    finder->stats->critical_pairs += pattern->reading_count;
    const PairBuilder *builder = finder->builders[pattern->thread];
    for (uint32_t i = 0; i < pattern->reading_count; i++) {
        const WeighedReading *read = &builder->readings.at[pattern->first_reading + i];
        InferenceKind kind = count_firing(finder, pattern, read->reading);
        if (finder->display->observer)
            display_firing(finder->display, kind, read->reading, read->weight == REDUNDANT);
        if (read->weight != REDUNDANT)
            worklist_add_reading(finder->worklist, read->reading, read->weight);
    }
}
