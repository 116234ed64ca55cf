#include "infer/terms/overlap.h"

#include <assert.h>

enum {
    LONG_RUN = 1 << 18,  /* ticks before threads are worth starting */
    LEAST_PARALLEL = 16, /* readings that are worth dividing among threads */
    BATCHES_IN_RANGE = 32,
};

/* The patterns that one thread starts on. */
typedef struct PatternRange {
    atomic_uint next;
    uint32_t end;
    uint32_t batch;   /* how many are taken at a time */
    char padding[64]; /* keeps the threads off each other's cache lines */
} PatternRange;

static void add_pattern(OverlapFinder *finder, NodeId node, RuleId inner, uint32_t first) {
    Term lhs = left_side(finder->left_sides, inner)->term;
    if (is_large(finder->store->bank, lhs) &&
        paths_clash(&finder->filter, lhs, graph_node(finder->left_sides->graph, node)->term))
        return;
    Pattern pattern = {.node = node, .inner = inner, .first_occurrence = first};
    vec_push(finder->pool, finder->patterns, pattern);
}

/* Finds the older rules that overlap a node of the new left side, whose occurrences of that node
 * begin at `first`. If it has earlier ones, then it has its U edges already. */
static void find_inner_rules(OverlapFinder *finder, NodeId node, uint32_t first) {
    LeftSides *sides = finder->left_sides;
    if (first == 0) {
        Term term = graph_node(sides->graph, node)->term;
        index_add(&sides->node_index, finder->store->bank, term, node);
        index_unifiable(&sides->rule_index, finder->store->bank, term, &finder->candidates);
        vec_each(inner, finder->candidates)
            add_pattern(finder, node, (RuleId)*inner, 0);
        return;
    }
    RuleIds *u_edges = &node_info(sides, node)->u_edges;
    uint32_t kept = 0;
    vec_each(inner, *u_edges) {
        if (rule_exists(finder->store, *inner)) {
            u_edges->at[kept++] = *inner;
            add_pattern(finder, node, *inner, first);
        }
    }
    u_edges->len = kept;
}

/* The new rule is the outer one first, once for each of its nodes, and then the inner one. */
static void find_patterns(OverlapFinder *finder, RuleId rule) {
    LeftSides *sides = finder->left_sides;
    const LeftSide *left = left_side(sides, rule);
    finder->patterns.len = 0;
    for (uint32_t p = 0; p < position_count(left); p++) {
        const LeftPosition *at = &left->positions[p];
        const Occurrence *all = node_info(sides, at->node)->occurrences.at;
        bool is_first_position_of_node = at->slot == 0 || all[at->slot - 1].rule != rule;
        if (is_first_position_of_node)
            find_inner_rules(finder, at->node, at->slot);
    }
    if (left->goal)
        return;
    index_add(&sides->rule_index, finder->store->bank, left->term, rule);
    index_unifiable(&sides->node_index, finder->store->bank, left->term, &finder->candidates);
    vec_each(node, finder->candidates)
        add_pattern(finder, (NodeId)*node, rule, 0);
}

/* Of the two overlaps between two roots, one is enough. A root overlaps itself only if the rule's
 * right side has a variable that the left side lacks; otherwise the pair is trivial. */
static bool is_needed(const PairBuilder *builder, Reading reading) {
    return !is_root(left_side(builder->left_sides, reading.outer), reading.position) ||
           reading.outer > reading.inner ||
           (reading.outer == reading.inner && rule_at(builder->store, reading.inner)->open);
}

static void read_pattern(PairBuilder *builder, Pattern *pattern) {
    pattern->prime = pair_builder_solve(builder, pattern->node, pattern->inner);
    if (!pattern->prime)
        return;
    const NodeInfo *info = node_info(builder->left_sides, pattern->node);
    pattern->first_reading = builder->readings.len;
    for (uint32_t i = pattern->first_occurrence; i < info->occurrences.len; i++) {
        Occurrence at = info->occurrences.at[i];
        Reading reading = {.outer = at.rule, .inner = pattern->inner, .position = at.position};
        Pair sides;
        if (is_needed(builder, reading) && pair_builder_read(builder, reading, &sides)) {
            WeighedReading weighed = {.reading = reading, .weight = pair_weigh(builder, sides)};
            vec_push(builder->pool, builder->readings, weighed);
        }
    }
    pattern->reading_count = builder->readings.len - pattern->first_reading;
}

static void read_range(OverlapFinder *finder, uint32_t thread, PatternRange *range) {
    for (uint32_t i = 0; (i = atomic_fetch_add(&range->next, range->batch)) < range->end;) {
        for (uint32_t end = i + range->batch; i < end && i < range->end; i++) {
            finder->patterns.at[i].thread = thread;
            read_pattern(finder->builders[thread], &finder->patterns.at[i]);
        }
    }
}

/* A thread reads its own range, and then helps with the others. */
static void read_ranges(void *argument, uint32_t thread, Pool *pool) {
    OverlapFinder *finder = argument;
    uint32_t size = thread_pool_size(finder->threads);
    if (!finder->builders[thread])
        finder->builders[thread] =
            pair_builder_new(pool, finder->store, finder->builders[0]->strategy);
    finder->builders[thread]->readings.len = 0;
    for (uint32_t i = 0; i < size; i++)
        read_range(finder, thread, &finder->ranges[(thread + i) % size]);
}

/* Neighbouring patterns meet the same normal forms, and so do those in the same part of the next
 * rule's list. So each thread has a range of its own, and few normal forms are found twice. */
static void read_in_parallel(OverlapFinder *finder) {
    if (!finder->threads) {
        finder->ranges = pool_array(finder->pool, PatternRange, finder->most_threads);
        finder->threads = thread_pool_new(finder->pool, finder->most_threads);
    }
    uint32_t size = thread_pool_size(finder->threads);
    for (uint32_t thread = 0, first = 0; thread < size; thread++) {
        uint32_t count = (finder->patterns.len - first) / (size - thread);
        finder->ranges[thread] = (PatternRange){
            .next = first, .end = first + count, .batch = 1 + count / BATCHES_IN_RANGE};
        first += count;
    }
    thread_pool_run(finder->threads, read_ranges, finder);
}

static bool threads_pay(const OverlapFinder *finder) {
    if (finder->most_threads <= 1 || finder->patterns.len < 2 ||
        finder->pool->task->work < finder->first_tick + LONG_RUN)
        return false;
    uint64_t readings = 0;
    vec_each(pattern, finder->patterns)
        readings += node_info(finder->left_sides, pattern->node)->occurrences.len -
                    pattern->first_occurrence;
    return readings >= LEAST_PARALLEL;
}

void overlap_rule(OverlapFinder *finder, RuleId rule) {
    assert(rule_exists(finder->store, rule));
    left_sides_enter(finder->left_sides, rule);
    find_patterns(finder, rule);
    bool parallel = threads_pay(finder);
    if (parallel)
        read_in_parallel(finder);
    vec_each(pattern, finder->patterns) {
        if (!parallel) {
            finder->builders[0]->readings.len = 0;
            read_pattern(finder->builders[0], pattern);
        }
        if (pattern->prime)
            fire_pattern(finder, pattern);
    }
}
