/* What serves long words and long derivations, against the plain ways to do the same. */
#include "support/fixture.h"

#include "infer/words/complete.h"
#include "problem/certify.h"
#include "proof/check.h"
#include "rewrite/derivation.h"
#include "rewrite/system.h"

/* Mostly a's, so that words overlap a lot. */
static Term random_word(Fixture *f, uint32_t length, Term tail) {
    for (uint32_t i = 0; i < length; i++)
        tail = term_unary(f->bank, symbol_of(f, dice_roll(&f->dice, 5) ? "a" : "b"), tail);
    return tail;
}

static bool starts_with(const Bank *bank, Term term, Term chain) {
    for (; term_arity(bank, chain); chain = term_arg(bank, chain, 0)) {
        if (term_head(bank, term) != term_head(bank, chain))
            return false;
        term = term_arg(bank, term, 0);
    }
    return true;
}

static void the_filter_passes_just_the_terms_that_start_with_a_chain(Fixture *f) {
    Term x = term_arg(f->bank, term_arg(f->bank, parse(f, "a(b(x))"), 0), 0);
    for (uint32_t round = 0; round < 50; round++) {
        ChainFilter *filter = chain_filter_new(f->pool);
        Term chains[4];
        for (uint32_t count = 1; count <= 4; count++) {
            chains[count - 1] = random_word(f, 3 + dice_roll(&f->dice, 8), x);
            chain_filter_add(filter, f->bank, chains[count - 1]);
            for (Term term = random_word(f, 100, x); term != x; term = term_arg(f->bank, term, 0)) {
                bool starts = false;
                for (uint32_t i = 0; i < count; i++)
                    starts |= starts_with(f->bank, term, chains[i]);
                assert_int_equal(chain_filter_passes(filter, f->bank, term), starts);
            }
        }
    }
}

static void lemmas_for_subterms_prove_what_the_normaliser_finds(Fixture *f) {
    assume(f, "p(o,y) = y; p(s(x),y) = s(p(x,y)); m(o,y) = o; m(s(x),y) = p(y,m(x,y));"
              "c(x,x,y) = y");
    for (uint32_t round = 0; round < 300; round++) {
        Proof *proof = proof_new(f->pool, f->bank);
        Rules *rules = rules_new(f->pool);
        Pairs axioms = {0};
        vec_each(equation, f->problem->equations) {
            rules_add(rules, f->bank, equation->sides, false, proof_axiom(proof, equation->sides));
            vec_push(f->pool, axioms, equation->sides);
        }
        Rewriter *rewriter = rewriter_new(f->pool, rules, f->bank, NULL);
        Term term = random_term(f, 4, 1);
        Term other = round % 2 ? rewriter_normalize(rewriter, term) : random_term(f, 3, 1);
        LemmaId lemma = derive_join(rewriter, proof, (Pair){other, term}, NO_SYMBOL);
        assert_int_equal(lemma != NO_LEMMA,
                         rewriter_normalize(rewriter, term) == rewriter_normalize(rewriter, other));
        Checker *checker = checker_new(f->pool, proof, axioms.at, axioms.len);
        assert_int_equal(check_lemmas(checker), NO_LEMMA);
        assert_true(!lemma || check_covers(checker, lemma, (Pair){other, term}));
    }
}

static void rules_on_trial_leave_no_trace(Fixture *f) {
    Pair lasting = {parse(f, "g(a)"), parse(f, "b")};
    Pair passing = {parse(f, "h(b)"), parse(f, "c")};
    Term term = parse(f, "h(g(a))");
    System *system = system_new(f->pool, f->bank, NULL);
    system_add_rule(system, lasting, NO_LEMMA);
    system_begin_trial(system);
    system_add_rule(system, passing, NO_LEMMA);
    assert_string_equal(show(f, system_normalize(system, term)), "c");
    system_end_trial(system);
    assert_string_equal(show(f, system_normalize(system, term)), "h(b)");
}

/* Long relators are balanced, cancelled and reduced in bulk. The checker fails a wrong proof. */
static void long_relators_have_proofs(Fixture *f) {
    for (uint32_t round = 0; round < 10; round++) {
        fixture_reset(f);
        assume(f, "a(c(x)) = x; c(a(x)) = x; b(b(x)) = x; a(b(a(b(x)))) = x");
        Term x = parse(f, "x");
        Term shared = random_word(f, 100, x);
        problem_add(f->problem, (Pair){random_word(f, 300 + round, shared), shared});
        Settings settings = {.order = order_of(f, ORDER_KBO, "b c a"),
                             .proof = proof_new(f->problem->pool, f->bank)};
        Outcome outcome = {0};
        complete_words(f->problem, &settings, &outcome);
        assert_int_equal(outcome.status, STATUS_CONVERGENT);
        assert_true(certify_outcome(f->problem, settings.proof, &outcome)->lemmas.len > 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_filter_passes_just_the_terms_that_start_with_a_chain),
        fixture_test(lemmas_for_subterms_prove_what_the_normaliser_finds),
        fixture_test(rules_on_trial_leave_no_trace),
        fixture_test(long_relators_have_proofs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
