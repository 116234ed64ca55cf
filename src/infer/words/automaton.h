/* The index automaton: it reads a word from the left and stops at the end of the first left side.
 *
 * It is the trie of the left sides with Aho and Corasick's suffix links, kept exact as left sides
 * arrive. No left side in it contains another: one that comes to do so is evicted. While the
 * alphabet is small enough every transition is in a table; otherwise a step follows the links. */
#ifndef SOUR_INFER_WORDS_AUTOMATON_H
#define SOUR_INFER_WORDS_AUTOMATON_H

#include "infer/words/word.h"

/* A node of the trie. The root is 0, which also ends the lists; the letter a is the node a + 1. */
typedef uint32_t Prefix;

/* Where a reading stands: prefix << shift, or STATE_MATCH and the number of a rule. */
typedef uint32_t AutomatonState;
#define STATE_MATCH 0x80000000U

enum {
    ROOT = 0
};

typedef struct {
    Prefix parent, child, sibling;
    Letter letter;
    uint32_t length;                             /* 0 once evicted */
    uint32_t rule;                               /* whose whole left side this is, or 0 */
    Prefix link;                                 /* the longest proper suffix that is in the trie */
    Prefix linked, next_linked, previous_linked; /* the list of those whose link this is */
} PrefixNode;

typedef struct {
    Pool *pool;
    uint32_t letters;
    uint32_t shift; /* a row of the table has 1 << shift entries; 0 without a table */
    VEC(AutomatonState) table;
    VEC(PrefixNode) nodes;
    Map children;    /* without a table: by parent and letter */
    Numbers leaves;  /* by rule: its node */
    Numbers evicted; /* rules; the owner takes them from here */
    Numbers found, stack;
} Automaton;

/* Starts with no left sides, or starts again. It must be all zero at first. */
void automaton_reset(Automaton *automaton, Pool *pool, uint32_t letters);

/* Adds an irreducible left side. Rules are numbered from 1. */
void automaton_add(Automaton *automaton, Word lhs, uint32_t rule);

/* To add many at once, in linear time: plant each, and then link before any other use. */
void automaton_plant(Automaton *automaton, Word lhs, uint32_t rule);
void automaton_link(Automaton *automaton);

/* The step without a table. */
AutomatonState automaton_follow(const Automaton *automaton, Prefix prefix, Letter letter);

/* `state` is no match. */
static inline AutomatonState automaton_step(const Automaton *automaton, AutomatonState state,
                                            Letter letter) {
    return automaton->shift ? automaton->table.at[state + letter]
                            : automaton_follow(automaton, state, letter);
}

static inline Prefix state_prefix(const Automaton *automaton, AutomatonState state) {
    return state & STATE_MATCH ? automaton->leaves.at[state & ~STATE_MATCH]
                               : state >> automaton->shift;
}

static inline AutomatonState prefix_state(const Automaton *automaton, Prefix prefix) {
    uint32_t rule = automaton->nodes.at[prefix].rule;
    return rule ? STATE_MATCH | rule : prefix << automaton->shift;
}

bool automaton_reducible(const Automaton *automaton, Word word);

#endif
