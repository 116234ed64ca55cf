/* The classic engine's state and its inference rules. */
#ifndef SOUR_INFER_CLASSIC_STATE_H
#define SOUR_INFER_CLASSIC_STATE_H

#include "infer/classic/robinson.h"
#include "infer/classic/trie.h"
#include "problem/engine.h"
#include "util/heap.h"

/* An equation, whose trees are stored elsewhere. */
typedef struct {
    Tree lhs, rhs;
    uint64_t number;
    LemmaId lemma;
    bool oriented;
} Claim;

/* A stored equation. Its variables are numbered as a Trie asks. */
typedef struct {
    Claim claim;
    uint32_t variables;
    uint32_t parents[2]; /* the rules of which it is a critical pair, or 0 */
    Pair shared;         /* a large rule in the problem's bank; see rule_new */
    TreeCell cells[];
} Entry;
typedef VEC(Entry *) Entries;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;

    Entries rules;  /* by id, from 1; NULL once collapsed */
    Numbers active; /* the ids of the rules */
    Trie *trie;
    Heap queue;      /* of places in `passive`, by size and then by age */
    Entries passive; /* NULL at the places in `vacant` */
    Numbers vacant;
    uint32_t age, next_purge;
    Entries postponed; /* in normal form, and not to be oriented */
    Entries loose;     /* on their way back to the queue */
    uint64_t cells, last_number;

    Forest overlap, normal, saved; /* a critical pair, a normal form, the values of variables */
    Forest stages[2];              /* a term before and after one step, for a proof; also a peak */
    VEC(struct Frame) frames;
    Numbers roots, numbers;
    Robinson robinson;
    Bank *scratch; /* for the order and the observer */
    Comparator *comparator;
    Terms terms;
    Steps steps;
} Classic;

/* The two topmost trees of a forest as an equation. */
static inline Claim claim_on(const Forest *forest) {
    Tree rhs = forest_top(forest);
    return (Claim){.lhs = rhs - rhs->size, .rhs = rhs};
}

/* store.c */
Entry *entry_new(Classic *classic, Claim claim);
void entry_free(Classic *classic, Entry *entry);
/* Simplifies an equation and queues it unless it joins. `outer` and `inner` are its parents. */
void classic_queue(Classic *classic, Claim claim, uint32_t outer, uint32_t inner);
/* The lightest equation whose parents are still rules, or NULL. The caller frees it. */
Entry *classic_select(Classic *classic);

/* simplify.c: each result is in the forest `normal`, until the next call. */
/* Simplify. If the sides join, Delete too, and then the result has no sides. */
Claim classic_simplify(Classic *classic, Claim claim);
/* Compose. */
Claim classic_compose(Classic *classic, Claim rule);

/* deduce.c: queues the critical pairs of a rule with all rules. */
void classic_deduce(Classic *classic, uint32_t rule);

/* tell.c */
Pair claim_share(Classic *classic, Claim claim, Bank *bank);
/* Reports an inference to the observer, if any. Claims may be zero and `peak` NULL. */
void classic_tell(Classic *classic, InferenceKind kind, Claim changed, Claim rule, Claim conclusion,
                  Tree peak);

#endif
