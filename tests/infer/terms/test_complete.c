/* The default engine on terms: known systems, limits, and random input against the definitions. */
#include "support/fixture.h"

#include "infer/terms/loop.h"
#include "problem/certify.h"
#include "rewrite/system.h"

#include <string.h>

static const char group[] = "f(f(x,y),z) = f(x,f(y,z)); f(e,x) = x; f(i(x),x) = e";
static const char group_rules[] =
    "i(e) -> e; f(e,x) -> x; f(x,e) -> x; i(i(x)) -> x; f(x,i(x)) -> e; f(i(x),x) -> e; "
    "i(f(x,y)) -> f(i(y),i(x)); f(f(x,y),z) -> f(x,f(y,z)); f(x,f(i(x),y)) -> y; "
    "f(i(x),f(x,y)) -> y";

static Outcome complete(Fixture *f, Settings settings) {
    Outcome outcome = {0};
    complete_terms(f->problem, &settings, &outcome);
    return outcome;
}

static void expect(Fixture *f, Settings settings, Status status, const char *system) {
    Outcome outcome = complete(f, settings);
    assert_string_equal(show_outcome(f, &outcome), system);
    assert_int_equal(outcome.status, status);
}

static void groups_give_ten_rules(Fixture *f) {
    assume(f, group);
    expect(f, (Settings){.order = order_of(f, ORDER_LPO, "i f e")}, STATUS_CONVERGENT, group_rules);
    Order *kbo = order_of(f, ORDER_KBO, "i f e");
    kbo->weight[symbol_of(f, "i")] = 0;
    expect(f, (Settings){.order = kbo}, STATUS_CONVERGENT, group_rules);
}

static void central_groupoids_give_three_rules(Fixture *f) {
    assume(f, "f(f(x,y),f(y,z)) = y");
    expect(f, (Settings){.order = order_of(f, ORDER_KBO, "")}, STATUS_CONVERGENT,
           "f(x,f(f(x,y),z)) -> f(x,y); f(f(x,y),f(y,z)) -> y; f(f(x,f(y,z)),z) -> f(y,z)");
}

static void commutativity_fails_once(Fixture *f) {
    assume(f, "f(x,y) = f(y,x); f(y,x) = f(x,y); g(g(x)) = x");
    expect(f, (Settings){.order = order_of(f, ORDER_LPO, "")}, STATUS_FAILED,
           "g(g(x)) -> x; f(x,y) = f(y,x)");
}

static void an_equation_put_aside_is_tried_again(Fixture *f) {
    assume(f, "f(x,y) = f(y,x); f(x,y) = h(a,a,a,a,a,a,a)");
    expect(f, (Settings){.order = order_of(f, ORDER_LPO, "f h a")}, STATUS_CONVERGENT,
           "f(x,y) -> h(a,a,a,a,a,a,a)");
}

static void a_collapsed_rule_is_not_lost(Fixture *f) {
    assume(f, "f(a) = b; g(f(a)) = g(b); h(h(h(x))) = x; a = h(h(h(c)))");
    expect(f, (Settings){.order = order_of(f, ORDER_KBO, "f g h a b c")}, STATUS_CONVERGENT,
           "a -> c; f(c) -> b; h(h(h(x))) -> x");
}

static void a_limit_keeps_the_rules_so_far(Fixture *f) {
    assume(f, "f(g(f(x))) = g(f(x)); h(a,a,a,a,a,a,a,a,a,a,a,a,a,a,a) = a");
    Outcome outcome = complete(f, (Settings){.order = order_of(f, ORDER_LPO, ""), .max_steps = 2});
    assert_int_equal(outcome.status, STATUS_LIMIT);
    assert_int_equal(outcome.limit, FAULT_STEPS);
    assert_string_equal(show_outcome(f, &outcome),
                        "f(g(f(x))) -> g(f(x)); f(g(g(f(x)))) -> g(g(f(x))); "
                        "h(a,a,a,a,a,a,a,a,a,a,a,a,a,a,a) = a");
}

static Term tower(Fixture *f, Term base, uint32_t height, bool doubling) {
    for (uint32_t i = 0; i < height; i++)
        base = doubling ? term_binary(f->bank, symbol_of(f, "f"), base, base)
                        : term_unary(f->bank, symbol_of(f, "s"), base);
    return base;
}

static void huge_trees_stay_shared(Fixture *f) {
    assume(f, "g(g(x)) = x; k(f(a,b)) = a");
    Term huge = tower(f, parse(f, "g(x)"), 200, true);
    problem_add(f->problem, (Pair){term_unary(f->bank, symbol_of(f, "k"), huge), parse(f, "g(x)")});
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_KBO; kind++) {
        Outcome outcome = complete(f, (Settings){.order = order_of(f, kind, "")});
        assert_int_equal(outcome.status, STATUS_CONVERGENT);
        outcome_tidy(f->problem, &outcome);
        assert_int_equal(outcome.rules.len, 3);
        Pair last = vec_last(outcome.rules).sides;
        assert_int_equal(term_arg(f->bank, last.lhs, 0), tower(f, last.rhs, 200, true));
        assert_string_equal(show(f, last.rhs), "x");
    }
}

static void deep_terms_need_no_stack(Fixture *f) {
    enum {
        DEPTH = 200000
    };
    assume(f, "f(x,y) = s(y); s(s(x)) = x");
    problem_add(f->problem, (Pair){parse(f, "h(x,y)"), tower(f, parse(f, "y"), DEPTH + 1, false)});
    expect(f, (Settings){.order = order_of(f, ORDER_LPO, "h f s")}, STATUS_CONVERGENT,
           "f(x,y) -> s(y); h(x,y) -> s(y); s(s(x)) -> x");
}

static void every_overlap_joins(Fixture *f, System *system, Pair outer, Pair inner) {
    Bank *bank = f->bank;
    Unifier *unifier = unifier_new(f->problem->pool);
    Terms parts = {0};
    term_subterms(f->problem->pool, bank, &outer.lhs, 1, &parts);
    Term hole = term_shift(bank, inner.rhs, 100);
    Term redex = term_shift(bank, inner.lhs, 100);
    vec_each(part, parts) {
        Term replaced = term_replace(bank, outer.lhs, *part, hole);
        unifier_begin(unifier, bank);
        if (term_is_variable(bank, *part) || !unify(unifier, *part, 0, redex, 0))
            continue;
        Term s = unifier_instance(unifier, bank, replaced, 0);
        Term t = unifier_instance(unifier, bank, outer.rhs, 0);
        assert_int_equal(system_normalize(system, s), system_normalize(system, t));
    }
}

static void is_convergent_for_input(Fixture *f, const Outcome *outcome) {
    System *system = system_new(f->problem->pool, f->bank, NULL);
    vec_each(rule, outcome->rules)
        system_add_rule(system, rule->sides, NO_LEMMA);
    vec_each(equation, f->problem->equations)
        assert_int_equal(system_normalize(system, equation->sides.lhs),
                         system_normalize(system, equation->sides.rhs));
    vec_each(outer, outcome->rules)
        vec_each(inner, outcome->rules)
            every_overlap_joins(f, system, outer->sides, inner->sides);
}

static void random_problem(Fixture *f) {
    fixture_reset(f);
    parse(f, "f(g(a),h(k(b,b,b)))");
    for (uint32_t count = 1 + dice_roll(&f->dice, 4); count;) {
        Pair sides = {random_term(f, 3, 2), random_term(f, 1, 2)};
        if (term_size(f->bank, sides.lhs) > 2 && term_size(f->bank, sides.lhs) < 9 &&
            term_covers(f->bank, sides.lhs, sides.rhs)) {
            problem_add(f->problem, sides);
            count--;
        }
    }
}

static void random_results_are_convergent_and_proved(Fixture *f) {
    uint32_t finished = 0;
    for (uint32_t round = 0; round < 600; round++) {
        random_problem(f);
        Settings settings = {.order = order_of(f, round % 2 ? ORDER_LPO : ORDER_KBO, ""),
                             .max_steps = 25};
        Outcome plain = complete(f, settings);
        if (plain.status != STATUS_CONVERGENT)
            continue;
        finished++;
        is_convergent_for_input(f, &plain);
        settings.max_steps = 100;
        settings.proof = proof_new(f->problem->pool, f->bank);
        Outcome proved = complete(f, settings);
        assert_string_equal(show_outcome(f, &proved), show_outcome(f, &plain));
        certify_outcome(f->problem, settings.proof, &proved);
    }
    assert_true(finished > 300);
}

static void invariants_hold_after_every_step(Fixture *f) {
    for (uint32_t round = 0; round < 300; round++) {
        random_problem(f);
        Settings settings = {.order = order_of(f, round % 2 ? ORDER_LPO : ORDER_KBO, ""),
                             .ordered = round % 3 == 0};
        Completion *c = completion_new(f->problem->pool, f->problem, &settings, NULL);
        vec_each(equation, f->problem->equations)
            completion_add(c, equation->sides, NO_LEMMA);
        for (uint32_t step = 0; step < 15 && completion_step(c) == STATUS_UNKNOWN; step++) {
            const char *broken = completion_verify(c);
            assert_string_equal(broken ? broken : "", "");
        }
    }
}

/* Dead terms are put into the graph's bank after every step, so the next step collects them. */
static void garbage_collection_changes_no_rule(Fixture *f) {
    enum {
        GARBAGE = 70000
    };
    assume(f, group);
    Settings settings = {.order = order_of(f, ORDER_LPO, "i f e")};
    Completion *c = completion_new(f->problem->pool, f->problem, &settings, NULL);
    vec_each(equation, f->problem->equations)
        completion_add(c, equation->sides, NO_LEMMA);
    Symbol inverse = symbol_of(f, "i");
    while (completion_step(c) == STATUS_UNKNOWN) {
        assert_true(bank_size(c->store.bank) < GARBAGE);
        assert_null(completion_verify(c));
        Term term = term_variable(c->store.bank, 0);
        for (uint32_t i = 0; i < GARBAGE; i++)
            term = term_unary(c->store.bank, inverse, term);
    }
    Outcome outcome = {0};
    completion_gather(c, &outcome);
    assert_string_equal(show_outcome(f, &outcome), group_rules);
}

static void the_check_notices_damage(Fixture *f) {
    assume(f, group);
    Settings settings = {.order = order_of(f, ORDER_LPO, "i f e")};
    Completion *c = completion_new(f->problem->pool, f->problem, &settings, NULL);
    completion_add(c, f->problem->equations.at[0].sides, NO_LEMMA);
    completion_step(c);
    assert_null(completion_verify(c));
    vec_each(edge, c->nodes.graph->edges)
        if (edge->kind == EDGE_SUBTERM)
            edge->to_renaming = NO_TERM;
    assert_string_equal(completion_verify(c), "an S edge does not lead to its argument");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(groups_give_ten_rules),
        fixture_test(central_groupoids_give_three_rules),
        fixture_test(commutativity_fails_once),
        fixture_test(an_equation_put_aside_is_tried_again),
        fixture_test(a_collapsed_rule_is_not_lost),
        fixture_test(a_limit_keeps_the_rules_so_far),
        fixture_test(huge_trees_stay_shared),
        fixture_test(deep_terms_need_no_stack),
        fixture_test(random_results_are_convergent_and_proved),
        fixture_test(invariants_hold_after_every_step),
        fixture_test(garbage_collection_changes_no_rule),
        fixture_test(the_check_notices_damage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
