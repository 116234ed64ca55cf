/* An index of patterns that finds those that match a term, with their substitutions.
 *
 * Each pattern is compiled to tests on registers that hold subterms of the subject, breadth first,
 * and patterns share the tests that they begin with. A variable takes no test. A repeated variable
 * or subterm takes one comparison of ids. A long pattern also tests the subject's size, or else a
 * power a^n would take time in the square of n to pass the shorter powers. The tree refers to no
 * bank, so threads with banks of their own can search it together. */
#ifndef SOUR_REWRITE_MATCH_TREE_H
#define SOUR_REWRITE_MATCH_TREE_H

#include "term/bank.h"

#include <assert.h>

typedef enum {
    TEST_HEAD,   /* register `reg` has the head `key`; its arguments go to the registers at `to` */
    TEST_SWITCH, /* likewise for any head in `cases`, a hash table with the mask `key` */
    TEST_EQUAL,  /* the registers `reg` and `key` hold the same term */
    TEST_SIZE,   /* the subject has at least `key` symbols, as each pattern beyond this test has */
    TEST_YIELD,  /* the pattern with the item `key` matches */
} MatchTestKind;

typedef struct {
    uint32_t head, next;
} HeadCase;

typedef struct {
    MatchTestKind kind;
    uint32_t reg, key, to;
    uint32_t date;        /* of the newest pattern that passes through this test */
    uint32_t alternative; /* the test to try whatever this one finds */
    union {
        uint32_t next; /* the test to try if this one passes */
        HeadCase *cases;
    };
} MatchTest;

typedef struct {
    Pool *pool;
    VEC(MatchTest) tests;
    uint32_t root, free;
    uint32_t registers, depth; /* enough for any search */
    /* Working space. */
    VEC(MatchTest) code;
    Terms queue;
    Numbers path;
} MatchTree;

enum {
    SUBJECT_REGISTER = 1
};

/* A MatchTree with only its pool set is empty. Items are not 0, and dates never fall. For each
 * variable v of the pattern, bindings[v] becomes the register that a search leaves its value in. */
void match_tree_add(MatchTree *tree, Bank *bank, Term pattern, uint32_t item, uint32_t date,
                    uint32_t *bindings);
void match_tree_remove(MatchTree *tree, Bank *bank, Term pattern, uint32_t item);

/* A search in progress. Register 0 is the caller's. */
typedef struct {
    Task *task;
    Terms registers;
    Numbers pending;
} MatchCursor;

static inline void cursor_begin(Pool *pool, MatchCursor *cursor, const MatchTree *tree,
                                Term subject) {
    vec_reserve(pool, cursor->registers, tree->registers + SUBJECT_REGISTER + 1);
    vec_reserve(pool, cursor->pending, tree->depth + 2);
    assert(cursor->registers.at && cursor->pending.at);
    cursor->registers.at[SUBJECT_REGISTER] = subject;
    cursor->pending.at[0] = tree->root;
    cursor->pending.len = 1;
    cursor->task = pool->task;
}

/* The item of the next pattern newer than `since` that matches, or 0. */
uint32_t cursor_next(MatchCursor *cursor, const MatchTree *tree, const Bank *bank, uint32_t since);

#endif
