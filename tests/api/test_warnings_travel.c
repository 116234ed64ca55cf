/* Comparisons and pictures carry the reader's warnings, even when the log is quiet. */
#include "api/client.h"
#include "write/warnings.h"

#include <string.h>

/* The letters are read as constants. */
#define DOUBTFUL "(a * b) * c = a * (b * c)\n"
#define WARNING "warning: doubtful:1:"

static const char *output_of(const char *line) {
    put_file("doubtful", DOUBTFUL, strlen(DOUBTFUL));
    put_file("group", GROUP, strlen(GROUP));
    Ended ended = shell(line);
    assert_string_equal(ended.err, "");
    assert_int_equal(ended.code, 0);
    return ended.out;
}

static void a_comparison_has_them_with_their_problem(void **state) {
    (void)state;
    const char *text = output_of("sour compare doubtful group -q --engines sour --chart c.svg");
    assert_contains(text, "\n  " WARNING);
    assert_null(strstr(strstr(text, "\ngroup"), "warning"));
    assert_contains(contents_of("c.svg"), ">" WARNING);
    text = output_of("sour compare doubtful group -q --engines sour --format csv");
    assert_contains(text, ",agree,warnings\n");
    assert_contains(text, WARNING);
    assert_contains(text, ",true,\n");
    assert_null(strstr(output_of("sour compare group --engines sour --format csv"), "warnings"));
}

static void its_json_also_has_them_all_in_one_list(void **state) {
    (void)state;
    const char *json = output_of(
        "sour compare group doubtful -q --engines sour --format json | python3 -c 'import json, "
        "sys\n"
        "whole = json.load(sys.stdin)\n"
        "quiet, warned = (problem[\"warnings\"] for problem in whole[\"problems\"])\n"
        "print(quiet, whole[\"warnings\"] == warned, warned[0][\"file\"], warned[0][\"line\"])'");
    assert_string_equal(json, "[] True doubtful 1\n");
}

static void pictures_have_them(void **state) {
    (void)state;
    assert_contains(output_of("sour draw doubtful -q"), "}\n// " WARNING);
    assert_contains(output_of("sour draw doubtful -q --format svg"), ">" WARNING);
    assert_contains(output_of("sour draw doubtful -q --format graphml"), ">" WARNING);
    assert_contains(output_of("sour draw doubtful -q --format html"), "\"notices\": \"" WARNING);
    assert_contains(output_of("sour draw doubtful -q --precedence '* > a > b > c' --format svg "
                              "--ancestry '(a * b) * c'"),
                    ">" WARNING);
    assert_string_equal(output_of("sour complete doubtful -q --snapshots steps > rules;"
                                  "for file in steps/*; do grep -q '^// " WARNING "' $file ||"
                                  "echo $file; done"),
                        "");
    assert_null(strstr(output_of("sour draw group -q"), "warning"));
}

static void a_caption_gets_few_and_short_lines(void **state) {
    (void)state;
    Budget budget = {0};
    Task task;
    task_init(&task, &budget);
    Pool *pool = pool_root(&task);
    Warning warning = {.kind = "note", .file = "x/f", .line = 1, .column = 2};
    Warnings warnings = {0};
    static const char *const messages[] = {
        "a b", "\u03b1\u03b1\u03b1\u03b1\u03b1\u03b1\u03b1\u03b1", "c\nd", "e", "f"};
    for (size_t i = 0; i < sizeof messages / sizeof *messages; i++) {
        warning.message = messages[i];
        vec_push(pool, warnings, warning);
    }
    assert_string_equal(warnings_wrapped(pool, &warnings, 15),
                        "note: f:1:2: a\nb\nnote: f:1:2:\n"
                        "\u03b1\u03b1\u03b1\u03b1\u03b1\u03b1\u03b1\n\u03b1\n"
                        "note: f:1:2: c\nd\nand 2 more\n");
    assert_contains(warnings_listed(pool, &warnings, "// "), "\n// note: x/f:1:2: c d\n// ");
    pool_free(pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(a_comparison_has_them_with_their_problem),
        client_test(its_json_also_has_them_all_in_one_list),
        client_test(pictures_have_them),
        cmocka_unit_test(a_caption_gets_few_and_short_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
