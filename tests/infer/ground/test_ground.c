/* The ground engine: the paper's figure, hard families, and what an observer sees. */
#include "infer/ground/ground.h"
#include "support/ground_families.h"
#include "term/walk.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Observer observer;
    Fixture *fixture;
    Text log;
    View before;
    uint32_t counts[INFERENCE_END + 1];
} Watcher;

static View look(Watcher *watcher, const Inference *inference) {
    View view = {.pool = watcher->fixture->problem->pool, .bank = watcher->fixture->bank};
    inference->look(inference->engine, &view);
    return view;
}

static const ViewNode *node_in(const View *view, ViewId id) {
    vec_each(node, view->nodes)
        if (node->id == id)
            return node;
    fail_msg("an edge ends at no node");
    abort();
}

static const ViewEdge *edge_in(const View *view, ViewId id) {
    vec_each(edge, view->edges)
        if (edge->id == id)
            return edge;
    return NULL;
}

static void log_graph(Watcher *watcher, const View *view) {
    const Signature *signature = watcher->fixture->problem->signature;
    vec_each(edge, view->edges)
        if (edge->kind != EDGE_ORIENTATION)
            text_printf(&watcher->log, "%s-%c-%s ",
                        symbol_name(signature, (Symbol)node_in(view, edge->from)->head),
                        "SOUR"[edge->kind],
                        symbol_name(signature, (Symbol)node_in(view, edge->to)->head));
    text_printf(&watcher->log, "(%u nodes)\n", view->nodes.len);
}

static void log_firings(Observer *self, const Inference *inference) {
    Watcher *watcher = (Watcher *)self;
    if (inference->kind == INFERENCE_ORIENT)
        return;
    View view = look(watcher, inference);
    watcher->counts[inference->kind]++;
    log_graph(watcher, &view);
}

static void figure_2_moves_one_edge(Fixture *fixture) {
    assume(fixture, "f(a) = b; a = c");
    Watcher watcher = {{.after = log_firings}, fixture, .log = {.pool = fixture->pool}};
    Settings settings = {order_of(fixture, ORDER_LPO, "f a b c"), .observer = &watcher.observer};
    Outcome outcome = outcome_of(fixture, complete_ground, settings);
    assert_string_equal(text_string(&watcher.log), "f-S-a f-R-b a-R-c (4 nodes)\n"
                                                   "f-S-c f-R-b a-R-c (4 nodes)\n"
                                                   "f-S-c f-R-b a-R-c (4 nodes)\n");
    assert_int_equal(watcher.counts[INFERENCE_SUR], 1);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &outcome), "a -> c; f(c) -> b");
}

static void check_before(Observer *self, const Inference *inference) {
    Watcher *watcher = (Watcher *)self;
    View *view = &watcher->before;
    *view = look(watcher, inference);
    const ViewEdge *changed = edge_in(view, inference->pattern[0]);
    assert_non_null(changed);
    vec_each(edge, view->edges)
        assert_int_not_equal(edge->kind, EDGE_UNIFICATION);
    if (inference->kind == INFERENCE_MERGE) {
        const ViewEdge *other = edge_in(view, inference->pattern[1]);
        assert_int_not_equal(changed->from, other->from);
        assert_int_equal(node_in(view, changed->from)->term, node_in(view, other->from)->term);
    }
    if (inference->kind != INFERENCE_SUR && inference->kind != INFERENCE_RUR)
        return;
    assert_int_equal(changed->kind, inference->kind == INFERENCE_SUR ? EDGE_SUBTERM : EDGE_REWRITE);
    assert_int_equal(edge_in(view, inference->pattern[1])->kind, EDGE_REWRITE);
    assert_true(
        term_contains(watcher->fixture->bank, inference->peak, inference->premises[1].sides.lhs));
}

static void check_after(Observer *self, const Inference *inference) {
    Watcher *watcher = (Watcher *)self;
    View view = look(watcher, inference);
    watcher->counts[inference->kind]++;
    if (inference->kind != INFERENCE_SUR && inference->kind != INFERENCE_RUR)
        return;
    uint32_t added = 0;
    vec_each(edge, view.edges)
        added += !edge_in(&watcher->before, edge->id);
    assert_int_equal(added, 1);
    assert_int_equal(view.edges.len, watcher->before.edges.len);
    assert_null(edge_in(&view, inference->pattern[0]));
}

static void each_firing_moves_one_edge(Fixture *fixture) {
    uint32_t merges = 0;
    for (int round = 0; round < 200; round++) {
        fixture_reset(fixture);
        parse(fixture, "f(g(a),h(b,b,b))");
        for (int i = 0; i < 8; i++)
            problem_add(fixture->problem,
                        (Pair){random_term(fixture, 2, 0), random_term(fixture, 1, 0)});
        Watcher watcher = {{.before = check_before, .after = check_after}, .fixture = fixture};
        Settings settings = {.order =
                                 shuffled_order(fixture, round % 2 ? ORDER_LPO : ORDER_KBO, 0)};
        Outcome quiet = outcome_of(fixture, complete_ground, settings);
        settings.observer = &watcher.observer;
        Outcome watched = outcome_of(fixture, complete_ground, settings);
        assert_memory_equal(&quiet.stats, &watched.stats, sizeof(Stats));
        assert_int_equal(watcher.counts[INFERENCE_SUR], quiet.stats.sur);
        assert_int_equal(watcher.counts[INFERENCE_RUR], quiet.stats.rur);
        assert_int_equal(watcher.counts[INFERENCE_ORIENT], quiet.rules.len);
        assert_int_equal(watcher.counts[INFERENCE_END], 1);
        merges += watcher.counts[INFERENCE_MERGE];
    }
    assert_true(merges > 200);
}

static void doubling_stays_small_as_a_graph(Fixture *fixture) {
    Settings settings = {.order = assume_doubling(fixture, 1000)};
    Outcome outcome = outcome_of(fixture, complete_ground, settings);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_int_equal(outcome.rules.len, 1001);
    vec_each(rule, outcome.rules)
        if (rule->sides.rhs == parse(fixture, "b"))
            assert_int_equal(term_shared_size(fixture->bank, rule->sides.lhs), 1002);
    assert_int_equal(outcome.stats.steps, 2000);
}

static void counter_takes_few_steps(Fixture *fixture) {
    Settings settings = {.order = assume_counter(fixture, 400)};
    Outcome outcome = outcome_of(fixture, complete_ground, settings);
    assert_int_equal(outcome.rules.len, 401);
    assert_true(outcome.stats.steps < 8 * outcome.stats.nodes);
}

static void gcd_a_million_deep(Fixture *fixture) {
    Settings settings = {.order = assume_gcd(fixture, 200000)};
    Outcome outcome = outcome_of(fixture, complete_ground, settings);
    assert_int_equal(outcome.rules.len, 1);
    assert_int_equal(outcome.rules.at[0].sides.lhs,
                     tower(fixture, "f", 200000, parse(fixture, "a")));
    assert_true(outcome.stats.steps < 8 * outcome.stats.nodes);
}

static Term full_tree(Fixture *fixture, uint32_t height, const char *leaf) {
    Term term = parse(fixture, leaf);
    for (; height; height--)
        term = term_binary(fixture->bank, symbol_of(fixture, "f"), term, term);
    return term;
}

/* The precedence favours the right side, which is lighter by just 1. */
static void weights_past_64_bits_are_exact(Fixture *fixture) {
    for (uint32_t height = 58; height < 200; height++) {
        fixture_reset(fixture);
        parse(fixture, "f(g(a),h(b))");
        Pair sides = {tower(fixture, "h", 2, full_tree(fixture, height, "a")),
                      tower(fixture, "g", 1, full_tree(fixture, height, "b"))};
        problem_add(fixture->problem, height % 2 ? sides : (Pair){sides.rhs, sides.lhs});
        Settings settings = {.order = order_of(fixture, ORDER_KBO, "g h f b a")};
        Outcome outcome = outcome_of(fixture, complete_ground, settings);
        assert_int_equal(outcome.rules.len, 1);
        assert_int_equal(outcome.rules.at[0].sides.lhs, sides.lhs);
    }
}

static void an_order_that_is_not_total_may_fail(Fixture *fixture) {
    assume(fixture, "f(a,b) = f(b,a); g(b) = c");
    Order *order = order_of(fixture, ORDER_RPO, "f g a b c");
    order->status[symbol_of(fixture, "f")].multiset = true;
    Outcome outcome = outcome_of(fixture, complete_ground, (Settings){.order = order});
    assert_int_equal(outcome.status, STATUS_FAILED);
    assert_string_equal(show_outcome(fixture, &outcome), "g(b) -> c; f(a,b) = f(b,a)");
    assume(fixture, "f(b,a) = c");
    outcome = outcome_of(fixture, complete_ground, (Settings){.order = order});
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(fixture, &outcome), "g(b) -> c; f(a,b) -> c; f(b,a) -> c");
}

static void no_equations_give_no_rules(Fixture *fixture) {
    Settings settings = {.order = order_of(fixture, ORDER_KBO, "")};
    Outcome outcome = outcome_of(fixture, complete_ground, settings);
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_int_equal(outcome.rules.len, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(figure_2_moves_one_edge),
        fixture_test(each_firing_moves_one_edge),
        fixture_test(doubling_stays_small_as_a_graph),
        fixture_test(counter_takes_few_steps),
        fixture_test(gcd_a_million_deep),
        fixture_test(weights_past_64_bits_are_exact),
        fixture_test(an_order_that_is_not_total_may_fail),
        fixture_test(no_equations_give_no_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
