/* The overlaps of rules on words.
 *
 * The rules u x -> r and x v -> s overlap in x, and their critical pair is r v = u s. No left side
 * contains another, so u and v are never empty. Only prime overlaps are found (Kapur, Musser and
 * Narendran, 1988). One walk through a trie of the left sides finds those of one outer rule. */
#ifndef SOUR_INFER_WORDS_OVERLAP_H
#define SOUR_INFER_WORDS_OVERLAP_H

#include "infer/words/store.h"

/* An overlap stands for its critical pair, whose words are built only when they are needed. */
typedef struct {
    uint32_t outer, inner; /* the rules u x -> r and x v -> s */
    uint32_t length;       /* the length of x */
} WordOverlap;

/* A node of the trie of active left sides. They lie in preorder, so its subtree follows it. */
typedef struct {
    Letter letter;
    uint32_t length;
    uint32_t end;         /* the index after its subtree */
    AutomatonState match; /* the state of its rule, or ROOT */
    EquationStage stage;  /* STAGE_FRESH if a fresh rule is below it, else STAGE_ACTIVE */
} ActiveNode;

/* The left sides of the rules that overlap in one round. It is a copy, because the automaton
 * changes during the round. */
typedef struct {
    VEC(ActiveNode) nodes;
    Numbers places; /* by prefix of the automaton: its index in `nodes`, or 0 */
    VEC(uint8_t) stages;
    uint32_t longest;
} ActiveTrie;

/* Takes the given rules, each active or fresh. */
void active_trie_build(ActiveTrie *active_trie, const WordStore *store, const Numbers *rules);

/* The longest proper suffix of a rule's left side that starts a left side. Rules that share it
 * overlap with the same inner rules. */
static inline Prefix overlaps_suffix(const WordStore *store, uint32_t rule) {
    return store->automaton.nodes.at[store->automaton.leaves.at[rule]].link;
}

/* One thread's working space. All zero but the pool is ready. */
typedef struct {
    Pool *pool;
    VEC(WordOverlap) found;
    VEC(AutomatonState) states;
    Prefix suffix; /* whose overlaps `found` holds, for a rule at `stage`; ROOT for none */
    EquationStage stage;
    uint64_t unifications;
} WordOverlapSearch;

/* Sets `found` to the prime overlaps of an outer rule in which at least one rule is fresh. Set
 * `suffix` to ROOT when the trie has been built anew. */
void overlaps_find(WordOverlapSearch *search, const ActiveTrie *active_trie, const WordStore *store,
                   uint32_t outer);

/* The words u and v. */
static inline Word outer_prefix(const WordStore *store, WordOverlap overlap) {
    Word lhs = store_lhs(store, overlap.outer);
    return word_prefix(lhs, lhs.len - overlap.length);
}

static inline Word inner_suffix(const WordStore *store, WordOverlap overlap) {
    return word_after(store_lhs(store, overlap.inner), overlap.length);
}

/* An orphan is an overlap one of whose rules has collapsed. Completeness does not need it. */
static inline bool is_orphan(const WordStore *store, WordOverlap overlap) {
    return !store_is_rule(store, overlap.outer) || !store_is_rule(store, overlap.inner);
}

#endif
