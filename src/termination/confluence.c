/* With termination, critical pairs decide confluence (Knuth and Bendix). Without it, two normal
 * forms of one term still refute it, and two shapes of critical pairs still prove it (Huet). */
#include "rewrite/rewriter.h"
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
    Rewriter *rewriter;
    Confluence result;
    const Overlap *overlap;
    Reducts left, right;
} Check;

static Check open_check(Pool *pool, Bank *bank, Pairs rules) {
    Rules *compiled = rules_new(pool);
    vec_each(rule, rules)
        rules_add(compiled, bank, *rule, false, NO_LEMMA);
    return (Check){.trs = trs_new(pool, bank, rules),
                   .rewriter = rewriter_new(pool, compiled, bank_new(pool), NULL)};
}

static Pair normal_forms(Check *check, Pair pair) {
    Term lhs = rewriter_normalize(check->rewriter, pair.lhs);
    return (Pair){lhs, rewriter_normalize(check->rewriter, pair.rhs)};
}

static void refute(Check *check, const Bank *from, CriticalPair witness, Pair forms) {
    Bank *bank = check->trs->bank;
    witness.peak = term_import(bank, from, witness.peak);
    witness.sides = pair_import(bank, from, witness.sides);
    check->result.witness = witness;
    check->result.normal_forms = pair_import(bank, from, forms);
    check->result.reason = CONFLUENCE_NORMAL_FORMS;
    check->result.verdict = VERDICT_NO;
}

/* The overlap is in the rewriter's bank. */
static bool joins(void *target, const Overlap *overlap) {
    Check *check = target;
    Bank *scratch = check->rewriter->bank;
    Pair forms = normal_forms(check, overlap->pair.sides);
    check->result.critical_pairs++;
    if (forms.lhs != forms.rhs)
        refute(check, scratch, overlap->pair, forms);
    if (bank_size(scratch) > SCRATCH_TERMS)
        bank_clear(scratch);
    return forms.lhs == forms.rhs;
}

/* Under termination, a third redex between the two splits the peak into one with a higher overlap
 * and one within a proper subterm, and both join by induction (Winkler and Buchberger). */
static bool joins_or_splits(void *target, const Overlap *overlap) {
    Check *check = target;
    if (bank_size(check->rewriter->bank) <= SCRATCH_TERMS)
        vec_each(term, overlap->between)
            if (rewriter_find(check->rewriter, *term, 0)) {
                check->result.critical_pairs++;
                return true;
            }
    return joins(check, overlap);
}

/* For rules that terminate. Words go faster, but only terms give a witness. */
static bool all_pairs_join(Check *check) {
    Settled settled = join_word_pairs(check->trs, &check->result.critical_pairs);
    return each_open_overlap(check->trs, settled, check->rewriter->bank, joins_or_splits, check);
}

static bool is_trivial(void *target, const Overlap *overlap) {
    ((Check *)target)->result.critical_pairs++;
    return overlap->pair.sides.lhs == overlap->pair.sides.rhs &&
           (!overlap->repeated || overlap->pair.inner.lhs == overlap->pair.inner.rhs);
}

static void find_both_reducts(Check *check, const Overlap *overlap) {
    check->result.critical_pairs++;
    find_reducts(check->trs, overlap->pair.sides.lhs, MOST_REDUCTS, &check->left);
    find_reducts(check->trs, overlap->pair.sides.rhs, MOST_REDUCTS, &check->right);
}

/* Each side rewrites to a term that the other reaches in at most one step. */
static bool is_strongly_closed(void *target, const Overlap *overlap) {
    Check *check = target;
    find_both_reducts(check, overlap);
    return !overlap->repeated && reducts_meet(&check->left, check->left.near, &check->right) &&
           reducts_meet(&check->right, check->right.near, &check->left);
}

static bool sides_are_linear(Trs *trs, bool right) {
    vec_each(rule, trs->rules)
        if (!trs_is_linear(trs, right ? rule->rhs : rule->lhs))
            return false;
    return true;
}

static bool prove_by(Check *check, OverlapVisitor visit, ConfluenceReason reason) {
    check->result.critical_pairs = 0;
    if (!each_overlap(check->trs, check->trs->bank, visit, check))
        return false;
    check->result.reason = reason;
    check->result.verdict = VERDICT_YES;
    return true;
}

static void prove_closed(void *target) {
    Check *check = target;
    Trs *trs = check->trs;
    if (sides_are_linear(trs, false) &&
        !prove_by(check, is_trivial, CONFLUENCE_WEAKLY_ORTHOGONAL) && sides_are_linear(trs, true))
        prove_by(check, is_strongly_closed, CONFLUENCE_STRONGLY_CLOSED);
}

static void try_joining(void *target) {
    Check *check = target;
    joins(check, check->overlap);
}

/* Rewriting innermost is quick, but need not end. */
static bool may_join_innermost(void *target, const Overlap *overlap) {
    Check *check = target;
    check->overlap = overlap;
    if (task_run_for(check->trs->pool->task, TICKS_PER_PAIR, FAULT_BIT(FAULT_SIZE), try_joining,
                     check))
        bank_clear(check->rewriter->bank);
    return check->result.verdict != VERDICT_NO;
}

static bool may_join_somehow(void *target, const Overlap *overlap) {
    Check *check = target;
    find_both_reducts(check, overlap);
    vec_each(left, check->left.normal)
        vec_each(right, check->right.normal)
            if (*left != *right) {
                refute(check, check->trs->bank, overlap->pair, (Pair){*left, *right});
                return false;
            }
    return true;
}

static void refute_innermost(void *target) {
    Check *check = target;
    each_overlap(check->trs, check->rewriter->bank, may_join_innermost, check);
}

static void refute_somehow(void *target) {
    Check *check = target;
    each_overlap(check->trs, check->trs->bank, may_join_somehow, check);
}

static Pairs copy_pairs(Pool *pool, Bank *to, const Bank *from, const Pair *pairs, uint32_t count) {
    Pairs copy = {0};
    for (uint32_t i = 0; i < count; i++)
        vec_push(pool, copy, pairs[i]);
    pairs_import(to, from, copy.at, count);
    return copy;
}

Confluence confluence_check(Pool *pool, Bank *bank, const Pair *rules, uint32_t count,
                            bool terminating) {
    static void (*const passes[])(void *) = {prove_closed, refute_innermost, refute_somehow};
    for (uint32_t i = 0; i < count; i++)
        if (!is_rewrite_rule(bank, rules[i]))
            return (Confluence){.reason = CONFLUENCE_NOT_REWRITING, .witness.outer = rules[i]};
    Pool *work = pool_child(pool);
    Check check = open_check(work, bank, copy_pairs(work, bank, bank, rules, count));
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
    Check check = open_check(work, own, copy_pairs(work, own, bank, rules, count));
    Pairs inputs = copy_pairs(work, check.rewriter->bank, bank, equations, equation_count);
    bool complete = true;
    for (uint32_t i = 0; i < inputs.len && complete; i++) {
        Pair forms = normal_forms(&check, inputs.at[i]);
        complete = forms.lhs == forms.rhs;
    }
    complete = complete && all_pairs_join(&check);
    pool_free(work);
    return complete;
}
