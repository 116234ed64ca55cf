#include "graph/index.h"

#include <assert.h>

enum {
    KEY_LENGTH = 64,
    FEW_CHILDREN = 8,
    ROOT = 1
};

/* A branch that agrees with the query at `position`; the positions below `known` are filled in. */
typedef struct IndexVisit {
    uint32_t branch, position, known;
} IndexVisit;

static uint32_t key_of(const Cell *cell) {
    return cell->head >= HEAD_VARIABLE ? HEAD_VARIABLE : cell->head;
}

static uint32_t find_child(const Index *index, uint32_t parent, uint32_t head) {
    const IndexBranch *branches = index->branches.at;
    if (branches[parent].children > FEW_CHILDREN)
        return map_get(&index->wide, map_key(parent, head));
    uint32_t child = branches[parent].child;
    while (child && branches[child].head != head)
        child = branches[child].sibling;
    return child;
}

static uint32_t add_child(Index *index, uint32_t parent, const Cell *cell) {
    uint32_t id = index->branches.len;
    IndexBranch branch = {.head = key_of(cell),
                          .arity = cell->arity,
                          .parent = parent,
                          .sibling = index->branches.at[parent].child};
    vec_push(index->pool, index->branches, branch);
    IndexBranch *branches = index->branches.at;
    branches[parent].child = id;
    uint32_t children = ++branches[parent].children;
    for (uint32_t child = id; child && children > FEW_CHILDREN; child = branches[child].sibling) {
        map_put(index->pool, &index->wide, map_key(parent, branches[child].head), child);
        if (children > FEW_CHILDREN + 1)
            break; /* the others are there already */
    }
    return id;
}

/* Queues `arity` arguments, or as many wildcards, as far as the key goes. */
static inline uint32_t enqueue(Term *queue, uint32_t known, const Term *args, uint32_t arity) {
    for (uint32_t i = 0; i < arity && known < KEY_LENGTH; i++)
        queue[known++] = args ? args[i] : NO_TERM;
    return known;
}

void index_add(Index *index, const Bank *bank, Term term, uint32_t item) {
    assert(item && !index_has(index, item));
    if (!index->branches.len)
        vec_resize(index->pool, index->branches, ROOT + 1);
    if (index->entries.len <= item)
        vec_resize(index->pool, index->entries, item + 1);
    Term queue[KEY_LENGTH];
    queue[0] = term;
    uint32_t at = ROOT;
    for (uint32_t position = 0, known = 1; position < known; position++) {
        const Cell *cell = term_cell(bank, queue[position]);
        uint32_t child = find_child(index, at, key_of(cell));
        at = child ? child : add_child(index, at, cell);
        index->branches.at[at].count++;
        known = enqueue(queue, known, cell_args(bank, cell), cell->arity);
    }
    IndexBranch *leaf = &index->branches.at[at];
    index->entries.at[item] = (IndexEntry){.branch = at, .next = leaf->first};
    index->entries.at[leaf->first].previous = item;
    leaf->first = item;
    task_spend(index->pool->task, KEY_LENGTH / 8);
}

void index_remove(Index *index, uint32_t item) {
    assert(index_has(index, item));
    IndexEntry entry = index->entries.at[item];
    *(entry.previous ? &index->entries.at[entry.previous].next
                     : &index->branches.at[entry.branch].first) = entry.next;
    index->entries.at[entry.next].previous = entry.previous;
    index->entries.at[item].branch = 0;
    for (uint32_t at = entry.branch; at != ROOT; at = index->branches.at[at].parent)
        index->branches.at[at].count--;
}

void index_clear(Index *index) {
    index->branches.len = index->entries.len = 0;
    map_clear(&index->wide);
}

static inline void offer(Index *index, uint32_t branch, uint32_t position, uint32_t known) {
    if (index->branches.at[branch].count)
        vec_push(index->pool, index->stack, (IndexVisit){branch, position, known});
}

/* Offers the children that agree with the query's subterm at the next position. A wildcard, which
 * stands for anything below a variable, agrees with all. */
static inline void descend(Index *index, IndexVisit at, const Cell *query, bool variables_agree) {
    if (query->head >= NO_SYMBOL) {
        for (uint32_t child = index->branches.at[at.branch].child; child;
             child = index->branches.at[child].sibling)
            offer(index, child, at.position, at.known);
        return;
    }
    offer(index, find_child(index, at.branch, query->head), at.position, at.known);
    if (variables_agree)
        offer(index, find_child(index, at.branch, HEAD_VARIABLE), at.position, at.known);
}

static inline void search(Index *index, const Bank *bank, Term term, bool variables_agree,
                          Numbers *found) {
    Term queue[KEY_LENGTH];
    queue[0] = term;
    found->len = index->stack.len = 0;
    if (index->branches.len)
        descend(index, (IndexVisit){.branch = ROOT, .known = 1}, term_cell(bank, term),
                variables_agree);
    uint64_t visits = 0;
    for (; index->stack.len; visits++) {
        IndexVisit at = vec_pop(index->stack);
        const IndexBranch *branch = &index->branches.at[at.branch];
        const Cell *query = term_cell(bank, queue[at.position++]);
        const Term *args = query->head >= NO_SYMBOL ? NULL : cell_args(bank, query);
        at.known = enqueue(queue, at.known, args, branch->arity);
        if (at.position < at.known)
            descend(index, at, term_cell(bank, queue[at.position]), variables_agree);
        for (uint32_t item = branch->first; item; item = index->entries.at[item].next)
            vec_push(index->pool, *found, item);
    }
    task_spend(index->pool->task, 1 + visits / 2);
}

void index_unifiable(Index *index, const Bank *bank, Term term, Numbers *found) {
    search(index, bank, term, true, found);
}

void index_instances(Index *index, const Bank *bank, Term term, Numbers *found) {
    search(index, bank, term, false, found);
}
