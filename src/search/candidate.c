#include "search/candidate.h"

#include "infer/ac/complete.h"
#include "infer/engines.h"
#include "infer/terms/complete.h"
#include "order/poly.h"
#include "search/shape.h"
#include "term/flat_convert.h"
#include "term/walk.h"

Candidate *candidate_new(Pool *parent, Direction direction, bool ordered) {
    Pool *pool = pool_child(parent);
    Candidate *candidate = pool_new(pool, Candidate);
    *candidate =
        (Candidate){.pool = pool, .holders = 1, .direction = direction, .ordered = ordered};
    return candidate;
}

Candidate *candidate_hold(Candidate *candidate) {
    candidate->holders++;
    return candidate;
}

void candidate_drop(Candidate *candidate) {
    if (--candidate->holders == 0)
        pool_free(candidate->pool);
}

static uint64_t polynomial_hash(uint64_t hash, Polynomial polynomial) {
    vec_each(monomial, polynomial) {
        hash = hash_add(hash, (uint64_t)monomial->coefficient.small);
        vec_each(power, monomial->powers)
            hash = hash_add(hash, map_key(power->unknown, power->exponent));
    }
    return hash;
}

uint64_t order_hash(const Order *order, const Signature *signature) {
    uint64_t hash = order->kind;
    for (Symbol symbol = 0; symbol < order->symbol_count; symbol++) {
        const ArgumentStatus *status = &order->status[symbol];
        hash = hash_add(hash, map_key(order->rank[symbol], order->weight[symbol]));
        hash = hash_add(hash, status->multiset);
        for (uint32_t i = 0; i < symbol_arity(signature, symbol); i++)
            hash = hash_add(hash, status->permutation ? status->permutation[i] : i);
        if (order->kind == ORDER_POLY)
            hash = polynomial_hash(hash, order->interpretation->given[symbol]);
    }
    return hash_mix(hash);
}

uint64_t candidate_hash(const Candidate *candidate, const Signature *signature) {
    uint64_t hash = hash_add(order_hash(candidate->order, signature),
                             map_key(candidate->direction, candidate->ordered));
    vec_each(rule, candidate->chosen)
        hash = hash_add(hash, pair_key(*rule));
    for (Term term = 1; candidate->bank && term < bank_size(candidate->bank); term++)
        hash = hash_add(hash, term_head(candidate->bank, term));
    return hash;
}

Term term_skeleton(Pool *pool, Bank *bank, Term term) {
    uint32_t count = term_variable_bound(bank, term);
    Term *values = pool_alloc(pool, count, sizeof(Term));
    for (uint32_t i = 0; i < count; i++)
        values[i] = term_variable(bank, 0);
    Term skeleton = term_substitute(bank, term, values, count);
    pool_release(pool, values);
    return skeleton;
}

/* A completion whose directions no reduction order vouches for. */
typedef struct {
    const Candidate *candidate;
    Problem *problem;
    const Settings *settings;
    Outcome *outcome;
    Pool *pool;
    Bank *bank; /* of the equations asked about */
    Comparator *comparator;
    Map fixed;       /* has the rules whose direction is settled beforehand, and their left sides */
    FlatBank *flats; /* for a problem with a theory; or NULL */
    Completion *completion;
} DirectedRun;

/* Modulo a theory no cheap key is the same for all renamings of a term, except that of its
 * skeleton. To confuse two terms does no harm here, since the result is checked. */
static uint32_t key_of_side(DirectedRun *run, Term side) {
    if (!run->flats)
        return term_canonical(run->bank, side);
    return flatten(run->flats, run->bank, term_skeleton(run->pool, run->bank, side));
}

static uint64_t key_of_rule(DirectedRun *run, Pair rule) {
    if (!run->flats)
        return rule_key(run->bank, rule);
    uint32_t left = key_of_side(run, rule.lhs);
    return map_key(left, key_of_side(run, rule.rhs));
}

static Comparison orient(void *state, Bank *from, Pair equation) {
    DirectedRun *run = state;
    Bank *bank = run->bank;
    equation = pair_import(bank, from, equation);
    if (map_get(&run->fixed, key_of_rule(run, equation)))
        return COMPARE_GREATER;
    if (map_get(&run->fixed, key_of_rule(run, pair_reversed(equation))))
        return COMPARE_LESS;
    bool left_heads = map_get(&run->fixed, key_of_side(run, equation.lhs));
    bool right_heads = map_get(&run->fixed, key_of_side(run, equation.rhs));
    if (left_heads != right_heads &&
        is_rewrite_rule(bank, left_heads ? equation : pair_reversed(equation)))
        return left_heads ? COMPARE_GREATER : COMPARE_LESS;
    Term left = term_skeleton(run->pool, bank, equation.lhs);
    Term right = term_skeleton(run->pool, bank, equation.rhs);
    Comparison comparison = order_compare(run->comparator, left, right);
    if (comparison == COMPARE_GREATER && is_rewrite_rule(bank, equation))
        return COMPARE_GREATER;
    if (comparison == COMPARE_LESS && is_rewrite_rule(bank, pair_reversed(equation)))
        return COMPARE_LESS;
    return COMPARE_NONE;
}

static void fix_rule(DirectedRun *run, Pair rule) {
    Bank *bank = run->bank;
    if (!is_rewrite_rule(bank, rule) ||
        key_of_rule(run, rule) == key_of_rule(run, pair_reversed(rule)) ||
        map_get(&run->fixed, key_of_rule(run, pair_reversed(rule))))
        return;
    map_put(run->pool, &run->fixed, key_of_rule(run, rule), 1);
    /* The right side may have been rewritten by the time that the rule's turn comes. */
    map_put(run->pool, &run->fixed, key_of_side(run, rule.lhs), 1);
}

/* The pins come first, since the first word on a direction holds. */
static void fix_directions(DirectedRun *run) {
    const Candidate *candidate = run->candidate;
    const Problem *problem = run->problem;
    Bank *bank = run->bank;
    vec_each(equation, problem->equations)
        if (equation->pinned)
            fix_rule(run, pair_import(bank, problem->bank, equation->sides));
    vec_each(rule, candidate->chosen)
        fix_rule(run, pair_import(bank, candidate->bank, *rule));
    if (candidate->direction != BY_INPUT && candidate->direction != BY_DEFINITION)
        return;
    vec_each(equation, problem->equations) {
        Pair rule = pair_import(bank, problem->bank, equation->sides);
        fix_rule(run,
                 candidate->direction == BY_INPUT ? rule : shape_direct(run->pool, bank, rule));
    }
}

static void directed_run(void *state) {
    DirectedRun *run = state;
    run->bank = bank_new(run->pool);
    run->comparator = comparator_new(run->pool, run->candidate->order, run->bank);
    if (signature_has_theory(run->problem->signature))
        run->flats = flat_bank_new(run->pool, run->problem->signature);
    fix_directions(run);
    Orienter orienter = {orient, run};
    if (run->flats) {
        complete_ac_directed(run->problem, run->settings, &orienter, run->outcome);
        return;
    }
    run->completion = completion_new(run->pool, run->problem, run->settings, &orienter);
    vec_each(equation, run->problem->equations)
        completion_add_input(run->completion, equation);
    Status status = STATUS_UNKNOWN;
    while (status == STATUS_UNKNOWN)
        status = completion_step(run->completion);
    run->outcome->status = status;
}

static void directed_gather(void *state) {
    DirectedRun *run = state;
    if (!run->completion)
        return;
    completion_gather(run->completion, run->outcome);
    completion_show_end(run->completion);
}

void candidate_run(const Candidate *candidate, Problem *problem, const Settings *settings,
                   Outcome *outcome) {
    Settings own = *settings;
    own.ordered = candidate->ordered;
    own.order = candidate->direction == BY_ORDER ? candidate->order : NULL;
    if (own.order) {
        complete_default(problem, &own, outcome);
        return;
    }
    DirectedRun run = {.candidate = candidate,
                       .problem = problem,
                       .settings = &own,
                       .outcome = outcome,
                       .pool = pool_child(problem->pool)};
    /* No other engines take their directions without an order. */
    outcome->engine = signature_has_theory(problem->signature) ? "ac" : "terms";
    engine_guard(run.pool, directed_run, directed_gather, &run, outcome);
}
