#include "termination/confluence.h"

#include "rewrite/overlap.h"
#include "termination/reducts.h"
#include "termination/word_pairs.h"

enum {
    SCRATCH_TERMS = 1 << 13,
    MOST_REDUCTS = 100,
    TICKS_PER_PAIR = 20000,
    TICKS_PER_PASS = 20000000
};

typedef struct {
    Trs *trs;
    Overlaps *overlaps;
    Rewriter *rewriter; /* over a scratch bank */
    CriticalPair pair;  /* of the present overlap; read_sides fills in its sides */
    Reducts left, right;
    Confluence result;
} ConfluenceCheck;

static ConfluenceCheck open_check(Pool *pool, Bank *bank, Pairs rules) {
    ConfluenceCheck check = {.trs = trs_new(pool, bank, rules)};
    check.overlaps = overlaps_new(pool, bank, rules);
    check.rewriter = rewriter_new(pool, trs_rewriter(check.trs)->rules, bank_new(pool), NULL);
    return check;
}

/* Whether each overlap that is not settled passes the test. Its terms are built in `bank`. Two
 * rules that overlap at the root are taken one way round, and a rule's trivial overlap with itself
 * is left out. */
static bool all_overlaps(ConfluenceCheck *check, SettledOverlaps settled, Bank *bank,
                         bool (*test)(ConfluenceCheck *)) {
    Overlaps *overlaps = check->overlaps;
    for (uint32_t outer = 0; outer < overlaps->rules.len; outer++) {
        OverlapScope scope = {.target = bank};
        if (outer < settled.count && !settled.left_out[outer])
            scope.only_rules = settled.left_out;
        check->pair.outer = overlaps->rules.at[outer];
        for (overlaps_begin(overlaps, check->pair.outer.lhs, scope); overlaps_next(overlaps);) {
            bool at_root = overlaps->position == ROOT_POSITION;
            if (at_root && overlaps->rule < outer)
                continue;
            check->pair.inner = overlaps->rules.at[overlaps->rule];
            check->pair.peak = overlap_instance(overlaps, check->pair.outer.lhs);
            if (at_root && overlaps->rule == outer &&
                overlap_rewrite(overlaps) == overlap_instance(overlaps, check->pair.outer.rhs))
                continue;
            check->result.critical_pairs++;
            if (!test(check))
                return false;
        }
    }
    return true;
}

static bool is_repeated(const ConfluenceCheck *check) {
    return overlap_position(check->overlaps)->repeated;
}

static Pair read_sides(ConfluenceCheck *check) {
    CriticalPair *pair = &check->pair;
    pair->sides.lhs = overlap_instance(check->overlaps, pair->outer.rhs);
    pair->sides.rhs = is_repeated(check) ? overlap_rewrite_all(check->overlaps, pair->outer.lhs)
                                         : overlap_rewrite(check->overlaps);
    return pair->sides;
}

static Pair normal_forms(ConfluenceCheck *check, Pair pair) {
    Term lhs = rewriter_normalize(check->rewriter, pair.lhs);
    return (Pair){lhs, rewriter_normalize(check->rewriter, pair.rhs)};
}

/* Makes the present pair the witness. Its terms and their normal forms are in the bank `from`. */
static void refute(ConfluenceCheck *check, const Bank *from, Pair forms) {
    Bank *bank = check->trs->bank;
    check->result.witness = check->pair;
    check->result.witness.peak = term_import(bank, from, check->pair.peak);
    check->result.witness.sides = pair_import(bank, from, check->pair.sides);
    check->result.normal_forms = pair_import(bank, from, forms);
    check->result.reason = CONFLUENCE_NORMAL_FORMS;
    check->result.verdict = VERDICT_NO;
}

/* Refutes confluence unless the present pair, which is in the scratch bank, joins. */
static void join_innermost(void *target) {
    ConfluenceCheck *check = target;
    Bank *scratch = check->rewriter->bank;
    Pair forms = normal_forms(check, read_sides(check));
    if (forms.lhs != forms.rhs)
        refute(check, scratch, forms);
    if (bank_size(scratch) > SCRATCH_TERMS)
        bank_clear(scratch);
}

/* Under termination, a third redex between the two splits the peak into one with a higher overlap
 * and one within a proper subterm, and both join by induction (Winkler and Buchberger). */
static bool joins_or_splits(ConfluenceCheck *check) {
    const Position *positions = check->overlaps->positions.at;
    if (!is_repeated(check) && bank_size(check->rewriter->bank) <= SCRATCH_TERMS)
        for (uint32_t at = overlap_position(check->overlaps)->parent; at != ROOT_POSITION;
             at = positions[at].parent)
            if (rewriter_find(check->rewriter,
                              overlap_instance(check->overlaps, positions[at].term), 0))
                return true;
    join_innermost(check);
    return check->result.verdict != VERDICT_NO;
}

/* For rules that terminate. The check on words is faster, but only that on terms gives a witness.
 */
static bool all_pairs_join(ConfluenceCheck *check) {
    SettledOverlaps settled = join_word_pairs(check->trs, &check->result.critical_pairs);
    return all_overlaps(check, settled, check->rewriter->bank, joins_or_splits);
}

static bool is_trivial(ConfluenceCheck *check) {
    Pair sides = read_sides(check);
    return sides.lhs == sides.rhs &&
           (!is_repeated(check) || check->pair.inner.lhs == check->pair.inner.rhs);
}

static void find_both_reducts(ConfluenceCheck *check) {
    Pair sides = read_sides(check);
    find_reducts(check->trs, sides.lhs, MOST_REDUCTS, &check->left);
    find_reducts(check->trs, sides.rhs, MOST_REDUCTS, &check->right);
}

/* Each side rewrites to a term that the other reaches in at most one step. */
static bool is_strongly_closed(ConfluenceCheck *check) {
    find_both_reducts(check);
    return !is_repeated(check) && reducts_meet(&check->left, check->left.near, &check->right) &&
           reducts_meet(&check->right, check->right.near, &check->left);
}

static bool sides_are_linear(Trs *trs, bool right) {
    vec_each(rule, trs->rules)
        if (!term_is_linear(trs->pool, trs->bank, right ? rule->rhs : rule->lhs))
            return false;
    return true;
}

static bool prove_by(ConfluenceCheck *check, bool (*test)(ConfluenceCheck *),
                     ConfluenceReason reason) {
    check->result.critical_pairs = 0;
    if (!all_overlaps(check, (SettledOverlaps){0}, check->trs->bank, test))
        return false;
    check->result.reason = reason;
    check->result.verdict = VERDICT_YES;
    return true;
}

static void prove_closed(void *target) {
    ConfluenceCheck *check = target;
    Trs *trs = check->trs;
    if (sides_are_linear(trs, false) &&
        !prove_by(check, is_trivial, CONFLUENCE_WEAKLY_ORTHOGONAL) && sides_are_linear(trs, true))
        prove_by(check, is_strongly_closed, CONFLUENCE_STRONGLY_CLOSED);
}

/* Rewriting innermost is quick, but need not end. */
static bool may_join_innermost(ConfluenceCheck *check) {
    Task *task = check->trs->pool->task;
    if (task_run_for(task, TICKS_PER_PAIR, FAULT_BIT(FAULT_SIZE), join_innermost, check))
        bank_clear(check->rewriter->bank);
    return check->result.verdict != VERDICT_NO;
}

static bool may_join_somehow(ConfluenceCheck *check) {
    find_both_reducts(check);
    vec_each(left, check->left.normal)
        vec_each(right, check->right.normal)
            if (*left != *right) {
                refute(check, check->trs->bank, (Pair){*left, *right});
                return false;
            }
    return true;
}

static void refute_innermost(void *target) {
    ConfluenceCheck *check = target;
    all_overlaps(check, (SettledOverlaps){0}, check->rewriter->bank, may_join_innermost);
}

static void refute_somehow(void *target) {
    ConfluenceCheck *check = target;
    all_overlaps(check, (SettledOverlaps){0}, check->trs->bank, may_join_somehow);
}

Confluence confluence_check(Pool *pool, Bank *bank, const Pair *rules, uint32_t count,
                            bool terminating) {
    static void (*const passes[])(void *) = {prove_closed, refute_innermost, refute_somehow};
    for (uint32_t i = 0; i < count; i++)
        if (!is_rewrite_rule(bank, rules[i]))
            return (Confluence){.reason = CONFLUENCE_NOT_REWRITING, .witness.outer = rules[i]};
    Pool *work = pool_child(pool);
    ConfluenceCheck check = open_check(work, bank, pairs_copy(work, bank, bank, rules, count));
    if (terminating && all_pairs_join(&check)) {
        check.result.reason = CONFLUENCE_JOINABLE;
        check.result.verdict = VERDICT_YES;
    }
    for (size_t i = 0; i < sizeof passes / sizeof *passes && !check.result.verdict; i++) {
        check.result.critical_pairs = 0;
        task_run_for(pool->task, TICKS_PER_PASS, FAULT_BIT(FAULT_SIZE), passes[i], &check);
    }
    pool_free(work);
    return check.result;
}

bool rules_are_complete(Pool *pool, const Bank *bank, const Pair *rules, uint32_t count,
                        const Pair *equations, uint32_t equation_count) {
    Pool *work = pool_child(pool);
    Bank *own = bank_new(work);
    ConfluenceCheck check = open_check(work, own, pairs_copy(work, own, bank, rules, count));
    Pairs inputs = pairs_copy(work, check.rewriter->bank, bank, equations, equation_count);
    bool complete = true;
    for (uint32_t i = 0; i < inputs.len && complete; i++) {
        Pair forms = normal_forms(&check, inputs.at[i]);
        complete = forms.lhs == forms.rhs;
    }
    complete = complete && all_pairs_join(&check);
    pool_free(work);
    return complete;
}
