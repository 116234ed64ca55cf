/* Confluence modulo AC and C, by the critical pairs of the rules and their extensions (Peterson and
 * Stickel). If the rules terminate modulo the theory, they are confluent just when the sides of
 * each pair have normal forms that are equal modulo the theory. */
#include "rewrite/flat_rewriter.h"
#include "rewrite/overlap.h"
#include "term/flat_convert.h"
#include "termination/confluence.h"
#include "termination/trs.h"

enum {
    SCRATCH_TERMS = 1 << 15,
    TICKS_PER_PAIR = 50000,
    TICKS_IN_ALL = 20000000
};

typedef struct {
    Bank *bank, *scratch; /* of the rules and the result, and of the critical pairs */
    Overlaps *overlaps;
    FlatRewriter *rewriter;
    bool terminating;
    CriticalPair pair; /* the present one; its sides are in the scratch bank */
    Confluence result;
} ModuloCheck;

static ModuloCheck open_check(Pool *pool, const Signature *signature, Bank *bank, Pairs rules) {
    ModuloCheck check = {.bank = bank,
                         .scratch = bank_new(pool),
                         .overlaps = overlaps_new(pool, bank, rules),
                         .rewriter = flat_rewriter_new(pool, signature, bank),
                         .terminating = true};
    overlaps_use_theory(check.overlaps, signature);
    vec_each(rule, rules)
        flat_rewriter_add(check.rewriter, *rule, NO_LEMMA);
    return check;
}

static FlatPair normal_forms(FlatRewriter *rewriter, const Bank *from, Pair pair) {
    flat_rewriter_make_room(rewriter, SCRATCH_TERMS);
    FlatPair flat = flatten_pair(rewriter->bank, from, pair);
    Flat lhs = flat_normalize(rewriter, flat.lhs);
    return (FlatPair){lhs, flat_normalize(rewriter, flat.rhs)};
}

/* Refutes confluence unless the present pair joins. */
static void join(void *target) {
    ModuloCheck *check = target;
    FlatBank *flats = check->rewriter->bank;
    FlatPair forms = normal_forms(check->rewriter, check->scratch, check->pair.sides);
    if (forms.lhs == forms.rhs)
        return;
    Term peak =
        overlap_instance(check->overlaps, check->overlaps->positions.at[ROOT_POSITION].term);
    Confluence *result = &check->result;
    result->witness = check->pair;
    result->witness.peak = unflatten(check->bank, flats, flatten(flats, check->scratch, peak));
    result->witness.sides =
        unflatten_pair(check->bank, flats, flatten_pair(flats, check->scratch, check->pair.sides));
    result->normal_forms = unflatten_pair(check->bank, flats, forms);
    result->reason = CONFLUENCE_NORMAL_FORMS;
    result->verdict = VERDICT_NO;
}

/* The overlaps of one rule, or of its extension. Two rules that overlap at the root are taken one
 * way round, and a pair whose sides are equal modulo the theory is not counted. */
static void join_overlaps(ModuloCheck *check, uint32_t outer, bool extended) {
    Overlaps *overlaps = check->overlaps;
    Pair rule = extended ? overlaps_extension(overlaps, outer) : overlaps->rules.at[outer];
    if (!rule.lhs)
        return;
    overlaps_begin(overlaps, rule.lhs,
                   (OverlapScope){.only_root = extended, .target = check->scratch});
    while (!check->result.verdict && overlaps_next(overlaps)) {
        if (overlaps->position == ROOT_POSITION && overlaps->rule < outer)
            continue;
        if (bank_size(check->scratch) > SCRATCH_TERMS)
            bank_clear(check->scratch);
        check->pair = (CriticalPair){.outer = overlaps->rules.at[outer],
                                     .inner = overlaps->rules.at[overlaps->rule]};
        check->pair.sides.lhs = overlap_instance(overlaps, rule.rhs);
        check->pair.sides.rhs = overlap_position(overlaps)->repeated
                                    ? overlap_rewrite_all(overlaps, rule.lhs)
                                    : overlap_rewrite(overlaps);
        flat_rewriter_make_room(check->rewriter, SCRATCH_TERMS);
        FlatPair flat = flatten_pair(check->rewriter->bank, check->scratch, check->pair.sides);
        if (flat.lhs == flat.rhs)
            continue;
        check->result.critical_pairs++;
        if (check->terminating)
            join(check);
        else
            task_run_for(overlaps->pool->task, TICKS_PER_PAIR, FAULT_BIT(FAULT_SIZE), join, check);
    }
}

static void join_all(void *target) {
    ModuloCheck *check = target;
    for (uint32_t outer = 0; outer < check->overlaps->rules.len; outer++) {
        join_overlaps(check, outer, false);
        join_overlaps(check, outer, true);
    }
}

Confluence confluence_check_modulo(Pool *pool, const Signature *signature, Bank *bank,
                                   const Pair *rules, uint32_t count, bool terminating) {
    if (!signature_has_theory(signature))
        return confluence_check(pool, bank, rules, count, terminating);
    for (uint32_t i = 0; i < count; i++)
        if (!is_rewrite_rule(bank, rules[i]))
            return (Confluence){.reason = CONFLUENCE_NOT_REWRITING, .witness.outer = rules[i]};
    Pool *work = pool_child(pool);
    ModuloCheck check =
        open_check(work, signature, bank, pairs_copy(work, bank, bank, rules, count));
    check.terminating = terminating;
    if (terminating)
        join_all(&check);
    else
        task_run_for(pool->task, TICKS_IN_ALL, FAULT_BIT(FAULT_SIZE), join_all, &check);
    if (terminating && !check.result.verdict) {
        check.result.reason = CONFLUENCE_JOINABLE;
        check.result.verdict = VERDICT_YES;
    }
    pool_free(work);
    return check.result;
}

bool rules_are_complete_modulo(Pool *pool, const Signature *signature, const Bank *bank,
                               const Pair *rules, uint32_t count, const Pair *equations,
                               uint32_t equation_count) {
    if (!signature_has_theory(signature))
        return rules_are_complete(pool, bank, rules, count, equations, equation_count);
    Pool *work = pool_child(pool);
    Bank *own = bank_new(work);
    ModuloCheck check = open_check(work, signature, own, pairs_copy(work, own, bank, rules, count));
    bool complete = true;
    for (uint32_t i = 0; i < equation_count && complete; i++) {
        FlatPair forms = normal_forms(check.rewriter, bank, equations[i]);
        complete = forms.lhs == forms.rhs;
    }
    if (complete)
        join_all(&check);
    pool_free(work);
    return complete && !check.result.verdict;
}
