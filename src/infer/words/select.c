/* From a passive equation to a rule: Simplify, Delete, Orient, Collapse, and Compose. */
#include "infer/words/explain.h"
#include "infer/words/state.h"

static const Word EMPTY = {NULL, 0};

void words_enqueue(Words *words, uint32_t record) {
    Record *at = store_record(&words->store, record);
    at->role = ROLE_WAITING;
    /* Its place serves as the overlap, which breaks ties: so the input is taken in order. */
    HeapItem item =
        passive_item((Derived){0, record, record}, words_weight(at->lhs_length, at->rhs_length));
    heap_push(words->pool, &words->passive, item.key, item.value);
}

/* Solves the constraint of a derived edge, or copies an equation. */
static void load(Words *words, Derived edge) {
    const Store *store = &words->store;
    Draft *draft = &words->draft;
    if (edge.outer) {
        letters_set(words->pool, &draft->lhs, store_rhs(store, edge.outer));
        letters_append(words->pool, &draft->lhs, derived_instance(store, edge));
        letters_set(words->pool, &draft->rhs, derived_context(store, edge));
    } else {
        letters_set(words->pool, &draft->lhs, store_lhs(store, edge.inner));
        draft->rhs.len = 0;
    }
    letters_append(words->pool, &draft->rhs, store_rhs(store, edge.inner));
    draft->lemma = store_record(store, edge.inner)->lemma;
}

/* Normalises the draft, which is the reading of `source` if that has an outer rule. Returns false
 * if it joins. */
static bool simplify(Words *words, Derived source) {
    Draft *draft = &words->draft;
    Word lhs = word_of(&draft->lhs);
    Word rhs = word_of(&draft->rhs);
    Reducer *sides = words->reader.sides;
    uint64_t before = sides[0].rewrites + sides[1].rewrites;
    Word u = word_reduce(&sides[0], &words->store, lhs, EMPTY);
    Word v = word_reduce(&sides[1], &words->store, rhs, EMPTY);
    words->detours += sides[0].rewrites + sides[1].rewrites - before;
    if (word_equal(u, v))
        return false;
    if (words->explainer) {
        if (source.outer)
            explain_overlap(words->explainer, source, lhs, rhs);
        else
            explain_equation(words->explainer, draft->lemma, lhs, rhs);
        draft->lemma = explain_normal_forms(words->explainer);
    }
    letters_set(words->pool, &draft->lhs, u);
    letters_set(words->pool, &draft->rhs, v);
    return true;
}

/* Gives a simplified draft its last form, with the greater side left if there is one. */
static bool shape(Words *words) {
    Draft *draft = &words->draft;
    for (;;) {
        draft_cancel(&words->inverses, draft, words->explainer);
        Comparison comparison =
            word_compare(&words->order, word_of(&draft->lhs), word_of(&draft->rhs));
        if (comparison == COMPARE_LESS)
            *draft = (Draft){draft->rhs, draft->lhs, draft->lemma};
        else if (comparison != COMPARE_GREATER)
            return false;
        if (!draft_balance(&words->inverses, &words->order, draft, words->explainer) ||
            !automaton_reducible(&words->store.automaton, word_of(&draft->rhs)))
            return true;
        /* The left side is irreducible and greater than the right, so the two cannot join. */
        simplify(words, (Derived){0});
    }
}

/* An equation that waited in the store is deleted there; a critical pair was never stored. */
static void release(Words *words, Derived source) {
    if (!source.outer)
        store_record(&words->store, source.inner)->role = ROLE_GONE;
}

/* Puts the draft into the store in place of the equation that it came from. */
static uint32_t replace(Words *words, Derived source) {
    const Draft *draft = &words->draft;
    uint32_t record = store_add(&words->store, word_of(&draft->lhs), word_of(&draft->rhs),
                                (Record){.role = ROLE_WAITING, .lemma = draft->lemma});
    release(words, source);
    if (words->store.letters.len > words->stats->nodes)
        words->stats->nodes = words->store.letters.len;
    return record;
}

static uint64_t letters_of(const Words *words, uint32_t rule) {
    return (uint64_t)store_lhs(&words->store, rule).len + store_rhs(&words->store, rule).len;
}

static void collapse(Words *words) {
    Numbers *evicted = &words->store.automaton.evicted;
    while (evicted->len) {
        uint32_t rule = vec_pop(*evicted);
        words_enqueue(words, rule);
        words->letters -= letters_of(words, rule);
        words->stats->rules--;
    }
}

/* Makes the draft a rule, or puts it aside. */
static void keep(Words *words, Derived source, bool oriented) {
    uint32_t record = replace(words, source);
    store_record(&words->store, record)->role = oriented ? ROLE_REDUCER : ROLE_POSTPONED;
    words->stats->rules += oriented;
    if (!oriented)
        return;
    Word lhs = store_lhs(&words->store, record);
    if (words->draft.rhs.len == 0)
        inverses_learn(&words->inverses, lhs, words->draft.lemma);
    if (lhs.len < words->shortest)
        words->shortest = lhs.len;
    automaton_add(&words->store.automaton, lhs, record);
    collapse(words);
    words->letters += letters_of(words, record);
    words_reserve(words);
    words_rotate(words, record);
}

void words_select(Words *words) {
    /* Right sides that lead from rule to rule could make a long burst of selections quadratic. */
    if (words->detours > words->store.letters.len)
        words_compose(words);
    if (words->crew && words_sift(words))
        return;
    Derived edge = passive_edge(heap_pop(&words->passive));
    task_tick(words->pool->task);
    if (edge.outer && derived_is_orphan(&words->store, edge))
        return;
    load(words, edge);
    if (simplify(words, edge)) {
        words->stats->passive = words->passive.len;
        engine_step(words->pool->task, words->settings, words->stats);
        keep(words, edge, shape(words));
        return;
    }
    release(words, edge);
}

void words_select_urgent(Words *words) {
    while (words->passive.len && passive_weight(words->passive.at[0]) <= words->urgent)
        words_select(words);
}

static void compose(Words *words, uint32_t rule) {
    Store *store = &words->store;
    if (!automaton_reducible(&store->automaton, store_rhs(store, rule)))
        return;
    Word rhs = word_reduce(&words->reader.sides[0], store, store_rhs(store, rule), EMPTY);
    LemmaId lemma = store_record(store, rule)->lemma;
    if (words->explainer) {
        explain_equation(words->explainer, lemma, store_lhs(store, rule), store_rhs(store, rule));
        lemma = explain_normal_rhs(words->explainer);
    }
    uint32_t old_length = store_rhs(store, rule).len;
    store_set_rhs(store, rule, rhs);
    words->letters = words->letters - old_length + rhs.len;
    store_record(store, rule)->lemma = lemma;
}

/* Newest first: it is newer rules that make a right side reducible, and then theirs are ready. */
void words_compose(Words *words) {
    for (uint32_t i = words->store.records.len; i-- > 1;) {
        uint32_t length = store_record(&words->store, i)->rhs_length;
        bool stale = length >= words->shortest && store_is_rule(&words->store, i);
        if (stale)
            compose(words, i);
        task_spend(words->pool->task, stale ? 1 + length / 8 : 1);
    }
    words->detours = 0;
    words->shortest = UINT32_MAX;
}
