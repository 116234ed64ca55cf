/* sour draw, through the public header. */
#include "draw/readback.h"
#include "util/text.h"

#include <sour/sour.h>

typedef struct {
    SourError error;
    SourStatus status;
    Text out, said; /* the picture; the log, the message and the error */
} Drawn;

static int append(void *text, const char *bytes, size_t length) {
    text_bytes(text, bytes, length);
    return 0;
}

/* `input` is a path, or else a text with a newline. `options` is name, value, ..., NULL. */
static Drawn draw_with(Fixture *fixture, const char *input, const char *const *options) {
    Drawn drawn = {.out.pool = fixture->pool, .said.pool = fixture->pool};
    Sour *sour = sour_new();
    SourResult *result = NULL;
    sour_on_log(sour, append, &drawn.said);
    assert_int_equal(strchr(input, '\n') ? sour_add_text(sour, "input", input, strlen(input))
                                         : sour_add_file(sour, input),
                     SOUR_OK);
    for (; *options; options += 2)
        assert_int_equal(sour_set(sour, options[0], options[1]), SOUR_OK);
    drawn.error = sour_draw(sour, &result);
    if (!drawn.error) {
        drawn.status = sour_status(result);
        text_put(&drawn.said, sour_message(result));
        drawn.error = sour_write(result, append, &drawn.out);
    }
    text_put(&drawn.said, drawn.error ? sour_error(sour) : "");
    sour_result_free(result);
    sour_free(sour);
    (void)text_string(&drawn.out); /* from now on neither moves, so a Drawn may be copied */
    assert_null(strstr(text_string(&drawn.said), "a rough one"));
    return drawn;
}

#define draw(fixture, input, ...)                                                                  \
    draw_with(fixture, input, (const char *const[]){__VA_ARGS__, NULL})

static Agraph_t *graph_of(Drawn drawn) {
    if (drawn.error)
        fail_msg("%s", text_string(&drawn.said));
    return read_dot(drawn.out.pool, text_string(&drawn.out));
}

static void assert_said(Drawn drawn, const char *words) {
    if (!strstr(text_string(&drawn.said), words))
        fail_msg("'%s' is not in:\n%s", words, text_string(&drawn.said));
}

static const char GROUP[] = "order lpo\nprecedence i > * > e\n"
                            "e * x = x\ni(x) * x = e\n(x * y) * z = x * (y * z)\n";

static void each_format_is_what_it_says(Fixture *fixture) {
    static const char *const formats[][3] = {
        {"dot", "digraph", "Orientation"},   {"svg", "<?xml", "Orientation"},
        {"png", "\x89PNG", "PNG"},           {"pdf", "%PDF", "PDF"},
        {"graphml", "<?xml", "v_tree_size"}, {"html", "<!DOCTYPE html>", "Final graph"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        Drawn drawn = draw(fixture, "examples/figure3.eq", "format", formats[i][0]);
        assert_int_equal(drawn.error, SOUR_OK);
        assert_true(drawn.out.bytes.len > 1000);
        assert_memory_equal(drawn.out.bytes.at, formats[i][1], strlen(formats[i][1]));
        assert_non_null(strstr(text_string(&drawn.out), formats[i][2]));
    }
}

static void the_input_a_step_and_the_final_graph(Fixture *fixture) {
    Drawn input = draw(fixture, GROUP, "step", "input");
    assert_int_equal(input.status, SOUR_SOLVED);
    assert_int_equal(count_edges(graph_of(input), "kind", "R"), 3);
    Drawn final = draw(fixture, GROUP, "step", "final");
    assert_int_equal(final.status, SOUR_CONVERGENT);
    assert_int_equal(count_edges(graph_of(final), "oriented", "true"), 10);
    Drawn unordered = draw(fixture, "examples/quotient.eq", "step", "final");
    assert_int_equal(count_edges(graph_of(unordered), "oriented", "true"), 4);
    Agraph_t *step = graph_of(draw(fixture, "examples/figure3.eq", "engine", "basic", "step", "1"));
    assert_int_equal(count_edges(step, "fired", "true"), 3);
    assert_int_equal(count_edges(step, "change", "added"), 1);
}

static void an_unsolved_conclusion_comes_with_its_constraint(Fixture *fixture) {
    Drawn basic = draw(fixture, "examples/figure5.eq", "engine", "basic", "step", "3");
    const char *caption = agget(graph_of(basic), "label");
    assert_non_null(strstr(caption, "under"));
    assert_non_null(strstr(caption, "⟦f(x) = f(g(f(y))) ∧ f(z) = f(f(y))⟧"));
    assert_null(strstr(agget(graph_of(draw(fixture, GROUP, "step", "6")), "label"), "under"));
}

static void hidden_kinds_are_left_out(Fixture *fixture) {
    Agraph_t *all = graph_of(draw(fixture, GROUP, "format", "dot"));
    Agraph_t *some = graph_of(draw(fixture, GROUP, "hide", "U,orientation"));
    assert_true(count_edges(all, "kind", "U") > 0 && count_edges(all, "kind", "O") > 0);
    assert_int_equal(agnedges(some), count_edges(all, "kind", "S") + count_edges(all, "kind", "R"));
    assert_int_equal(agnnodes(some), agnnodes(all));
}

static void focus_on_a_rule_shows_its_terms(Fixture *fixture) {
    Agraph_t *graph = graph_of(draw(fixture, GROUP, "focus", "i(u * v)"));
    assert_int_equal(count_edges(graph, "kind", "R"), 1);
    assert_int_equal(agnnodes(graph), 5); /* x, x * y, i(x * y), i(x) and i(x) * i(y) */
}

static void a_large_graph_gets_a_focused_view_that_keeps_the_pattern(Fixture *fixture) {
    int firings = 0;
    for (char step[] = "60"; step[1] <= '9'; step[1]++) {
        Agraph_t *whole = graph_of(draw(fixture, GROUP, "step", step));
        Drawn drawn = draw(fixture, GROUP, "step", step, "max-edges", "12");
        Agraph_t *part = graph_of(drawn);
        assert_said(drawn, "Focused view");
        assert_non_null(strstr(attribute(part, "label"), "Focused view"));
        assert_in_range(agnedges(part), 1, 12);
        assert_int_equal(count_edges(part, "fired", "true"), count_edges(whole, "fired", "true"));
        firings += count_edges(part, "fired", "true") == 3;
    }
    assert_true(firings > 0);
}

static void ancestry_leads_back_to_the_axioms(Fixture *fixture) {
    Agraph_t *graph = graph_of(draw(fixture, GROUP, "ancestry", "i(i(x))"));
    int sources = 0;
    assert_int_equal(count_nodes(graph, "equation", "i(i(x)) → x"), 1);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        assert_int_equal(!agfstin(graph, node), strstr(attribute(node, "lemma"), "Axiom") != NULL);
        assert_int_equal(!agfstout(graph, node), has(node, "equation", "i(i(x)) → x"));
        sources += !agfstin(graph, node);
    }
    assert_int_equal(sources, 3);
    assert_int_equal(draw(fixture, GROUP, "ancestry", "i(x * y)", "format", "svg").error, SOUR_OK);
}

static void the_analysis_counts_sharing_components_and_cycles(Fixture *fixture) {
    Drawn shared = draw(fixture, "f(g(a, a), g(a, a)) = b\nc = d\n", "step", "input");
    assert_said(shared, "sharing: 10 symbols as trees in 6 nodes");
    assert_said(shared, "components: 2\ncycles of S edges: 0");
    Drawn cyclic = draw(fixture, "examples/figure5.eq", "engine", "basic", "step", "2");
    assert_said(cyclic, "nodes: 4;");
    assert_said(cyclic, "cycles of S edges: 1;");
    assert_said(cyclic, "through g(f(x))\n");
}

static void names_come_back_from_dot(Fixture *fixture) {
    /* cgraph leaves a doubled backslash as it is. */
    static const char *const names[] = {"</script><script>window.hacked=1</script>",
                                        "a\"b'c",
                                        "ends\\\\",
                                        "\\\\N\\\\G\\\\n\\\\\"",
                                        "&amp;&#60;]]>",
                                        "群λж"};
    Agraph_t *graph = graph_of(draw(fixture, "tests/draw/hostile.ari", "step", "input"));
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        assert_true(count_nodes(graph, "symbol", names[i]) > 0);
    assert_int_equal(count_edges(graph, "kind", "R"), 3);
}

static void a_deep_term_is_drawn_in_part(Fixture *fixture) {
    enum {
        DEPTH = 100000
    };
    Text input = {.pool = fixture->pool};
    for (int i = 0; i <= 2 * DEPTH; i++)
        text_put(&input, i < DEPTH ? "f(" : i == DEPTH ? "a" : ")");
    text_put(&input, " = b\n");
    Drawn drawn = draw(fixture, text_string(&input), "step", "input", "format", "svg");
    assert_int_equal(drawn.error, SOUR_OK);
    assert_said(drawn, "60 of 10000");
}

static void a_thick_bundle_of_derived_edges_is_thinned(Fixture *fixture) {
    Agraph_t *whole =
        graph_of(draw(fixture, "examples/figure5.eq", "engine", "basic", "steps", "30"));
    Drawn drawn =
        draw(fixture, "examples/figure5.eq", "engine", "basic", "steps", "30", "max-edges", "60");
    assert_int_equal(drawn.status, SOUR_LIMIT);
    assert_said(drawn, "Focused view");
    assert_int_equal(count_edges(whole, "derived", "true"), 30);
    assert_in_range(count_edges(graph_of(drawn), "derived", "true"), 2, 6);
}

static void a_long_run_fills_the_page_and_says_so(Fixture *fixture) {
    Drawn drawn = draw(fixture, "examples/diverges.eq", "format", "html", "steps", "70");
    assert_int_equal(drawn.error, SOUR_OK);
    assert_said(drawn, "the page is full");
    assert_non_null(strstr(text_string(&drawn.out), "Unfinished graph: the step limit"));
    assert_in_range(drawn.out.bytes.len, 1000000, 3000000);
}

static void only_a_finished_system_has_a_final_graph(Fixture *fixture) {
    static const struct {
        const char *input, *engine, *steps, *title;
    } cases[] = {
        {GROUP, "sour", "0", "Final graph"},
        {GROUP, "sour", "2", "Unfinished graph: the step limit was reached"},
        {GROUP, "basic", "2", "Unfinished graph: the step limit was reached"},
        {"< a, b | aba = bab >\n", "sour", "2", "Unfinished graph: the step limit was reached"},
        {"f(a) = b\na = c\nb = d\n", "sour", "1", "Unfinished graph: the step limit was reached"},
        {"precedence +\nx + y = y + x\n", "sour", "0", "Failed run: an equation cannot be"},
        {"x + y = y + x\n", "sour", "0", "Final graph"}, /* ground-convergent */
    };
    static const char *const formats[] = {"dot", "graphml", "html"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (size_t j = 0; j < sizeof formats / sizeof *formats; j++) {
            Drawn drawn = draw(fixture, cases[i].input, "engine", cases[i].engine, "steps",
                               cases[i].steps, "format", formats[j]);
            const char *picture = text_string(&drawn.out);
            if (!strstr(picture, cases[i].title))
                fail_msg("case %zu lacks its title as %s", i, formats[j]);
            assert_int_equal(strstr(picture, "Final graph") != NULL,
                             strcmp(cases[i].title, "Final graph") == 0);
        }
    }
}

static void labels_on_words_keep_their_variables(Fixture *fixture) {
    Drawn drawn = draw(fixture, "monoid < a | a^2 = 1 >\n", "format", "html");
    assert_non_null(strstr(text_string(&drawn.out), "⟦a*x = a^2*y⟧"));
    assert_non_null(strstr(text_string(&drawn.out), "x↦y"));
}

static void bad_requests_are_refused_by_name(Fixture *fixture) {
    static const char *const requests[][3] = {{"step", "first", "--step takes"},
                                              {"step", "99999", "the run has only"},
                                              {"hide", "S,Q", "not 'Q'"},
                                              {"focus", "j(x)", "no symbol 'j'"},
                                              {"focus", "x * x", "no rule there"},
                                              {"ancestry", "i(x)", "no rule there"},
                                              {"ancestry", "x", "the left side of"},
                                              {"engine", "classic", "no graph"}};
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        Drawn drawn = draw(fixture, GROUP, requests[i][0], requests[i][1]);
        assert_int_equal(drawn.error, SOUR_ERROR_INPUT);
        assert_int_equal(drawn.out.bytes.len, 0);
        assert_said(drawn, requests[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(each_format_is_what_it_says),
        fixture_test(the_input_a_step_and_the_final_graph),
        fixture_test(an_unsolved_conclusion_comes_with_its_constraint),
        fixture_test(hidden_kinds_are_left_out),
        fixture_test(focus_on_a_rule_shows_its_terms),
        fixture_test(a_large_graph_gets_a_focused_view_that_keeps_the_pattern),
        fixture_test(ancestry_leads_back_to_the_axioms),
        fixture_test(the_analysis_counts_sharing_components_and_cycles),
        fixture_test(names_come_back_from_dot),
        fixture_test(a_deep_term_is_drawn_in_part),
        fixture_test(a_thick_bundle_of_derived_edges_is_thinned),
        fixture_test(a_long_run_fills_the_page_and_says_so),
        fixture_test(only_a_finished_system_has_a_final_graph),
        fixture_test(labels_on_words_keep_their_variables),
        fixture_test(bad_requests_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
