/* The rounds of completion.
 *
 * An equation passes three stages: passive, a rule that only rewrites, and an active rule, which
 * also overlaps. Rewriting costs the same with any number of rules, but overlaps grow with their
 * square, so several times as many rules rewrite as are active. Each round activates the lightest
 * of them, in proportion to those already active. This is fair, since only finitely many rules of
 * any one weight are ever made. */
#include "infer/words/complete.h"

#include "infer/words/explain.h"
#include "infer/words/state.h"

#include <assert.h>

enum {
    LEAST_FRESH = 8,
    LEAST_RULES = 16,
    RULES_PER_ACTIVE = 6
};

static void take_input(Words *words) {
    const Problem *problem = words->problem;
    Draft *draft = &words->draft;
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        word_from_term(words->pool, &words->alphabet, problem->bank, sides.lhs, &draft->lhs);
        word_from_term(words->pool, &words->alphabet, problem->bank, sides.rhs, &draft->rhs);
        Record record = {.role = ROLE_WAITING};
        if (words->settings->proof)
            record.lemma = proof_axiom(words->settings->proof, sides);
        words_enqueue(words,
                      store_add(&words->store, word_of(&draft->lhs), word_of(&draft->rhs), record));
    }
}

/* Drops dead records, dead nodes of the trie, and orphans. */
static void collect(Words *words) {
    Numbers places = {0};
    Heap *passive = &words->passive;
    uint32_t count = passive->len;
    /* The heap is empty while its items are out of date. */
    passive->len = 0;
    store_collect(&words->store, &places);
    for (uint32_t i = 0; i < count; i++) {
        Derived old = passive_edge(passive->at[i]);
        Derived edge = {places.at[old.outer], places.at[old.inner], old.overlap};
        HeapItem item = passive_item(edge, passive_weight(passive->at[i]));
        if (!old.outer || !derived_is_orphan(&words->store, edge))
            heap_push(words->pool, passive, item.key, item.value);
        task_tick(words->pool->task);
    }
    vec_free(words->pool, places);
}

static void retry(Words *words, uint32_t record) {
    const Store *store = &words->store;
    if (automaton_reducible(&store->automaton, store_lhs(store, record)) ||
        automaton_reducible(&store->automaton, store_rhs(store, record)))
        words_enqueue(words, record);
}

/* Lists the active rules, and queues the others by weight and age. */
static void survey(Words *words, Heap *candidates) {
    words->active.len = candidates->len = 0;
    for (uint32_t i = 1; i < words->store.records.len; i++) {
        Record *record = store_record(&words->store, i);
        uint32_t weight = words_weight(record->lhs_length, record->rhs_length);
        if (record->role >= ROLE_ACTIVE) {
            record->role = ROLE_ACTIVE;
            vec_push(words->pool, words->active, i);
        } else if (record->role == ROLE_REDUCER) {
            heap_push(words->pool, candidates, map_key(weight, i), i);
        } else if (record->role == ROLE_POSTPONED) {
            retry(words, i);
        }
        task_tick(words->pool->task);
    }
}

static void activate(Words *words, Heap *candidates) {
    /* With a backlog the system is far from its end, and small rounds notice a collapse sooner. */
    uint32_t count = LEAST_FRESH + words->active.len / (words->passive.len ? 6 : 2);
    for (; count && candidates->len; count--) {
        HeapItem item = heap_pop(candidates);
        store_record(&words->store, (uint32_t)item.value)->role = ROLE_FRESH;
        vec_push(words->pool, words->active, (uint32_t)item.value);
        words->urgent = (uint32_t)(item.key >> 32);
        task_tick(words->pool->task);
    }
}

/* Brings together the active rules that share their overlaps. */
static void group(Words *words, Heap *heap) {
    heap->len = 0;
    vec_each(rule, words->active)
        heap_push(words->pool, heap,
                  map_key(overlaps_suffix(&words->store, *rule),
                          store_record(&words->store, *rule)->role),
                  *rule);
    vec_each(rule, words->active) {
        *rule = (uint32_t)heap_pop(heap).value;
        task_tick(words->pool->task);
    }
}

static void replenish(Words *words) {
    uint64_t wanted = LEAST_RULES;
    vec_each(rule, words->active)
        if (store_is_rule(&words->store, *rule))
            wanted += RULES_PER_ACTIVE;
    while (words->passive.len && words->stats->rules < wanted)
        words_select(words);
    words_select_urgent(words);
}

/* Returns false when nothing was left to do. */
static bool play_round(Words *words, Heap *candidates) {
    if (store_wasteful(&words->store))
        collect(words);
    words_compose(words);
    survey(words, candidates);
    bool fresh = candidates->len > 0;
    activate(words, candidates);
    if (!fresh && !words->passive.len)
        return false;
    if (fresh) {
        group(words, candidates);
        words_deduce(words);
    }
    replenish(words);
    return true;
}

static void run(void *state) {
    Words *words = state;
    Pool *pool = words->pool;
    const Settings *settings = words->settings;
    words->alphabet = alphabet_new(pool, words->problem->signature, settings->order);
    words->order = word_order_new(pool, settings->order, &words->alphabet);
    words->inverses = inverses_new(pool, words->alphabet.size);
    words->explainer = explainer_new(pool, settings->proof, &words->alphabet, &words->store);
    words->reader = (Reader){.overlapper.pool = pool, .sides = {{.pool = pool}, {.pool = pool}}};
    store_init(&words->store, pool, words->alphabet.size);
    take_input(words);
    while (words->passive.len)
        words_select(words);
    Heap candidates = {0};
    while (play_round(words, &candidates))
        ;
    words->outcome->status = STATUS_CONVERGENT;
    vec_each(record, words->store.records)
        if (record->role == ROLE_POSTPONED)
            words->outcome->status = STATUS_FAILED;
}

/* Frees what the rules do not need. */
static void make_room(Words *words) {
    vec_free(words->pool, words->store.automaton.table);
    vec_free(words->pool, words->store.automaton.nodes);
    vec_free(words->pool, words->partners.branches);
    vec_free(words->pool, words->passive);
}

static void hand_over(Words *words, const Record *record, Term lhs, Term rhs, Map *seen) {
    Pool *pool = words->problem->pool;
    ProvedEquation fact = {{lhs, rhs}, record->lemma};
    if (record->role != ROLE_POSTPONED)
        vec_push(pool, words->outcome->rules, fact);
    else if (!(*map_at(words->pool, seen, lhs < rhs ? map_key(lhs, rhs) : map_key(rhs, lhs)))++)
        vec_push(pool, words->outcome->equations, fact);
}

/* Hands over some records from `next` on, and returns the first that is left. */
static uint32_t gather_some(Words *words, uint32_t next, Map *seen) {
    const Store *store = &words->store;
    const Record *records[WORD_LANES / 2];
    Word sides[WORD_LANES] = {0};
    Term terms[WORD_LANES];
    uint32_t count = 0;
    for (; next < store->records.len && count < WORD_LANES; next++) {
        if (store_record(store, next)->role < ROLE_POSTPONED)
            continue;
        records[count / 2] = store_record(store, next);
        sides[count++] = store_lhs(store, next);
        sides[count++] = store_rhs(store, next);
    }
    word_terms(&words->alphabet, words->problem->bank, sides, count, terms);
    for (uint32_t i = 0; i < count; i += 2)
        hand_over(words, records[i / 2], terms[i], terms[i + 1], seen);
    return next;
}

static void gather(void *state) {
    Words *words = state;
    Map seen = {0};
    words->stats->passive = words->passive.len;
    make_room(words);
    for (uint32_t next = 1; next < words->store.records.len;)
        next = gather_some(words, next, &seen);
    words_tally(words);
    words->stats->rules = words->outcome->rules.len;
}

void complete_words(Problem *problem, const Settings *settings, Outcome *outcome) {
    assert(!settings->observer && problem_is_words(problem));
    assert(!settings->proof || settings->proof->bank == problem->bank);
    Words words = {.pool = pool_child(problem->pool),
                   .problem = problem,
                   .settings = settings,
                   .outcome = outcome,
                   .stats = &outcome->stats};
    engine_guard(words.pool, run, gather, &words, outcome);
}
