/* Fires derived edges and reads them: normalises both sides, and weighs what does not join. On a
 * long run the threads share that work, while the store stands still. */
#include "infer/words/state.h"

enum {
    LONG_RUN = 20000,    /* critical pairs before threads are started */
    RULES_PER_CLAIM = 4, /* outer rules that a thread takes at a time */
    EDGES_PER_CLAIM = 16,
    LEAST_SIFTED = 128,
    MOST_SIFTED = 1024,
    EDGES_PER_SHIFT = 4096 /* readings after which a thread takes no more */
};

uint32_t words_weigh(const Words *words, Reader *reader, Derived edge) {
    const Store *store = &words->store;
    Word u = word_reduce(&reader->sides[0], store, store_rhs(store, edge.outer),
                         derived_instance(store, edge));
    Word v = word_reduce(&reader->sides[1], store, derived_context(store, edge),
                         store_rhs(store, edge.inner));
    if (word_equal(u, v))
        return 0;
    for (End end = END_LEFT; end <= END_RIGHT; end++) {
        uint32_t count = cancellable(&words->inverses, u, v, end);
        u = word_trimmed(u, end, count);
        v = word_trimmed(v, end, count);
    }
    return words_weight(u.len, v.len);
}

static void read_rule(const Words *words, Reader *reader, uint32_t outer) {
    if (!store_is_rule(&words->store, outer))
        return;
    overlaps_find(&reader->overlapper, &words->partners, &words->store, outer);
    vec_each(edge, reader->overlapper.found) {
        if (!store_is_rule(&words->store, edge->inner))
            continue;
        uint32_t weight = words_weigh(words, reader, *edge);
        reader->fired++;
        if (weight)
            vec_push(reader->overlapper.pool, reader->readings, passive_item(*edge, weight));
    }
}

static void tally(Stats *stats, Reader *reader) {
    stats->critical_pairs += reader->fired;
    stats->unifications += reader->overlapper.unifications;
    stats->rewrites += reader->sides[0].rewrites + reader->sides[1].rewrites;
    reader->fired = reader->overlapper.unifications = 0;
    reader->sides[0].rewrites = reader->sides[1].rewrites = 0;
}

void words_admit(Words *words, Reader *reader) {
    tally(words->stats, reader);
    vec_each(item, reader->readings)
        heap_push(words->pool, &words->passive, item->key, item->value);
    reader->readings.len = 0;
}

static uint32_t reader_count(const Words *words) {
    return words->crew ? thread_pool_size(words->crew) : 1;
}

static Reader *reader_of(Words *words, uint32_t member) {
    return member ? &words->helpers[member - 1] : &words->reader;
}

void words_tally(Words *words) {
    for (uint32_t member = 0; member < reader_count(words); member++)
        tally(words->stats, reader_of(words, member));
}

typedef struct {
    Words *words;
    atomic_uint next; /* the first rule or edge that no thread has taken */
    atomic_bool over;
} Shift;

static Reader *equip(Words *words, uint32_t member, Pool *pool) {
    Reader *reader = reader_of(words, member);
    reader->overlapper.pool = reader->sides[0].pool = reader->sides[1].pool = pool;
    return reader;
}

static void sift_shift(void *argument, uint32_t member, Pool *pool) {
    Shift *shift = argument;
    const Words *words = shift->words;
    Reader *reader = equip(shift->words, member, pool);
    uint32_t count = words->sieve.len;
    for (uint32_t first; (first = atomic_fetch_add(&shift->next, EDGES_PER_CLAIM)) < count;)
        for (uint32_t i = first; i < first + EDGES_PER_CLAIM && i < count; i++) {
            Derived edge = passive_edge(words->sieve.at[i]);
            uint32_t weight = edge.outer ? words_weigh(words, reader, edge) : UINT32_MAX;
            if (weight < passive_weight(words->sieve.at[i]))
                words->sieve.at[i] = passive_item(edge, weight);
        }
}

bool words_sift(Words *words) {
    if (words->sifted || words->passive.len < LEAST_SIFTED) {
        words->sifted -= words->sifted > 0;
        return false;
    }
    words->sieve.len = 0;
    while (words->passive.len && words->sieve.len < MOST_SIFTED) {
        HeapItem item = heap_pop(&words->passive);
        if (!passive_edge(item).outer || !derived_is_orphan(&words->store, passive_edge(item)))
            vec_push(words->pool, words->sieve, item);
        task_tick(words->pool->task);
    }
    thread_pool_run(words->crew, sift_shift, &(Shift){.words = words});
    vec_each(item, words->sieve)
        if (!passive_edge(*item).outer || passive_weight(*item)) {
            heap_push(words->pool, &words->passive, item->key, item->value);
            words->sifted++;
        }
    return true;
}

static void work_shift(void *argument, uint32_t member, Pool *pool) {
    Shift *shift = argument;
    const Words *words = shift->words;
    Reader *reader = equip(shift->words, member, pool);
    while (!atomic_load(&shift->over)) {
        uint32_t first = atomic_fetch_add(&shift->next, RULES_PER_CLAIM);
        for (uint32_t i = first; i < first + RULES_PER_CLAIM && i < words->active.len; i++)
            read_rule(words, reader, words->active.at[i]);
        if (first >= words->active.len || reader->fired >= EDGES_PER_SHIFT)
            atomic_store(&shift->over, true);
    }
}

/* Reads some rules from `first` on, and returns the first that is left. */
static uint32_t read_some(Words *words, uint32_t first) {
    const Settings *settings = words->settings;
    if (!words->crew && settings->threads > 1 && words->stats->critical_pairs >= LONG_RUN) {
        words->helpers = pool_array(words->pool, Reader, settings->threads - 1);
        words->crew = thread_pool_new(words->pool, settings->threads);
    }
    if (!words->crew) {
        read_rule(words, &words->reader, words->active.at[first]);
        return first + 1;
    }
    Shift shift = {.words = words, .next = first};
    thread_pool_run(words->crew, work_shift, &shift);
    return atomic_load(&shift.next);
}

void words_deduce(Words *words) {
    partners_collect(&words->partners, &words->store, &words->active);
    for (uint32_t member = 0; member < reader_count(words); member++)
        reader_of(words, member)->overlapper.suffix = ROOT;
    for (uint32_t next = 0; next < words->active.len;) {
        next = read_some(words, next);
        for (uint32_t member = 0; member < reader_count(words); member++)
            words_admit(words, reader_of(words, member));
        words_select_urgent(words);
    }
}
