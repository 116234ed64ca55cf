/* Strong components against the transitive closure, and on a graph too deep for recursion. */
#include "support/fixture.h"
#include "util/digraph.h"

enum {
    MOST = 12,
    LONG = 1000000
};

typedef struct {
    bool path[MOST][MOST];
} Closure;

static Closure close_arcs(const Digraph *graph) {
    Closure closure = {0};
    vec_each(arc, graph->arcs)
        closure.path[arc->from][arc->to] = true;
    for (int via = 0; via < MOST; via++)
        for (int from = 0; from < MOST; from++)
            for (int to = 0; to < MOST; to++)
                closure.path[from][to] |= closure.path[from][via] && closure.path[via][to];
    return closure;
}

static bool agrees(const Digraph *graph, Components found, Closure closure) {
    uint32_t seen = 0;
    for (uint32_t a = 0; a < graph->size; a++) {
        if (found.of[a] > seen || found.cyclic[found.of[a]] != closure.path[a][a])
            return false;
        seen += found.of[a] == seen;
        for (uint32_t b = 0; b < a; b++)
            if ((found.of[a] == found.of[b]) != (closure.path[a][b] && closure.path[b][a]))
                return false;
    }
    return seen == found.count;
}

static void components_are_classes_of_the_closure(Fixture *fixture) {
    Dice dice = {1};
    for (int round = 0; round < 20000; round++) {
        Pool *pool = pool_child(fixture->pool);
        Digraph graph = {.size = dice_roll(&dice, MOST + 1)};
        for (uint32_t left = dice_roll(&dice, 3 * graph.size); left; left--)
            vec_push(pool, graph.arcs,
                     (Arc){dice_roll(&dice, graph.size), dice_roll(&dice, graph.size)});
        assert_true(agrees(&graph, digraph_strong_components(pool, &graph), close_arcs(&graph)));
        pool_free(pool);
    }
}

static void a_long_path_closes_into_one_cycle(Fixture *fixture) {
    Digraph graph = {.size = LONG};
    for (uint32_t vertex = 1; vertex < LONG; vertex++)
        vec_push(fixture->pool, graph.arcs, (Arc){vertex - 1, vertex});
    assert_int_equal(digraph_strong_components(fixture->pool, &graph).count, LONG);
    vec_push(fixture->pool, graph.arcs, (Arc){LONG - 1, 0});
    assert_int_equal(digraph_strong_components(fixture->pool, &graph).count, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {fixture_test(components_are_classes_of_the_closure),
                                       fixture_test(a_long_path_closes_into_one_cycle)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
