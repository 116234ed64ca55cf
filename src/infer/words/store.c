#include "infer/words/store.h"

enum {
    LEAST_WASTE = 2048
};

void store_init(Store *store, Pool *pool, uint32_t letters) {
    store->pool = pool;
    vec_resize(pool, store->records, 1);
    vec_resize(pool, store->letters, STORE_BLOCK);
    automaton_reset(&store->automaton, pool, letters);
}

static uint32_t append(Pool *pool, Letters *letters, Word word) {
    uint32_t place = letters->len;
    letters_append(pool, letters, word);
    return place;
}

uint32_t store_add(Store *store, Word lhs, Word rhs, Record record) {
    if (store->records.len >= STATE_MATCH)
        task_fail(store->pool->task, FAULT_SIZE, "there are too many equations");
    record.lhs = append(store->pool, &store->letters, lhs);
    record.rhs = append(store->pool, &store->letters, rhs);
    record.lhs_length = lhs.len;
    record.rhs_length = rhs.len;
    vec_push(store->pool, store->records, record);
    return store->records.len - 1;
}

void store_set_rhs(Store *store, uint32_t record, Word rhs) {
    Record *at = store_record(store, record);
    if (rhs.len > at->rhs_length)
        at->rhs = append(store->pool, &store->letters, rhs);
    else if (rhs.len)
        memcpy(store->letters.at + at->rhs, rhs.at, rhs.len * sizeof(Letter));
    at->rhs_length = rhs.len;
}

static size_t live_letters(const Store *store) {
    size_t live = STORE_BLOCK;
    vec_each(record, store->records)
        if (record->role != ROLE_GONE)
            live += (size_t)record->lhs_length + record->rhs_length;
    return live;
}

bool store_wasteful(const Store *store) {
    return store->letters.len > 2 * live_letters(store) + LEAST_WASTE + store->automaton.letters;
}

/* Nothing in between can fail, so that the records are whole at any fault. */
static void compact(Store *store, Numbers *places) {
    Letters letters = {0};
    vec_resize(store->pool, *places, store->records.len);
    vec_reserve(store->pool, letters, live_letters(store));
    vec_resize(store->pool, letters, STORE_BLOCK);
    uint32_t kept = 1;
    for (uint32_t old = 1; old < store->records.len; old++) {
        Record record = *store_record(store, old);
        places->at[old] = record.role == ROLE_GONE ? 0 : kept;
        if (record.role == ROLE_GONE)
            continue;
        record.lhs = append(store->pool, &letters, store_lhs(store, old));
        record.rhs = append(store->pool, &letters, store_rhs(store, old));
        *store_record(store, kept++) = record;
    }
    store->records.len = kept;
    vec_free(store->pool, store->letters);
    store->letters = letters;
}

void store_collect(Store *store, Numbers *places) {
    compact(store, places);
    automaton_reset(&store->automaton, store->pool, store->automaton.letters);
    for (uint32_t record = 1; record < store->records.len; record++)
        if (store_is_rule(store, record))
            automaton_plant(&store->automaton, store_lhs(store, record), record);
    automaton_link(&store->automaton);
}
