#include "search/verify.h"

#include "constraints/match.h"
#include "rewrite/flat_rewriter.h"
#include "term/flat_convert.h"
#include "term/walk.h"
#include "termination/confluence.h"

static uint32_t count_redexes(Matcher *matcher, Bank *bank, const Pairs *rules, Term term) {
    Terms subterms = {0};
    term_subterms(matcher->pool, bank, &term, 1, &subterms);
    uint32_t count = 0;
    vec_each(subterm, subterms) {
        task_spend(matcher->pool->task, rules->len);
        vec_each(rule, *rules) {
            matcher_begin(matcher);
            count += match(matcher, bank, rule->lhs, bank, *subterm);
        }
    }
    vec_free(matcher->pool, subterms);
    return count;
}

static bool is_reduced(Pool *pool, Bank *bank, const Pairs *rules) {
    Matcher matcher = {.pool = pool};
    vec_each(rule, *rules)
        if (count_redexes(&matcher, bank, rules, rule->lhs) != 1 ||
            count_redexes(&matcher, bank, rules, rule->rhs) != 0)
            return false;
    return true;
}

/* Each left side is tried against the older rules when it is added, and against the newer ones at
 * the end. */
static bool is_reduced_modulo(Pool *pool, const Problem *problem, const Pairs *rules) {
    FlatRewriter *rewriter = flat_rewriter_new(pool, problem->signature, problem->bank);
    vec_each(rule, *rules) {
        if (flat_reducible(rewriter, flatten(rewriter->bank, problem->bank, rule->lhs)))
            return false;
        flat_rewriter_add(rewriter, *rule, NO_LEMMA);
    }
    for (RuleId rule = 1; rule <= rules->len; rule++) {
        FlatPair sides = flat_rule_sides(rewriter, rule);
        if (flat_rewriter_find(rewriter, sides.lhs, rule) ||
            flat_argument_reducible(rewriter, sides.lhs) || flat_reducible(rewriter, sides.rhs))
            return false;
    }
    return true;
}

static bool all_decrease(Pool *pool, const Bank *bank, const Order *order, const Pairs *rules) {
    Comparator *comparator = comparator_new(pool, order, bank);
    vec_each(rule, *rules)
        if (!order_greater(comparator, rule->lhs, rule->rhs))
            return false;
    return true;
}

static void add_pins(Pool *pool, const Problem *problem, Pairs *rules) {
    Map present = {0};
    vec_each(rule, *rules) {
        *rule = pair_canonical(problem->bank, *rule);
        map_put(pool, &present, pair_key(*rule), 1);
    }
    vec_each(equation, problem->equations) {
        Pair pin = pair_canonical(problem->bank, equation->sides);
        if (equation->pinned && !map_get(&present, pair_key(pin)))
            vec_push(pool, *rules, pin);
    }
}

bool verify_outcome(Problem *problem, const Outcome *outcome, const Order *order,
                    const Termination **termination) {
    Pool *pool = pool_child(problem->pool);
    Bank *bank = problem->bank;
    Pairs rules = proved_sides(pool, &outcome->rules);
    Pairs equations = problem_sides(pool, problem);
    uint32_t count = rules.len;
    bool modulo = signature_has_theory(problem->signature);
    bool holds = outcome->equations.len == 0 && (modulo ? is_reduced_modulo(pool, problem, &rules)
                                                        : is_reduced(pool, bank, &rules));
    add_pins(pool, problem, &rules);
    *termination = NULL;
    if (holds && !all_decrease(pool, bank, order, &rules)) {
        *termination = termination_prove(problem->pool, problem->signature, bank, rules.at,
                                         rules.len, NULL, EFFORT_MODERATE);
        holds = (*termination)->verdict == VERDICT_YES;
    }
    holds = holds && rules_are_complete_modulo(pool, problem->signature, bank, rules.at, count,
                                               equations.at, equations.len);
    pool_free(pool);
    return holds;
}
