/* A file's ending and its content agree, for -o and for --chart. */
#include "api/client.h"

#include <stdio.h>
#include <string.h>

enum {
    LINE_SIZE = 256
};

typedef struct {
    const char *command; /* the name of the file follows it */
    const char *file, *text;
} Case;

static Ended run(const Case *test) {
    char line[LINE_SIZE];
    (void)snprintf(line, sizeof line, "cp examples/gcd.eq examples/diverges.eq .; sour %s %s",
                   test->command, test->file);
    return shell(line);
}

static void the_ending_chooses_the_content(void **state) {
    (void)state;
    static const Case cases[] = {
        {"compare gcd.eq --chart", "c.png", "\x89PNG"},
        {"compare gcd.eq --chart", "c.PDF", "%PDF"},
        {"compare gcd.eq --chart", "c.svg", "<svg"},
        {"compare gcd.eq --format json --chart", "chart", "<svg"},
        {"compare gcd.eq -o", "o.png", "\x89PNG"},
        {"compare gcd.eq -o", "o.pdf", "%PDF"},
        {"compare gcd.eq -o", "o.csv", "file,engine"},
        {"draw gcd.eq -o", "g.gv", "digraph"},
        {"draw gcd.eq -o", "g.htm", "<!DOCTYPE html>"},
        {"draw gcd.eq --format graphml -o", "g.xml", "<?xml"},
        {"complete gcd.eq --format json -o", "r.json", "{"},
        {"complete gcd.eq --format json -o", "r.txt", "{"},
        {"complete gcd.eq -o", "r.eq", "# convergent"},
    };
    for (const Case *test = cases; test < cases + sizeof cases / sizeof *cases; test++) {
        Ended ended = run(test);
        if (ended.code || strncmp(contents_of(test->file), test->text, strlen(test->text)) != 0)
            fail_msg("%s %s: %s", test->command, test->file, ended.err);
    }
}

/* Work on this input would end at the limit, with another exit code. */
#define ENDLESS " diverges.eq --timeout 5 "

static void a_misleading_name_is_refused_before_any_work(void **state) {
    (void)state;
    static const Case cases[] = {
        {"compare" ENDLESS "--chart", "c.jpg", "cannot be a .jpg file"},
        {"compare" ENDLESS "--chart", "c.html", "it can be: .svg .png .pdf"},
        {"compare" ENDLESS "--chart", "c.txt", "cannot be a .txt file"},
        {"normalize" ENDLESS "a -o", "n.pdf", "no format 'pdf'"},
    };
    for (const Case *test = cases; test < cases + sizeof cases / sizeof *cases; test++) {
        Ended ended = run(test);
        assert_contains(ended.err, test->text);
        assert_int_equal(ended.code, 2);
        assert_null(fopen(test->file, "r"));
    }
}

/* Scripts that were written for the first release name their outputs as they like. */
static void a_format_that_was_asked_for_holds_with_a_warning(void **state) {
    (void)state;
    static const Case cases[] = {
        {"complete ground --format text -o", "r.json",
         "written as text, although its name ends in .json"},
        {"complete ground -o", "r.gz", "written as text"},
        {"check ground -o", "c.htm", "written as text"},
        {"draw ground --format svg -o", "g.png", "written as svg"},
    };
    put_file("ground", "a = b", strlen("a = b"));
    for (const Case *test = cases; test < cases + sizeof cases / sizeof *cases; test++) {
        Ended ended = run(test);
        assert_contains(ended.err, test->text);
        assert_int_equal(ended.code, 0);
        assert_contains(contents_of(test->file), "b");
    }
}

/* Graphviz draws nothing of a background that it cannot read, and such a page is far smaller. */
static void a_rendered_chart_has_its_shapes_whatever_the_names(void **state) {
    (void)state;
    put_file("a\\b \"\u00e9\xff 3 -x.eq", GROUND, strlen(GROUND));
    Ended ended = shell("sour compare a*.eq --chart c.png > /dev/null &&"
                        "(($(stat -c %s c.png) > 25000))");
    assert_int_equal(ended.code, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(the_ending_chooses_the_content),
        client_test(a_format_that_was_asked_for_holds_with_a_warning),
        client_test(a_misleading_name_is_refused_before_any_work),
        client_test(a_rendered_chart_has_its_shapes_whatever_the_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
