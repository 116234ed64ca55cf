/* On random input, a basic graph denotes only what follows, and every basic critical pair. */
#include "support/fixture.h"

#include "constraints/unify.h"
#include "infer/basic/basic.h"
#include "infer/terms/complete.h"
#include "problem/certify.h"
#include "rewrite/system.h"
#include "term/walk.h"

#include <string.h>

enum {
    ROUNDS = 240,
    STEPS = 40,
    WORK = 2000000
};

static Settings random_problem(Fixture *f, uint32_t round) {
    fixture_reset(f);
    parse(f, "m(f(a),g(b))");
    uint32_t variables = round % 4 ? 2 : 0;
    while (f->problem->equations.len < 2 + round % 2) {
        Term lhs = random_term(f, 2 + round % 2, variables);
        Term rhs = random_term(f, 2, variables);
        if (term_size(f->bank, lhs) > 2 && term_covers(f->bank, lhs, rhs))
            problem_add(f->problem, (Pair){lhs, rhs});
    }
    return (Settings){.order = order_of(f, round % 3 ? ORDER_KBO : ORDER_LPO, "m f g a b"),
                      .max_steps = STEPS};
}

static void run_bounded(Fixture *f, const Settings *settings, Outcome *outcome) {
    f->task.work_limit = f->task.work + WORK;
    complete_terms(f->problem, settings, outcome);
    f->task.work_limit = 0;
}

static void unfolded_equations_join_and_systems_agree(Fixture *f) {
    uint32_t joined = 0;
    uint32_t agreed = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        Settings settings = random_problem(f, round);
        Outcome expected = {0};
        run_bounded(f, &settings, &expected);
        if (expected.status != STATUS_CONVERGENT)
            continue;
        Outcome outcome = {0};
        Unfoldings unfolded = {0};
        complete_basic_unfolding(f->problem, &settings, &outcome, 50, &unfolded);
        System *system = system_new(f->problem->pool, f->bank, NULL);
        vec_each(rule, expected.rules)
            system_add_rule(system, rule->sides, NO_LEMMA);
        vec_each(equation, unfolded) {
            assert_int_equal(system_normalize(system, equation->solved.lhs),
                             system_normalize(system, equation->solved.rhs));
            joined += equation->constraint != NO_TERM;
        }
        if (outcome.status == STATUS_CONVERGENT) {
            assert_string_equal(show_outcome(f, &outcome), show_outcome(f, &expected));
            agreed += outcome.stats.steps > 0;
        }
    }
    assert_true(joined > 1000);
    assert_true(agreed > 50);
}

static void every_run_has_a_proof(Fixture *f) {
    uint32_t lemmas = 0;
    for (uint32_t round = 0; round < ROUNDS / 4; round++) {
        Settings settings = random_problem(f, round);
        settings.proof = proof_new(f->problem->pool, f->bank);
        Outcome outcome = {0};
        complete_basic(f->problem, &settings, &outcome);
        lemmas += certify_outcome(f->problem, settings.proof, &outcome)->lemmas.len;
    }
    assert_true(lemmas > ROUNDS);
}

/* The basic critical pair rule on constrained equations, written without the graph. */
typedef struct {
    Fixture *fixture;
    Unifier *unifier;
    Comparator *comparator;
    Map denoted;
    Unfolded into, from;
    uint32_t checked;
} Oracle;

static Term instance(Oracle *oracle, Term term, uint32_t side) {
    return unifier_instance(oracle->unifier, oracle->fixture->bank, term, side);
}

static bool satisfy(Oracle *oracle, Constraint constraint, uint32_t side) {
    for (uint32_t i = 0; i < constraint_size(oracle->fixture->bank, constraint); i++) {
        Pair problem = constraint_problem(oracle->fixture->bank, constraint, i);
        if (!unify(oracle->unifier, problem.lhs, side, problem.rhs, side))
            return false;
    }
    return true;
}

static bool may_decrease(Oracle *oracle, Pair sides, uint32_t side) {
    Term lhs = instance(oracle, sides.lhs, side);
    Term rhs = instance(oracle, sides.rhs, side);
    return lhs != rhs && !order_greater(oracle->comparator, rhs, lhs);
}

static uint64_t key_of(Bank *bank, Term lhs, Term rhs) {
    Pair pair = pair_canonical(bank, (Pair){lhs, rhs});
    return map_key(pair.lhs, pair.rhs);
}

static Term with_argument(Bank *bank, Term term, uint32_t index, Term argument) {
    Term args[2];
    memcpy(args, term_args(bank, term), term_arity(bank, term) * sizeof(Term));
    args[index] = argument;
    return term_apply(bank, term_symbol(bank, term), term_arity(bank, term), args);
}

/* `context` is the overlapped side with the constant "hole" in the place of `part`. */
static void check_overlap(Oracle *oracle, Term context, Term part) {
    Bank *bank = oracle->fixture->bank;
    unifier_begin(oracle->unifier, bank);
    if (!unify(oracle->unifier, part, 0, oracle->from.sides.lhs, 1) ||
        !satisfy(oracle, oracle->into.constraint, 0) ||
        !satisfy(oracle, oracle->from.constraint, 1) ||
        !may_decrease(oracle, oracle->into.sides, 0) ||
        !may_decrease(oracle, oracle->from.sides, 1))
        return;
    Term filling = instance(oracle, oracle->from.sides.rhs, 1);
    Term rhs = instance(oracle, oracle->into.sides.rhs, 0);
    Term lhs =
        term_replace(bank, instance(oracle, context, 0), parse(oracle->fixture, "hole"), filling);
    if (lhs != rhs && !map_get(&oracle->denoted, key_of(bank, lhs, rhs)))
        fail_msg("not denoted: %s = %s", show(oracle->fixture, lhs), show(oracle->fixture, rhs));
    oracle->checked += lhs != rhs;
}

static void check_positions(Oracle *oracle) {
    Fixture *f = oracle->fixture;
    Term hole = parse(f, "hole");
    Pairs places = {0};
    vec_push(f->problem->pool, places, (Pair){hole, oracle->into.sides.lhs});
    while (places.len) {
        Pair place = vec_pop(places);
        if (term_is_variable(f->bank, place.rhs))
            continue;
        check_overlap(oracle, place.lhs, place.rhs);
        for (uint32_t i = 0; i < term_arity(f->bank, place.rhs); i++) {
            Term inner = with_argument(f->bank, place.rhs, i, hole);
            Term context = term_replace(f->bank, place.lhs, hole, inner);
            vec_push(f->problem->pool, places, (Pair){context, term_arg(f->bank, place.rhs, i)});
        }
    }
}

static Unfolded turned(const Unfoldings *unfolded, uint32_t index) {
    Unfolded equation = unfolded->at[index / 2];
    if (index % 2)
        equation.sides = (Pair){equation.sides.rhs, equation.sides.lhs};
    return equation;
}

/* In a graph that is full, all transformations have been made. In any other, those between input
 * equations have, since they come first. */
static void critical_pairs_are_denoted(Fixture *f) {
    enum {
        LISTED = 400
    };
    uint32_t checked[2] = {0};
    for (uint32_t round = 0; round < ROUNDS; round++) {
        Settings settings = random_problem(f, round);
        Pool *pool = f->problem->pool;
        Outcome outcome = {0};
        Unfoldings unfolded = {0};
        complete_basic_unfolding(f->problem, &settings, &outcome, LISTED, &unfolded);
        Oracle oracle = {.fixture = f,
                         .unifier = unifier_new(pool),
                         .comparator = comparator_new(pool, settings.order, f->bank)};
        vec_each(equation, unfolded) {
            Pair solved = equation->solved;
            map_put(pool, &oracle.denoted, key_of(f->bank, solved.lhs, solved.rhs), 1);
            map_put(pool, &oracle.denoted, key_of(f->bank, solved.rhs, solved.lhs), 1);
        }
        bool full = outcome.stats.steps < STEPS && unfolded.len < LISTED;
        uint32_t premises = full ? unfolded.len : f->problem->equations.len;
        for (uint32_t i = 0; i < 2 * premises; i++) {
            for (uint32_t j = 0; j < 2 * premises; j++) {
                oracle.into = turned(&unfolded, i);
                oracle.from = turned(&unfolded, j);
                check_positions(&oracle);
            }
        }
        checked[full] += oracle.checked;
    }
    assert_true(checked[false] > 200 && checked[true] > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(unfolded_equations_join_and_systems_agree),
        fixture_test(every_run_has_a_proof),
        fixture_test(critical_pairs_are_denoted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
