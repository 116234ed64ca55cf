/* Completes the group axioms, prints the rules and normalises a term.
 *
 *     cc embed.c $(pkg-config --cflags --libs sour) -o embed */
#include <sour/sour.h>

#include <stdio.h>
#include <string.h>

static const char AXIOMS[] = "(x * y) * z = x * (y * z)\n"
                             "e * x = x\n"
                             "i(x) * x = e\n";

static SourError print_rule(SourResult *result, size_t index) {
    SourError error =
        sour_term_write(result, sour_rule(result, index, SOUR_LEFT), sour_to_stream, stdout);
    if (error)
        return error;
    (void)fputs(" -> ", stdout);
    error = sour_term_write(result, sour_rule(result, index, SOUR_RIGHT), sour_to_stream, stdout);
    (void)putchar('\n');
    return error;
}

static SourError show(SourResult *result) {
    const char *const terms[] = {"i(a * b) * a"};
    (void)printf("%s, %zu rules\n", sour_status_name(sour_status(result)), sour_rule_count(result));
    for (size_t i = 0; i < sour_rule_count(result); i++) {
        SourError error = print_rule(result, i);
        if (error)
            return error;
    }
    (void)printf("%s is ", terms[0]);
    return sour_normalize(result, terms, 1, sour_to_stream, stdout);
}

int main(void) {
    Sour *sour = sour_new();
    if (!sour)
        return 1;
    SourResult *result = NULL;
    int failed = sour_set(sour, "precedence", "i > * > e") ||
                 sour_add_text(sour, "group", AXIOMS, strlen(AXIOMS)) ||
                 sour_complete(sour, &result) || show(result);
    if (failed)
        (void)fprintf(stderr, "%s\n", sour_error(sour));
    sour_result_free(result);
    sour_free(sour);
    return failed;
}
