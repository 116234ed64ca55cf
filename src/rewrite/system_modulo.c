#include "rewrite/system_modulo.h"

#include "problem/theory.h"
#include "rewrite/flat_derivation.h"
#include "term/flat_convert.h"

enum {
    CHAIN_WORK = 1 << 13,   /* ticks, after which a derivation is cut into lemmas */
    SCRATCH_TERMS = 1 << 12 /* the scratch bank is cleared when it has grown to this size */
};

/* Each function starts with this, since it may clear the scratch bank. */
static Flat fresh_copy(FlatRewriter *rewriter, Term term) {
    flat_rewriter_make_room(rewriter, SCRATCH_TERMS + 16 * rewriter->rules.len);
    return flatten(rewriter->bank, rewriter->source, term);
}

Term modulo_normalize(FlatRewriter *rewriter, Bank *bank, Term term) {
    return unflatten(bank, rewriter->bank, flat_normalize(rewriter, fresh_copy(rewriter, term)));
}

/* A step between terms that are equal modulo the theories may cite any lemma. */
static LemmaId any_lemma(const FlatRewriter *rewriter) {
    vec_each(rule, rewriter->rules)
        if (rule->lemma)
            return rule->lemma;
    return NO_LEMMA;
}

Term modulo_explain(FlatRewriter *rewriter, Bank *bank, Term term, Pool *pool, Steps *steps) {
    fresh_copy(rewriter, term);
    term = flat_explain(rewriter, bank, term, pool, steps);
    Term arranged = term_arranged(rewriter->bank, bank, term);
    if (arranged != term)
        vec_push(pool, *steps, (Step){.to = arranged, .by = any_lemma(rewriter)});
    return arranged;
}

bool modulo_joins(FlatRewriter *rewriter, Pair sides) {
    Flat left = flat_normalize(rewriter, fresh_copy(rewriter, sides.lhs));
    return flat_normalize(rewriter, flatten(rewriter->bank, rewriter->source, sides.rhs)) == left;
}

bool modulo_reducible(FlatRewriter *rewriter, Term term) {
    return flat_reducible(rewriter, fresh_copy(rewriter, term));
}

static LemmaId some_law(const FlatRewriter *rewriter, Proof *proof) {
    Symbol symbol = 0;
    while (!head_theory(rewriter->bank->signature, symbol))
        symbol++;
    return proof_axiom(proof, law_of_commutativity(proof->bank, symbol));
}

typedef struct {
    FlatRewriter *rewriter;
    Proof *proof;
    Pair sides;
    Steps *chain;
    LemmaId any, lemma;
} JoinAttempt;

static void join_in_one_chain(void *argument) {
    JoinAttempt *attempt = argument;
    FlatRewriter *rewriter = attempt->rewriter;
    Bank *bank = attempt->proof->bank;
    Steps *chain = attempt->chain;
    chain->len = 0;
    Term left = flat_explain(rewriter, bank, attempt->sides.lhs, rewriter->pool, chain);
    uint32_t bridge = chain->len;
    vec_push(rewriter->pool, *chain, (Step){0});
    Term right = flat_explain(rewriter, bank, attempt->sides.rhs, rewriter->pool, chain);
    if (flatten(rewriter->bank, bank, left) != flatten(rewriter->bank, bank, right))
        return;
    if (chain->len > bridge + 1)
        steps_reverse(attempt->sides.rhs, chain->at + bridge + 1, chain->len - bridge - 1);
    chain->at[bridge] = (Step){.to = right, .by = attempt->any};
    attempt->lemma = proof_chain(attempt->proof, attempt->sides.lhs, chain->at, chain->len);
}

LemmaId modulo_join(FlatRewriter *rewriter, Proof *proof, Pair sides, Steps *chain) {
    JoinAttempt attempt = {.rewriter = rewriter, .proof = proof, .sides = sides, .chain = chain};
    attempt.any = any_lemma(rewriter) ? any_lemma(rewriter) : some_law(rewriter, proof);
    fresh_copy(rewriter, sides.lhs);
    if (task_run_for(rewriter->pool->task, CHAIN_WORK, 0, join_in_one_chain, &attempt))
        return flat_derive_join(rewriter, proof, sides, attempt.any);
    return attempt.lemma;
}
