/* Matching and unification modulo AC and C, on random problems, beside those of Maude. */
#include "constraints/flat_match.h"
#include "constraints/unify.h"
#include "support/fixture.h"
#include "term/flat_convert.h"
#include "term/flat_walk.h"
#include "term/walk.h"
#include "util/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    VARIABLES = 4,
    PROBLEMS = 500,
    MOST_SOLUTIONS = 300, /* a problem with more is left out */
    LARGEST = 15
};

static const char MODULE[] = "set show command off . set print flat off .\n"
                             "fmod M is sort U . ops a b c : -> U . op f : U -> U .\n"
                             "op g : U U -> U . op k : U U -> U [comm] .\n"
                             "ops p m : U U -> U [assoc comm] . vars x y z u : U . endfm\n";

typedef struct {
    Fixture *fixture;
    FlatBank *flats;
    FlatMatcher *matcher;
    Text script;
    Pairs problems;
} MaudeRun;

/* random_term picks evenly among the symbols, so the sums are built on top of its terms. */
static Term random_sum(Fixture *fixture, uint32_t depth, uint32_t variables) {
    Symbol sign = symbol_of(fixture, dice_roll(&fixture->dice, 4) ? "p" : "m");
    Term sum = random_term(fixture, depth, variables);
    for (uint32_t more = dice_roll(&fixture->dice, 4); more; more--) {
        Term next = random_term(fixture, dice_roll(&fixture->dice, depth + 1), variables);
        sum = term_binary(fixture->bank, sign, sum, next);
    }
    return sum;
}

static MaudeRun begin_run(Fixture *fixture) {
    // NOLINTNEXTLINE(cert-env33-c)
    if (system("command -v maude >/dev/null") != 0)
        skip();
    Signature *signature = fixture->problem->signature;
    parse(fixture, "p(m(a,b),k(f(c),g(a,a)))");
    signature_set_theory(signature, symbol_of(fixture, "p"), THEORY_AC);
    signature_set_theory(signature, symbol_of(fixture, "m"), THEORY_AC);
    signature_set_theory(signature, symbol_of(fixture, "k"), THEORY_C);
    MaudeRun run = {.fixture = fixture,
                    .flats = flat_bank_new(fixture->pool, signature),
                    .script.pool = fixture->pool};
    run.matcher = flat_matcher_new(run.flats);
    text_put(&run.script, MODULE);
    return run;
}

static void ask(MaudeRun *run, const char *command, const char *sign, Pair problem) {
    Fixture *fixture = run->fixture;
    text_printf(&run->script, "%s %s %s %s .\nred true .\n", command, show(fixture, problem.lhs),
                sign, show(fixture, problem.rhs));
    vec_push(fixture->pool, run->problems, problem);
}

static FILE *start_maude(MaudeRun *run) {
    char path[] = "/tmp/sour-maude-XXXXXX";
    int file = mkstemp(path);
    const char *script = text_string(&run->script);
    assert_true(file >= 0 && write(file, script, strlen(script)) == (ssize_t)strlen(script));
    close(file);
    const char *command = pool_format(
        run->fixture->pool, "maude -no-banner -no-wrap -no-advise -batch <%s; rm %s", path, path);
    return popen(command, "r"); // NOLINT(cert-env33-c)
}

/* Maude's new variables, such as #1:U, are read as constants. */
static Term read_value(Fixture *fixture, const char *line) {
    Text text = {.pool = fixture->pool};
    for (const char *at = strstr(line, "--> ") + 4; *at != '\n'; at++)
        if (!strchr(" :U", *at))
            text_char(&text, (char)(*at == '#' ? 'n' : *at));
    return parse(fixture, text_string(&text));
}

/* The solutions of the next problem, each as the tuple of the values of x, y, z and u. */
static Flats read_solutions(MaudeRun *run, FILE *maude) {
    Fixture *fixture = run->fixture;
    Terms values = {0};
    char line[1 << 12];
    while (fgets(line, sizeof line, maude) && !strstr(line, "result Bool")) {
        bool begins = strstr(line, "Unifier ") || strstr(line, "Matcher ");
        for (uint32_t v = 0; begins && v < VARIABLES; v++) /* one that is not listed stays free */
            vec_push(fixture->pool, values, term_variable(fixture->bank, v));
        if (values.at && strstr(line, "--> "))
            values.at[values.len - VARIABLES + strcspn("xyzu", (char[]){line[0], 0})] =
                read_value(fixture, line);
    }
    assert_non_null(strstr(line, "result Bool"));
    Flats solutions = {0};
    for (uint32_t i = 0; i < values.len; i += VARIABLES) {
        Term tuple = term_apply(fixture->bank, SYMBOL_TUPLE, VARIABLES, values.at + i);
        vec_push(fixture->pool, solutions, flatten(run->flats, fixture->bank, tuple));
    }
    return solutions;
}

static Flats our_matches(MaudeRun *run, Pair problem, MatchScope scope) {
    FlatBank *flats = run->flats;
    FlatPair sides = flatten_pair(flats, run->fixture->bank, problem);
    Term tuple = tuple_of_variables(run->fixture->pool, run->fixture->bank, VARIABLES);
    Flat variables = flatten(flats, run->fixture->bank, tuple);
    Flats found = {0};
    for (bool more = flat_match_first(run->matcher, sides.lhs, sides.rhs, scope);
         more && found.len <= MOST_SOLUTIONS; more = flat_match_next(run->matcher)) {
        const Flats *values = flat_match_values(run->matcher);
        FlatArgs whole = {0};
        flat_match_rest(run->matcher, &whole);
        Flat rest = flat_sorted_sum(flats, flat_head(flats, sides.rhs), whole.at, whole.len);
        Flat instance = flat_substitute(flats, sides.lhs, values->at, values->len);
        assert_int_equal(flat_add(flats, flat_head(flats, sides.rhs), instance, rest), sides.rhs);
        vec_push(flats->pool, found, flat_substitute(flats, variables, values->at, values->len));
    }
    return found;
}

static bool has(Flats terms, Flat term) {
    vec_each(other, terms)
        if (*other == term)
            return true;
    return false;
}

/* Most subjects are instances of the pattern, some with a further summand. */
static Pair random_match(Fixture *fixture) {
    Term pattern = random_sum(fixture, 2, VARIABLES);
    Term values[VARIABLES];
    for (uint32_t v = 0; v < VARIABLES; v++)
        values[v] = random_sum(fixture, dice_roll(&fixture->dice, 2), 0);
    Term source = dice_roll(&fixture->dice, 5) ? pattern : random_sum(fixture, 2, VARIABLES);
    Term subject = term_substitute(fixture->bank, source, values, VARIABLES);
    if (!dice_roll(&fixture->dice, 3))
        subject = term_binary(fixture->bank, symbol_of(fixture, "p"), subject, values[0]);
    return (Pair){pattern, subject};
}

static void compare_matches(Fixture *fixture, bool extended) {
    MaudeRun run = begin_run(fixture);
    while (run.problems.len < 2 * PROBLEMS) {
        Pair problem = random_match(fixture);
        MatchScope scope = {.extended = extended, .every = true};
        if (!term_is_variable(fixture->bank, problem.lhs) &&
            term_size(fixture->bank, problem.rhs) <= 3 * LARGEST &&
            our_matches(&run, problem, scope).len <= MOST_SOLUTIONS)
            ask(&run, extended ? "xmatch" : "match", "<=?", problem);
    }
    FILE *maude = start_maude(&run);
    uint32_t several = 0;
    uint32_t none = 0;
    vec_each(problem, run.problems) {
        Flats theirs = read_solutions(&run, maude);
        Flats ours = our_matches(&run, *problem, (MatchScope){.extended = extended, .every = true});
        Flats quick = our_matches(&run, *problem, (MatchScope){.extended = extended});
        bool same = ours.len == theirs.len && !quick.len == !ours.len;
        vec_each(solution, theirs)
            same &= has(ours, *solution);
        if (!same)
            fail_msg("%s <=? %s: %u matches, and Maude has %u", show(fixture, problem->lhs),
                     show(fixture, problem->rhs), ours.len, theirs.len);
        several += ours.len > 1;
        none += !ours.len;
    }
    assert_int_equal(pclose(maude), 0);
    assert_true(several > PROBLEMS / 4 && none > PROBLEMS / 10);
}

static void the_matches_are_those_of_maude(Fixture *fixture) {
    compare_matches(fixture, false);
}

static void so_are_the_matches_with_a_part_of_a_sum(Fixture *fixture) {
    compare_matches(fixture, true);
}

static Flats our_unifiers(MaudeRun *run, Unifier *unifier, Pair problem) {
    Fixture *fixture = run->fixture;
    Term variables = tuple_of_variables(fixture->pool, fixture->bank, VARIABLES);
    Flats found = {0};
    for (bool more = unify_first(unifier, fixture->bank, problem.lhs, 0, problem.rhs, 0);
         more && found.len <= MOST_SOLUTIONS; more = unify_next(unifier)) {
        Term values = unifier_instance(unifier, fixture->bank, variables, 0);
        FlatPair sides = flatten_pair(run->flats, fixture->bank,
                                      unifier_pair(unifier, fixture->bank, problem, 0));
        assert_int_equal(sides.lhs, sides.rhs);
        vec_push(fixture->pool, found, flatten(run->flats, fixture->bank, values));
    }
    return found;
}

static bool has_generalisation(MaudeRun *run, Flats general, Flat special) {
    vec_each(pattern, general)
        if (flat_match_first(run->matcher, *pattern, special, (MatchScope){0}))
            return true;
    return false;
}

/* Each of ours unifies, and each of Maude's is an instance of one of ours. */
static void the_unifiers_cover_those_of_maude(Fixture *fixture) {
    MaudeRun run = begin_run(fixture);
    Unifier *unifier = unifier_new(fixture->pool);
    unifier_use_theory(unifier, fixture->problem->signature);
    for (uint32_t hopeless = 0; run.problems.len < 2 * PROBLEMS;) {
        Term one = random_sum(fixture, 2, VARIABLES);
        Pair problem = {one, random_sum(fixture, 2, VARIABLES)};
        if (term_size(fixture->bank, one) > LARGEST ||
            term_size(fixture->bank, problem.rhs) > LARGEST ||
            term_head(fixture->bank, one) != term_head(fixture->bank, problem.rhs))
            continue;
        uint32_t count = our_unifiers(&run, unifier, problem).len;
        if (count ? count <= MOST_SOLUTIONS : hopeless++ % 4 == 0)
            ask(&run, "unify", "=?", problem);
    }
    FILE *maude = start_maude(&run);
    uint32_t several = 0;
    vec_each(problem, run.problems) {
        Flats theirs = read_solutions(&run, maude);
        Flats ours = our_unifiers(&run, unifier, *problem);
        vec_each(solution, theirs)
            if (!has_generalisation(&run, ours, *solution))
                fail_msg("%s =? %s: a unifier is missing", show(fixture, problem->lhs),
                         show(fixture, problem->rhs));
        assert_int_equal(!ours.len, !theirs.len);
        several += theirs.len > 1;
    }
    assert_int_equal(pclose(maude), 0);
    assert_true(several > PROBLEMS / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(the_matches_are_those_of_maude),
        fixture_test(so_are_the_matches_with_a_part_of_a_sum),
        fixture_test(the_unifiers_cover_those_of_maude),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
