/* Derivations modulo AC that are cut into lemmas, under the rules of commutative rings: p is the
 * sum, m the product and n the negation. */
#include "support/fixture.h"

#include "problem/certify.h"
#include "rewrite/flat_derivation.h"
#include "term/flat_convert.h"

typedef struct {
    FlatRewriter *rewriter;
    Proof *record;
} RingRules;

static RingRules ring_rules(Fixture *f) {
    fixture_reset(f);
    assume(f, "p(x,o) = x; p(x,n(x)) = o; n(o) = o; n(n(x)) = x; n(p(x,y)) = p(n(x),n(y));"
              "m(x,e) = x; m(x,o) = o; m(x,n(y)) = n(m(x,y)); m(x,p(y,z)) = p(m(x,y),m(x,z))");
    signature_set_theory(f->problem->signature, symbol_of(f, "p"), THEORY_AC);
    signature_set_theory(f->problem->signature, symbol_of(f, "m"), THEORY_AC);
    RingRules ring = {.rewriter = flat_rewriter_new(f->pool, f->problem->signature, f->bank),
                      .record = proof_new(f->pool, f->bank)};
    vec_each(equation, f->problem->equations)
        flat_rewriter_add(ring.rewriter, equation->sides,
                          proof_axiom(ring.record, equation->sides));
    return ring;
}

/* The checked proof, or NULL if the sides do not join. */
static const Proof *derived(Fixture *f, RingRules ring, Pair sides) {
    Outcome outcome = {0};
    LemmaId lemma = flat_derive_join(ring.rewriter, ring.record, sides, (LemmaId)1);
    vec_push(f->pool, outcome.equations, (ProvedEquation){.sides = sides, .lemma = lemma});
    return lemma ? certify_outcome(f->problem, ring.record, &outcome) : NULL;
}

static void terms_join_just_with_their_normal_forms(Fixture *f) {
    for (uint32_t round = 0; round < 400; round++) {
        RingRules ring = ring_rules(f);
        FlatBank *flats = ring.rewriter->bank;
        Term term = random_term(f, 6, 3);
        Term form =
            unflatten(f->bank, flats, flat_normalize(ring.rewriter, flatten(flats, f->bank, term)));
        assert_non_null(derived(f, ring, (Pair){term, form}));
        assert_null(derived(
            f, ring, (Pair){term, term_binary(f->bank, symbol_of(f, "p"), form, parse(f, "e"))}));
    }
}

/* Each side has 8,192 monomials. */
static void a_large_expansion_has_a_small_proof(Fixture *f) {
    RingRules ring = ring_rules(f);
    Term factor = parse(f, "p(p(a,b),p(c,d))");
    Pair sides = {parse(f, "p(a,b)"), parse(f, "p(m(a,p(p(a,b),p(c,d))),m(b,p(p(d,c),p(b,a))))")};
    for (uint32_t i = 0; i < 6; i++) {
        sides.lhs = term_binary(f->bank, symbol_of(f, "m"), sides.lhs, factor);
        sides.rhs = i ? term_binary(f->bank, symbol_of(f, "m"), factor, sides.rhs) : sides.rhs;
    }
    assert_in_range(derived(f, ring, sides)->steps.len, 1, 1000000);
}

static void a_deep_term_needs_no_recursion(Fixture *f) {
    RingRules ring = ring_rules(f);
    Pair sides = {parse(f, "p(o,a)"), parse(f, "a")};
    Symbol g = term_symbol(f->bank, parse(f, "g(a)"));
    for (uint32_t i = 0; i < 50000; i++)
        sides = (Pair){term_unary(f->bank, g, sides.lhs), term_unary(f->bank, g, sides.rhs)};
    assert_non_null(derived(f, ring, sides));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(terms_join_just_with_their_normal_forms),
        fixture_test(a_large_expansion_has_a_small_proof),
        fixture_test(a_deep_term_needs_no_recursion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
