/* The suffix links of a left side lead to the prefixes that overlap it, and the inner rules are the
 * leaves below those. The automaton reads the peak on the way down, from its second letter. A match
 * before a leaf is a third redex that splits all the peaks below, as in confluence.c. */
#include "termination/word_pairs.h"

#include "infer/words/reduce.h"

typedef struct {
    Prefix prefix;        /* of the inner left side */
    AutomatonState state; /* after the peak so far, less its first letter */
} PartialPeak;

typedef struct {
    Pool *pool;
    WordStore store; /* rule i is record i + 1 */
    WordReducer left, right;
    uint32_t *leaves; /* by prefix: how many left sides start with it */
    VEC(PartialPeak) stack;
    uint64_t pairs;
} WordPairCheck;

/* Whether the term is a chain above a variable. Its symbols become letters as they are met. */
static bool spell(Pool *pool, const Bank *bank, Term term, Map *alphabet, Letters *out) {
    for (out->len = 0; term_arity(bank, term) == 1; term = term_arg(bank, term, 0)) {
        uint32_t *letter = map_at(pool, alphabet, term_symbol(bank, term));
        if (!*letter)
            *letter = alphabet->count;
        vec_push(pool, *out, *letter - 1);
        task_tick(pool->task);
    }
    return term_is_variable(bank, term);
}

static bool load_rules(WordPairCheck *check, const Trs *trs) {
    WordStore *store = &check->store;
    Map alphabet = {0};
    Letters lhs = {0};
    Letters rhs = {0};
    store_init(store, check->pool, 0);
    vec_each(rule, trs->rules) {
        if (!spell(check->pool, trs->bank, rule->lhs, &alphabet, &lhs) ||
            !spell(check->pool, trs->bank, rule->rhs, &alphabet, &rhs))
            return false;
        store_add(store, word_of(&lhs), word_of(&rhs), (WordEquation){.stage = STAGE_REWRITING});
    }
    automaton_reset(&store->automaton, check->pool, alphabet.count);
    for (uint32_t record = 1; record < store->equations.len; record++)
        automaton_plant(&store->automaton, store_lhs(store, record), record);
    automaton_link(&store->automaton);
    return true;
}

/* A node is made after its parent. */
static void count_leaves(WordPairCheck *check) {
    const Automaton *automaton = &check->store.automaton;
    check->leaves = pool_array(check->pool, uint32_t, automaton->nodes.len);
    for (Prefix prefix = automaton->nodes.len; prefix-- > 1;) {
        const PrefixNode *node = &automaton->nodes.at[prefix];
        check->leaves[prefix] += node->rule && node->length;
        check->leaves[node->parent] += check->leaves[prefix];
    }
}

static bool pair_joins(WordPairCheck *check, uint32_t outer, uint32_t inner, uint32_t overlap) {
    const WordStore *store = &check->store;
    Word before = word_trimmed(store_lhs(store, outer), END_RIGHT, overlap);
    Word after = word_after(store_lhs(store, inner), overlap);
    return word_equal(word_reduce(&check->left, store, store_rhs(store, outer), after),
                      word_reduce(&check->right, store, before, store_rhs(store, inner)));
}

/* `start` has a prefix that the outer left side ends in. */
static bool pairs_join_below(WordPairCheck *check, uint32_t outer, PartialPeak start) {
    const Automaton *automaton = &check->store.automaton;
    const PrefixNode *nodes = automaton->nodes.at;
    vec_push(check->pool, check->stack, start);
    while (check->stack.len) {
        PartialPeak at = vec_pop(check->stack);
        task_tick(check->pool->task);
        for (Prefix child = nodes[at.prefix].child; child; child = nodes[child].sibling) {
            if (nodes[child].rule &&
                !pair_joins(check, outer, nodes[child].rule, nodes[start.prefix].length))
                return false;
            AutomatonState state = automaton_step(automaton, at.state, nodes[child].letter);
            if (!(state & STATE_MATCH))
                vec_push(check->pool, check->stack, (PartialPeak){.prefix = child, .state = state});
        }
    }
    return true;
}

static bool pairs_join(WordPairCheck *check, uint32_t outer) {
    const Automaton *automaton = &check->store.automaton;
    Prefix longest = automaton->nodes.at[automaton->leaves.at[outer]].link;
    uint64_t pairs = 0;
    for (Prefix suffix = longest; suffix != ROOT; suffix = automaton->nodes.at[suffix].link) {
        if (!pairs_join_below(
                check, outer,
                (PartialPeak){.prefix = suffix, .state = prefix_state(automaton, longest)}))
            return false;
        pairs += check->leaves[suffix];
    }
    check->pairs += pairs;
    return true;
}

SettledOverlaps join_word_pairs(const Trs *trs, uint64_t *looked_at) {
    Pool *pool = pool_child(trs->pool);
    WordPairCheck check = {.pool = pool, .left.pool = pool, .right.pool = pool};
    SettledOverlaps settled = {0};
    if (load_rules(&check, trs)) {
        count_leaves(&check);
        settled.left_out = pool_array(trs->pool, bool, trs->rules.len);
        vec_each(record, check.store.automaton.evicted)
            settled.left_out[*record - 1] = true;
        while (settled.count < trs->rules.len &&
               (settled.left_out[settled.count] || pairs_join(&check, settled.count + 1)))
            settled.count++;
    }
    *looked_at += check.pairs;
    pool_free(pool);
    return settled;
}
