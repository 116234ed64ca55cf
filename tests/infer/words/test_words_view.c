/* What an observer sees of a run on words. */
#include "spell.h"

typedef struct {
    Observer observer;
    Fixture *fixture;
    View view;
    bool open; /* between before and after */
    uint32_t counts[INFERENCE_END + 1];
    Map meanings; /* by id: what it named when it was first seen */
    Map numbers;  /* of the equations so far */
} Watcher;

static const ViewEdge *edge_of(const View *view, ViewId id) {
    vec_each(edge, view->edges)
        if (edge->id == id)
            return edge;
    return NULL;
}

static Term term_of(const View *view, ViewId id) {
    vec_each(node, view->nodes)
        if (node->id == id)
            return node->term;
    fail_msg("an edge ends outside the view");
    return NO_TERM;
}

static void means(Watcher *watcher, ViewId id, Term meaning) {
    uint32_t *known = map_at(watcher->fixture->pool, &watcher->meanings, id);
    assert_true(*known == 0 || *known == meaning);
    *known = meaning;
}

static void look(Watcher *watcher, const Inference *inference) {
    View *view = &watcher->view;
    view->nodes.len = view->edges.len = 0;
    inference->look(inference->engine, view);
    vec_each(node, view->nodes)
        means(watcher, node->id, node->term);
    vec_each(edge, view->edges) {
        Term from = term_of(view, edge->from);
        Term to = term_of(view, edge->to);
        assert_ptr_equal(edge_of(view, edge->id), edge);
        means(watcher, edge->id, term_binary(view->bank, SYMBOL_TUPLE, from, to));
        if (edge->kind == EDGE_SUBTERM && !edge->derived)
            assert_int_equal(term_arg(view->bank, from, 0), to);
    }
}

static void before(Observer *self, const Inference *inference) {
    Watcher *watcher = (Watcher *)self;
    assert_false(watcher->open);
    watcher->open = true;
    look(watcher, inference);
    const ViewEdge *pattern[PATTERN_SIZE] = {0};
    for (int i = 0; i < PATTERN_SIZE && inference->pattern[i]; i++)
        assert_non_null(pattern[i] = edge_of(&watcher->view, inference->pattern[i]));
    if (inference->kind == INFERENCE_SUR)
        assert_true(pattern[2] && pattern[0]->kind == EDGE_SUBTERM &&
                    pattern[1]->kind == EDGE_UNIFICATION && pattern[2]->oriented &&
                    pattern[0]->to == pattern[1]->from && pattern[1]->to == pattern[2]->from);
}

static bool has_derived_edge(const View *view, const Inference *inference) {
    const ViewEdge *subterm = edge_of(view, inference->pattern[0]);
    const ViewEdge *rule = edge_of(view, inference->pattern[2]);
    vec_each(edge, view->edges)
        if (edge->derived && edge->from == subterm->from && edge->to == rule->to)
            return edge->constraint != NO_TERM;
    return false;
}

static void after(Observer *self, const Inference *inference) {
    Watcher *watcher = (Watcher *)self;
    bool bounds = inference->kind == INFERENCE_START || inference->kind == INFERENCE_END;
    assert_true(watcher->open != bounds);
    watcher->open = false;
    watcher->counts[inference->kind]++;
    look(watcher, inference);
    if (inference->kind == INFERENCE_SUR)
        assert_true(has_derived_edge(&watcher->view, inference));
    for (int i = 0; i < PREMISES; i++) {
        uint64_t number = inference->premises[i].number;
        assert_true(number <= watcher->fixture->problem->equations.len ||
                    map_get(&watcher->numbers, number));
    }
    map_put(watcher->fixture->pool, &watcher->numbers, inference->conclusion.number, 1);
}

static void shows_every_inference_of_the_same_run(Fixture *fixture) {
    Order *order = letters_ordered(fixture, ORDER_KBO, "BbAa");
    relate(fixture, "aA= Aa= bB= Bb= aaaa= aa=bb Bab=A bbbbbb=aa abab=baba");
    Watcher watcher = {.observer = {before, after, NULL},
                       .fixture = fixture,
                       .view = {.pool = fixture->pool, .bank = fixture->bank}};
    Outcome quiet = completed(fixture, (Settings){.order = order});
    Outcome seen = completed(fixture, (Settings){.order = order, .observer = &watcher.observer});
    assert_string_equal(show_outcome(fixture, &seen), show_outcome(fixture, &quiet));
    assert_int_equal(watcher.counts[INFERENCE_SUR], quiet.stats.sur);
    assert_int_equal(watcher.counts[INFERENCE_START], 1);
    assert_int_equal(watcher.counts[INFERENCE_END], 1);
    assert_true(watcher.counts[INFERENCE_SIMPLIFY] && watcher.counts[INFERENCE_DELETE] &&
                watcher.counts[INFERENCE_COLLAPSE]);
    assert_int_equal(watcher.counts[INFERENCE_ORIENT] - watcher.counts[INFERENCE_COLLAPSE],
                     seen.rules.len);
    uint32_t rules = 0;
    vec_each(edge, watcher.view.edges) {
        assert_false(edge->derived || (edge->kind == EDGE_REWRITE && !edge->oriented));
        rules += edge->oriented;
    }
    assert_int_equal(rules, seen.rules.len);
}

int main(void) {
    const struct CMUnitTest tests[] = {fixture_test(shows_every_inference_of_the_same_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
