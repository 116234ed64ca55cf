/* sour compare, as a user runs it. */
#include "api/client.h"

#include <string.h>

#define DOUBLING                                                                                   \
    "{ printf 'order lpo\\nprecedence '; for i in $(seq 0 60); do printf \"a$i > \"; done; "       \
    "echo 'f > b'; for i in $(seq 0 59); do echo \"a$i = f(a$((i + 1)), a$((i + 1)))\"; done; "    \
    "echo 'f(a0, a0) = b'; } > doubling.eq; "

static void every_engine_that_applies_has_a_row(void **state) {
    (void)state;
    Ended ended = shell("sour compare examples/gcd.eq examples/s4.eq --steps 30");
    assert_int_equal(ended.code, 0);
    assert_contains(ended.out,
                    "agree up to renaming: sour, basic, indexed, classic, method-a, method-b\n");
    assert_contains(ended.out, "2 problems: 2 agree, 0 disagree");
    assert_null(strstr(strstr(ended.out, "s4.eq"), "method-a"));
}

static void the_default_names_its_choice(void **state) {
    (void)state;
    Ended ended = shell("sour compare examples/{gcd,s4,group}.eq --engines sour,indexed");
    assert_contains(ended.out, " sour (ground) ");
    assert_contains(ended.out, " sour (words) ");
    assert_contains(ended.out, " sour (terms) ");
    assert_null(strstr(ended.out, "(indexed)"));
    assert_contains(shell("sour compare examples/group.eq --engines sour --format json").out,
                    "\"engine\": \"sour\", \"status\": \"convergent\", \"rule_count\": 10, "
                    "\"ran\": \"terms\"");
}

static void one_engine_out_of_memory_leaves_the_others(void **state) {
    (void)state;
    Ended ended = shell(DOUBLING "sour compare doubling.eq --memory 4 --format csv "
                                 "--engines classic,sour,method-b | cut -d, -f2-4,13");
    assert_string_equal(ended.out, "engine,status,limit,agree\nclassic,limit,memory,true\n"
                                   "sour,convergent,,true\nmethod-b,convergent,,true\n");
}

static void each_engine_has_the_whole_time(void **state) {
    (void)state;
    Ended ended = shell("sour compare examples/diverges.eq examples/gcd.eq --timeout 0.3 "
                        "--engines sour,classic --format csv | cut -d, -f2-4; exit $PIPESTATUS");
    assert_int_equal(ended.code, 3);
    assert_string_equal(ended.out, "engine,status,limit\nsour,limit,time\nclassic,limit,time\n"
                                   "sour,convergent,\nclassic,convergent,\n");
}

static void an_order_is_found_when_none_is_given(void **state) {
    (void)state;
    Sour *sour = sour_with(GROUP, OPTIONS("engines", "classic,sour", "format", "json"));
    SourResult *result = NULL;
    assert_int_equal(sour_compare(sour, &result), SOUR_OK);
    assert_int_equal(sour_status(result), SOUR_CONVERGENT);
    const char *json = written(result);
    assert_contains(json, "\"flags\": \"--order ");
    assert_contains(json, "\"agree\": true, \"compared\": 2");
    assert_contains(json,
                    "\"engine\": \"classic\", \"status\": \"convergent\", \"rule_count\": 10");
    sour_result_free(result);
    sour_free(sour);
}

static void file_names_stay_text(void **state) {
    (void)state;
    put_file("<a>,\"&\xff.eq", GROUND, strlen(GROUND));
    Ended ended = shell("sour compare ./*.eq --format csv --chart chart.svg --engines sour");
    assert_contains(ended.out, "\n\"./<a>,\"\"&\xff.eq\",sour,convergent,");
    assert_contains(contents_of("chart.svg"), ">./&#60;a&#62;,\"&#38;&#65533;.eq</text>");
}

static void bad_input_is_refused_before_any_run(void **state) {
    (void)state;
    Ended ended = shell("echo 'f(a = b' > bad.eq; sour compare examples/diverges.eq bad.eq");
    assert_int_equal(ended.code, 2);
    assert_contains(ended.err, "bad.eq:1:");
    ended = shell("sour compare examples/gcd.eq --engines sour,otter");
    assert_int_equal(ended.code, 2);
    assert_contains(ended.err, "'otter'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        client_test(every_engine_that_applies_has_a_row),
        client_test(the_default_names_its_choice),
        client_test(one_engine_out_of_memory_leaves_the_others),
        client_test(each_engine_has_the_whole_time),
        client_test(an_order_is_found_when_none_is_given),
        client_test(file_names_stay_text),
        client_test(bad_input_is_refused_before_any_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
