/* The classic engine's state, and its inference rules under their textbook names. */
#ifndef SOUR_INFER_CLASSIC_STATE_H
#define SOUR_INFER_CLASSIC_STATE_H

#include "infer/classic/trie.h"
#include "infer/classic/unify.h"
#include "problem/engine.h"
#include "util/heap.h"

/* An equation, whose trees are stored elsewhere. */
typedef struct {
    Tree lhs, rhs;
    uint64_t number;
    LemmaId lemma;
    Sort sort; /* of its sides */
    bool oriented;
} TreeEquation;

/* A stored equation. Its variables are numbered as a Trie asks. */
typedef struct {
    TreeEquation equation;
    uint32_t variables;
    uint32_t parents[2]; /* the rules of which it is a critical pair, or 0 */
    Pair shared;         /* a large rule in the problem's bank; see rule_new */
    TreeCell cells[];
} StoredEquation;
typedef VEC(StoredEquation *) StoredEquations;

typedef struct {
    Pool *pool;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;

    StoredEquations rules; /* by id, from 1; NULL once collapsed */
    Numbers active;        /* the ids of the rules */
    Trie *trie;
    Heap queue;              /* of slots in `passive`, by size and then by age */
    StoredEquations passive; /* NULL at the slots in `vacant` */
    Numbers vacant;
    uint32_t age, next_purge;
    StoredEquations postponed; /* in normal form, and not to be oriented */
    StoredEquations reduced;   /* reduced by the new rule, and about to be queued again */
    uint64_t cells, last_number;

    TreeStack overlap, normal, saved; /* a critical pair, a normal form, the values of variables */
    TreeStack stages[2]; /* a term before and after one step, for a proof; also a peak */
    VEC(struct PendingTree) frames;
    Numbers roots, numbers;
    TreeUnifier unifier;
    Bank *scratch; /* for the order and the observer */
    Comparator *comparator;
    Terms terms;
    Steps steps;
} Classic;

/* The two topmost trees of a stack as an equation. */
static inline TreeEquation top_equation(const TreeStack *trees) {
    Tree rhs = trees_top(trees);
    return (TreeEquation){.lhs = rhs - rhs->size, .rhs = rhs};
}

/* store.c */
StoredEquation *stored_new(Classic *classic, TreeEquation equation);
void stored_free(Classic *classic, StoredEquation *stored);
/* Simplifies an equation and queues it unless it joins. `outer` and `inner` are its parents. */
void classic_queue(Classic *classic, TreeEquation equation, uint32_t outer, uint32_t inner);
/* The lightest equation whose parents are still rules, or NULL. The caller frees it. */
StoredEquation *classic_select(Classic *classic);

/* simplify.c: each result is on the stack `normal`, until the next call. */
/* Simplify. If the sides join, Delete too, and then the result has no sides. */
TreeEquation classic_simplify(Classic *classic, TreeEquation equation);
/* Compose. */
TreeEquation classic_compose(Classic *classic, TreeEquation rule);

/* deduce.c: queues the critical pairs of a rule with all rules. */
void classic_deduce(Classic *classic, uint32_t rule);

/* An inference on trees. Any part but the kind may be missing, as zero. */
typedef struct {
    InferenceKind kind;
    TreeEquation premise, rule, conclusion;
    Tree peak;
} TreeInference;

/* observe.c */
Pair equation_share(Classic *classic, TreeEquation equation, Bank *bank);
void classic_observe(Classic *classic, TreeInference shown);

#endif
