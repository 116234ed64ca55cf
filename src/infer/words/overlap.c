/* Finds the prime overlaps: those whose word u x v is irreducible without its first and last
 * letters. A redex in there splits the overlap into two shorter ones, and stays a redex for good.
 */
#include "infer/words/overlap.h"

#include <assert.h>

static void mark_paths(ActiveTrie *active_trie, const WordStore *store, const Numbers *rules) {
    const Automaton *automaton = &store->automaton;
    active_trie->stages.len = active_trie->places.len = active_trie->longest = 0;
    vec_resize(store->pool, active_trie->stages, automaton->nodes.len);
    vec_resize(store->pool, active_trie->places, automaton->nodes.len);
    vec_each(rule, *rules) {
        const WordEquation *equation = store_equation(store, *rule);
        Prefix prefix = automaton->leaves.at[*rule];
        for (; prefix && active_trie->stages.at[prefix] < equation->stage;
             prefix = automaton->nodes.at[prefix].parent)
            active_trie->stages.at[prefix] = (uint8_t)equation->stage;
        if (equation->lhs_length > active_trie->longest)
            active_trie->longest = equation->lhs_length;
    }
    task_spend(store->pool->task, rules->len + automaton->nodes.len / 16);
}

static Prefix first_marked(const ActiveTrie *active_trie, const PrefixNode *nodes, Prefix sibling) {
    while (sibling && !active_trie->stages.at[sibling])
        sibling = nodes[sibling].sibling;
    return sibling;
}

void active_trie_build(ActiveTrie *active_trie, const WordStore *store, const Numbers *rules) {
    const PrefixNode *nodes = store->automaton.nodes.at;
    mark_paths(active_trie, store, rules);
    active_trie->nodes.len = 0;
    vec_resize(store->pool, active_trie->nodes, 1);
    for (Prefix prefix = first_marked(active_trie, nodes, nodes[ROOT].child); prefix;) {
        const PrefixNode *node = &nodes[prefix];
        active_trie->places.at[prefix] = active_trie->nodes.len;
        vec_push(store->pool, active_trie->nodes,
                 (ActiveNode){.letter = node->letter,
                              .length = node->length,
                              .match = node->rule ? STATE_MATCH | node->rule : ROOT,
                              .stage = (EquationStage)active_trie->stages.at[prefix]});
        Prefix next = first_marked(active_trie, nodes, node->child);
        for (; !next && prefix; prefix = nodes[prefix].parent) {
            active_trie->nodes.at[active_trie->places.at[prefix]].end = active_trie->nodes.len;
            next = first_marked(active_trie, nodes, nodes[prefix].sibling);
        }
        prefix = next;
        task_tick(store->pool->task);
    }
}

/* Feeds each left side x v below the node of x into the automaton, which has read the outer left
 * side without its first letter. The overlap is prime if the automaton stops only at the end. */
static void walk(WordOverlapSearch *search, const ActiveTrie *active_trie,
                 const Automaton *automaton, uint32_t top) {
    const ActiveNode *nodes = active_trie->nodes.at;
    EquationStage wanted = search->stage == STAGE_FRESH ? STAGE_ACTIVE : STAGE_FRESH;
    AutomatonState *states = search->states.at;
    uint32_t length = nodes[top].length;
    uint32_t steps = 0;
    states[length] = search->suffix << automaton->shift;
    for (uint32_t place = top + 1, end = nodes[top].end; place < end; steps++) {
        const ActiveNode *node = &nodes[place];
        if (node->stage < wanted) {
            place = node->end;
            continue;
        }
        AutomatonState state = automaton_step(automaton, states[node->length - 1], node->letter);
        if (state & STATE_MATCH) {
            search->unifications++;
            if (state == node->match)
                vec_push(search->pool, search->found,
                         (WordOverlap){.inner = state & ~STATE_MATCH, .length = length});
            place = node->end;
        } else {
            states[node->length] = state;
            place++;
        }
    }
    task_spend(search->pool->task, 1 + steps / 4);
}

void overlaps_find(WordOverlapSearch *search, const ActiveTrie *active_trie, const WordStore *store,
                   uint32_t outer) {
    const Automaton *automaton = &store->automaton;
    assert(store_equation(store, outer)->stage >= STAGE_ACTIVE);
    Prefix suffix = overlaps_suffix(store, outer);
    EquationStage stage = store_equation(store, outer)->stage;
    if (suffix == ROOT || suffix != search->suffix || stage != search->stage) {
        search->suffix = suffix;
        search->stage = stage;
        search->found.len = 0;
        vec_reserve(search->pool, search->states, (size_t)active_trie->longest + 1);
        for (; suffix; suffix = automaton->nodes.at[suffix].link)
            if (suffix < active_trie->places.len && active_trie->places.at[suffix])
                walk(search, active_trie, automaton, active_trie->places.at[suffix]);
    }
    vec_each(overlap, search->found)
        overlap->outer = outer;
}
