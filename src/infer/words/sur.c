/* Finds the prime overlaps: those whose word u x v is irreducible without its first and last
 * letters. A redex in there splits the overlap into two shorter ones, and stays a redex for good.
 */
#include "infer/words/sur.h"

static void mark_paths(Partners *partners, const Store *store, const Numbers *rules) {
    const Automaton *automaton = &store->automaton;
    partners->roles.len = partners->places.len = partners->longest = 0;
    vec_resize(store->pool, partners->roles, automaton->nodes.len);
    vec_resize(store->pool, partners->places, automaton->nodes.len);
    vec_each(rule, *rules) {
        const Record *record = store_record(store, *rule);
        Prefix prefix = automaton->leaves.at[*rule];
        for (; prefix && partners->roles.at[prefix] < record->role;
             prefix = automaton->nodes.at[prefix].parent)
            partners->roles.at[prefix] = (uint8_t)record->role;
        if (record->lhs_length > partners->longest)
            partners->longest = record->lhs_length;
    }
    task_spend(store->pool->task, rules->len + automaton->nodes.len / 16);
}

static Prefix first_marked(const Partners *partners, const TrieNode *nodes, Prefix sibling) {
    while (sibling && !partners->roles.at[sibling])
        sibling = nodes[sibling].sibling;
    return sibling;
}

void partners_collect(Partners *partners, const Store *store, const Numbers *rules) {
    const TrieNode *nodes = store->automaton.nodes.at;
    mark_paths(partners, store, rules);
    partners->branches.len = 0;
    vec_resize(store->pool, partners->branches, 1);
    for (Prefix prefix = first_marked(partners, nodes, nodes[ROOT].child); prefix;) {
        const TrieNode *node = &nodes[prefix];
        partners->places.at[prefix] = partners->branches.len;
        vec_push(store->pool, partners->branches,
                 (Branch){.letter = node->letter,
                          .length = node->length,
                          .match = node->rule ? STATE_MATCH | node->rule : ROOT,
                          .role = (Role)partners->roles.at[prefix]});
        Prefix next = first_marked(partners, nodes, node->child);
        for (; !next && prefix; prefix = nodes[prefix].parent) {
            partners->branches.at[partners->places.at[prefix]].end = partners->branches.len;
            next = first_marked(partners, nodes, nodes[prefix].sibling);
        }
        prefix = next;
        task_tick(store->pool->task);
    }
}

/* Spells each left side x v below the branch of x into the automaton, which has read the outer left
 * side but its first letter. The overlap is prime if the automaton stops only at the end. */
static void walk(Overlapper *overlapper, const Partners *partners, const Automaton *automaton,
                 uint32_t top) {
    const Branch *branches = partners->branches.at;
    Role wanted = overlapper->role == ROLE_FRESH ? ROLE_ACTIVE : ROLE_FRESH;
    State *states = overlapper->states.at;
    uint32_t overlap = branches[top].length;
    uint32_t steps = 0;
    states[overlap] = overlapper->suffix << automaton->shift;
    for (uint32_t place = top + 1, end = branches[top].end; place < end; steps++) {
        const Branch *branch = &branches[place];
        if (branch->role < wanted) {
            place = branch->end;
            continue;
        }
        State state = automaton_step(automaton, states[branch->length - 1], branch->letter);
        if (state & STATE_MATCH) {
            overlapper->unifications++;
            if (state == branch->match)
                vec_push(overlapper->pool, overlapper->found,
                         (Derived){.inner = state & ~STATE_MATCH, .overlap = overlap});
            place = branch->end;
        } else {
            states[branch->length] = state;
            place++;
        }
    }
    task_spend(overlapper->pool->task, 1 + steps / 4);
}

void overlaps_find(Overlapper *overlapper, const Partners *partners, const Store *store,
                   uint32_t outer) {
    const Automaton *automaton = &store->automaton;
    Prefix suffix = overlaps_suffix(store, outer);
    Role role = store_record(store, outer)->role;
    if (suffix == ROOT || suffix != overlapper->suffix || role != overlapper->role) {
        overlapper->suffix = suffix;
        overlapper->role = role;
        overlapper->found.len = 0;
        vec_reserve(overlapper->pool, overlapper->states, (size_t)partners->longest + 1);
        for (; suffix; suffix = automaton->nodes.at[suffix].link)
            if (suffix < partners->places.len && partners->places.at[suffix])
                walk(overlapper, partners, automaton, partners->places.at[suffix]);
    }
    vec_each(edge, overlapper->found)
        edge->outer = outer;
}
