#include "rewrite/match_tree.h"

#include "term/walk.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_CASES = 4,
    FIRST_SIZE_TEST = 64, /* comes after so many tests, and another whenever they have doubled */
    TESTS_IN_A_TICK = 16
};

/* The case for a head, or the empty one where it belongs. */
static inline HeadCase *find_case(const MatchTest *test, uint32_t head) {
    uint32_t slot = head & test->key;
    while (test->cases[slot].head != head && test->cases[slot].head != NO_SYMBOL)
        slot = (slot + 1) & test->key;
    return &test->cases[slot];
}

static inline uint32_t pause_at(MatchCursor *cursor, const uint32_t *top, uint32_t tests,
                                uint32_t item) {
    cursor->pending.len = (uint32_t)(top - cursor->pending.at);
    task_spend(cursor->task, 1 + tests / TESTS_IN_A_TICK);
    return item;
}

uint32_t cursor_next(MatchCursor *cursor, const MatchTree *tree, const Bank *bank, uint32_t since) {
    const MatchTest *tests = tree->tests.at;
    const Cell *cells = bank->cells.at;
    Term *registers = cursor->registers.at;
    uint32_t *top = cursor->pending.at + cursor->pending.len;
    for (uint32_t at = 0, tried = 0;; tried++) {
        while (!at) {
            if (top == cursor->pending.at)
                return pause_at(cursor, top, tried, 0);
            at = *--top;
        }
        const MatchTest *test = &tests[at];
        at = test->alternative;
        if (test->date <= since)
            continue;
        uint32_t next = 0;
        if (test->kind <= TEST_SWITCH) {
            const Cell *cell = &cells[registers[test->reg]];
            if (test->kind == TEST_SWITCH)
                next = find_case(test, cell->head)->next;
            else if (cell->head == test->key)
                next = test->next;
            if (!next)
                continue;
            if (__builtin_expect(cell->arity <= CELL_ARGS, 1))
                memcpy(registers + test->to, cell->args, sizeof cell->args);
            else
                memcpy(registers + test->to, cell_args(bank, cell), cell->arity * sizeof(Term));
        } else if (test->kind == TEST_EQUAL) {
            if (registers[test->reg] != registers[test->key])
                continue;
            next = test->next;
        } else if (test->kind == TEST_SIZE) {
            if (cells[registers[SUBJECT_REGISTER]].size < test->key)
                continue;
            next = test->next;
        } else {
            *top++ = at;
            return pause_at(cursor, top, tried, test->key);
        }
        *top = at;
        top += at != 0;
        at = next;
    }
}

/* Sets `code` to the pattern's tests. `queue` holds the subterm that each register stands for. */
static void compile(MatchTree *tree, Bank *bank, Term pattern, uint32_t item, uint32_t *bindings) {
    Pool *pool = tree->pool;
    marks_begin(bank->pool, &bank->marks, bank);
    tree->code.len = tree->queue.len = 0;
    vec_push(pool, tree->queue, NO_TERM);
    vec_push(pool, tree->queue, pattern);
    uint32_t size_test = FIRST_SIZE_TEST;
    for (uint32_t reg = SUBJECT_REGISTER; reg < tree->queue.len; reg++) {
        if (tree->code.len == size_test) {
            vec_push(pool, tree->code,
                     (MatchTest){.kind = TEST_SIZE, .key = term_size(bank, pattern)});
            size_test *= 2;
        }
        Term term = tree->queue.at[reg];
        const Cell *cell = term_cell(bank, term);
        bool variable = cell->head >= HEAD_VARIABLE;
        task_tick(pool->task);
        if (marks_has(&bank->marks, term)) {
            MatchTest test = {.kind = TEST_EQUAL, .reg = reg, .key = marks_get(&bank->marks, term)};
            vec_push(pool, tree->code, test);
            continue;
        }
        if (variable || cell->arity)
            marks_set(&bank->marks, term, reg);
        if (variable && bindings)
            bindings[term_number(bank, term)] = reg;
        if (variable)
            continue;
        MatchTest test = {.kind = TEST_HEAD, .reg = reg, .key = cell->head, .to = tree->queue.len};
        vec_push(pool, tree->code, test);
        for (uint32_t i = 0; i < cell->arity; i++)
            vec_push(pool, tree->queue, cell_args(bank, cell)[i]);
    }
    vec_push(pool, tree->code, (MatchTest){.kind = TEST_YIELD, .key = item});
}

static bool same_test(const MatchTest *test, const MatchTest *wanted) {
    if (wanted->kind == TEST_HEAD)
        return test->kind <= TEST_SWITCH && test->reg == wanted->reg;
    return test->kind == wanted->kind && test->reg == wanted->reg &&
           (test->key == wanted->key || test->kind == TEST_SIZE);
}

/* Among alternatives: the link to the wanted test, or the empty one at the end. */
static uint32_t *find_test(const MatchTree *tree, uint32_t *link, const MatchTest *wanted) {
    while (*link && !same_test(&tree->tests.at[*link], wanted))
        link = &tree->tests.at[*link].alternative;
    return link;
}

static HeadCase *new_cases(Pool *pool, uint32_t size) {
    HeadCase *cases = pool_alloc(pool, size, sizeof(HeadCase));
    for (uint32_t slot = 0; slot < size; slot++)
        cases[slot].head = NO_SYMBOL;
    return cases;
}

/* A table keeps its number of heads in the slot after its last. Heads stay when their patterns
 * go. */
static void add_case(Pool *pool, MatchTest *test, HeadCase entry) {
    uint32_t size = test->key + 1;
    if (2 * (test->cases[size].next + 1) > size) {
        MatchTest grown = {.key = 2 * size - 1, .cases = new_cases(pool, 2 * size + 1)};
        for (uint32_t slot = 0; slot < size; slot++)
            if (test->cases[slot].head != NO_SYMBOL)
                *find_case(&grown, test->cases[slot].head) = test->cases[slot];
        grown.cases[grown.key + 1] = test->cases[size];
        pool_release(pool, test->cases);
        test->cases = grown.cases;
        test->key = grown.key;
    }
    *find_case(test, entry.head) = entry;
    test->cases[test->key + 1].next++;
}

/* The link to the tests that follow when `test` passes as `wanted` would. */
static uint32_t *follow(Pool *pool, MatchTest *test, const MatchTest *wanted) {
    if (test->kind == TEST_SIZE || (test->kind != TEST_SWITCH && test->key == wanted->key))
        return &test->next;
    if (test->kind == TEST_HEAD) {
        HeadCase first = {.head = test->key, .next = test->next};
        test->cases = new_cases(pool, FIRST_CASES + 1);
        test->kind = TEST_SWITCH;
        test->key = FIRST_CASES - 1;
        add_case(pool, test, first);
    }
    if (find_case(test, wanted->key)->head == NO_SYMBOL)
        add_case(pool, test, (HeadCase){.head = wanted->key});
    return &find_case(test, wanted->key)->next;
}

static uint32_t new_test(MatchTree *tree, MatchTest test) {
    uint32_t id = tree->free;
    if (id)
        tree->free = tree->tests.at[id].alternative;
    else
        id = tree->tests.len++;
    tree->tests.at[id] = test;
    return id;
}

void match_tree_add(MatchTree *tree, Bank *bank, Term pattern, uint32_t item, uint32_t date,
                    uint32_t *bindings) {
    assert(item && date);
    compile(tree, bank, pattern, item, bindings);
    if (tree->registers < tree->queue.len + CELL_ARGS)
        tree->registers = tree->queue.len + CELL_ARGS;
    if (tree->depth < tree->code.len)
        tree->depth = tree->code.len;
    if (!tree->tests.len)
        vec_resize(tree->pool, tree->tests, 1);
    vec_reserve(tree->pool, tree->tests, tree->tests.len + tree->code.len); /* links stay valid */
    uint32_t *link = &tree->root;
    vec_each(wanted, tree->code) {
        link = find_test(tree, link, wanted);
        if (!*link)
            *link = new_test(tree, *wanted);
        MatchTest *test = &tree->tests.at[*link];
        test->date = date;
        if (test->kind == TEST_SIZE && test->key > wanted->key)
            test->key = wanted->key;
        link = follow(tree->pool, test, wanted);
    }
}

/* Whether some pattern still passes through a test. A large table is not worth the search. */
static bool leads_on(const MatchTest *test) {
    enum {
        LARGE_TABLE = 256
    };
    if (test->kind != TEST_SWITCH)
        return test->kind != TEST_YIELD && test->next;
    for (uint32_t slot = 0; slot <= test->key; slot++)
        if (test->cases[slot].next || slot == LARGE_TABLE)
            return true;
    return false;
}

static uint32_t *link_at(MatchTree *tree, uint32_t level) {
    uint32_t *first = level ? follow(tree->pool, &tree->tests.at[tree->path.at[level - 1]],
                                     &tree->code.at[level - 1])
                            : &tree->root;
    return find_test(tree, first, &tree->code.at[level]);
}

void match_tree_remove(MatchTree *tree, Bank *bank, Term pattern, uint32_t item) {
    compile(tree, bank, pattern, item, NULL);
    vec_reserve(tree->pool, tree->path, tree->code.len);
    for (uint32_t level = 0; level < tree->code.len; level++) {
        tree->path.at[level] = *link_at(tree, level);
        assert(tree->path.at[level]);
    }
    for (uint32_t level = tree->code.len; level-- > 0;) {
        MatchTest *test = &tree->tests.at[tree->path.at[level]];
        if (leads_on(test))
            break;
        *link_at(tree, level) = test->alternative;
        if (test->kind == TEST_SWITCH)
            pool_release(tree->pool, test->cases);
        test->alternative = tree->free;
        tree->free = tree->path.at[level];
    }
}
