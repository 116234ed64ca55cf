/* The patterns of a new arrow. Indexes find its U edges, readers solve and read them, on several
 * threads if the run is long, and then they fire in a fixed order. */
#include "infer/terms/state.h"

enum {
    LONG_RUN = 1 << 18, /* ticks before threads are worth starting */
    LEAST_SHARED = 16,  /* readings that are worth sharing out */
    CLAIMS = 32,        /* in which a share is taken */
};

static void add_pattern(Completion *c, NodeId node, RuleId inner, uint32_t first_spot, bool known) {
    Term lhs = arrow_at(c, inner)->lhs;
    if (is_large(c, lhs) && spines_clash(c, lhs, graph_node(c->graph, node)->term))
        return;
    Pattern pattern = {.node = node, .inner = inner, .first_spot = first_spot, .known = known};
    vec_push(c->pool, c->patterns, pattern);
}

/* The older arrows overlap a node of the new left side, whose places begin at `first_spot`. */
static void overlap_from_older(Completion *c, NodeId node, uint32_t first_spot) {
    if (first_spot == 0) {
        Term term = graph_node(c->graph, node)->term;
        index_add(&c->left_nodes, c->bank, term, node);
        index_unifiable(&c->left_sides, c->bank, term, &c->found);
        vec_each(inner, c->found)
            add_pattern(c, node, (RuleId)*inner, 0, false);
        return;
    }
    RuleIds *unifies = &c->sites.at[node].unifies;
    uint32_t kept = 0;
    vec_each(inner, *unifies) {
        if (arrow_at(c, *inner)->law) {
            unifies->at[kept++] = *inner;
            add_pattern(c, node, *inner, first_spot, true);
        }
    }
    unifies->len = kept;
}

static void find_patterns(Completion *c, RuleId id) {
    const Arrow *arrow = arrow_at(c, id);
    c->patterns.len = 0;
    for (uint32_t op = 0; op < arrow->left.length - arrow->goal; op++) {
        const Place *place = &arrow->places[op];
        if (place->slot == 0 || c->sites.at[place->node].above.at[place->slot - 1].arrow != id)
            overlap_from_older(c, place->node, place->slot);
    }
    if (arrow->goal)
        return;
    index_add(&c->left_sides, c->bank, arrow->lhs, id);
    index_unifiable(&c->left_nodes, c->bank, arrow->lhs, &c->found);
    vec_each(node, c->found)
        add_pattern(c, (NodeId)*node, id, 0, false);
}

/* Two roots overlap once, and a root overlaps itself only if the right side has more variables. */
static bool is_wanted(const Completion *c, Spot spot, RuleId inner) {
    return !is_root(arrow_at(c, spot.arrow), spot.op) || spot.arrow > inner ||
           (spot.arrow == inner && rule_at(c, inner)->open);
}

static void read_pattern(Reader *reader, Pattern *pattern) {
    const Completion *c = reader->completion;
    const Site *site = &c->sites.at[pattern->node];
    Spot any = site->above.at[0];
    uint32_t variables = arrow_at(c, any.arrow)->places[any.op].variable_count;
    pattern->alive = reader_solve(reader, pattern->node, variables, pattern->inner);
    pattern->first_result = reader->results.len;
    for (uint32_t i = pattern->first_spot; pattern->alive && i < site->above.len; i++) {
        Spot spot = site->above.at[i];
        Pair sides;
        if (is_wanted(c, spot, pattern->inner) && reader_read(reader, spot, &sides)) {
            Result result = {spot, weigh(reader, sides)};
            vec_push(reader->pool, reader->results, result);
        }
    }
    pattern->result_count = reader->results.len - pattern->first_result;
}

static void read_share(Completion *c, uint32_t member, Share *share) {
    for (uint32_t i = 0; (i = atomic_fetch_add(&share->next, share->claim)) < share->end;) {
        for (uint32_t end = i + share->claim; i < end && i < share->end; i++) {
            c->patterns.at[i].member = member;
            read_pattern(c->readers[member], &c->patterns.at[i]);
        }
    }
}

/* A thread reads its own share, and then helps with the others. */
static void read_shares(void *argument, uint32_t member, Pool *pool) {
    Completion *c = argument;
    if (!c->readers[member])
        c->readers[member] = reader_new(pool, c);
    c->readers[member]->results.len = 0;
    for (uint32_t i = 0; i < thread_pool_size(c->crew); i++)
        read_share(c, member, &c->shares[(member + i) % thread_pool_size(c->crew)]);
}

/* Neighbouring patterns meet the same normal forms, and so do those in the same part of the next
 * list. So each thread has a part of its own, and few normal forms are found twice. */
static void share_out(Completion *c) {
    uint32_t size = thread_pool_size(c->crew);
    for (uint32_t member = 0, first = 0; member < size; member++) {
        uint32_t count = (c->patterns.len - first) / (size - member);
        c->shares[member] =
            (Share){.next = first, .end = first + count, .claim = 1 + count / CLAIMS};
        first += count;
    }
    thread_pool_run(c->crew, read_shares, c);
}

static void fire(Completion *c, const Pattern *pattern) {
    if (!pattern->alive)
        return;
    if (!pattern->known)
        vec_push(c->pool, c->sites.at[pattern->node].unifies, pattern->inner);
    c->patterns_fired++;
    c->stats.critical_pairs += pattern->result_count;
    for (uint32_t i = 0; i < pattern->result_count; i++) {
        Result result = c->readers[pattern->member]->results.at[pattern->first_result + i];
        if (is_root(arrow_at(c, result.spot.arrow), result.spot.op))
            rur_fire(c, pattern, result);
        else
            sur_fire(c, pattern, result);
    }
}

static bool worth_sharing(Completion *c) {
    if (c->settings.threads <= 1 || c->patterns.len < 2 || c->pool->task->work < LONG_RUN)
        return false;
    uint64_t readings = 0;
    vec_each(pattern, c->patterns)
        readings += c->sites.at[pattern->node].above.len - pattern->first_spot;
    if (readings < LEAST_SHARED)
        return false;
    if (!c->crew) {
        c->shares = pool_array(c->pool, Share, c->settings.threads);
        c->crew = thread_pool_new(c->pool, c->settings.threads);
    }
    return true;
}

void overlap(Completion *c, RuleId id) {
    arrow_enter(c, id);
    find_patterns(c, id);
    bool shared = worth_sharing(c);
    if (shared)
        share_out(c);
    vec_each(pattern, c->patterns) {
        if (!shared) {
            c->reader->results.len = 0;
            read_pattern(c->reader, pattern);
        }
        fire(c, pattern);
    }
}
