#include "words/explain.h"

struct Explainer {
    Pool *pool;
    Proof *proof;
    const Alphabet *alphabet;
    const Store *store;
    Term from; /* where the chain starts */
    Steps steps;
    Letters read; /* the irreducible part of the word being rewritten */
    VEC(State) states;
};

Explainer *explainer_new(Pool *pool, Proof *proof, const Alphabet *alphabet, const Store *store) {
    if (!proof)
        return NULL;
    Explainer *explainer = pool_new(pool, Explainer);
    *explainer = (Explainer){.pool = pool, .proof = proof, .alphabet = alphabet, .store = store};
    return explainer;
}

static Term above(const Explainer *explainer, Word word, Term tail) {
    return word_above(explainer->alphabet, explainer->proof->bank, word, tail);
}

static Term chain(const Explainer *explainer, Word word) {
    return word_term(explainer->alphabet, explainer->proof->bank, word);
}

static void start(Explainer *explainer, Term from) {
    explainer->from = from;
    explainer->steps.len = 0;
}

static void step(Explainer *explainer, Term to, LemmaId by) {
    vec_push(explainer->pool, explainer->steps, (Step){to, by});
}

static LemmaId finish(const Explainer *explainer) {
    return proof_chain(explainer->proof, explainer->from, explainer->steps.at,
                       explainer->steps.len);
}

void explain_overlap(Explainer *explainer, Derived edge, Word lhs, Word rhs) {
    const Store *store = explainer->store;
    Term peak = above(explainer, derived_context(store, edge),
                      chain(explainer, store_lhs(store, edge.inner)));
    start(explainer, chain(explainer, lhs));
    step(explainer, peak, store_record(store, edge.outer)->lemma);
    step(explainer, chain(explainer, rhs), store_record(store, edge.inner)->lemma);
}

void explain_equation(Explainer *explainer, LemmaId lemma, Word lhs, Word rhs) {
    start(explainer, chain(explainer, lhs));
    step(explainer, chain(explainer, rhs), lemma);
}

/* Rewrites the term at which the chain ends. */
static void extend_chain(Explainer *explainer) {
    const Store *store = explainer->store;
    const Bank *bank = explainer->proof->bank;
    explainer->read.len = explainer->states.len = 0;
    vec_push(explainer->pool, explainer->states, ROOT);
    for (Term rest = vec_last(explainer->steps).to; !term_is_variable(bank, rest);) {
        Letter letter = explainer->alphabet->letters[term_symbol(bank, rest)];
        State state = automaton_step(&store->automaton, vec_last(explainer->states), letter);
        vec_push(explainer->pool, explainer->read, letter);
        vec_push(explainer->pool, explainer->states, state);
        rest = term_arg(bank, rest, 0);
        if (state & STATE_MATCH) {
            const Record *rule = store_record(store, state & ~STATE_MATCH);
            explainer->read.len -= rule->lhs_length;
            explainer->states.len -= rule->lhs_length;
            rest = above(explainer, store_rhs(store, state & ~STATE_MATCH), rest);
            step(explainer, above(explainer, word_of(&explainer->read), rest), rule->lemma);
        }
        task_tick(explainer->pool->task);
    }
}

LemmaId explain_normal_forms(Explainer *explainer) {
    for (int side = 0; side < 2; side++) {
        extend_chain(explainer);
        explainer->from = steps_reverse(explainer->from, explainer->steps.at, explainer->steps.len);
    }
    return explainer->steps.len == 1 ? explainer->steps.at[0].by : finish(explainer);
}

LemmaId explain_normal_rhs(Explainer *explainer) {
    extend_chain(explainer);
    return finish(explainer);
}

static Term product(const Explainer *explainer, Word word, End end, Word factor) {
    return end == END_LEFT ? above(explainer, factor, chain(explainer, word))
                           : above(explainer, word, chain(explainer, factor));
}

LemmaId explain_product(Explainer *explainer, LemmaId lemma, Word u, Word v, End end,
                        const Inverse *inverse, bool both) {
    start(explainer, chain(explainer, word_trimmed(u, end, 1)));
    step(explainer, product(explainer, u, end, inverse->word), inverse->lemma);
    step(explainer, product(explainer, v, end, inverse->word), lemma);
    if (both)
        step(explainer, chain(explainer, word_trimmed(v, end, 1)), inverse->lemma);
    return finish(explainer);
}
