/* Snapshots, read back with cgraph, against the graphs that the engines show. */
#include "draw/readback.h"
#include "draw/snapshots.h"
#include "infer/basic/basic.h"
#include "infer/engines.h"
#include "infer/ground/ground.h"
#include "infer/terms/complete.h"
#include "read/read.h"
#include "util/file.h"

#include <glob.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The engine's own account of one step. For the input and the final graph both views are one. */
typedef struct {
    View before, after;
    ViewId pattern[PATTERN_SIZE];
} Moment;

typedef struct {
    Observer observer;
    Fixture *fixture;
    View before;
    VEC(Moment) moments; /* by the number of the step */
    uint64_t firings;
    Outcome outcome;
} Witness;

static View look(const Witness *witness, const Inference *inference) {
    View view = {.pool = witness->fixture->pool, .bank = witness->before.bank};
    inference->look(inference->engine, &view);
    return view;
}

static void before(Observer *self, const Inference *inference) {
    Witness *witness = (Witness *)self;
    witness->before = look(witness, inference);
}

static void after(Observer *self, const Inference *inference) {
    Witness *witness = (Witness *)self;
    Moment moment = {witness->before, look(witness, inference), {0}};
    if (inference->kind == INFERENCE_START || inference->kind == INFERENCE_END)
        moment.before = moment.after;
    memcpy(moment.pattern, inference->pattern, sizeof moment.pattern);
    vec_push(witness->fixture->pool, witness->moments, moment);
    witness->firings += inference->kind == INFERENCE_SUR || inference->kind == INFERENCE_RUR;
}

static char *named(Pool *pool, char letter, ViewId id) {
    Text name = {.pool = pool};
    text_printf(&name, "%c%" PRIu64, letter, id);
    return (char *)text_string(&name);
}

static void check_labels(Pool *pool, Printer *printer, const Bank *bank, const ViewEdge *edge,
                         Agedge_t *drawn) {
    assert_int_equal(!edge->constraint, has(drawn, "condition", ""));
    for (uint32_t i = 0; edge->constraint && i < constraint_size(bank, edge->constraint); i++) {
        Text problem = {.pool = pool};
        print_pair(printer, &problem, constraint_problem(bank, edge->constraint, i), "=");
        assert_non_null(strstr(attribute(drawn, "condition"), text_string(&problem)));
    }
    const Renaming renamings[] = {edge->from_renaming, edge->to_renaming};
    for (int end = 0; end < 2; end++) {
        Text wanted = {.pool = pool};
        for (uint32_t v = 0; renamings[end] && v < term_arity(bank, renamings[end]); v++) {
            uint32_t image = term_number(bank, term_arg(bank, renamings[end], v));
            if (image == v)
                continue;
            text_printf(&wanted, "%s%s↦", wanted.bytes.len ? ", " : "",
                        printer_variable(printer, v));
            text_put(&wanted, printer_variable(printer, image));
        }
        assert_string_equal(attribute(drawn, end ? "to_renaming" : "from_renaming"),
                            text_string(&wanted));
    }
}

/* The file without what is marked `absent` is the view, node for node and edge for edge. */
static void check_view(Pool *pool, const Problem *problem, Agraph_t *graph, const View *view,
                       const char *absent, const ViewId *pattern) {
    Printer *printer = printer_new(pool, problem, view->bank);
    assert_int_equal(agnnodes(graph) - count_nodes(graph, "change", absent), view->nodes.len);
    assert_int_equal(agnedges(graph) - count_edges(graph, "change", absent), view->edges.len);
    vec_each(node, view->nodes) {
        Agnode_t *drawn = agnode(graph, named(pool, 'n', node->id), 0);
        assert_true(drawn && !has(drawn, "change", absent));
        assert_true(
            node->head >= HEAD_VARIABLE
                ? has(drawn, "variable", "true")
                : has(drawn, "symbol", symbol_name(problem->signature, (Symbol)node->head)));
    }
    vec_each(edge, view->edges) {
        Agnode_t *from = agnode(graph, named(pool, 'n', edge->from), 0);
        Agnode_t *to = agnode(graph, named(pool, 'n', edge->to), 0);
        Agedge_t *drawn = agedge(graph, from, to, named(pool, 'e', edge->id), 0);
        assert_true(drawn && !has(drawn, "change", absent));
        assert_int_equal(*attribute(drawn, "kind"), "SOUR"[edge->kind]);
        assert_int_equal(strtol(attribute(drawn, "index"), NULL, 10),
                         edge->kind == EDGE_SUBTERM ? edge->index + 1 : 0);
        assert_int_equal(has(drawn, "derived", "true"), edge->derived);
        assert_int_equal(has(drawn, "fired", "true"), edge->id == pattern[0] ||
                                                          edge->id == pattern[1] ||
                                                          edge->id == pattern[2]);
        if (strcmp(absent, "deleted") == 0)
            assert_int_equal(has(drawn, "oriented", "true"), edge->oriented);
        if (strcmp(absent, "deleted") == 0 || has(drawn, "change", "deleted"))
            check_labels(pool, printer, view->bank, edge, drawn);
    }
}

static void check_file(const Witness *witness, const char *path, uint64_t step) {
    Pool *pool = pool_child(witness->fixture->pool);
    size_t length = 0;
    Agraph_t *graph = read_dot(pool, read_bytes(pool, path, &length));
    assert_int_equal(strtoull(attribute(graph, "step"), NULL, 10), step);
    assert_in_range(step, 0, witness->moments.len - 1);
    const Moment *moment = &witness->moments.at[step];
    check_view(pool, witness->fixture->problem, graph, &moment->before, "added", moment->pattern);
    check_view(pool, witness->fixture->problem, graph, &moment->after, "deleted", moment->pattern);
    pool_free(pool);
}

static void leave_file(void *words, Text *out) {
    text_put(out, words);
}

/* Runs the engine into a directory that holds a file of the user's and one of an earlier series.
 * Returns the steps that got a file. */
static Numbers check_series(Witness *witness, Engine engine, Settings settings,
                            SnapshotOptions options) {
    Fixture *fixture = witness->fixture;
    char directory[] = "/tmp/sour-snapshots-XXXXXX";
    char paths[3][sizeof directory + 20];
    const char *const names[] = {"999999-mine.dot", "999999-sur.dot", "*.dot"};
    options.directory = mkdtemp(directory);
    options.focus.max_edges = UINT32_MAX;
    for (int i = 0; i < 3; i++)
        (void)snprintf(paths[i], sizeof paths[i], "%s/%s", directory, names[i]);
    for (int i = 0; i < 2; i++)
        file_write(fixture->pool, paths[i], leave_file, "digraph {}");
    witness->observer = (Observer){
        before, after, snapshots_new(fixture->pool, fixture->problem, &witness->outcome, &options)};
    witness->before.bank = bank_new(fixture->pool);
    settings.observer = &witness->observer;
    engine(fixture->problem, &settings, &witness->outcome);

    assert_int_equal(unlink(paths[0]), 0);
    glob_t found;
    Numbers steps = {0};
    assert_int_equal(glob(paths[2], 0, NULL, &found), 0); // NOLINT(concurrency-mt-unsafe)
    for (size_t i = 0; i < found.gl_pathc; i++) {
        uint32_t step = (uint32_t)strtoul(found.gl_pathv[i] + sizeof directory, NULL, 10);
        check_file(witness, found.gl_pathv[i], step);
        vec_push(fixture->pool, steps, step);
        assert_int_equal(unlink(found.gl_pathv[i]), 0);
    }
    globfree(&found);
    assert_int_equal(rmdir(directory), 0);
    return steps;
}

static void check_every_step(Fixture *fixture, Engine engine, const Order *order, uint64_t steps) {
    Witness witness = {.fixture = fixture};
    Numbers files = check_series(&witness, engine, (Settings){.order = order, .max_steps = steps},
                                 (SnapshotOptions){.every = 1, .max_files = UINT32_MAX});
    assert_int_equal(files.len, witness.moments.len);
    assert_true(witness.firings > 0);
}

static const char GROUP[] = "f(e, x) = x; f(i(x), x) = e; f(f(x, y), z) = f(x, f(y, z))";

static void the_default_engine_edge_for_edge(Fixture *fixture) {
    assume(fixture, GROUP);
    check_every_step(fixture, complete_terms, order_of(fixture, ORDER_LPO, "i f e"), 0);
}

static void the_ground_engine_edge_for_edge(Fixture *fixture) {
    assume(fixture, "f(a) = b; a = c; g(f(c), a) = f(f(b)); f(f(f(a))) = a; f(f(a)) = d");
    check_every_step(fixture, complete_ground, order_of(fixture, ORDER_LPO, "g f a b c d"), 0);
}

static void a_presentation_edge_for_edge(Fixture *fixture) {
    assume(fixture, "a(a(x)) = x; b(b(b(x))) = x; a(b(a(b(x)))) = x");
    check_every_step(fixture, complete_default, order_of(fixture, ORDER_KBO, "b a"), 0);
}

static void the_basic_engine_edge_for_edge(Fixture *fixture) {
    assume(fixture, "f(f(x)) = g(f(x)); h(x) = k(x); h(a) = b");
    check_every_step(fixture, complete_basic, order_of(fixture, ORDER_LPO, "f g h k a b"), 4);
}

static void a_capped_series_keeps_the_input_and_the_final_graph(Fixture *fixture) {
    assume(fixture, GROUP);
    Witness witness = {.fixture = fixture};
    Text log = {.pool = fixture->pool};
    Numbers files = check_series(&witness, complete_terms,
                                 (Settings){.order = order_of(fixture, ORDER_LPO, "i f e")},
                                 (SnapshotOptions){.every = 7, .max_files = 5, .log = &log});
    const uint32_t wanted[] = {0, 7, 14, 21, witness.moments.len - 1};
    assert_int_equal(files.len, 5);
    assert_memory_equal(files.at, wanted, sizeof wanted);
    assert_non_null(strstr(text_string(&log), "from step 28 on"));
    assert_non_null(strstr(text_string(&log), "removed 1 file of an earlier series"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_default_engine_edge_for_edge),
        fixture_test(the_ground_engine_edge_for_edge),
        fixture_test(a_presentation_edge_for_edge),
        fixture_test(the_basic_engine_edge_for_edge),
        fixture_test(a_capped_series_keeps_the_input_and_the_final_graph),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
