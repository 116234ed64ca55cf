/* Easy problems stay easy: at four times the size they take about four times the ticks and bytes,
 * where quadratic work would take sixteen. */
#include "support/reading.h"

#include "infer/engines.h"
#include "prove/induct.h"
#include "prove/prove.h"
#include "search/search.h"
#include "util/text.h"

#define SUMS "p(0, y) = y\np(s(x), y) = s(p(x, y))\n"
#define GROUP "(x * y) * z = x * (y * z)\ne * x = x\ni(x) * x = e\n"

enum {
    FACTOR = 4,
    MOST_GROWTH = 7 /* arrays double, so the bytes go up in steps */
};

/* Writes a pattern in which {...} stands n times, and # is the count of the repetition; or n,
 * outside of any. */
static const char *expand(Fixture *f, const char *pattern, uint32_t n) {
    Text text = {.pool = f->pool};
    const char *open = NULL;
    uint32_t round = n;
    for (const char *at = pattern; *at; at++) {
        if (*at == '{') {
            open = at;
            round = 0;
        } else if (*at == '}') {
            at = ++round < n ? open : at;
        } else if (*at == '#') {
            text_printf(&text, "%u", round);
        } else {
            text_char(&text, *at);
        }
    }
    return text_string(&text);
}

typedef void (*Command)(Problem *problem, Status wanted);

static void prove_all(Problem *problem, Status wanted) {
    uint32_t count = problem->goals.len;
    Judgement *judgements = pool_array(problem->pool, Judgement, count);
    GoalQuery query = {
        .problem = problem, .goals = problem->goals.at, .count = count, .judgements = judgements};
    prove_query(&query, &(Settings){0}, &(Outcome){0});
    assert_true(count > 0);
    for (uint32_t i = 0; i < count; i++) {
        assert_int_equal(judgements[i].status, wanted);
        assert_int_equal(judgements[i].proof != NULL, wanted == STATUS_PROVED);
    }
}

static Outcome complete_under(Problem *problem, Settings *settings, OrderKind kind) {
    Outcome outcome = {0};
    settings->order = search_guess(problem->pool, problem, kind);
    complete_default(problem, settings, &outcome);
    return outcome;
}

static void complete_in_each_order(Problem *problem, Status wanted) {
    for (OrderKind kind = ORDER_LPO; kind <= ORDER_RPO; kind++) {
        Settings settings = {.ordered = wanted == STATUS_GROUND_CONVERGENT};
        assert_int_equal(complete_under(problem, &settings, kind).status, wanted);
    }
}

static void induct_all(Problem *problem, Status wanted) {
    Settings settings = {0};
    Outcome outcome = complete_under(problem, &settings, ORDER_LPO);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    Inducer *inducer = inducer_new(problem->pool, problem, &settings, &outcome.rules);
    assert_true(problem->goals.len > 0);
    vec_each(goal, problem->goals) {
        Induction result;
        induct(inducer, goal, &result);
        assert_int_equal(result.status, wanted);
    }
}

typedef struct {
    uint64_t ticks, bytes;
} Cost;

static Cost cost_of(Fixture *f, Command command, const char *text, Status wanted) {
    Problem *problem = read_text(f, text);
    uint64_t ticks = task_work(&f->task);
    size_t bytes = atomic_load(&f->budget.bytes);
    atomic_store(&f->budget.peak_bytes, bytes);
    command(problem, wanted);
    return (Cost){task_work(&f->task) - ticks, atomic_load(&f->budget.peak_bytes) - bytes};
}

static void grows_gently(Fixture *f, Command command, uint32_t n, const char *pattern,
                         Status wanted) {
    Cost small = cost_of(f, command, expand(f, pattern, n), wanted);
    Cost large = cost_of(f, command, expand(f, pattern, FACTOR * n), wanted);
    if (large.ticks > MOST_GROWTH * small.ticks || large.bytes > MOST_GROWTH * small.bytes)
        fail_msg("%s\ngrows %.1f times in ticks and %.1f times in bytes", pattern,
                 (double)large.ticks / (double)small.ticks,
                 (double)large.bytes / (double)small.bytes);
}

static void long_words(Fixture *f) {
    grows_gently(f, prove_all, 2000, "< a | a^# >\ngoal a^# * a^# = 1", STATUS_PROVED);
    grows_gently(f, prove_all, 2000, "< a | a^# >\ngoal a^# * a = 1", STATUS_DISPROVED);
    grows_gently(f, prove_all, 2000, "< a | a^# >\ngoal a^-# = 1", STATUS_PROVED);
    grows_gently(f, prove_all, 1000, "< a | (a^#)^2, (a^#)^3 >\ngoal a^# = 1", STATUS_PROVED);
    grows_gently(f, prove_all, 2000, "monoid < a, b | (a*b)^# = 1 >\ngoal b*(a*b)^# = b",
                 STATUS_PROVED);
}

static void words_that_nearly_match_everywhere(Fixture *f) {
    grows_gently(f, prove_all, 2000,
                 "monoid < a, b | a*a^# = 1, b^2 = 1 >\ngoal a^#*b*a^#*b^3 = a^#*b*a^#*a*a^#*b",
                 STATUS_PROVED);
    grows_gently(f, prove_all, 2000,
                 "monoid < a, b, c | a*b*(a*b)^# = 1 >\ngoal (a*b)^#*c*(a*b)^# = c",
                 STATUS_DISPROVED);
}

static void deep_goals(Fixture *f) {
    grows_gently(f, prove_all, 2000, GROUP "f(g(f(x))) = g(f(g(x)))\ngoal {i(i(}x{))} = x",
                 STATUS_PROVED);
    grows_gently(f, prove_all, 2000, SUMS "goal p({s(}0{)}, {s(}0{)}) = {s(s(}0{))}",
                 STATUS_PROVED);
    grows_gently(f, prove_all, 2000, SUMS "goal p({s(}x{)}, y) = {s(}p(x, y){)}", STATUS_PROVED);
    grows_gently(f, prove_all, 2000, SUMS "goal p({s(}0{)}, s(0)) = {s(}0{)}", STATUS_DISPROVED);
    grows_gently(f, prove_all, 2000, GROUP "goal {i(i(}x{))} = x", STATUS_PROVED);
    grows_gently(f, induct_all, 2000, SUMS "goal p({s(}x{)}, 0) = {s(}x{)}", STATUS_PROVED);
}

static void many_goals(Fixture *f) {
    grows_gently(f, prove_all, 300, GROUP "{goal i(i(c#)) = c#\n}", STATUS_PROVED);
    grows_gently(f, prove_all, 300, GROUP "{goal i(c#) = c#\n}", STATUS_DISPROVED);
    grows_gently(f, prove_all, 100, GROUP "{goal exists x: c# * x = e\n}", STATUS_PROVED);
    grows_gently(f, prove_all, 300, GROUP "{d# = i(c#)\n}{goal i(d#) = c#\n}", STATUS_PROVED);
    grows_gently(f, prove_all, 200, "x * y = y * x\n{goal x * c# = c# * x\n}", STATUS_PROVED);
}

static void many_lemmas(Fixture *f) {
    grows_gently(f, induct_all, 300, SUMS "{goal p(x, 0) = x\n}", STATUS_PROVED);
    grows_gently(f, induct_all, 300, SUMS "{goal p(x, y) = p(x, x)\n}", STATUS_DISPROVED);
    grows_gently(f, induct_all, 200,
                 "{p#(0, y) = y\np#(s(x), y) = s(p#(x, y))\n}{goal p#(x, y) = p#(y, x)\n}",
                 STATUS_PROVED);
}

static void induction_with_wide_symbols(Fixture *f) {
    grows_gently(f, induct_all, 20, SUMS "h({x#, }y) = y\ngoal p(x, 0) = x", STATUS_PROVED);
    grows_gently(f, induct_all, 20, SUMS "h({x#, }y) = y\ngoal p(x, x) = x", STATUS_DISPROVED);
    grows_gently(f, induct_all, 20,
                 "h({x#, }0) = 0\nh({x#, }s(y)) = h({x#, }y)\ngoal h({x#, }y) = 0", STATUS_PROVED);
}

static void large_rules(Fixture *f) {
    Command complete = complete_in_each_order;
    grows_gently(f, complete, 2000, "{f(x#, }a{)} = b", STATUS_CONVERGENT);
    grows_gently(f, complete, 2000, "{f(}a{, x#)} = x0", STATUS_CONVERGENT);
    grows_gently(f, complete, 2000, "{f(x#, }a{)} = {g(x#, }b{)}", STATUS_CONVERGENT);
    grows_gently(f, complete, 2000, "f({x#, }y) = g(y{, x#})", STATUS_CONVERGENT);
    grows_gently(f, complete, 2000, "f({s(x#), }y) = g(y{, s(x#)})", STATUS_CONVERGENT);
}

static void many_commutative_symbols(Fixture *f) {
    grows_gently(f, complete_in_each_order, 200, "{f#(x, y) = f#(y, x)\n}",
                 STATUS_GROUND_CONVERGENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(long_words),  fixture_test(words_that_nearly_match_everywhere),
        fixture_test(deep_goals),  fixture_test(many_goals),
        fixture_test(many_lemmas), fixture_test(induction_with_wide_symbols),
        fixture_test(large_rules), fixture_test(many_commutative_symbols),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
