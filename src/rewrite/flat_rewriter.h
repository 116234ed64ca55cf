/* The normaliser modulo AC and C: innermost rewriting of flat terms, in a scratch bank of its own.
 *
 * A rule whose left side is a sum also rewrites a part of a longer sum. That stands in for the
 * extended rules of Peterson and Stickel. If the sum has that part many times over, all copies are
 * rewritten in one step. As in rewriter.h, each term remembers its normal form, and a term that was
 * normal is tried only against newer rules. */
#ifndef SOUR_REWRITE_FLAT_REWRITER_H
#define SOUR_REWRITE_FLAT_REWRITER_H

#include "constraints/flat_match.h"
#include "proof/proof.h"
#include "rewrite/flat_index.h"
#include "rewrite/rules.h"

typedef struct {
    Pair sides; /* in the rewriter's `source`; zero once the rule is removed */
    LemmaId lemma;
    bool idle;           /* it does not rewrite */
    FlatPair flat;       /* the sides in the scratch bank, */
    uint32_t generation; /* if that has not been cleared since */
} FlatRule;

typedef struct {
    Pool *pool;
    const Bank *source;
    FlatBank *bank;
    FlatMatcher *matcher;
    VEC(FlatRule) rules; /* by RuleId. Ids are not used again, so a greater one is newer. */
    FlatIndex index;
    uint32_t now;         /* the date of a normal form that is current */
    uint32_t valid_since; /* an older one may owe something to a rule that has been removed */
    uint32_t generation;
    uint64_t steps;
    Flats stack; /* working space, like the rest */
    FlatArgs args;
    Terms values;
} FlatRewriter;

FlatRewriter *flat_rewriter_new(Pool *pool, const Signature *signature, const Bank *source);

/* The left side is no variable and has all the variables of the right side. */
RuleId flat_rewriter_add(FlatRewriter *rewriter, Pair sides, LemmaId lemma);
/* Gives any pair a RuleId and a place in the scratch bank, without making it rewrite. */
RuleId flat_rewriter_add_idle(FlatRewriter *rewriter, Pair sides);
void flat_rewriter_remove(FlatRewriter *rewriter, RuleId rule);

/* Puts another right side, which is equal to the old one by the rules. */
void flat_rewriter_compose(FlatRewriter *rewriter, RuleId rule, Pair sides, LemmaId lemma);

/* Clears the scratch bank if it has more than so many terms. All flat terms are then invalid. */
void flat_rewriter_make_room(FlatRewriter *rewriter, uint32_t most_terms);

FlatPair flat_rule_import(FlatRewriter *rewriter, RuleId rule);

/* The sides of a rule in the scratch bank. */
static inline FlatPair flat_rule_sides(FlatRewriter *rewriter, RuleId rule) {
    const FlatRule *known = &rewriter->rules.at[rule];
    return known->generation == rewriter->generation ? known->flat
                                                     : flat_rule_import(rewriter, rule);
}

/* If the rules do not terminate, it runs until a limit of the task ends it. */
Flat flat_normalize(FlatRewriter *rewriter, Flat term);

bool flat_reducible(FlatRewriter *rewriter, Flat term);
/* Whether a proper subterm is reducible. A part of a sum is no subterm. */
bool flat_argument_reducible(FlatRewriter *rewriter, Flat term);

/* A rule newer than `since` that applies at the root, or NO_RULE. The matcher then has the match.
 */
RuleId flat_rewriter_find(FlatRewriter *rewriter, Flat term, RuleId since);

/* The instance of the rule that has just matched, inside the rest of the sum if there is one, as
 * ordinary terms of `bank`. */
Pair flat_contraction(FlatRewriter *rewriter, Bank *bank, Flat redex, RuleId rule);

/* The innermost subterm at whose root a rule applies, and that rule; or NO_FLAT. */
Flat flat_find_redex(FlatRewriter *rewriter, Flat term, RuleId *rule);

/* Normalises an ordinary term of `bank` by single steps, and appends them to `steps`, which grows
 * in `pool`. Each is a plain step, or is between two terms that are equal modulo the theories. The
 * result is the end of the steps, and need not be arranged (see flat_convert.h). Unless the rules
 * are confluent, it may differ from that of flat_normalize. `bank` must be `source`. */
Term flat_explain(FlatRewriter *rewriter, Bank *bank, Term term, Pool *pool, Steps *steps);

#endif
