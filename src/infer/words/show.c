#include "infer/words/show.h"

static Term chain(const Words *words, Word word) {
    return word_term(&words->alphabet, words->stage->bank, word);
}

static Term chain_of_two(const Words *words, Word head, Word tail) {
    return word_above(&words->alphabet, words->stage->bank, head, chain(words, tail));
}

static Pair record_sides(const Words *words, uint32_t record) {
    return (Pair){chain(words, store_lhs(&words->store, record)),
                  chain(words, store_rhs(&words->store, record))};
}

static uint32_t new_form(Words *words, Pair sides, uint64_t number) {
    vec_push(words->pool, words->stage->forms, (Mention){.sides = sides, .number = number});
    return words->stage->forms.len - 1;
}

static Mention mention_record(const Words *words, uint32_t record) {
    uint32_t form = store_record(&words->store, record)->form;
    return (Mention){record_sides(words, record), store_is_rule(&words->store, record),
                     words->stage->forms.at[form].number};
}

static Term peak_of(const Words *words, Derived edge) {
    return chain_of_two(words, derived_context(&words->store, edge),
                        store_lhs(&words->store, edge.inner));
}

/* A critical pair keeps the form in which it was first read. */
static Mention mention(Words *words, Derived edge) {
    const Store *store = &words->store;
    Stage *stage = words->stage;
    if (!edge.outer)
        return mention_record(words, edge.inner);
    uint64_t key = map_key(chain(words, store_lhs(store, edge.outer)), peak_of(words, edge));
    if (!map_get(&stage->firings, key)) {
        Pair sides = {
            chain_of_two(words, store_rhs(store, edge.outer), derived_instance(store, edge)),
            chain_of_two(words, derived_context(store, edge), store_rhs(store, edge.inner))};
        map_put(words->pool, &stage->firings, key, new_form(words, sides, ++stage->numbers));
    }
    return stage->forms.at[map_get(&stage->firings, key)];
}

static Inference *begin(Words *words, InferenceKind kind) {
    Stage *stage = words->stage;
    stage->inference =
        (Inference){.kind = kind, .bank = stage->bank, .look = words_look, .engine = words};
    return &stage->inference;
}

void words_show_start(Words *words) {
    Stage *stage = pool_new(words->pool, Stage);
    stage->bank = bank_new(words->pool);
    vec_resize(words->pool, stage->forms, 1);
    words->stage = stage;
    for (uint32_t record = 1; record < words->store.records.len; record++)
        store_record(&words->store, record)->form =
            new_form(words, record_sides(words, record), ++stage->numbers);
    observe_after(words->settings->observer, begin(words, INFERENCE_START));
}

void words_show_end(Words *words) {
    words->stage->unified = (Derived){0};
    observe_after(words->settings->observer, begin(words, INFERENCE_END));
}

/* The rule that rewrites a chain first, or 0. */
static uint32_t first_rule(const Words *words, Term term) {
    const Bank *bank = words->stage->bank;
    State state = ROOT;
    for (; !term_is_variable(bank, term) && !(state & STATE_MATCH); term = term_arg(bank, term, 0))
        state = automaton_step(&words->store.automaton, state,
                               words->alphabet.letters[term_symbol(bank, term)]);
    return state & STATE_MATCH ? state & ~STATE_MATCH : 0;
}

void words_show_before(Words *words, InferenceKind kind, Derived subject, uint32_t by) {
    Inference *inference = begin(words, kind);
    inference->premises[0] = mention(words, subject);
    words->stage->subject = subject.outer ? 0 : store_record(&words->store, subject.inner)->form;
    inference->pattern[0] =
        subject.outer ? view_derived(words, subject) : view_equation(words, subject.inner);
    if (kind == INFERENCE_SIMPLIFY)
        by = first_rule(words, inference->premises[0].sides.lhs);
    if (!by && (kind == INFERENCE_SIMPLIFY || kind == INFERENCE_COMPOSE))
        by = first_rule(words, inference->premises[0].sides.rhs);
    if (by) {
        inference->premises[1] = mention_record(words, by);
        inference->pattern[1] = view_equation(words, by);
    }
    observe_before(words->settings->observer, inference);
}

static bool same_equation(Pair a, Pair b) {
    return (a.lhs == b.lhs && a.rhs == b.rhs) || (a.lhs == b.rhs && a.rhs == b.lhs);
}

void words_show_after(Words *words, uint32_t result) {
    Inference *inference = &words->stage->inference;
    if (result) {
        const Mention *premise = &inference->premises[0];
        Pair sides = record_sides(words, result);
        uint32_t form = words->stage->subject;
        if (!form || !same_equation(sides, premise->sides))
            form = new_form(words, sides, premise->number);
        store_record(&words->store, result)->form = form;
        inference->conclusion = mention_record(words, result);
    }
    observe_after(words->settings->observer, inference);
}

void words_show_firing(Words *words, Derived edge, bool joins) {
    Inference *inference = begin(words, INFERENCE_SUR);
    inference->premises[0] = mention_record(words, edge.outer);
    inference->premises[1] = mention_record(words, edge.inner);
    inference->conclusion = mention(words, edge);
    inference->peak = peak_of(words, edge);
    inference->constraint = derived_constraint(words, words->stage->bank, edge);
    view_pattern(words, edge, inference->pattern);
    words->stage->unified = edge;
    observe_before(words->settings->observer, inference);
    words->stage->unified = (Derived){0};
    words->held = edge;
    observe_after(words->settings->observer, inference);
    if (joins)
        words_show_before(words, INFERENCE_DELETE, edge, 0);
    words->held = (Derived){0};
    if (joins)
        words_show_after(words, 0);
}

bool words_show_differs(Words *words) {
    Pair sides = {chain(words, word_of(&words->draft.lhs)),
                  chain(words, word_of(&words->draft.rhs))};
    return !same_equation(sides, mention(words, words->held).sides);
}
