/* The one normaliser: innermost rewriting of the terms of one bank.
 *
 * Each term remembers its normal form and the date of the rules that gave it. When rules are added,
 * a term that was normal is tried against the new ones only, and one that was not goes on from
 * where it had got to. So a rule may be removed only if those that stay or come make up for it. */
#ifndef SOUR_REWRITE_REWRITER_H
#define SOUR_REWRITE_REWRITER_H

#include "order/order.h"
#include "rewrite/rules.h"

typedef struct {
    Pool *pool;
    const Rules *rules;
    Bank *bank;             /* no other rewriter may normalise in it */
    Comparator *comparator; /* for guarded rules */
    Term least;             /* for the variables that an open rule brings, or NO_TERM */
    Terms least_by_sort;    /* takes its place if the rules have sorts; see least.h */
    RuleId banned[2];       /* guarded rules not to use */
    uint64_t steps;
    /* Working space. */
    MatchCursor cursor;
    VEC(struct NormalizerFrame) frames;
    Terms registers, instance, stack;
} Rewriter;

/* `order` may be NULL while no rule is guarded. */
Rewriter *rewriter_new(Pool *pool, const Rules *rules, Bank *bank, const Order *order);

Term rewriter_normalize(Rewriter *rewriter, Term term);

/* Like rewriter_normalize on both sides, but what is remembered of the sides themselves is not
 * used. So an equation that has stopped being a rule is not simplified by itself. */
Pair rewriter_simplify(Rewriter *rewriter, Pair sides);

/* The normal form of a term whose arguments are normal, when it remembers none that is current. */
Term rewriter_reduce(Rewriter *rewriter, Term term);

/* The normal form of a term whose arguments are normal. */
static inline Term rewriter_settle(Rewriter *rewriter, Term term) {
    const Cell *cell = term_cell(rewriter->bank, term);
    return cell->date == rewriter->rules->date ? cell->normal : rewriter_reduce(rewriter, term);
}

/* Runs the operations from `begin` up to `end` on normal values, normalising each result. */
static inline void rewriter_run(Rewriter *rewriter, const Program *program, Term *registers,
                                uint32_t begin, uint32_t end) {
    Term *out = registers + program_first(program);
    for (uint32_t i = begin; i < end; i++)
        out[i] = rewriter_settle(rewriter,
                                 op_build(rewriter->bank, program, &program->ops[i], registers));
}

/* A rule newer than `since` that applies at the root, or NO_RULE. */
RuleId rewriter_find(Rewriter *rewriter, Term term, uint32_t since);

/* The instance of the right side of the rule just found. */
Term rewriter_contract(Rewriter *rewriter, RuleId id);

/* What one rule makes of a term at its root. */
typedef struct {
    RuleId rule;
    Term result;
} Contraction;
typedef VEC(Contraction) Contractions;

/* Sets `out`, which grows in the rewriter's pool, to all steps at the root, the oldest rule first.
 * No rule may be guarded or filtered. It neither reads nor leaves normal forms in the bank. */
void rewriter_contract_all(Rewriter *rewriter, Term term, Contractions *out);

bool rewriter_reducible(Rewriter *rewriter, Term term);

/* One innermost step, at all occurrences of its redex; it leads to NO_TERM if there is none. */
Step rewriter_step(Rewriter *rewriter, Term term);

/* Normalises by single steps, which it appends to `steps`, growing in `pool`. Unless the rules are
 * confluent, the result may differ from that of rewriter_normalize. */
Term rewriter_explain(Rewriter *rewriter, Term term, Pool *pool, Steps *steps);

#endif
