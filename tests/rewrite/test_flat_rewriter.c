/* Normal forms modulo AC, against the arithmetic of integers. */
#include "rewrite/system.h"
#include "support/fixture.h"
#include "term/walk.h"

static System *ring(Fixture *fixture) {
    assume(fixture,
           "p(x,0) = x; p(x,i(x)) = 0; i(0) = 0; i(i(x)) = x; i(p(x,y)) = p(i(x),i(y)); "
           "m(x,1) = x; m(x,0) = 0; m(x,i(y)) = i(m(x,y)); m(x,p(y,z)) = p(m(x,y),m(x,z))");
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "p"), THEORY_AC);
    signature_set_theory(fixture->problem->signature, symbol_of(fixture, "m"), THEORY_AC);
    System *system = system_new(fixture->pool, fixture->bank, NULL);
    system_use_theory(system, fixture->problem->signature);
    vec_each(equation, fixture->problem->equations)
        system_add_rule(system, equation->sides, NO_LEMMA);
    return system;
}

/* Modulo 2^64, with an odd number for each variable. */
static uint64_t value(Fixture *fixture, Term term) { // NOLINT(misc-no-recursion)
    const Bank *bank = fixture->bank;
    if (term_is_variable(bank, term))
        return hash_mix(term_head(bank, term)) | 1;
    uint64_t first = term_arity(bank, term) ? value(fixture, term_arg(bank, term, 0)) : 0;
    uint64_t second = term_arity(bank, term) > 1 ? value(fixture, term_arg(bank, term, 1)) : 0;
    char name = *symbol_name(fixture->problem->signature, term_symbol(bank, term));
    return name == 'p'   ? first + second
           : name == 'm' ? first * second
           : name == 'i' ? -first
                         : name == '1';
}

static void equal_polynomials_have_one_normal_form(Fixture *fixture) {
    System *system = ring(fixture);
    Map by_value = {0};
    uint32_t repeats = 0;
    for (uint32_t round = 0; round < 3000; round++) {
        Term term = random_term(fixture, 3, 3);
        for (uint32_t more = round % 12; more; more--)
            term = term_binary(fixture->bank, symbol_of(fixture, "p"), term,
                               random_term(fixture, 3, 3));
        Term normal = system_normalize(system, term);
        assert_int_equal(value(fixture, normal), value(fixture, term));
        assert_false(system_reducible(system, normal));
        uint32_t *known = map_at(fixture->pool, &by_value, value(fixture, term));
        assert_true(!*known || *known == normal);
        repeats += *known && term_size(fixture->bank, normal) > 4;
        *known = normal;
    }
    assert_true(repeats > 100);
}

static void single_steps_reach_the_same_normal_form(Fixture *fixture) {
    System *system = ring(fixture);
    for (uint32_t round = 0; round < 300; round++) {
        Steps steps = {0};
        Term term = random_term(fixture, 5, 3);
        assert_int_equal(system_explain(system, term, fixture->pool, &steps),
                         system_normalize(system, term));
        vec_each(step, steps)
            assert_int_equal(value(fixture, step->to), value(fixture, term));
    }
}

static void a_long_sum_cancels_in_linear_work(Fixture *fixture) {
    enum {
        PAIRS = 5000
    };
    System *system = ring(fixture);
    Term sum = parse(fixture, "1");
    for (uint32_t i = 0; i < 2 * PAIRS; i++) {
        Term next = term_variable(fixture->bank, i % PAIRS);
        next = i < PAIRS ? next : term_unary(fixture->bank, symbol_of(fixture, "i"), next);
        sum = term_binary(fixture->bank, symbol_of(fixture, "p"), sum, next);
    }
    uint64_t before = task_work(&fixture->task);
    assert_int_equal(system_normalize(system, sum), parse(fixture, "1"));
    assert_true(task_work(&fixture->task) - before < (uint64_t)100 * PAIRS);
}

static void a_rule_that_is_taken_back_leaves_no_normal_form_behind(Fixture *fixture) {
    System *system = ring(fixture);
    Term term = parse(fixture, "p(a,p(b,c))");
    system_begin_trial(system);
    system_add_rule(system, (Pair){parse(fixture, "p(c,a)"), parse(fixture, "0")}, NO_LEMMA);
    assert_int_equal(system_normalize(system, term), parse(fixture, "b"));
    system_end_trial(system);
    assert_int_equal(system_normalize(system, term), term);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(equal_polynomials_have_one_normal_form),
        fixture_test(single_steps_reach_the_same_normal_form),
        fixture_test(a_long_sum_cancels_in_linear_work),
        fixture_test(a_rule_that_is_taken_back_leaves_no_normal_form_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
