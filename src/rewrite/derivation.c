#include "rewrite/derivation.h"

#include "term/walk.h"

/* A term that is being normalised. Its steps so far lie on the stack from `first_step`. */
typedef struct {
    Term origin, at;
    uint32_t argument; /* those before this one have their normal forms */
    uint32_t first_step;
} DerivationFrame;

typedef struct {
    Pool *pool;
    Rewriter *rewriter;
    Bank *bank;
    Steps results; /* by term: its normal form once known, with a lemma unless that is itself */
    VEC(DerivationFrame) frames;
    Steps stack;
    Terms arguments;
    /* The new lemmas, which will have the ids from `first_lemma` on. */
    uint32_t first_lemma;
    Numbers lengths;
    Terms terms; /* for each, where it starts and where each step leads */
    VEC(LemmaId) citations;
} Deriver;

static Step result_of(const Deriver *deriver, Term term) {
    return term < deriver->results.len ? deriver->results.at[term] : (Step){NO_TERM, NO_LEMMA};
}

static void set_result(Deriver *deriver, Term term, Step result) {
    if (deriver->results.len <= term)
        vec_resize(deriver->pool, deriver->results, bank_size(deriver->bank));
    deriver->results.at[term] = result;
}

static void take_step(Deriver *deriver, DerivationFrame *frame, Step step) {
    vec_push(deriver->pool, deriver->stack, step);
    frame->at = step.to;
    frame->argument = 0;
}

/* Makes a lemma of the steps on the stack from `first_step`, and takes them off. */
static LemmaId add_lemma(Deriver *deriver, Term from, uint32_t first_step) {
    vec_push(deriver->pool, deriver->lengths, deriver->stack.len - first_step);
    vec_push(deriver->pool, deriver->terms, from);
    for (uint32_t i = first_step; i < deriver->stack.len; i++) {
        vec_push(deriver->pool, deriver->terms, deriver->stack.at[i].to);
        vec_push(deriver->pool, deriver->citations, deriver->stack.at[i].by);
    }
    deriver->stack.len = first_step;
    return (LemmaId)(deriver->first_lemma + deriver->lengths.len - 1);
}

/* The top frame has reached its normal form. A single step needs no lemma of its own. */
static void close_frame(Deriver *deriver) {
    DerivationFrame frame = vec_pop(deriver->frames);
    uint32_t count = deriver->stack.len - frame.first_step;
    LemmaId lemma = count == 1 ? vec_pop(deriver->stack).by : NO_LEMMA;
    if (count > 1)
        lemma = add_lemma(deriver, frame.origin, frame.first_step);
    set_result(deriver, frame.origin, (Step){frame.at, lemma});
}

/* Normalises, in one step, all arguments that have the same lemma as the first one that is not
 * normal. False if all are normal. */
static bool rewrite_arguments(Deriver *deriver, DerivationFrame *frame) {
    Bank *bank = deriver->bank;
    uint32_t arity = term_arity(bank, frame->at);
    LemmaId lemma = NO_LEMMA;
    vec_reserve(deriver->pool, deriver->arguments, arity);
    for (uint32_t i = 0; i < arity; i++) {
        Term argument = term_arg(bank, frame->at, i);
        Step result = result_of(deriver, argument);
        lemma = lemma ? lemma : result.by;
        deriver->arguments.at[i] = result.by == lemma ? result.to : argument;
    }
    if (lemma) {
        Term next = term_apply(bank, term_symbol(bank, frame->at), arity, deriver->arguments.at);
        take_step(deriver, frame, (Step){next, lemma});
    }
    return lemma != NO_LEMMA;
}

static void open_frame(Deriver *deriver, Term term) {
    DerivationFrame frame = {.origin = term, .at = term, .first_step = deriver->stack.len};
    vec_push(deriver->pool, deriver->frames, frame);
}

static void advance(Deriver *deriver) {
    DerivationFrame *frame = &vec_last(deriver->frames);
    Step known = result_of(deriver, frame->at);
    if (known.to) {
        if (known.by)
            take_step(deriver, frame, known);
        close_frame(deriver);
    } else if (frame->argument < term_arity(deriver->bank, frame->at)) {
        Term argument = term_arg(deriver->bank, frame->at, frame->argument++);
        if (!result_of(deriver, argument).to)
            open_frame(deriver, argument);
    } else if (!rewrite_arguments(deriver, frame)) {
        Rewriter *rewriter = deriver->rewriter;
        RuleId id = rewriter_find(rewriter, frame->at, 0);
        if (id)
            take_step(deriver, frame,
                      (Step){rewriter_contract(rewriter, id), rewriter->rules->all.at[id].lemma});
        else
            set_result(deriver, frame->at, (Step){frame->at, NO_LEMMA});
    }
}

static Step normalize(Deriver *deriver, Term term) {
    if (!result_of(deriver, term).to)
        open_frame(deriver, term);
    while (deriver->frames.len) {
        task_tick(deriver->pool->task);
        advance(deriver);
    }
    return result_of(deriver, term);
}

/* Returns the last lemma. */
static LemmaId hand_over(Deriver *deriver, Proof *proof) {
    terms_import(proof->bank, deriver->bank, deriver->terms.at, deriver->terms.len);
    const Term *term = deriver->terms.at;
    uint32_t citation = 0;
    LemmaId last = NO_LEMMA;
    vec_each(length, deriver->lengths) {
        Term from = *term++;
        deriver->stack.len = 0;
        for (uint32_t i = 0; i < *length; i++)
            vec_push(deriver->pool, deriver->stack,
                     (Step){*term++, deriver->citations.at[citation++]});
        last = proof_chain(proof, from, deriver->stack.at, *length);
    }
    return last;
}

LemmaId derive_join(Rewriter *rewriter, Proof *proof, Pair sides, Symbol frozen) {
    Deriver deriver = {.pool = pool_child(rewriter->pool),
                       .rewriter = rewriter,
                       .bank = rewriter->bank,
                       .first_lemma = proof->lemmas.len};
    Step left = normalize(&deriver, sides.lhs);
    Step right = normalize(&deriver, sides.rhs);
    LemmaId lemma = NO_LEMMA;
    if (left.to == right.to) {
        if (left.by)
            vec_push(deriver.pool, deriver.stack, left);
        if (right.by)
            vec_push(deriver.pool, deriver.stack, (Step){sides.rhs, right.by});
        add_lemma(&deriver, sides.lhs, 0);
        if (frozen != NO_SYMBOL)
            terms_thaw(deriver.bank, deriver.terms.at, deriver.terms.len, frozen);
        lemma = hand_over(&deriver, proof);
    }
    pool_free(deriver.pool);
    return lemma;
}
