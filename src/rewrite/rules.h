/* Compiled rules: a match tree finds the left sides, and a program builds each right side. They
 * refer to no bank, so threads with banks of their own can share them. */
#ifndef SOUR_REWRITE_RULES_H
#define SOUR_REWRITE_RULES_H

#include "proof/proof.h"
#include "rewrite/chain_filter.h"
#include "rewrite/match_tree.h"
#include "rewrite/program.h"
#include "term/walk.h"

typedef enum {
    NO_RULE = 0,
    LAST_RULE = 0x7fffffff
} RuleId;
typedef VEC(RuleId) RuleIds;

/* A rule, or one direction of an equation. */
typedef struct {
    Program right;
    uint32_t *bindings; /* by variable: its register after a match; 0 if the left side lacks it */
    Sort *sorts;        /* by variable, for a guarded rule over a signature with sorts; else NULL */
    bool guarded;       /* it applies only where the instance decreases in the order */
    bool open;          /* the right side has a variable that the left side lacks */
    LemmaId lemma;
} Rule;

typedef struct {
    Pool *pool;
    const Signature *signature; /* if it has sorts, and guarded rules are to be added; else NULL */
    VEC(Rule) all;              /* by id; ids are not used again */
    MatchTree plain, guarded;
    /* With a filter, plain rules that start with a long chain have a tree of their own. Such rules
     * serve one bank, and should seldom change. */
    ChainFilter *filter;
    MatchTree chained;
    uint32_t date; /* grows with every rule that is added */
} Rules;

/* The left side is no variable, and has every variable of the right side. */
static inline bool is_rewrite_rule(Bank *bank, Pair rule) {
    return !term_is_variable(bank, rule.lhs) && term_covers(bank, rule.lhs, rule.rhs);
}

/* For each of the first `symbol_count` symbols, whether it heads a left side. */
bool *defined_symbols(Pool *pool, const Bank *bank, Pairs rules, uint32_t symbol_count);

Rules *rules_new(Pool *pool);
RuleId rules_add(Rules *rules, Bank *bank, Pair sides, bool guarded, LemmaId lemma);
/* The same with the sort of the sides. Where there are sorts, x = y applies nowhere without it. */
RuleId rules_add_sorted(Rules *rules, Bank *bank, Pair sides, Sort sort, bool guarded,
                        LemmaId lemma);
void rules_remove(Rules *rules, Bank *bank, RuleId id, Term lhs);
/* Gives a rule a new right side, with no new variables. */
void rules_compose(Rules *rules, Bank *bank, RuleId id, Term rhs, LemmaId lemma);

#endif
