/* Rewriting modulo a theory, told on ordinary terms. One step modulo the theory becomes two: the
 * sums are regrouped so that the redex is an instance of the rule as it is written, and then the
 * rule is applied. proof/plain_steps.h later spells out the first of them. */
#include "rewrite/flat_rewriter.h"

#include "term/flat_convert.h"
#include "term/walk.h"

#include <assert.h>

Pair flat_contraction(FlatRewriter *rewriter, Bank *bank, Flat redex, RuleId rule) {
    FlatBank *flats = rewriter->bank;
    Symbol head = (Symbol)flat_head(flats, redex);
    rewriter->values.len = rewriter->args.len = 0;
    vec_each(value, *flat_match_values(rewriter->matcher))
        vec_push(rewriter->pool, rewriter->values, unflatten(bank, flats, *value));
    Pair step = pair_substitute(bank, rewriter->rules.at[rule].sides, rewriter->values.at,
                                rewriter->values.len);
    uint32_t copies = flat_match_take_copies(rewriter->matcher);
    flat_match_rest(rewriter->matcher, &rewriter->args);
    Term rest =
        unflatten(bank, flats, flat_sorted_sum(flats, head, rewriter->args.at, rewriter->args.len));
    /* One step may rewrite many disjoint copies, and doubling keeps them small as a graph. */
    Pair sums = {rest, rest};
    for (; copies; copies /= 2) {
        if (copies % 2 && sums.lhs) {
            sums.lhs = term_binary(bank, head, sums.lhs, step.lhs);
            sums.rhs = term_binary(bank, head, sums.rhs, step.rhs);
        } else if (copies % 2) {
            sums = step;
        }
        if (copies > 1) {
            step.lhs = term_binary(bank, head, step.lhs, step.lhs);
            step.rhs = term_binary(bank, head, step.rhs, step.rhs);
        }
    }
    return sums;
}

Term flat_explain(FlatRewriter *rewriter, Bank *bank, Term term, Pool *pool, Steps *steps) {
    assert(bank == rewriter->source);
    FlatBank *flats = rewriter->bank;
    for (;;) {
        RuleId rule = NO_RULE;
        Flat whole = flatten(flats, bank, term);
        Flat redex = flat_find_redex(rewriter, whole, &rule);
        if (!redex)
            return term;
        Pair step = flat_contraction(rewriter, bank, redex, rule);
        Term arranged = unflatten(bank, flats, whole);
        Term place = (Term)flat_cell(flats, redex)->image;
        LemmaId lemma = rewriter->rules.at[rule].lemma;
        Term regrouped = term_replace(bank, arranged, place, step.lhs);
        if (regrouped != term)
            vec_push(pool, *steps, (Step){.to = regrouped, .by = lemma});
        term = term_replace(bank, arranged, place, step.rhs);
        vec_push(pool, *steps, (Step){.to = term, .by = lemma});
    }
}
