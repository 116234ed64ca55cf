#include "rewrite/chain_filter.h"

enum {
    LONG_CHAIN = 64,
    ROOT = 1 /* 0 is no state */
};

/* A node of the trie. */
typedef struct {
    uint32_t symbol, child, sibling;
    uint32_t link; /* the longest proper suffix that is in the trie */
    bool accepts;  /* it or one of its suffixes is a whole chain */
} ChainState;

struct ChainFilter {
    Pool *pool;
    VEC(ChainState) states;
    Map children;        /* by state and symbol, but for the newest child of each */
    bool linked;         /* the links, and the two tables below, are up to date */
    Map moves;           /* by state and symbol: those that were found through the links */
    Numbers reached;     /* by term: its state, or 0 */
    uint32_t generation; /* of the bank that those terms are in */
    Numbers stack, detour;
};

ChainFilter *chain_filter_new(Pool *pool) {
    ChainFilter *filter = pool_new(pool, ChainFilter);
    filter->pool = pool;
    vec_resize(pool, filter->states, ROOT + 1);
    return filter;
}

bool starts_with_long_chain(const Bank *bank, Term term) {
    uint32_t length = 0;
    for (; length < LONG_CHAIN && term_arity(bank, term) == 1; length++)
        term = term_arg(bank, term, 0);
    return length == LONG_CHAIN;
}

static uint32_t child_of(const ChainFilter *filter, uint32_t at, uint32_t symbol) {
    uint32_t newest = filter->states.at[at].child;
    if (!newest || filter->states.at[newest].symbol == symbol)
        return newest;
    return map_get(&filter->children, map_key(at, symbol));
}

void chain_filter_add(ChainFilter *filter, const Bank *bank, Term term) {
    filter->linked = false;
    filter->stack.len = 0;
    for (; term_arity(bank, term) == 1; term = term_arg(bank, term, 0))
        vec_push(filter->pool, filter->stack, term_head(bank, term));
    uint32_t at = ROOT;
    while (filter->stack.len) {
        uint32_t symbol = vec_pop(filter->stack);
        uint32_t child = child_of(filter, at, symbol);
        task_tick(filter->pool->task);
        if (!child) {
            child = filter->states.len;
            ChainState state = {.symbol = symbol, .sibling = filter->states.at[at].child};
            vec_push(filter->pool, filter->states, state);
            if (state.sibling)
                map_put(filter->pool, &filter->children,
                        map_key(at, filter->states.at[state.sibling].symbol), state.sibling);
            filter->states.at[at].child = child;
        }
        at = child;
    }
    filter->states.at[at].accepts = true;
}

static uint32_t move(ChainFilter *filter, uint32_t at, uint32_t symbol) {
    uint32_t next = 0;
    for (filter->detour.len = 0; !next; at = filter->states.at[at].link) {
        task_tick(filter->pool->task);
        next = child_of(filter, at, symbol);
        if (!next)
            next = at == ROOT ? ROOT : map_get(&filter->moves, map_key(at, symbol));
        if (!next)
            vec_push(filter->pool, filter->detour, at);
    }
    vec_each(passed, filter->detour)
        map_put(filter->pool, &filter->moves, map_key(*passed, symbol), next);
    return next;
}

/* Breadth first, since a link is found through those of shorter states. */
static void link_states(ChainFilter *filter) {
    Numbers *queue = &filter->stack;
    map_clear(&filter->moves);
    filter->reached.len = 0;
    queue->len = 0;
    vec_push(filter->pool, *queue, ROOT);
    for (uint32_t i = 0; i < queue->len; i++) {
        ChainState parent = filter->states.at[queue->at[i]];
        for (uint32_t id = parent.child; id; id = filter->states.at[id].sibling) {
            ChainState *state = &filter->states.at[id];
            state->link = i == 0 ? ROOT : move(filter, parent.link, state->symbol);
            state->accepts |= filter->states.at[state->link].accepts;
            vec_push(filter->pool, *queue, id);
        }
    }
    filter->linked = true;
}

bool chain_filter_passes(ChainFilter *filter, const Bank *bank, Term term) {
    if (!filter->linked)
        link_states(filter);
    if (filter->generation != bank->generation)
        filter->reached.len = 0;
    filter->generation = bank->generation;
    if (filter->reached.len <= term)
        vec_resize(filter->pool, filter->reached, bank_size(bank));
    filter->stack.len = 0;
    for (; term_arity(bank, term) == 1 && !filter->reached.at[term]; term = term_arg(bank, term, 0))
        vec_push(filter->pool, filter->stack, term);
    uint32_t at = term_arity(bank, term) == 1 ? filter->reached.at[term] : ROOT;
    while (filter->stack.len) {
        term = (Term)vec_pop(filter->stack);
        at = move(filter, at, term_head(bank, term));
        filter->reached.at[term] = at;
    }
    return filter->states.at[at].accepts;
}
