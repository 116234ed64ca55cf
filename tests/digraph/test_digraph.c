/* Components against the transitive closure, from several threads at once. */
#include "digraph/digraph.h"
#include "support/fixture.h"
#include "util/thread_pool.h"

enum {
    MOST = 9
};

typedef struct {
    bool path[MOST][MOST];
} Closure;

static Closure close_arcs(const Digraph *graph, bool both_ways) {
    Closure closure = {0};
    vec_each(arc, graph->arcs) {
        closure.path[arc->from][arc->to] = true;
        closure.path[arc->to][arc->from] |= both_ways;
    }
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

static void try_random_graphs(void *wrong, uint32_t member, Pool *pool) {
    Dice dice = {member};
    for (int round = 0; round < 300; round++) {
        Digraph graph = {.size = dice_roll(&dice, MOST + 1)};
        for (uint32_t left = dice_roll(&dice, 2 * graph.size); left; left--)
            vec_push(pool, graph.arcs,
                     (Arc){dice_roll(&dice, graph.size), dice_roll(&dice, graph.size)});
        if (!agrees(&graph, digraph_strong_components(pool, &graph), close_arcs(&graph, false)) ||
            !agrees(&graph, digraph_weak_components(pool, &graph), close_arcs(&graph, true)))
            atomic_fetch_add((atomic_int *)wrong, 1);
    }
}

static void components_are_classes_of_the_closure(Fixture *fixture) {
    atomic_int wrong = 0;
    thread_pool_run(thread_pool_new(fixture->pool, 3), try_random_graphs, &wrong);
    assert_int_equal(wrong, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {fixture_test(components_are_classes_of_the_closure)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
