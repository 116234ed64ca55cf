/* The checker refuses ill-sorted steps, and pruning keeps x = y in different sorts apart. */
#include "support/reading.h"

#include "proof/check.h"
#include "proof/prune.h"

#define UNIT ((Sort)1)
#define BIT ((Sort)2)

static const char SIGNATURE[] = "sorts Unit Bit\none, other : Unit\non, off : Bit\n"
                                "tag : Unit Bit -> Bit\nforget : Bit -> Unit\n";

/* The first wrong lemma, where the only axiom is x = y in the sort Unit. */
static LemmaId first_wrong(Fixture *f, const Proof *proof) {
    Pair axiom = {parse(f, "x"), parse(f, "y")};
    Checker *checker = checker_new(f->pool, proof, &axiom, 1);
    checker_use_sorts(checker, f->problem->signature, &(Sort){UNIT});
    return check_lemmas(checker);
}

static void a_collapse_applies_in_its_own_sort(Fixture *f) {
    static const struct {
        const char *from, *to;
        bool right;
    } cases[] = {
        {"one", "other", true},
        {"forget(on)", "forget(off)", true},
        {"tag(one,on)", "tag(forget(x),on)", true},
        {"tag(x,z)", "tag(y,z)", true},
        {"on", "off", false},
        {"tag(one,on)", "tag(one,off)", false},
        {"tag(z,x)", "tag(z,y)", false},
        {"tag(one,on)", "tag(off,on)", false},
        {"tag(one,x)", "tag(x,x)", false},
        {"one", "on", false},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_text(f, SIGNATURE);
        Proof *proof = proof_new(f->pool, f->bank);
        LemmaId axiom = proof_sorted_axiom(proof, (Pair){parse(f, "x"), parse(f, "y")}, UNIT);
        LemmaId lemma =
            proof_chain(proof, parse(f, cases[i].from), &(Step){parse(f, cases[i].to), axiom}, 1);
        assert_int_equal(first_wrong(f, proof), cases[i].right ? NO_LEMMA : lemma);
    }
}

static void an_axiom_has_the_sort_of_the_input(Fixture *f) {
    read_text(f, SIGNATURE);
    static const struct {
        const char *lhs, *rhs;
        Sort sort;
        bool right;
    } cases[] = {{"x", "y", UNIT, true},        {"x", "y", BIT, false},
                 {"x", "y", NO_SORT, false},    {"one", "x", NO_SORT, true},
                 {"on", "off", NO_SORT, false}, {"on", "off", UNIT, false}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Proof *proof = proof_new(f->pool, f->bank);
        proof_sorted_axiom(proof, (Pair){parse(f, cases[i].lhs), parse(f, cases[i].rhs)},
                           cases[i].sort);
        assert_int_equal(first_wrong(f, proof) == NO_LEMMA, cases[i].right);
    }
}

static void a_derived_collapse_keeps_its_sort(Fixture *f) {
    read_text(f, SIGNATURE);
    Pair sides = {parse(f, "x"), parse(f, "y")};
    Proof *proof = proof_new(f->pool, f->bank);
    LemmaId axiom = proof_sorted_axiom(proof, sides, UNIT);
    Step steps[] = {{parse(f, "z"), axiom}, {sides.rhs, axiom}};
    LemmaId derived = proof_chain(proof, sides.lhs, steps, 2);
    assert_int_equal(lemma_sort(proof, f->problem->signature, derived), UNIT);
    LemmaId wrong = proof_chain(proof, parse(f, "on"), &(Step){parse(f, "off"), derived}, 1);
    assert_int_equal(first_wrong(f, proof), wrong);
}

static void pruning_keeps_the_collapses_of_two_sorts(Fixture *f) {
    read_text(f, SIGNATURE);
    Pair sides = {parse(f, "x"), parse(f, "y")};
    Proof *proof = proof_new(f->pool, f->bank);
    LemmaId wanted[4];
    wanted[0] = proof_sorted_axiom(proof, sides, UNIT);
    wanted[1] = proof_sorted_axiom(proof, sides, BIT);
    for (uint32_t i = 0; i < 2; i++) {
        Step steps[] = {{parse(f, "z"), wanted[i]}, {sides.rhs, wanted[i]}};
        wanted[2 + i] = proof_chain(proof, sides.lhs, steps, 2);
    }
    proof = proof_prune(f->pool, proof, wanted, 4, (Terms){0});
    for (uint32_t i = 0; i < 4; i++)
        assert_int_equal(lemma_sort(proof, f->problem->signature, wanted[i]), i % 2 ? BIT : UNIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_collapse_applies_in_its_own_sort),
        fixture_test(an_axiom_has_the_sort_of_the_input),
        fixture_test(a_derived_collapse_keeps_its_sort),
        fixture_test(pruning_keeps_the_collapses_of_two_sorts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
