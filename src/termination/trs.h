/* A list of rules, with the questions that the checks ask of it: which rules can apply to a term,
 * now or after its arguments are rewritten. */
#ifndef SOUR_TERMINATION_TRS_H
#define SOUR_TERMINATION_TRS_H

#include "constraints/match.h"
#include "constraints/unify.h"
#include "graph/index.h"
#include "term/walk.h"

typedef struct {
    Pool *pool;
    Bank *bank;
    Pairs rules;
    bool innermost; /* only innermost rewriting counts */
    Index index;    /* rule i is item i + 1 */
    Unifier *unifier;
    Matcher matcher;
    /* Working space of trs.c. */
    Numbers candidates;
    Terms subterms, arguments, stack;
    TermMarks marks;
} Trs;

/* The rules are not copied. */
Trs *trs_new(Pool *pool, Bank *bank, Pairs rules);

/* Sets `out` to the numbers of the rules whose left sides unify with the term, renamed apart. It
 * grows in the pool of the rules. */
void trs_unifiable(Trs *trs, Term term, Numbers *out);

/* Whether the two unify, renamed apart. The unifier then has s on side 0 and t on side 1. */
bool trs_unify(Trs *trs, Term s, Term t);
/* The instance of a pair under the last unifier. */
Pair trs_instance(Trs *trs, Pair pair, uint32_t side);

/* What that rule makes of the term at its root, or NO_TERM. */
Term trs_contract(Trs *trs, Pair rule, Term term);
/* The next rule from `*rule` on that applies at the root: sets `*rule` and returns its result. */
Term trs_step(Trs *trs, Term term, uint32_t *rule);
bool trs_is_normal(Trs *trs, Term term);

/* A term that covers whatever an instance of `term` rewrites to below the root: fresh variables,
 * from number `fresh` on, stand where rewriting may happen. The proper subterms of `normal`, unless
 * that is NO_TERM, are known to have normal instances, and stay. */
Term trs_cap(Trs *trs, Term term, Term normal, uint32_t fresh);

/* Sets `out` to the distinct subterms, and `repeated` to whether each occurs more than once. */
void trs_occurrences(Trs *trs, Term root, Terms *out, Numbers *repeated);
bool trs_is_linear(Trs *trs, Term term);

/* The left side is no variable, and has every variable of the right side. */
static inline bool is_rewrite_rule(Bank *bank, Pair rule) {
    return !term_is_variable(bank, rule.lhs) && term_covers(bank, rule.lhs, rule.rhs);
}

static inline uint64_t pair_key(Pair pair) {
    return map_key(pair.lhs, pair.rhs);
}

#endif
