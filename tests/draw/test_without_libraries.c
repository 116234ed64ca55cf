/* All but pictures works where igraph and Graphviz cannot be loaded. Files of their names that are
 * no libraries come first on the loader's path. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

#define NEITHER IGRAPH_NAME " " GVC_NAME

static Ended without(const char *libraries, const char *arguments) {
    char line[512];
    if (strchr(libraries, '/'))
        skip(); /* a library without a soname is loaded by its path, and cannot be hidden */
    (void)snprintf(line, sizeof line,
                   "mkdir -p broken && (cd broken && touch %s) &&"
                   "LD_LIBRARY_PATH=broken sour %s --timeout 120 2>&1",
                   libraries, arguments);
    return shell(line);
}

static void expect(Ended ended, int code, const char *part) {
    assert_contains(ended.out, part);
    assert_int_equal(ended.code, code);
}

static void the_core_needs_neither(void **state) {
    (void)state;
    static const char division[] = "x - 0 -> x\ns(x) - s(y) -> x - y\nq(0, s(y)) -> 0\n"
                                   "q(s(x), s(y)) -> s(q(x - y, s(y)))\n";
    put_file("division", division, strlen(division));
    put_file("diverging", DIVERGING, strlen(DIVERGING));
    expect(without(NEITHER, "check division --proof"), 0, "dependency graph");
    expect(without(NEITHER, "complete examples/group.eq"), 0, "i(i(x)) -> x");
    expect(without(NEITHER, "complete examples/quotient.eq"), 0, " -> ");
    expect(without(NEITHER, "complete diverging --precedence 'f > g' --steps 40"), 3,
           "growing family");
    expect(without(NEITHER, "prove examples/group.eq --goal 'x * e = x' --proof"), 0, "proved");
    expect(without(NEITHER, "solve examples/peano.eq 'x + s(0) = s(s(0))'"), 0, "s(0)");
    expect(without(NEITHER, "compare examples/group.eq"), 0, "classic");
}

static void pictures_name_the_library_that_they_lack(void **state) {
    (void)state;
    expect(without(NEITHER, "draw examples/group.eq -o g.svg"), 2, "is Graphviz installed?");
    expect(without(NEITHER, "draw examples/group.eq -o g.graphml"), 2, "is igraph installed?");
}

static void dot_needs_no_igraph(void **state) {
    (void)state;
    expect(shell("sour draw examples/group.eq -o with.dot 2>&1"), 0, "components: 1\n");
    Ended ended = without(IGRAPH_NAME, "draw examples/group.eq -o without.dot");
    expect(ended, 0, "cycles of S edges: 0");
    assert_null(strstr(ended.out, "components"));
    assert_string_equal(contents_of("with.dot"), contents_of("without.dot"));
}

int main(void) {
    const struct CMUnitTest tests[] = {client_test(the_core_needs_neither),
                                       client_test(pictures_name_the_library_that_they_lack),
                                       client_test(dot_needs_no_igraph)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
