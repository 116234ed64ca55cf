/* SUR on words.
 *
 * Let u x -> r and x v -> s be rules. The node of the suffix x unifies with the node of x v, and
 * SUR adds an S edge from the last letter of u to s. Read under the first rule, that edge is the
 * critical pair r v = u s. Left sides are reduced, so u is never empty and RUR never applies. */
#ifndef SOUR_INFER_WORDS_SUR_H
#define SOUR_INFER_WORDS_SUR_H

#include "infer/words/store.h"

/* A derived S edge. */
typedef struct {
    uint32_t outer, inner; /* the rules u x -> r and x v -> s */
    uint32_t overlap;      /* the length of x */
} Derived;

/* A node of the trie, where the nodes below it follow it. */
typedef struct {
    Letter letter;
    uint32_t length;
    uint32_t end; /* the place after those below it */
    State match;  /* the state of its rule, or ROOT */
    Role role;    /* ROLE_FRESH if a fresh rule is below it, else ROLE_ACTIVE */
} Branch;

/* The left sides of the rules that overlap in one round. The automaton may change meanwhile. */
typedef struct {
    VEC(Branch) branches;
    Numbers places; /* by prefix: its branch, or 0 */
    VEC(uint8_t) roles;
    uint32_t longest;
} Partners;

/* Takes the given rules, each active or fresh. */
void partners_collect(Partners *partners, const Store *store, const Numbers *rules);

/* The longest proper suffix of a rule's left side that starts a left side. Rules that share it
 * share all their U edges. */
static inline Prefix overlaps_suffix(const Store *store, uint32_t rule) {
    return store->automaton.nodes.at[store->automaton.leaves.at[rule]].link;
}

/* One thread's working space. All zero but the pool is ready. */
typedef struct {
    Pool *pool;
    VEC(Derived) found;
    VEC(State) states;
    Prefix suffix; /* whose overlaps `found` holds, for a rule with `role`; ROOT for none */
    Role role;
    uint64_t unifications;
} Overlapper;

/* Sets `found` to the prime overlaps of an outer rule in which at least one rule is fresh. Set
 * `suffix` to ROOT when the partners have changed. */
void overlaps_find(Overlapper *overlapper, const Partners *partners, const Store *store,
                   uint32_t outer);

/* The words u and v. */
static inline Word derived_context(const Store *store, Derived edge) {
    Word lhs = store_lhs(store, edge.outer);
    return word_prefix(lhs, lhs.len - edge.overlap);
}

static inline Word derived_instance(const Store *store, Derived edge) {
    return word_after(store_lhs(store, edge.inner), edge.overlap);
}

/* An edge one of whose rules has collapsed is not needed. */
static inline bool derived_is_orphan(const Store *store, Derived edge) {
    return !store_is_rule(store, edge.outer) || !store_is_rule(store, edge.inner);
}

#endif
