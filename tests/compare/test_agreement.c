/* A reduced convergent system is unique for its order, so all engines that finish must give the
 * same one. The first argument, if there is one, multiplies the number of rounds. */
#include "infer/classic/classic.h"
#include "infer/ground/ground.h"
#include "infer/indexed/indexed.h"
#include "infer/terms/complete.h"
#include "infer/words/complete.h"
#include "problem/certify.h"
#include "support/ground_families.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_STEPS = 60,
    MOST_WORK = 100000
};

static uint32_t scale = 1;

typedef struct {
    const char *name;
    Engine engine;
    uint64_t max_steps;
} TestedEngine;

static void print_input(Fixture *fixture, const Order *order) {
    const Problem *problem = fixture->problem;
    vec_each(equation, problem->equations)
        print_error("%s = %s; ", show(fixture, equation->sides.lhs),
                    show(fixture, equation->sides.rhs));
    print_error("\norder of kind %d:", order->kind);
    const Symbol *precedence = order_precedence(problem->pool, order);
    for (uint32_t i = 0; i < order->symbol_count; i++)
        print_error(" %s (weight %u)", symbol_name(problem->signature, precedence[i]),
                    order->weight[precedence[i]]);
    print_error("\n");
}

/* With a proof, certify_outcome fails the test unless the rules follow from the input. */
static Outcome run_tested(Fixture *fixture, const TestedEngine *tested, const Order *order,
                          bool prove) {
    Settings settings = {order, .max_steps = tested->max_steps};
    settings.proof = prove ? proof_new(fixture->problem->pool, fixture->bank) : NULL;
    fixture->task.work_limit = fixture->task.work + MOST_WORK;
    Outcome outcome = outcome_of(fixture, tested->engine, settings);
    fixture->task.work_limit = 0;
    if (prove)
        certify_outcome(fixture->problem, settings.proof, &outcome);
    outcome_tidy(fixture->problem, &outcome);
    return outcome;
}

static bool same_rules(const Outcome *one, const Outcome *other) {
    bool same = one->rules.len == other->rules.len;
    for (uint32_t i = 0; same && i < one->rules.len; i++)
        same = !memcmp(&one->rules.at[i].sides, &other->rules.at[i].sides, sizeof(Pair));
    return same;
}

/* Returns how many engines finished. */
static uint32_t count_agreeing(Fixture *fixture, const TestedEngine *engines, const Order *order) {
    bool prove = dice_roll(&fixture->dice, 3) == 0;
    uint32_t finished = 0;
    Outcome first = {0};
    for (const TestedEngine *tested = engines; tested->name; tested++) {
        Outcome outcome = run_tested(fixture, tested, order, prove);
        if (outcome.status != STATUS_CONVERGENT)
            continue;
        if (!finished++)
            first = outcome;
        if (!same_rules(&first, &outcome)) {
            print_input(fixture, order);
            fail_msg("%s gives %s\nand not %s", tested->name, show_outcome(fixture, &outcome),
                     show_outcome(fixture, &first));
        }
    }
    return finished;
}

static const TestedEngine on_ground[] = {{"classic", complete_classic, 0},
                                         {"ground", complete_ground, 0},
                                         {"method-a", complete_method_a, 0},
                                         {"method-b", complete_method_b, 0},
                                         {"indexed", complete_indexed, 0},
                                         {"terms", complete_terms, 0},
                                         {0}};

static void assume_random(Fixture *fixture, uint32_t most, uint32_t depth, uint32_t variables) {
    for (uint32_t count = 1 + dice_roll(&fixture->dice, most); count; count--) {
        Term lhs = random_term(fixture, depth, variables);
        Term rhs = random_term(fixture, dice_roll(&fixture->dice, depth + 1), variables);
        problem_add(fixture->problem, (Pair){lhs, rhs});
    }
}

static void assume_ground(Fixture *fixture, uint32_t round) {
    static const char *const signatures[] = {"f(g(a),b)", "f(g(h(a)))", "f(g(a),h(k(b,c,d)))",
                                             "f(g(a),h(k(l(m(b)),n(c))))"};
    fixture_reset(fixture);
    parse(fixture, signatures[round % 4]);
    assume_random(fixture, 8, 3, 0);
}

static void all_engines_agree_on_ground_input(Fixture *fixture) {
    for (uint32_t round = 0; round < 1500 * scale; round++) {
        assume_ground(fixture, round);
        Order *order = shuffled_order(fixture, (OrderKind)(round % 3), false);
        assert_int_equal(count_agreeing(fixture, on_ground, order), 6);
    }
}

/* An order that is not total may leave an engine stuck, but the ground engine sees every class
 * whole: it finds the system whenever there is one. */
static void they_agree_under_multisets(Fixture *fixture) {
    for (uint32_t round = 0; round < 500 * scale; round++) {
        assume_ground(fixture, round);
        Order *order = shuffled_order(fixture, ORDER_RPO, true);
        if (count_agreeing(fixture, on_ground, order))
            assert_int_equal(run_tested(fixture, &on_ground[1], order, false).status,
                             STATUS_CONVERGENT);
    }
}

static void they_agree_on_terms_with_variables(Fixture *fixture) {
    static const TestedEngine engines[] = {{"classic", complete_classic, MOST_STEPS},
                                           {"indexed", complete_indexed, MOST_STEPS},
                                           {"terms", complete_terms, MOST_STEPS},
                                           {0}};
    static const char *const signatures[] = {"f(g(a),b)", "f(g(h(a)),k(a,a))", "f(g(a),a,a)"};
    uint32_t compared = 0;
    for (uint32_t round = 0; round < 1500 * scale; round++) {
        fixture_reset(fixture);
        parse(fixture, signatures[round / 3 % 3]);
        assume_random(fixture, 4, 3, 1 + round % 2);
        compared += count_agreeing(fixture, engines, shuffled_order(fixture, round % 3, true)) == 3;
    }
    assert_true(compared > 300 * scale);
}

static Term random_word(Fixture *fixture, uint32_t longest) {
    uint32_t letters = signature_size(fixture->problem->signature);
    Term word = term_variable(fixture->bank, 0);
    for (uint32_t length = dice_roll(&fixture->dice, longest + 1); length; length--)
        word = term_unary(fixture->bank, (Symbol)dice_roll(&fixture->dice, letters), word);
    return word;
}

static void they_agree_on_words(Fixture *fixture) {
    static const TestedEngine engines[] = {{"classic", complete_classic, MOST_STEPS},
                                           {"indexed", complete_indexed, MOST_STEPS},
                                           {"words", complete_words, MOST_STEPS},
                                           {"terms", complete_terms, MOST_STEPS},
                                           {0}};
    uint32_t compared = 0;
    for (uint32_t round = 0; round < 600 * scale; round++) {
        fixture_reset(fixture);
        parse(fixture, round % 2 ? "a(b(x))" : "a(b(c(x)))");
        if (round % 5 == 0)
            assume(fixture, "a(b(x)) = x; b(a(x)) = x");
        for (uint32_t count = 2 + dice_roll(&fixture->dice, 3); count; count--)
            problem_add(fixture->problem, (Pair){random_word(fixture, 7), random_word(fixture, 3)});
        compared +=
            count_agreeing(fixture, engines, shuffled_order(fixture, round % 3, false)) == 4;
    }
    assert_true(compared > 200 * scale);
}

/* To some part of what the engine needs. */
static void limit_memory(Fixture *fixture, const TestedEngine *tested, const Order *order) {
    Budget *budget = &fixture->budget;
    size_t before = atomic_load(&budget->bytes);
    atomic_store(&budget->peak_bytes, before);
    run_tested(fixture, tested, order, false);
    budget->max_bytes =
        budget->bytes + dice_roll(&fixture->dice, (uint32_t)(budget->peak_bytes - before) * 3 / 2);
}

/* Wherever a limit falls, the run says so, and the rules that it has found hold. */
static void limits_leave_sound_rules(Fixture *fixture) {
    for (const TestedEngine *tested = on_ground; tested->engine != complete_terms; tested++) {
        uint32_t cut = 0;
        for (uint32_t round = 0; round < 600 * scale; round++) {
            assume_ground(fixture, round);
            Settings settings = {shuffled_order(fixture, ORDER_KBO, false),
                                 .proof = proof_new(fixture->problem->pool, fixture->bank)};
            if (round % 2)
                settings.max_steps = 1 + dice_roll(&fixture->dice, 8);
            else
                limit_memory(fixture, tested, settings.order);
            Outcome outcome = outcome_of(fixture, tested->engine, settings);
            fixture->budget.max_bytes = 0;
            certify_outcome(fixture->problem, settings.proof, &outcome);
            cut += outcome.status == STATUS_LIMIT;
            if (outcome.status == STATUS_LIMIT)
                continue;
            Outcome whole = run_tested(fixture, on_ground, settings.order, false);
            outcome_tidy(fixture->problem, &outcome);
            assert_true(same_rules(&whole, &outcome));
        }
        assert_true(cut > 100 * scale);
    }
}

int main(int count, char **arguments) {
    scale = count > 1 ? (uint32_t)strtoul(arguments[1], NULL, 10) : 1;
    const struct CMUnitTest tests[] = {
        fixture_test(all_engines_agree_on_ground_input),  fixture_test(they_agree_under_multisets),
        fixture_test(they_agree_on_terms_with_variables), fixture_test(they_agree_on_words),
        fixture_test(limits_leave_sound_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
