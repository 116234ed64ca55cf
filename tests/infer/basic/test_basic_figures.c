/* Figures 2 to 5 of Lynch and Strogova's paper, edge for edge. */
#include "support/fixture.h"

#include "infer/basic/basic.h"
#include "infer/ground/ground.h"
#include "term/walk.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_EDGES = 32
};

/* Takes a view of the input, and of the graph at the end. */
typedef struct {
    Observer observer;
    View first, last;
} Camera;

static void photograph(Observer *self, const Inference *inference) {
    Camera *camera = (Camera *)self;
    if (inference->kind == INFERENCE_START)
        inference->look(inference->engine, &camera->first);
    if (inference->kind == INFERENCE_END)
        inference->look(inference->engine, &camera->last);
}

static Term origin(const View *view, ViewId id) {
    vec_each(node, view->nodes)
        if (node->id == id)
            return node->term;
    fail_msg("an edge has no node at its end");
    return NO_TERM;
}

static const char *describe(Fixture *f, const View *view, const ViewEdge *edge) {
    Text text = {.pool = f->pool};
    text_printf(&text, "%c %s %s", "SOUR"[edge->kind], show(f, origin(view, edge->from)),
                show(f, origin(view, edge->to)));
    if (edge->constraint)
        text_printf(&text, " if %s", show(f, edge->constraint));
    if (edge->from_renaming)
        text_printf(&text, " from %s", show(f, edge->from_renaming));
    if (edge->to_renaming)
        text_printf(&text, " to %s", show(f, edge->to_renaming));
    return text_string(&text);
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool has_id(const View *view, ViewId id) {
    vec_each(edge, view->edges)
        if (edge->id == id)
            return true;
    return false;
}

/* The edges of `view` that `other` lacks, sorted. A node is named by its input term. */
static const char *edges(Fixture *f, const View *view, const View *other) {
    const char *lines[MOST_EDGES];
    size_t count = 0;
    assert_true(view->edges.len <= MOST_EDGES);
    vec_each(edge, view->edges)
        if (!has_id(other, edge->id))
            lines[count++] = describe(f, view, edge);
    qsort(lines, count, sizeof *lines, by_text);
    Text text = {.pool = f->pool};
    for (size_t i = 0; i < count; i++)
        text_printf(&text, "%s%s", i ? "; " : "", lines[i]);
    return text_string(&text);
}

static Camera film(Fixture *f, Engine engine, const char *precedence, uint64_t steps,
                   Outcome *outcome) {
    View empty = {.pool = f->pool, .bank = f->bank};
    Camera camera = {{.after = photograph}, empty, empty};
    Settings settings = {.order = order_of(f, ORDER_LPO, precedence),
                         .max_steps = steps,
                         .observer = &camera.observer};
    engine(f->problem, &settings, outcome);
    return camera;
}

/* The basic engine keeps its nodes and all its edges. */
static void expect_edges(Fixture *f, const Camera *camera, const char *input, const char *added) {
    assert_string_equal(edges(f, &camera->first, &(View){0}), input);
    assert_string_equal(edges(f, &camera->last, &camera->first), added);
    assert_string_equal(edges(f, &camera->first, &camera->last), "");
    assert_int_equal(camera->first.nodes.len, camera->last.nodes.len);
}

static void figure_2(Fixture *f) {
    Outcome outcome = {0};
    assume(f, "f(a) = b; a = c");
    Camera camera = film(f, complete_basic, "f a b c", 0, &outcome);
    expect_edges(f, &camera, "O a c; O f(a) b; R a c; R f(a) b; S f(a) a; U a a", "S f(a) c");
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(f, &outcome), "a -> c; f(c) -> b");
}

static uint32_t head_of(const View *view, ViewId id) {
    vec_each(node, view->nodes)
        if (node->id == id)
            return node->head;
    return NO_SYMBOL;
}

/* On ground terms the default engine simplifies, as the figure does: the old S edge goes. */
static void figure_2_as_a_simplification(Fixture *f) {
    Outcome outcome = {0};
    assume(f, "f(a) = b; a = c");
    Camera camera = film(f, complete_ground, "f a b c", 0, &outcome);
    uint32_t subterm_edges = 0;
    vec_each(edge, camera.last.edges) {
        if (edge->kind != EDGE_SUBTERM)
            continue;
        assert_int_equal(head_of(&camera.last, edge->from), symbol_of(f, "f"));
        assert_int_equal(head_of(&camera.last, edge->to), symbol_of(f, "c"));
        subterm_edges++;
    }
    assert_int_equal(subterm_edges, 1);
}

static void figure_3(Fixture *f) {
    Outcome outcome = {0};
    assume(f, "f(g(x)) = h(x); g(k(x)) = k(x)");
    Camera camera = film(f, complete_basic, "f g h k", 0, &outcome);
    expect_edges(f, &camera,
                 "O f(g(x)) h(x); O g(k(x)) k(x); R f(g(x)) h(x); R g(k(x)) k(x); "
                 "S f(g(x)) g(x); S g(k(x)) k(x); S g(x) x; S h(x) x; S k(x) x; "
                 "U g(x) g(k(x)) if (g(x),g(k(y)))",
                 "S f(g(x)) k(x) if (g(x),g(k(y))) to (y)");
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(f, &outcome),
                        "f(g(x)) -> h(x); f(k(x)) -> h(k(x)); g(k(x)) -> k(x)");
}

static void figure_4(Fixture *f) {
    Outcome outcome = {0};
    assume(f, "f(x) = g(x); f(a) = h(b)");
    Camera camera = film(f, complete_basic, "f g h a b", 0, &outcome);
    expect_edges(f, &camera,
                 "O f(a) h(b); O f(x) g(x); R f(a) h(b); R f(x) g(x); "
                 "S f(a) a; S f(x) x; S g(x) x; S h(b) b; U f(x) f(a) if (f(x),f(a))",
                 "R g(x) h(b) if (f(x),f(a))");
    assert_int_equal(outcome.status, STATUS_CONVERGENT);
    assert_string_equal(show_outcome(f, &outcome), "f(x) -> g(x); g(a) -> h(b)");
}

static void figure_5(Fixture *f) {
    static const char *const added[] = {
        "S f(f(x)) g(f(x)) if (f(x),f(f(y))) to (y)",
        "S f(f(x)) g(f(x)) if (f(x),f(f(y))) to (y); S g(f(x)) g(f(x)) if (f(x),f(f(y))) to (y)"};
    assume(f, "f(f(x)) = g(f(x))");
    for (uint32_t steps = 1; steps <= 2; steps++) {
        Outcome outcome = {0};
        Camera camera = film(f, complete_basic, "f g", steps, &outcome);
        expect_edges(f, &camera,
                     "O f(f(x)) g(f(x)); R f(f(x)) g(f(x)); S f(f(x)) f(x); S f(x) x; "
                     "S g(f(x)) f(x); U f(x) f(f(x)) if (f(x),f(f(y)))",
                     added[steps - 1]);
        assert_int_equal(camera.last.nodes.len, 4);
        assert_int_equal(outcome.status, STATUS_LIMIT);
    }
}

static Term power(Fixture *f, const char *symbol, uint32_t exponent, Term term) {
    while (exponent--)
        term = term_unary(f->bank, symbol_of(f, symbol), term);
    return term;
}

static void figure_5_denotes_the_whole_family(Fixture *f) {
    Outcome outcome = {0};
    Unfoldings unfolded = {0};
    assume(f, "f(f(x)) = g(f(x))");
    Settings settings = {.order = order_of(f, ORDER_LPO, "f g"), .max_steps = 2};
    complete_basic_unfolding(f->problem, &settings, &outcome, 66, &unfolded);
    assert_int_equal(unfolded.len, 66);
    for (uint32_t n = 0; n <= 10; n++) {
        Term lhs = power(f, "f", 1, power(f, "g", n, parse(f, "f(x)")));
        Term rhs = power(f, "g", 1, power(f, "f", n + 1, parse(f, "x")));
        uint32_t found = 0;
        vec_each(equation, unfolded)
            found += equation->solved.lhs == lhs && equation->solved.rhs == rhs;
        assert_int_equal(found, 1);
    }
}

static void a_full_graph_is_not_enough(Fixture *f) {
    Outcome outcome = {0};
    assume(f, "f(x) = g(y)");
    complete_basic(f->problem, &(Settings){.order = order_of(f, ORDER_LPO, "f g")}, &outcome);
    assert_int_not_equal(outcome.status, STATUS_CONVERGENT);
    assert_true(outcome.equations.len > 0);
}

static void the_default_limit_ends_a_run(Fixture *f) {
    Outcome outcome = {0};
    assume(f, "f(f(x)) = g(f(x))");
    complete_basic(f->problem, &(Settings){.order = order_of(f, ORDER_LPO, "f g")}, &outcome);
    assert_int_equal(outcome.limit, FAULT_STEPS);
    assert_int_equal(outcome.stats.sur + outcome.stats.rur, BASIC_DEFAULT_STEPS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(figure_2),
        fixture_test(figure_2_as_a_simplification),
        fixture_test(figure_3),
        fixture_test(figure_4),
        fixture_test(figure_5),
        fixture_test(figure_5_denotes_the_whole_family),
        fixture_test(a_full_graph_is_not_enough),
        fixture_test(the_default_limit_ends_a_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
