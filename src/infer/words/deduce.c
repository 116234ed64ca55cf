/* Deduce: forms the critical pairs of a round, normalises both sides, and weighs those that do not
 * join. On a long run the threads share that work, while the store does not change. */
#include "infer/words/state.h"

enum {
    LONG_RUN = 20000,    /* critical pairs before threads are started */
    RULES_AT_A_TIME = 4, /* outer rules that a thread takes at a time */
    PAIRS_AT_A_TIME = 16,
    LEAST_RECHECKED = 128,
    MOST_RECHECKED = 1024,
    PAIRS_PER_LOOP = 4096 /* critical pairs after which a thread takes no more rules */
};

uint32_t words_weigh(const WordCompletion *words, WordWorker *worker, WordOverlap overlap) {
    const WordStore *store = &words->store;
    Word u = word_reduce(&worker->sides[0], store, store_rhs(store, overlap.outer),
                         inner_suffix(store, overlap));
    Word v = word_reduce(&worker->sides[1], store, outer_prefix(store, overlap),
                         store_rhs(store, overlap.inner));
    if (word_equal(u, v))
        return 0;
    for (WordEnd end = END_LEFT; end <= END_RIGHT; end++) {
        uint32_t count = cancellable(&words->inverses, u, v, end);
        u = word_trimmed(u, end, count);
        v = word_trimmed(v, end, count);
    }
    return words_weight(u.len, v.len);
}

static void deduce_from(const WordCompletion *words, WordWorker *worker, uint32_t outer) {
    if (!store_is_rule(&words->store, outer))
        return;
    overlaps_find(&worker->search, &words->active_trie, &words->store, outer);
    vec_each(overlap, worker->search.found) {
        if (!store_is_rule(&words->store, overlap->inner))
            continue;
        uint32_t weight = words_weigh(words, worker, *overlap);
        worker->formed++;
        if (weight)
            vec_push(worker->search.pool, worker->pairs, passive_item(*overlap, weight));
    }
}

static void add_counts(Stats *stats, WordWorker *worker) {
    stats->critical_pairs += worker->formed;
    stats->unifications += worker->search.unifications;
    stats->rewrites += worker->sides[0].rewrites + worker->sides[1].rewrites;
    worker->formed = worker->search.unifications = 0;
    worker->sides[0].rewrites = worker->sides[1].rewrites = 0;
}

void words_admit(WordCompletion *words, WordWorker *worker) {
    add_counts(words->stats, worker);
    vec_each(item, worker->pairs)
        heap_push(words->pool, &words->passive, item->key, item->value);
    worker->pairs.len = 0;
}

static uint32_t worker_count(const WordCompletion *words) {
    return words->threads.pool ? thread_pool_size(words->threads.pool) : 1;
}

static WordWorker *worker_of(WordCompletion *words, uint32_t thread) {
    return thread ? &words->threads.workers[thread - 1] : &words->worker;
}

void words_add_counts(WordCompletion *words) {
    for (uint32_t thread = 0; thread < worker_count(words); thread++)
        add_counts(words->stats, worker_of(words, thread));
}

typedef struct {
    WordCompletion *words;
    atomic_uint next; /* the first rule or pair that no thread has taken */
    atomic_bool over;
} SharedLoop;

static WordWorker *worker_in(WordCompletion *words, uint32_t thread, Pool *pool) {
    WordWorker *worker = worker_of(words, thread);
    worker->search.pool = worker->sides[0].pool = worker->sides[1].pool = pool;
    return worker;
}

static void recheck_on_thread(void *argument, uint32_t thread, Pool *pool) {
    SharedLoop *loop = argument;
    const WordCompletion *words = loop->words;
    WordWorker *worker = worker_in(loop->words, thread, pool);
    uint32_t count = words->threads.rechecked.len;
    for (uint32_t first; (first = atomic_fetch_add(&loop->next, PAIRS_AT_A_TIME)) < count;)
        for (uint32_t i = first; i < first + PAIRS_AT_A_TIME && i < count; i++) {
            WordOverlap overlap = passive_overlap(words->threads.rechecked.at[i]);
            uint32_t weight = overlap.outer ? words_weigh(words, worker, overlap) : UINT32_MAX;
            if (weight < passive_weight(words->threads.rechecked.at[i]))
                words->threads.rechecked.at[i] = passive_item(overlap, weight);
        }
}

bool words_recheck(WordCompletion *words) {
    if (words->threads.until_recheck || words->passive.len < LEAST_RECHECKED) {
        words->threads.until_recheck -= words->threads.until_recheck > 0;
        return false;
    }
    words->threads.rechecked.len = 0;
    while (words->passive.len && words->threads.rechecked.len < MOST_RECHECKED) {
        HeapItem item = heap_pop(&words->passive);
        if (!passive_overlap(item).outer || !is_orphan(&words->store, passive_overlap(item)))
            vec_push(words->pool, words->threads.rechecked, item);
        task_tick(words->pool->task);
    }
    thread_pool_run(words->threads.pool, recheck_on_thread, &(SharedLoop){.words = words});
    vec_each(item, words->threads.rechecked)
        if (!passive_overlap(*item).outer || passive_weight(*item)) {
            heap_push(words->pool, &words->passive, item->key, item->value);
            words->threads.until_recheck++;
        }
    return true;
}

static void deduce_on_thread(void *argument, uint32_t thread, Pool *pool) {
    SharedLoop *loop = argument;
    const WordCompletion *words = loop->words;
    WordWorker *worker = worker_in(loop->words, thread, pool);
    while (!atomic_load(&loop->over)) {
        uint32_t first = atomic_fetch_add(&loop->next, RULES_AT_A_TIME);
        for (uint32_t i = first; i < first + RULES_AT_A_TIME && i < words->active.len; i++)
            deduce_from(words, worker, words->active.at[i]);
        if (first >= words->active.len || worker->formed >= PAIRS_PER_LOOP)
            atomic_store(&loop->over, true);
    }
}

/* Deduces from some active rules from `first` on, and returns the first that is left. */
static uint32_t deduce_some(WordCompletion *words, uint32_t first) {
    const Settings *settings = words->settings;
    if (!words->threads.pool && settings->threads > 1 && words->stats->critical_pairs >= LONG_RUN) {
        words->threads.workers = pool_array(words->pool, WordWorker, settings->threads - 1);
        words->threads.pool = thread_pool_new(words->pool, settings->threads);
    }
    if (!words->threads.pool) {
        deduce_from(words, &words->worker, words->active.at[first]);
        return first + 1;
    }
    SharedLoop loop = {.words = words, .next = first};
    thread_pool_run(words->threads.pool, deduce_on_thread, &loop);
    return atomic_load(&loop.next);
}

void words_deduce(WordCompletion *words) {
    active_trie_build(&words->active_trie, &words->store, &words->active);
    for (uint32_t thread = 0; thread < worker_count(words); thread++)
        worker_of(words, thread)->search.suffix = ROOT;
    for (uint32_t next = 0; next < words->active.len;) {
        next = deduce_some(words, next);
        for (uint32_t thread = 0; thread < worker_count(words); thread++)
            words_admit(words, worker_of(words, thread));
        words_select_urgent(words);
    }
}
