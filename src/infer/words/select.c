/* From a passive equation to a rule: Simplify, Delete, Orient, Collapse, and Compose. */
#include "infer/words/explain.h"
#include "infer/words/state.h"

#include <assert.h>

static const Word EMPTY = {NULL, 0};

void words_enqueue(WordCompletion *words, uint32_t equation) {
    WordEquation *at = store_equation(&words->store, equation);
    at->stage = STAGE_PASSIVE;
    /* Its number serves as the length, which breaks ties, so the input is taken in order. */
    HeapItem item = passive_item((WordOverlap){.inner = equation, .length = equation},
                                 words_weight(at->lhs_length, at->rhs_length));
    heap_push(words->pool, &words->passive, item.key, item.value);
}

/* Makes a critical pair, or a copy of a stored equation, the given equation. */
static void load(WordCompletion *words, WordOverlap overlap) {
    const WordStore *store = &words->store;
    GivenEquation *given = &words->given;
    if (overlap.outer) {
        letters_set(words->pool, &given->lhs, store_rhs(store, overlap.outer));
        letters_append(words->pool, &given->lhs, inner_suffix(store, overlap));
        letters_set(words->pool, &given->rhs, outer_prefix(store, overlap));
    } else {
        letters_set(words->pool, &given->lhs, store_lhs(store, overlap.inner));
        given->rhs.len = 0;
    }
    letters_append(words->pool, &given->rhs, store_rhs(store, overlap.inner));
    given->lemma = store_equation(store, overlap.inner)->lemma;
}

/* Normalises the given equation, which is the critical pair of `source` if that has an outer rule.
 * Returns false if it joins. */
static bool simplify(WordCompletion *words, WordOverlap source) {
    GivenEquation *given = &words->given;
    Word lhs = word_of(&given->lhs);
    Word rhs = word_of(&given->rhs);
    WordReducer *sides = words->worker.sides;
    uint64_t before = sides[0].rewrites + sides[1].rewrites;
    Word u = word_reduce(&sides[0], &words->store, lhs, EMPTY);
    Word v = word_reduce(&sides[1], &words->store, rhs, EMPTY);
    words->selection_rewrites += sides[0].rewrites + sides[1].rewrites - before;
    if (word_equal(u, v))
        return false;
    if (words->explainer) {
        if (source.outer)
            explain_overlap(words->explainer, source, lhs, rhs);
        else
            explain_equation(words->explainer, given->lemma, lhs, rhs);
        given->lemma = explain_normal_forms(words->explainer);
    }
    letters_set(words->pool, &given->lhs, u);
    letters_set(words->pool, &given->rhs, v);
    return true;
}

/* Cancels and balances the given equation, and puts its greater side left. Returns false if the
 * order cannot compare the sides. */
static bool orient(WordCompletion *words) {
    GivenEquation *given = &words->given;
    for (;;) {
        given_cancel(&words->inverses, given, words->explainer);
        Comparison comparison =
            word_compare(&words->order, word_of(&given->lhs), word_of(&given->rhs));
        if (comparison == COMPARE_LESS)
            *given = (GivenEquation){.lhs = given->rhs, .rhs = given->lhs, .lemma = given->lemma};
        else if (comparison != COMPARE_GREATER)
            return false;
        if (!given_balance(&words->inverses, &words->order, given, words->explainer) ||
            !automaton_reducible(&words->store.automaton, word_of(&given->rhs)))
            return true;
        /* The left side is irreducible and greater than the right, so the two cannot join. */
        simplify(words, (WordOverlap){0});
    }
}

/* An equation that waited in the store is deleted there; a critical pair was never stored. */
static void release(WordCompletion *words, WordOverlap source) {
    if (!source.outer)
        store_equation(&words->store, source.inner)->stage = STAGE_DELETED;
}

/* Stores the given equation in place of the one that it came from. */
static uint32_t replace(WordCompletion *words, WordOverlap source) {
    const GivenEquation *given = &words->given;
    uint32_t equation = store_add(&words->store, word_of(&given->lhs), word_of(&given->rhs),
                                  (WordEquation){.stage = STAGE_PASSIVE, .lemma = given->lemma});
    release(words, source);
    if (words->store.letters.len > words->stats->nodes)
        words->stats->nodes = words->store.letters.len;
    return equation;
}

static uint64_t letters_of(const WordCompletion *words, uint32_t rule) {
    return (uint64_t)store_lhs(&words->store, rule).len + store_rhs(&words->store, rule).len;
}

static void collapse(WordCompletion *words) {
    Numbers *evicted = &words->store.automaton.evicted;
    while (evicted->len) {
        uint32_t rule = vec_pop(*evicted);
        assert(store_is_rule(&words->store, rule));
        words_enqueue(words, rule);
        words->reserve.letters -= letters_of(words, rule);
        words->stats->rules--;
    }
}

/* Makes the given equation a rule, or postpones it. */
static void keep(WordCompletion *words, WordOverlap source, bool oriented) {
    uint32_t equation = replace(words, source);
    store_equation(&words->store, equation)->stage = oriented ? STAGE_REWRITING : STAGE_POSTPONED;
    words->stats->rules += oriented;
    if (!oriented)
        return;
    Word lhs = store_lhs(&words->store, equation);
    if (words->given.rhs.len == 0)
        inverses_learn(&words->inverses, lhs, words->given.lemma);
    if (lhs.len < words->shortest)
        words->shortest = lhs.len;
    automaton_add(&words->store.automaton, lhs, equation);
    collapse(words);
    words->reserve.letters += letters_of(words, equation);
    words_reserve(words);
    words_rotate(words, equation);
}

void words_select(WordCompletion *words) {
    assert(words->passive.len > 0);
    /* Right sides that lead from rule to rule could make a long burst of selections quadratic. */
    if (words->selection_rewrites > words->store.letters.len)
        words_compose(words);
    if (words->threads.pool && words_recheck(words))
        return;
    WordOverlap overlap = passive_overlap(heap_pop(&words->passive));
    task_tick(words->pool->task);
    if (overlap.outer && is_orphan(&words->store, overlap))
        return;
    load(words, overlap);
    if (!simplify(words, overlap)) {
        release(words, overlap);
        return;
    }
    words->stats->passive = words->passive.len;
    engine_step(words->pool->task, words->settings, words->stats);
    keep(words, overlap, orient(words));
}

void words_select_urgent(WordCompletion *words) {
    while (words->passive.len && passive_weight(words->passive.at[0]) <= words->urgent)
        words_select(words);
}

static void compose(WordCompletion *words, uint32_t rule) {
    WordStore *store = &words->store;
    if (!automaton_reducible(&store->automaton, store_rhs(store, rule)))
        return;
    Word rhs = word_reduce(&words->worker.sides[0], store, store_rhs(store, rule), EMPTY);
    LemmaId lemma = store_equation(store, rule)->lemma;
    if (words->explainer) {
        explain_equation(words->explainer, lemma, store_lhs(store, rule), store_rhs(store, rule));
        lemma = explain_normal_rhs(words->explainer);
    }
    uint32_t old_length = store_rhs(store, rule).len;
    store_set_rhs(store, rule, rhs);
    words->reserve.letters = words->reserve.letters - old_length + rhs.len;
    store_equation(store, rule)->lemma = lemma;
}

/* Newest first: it is newer rules that make a right side reducible, and then theirs are ready. */
void words_compose(WordCompletion *words) {
    for (uint32_t i = words->store.equations.len; i-- > 1;) {
        uint32_t length = store_equation(&words->store, i)->rhs_length;
        bool stale = length >= words->shortest && store_is_rule(&words->store, i);
        if (stale)
            compose(words, i);
        task_spend(words->pool->task, stale ? 1 + length / 8 : 1);
    }
    words->selection_rewrites = 0;
    words->shortest = UINT32_MAX;
}
