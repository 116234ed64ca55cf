/* KBO as a formula. What the two sides have in common cancels before anything is added up. */
#include "sat/family.h"

typedef struct {
    uint32_t head;
    int64_t excess; /* occurrences in s less those in t */
} HeadBalance;

typedef struct {
    Natural *weight;     /* by symbol */
    Literal *weightless; /* by symbol: it is unary and weighs 0, and so is the greatest symbol */
    Terms subterms;
    Numbers occurrences;
    Map places; /* by head: one more than its place in `balances` */
    VEC(HeadBalance) balances;
    Pairs path;
} KboEncoding;

/* A constant weighs at least as much as a variable, and at most one unary symbol weighs 0. */
static void open_weights(Encoding *encoding) {
    uint32_t count = signature_size(encoding->signature);
    KboEncoding *weights = pool_new(encoding->pool, KboEncoding);
    weights->weight = pool_array(encoding->pool, Natural, count);
    weights->weightless = pool_array(encoding->pool, Literal, count);
    encoding->state = weights;
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        weights->weight[symbol] = natural_variable(encoding->sat, encoding->family.bits);
        uint32_t arity = symbol_arity(encoding->signature, (Symbol)symbol);
        Literal positive = natural_positive(encoding->sat, weights->weight[symbol]);
        weights->weightless[symbol] = arity == 1 ? -positive : NEVER;
        if (arity == 0)
            sat_require(encoding->sat, positive);
    }
    sat_require(encoding->sat, gate_at_most_one(encoding->sat, weights->weightless, count));
}

/* The term is smaller than SIZE_HUGE, so no count overflows. */
static void count_heads(Encoding *encoding, Term root, int64_t sign) {
    KboEncoding *weights = encoding->state;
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
            vec_push(encoding->pool, weights->balances, (HeadBalance){.head = head});
            *place = weights->balances.len;
        }
        bool sum = head_theory(encoding->signature, head) == THEORY_AC;
        int64_t signs = sum ? term_arity(encoding->bank, term) - 1 : 1;
        weights->balances.at[*place - 1].excess += sign * count * signs;
    }
}

/* Neither holds when a variable occurs more often in t. */
static Relation compare_weights(Encoding *encoding, Term s, Term t) {
    Sat *sat = encoding->sat;
    KboEncoding *weights = encoding->state;
    map_clear(&weights->places);
    weights->balances.len = 0;
    count_heads(encoding, s, 1);
    count_heads(encoding, t, -1);
    uint64_t variables = 0;
    vec_each(balance, weights->balances) {
        if (balance->head >= HEAD_VARIABLE && balance->excess < 0)
            return INCOMPARABLE;
        variables += balance->head >= HEAD_VARIABLE ? (uint64_t)balance->excess : 0;
    }
    Natural sums[2] = {natural_constant(sat, variables), {0}};
    vec_each(balance, weights->balances) {
        if (balance->head >= HEAD_VARIABLE || !balance->excess)
            continue;
        bool in_t = balance->excess < 0;
        Natural times =
            natural_constant(sat, (uint64_t)(in_t ? -balance->excess : balance->excess));
        sums[in_t] = natural_add(sat, sums[in_t],
                                 natural_multiply(sat, times, weights->weight[balance->head]));
    }
    return (Relation){natural_greater(sat, sums[0], sums[1]),
                      natural_at_least(sat, sums[0], sums[1])};
}

Literal kbo_weigh_first(Encoding *encoding, Pair pair, Literal tie) {
    const Bank *bank = encoding->bank;
    if (term_size(bank, pair.lhs) == SIZE_HUGE || term_size(bank, pair.rhs) == SIZE_HUGE)
        return NEVER;
    Relation weight = compare_weights(encoding, pair.lhs, pair.rhs);
    return gate_or(encoding->sat, weight.greater, gate_and(encoding->sat, weight.at_least, tie));
}

/* A term that weighs as much as a variable in it is a tower of the unary symbol of weight 0. */
Literal kbo_break_tie(Encoding *encoding, Pair pair) {
    const Bank *bank = encoding->bank;
    if (term_is_variable(bank, pair.lhs))
        return NEVER;
    if (term_is_variable(bank, pair.rhs))
        return ALWAYS;
    const Literal *weightless = ((KboEncoding *)encoding->state)->weightless;
    Symbol f = term_symbol(bank, pair.lhs);
    Symbol g = term_symbol(bank, pair.rhs);
    return gate_or(encoding->sat, weightless[f],
                   gate_and(encoding->sat, -weightless[g], encode_precedes(encoding, f, g)));
}

static Relation compare_kbo(Encoding *encoding, Term s, Term t) {
    const Bank *bank = encoding->bank;
    Pairs *path = &((KboEncoding *)encoding->state)->path;
    if (term_size(bank, s) == SIZE_HUGE || term_size(bank, t) == SIZE_HUGE)
        return INCOMPARABLE;
    Pair pair = {s, t};
    path->len = 0;
    vec_push(encoding->pool, *path, pair);
    while (term_head(bank, pair.lhs) == term_head(bank, pair.rhs)) {
        task_tick(encoding->pool->task);
        uint32_t i = first_differing_argument(bank, pair.lhs, pair.rhs);
        pair = (Pair){term_arg(bank, pair.lhs, i), term_arg(bank, pair.rhs, i)};
        /* Under a unary symbol, weights and variables differ just as they did above it. */
        if (term_arity(bank, vec_last(*path).lhs) == 1)
            path->len--;
        vec_push(encoding->pool, *path, pair);
    }
    Literal greater = kbo_break_tie(encoding, pair);
    while (path->len)
        greater = kbo_weigh_first(encoding, vec_pop(*path), greater);
    return (Relation){greater, greater};
}

static void decode_weights(Encoding *encoding, Pool *pool, Order *order) {
    const KboEncoding *weights = encoding->state;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++) {
        task_tick(pool->task);
        order->weight[symbol] = natural_value(encoding->sat, weights->weight[symbol]);
        if (!sat_value(encoding->sat, weights->weightless[symbol]))
            continue;
        uint32_t old = order->rank[symbol];
        for (uint32_t other = 0; other < order->symbol_count; other++)
            order->rank[other] -= order->rank[other] > old;
        order->rank[symbol] = order->symbol_count - 1;
    }
}

const FamilyMethods kbo_methods = {
    .open = open_weights, .compare = compare_kbo, .decode = decode_weights};
