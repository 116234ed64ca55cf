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

static void take_input(WordCompletion *words) {
    const Problem *problem = words->problem;
    GivenEquation *given = &words->given;
    vec_each(equation, problem->equations) {
        Pair sides = equation->sides;
        word_from_term(words->pool, &words->alphabet, problem->bank, sides.lhs, &given->lhs);
        word_from_term(words->pool, &words->alphabet, problem->bank, sides.rhs, &given->rhs);
        WordEquation axiom = {.stage = STAGE_PASSIVE,
                              .lemma = proof_axiom(words->settings->proof, sides)};
        words_enqueue(words,
                      store_add(&words->store, word_of(&given->lhs), word_of(&given->rhs), axiom));
    }
}

/* Drops deleted equations, dead nodes of the trie, and orphans. */
static void collect(WordCompletion *words) {
    Numbers places = {0};
    Heap *passive = &words->passive;
    uint32_t count = passive->len;
    /* The heap is empty while its items are out of date. */
    passive->len = 0;
    store_collect(&words->store, &places);
    for (uint32_t i = 0; i < count; i++) {
        WordOverlap old = passive_overlap(passive->at[i]);
        WordOverlap overlap = {
            .outer = places.at[old.outer], .inner = places.at[old.inner], .length = old.length};
        HeapItem item = passive_item(overlap, passive_weight(passive->at[i]));
        if (!old.outer || !is_orphan(&words->store, overlap))
            heap_push(words->pool, passive, item.key, item.value);
        task_tick(words->pool->task);
    }
    vec_free(words->pool, places);
}

static void retry(WordCompletion *words, uint32_t equation) {
    const WordStore *store = &words->store;
    if (automaton_reducible(&store->automaton, store_lhs(store, equation)) ||
        automaton_reducible(&store->automaton, store_rhs(store, equation)))
        words_enqueue(words, equation);
}

/* Lists the active rules, and queues the others by weight and age. */
static void list_rules(WordCompletion *words, Heap *candidates) {
    words->active.len = candidates->len = 0;
    for (uint32_t i = 1; i < words->store.equations.len; i++) {
        WordEquation *equation = store_equation(&words->store, i);
        uint32_t weight = words_weight(equation->lhs_length, equation->rhs_length);
        if (equation->stage >= STAGE_ACTIVE) {
            equation->stage = STAGE_ACTIVE;
            vec_push(words->pool, words->active, i);
        } else if (equation->stage == STAGE_REWRITING) {
            heap_push(words->pool, candidates, map_key(weight, i), i);
        } else if (equation->stage == STAGE_POSTPONED) {
            retry(words, i);
        }
        task_tick(words->pool->task);
    }
}

static void activate(WordCompletion *words, Heap *candidates) {
    /* With a backlog the system is far from its end, and small rounds notice a collapse sooner. */
    uint32_t count = LEAST_FRESH + words->active.len / (words->passive.len ? 6 : 2);
    for (; count && candidates->len; count--) {
        HeapItem item = heap_pop(candidates);
        store_equation(&words->store, (uint32_t)item.value)->stage = STAGE_FRESH;
        vec_push(words->pool, words->active, (uint32_t)item.value);
        words->urgent = (uint32_t)(item.key >> 32);
        task_tick(words->pool->task);
    }
}

/* Brings together the active rules that share their overlaps. */
static void group(WordCompletion *words, Heap *heap) {
    heap->len = 0;
    vec_each(rule, words->active)
        heap_push(words->pool, heap,
                  map_key(overlaps_suffix(&words->store, *rule),
                          store_equation(&words->store, *rule)->stage),
                  *rule);
    vec_each(rule, words->active) {
        *rule = (uint32_t)heap_pop(heap).value;
        task_tick(words->pool->task);
    }
}

static void replenish(WordCompletion *words) {
    uint64_t wanted = LEAST_RULES;
    vec_each(rule, words->active)
        if (store_is_rule(&words->store, *rule))
            wanted += RULES_PER_ACTIVE;
    while (words->passive.len && words->stats->rules < wanted)
        words_select(words);
    words_select_urgent(words);
}

/* Returns false when nothing was left to do. */
static bool run_round(WordCompletion *words, Heap *candidates) {
    if (store_wasteful(&words->store))
        collect(words);
    words_compose(words);
    list_rules(words, candidates);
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
    WordCompletion *words = state;
    Pool *pool = words->pool;
    const Settings *settings = words->settings;
    words->alphabet = alphabet_new(pool, words->problem->signature, settings->order);
    words->order = word_order_new(pool, settings->order, &words->alphabet);
    words->inverses = inverses_new(pool, words->alphabet.size);
    words->explainer = explainer_new(pool, settings->proof, &words->alphabet, &words->store);
    words->worker = (WordWorker){.search.pool = pool, .sides = {{.pool = pool}, {.pool = pool}}};
    store_init(&words->store, pool, words->alphabet.size);
    take_input(words);
    while (words->passive.len)
        words_select(words);
    Heap candidates = {0};
    while (run_round(words, &candidates))
        ;
    words->outcome->status = STATUS_CONVERGENT;
    vec_each(equation, words->store.equations)
        if (equation->stage == STAGE_POSTPONED)
            words->outcome->status = STATUS_FAILED;
}

/* Frees what the rules do not need. */
static void make_room(WordCompletion *words) {
    vec_free(words->pool, words->store.automaton.table);
    vec_free(words->pool, words->store.automaton.nodes);
    vec_free(words->pool, words->active_trie.nodes);
    vec_free(words->pool, words->passive);
}

static void hand_over(WordCompletion *words, const WordEquation *equation, Term lhs, Term rhs,
                      Map *seen) {
    Pool *pool = words->problem->pool;
    ProvedEquation proved = {.sides = {lhs, rhs}, .lemma = equation->lemma};
    if (equation->stage != STAGE_POSTPONED)
        vec_push(pool, words->outcome->rules, proved);
    else if (!(*map_at(words->pool, seen, lhs < rhs ? map_key(lhs, rhs) : map_key(rhs, lhs)))++)
        vec_push(pool, words->outcome->equations, proved);
}

/* Hands over some equations from `next` on, and returns the first that is left. */
static uint32_t gather_some(WordCompletion *words, uint32_t next, Map *seen) {
    const WordStore *store = &words->store;
    const WordEquation *equations[WORD_BATCH / 2];
    Word sides[WORD_BATCH] = {0};
    Term terms[WORD_BATCH];
    uint32_t count = 0;
    for (; next < store->equations.len && count < WORD_BATCH; next++) {
        if (store_equation(store, next)->stage < STAGE_POSTPONED)
            continue;
        equations[count / 2] = store_equation(store, next);
        sides[count++] = store_lhs(store, next);
        sides[count++] = store_rhs(store, next);
    }
    word_terms(&words->alphabet, words->problem->bank, sides, count, terms);
    for (uint32_t i = 0; i < count; i += 2)
        hand_over(words, equations[i / 2], terms[i], terms[i + 1], seen);
    return next;
}

static void gather(void *state) {
    WordCompletion *words = state;
    Map seen = {0};
    words->stats->passive = words->passive.len;
    make_room(words);
    for (uint32_t next = 1; next < words->store.equations.len;)
        next = gather_some(words, next, &seen);
    words_add_counts(words);
    words->stats->rules = words->outcome->rules.len;
}

void complete_words(Problem *problem, const Settings *settings, Outcome *outcome) {
    assert(!settings->observer && problem_is_words(problem));
    assert(!settings->proof || settings->proof->bank == problem->bank);
    WordCompletion words = {.pool = pool_child(problem->pool),
                            .problem = problem,
                            .settings = settings,
                            .outcome = outcome,
                            .stats = &outcome->stats};
    engine_guard(words.pool, run, gather, &words, outcome);
}
