#include "infer/words/explain.h"

#include "infer/words/edits.h"

enum {
    CHAIN_LETTERS = 1 << 14 /* that the single steps of one normalisation may spell out */
};

struct Explainer {
    Pool *pool;
    Proof *proof;
    const Alphabet *alphabet;
    const WordStore *store;
    Term from; /* where the chain starts */
    Steps steps;
    Letters read; /* the irreducible part of the word being rewritten */
    VEC(AutomatonState) states;
    Editor editor;
    Letters word, inverse;
};

Explainer *explainer_new(Pool *pool, Proof *proof, const Alphabet *alphabet,
                         const WordStore *store) {
    if (!proof)
        return NULL;
    Explainer *explainer = pool_new(pool, Explainer);
    *explainer = (Explainer){.pool = pool, .proof = proof, .alphabet = alphabet, .store = store};
    explainer->editor = (Editor){.pool = pool, .proof = proof, .alphabet = alphabet};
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

void explain_overlap(Explainer *explainer, WordOverlap overlap, Word lhs, Word rhs) {
    const WordStore *store = explainer->store;
    Term peak = above(explainer, outer_prefix(store, overlap),
                      chain(explainer, store_lhs(store, overlap.inner)));
    start(explainer, chain(explainer, lhs));
    step(explainer, peak, store_equation(store, overlap.outer)->lemma);
    step(explainer, chain(explainer, rhs), store_equation(store, overlap.inner)->lemma);
}

void explain_equation(Explainer *explainer, LemmaId lemma, Word lhs, Word rhs) {
    start(explainer, chain(explainer, lhs));
    step(explainer, chain(explainer, rhs), lemma);
}

/* Takes the chain to the normal form in one step, by a lemma. */
static void finish_in_one_step(Explainer *explainer) {
    const WordStore *store = explainer->store;
    Editor *editor = &explainer->editor;
    word_from_term(explainer->pool, explainer->alphabet, explainer->proof->bank,
                   vec_last(explainer->steps).to, &explainer->word);
    editor_begin(editor, word_of(&explainer->word));
    explainer->states.len = 1;
    while (editor->after.len) {
        AutomatonState state =
            automaton_step(&store->automaton, vec_last(explainer->states), editor_advance(editor));
        vec_push(explainer->pool, explainer->states, state);
        if (state & STATE_MATCH) {
            const WordEquation *rule = store_equation(store, state & ~STATE_MATCH);
            explainer->states.len -= rule->lhs_length;
            editor_replace(editor, rule->lhs_length, store_rhs(store, state & ~STATE_MATCH),
                           rule->lemma);
        }
    }
    LemmaId lemma = editor_lemma(editor);
    if (lemma)
        step(explainer, chain(explainer, word_of(&editor->before)), lemma);
}

/* Rewrites the term at which the chain ends. */
static void extend_chain(Explainer *explainer) {
    const WordStore *store = explainer->store;
    const Bank *bank = explainer->proof->bank;
    explainer->read.len = explainer->states.len = 0;
    vec_push(explainer->pool, explainer->states, ROOT);
    uint64_t spelt = 0;
    for (Term rest = vec_last(explainer->steps).to; !term_is_variable(bank, rest);) {
        Letter letter = explainer->alphabet->letters[term_symbol(bank, rest)];
        AutomatonState state =
            automaton_step(&store->automaton, vec_last(explainer->states), letter);
        vec_push(explainer->pool, explainer->read, letter);
        vec_push(explainer->pool, explainer->states, state);
        rest = term_arg(bank, rest, 0);
        if (state & STATE_MATCH) {
            const WordEquation *rule = store_equation(store, state & ~STATE_MATCH);
            explainer->read.len -= rule->lhs_length;
            explainer->states.len -= rule->lhs_length;
            rest = above(explainer, store_rhs(store, state & ~STATE_MATCH), rest);
            step(explainer, above(explainer, word_of(&explainer->read), rest), rule->lemma);
            spelt += explainer->read.len;
            if (spelt > CHAIN_LETTERS) {
                finish_in_one_step(explainer);
                return;
            }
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

static Term product(const Explainer *explainer, Word word, WordEnd end, Word factor) {
    return end == END_LEFT ? above(explainer, factor, chain(explainer, word))
                           : above(explainer, word, chain(explainer, factor));
}

LemmaId explain_product(Explainer *explainer, LemmaId lemma, Word u, Word v, WordEnd end,
                        uint32_t count, Inverse inverse, bool both) {
    start(explainer, chain(explainer, word_trimmed(u, end, count)));
    step(explainer, product(explainer, u, end, inverse.word), inverse.lemma);
    step(explainer, product(explainer, v, end, inverse.word), lemma);
    if (both)
        step(explainer, chain(explainer, word_trimmed(v, end, count)), inverse.lemma);
    return finish(explainer);
}

Inverse explain_inverse(Explainer *explainer, const Inverses *inverses, Word word, WordEnd end,
                        uint32_t count) {
    Word part = end == END_LEFT ? word_prefix(word, count) : word_after(word, word.len - count);
    Pool *pool = explainer->pool;
    Editor *editor = &explainer->editor;
    const Inverse *of = inverses->of[end];
    explainer->inverse.len = 0;
    for (uint32_t i = part.len; i-- > 0;)
        letters_append(pool, &explainer->inverse, of[part.at[i]].word);
    Word inverse = word_of(&explainer->inverse);
    letters_set(pool, &explainer->word, end == END_LEFT ? inverse : part);
    letters_append(pool, &explainer->word, end == END_LEFT ? part : inverse);
    editor_begin(editor, word_of(&explainer->word));
    for (uint32_t i = end == END_LEFT ? inverse.len : part.len; i > 0; i--)
        editor_advance(editor);
    for (uint32_t i = 0; i < part.len; i++) {
        const Inverse *next = &of[part.at[end == END_LEFT ? i : part.len - 1 - i]];
        for (uint32_t letters = end == END_LEFT ? 1 : next->word.len; letters > 0; letters--)
            editor_advance(editor);
        editor_replace(editor, next->word.len + 1, (Word){NULL, 0}, next->lemma);
    }
    return (Inverse){.word = inverse, .lemma = editor_lemma(editor)};
}
