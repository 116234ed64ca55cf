#include "term/flat.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_BUCKETS = 64,
    MOST_BUCKETS = 1 << 30,
    FEW_ARGUMENTS = 12, /* so many are sorted by insertion */
    REPETITION_BIT = 63 /* of Fingerprint.near: some argument of the sum has a count above 1 */
};

static void link_cell(FlatBank *bank, Flat term) {
    FlatCell *cell = &bank->cells.at[term];
    Flat *bucket = &bank->buckets[cell->hash & bank->bucket_mask];
    cell->next = *bucket;
    *bucket = term;
}

/* The newest term of a bucket always comes first, which flat_bank_truncate relies on. */
static void rehash(FlatBank *bank, uint32_t count) {
    if (count > MOST_BUCKETS)
        task_fail(bank->pool->task, FAULT_SIZE, "too many terms");
    Flat *buckets = pool_alloc(bank->pool, count, sizeof(Flat));
    pool_release(bank->pool, bank->buckets);
    bank->buckets = buckets;
    bank->bucket_mask = count - 1;
    for (uint32_t term = 1; term < bank->cells.len; term++)
        link_cell(bank, (Flat)term);
}

FlatBank *flat_bank_new(Pool *pool, const Signature *signature) {
    FlatBank *bank = pool_new(pool, FlatBank);
    *bank = (FlatBank){.pool = pool, .signature = signature};
    vec_push(pool, bank->cells, (FlatCell){.head = NO_SYMBOL}); /* the empty cell of NO_FLAT */
    vec_reserve(pool, bank->args, FIRST_BUCKETS);
    rehash(bank, FIRST_BUCKETS);
    return bank;
}

void flat_bank_truncate(FlatBank *bank, uint32_t size) {
    assert(size >= 1 && size <= bank->cells.len);
    while (bank->cells.len > size) {
        const FlatCell *cell = &vec_pop(bank->cells);
        bank->buckets[cell->hash & bank->bucket_mask] = cell->next;
        bank->args.len = cell->first;
    }
}

static inline uint64_t rotate(uint64_t bits, uint32_t by) {
    return bits << (by & 63) | bits >> (-by & 63);
}

/* An argument that is no variable sets a bit for its head and its place, and beyond that adds its
 * own near bits, and one for each power of two in its count. A variable says nothing, since a
 * pattern's variable matches anything. */
static inline void add_to_fingerprint(Fingerprint *print, const FlatCell *arg, uint32_t place,
                                      uint32_t count) {
    print->near |= (uint64_t)(count > 1) << REPETITION_BIT;
    if (arg->head >= HEAD_VARIABLE)
        return;
    uint32_t key = arg->head + 23 * place;
    print->near |= (uint64_t)1 << key % REPETITION_BIT;
    print->far |= rotate(arg->fingerprint.near, 11 * key);
    for (uint32_t level = 0; count >>= 1; level++)
        print->far |= (uint64_t)1 << (4 * key + level) % 64;
}

static Flat add_cell(FlatBank *bank, FlatCell cell, const FlatArg *args) {
    Pool *pool = bank->pool;
    if (bank->cells.len > bank->bucket_mask)
        rehash(bank, 4 * (bank->bucket_mask + 1));
    vec_reserve(pool, bank->args, (size_t)bank->args.len + cell.arity);
    vec_reserve(pool, bank->cells, (size_t)bank->cells.len + 1);
    cell.first = bank->args.len;
    bool sum = cell.theory == THEORY_AC;
    uint64_t size = sum ? 0 : 2; /* one more than the size, since n summands need n - 1 signs */
    for (uint32_t i = 0; i < cell.arity; i++) {
        const FlatCell *arg = flat_cell(bank, args[i].term);
        bank->args.at[bank->args.len++] = args[i];
        size += (uint64_t)args[i].count * (arg->size + sum);
        size = size > SIZE_HUGE ? (uint64_t)SIZE_HUGE + 1 : size;
        cell.repeated |=
            arg->repeated | (arg->variables & (args[i].count > 1 ? ~0U : cell.variables));
        cell.variables |= arg->variables;
        add_to_fingerprint(&cell.fingerprint, arg, cell.theory ? 0 : i, args[i].count);
    }
    cell.size = (uint32_t)(size - 1);
    bank->cells.at[bank->cells.len] = cell;
    link_cell(bank, (Flat)bank->cells.len);
    return (Flat)bank->cells.len++;
}

static inline bool same_arguments(const FlatArg *one, const FlatArg *other, uint32_t arity) {
    for (uint32_t i = 0; i < arity; i++)
        if (one[i].term != other[i].term || one[i].count != other[i].count)
            return false;
    return true;
}

static Flat intern(FlatBank *bank, uint32_t head, Theory theory, const FlatArg *args,
                   uint32_t arity) {
    uint64_t wide = hash_add(1, head);
    for (uint32_t i = 0; i < arity; i++)
        wide = hash_add(wide, map_key(args[i].count, args[i].term));
    uint32_t hash = (uint32_t)(wide >> 32);
    task_spend(bank->pool->task, 1 + arity / 8);
    for (Flat term = bank->buckets[hash & bank->bucket_mask]; term;) {
        const FlatCell *cell = flat_cell(bank, term);
        if (cell->hash == hash && cell->head == head && cell->arity == arity &&
            same_arguments(bank->args.at + cell->first, args, arity))
            return term;
        term = cell->next;
    }
    uint32_t variables = head >= HEAD_VARIABLE ? variable_bit(head) : 0;
    FlatCell cell = {
        .head = head, .theory = theory, .arity = arity, .variables = variables, .hash = hash};
    return add_cell(bank, cell, args);
}

Flat flat_variable(FlatBank *bank, uint32_t number) {
    if (number >= HEAD_VARIABLE)
        task_fail(bank->pool->task, FAULT_SIZE, "too many variables");
    return intern(bank, HEAD_VARIABLE | number, THEORY_NONE, NULL, 0);
}

Flat flat_sorted_sum(FlatBank *bank, uint32_t head, const FlatArg *args, uint32_t arity) {
    if (!arity)
        return NO_FLAT;
    return arity == 1 && args[0].count == 1 ? args[0].term
                                            : intern(bank, head, THEORY_AC, args, arity);
}

static inline uint32_t checked_count(const FlatBank *bank, uint64_t count) {
    if (count > UINT32_MAX)
        task_fail(bank->pool->task, FAULT_SIZE, "a sum has more than %u equal terms", UINT32_MAX);
    return (uint32_t)count;
}

static void sort_by_insertion(FlatArg *args, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        FlatArg arg = args[i];
        uint32_t place = i;
        for (; place && args[place - 1].term > arg.term; place--)
            args[place] = args[place - 1];
        args[place] = arg;
    }
}

static uint32_t end_of_run(const FlatArg *args, uint32_t start, uint32_t count) {
    uint32_t end = start < count ? start + 1 : count;
    while (end < count && args[end - 1].term <= args[end].term)
        end++;
    return end;
}

/* A natural merge sort of `merged`, since most sums are made of a few sorted ones. */
static void sort_by_merging(FlatBank *bank) {
    uint32_t count = bank->merged.len;
    vec_reserve(bank->pool, bank->spare, count);
    while (end_of_run(bank->merged.at, 0, count) < count) {
        const FlatArg *from = bank->merged.at;
        task_spend(bank->pool->task, count / 8);
        for (uint32_t out = 0; out < count;) {
            uint32_t middle = end_of_run(from, out, count);
            uint32_t end = end_of_run(from, middle, count);
            for (uint32_t i = out, j = middle; out < end; out++) {
                bool second = i == middle || (j < end && from[j].term < from[i].term);
                bank->spare.at[out] = from[second ? j++ : i++];
            }
        }
        FlatArgs sorted = bank->spare;
        bank->spare = bank->merged;
        bank->merged = sorted;
        bank->merged.len = count;
    }
}

static Flat make_sum(FlatBank *bank, uint32_t head, const FlatArg *args, uint32_t arity) {
    FlatArgs *merged = &bank->merged;
    merged->len = 0;
    for (uint32_t i = 0; i < arity; i++) {
        const FlatCell *cell = flat_cell(bank, args[i].term);
        if (!args[i].count || !args[i].term)
            continue;
        if (cell->head != head) {
            vec_push(bank->pool, *merged, args[i]);
            continue;
        }
        vec_reserve(bank->pool, *merged, (size_t)merged->len + cell->arity);
        const FlatArg *inner = bank->args.at + cell->first;
        for (uint32_t j = 0; j < cell->arity; j++)
            merged->at[merged->len++] = (FlatArg){
                inner[j].term, checked_count(bank, (uint64_t)inner[j].count * args[i].count)};
    }
    if (merged->len <= FEW_ARGUMENTS)
        sort_by_insertion(merged->at, merged->len);
    else
        sort_by_merging(bank);
    uint32_t kept = 0;
    vec_each(arg, *merged) {
        if (kept && merged->at[kept - 1].term == arg->term)
            merged->at[kept - 1].count =
                checked_count(bank, (uint64_t)merged->at[kept - 1].count + arg->count);
        else
            merged->at[kept++] = *arg;
    }
    return flat_sorted_sum(bank, head, merged->at, kept);
}

Flat flat_apply(FlatBank *bank, uint32_t head, const FlatArg *args, uint32_t arity) {
    Theory theory = head_theory(bank->signature, head);
    if (theory == THEORY_AC)
        return make_sum(bank, head, args, arity);
    if (theory == THEORY_C && args[0].term > args[1].term)
        return intern(bank, head, theory, (FlatArg[]){args[1], args[0]}, 2);
    return intern(bank, head, theory, args, arity);
}

Flat flat_add(FlatBank *bank, uint32_t head, Flat one, Flat other) {
    if (!one || !other)
        return one ? one : other;
    return make_sum(bank, head, (FlatArg[]){{one, 1}, {other, 1}}, 2);
}

bool flat_cancel(const FlatBank *bank, uint32_t head, Flat one, Flat other, FlatArgs parts[2]) {
    FlatArg single[2] = {{one, 1}, {other, 1}};
    const FlatArg *next[2];
    const FlatArg *end[2];
    for (uint32_t side = 0; side < 2; side++) {
        Flat term = single[side].term;
        bool sum = flat_head(bank, term) == head;
        uint32_t arity = sum ? flat_arity(bank, term) : 1;
        next[side] = sum ? flat_args(bank, term) : &single[side];
        end[side] = next[side] + arity;
        parts[side].len = 0;
        vec_reserve(bank->pool, parts[side], arity);
    }
    bool common = false;
    while (next[0] < end[0] || next[1] < end[1]) {
        uint32_t side = next[0] == end[0] || (next[1] < end[1] && next[1]->term < next[0]->term);
        FlatArg arg = *next[side]++;
        if (!side && next[1] < end[1] && next[1]->term == arg.term) {
            uint32_t count = next[1]++->count;
            common = true;
            side = count > arg.count;
            arg.count = side ? count - arg.count : arg.count - count;
        }
        if (arg.count)
            parts[side].at[parts[side].len++] = arg;
    }
    return common;
}
