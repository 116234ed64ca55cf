/* The passive set: readings of derived edges, and equations that wait. An entry takes 16 bytes and
 * holds no terms. The lightest comes first, and of equally light readings that of the oldest rules.
 * This is fair, since only finitely many rules can be made of equations below any weight.
 *
 * New rules wait here too. A rule rewrites at once, but overlaps only when all that is left to
 * select is somewhat heavier than it. Many rules are collapsed by then, and the critical pairs of
 * the others meet more rules and join. Each rule waits for finitely many selections. */
#ifndef SOUR_INFER_TERMS_WORKLIST_H
#define SOUR_INFER_TERMS_WORKLIST_H

#include "infer/terms/store.h"
#include "util/heap.h"

typedef struct {
    EquationId equation; /* NO_EQUATION if the entry is the reading */
    Reading reading;
} WorklistEntry;

typedef struct {
    Pool *pool;
    Heap passive;
    Heap delayed;      /* rules that do not overlap yet, by the weight at which they will */
    uint32_t purge_at; /* the length of `passive` at which orphans are next looked for */
} Worklist;

void worklist_add_reading(Worklist *worklist, Reading reading, uint32_t weight);
void worklist_add_equation(Worklist *worklist, EquationId id, uint32_t weight);
/* Unpacks an item of `passive`. */
WorklistEntry worklist_entry(HeapItem item);
/* Drops the orphans unread, if the passive set has grown by half since the last time. */
void worklist_purge(Worklist *worklist, const EquationStore *store);

/* The rule is due when all entries are more than `percent` heavier than `weight`. */
void worklist_delay_rule(Worklist *worklist, RuleId rule, uint32_t weight, uint32_t percent);
/* Takes out a rule that is due, which may have been deleted meanwhile; or returns NO_RULE. */
RuleId worklist_pop_due_rule(Worklist *worklist);

#endif
