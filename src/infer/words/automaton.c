#include "infer/words/automaton.h"

#include <assert.h>

enum {
    NARROW_SHIFT = 5,       /* rows up to this size are always worth having */
    WIDE_ENTRIES = 1 << 24, /* wider ones, until the table has so many entries */
    MOST_ENTRIES = 1 << 30,
    MENDING_SLACK = 256
};

static PrefixNode *node_at(const Automaton *automaton, Prefix prefix) {
    return &automaton->nodes.at[prefix];
}

static AutomatonState *row_of(const Automaton *automaton, Prefix prefix) {
    return automaton->table.at + ((size_t)prefix << automaton->shift);
}

/* ROOT if there is none. */
static Prefix child_of(const Automaton *automaton, Prefix parent, Letter letter) {
    if (parent == ROOT)
        return letter + 1;
    if (!automaton->shift)
        return map_get(&automaton->children, map_key(parent, letter));
    Prefix next = state_prefix(automaton, row_of(automaton, parent)[letter]);
    return node_at(automaton, next)->parent == parent ? next : ROOT;
}

AutomatonState automaton_follow(const Automaton *automaton, Prefix prefix, Letter letter) {
    Prefix next = ROOT;
    while (!(next = child_of(automaton, prefix, letter)))
        prefix = node_at(automaton, prefix)->link;
    return prefix_state(automaton, next);
}

bool automaton_reducible(const Automaton *automaton, Word word) {
    AutomatonState state = ROOT;
    for (uint32_t i = 0; i < word.len && !(state & STATE_MATCH); i++)
        state = automaton_step(automaton, state, word.at[i]);
    return state & STATE_MATCH;
}

/* Makes room for more nodes, and gives up the table if that would grow too large. */
static void reserve(Automaton *automaton, uint32_t more) {
    size_t count = (size_t)automaton->nodes.len + more;
    size_t entries = count << automaton->shift;
    if (count >= STATE_MATCH)
        task_fail(automaton->pool->task, FAULT_SIZE, "the left sides have too many letters");
    vec_reserve(automaton->pool, automaton->nodes, count);
    if (!automaton->shift)
        return;
    if (entries <= (automaton->shift <= NARROW_SHIFT ? MOST_ENTRIES : WIDE_ENTRIES)) {
        vec_reserve(automaton->pool, automaton->table, entries);
        return;
    }
    automaton->shift = 0;
    vec_free(automaton->pool, automaton->table);
    for (Prefix prefix = 0; prefix < automaton->nodes.len; prefix++) {
        const PrefixNode *node = node_at(automaton, prefix);
        if (node->length > 1)
            map_put(automaton->pool, &automaton->children, map_key(node->parent, node->letter),
                    prefix);
        task_tick(automaton->pool->task);
    }
}

static void set_link(Automaton *automaton, Prefix prefix, Prefix link) {
    PrefixNode *node = node_at(automaton, prefix);
    node->link = link;
    node->previous_linked = ROOT;
    node->next_linked = node_at(automaton, link)->linked;
    if (node->next_linked)
        node_at(automaton, node->next_linked)->previous_linked = prefix;
    node_at(automaton, link)->linked = prefix;
}

static void cut_link(Automaton *automaton, Prefix prefix) {
    const PrefixNode *node = node_at(automaton, prefix);
    if (node->previous_linked)
        node_at(automaton, node->previous_linked)->next_linked = node->next_linked;
    else if (node_at(automaton, node->link)->linked == prefix)
        node_at(automaton, node->link)->linked = node->next_linked;
    if (node->next_linked)
        node_at(automaton, node->next_linked)->previous_linked = node->previous_linked;
}

/* A node without a link or a row. There must be room. */
static Prefix add_node(Automaton *automaton, Prefix parent, Letter letter) {
    Prefix prefix = automaton->nodes.len++;
    PrefixNode *above = node_at(automaton, parent);
    *node_at(automaton, prefix) = (PrefixNode){
        .parent = parent, .sibling = above->child, .letter = letter, .length = above->length + 1};
    above->child = prefix;
    if (automaton->shift) {
        automaton->table.len = automaton->nodes.len << automaton->shift;
        row_of(automaton, parent)[letter] = prefix << automaton->shift;
    } else if (parent != ROOT) {
        map_put(automaton->pool, &automaton->children, map_key(parent, letter), prefix);
    }
    return prefix;
}

static void copy_row(Automaton *automaton, Prefix to, Prefix from) {
    if (automaton->shift)
        memcpy(row_of(automaton, to), row_of(automaton, from),
               automaton->letters * sizeof(AutomatonState));
}

void automaton_reset(Automaton *automaton, Pool *pool, uint32_t letters) {
    automaton->pool = pool;
    automaton->letters = letters;
    automaton->nodes.len = automaton->table.len = automaton->leaves.len = 0;
    map_clear(&automaton->children);
    for (automaton->shift = 1; 1U << automaton->shift < letters;)
        automaton->shift++;
    reserve(automaton, letters + 1);
    vec_push(pool, automaton->nodes, (PrefixNode){0});
    for (Letter letter = 0; letter < letters; letter++)
        set_link(automaton, add_node(automaton, ROOT, letter), ROOT);
    for (Letter letter = 0; letter < letters; letter++)
        copy_row(automaton, letter + 1, ROOT);
    task_spend(pool->task, letters);
}

/* Takes a node out of the trie, with all below it. What leads to it is for the caller to mend. */
static void evict(Automaton *automaton, Prefix top) {
    PrefixNode *node = node_at(automaton, top);
    Prefix *place = &node_at(automaton, node->parent)->child;
    while (*place != top)
        place = &node_at(automaton, *place)->sibling;
    *place = node->sibling;
    vec_push(automaton->pool, automaton->stack, top);
    while (automaton->stack.len) {
        Prefix prefix = vec_pop(automaton->stack);
        node = node_at(automaton, prefix);
        for (Prefix child = node->child; child; child = node_at(automaton, child)->sibling)
            vec_push(automaton->pool, automaton->stack, child);
        if (node->rule)
            vec_push(automaton->pool, automaton->evicted, node->rule);
        if (!automaton->shift)
            map_remove(&automaton->children, map_key(node->parent, node->letter));
        cut_link(automaton, prefix);
        node->length = 0;
        task_tick(automaton->pool->task);
    }
}

/* Visits the nodes that end in `top`, without going on to those that end in one that is skipped. */
static Prefix next_ending_in(const Automaton *automaton, Prefix top, Prefix prefix, bool skip) {
    if (!skip && node_at(automaton, prefix)->linked)
        return node_at(automaton, prefix)->linked;
    while (prefix != top && !node_at(automaton, prefix)->next_linked)
        prefix = node_at(automaton, prefix)->link;
    return prefix == top ? ROOT : node_at(automaton, prefix)->next_linked;
}

/* Adds a node. Whatever ends in its parent now leads to it, unless to something longer, which then
 * links to it. Returns the number of nodes visited. */
static size_t grow(Automaton *automaton, Prefix parent, Letter letter) {
    AutomatonState before = node_at(automaton, parent)->link << automaton->shift;
    Prefix link = state_prefix(automaton, automaton_step(automaton, before, letter));
    Prefix prefix = add_node(automaton, parent, letter);
    size_t visits = 0;
    automaton->found.len = 0;
    for (Prefix at = node_at(automaton, parent)->linked; at; visits++) {
        bool leaf = node_at(automaton, at)->rule;
        Prefix longer = leaf ? ROOT : child_of(automaton, at, letter);
        if (longer)
            vec_push(automaton->pool, automaton->found, longer);
        else if (automaton->shift && !leaf)
            row_of(automaton, at)[letter] = prefix << automaton->shift;
        at = next_ending_in(automaton, parent, at, longer);
    }
    vec_each(longer, automaton->found) {
        cut_link(automaton, *longer);
        set_link(automaton, *longer, prefix);
    }
    set_link(automaton, prefix, link);
    copy_row(automaton, prefix, link);
    task_spend(automaton->pool->task, 1 + visits / 4 + automaton->letters / 64);
    return visits;
}

/* Makes a node the end of a left side, and evicts what lies below it. */
static void set_rule(Automaton *automaton, Prefix leaf, uint32_t rule) {
    if (automaton->leaves.len <= rule)
        vec_resize(automaton->pool, automaton->leaves, (size_t)rule + 1);
    automaton->leaves.at[rule] = leaf;
    node_at(automaton, leaf)->rule = rule;
    while (node_at(automaton, leaf)->child)
        evict(automaton, node_at(automaton, leaf)->child);
}

/* Evicts all that contains a new left side, and makes the table stop at it. */
static void seal(Automaton *automaton, Prefix leaf) {
    const PrefixNode *node = node_at(automaton, leaf);
    automaton->found.len = 0;
    for (Prefix at = node->linked; at; at = next_ending_in(automaton, leaf, at, false))
        vec_push(automaton->pool, automaton->found, at);
    vec_each(prefix, automaton->found)
        if (node_at(automaton, *prefix)->length)
            evict(automaton, *prefix);
    if (!automaton->shift)
        return;
    Prefix at = node->parent;
    do {
        row_of(automaton, at)[node->letter] = STATE_MATCH | node->rule;
        at = next_ending_in(automaton, node->parent, at, false);
        task_tick(automaton->pool->task);
    } while (at);
}

void automaton_add(Automaton *automaton, Word lhs, uint32_t rule) {
    assert(lhs.len > 0 && !automaton_reducible(automaton, lhs));
    reserve(automaton, lhs.len);
    Prefix prefix = ROOT;
    size_t visits = 0;
    for (uint32_t i = 0; i < lhs.len; i++) {
        if (visits > 4 * (size_t)automaton->nodes.len + MENDING_SLACK) {
            /* A periodic word can visit the same nodes at every letter. */
            automaton_plant(automaton, lhs, rule);
            automaton_link(automaton);
            return;
        }
        if (!child_of(automaton, prefix, lhs.at[i]))
            visits += grow(automaton, prefix, lhs.at[i]);
        prefix = child_of(automaton, prefix, lhs.at[i]);
    }
    set_rule(automaton, prefix, rule);
    seal(automaton, prefix);
}

void automaton_plant(Automaton *automaton, Word lhs, uint32_t rule) {
    reserve(automaton, lhs.len);
    Prefix prefix = ROOT;
    for (uint32_t i = 0; i < lhs.len && !node_at(automaton, prefix)->rule; i++) {
        Prefix child = child_of(automaton, prefix, lhs.at[i]);
        if (!child) {
            child = add_node(automaton, prefix, lhs.at[i]);
            if (automaton->shift)
                memset(row_of(automaton, child), 0, automaton->letters * sizeof(AutomatonState));
            task_spend(automaton->pool->task, 1 + automaton->letters / 64);
        }
        prefix = child;
    }
    if (node_at(automaton, prefix)->rule)
        vec_push(automaton->pool, automaton->evicted, rule);
    else
        set_rule(automaton, prefix, rule);
}

/* Gives a node its row and its children their links, once all shorter nodes have theirs. */
static void link_children(Automaton *automaton, Prefix parent) {
    Prefix link = node_at(automaton, parent)->link;
    if (parent != ROOT)
        copy_row(automaton, parent, link);
    for (Prefix child = node_at(automaton, parent)->child; child;) {
        const PrefixNode *node = node_at(automaton, child);
        AutomatonState state = ROOT;
        if (parent != ROOT)
            state = automaton_step(automaton, link << automaton->shift, node->letter);
        if (state & STATE_MATCH) {
            evict(automaton, child);
        } else {
            set_link(automaton, child, state >> automaton->shift);
            if (automaton->shift)
                row_of(automaton, parent)[node->letter] = prefix_state(automaton, child);
            if (!node->rule)
                vec_push(automaton->pool, automaton->found, child);
        }
        child = node->sibling;
        task_spend(automaton->pool->task, 1 + automaton->letters / 64);
    }
}

void automaton_link(Automaton *automaton) {
    vec_each(node, automaton->nodes)
        node->linked = node->next_linked = node->previous_linked = ROOT;
    automaton->found.len = 0;
    vec_push(automaton->pool, automaton->found, ROOT);
    for (uint32_t i = 0; i < automaton->found.len; i++)
        link_children(automaton, automaton->found.at[i]);
}
