/* KBO as a formula. What the two sides have in common cancels before anything is added up. */
#include "sat/family.h"

typedef struct {
    uint32_t head;
    int64_t excess; /* occurrences in s less those in t */
} Tally;

typedef struct {
    Natural *weight; /* by symbol */
    Literal *leads;  /* by symbol: it is unary and weighs 0, and so stands above the precedence */
    Terms subterms;
    Numbers occurrences;
    Map places; /* by head: one more than its place in `tallies` */
    VEC(Tally) tallies;
    Pairs descent;
} Weights;

/* A constant weighs at least as much as a variable, and at most one unary symbol weighs 0. */
static void open_weights(Encoding *encoding) {
    uint32_t count = signature_size(encoding->signature);
    Weights *weights = pool_new(encoding->pool, Weights);
    weights->weight = pool_array(encoding->pool, Natural, count);
    weights->leads = pool_array(encoding->pool, Literal, count);
    encoding->state = weights;
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        weights->weight[symbol] = natural_variable(encoding->sat, encoding->family.bits);
        uint32_t arity = symbol_arity(encoding->signature, (Symbol)symbol);
        Literal positive = natural_positive(encoding->sat, weights->weight[symbol]);
        weights->leads[symbol] = arity == 1 ? -positive : NEVER;
        if (arity == 0)
            sat_require(encoding->sat, positive);
    }
    sat_require(encoding->sat, gate_at_most_one(encoding->sat, weights->leads, count));
}

/* The term is smaller than SIZE_HUGE, so no count overflows. */
static void tally(Encoding *encoding, Term root, int64_t sign) {
    Weights *weights = encoding->state;
    encoding_subterms(encoding, root, &weights->subterms);
    weights->occurrences.len = 0;
    vec_resize(encoding->pool, weights->occurrences, weights->subterms.len);
    vec_last(weights->occurrences) = 1;
    for (uint32_t i = weights->subterms.len; i-- > 0;) {
        Term term = weights->subterms.at[i];
        uint32_t count = weights->occurrences.at[i];
        uint32_t head = term_head(encoding->bank, term);
        for (uint32_t k = 0; k < term_arity(encoding->bank, term); k++)
            weights->occurrences
                .at[marks_get(&encoding->marks, term_arg(encoding->bank, term, k))] += count;
        uint32_t *place = map_at(encoding->pool, &weights->places, head);
        if (!*place) {
            vec_push(encoding->pool, weights->tallies, (Tally){head, 0});
            *place = weights->tallies.len;
        }
        weights->tallies.at[*place - 1].excess += sign * count;
    }
}

/* Neither holds when a variable occurs more often in t. */
static Relation compare_weights(Encoding *encoding, Term s, Term t) {
    Sat *sat = encoding->sat;
    Weights *weights = encoding->state;
    map_clear(&weights->places);
    weights->tallies.len = 0;
    tally(encoding, s, 1);
    tally(encoding, t, -1);
    uint64_t variables = 0;
    vec_each(entry, weights->tallies) {
        if (entry->head >= HEAD_VARIABLE && entry->excess < 0)
            return (Relation){NEVER, NEVER};
        variables += entry->head >= HEAD_VARIABLE ? (uint64_t)entry->excess : 0;
    }
    Natural sums[2] = {natural_constant(sat, variables), {0}};
    vec_each(entry, weights->tallies) {
        if (entry->head >= HEAD_VARIABLE || !entry->excess)
            continue;
        bool in_t = entry->excess < 0;
        Natural times = natural_constant(sat, (uint64_t)(in_t ? -entry->excess : entry->excess));
        sums[in_t] = natural_add(sat, sums[in_t],
                                 natural_multiply(sat, times, weights->weight[entry->head]));
    }
    return (Relation){natural_greater(sat, sums[0], sums[1]),
                      natural_at_least(sat, sums[0], sums[1])};
}

/* The first arguments that differ, of two distinct terms with one symbol. */
static Pair first_difference(const Bank *bank, Pair pair) {
    uint32_t i = 0;
    while (term_arg(bank, pair.lhs, i) == term_arg(bank, pair.rhs, i))
        i++;
    return (Pair){term_arg(bank, pair.lhs, i), term_arg(bank, pair.rhs, i)};
}

/* What breaks a tie in weight between terms with different heads. A term that weighs as much as a
 * variable in it is a tower of the unary symbol of weight 0. */
static Literal break_tie(Encoding *encoding, Pair pair) {
    const Bank *bank = encoding->bank;
    if (term_is_variable(bank, pair.lhs))
        return NEVER;
    if (term_is_variable(bank, pair.rhs))
        return ALWAYS;
    const Literal *leads = ((Weights *)encoding->state)->leads;
    Symbol f = term_symbol(bank, pair.lhs);
    Symbol g = term_symbol(bank, pair.rhs);
    return gate_or(encoding->sat, leads[f],
                   gate_and(encoding->sat, -leads[g], encode_precedes(encoding, f, g)));
}

static Relation compare_kbo(Encoding *encoding, Term s, Term t) {
    const Bank *bank = encoding->bank;
    Pairs *descent = &((Weights *)encoding->state)->descent;
    if (term_size(bank, s) == SIZE_HUGE || term_size(bank, t) == SIZE_HUGE)
        return (Relation){NEVER, NEVER};
    Pair pair = {s, t};
    descent->len = 0;
    vec_push(encoding->pool, *descent, pair);
    while (term_head(bank, pair.lhs) == term_head(bank, pair.rhs)) {
        task_tick(encoding->pool->task);
        pair = first_difference(bank, pair);
        /* Under a unary symbol, weights and variables differ just as they did above it. */
        if (term_arity(bank, vec_last(*descent).lhs) == 1)
            descent->len--;
        vec_push(encoding->pool, *descent, pair);
    }
    Literal greater = break_tie(encoding, pair);
    while (descent->len) {
        pair = vec_pop(*descent);
        Relation weight = compare_weights(encoding, pair.lhs, pair.rhs);
        greater = gate_or(encoding->sat, weight.greater,
                          gate_and(encoding->sat, weight.at_least, greater));
    }
    return (Relation){greater, greater};
}

static void decode_weights(Encoding *encoding, Pool *pool, Order *order) {
    const Weights *weights = encoding->state;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++) {
        task_tick(pool->task);
        order->weight[symbol] = natural_value(encoding->sat, weights->weight[symbol]);
        if (!sat_value(encoding->sat, weights->leads[symbol]))
            continue;
        uint32_t old = order->rank[symbol];
        for (uint32_t other = 0; other < order->symbol_count; other++)
            order->rank[other] -= order->rank[other] > old;
        order->rank[symbol] = order->symbol_count - 1;
    }
}

const FamilyMethods weight_methods = {open_weights, compare_kbo, NULL, decode_weights};
