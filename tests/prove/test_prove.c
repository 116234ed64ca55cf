/* Goals of each kind, and random judgements against finite models and a search for derivations. */
#include "support/fixture.h"

#include "constraints/match.h"
#include "prove/goal_search.h"
#include "term/walk.h"

#include <string.h>

static const char group[] = "f(f(x,y),z) = f(x,f(y,z)); f(e,x) = x; f(i(x),x) = e";

/* `kinds` has an A or an E for each variable. */
static Goal goal_of(Fixture *f, Term lhs, Term rhs, const char *kinds) {
    Goal goal = {.sides = {lhs, rhs}};
    for (; *kinds; kinds++)
        vec_push(f->problem->pool, goal.variables,
                 (GoalVariable){.name = "v", .existential = *kinds == 'E'});
    return goal;
}

static Judgement decide(Fixture *f, Goal goal, Settings settings) {
    Judgement judgement = {0};
    Outcome outcome = {0};
    GoalQuery query = {.problem = f->problem, .goals = &goal, .count = 1, .judgements = &judgement};
    prove_query(&query, &settings, &outcome);
    assert_int_equal(outcome.status == STATUS_LIMIT, judgement.status == STATUS_UNKNOWN);
    return judgement;
}

static Judgement ask(Fixture *f, const char *lhs, const char *rhs, const char *kinds) {
    Term left = parse(f, lhs);
    return decide(f, goal_of(f, left, parse(f, rhs), kinds), (Settings){.max_steps = 100000});
}

static const char *conclusion(Fixture *f, Judgement judgement) {
    assert_int_equal(judgement.status, STATUS_PROVED);
    return show(f, vec_last(judgement.proof->lemmas).sides.lhs);
}

static void universal_goals(Fixture *f) {
    assume(f, group);
    assert_string_equal(conclusion(f, ask(f, "i(f(x,y))", "f(i(y),i(x))", "AA")), "i(f(x,y))");
    Judgement judgement = ask(f, "f(f(x,e),y)", "f(y,i(i(x)))", "AA");
    assert_int_equal(judgement.status, STATUS_DISPROVED);
    assert_string_equal(show(f, judgement.normal_forms.lhs), "f(x,y)");
    assert_string_equal(show(f, judgement.normal_forms.rhs), "f(y,x)");
    assume(f, "f(x,x) = e");
    assert_int_equal(ask(f, "f(x,y)", "f(y,x)", "AA").status, STATUS_PROVED);
}

static void existential_goals(Fixture *f) {
    assume(f, "plus(o,x) = x; plus(s(x),y) = s(plus(x,y)); even(o) = yes; even(s(o)) = no");
    assert_string_equal(conclusion(f, ask(f, "plus(x,x)", "s(s(o))", "E")), "plus(s(o),s(o))");
    assert_string_equal(conclusion(f, ask(f, "plus(y,x)", "s(x)", "AE")), "plus(s(o),x)");
    assert_int_equal(ask(f, "even(x)", "o", "E").status, STATUS_DISPROVED);
}

static Status forward_only(Fixture *f, const char *lhs, const char *rhs, const char *kinds) {
    Term left = parse(f, lhs);
    Goal goal = goal_of(f, left, parse(f, rhs), kinds);
    Problem *copy = problem_copy(f->pool, f->problem);
    GoalSearch *search = goal_search_new(f->pool, copy, &goal, &(Job){.kind = JOB_EVALUATE_GOAL},
                                         NULL, &(Settings){0});
    for (uint32_t step = 0; step < 1000 && !search->status && goal_search_step(search);)
        step++;
    return search->status ? goal_search_judgement(search).status : STATUS_UNKNOWN;
}

static void programs_run_forwards_without_an_order(Fixture *f) {
    assume(f, "p(x,p(y,y)) = p(p(l,x),y); p(p(k,x),y) = x");
    assert_int_equal(forward_only(f, "p(p(l,x),p(l,x))", "p(x,p(x,p(p(l,x),p(l,x))))", "A"),
                     STATUS_PROVED);
    assert_int_equal(forward_only(f, "p(y,z)", "p(x,p(y,z))", "AEE"), STATUS_PROVED);
    assert_int_equal(forward_only(f, "p(p(k,k),l)", "l", ""), STATUS_UNKNOWN);
}

static void trivial_goals_and_theories(Fixture *f) {
    assert_string_equal(conclusion(f, ask(f, "g(a)", "g(a)", "")), "g(a)");
    assert_int_equal(ask(f, "g(a)", "a", "").status, STATUS_DISPROVED);
    assume(f, "g(x) = y");
    assert_string_equal(conclusion(f, ask(f, "h(x)", "b", "A")), "h(x)");
}

static void any_order_that_completes_the_axioms_decides(Fixture *f) {
    assume(f, "plus(o,y) = y; plus(s(x),y) = s(plus(x,y))");
    assert_int_equal(ask(f, "plus(x,o)", "x", "A").status, STATUS_DISPROVED);
    assert_int_equal(ask(f, "plus(s(o),x)", "o", "E").status, STATUS_DISPROVED);
}

/* A letter for each goal: Proved, Disproved or Unknown; a capital for a conjecture. */
static Status together(const char *goals) {
    Tally tally = {0};
    for (; *goals; goals++) {
        Status status = strchr("Pp", *goals) ? STATUS_PROVED : STATUS_DISPROVED;
        tally_add(&tally, &(Goal){.negated = *goals >= 'a'},
                  strchr("Uu", *goals) ? STATUS_UNKNOWN : status);
    }
    return tally_status(&tally);
}

static void negated_goals_are_assumptions(void **state) {
    (void)state;
    assert_int_equal(together("dP"), STATUS_PROVED);
    assert_int_equal(together("uP"), STATUS_PROVED);
    assert_int_equal(together("pD"), STATUS_PROVED);
    assert_int_equal(together("dup"), STATUS_PROVED);
    assert_int_equal(together("uD"), STATUS_UNKNOWN);
    assert_int_equal(together("dPU"), STATUS_UNKNOWN);
    assert_int_equal(together("du"), STATUS_UNKNOWN);
    assert_int_equal(together("dPDU"), STATUS_DISPROVED);
    assert_int_equal(together("dd"), STATUS_DISPROVED);
}

static void words_and_ground_terms_go_to_their_own_engines(Fixture *f) {
    assume(f, "a(a(x)) = x; b(b(b(x))) = x; a(b(a(b(x)))) = x");
    assert_string_equal(conclusion(f, ask(f, "b(a(b(a(x))))", "x", "A")), "b(a(b(a(x))))");
    assert_int_equal(ask(f, "a(b(c))", "b(a(c))", "").status, STATUS_DISPROVED);
    fixture_reset(f);
    assume(f, "g(g(g(a))) = a; g(g(g(g(g(a))))) = a");
    assert_string_equal(conclusion(f, ask(f, "h(g(a),x)", "h(a,x)", "A")), "h(g(a),x)");
    assert_string_equal(conclusion(f, ask(f, "g(x)", "x", "E")), "g(a)");
}

static void abelian_groups_are_decided(Fixture *f) {
    assume(f, group);
    assume(f, "f(x,y) = f(y,x)");
    assert_int_equal(ask(f, "f(f(x,y),f(z,i(x)))", "f(z,y)", "AAA").status, STATUS_PROVED);
    assert_int_equal(ask(f, "f(f(x,y),f(z,i(x)))", "f(z,x)", "AAA").status, STATUS_DISPROVED);
}

static void cubes_give_engel_groups_on_threads(Fixture *f) {
    assume(f, group);
    assume(f, "f(x,f(x,x)) = e; c(x,y) = f(f(x,y),f(i(x),i(y)))");
    Term lhs = parse(f, "c(c(x,y),y)");
    Goal goal = goal_of(f, lhs, parse(f, "e"), "AA");
    assert_int_equal(decide(f, goal, (Settings){.threads = 2}).status, STATUS_PROVED);
}

/* A model on {0, 1} is the bits of a number: four for f, two for g, one each for a and b. */
static uint32_t value(const Bank *bank, Term term, uint32_t model,
                      uint32_t values) { // NOLINT(misc-no-recursion)
    static const uint32_t offset[] = {0, 4, 6, 7};
    if (term_is_variable(bank, term))
        return values >> term_number(bank, term) & 1;
    uint32_t row = 0;
    for (uint32_t i = 0; i < term_arity(bank, term); i++)
        row = 2 * row + value(bank, term_arg(bank, term, i), model, values);
    return model >> (offset[term_head(bank, term)] + row) & 1;
}

static bool holds(const Bank *bank, Pair sides, uint32_t model) {
    for (uint32_t values = 0; values < 4; values++)
        if (value(bank, sides.lhs, model, values) != value(bank, sides.rhs, model, values))
            return false;
    return true;
}

static void holds_in_every_small_model(Fixture *f, Pair goal) {
    for (uint32_t model = 0; model < 256; model++) {
        bool is_model = true;
        vec_each(equation, f->problem->equations)
            is_model &= holds(f->bank, equation->sides, model);
        assert_true(!is_model || holds(f->bank, goal, model));
    }
}

/* The term after up to `steps` random uses of the axioms, in either direction. */
static Term wander(Fixture *f, Term term, uint32_t steps) {
    Matcher matcher = {.pool = f->problem->pool};
    Terms parts = {0};
    for (uint32_t step = 0; step < steps && term_size(f->bank, term) < 30; step++) {
        term_subterms(f->problem->pool, f->bank, &term, 1, &parts);
        Term part = parts.at[dice_roll(&f->dice, parts.len)];
        Pair law = f->problem->equations.at[dice_roll(&f->dice, f->problem->equations.len)].sides;
        law = step % 2 ? law : (Pair){law.rhs, law.lhs};
        matcher_begin(&matcher);
        if (match(&matcher, f->bank, law.lhs, f->bank, part))
            term = term_replace(
                f->bank, term, part,
                term_substitute(f->bank, law.rhs, matcher.values.at, matcher.values.len));
    }
    return term;
}

static void random_judgements_are_true(Fixture *f) {
    uint32_t counts[STATUS_NO_SOLUTION] = {0};
    for (uint32_t round = 0; round < 300; round++) {
        fixture_reset(f);
        parse(f, "f(g(a),b)");
        for (uint32_t i = 0; i <= round % 2; i++) {
            Term lhs =
                term_binary(f->bank, symbol_of(f, "f"), random_term(f, 1, 2), random_term(f, 1, 2));
            problem_add(f->problem, (Pair){lhs, random_term(f, 2, 2)});
        }
        Term lhs = random_term(f, 3, 2);
        bool derived = round % 3 == 0;
        Term rhs = derived ? wander(f, lhs, 30) : random_term(f, 2, 2);
        Status status = decide(f, goal_of(f, lhs, rhs, "AA"), (Settings){.max_steps = 40}).status;
        counts[status]++;
        if (status == STATUS_PROVED)
            holds_in_every_small_model(f, (Pair){lhs, rhs});
        assert_false(status == STATUS_DISPROVED && derived);
        for (uint32_t try = 0; status == STATUS_DISPROVED && try < 30; try++) {
            Term near = wander(f, lhs, 8);
            assert_int_not_equal(near, wander(f, rhs, 8));
        }
    }
    assert_true(counts[STATUS_PROVED] > 80 && counts[STATUS_DISPROVED] > 80);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(universal_goals),
        fixture_test(existential_goals),
        fixture_test(programs_run_forwards_without_an_order),
        fixture_test(trivial_goals_and_theories),
        fixture_test(any_order_that_completes_the_axioms_decides),
        cmocka_unit_test(negated_goals_are_assumptions),
        fixture_test(words_and_ground_terms_go_to_their_own_engines),
        fixture_test(abelian_groups_are_decided),
        fixture_test(cubes_give_engel_groups_on_threads),
        fixture_test(random_judgements_are_true),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
