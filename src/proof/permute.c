#include "proof/permute.h"

#include "proof/merge_sums.h"

#include <assert.h>

/* The work that the combs may take, which is about the number of brackets in their chain. */
enum {
    LEAST_TICKS = 1 << 14,
    TICKS_PER_SYMBOL = 32
};

/* A comb is a first summand, joined to the comb of the others. Where combs lean left, the first
 * summand is the one that is written last. */
typedef struct {
    Permuter *permuter;
    Pool *pool;
    Bank *bank;
    Symbol symbol;
    LawLemmas laws;
    bool leans_left;
} CombShape;

/* A chain of steps that has reached the comb of these summands. */
typedef struct {
    Terms summands;
    Steps steps;
} CombChain;

static Term join(const CombShape *shape, Term first, Term rest) {
    task_tick(shape->pool->task);
    return shape->leans_left ? term_binary(shape->bank, shape->symbol, rest, first)
                             : term_binary(shape->bank, shape->symbol, first, rest);
}

/* Undoes `join`: the first part is on the left of the pair. */
static Pair split(const CombShape *shape, Term sum) {
    Pair parts = term_sides(shape->bank, sum);
    return shape->leans_left ? pair_reversed(parts) : parts;
}

/* The comb of the first `count` summands and then `rest`. */
static Term comb_before(const CombShape *shape, const Term *summands, uint32_t count, Term rest) {
    while (count)
        rest = join(shape, summands[--count], rest);
    return rest;
}

static Term comb_of(const CombShape *shape, Terms summands) {
    return comb_before(shape, summands.at, summands.len - 1, vec_last(summands));
}

/* A step by associativity makes the spine of the comb longer. A sum is turned round first if most
 * of it is off the spine, so a comb with a few summands added at any end takes few steps. */
static CombChain make_comb(const CombShape *shape, Term rest) {
    const Bank *bank = shape->bank;
    CombChain chain = {0};
    while (!term_is_variable(bank, rest)) {
        Pair parts = split(shape, rest);
        if (term_is_variable(bank, parts.lhs)) {
            vec_push(shape->pool, chain.summands, parts.lhs);
            rest = parts.rhs;
            continue;
        }
        bool turn = term_size(bank, parts.lhs) > term_size(bank, parts.rhs);
        Pair inner = split(shape, parts.lhs);
        rest = turn ? join(shape, parts.rhs, parts.lhs)
                    : join(shape, inner.lhs, join(shape, inner.rhs, parts.rhs));
        Step step = {.to = comb_before(shape, chain.summands.at, chain.summands.len, rest),
                     .by = turn ? shape->laws.commutativity : shape->laws.associativity};
        vec_push(shape->pool, chain.steps, step);
    }
    vec_push(shape->pool, chain.summands, rest);
    return chain;
}

static void move_term(Term *terms, uint32_t from, uint32_t to) {
    Term moved = terms[from];
    for (; from < to; from++)
        terms[from] = terms[from + 1];
    for (; from > to; from--)
        terms[from] = terms[from - 1];
    terms[to] = moved;
}

static void move_by(const CombShape *shape, CombChain *chain, uint32_t from, uint32_t to,
                    LemmaId by) {
    move_term(chain->summands.at, from, to);
    Step step = {.to = comb_of(shape, chain->summands), .by = by};
    vec_push(shape->pool, chain->steps, step);
}

/* The lemma x1 + (... + (xd + (y + z))) = y + (x1 + (... + (xd + z))) for the distance d, given the
 * one for half that distance. */
static LemmaId prove_hop(const CombShape *shape, uint32_t distance, LemmaId half) {
    CombChain chain = {0};
    for (uint32_t number = 0; number < distance + 2; number++)
        vec_push(shape->pool, chain.summands, term_variable(shape->bank, number));
    Term from = comb_of(shape, chain.summands);
    if (half) {
        move_by(shape, &chain, distance, distance / 2, half);
        move_by(shape, &chain, distance / 2, 0, half);
    } else {
        const Term *x = chain.summands.at;
        Step grouped = {join(shape, join(shape, x[0], x[1]), x[2]), shape->laws.associativity};
        Step swapped = {join(shape, join(shape, x[1], x[0]), x[2]), shape->laws.commutativity};
        vec_push(shape->pool, chain.steps, grouped);
        vec_push(shape->pool, chain.steps, swapped);
        move_by(shape, &chain, 1, 0, shape->laws.associativity);
    }
    return proof_chain(shape->permuter->proof, from, chain.steps.at, chain.steps.len);
}

/* The lemma for the distance 2^exponent. */
static LemmaId hop_lemma(const CombShape *shape, uint32_t exponent) {
    Permuter *permuter = shape->permuter;
    LemmaId lemma = NO_LEMMA;
    for (uint32_t i = 0; i <= exponent; i++) {
        uint64_t key = map_key(shape->symbol, 2 * i + shape->leans_left);
        if (!map_get(&permuter->hops, key))
            map_put(permuter->pool, &permuter->hops, key, prove_hop(shape, 1U << i, lemma));
        lemma = (LemmaId)map_get(&permuter->hops, key);
    }
    return lemma;
}

/* A hop needs a summand behind it. So the last place is reached and left by commutativity. */
static void carry(const CombShape *shape, CombChain *chain, uint32_t from, uint32_t to) {
    uint32_t last = chain->summands.len - 1;
    if (from == to)
        return;
    if (from == last)
        move_by(shape, chain, from--, last - 1, shape->laws.commutativity);
    uint32_t end = to == last ? last - 1 : to;
    uint32_t distance = from < end ? end - from : from - end;
    for (uint32_t exponent = 0; distance >> exponent; exponent++) {
        uint32_t hop = distance & 1U << exponent;
        uint32_t next = from < end ? from + hop : from - hop;
        if (hop)
            move_by(shape, chain, from, next, hop_lemma(shape, exponent));
        from = next;
    }
    if (to == last)
        move_by(shape, chain, last - 1, last, shape->laws.commutativity);
}

/* For each summand, its place among the wanted ones. Equal summands keep their order. */
static uint32_t *destinations(Pool *pool, Terms summands, Terms wanted) {
    assert(summands.len == wanted.len);
    Map firsts = {0}; /* by summand: its first free place, plus 1 */
    uint32_t *later = pool_array(pool, uint32_t, wanted.len); /* the one after, likewise */
    uint32_t *places = pool_array(pool, uint32_t, wanted.len);
    for (uint32_t i = wanted.len; i-- > 0;) {
        later[i] = map_get(&firsts, wanted.at[i]);
        map_put(pool, &firsts, wanted.at[i], i + 1);
    }
    for (uint32_t i = 0; i < summands.len; i++) {
        uint32_t *first = map_at(pool, &firsts, summands.at[i]);
        assert(*first);
        places[i] = *first - 1;
        *first = later[places[i]];
    }
    return places;
}

/* By destination: whether it is in a longest increasing subsequence, found by patience sorting. */
static bool *longest_run(Pool *pool, const uint32_t *places, uint32_t count) {
    uint32_t *ends = pool_array(pool, uint32_t, count); /* the least end of a run of each length */
    uint32_t *before = pool_array(pool, uint32_t, count); /* by destination */
    uint32_t length = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t low = 0;
        for (uint32_t high = length; low < high;) {
            uint32_t middle = low + (high - low) / 2;
            if (ends[middle] < places[i])
                low = middle + 1;
            else
                high = middle;
        }
        ends[low] = places[i];
        before[places[i]] = low ? ends[low - 1] : 0;
        length += low == length;
    }
    bool *stays = pool_array(pool, bool, count);
    for (uint32_t place = ends[length - 1]; length--; place = before[place])
        stays[place] = true;
    return stays;
}

static uint32_t index_of(const Term *terms, Term term) {
    uint32_t index = 0;
    while (terms[index] != term)
        index++;
    return index;
}

/* Each summand that moves goes just behind the one that it is to follow. `labels` moves along with
 * the summands, and has the variable with the number of each one's destination. */
static void sort_comb(const CombShape *shape, CombChain *chain, Terms wanted) {
    const uint32_t *places = destinations(shape->pool, chain->summands, wanted);
    const bool *stays = longest_run(shape->pool, places, wanted.len);
    Term *labels = pool_array(shape->pool, Term, wanted.len);
    for (uint32_t i = 0; i < wanted.len; i++)
        labels[i] = term_variable(shape->bank, places[i]);
    for (uint32_t place = 0; place < wanted.len; place++) {
        if (stays[place])
            continue;
        uint32_t from = index_of(labels, term_variable(shape->bank, place));
        uint32_t to = place ? index_of(labels, term_variable(shape->bank, place - 1)) + 1 : 0;
        to -= from < to;
        carry(shape, chain, from, to);
        move_term(labels, from, to);
    }
}

/* How many more of the brackets on the sum's longest way down are on the left than on the right. */
static int64_t left_bias(const Bank *bank, Term sum) {
    int64_t bias = 0;
    while (!term_is_variable(bank, sum)) {
        Pair parts = term_sides(bank, sum);
        bool left = term_size(bank, parts.lhs) > term_size(bank, parts.rhs);
        bias += left - (term_size(bank, parts.lhs) < term_size(bank, parts.rhs));
        sum = left ? parts.lhs : parts.rhs;
    }
    return bias;
}

/* Combs lean as the two sums do together, or else as the first does. */
static bool leans_left(const Bank *bank, Pair sides) {
    int64_t first = left_bias(bank, sides.lhs);
    int64_t both = first + left_bias(bank, sides.rhs);
    return both ? both > 0 : first > 0;
}

typedef struct {
    CombShape shape;
    Pair sides;
    LemmaId lemma;
} CombAttempt;

static void permute_combs(void *argument) {
    CombAttempt *attempt = argument;
    const CombShape *shape = &attempt->shape;
    CombChain chain = make_comb(shape, attempt->sides.lhs);
    CombChain back = make_comb(shape, attempt->sides.rhs);
    sort_comb(shape, &chain, back.summands);
    steps_reverse(attempt->sides.rhs, back.steps.at, back.steps.len);
    vec_each(step, back.steps)
        vec_push(shape->pool, chain.steps, *step);
    attempt->lemma =
        proof_chain(shape->permuter->proof, attempt->sides.lhs, chain.steps.at, chain.steps.len);
}

LemmaId prove_permutation(Permuter *permuter, Pair sides) {
    LemmaId known = (LemmaId)map_get(&permuter->permutations, pair_key(sides));
    if (known)
        return known;
    Bank *bank = permuter->proof->bank;
    Symbol symbol = term_symbol(bank, sides.lhs);
    assert(permuter->laws[symbol].commutativity && permuter->laws[symbol].associativity);
    CombShape shape = {.permuter = permuter,
                       .pool = pool_child(permuter->pool),
                       .bank = bank,
                       .symbol = symbol,
                       .laws = permuter->laws[symbol],
                       .leans_left = leans_left(bank, sides)};
    CombAttempt attempt = {.shape = shape, .sides = sides};
    uint64_t ticks = LEAST_TICKS + TICKS_PER_SYMBOL * (uint64_t)term_size(bank, sides.lhs);
    if (task_run_for(shape.pool->task, ticks, 0, permute_combs, &attempt))
        attempt.lemma = prove_by_merging(permuter, sides);
    map_put(permuter->pool, &permuter->permutations, pair_key(sides), attempt.lemma);
    pool_free(shape.pool);
    return attempt.lemma;
}
