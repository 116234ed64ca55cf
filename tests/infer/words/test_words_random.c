/* Random presentations: the word engine against a plain completion of strings, against the engine
 * for terms, and against the proof checker. */
#include "spell.h"

#include "infer/terms/complete.h"
#include "infer/words/compare.h"
#include "problem/certify.h"

#include <stdio.h>

enum {
    ROUNDS = 500,
    LONGEST = 24, /* the plain completion gives up past these */
    MOST = 60,
    ROOM = 4 * LONGEST
};

typedef struct {
    char lhs[ROOM], rhs[ROOM];
} Strings;

typedef struct {
    Fixture *fixture;
    Comparator *comparator;
    Strings rules[MOST];
    size_t count;
    bool too_large;
} Plain;

static void rewrite(Plain *plain, char *word, size_t but) {
    for (size_t i = 0; i < plain->count && !plain->too_large; i++) {
        const Strings *rule = &plain->rules[i];
        const char *at = i == but ? NULL : strstr(word, rule->lhs);
        if (!at)
            continue;
        char next[ROOM];
        plain->too_large = snprintf(next, ROOM, "%.*s%s%s", (int)(at - word), word, rule->rhs,
                                    at + strlen(rule->lhs)) >= ROOM;
        memcpy(word, next, ROOM);
        i = (size_t)-1;
    }
}

static void add(Plain *plain, Strings equation) {
    rewrite(plain, equation.lhs, MOST);
    rewrite(plain, equation.rhs, MOST);
    if (strcmp(equation.lhs, equation.rhs) == 0)
        return;
    plain->too_large |=
        plain->count == MOST || strlen(equation.lhs) > LONGEST || strlen(equation.rhs) > LONGEST;
    if (plain->too_large)
        return;
    bool turn = order_greater(plain->comparator, spell(plain->fixture, equation.rhs),
                              spell(plain->fixture, equation.lhs));
    memcpy(plain->rules[plain->count].lhs, turn ? equation.rhs : equation.lhs, ROOM);
    memcpy(plain->rules[plain->count++].rhs, turn ? equation.lhs : equation.rhs, ROOM);
}

/* Every critical pair with `a` outside: where b starts inside it, and where b lies within it. */
static void overlap(Plain *plain, const Strings *a, const Strings *b) {
    size_t length = strlen(b->lhs);
    for (size_t start = 0; a->lhs[start]; start++) {
        size_t shared = strnlen(a->lhs + start, length);
        if (strncmp(a->lhs + start, b->lhs, shared) != 0)
            continue;
        Strings pair;
        int size = snprintf(pair.lhs, ROOM, "%s%s", a->rhs, b->lhs + shared);
        size += snprintf(pair.rhs, ROOM, "%.*s%s%s", (int)start, a->lhs, b->rhs,
                         a->lhs + start + shared);
        assert_true(size < 2 * ROOM);
        add(plain, pair);
    }
}

/* Deletes nothing until the end, and then only what a convergent system can spare. */
static Outcome complete_plainly(Plain *plain) {
    Fixture *fixture = plain->fixture;
    for (size_t i = 0; i < plain->count && !plain->too_large; i++)
        for (size_t j = 0; j <= i; j++) {
            overlap(plain, &plain->rules[i], &plain->rules[j]);
            overlap(plain, &plain->rules[j], &plain->rules[i]);
        }
    Outcome outcome = {0};
    for (size_t i = 0; i < plain->count; i++) {
        Strings rule = plain->rules[i];
        rewrite(plain, rule.lhs, i);
        rewrite(plain, rule.rhs, MOST);
        if (strcmp(rule.lhs, plain->rules[i].lhs) == 0)
            vec_push(
                fixture->pool, outcome.rules,
                (ProvedEquation){.sides = {spell(fixture, rule.lhs), spell(fixture, rule.rhs)}});
    }
    return outcome;
}

static void random_word(Fixture *fixture, const char *letters, uint32_t longest, char *word) {
    uint32_t length = dice_roll(&fixture->dice, longest + 1);
    for (uint32_t i = 0; i < length; i++)
        word[i] = letters[dice_roll(&fixture->dice, (uint32_t)strlen(letters))];
    word[length] = 0;
}

static Order *random_order(Fixture *fixture, const char *letters) {
    static const OrderKind kinds[] = {ORDER_KBO, ORDER_KBO, ORDER_KBO, ORDER_LPO, ORDER_RPO};
    Dice *dice = &fixture->dice;
    Order *order = letters_ordered(fixture, kinds[dice_roll(dice, 5)], letters);
    order->from_right = order->kind == ORDER_LPO && dice_roll(dice, 2);
    bool weighted = order->kind == ORDER_KBO && dice_roll(dice, 2);
    for (uint32_t symbol = 0; weighted && symbol < order->symbol_count; symbol++)
        order->weight[symbol] = dice_roll(dice, 3) + (symbol > 0);
    return order;
}

/* Has inverses on both sides, on one side, or none. */
static Order *random_problem(Fixture *fixture, Plain *plain) {
    static const char *const alphabets[] = {"ab", "Aba", "BbAa", "abAB", "aBAb"};
    static const Strings laws[] = {{"aA", ""}, {"Aa", ""}, {"bB", ""}, {"Bb", ""}};
    fixture_reset(fixture);
    const char *letters = alphabets[dice_roll(&fixture->dice, 5)];
    Order *order = random_order(fixture, letters);
    *plain = (Plain){.fixture = fixture,
                     .comparator = comparator_new(fixture->pool, order, fixture->bank)};
    size_t law_count = 2 * (strlen(letters) - 2);
    for (size_t i = 0, count = law_count + 1 + dice_roll(&fixture->dice, 3); i < count; i++) {
        Strings equation = laws[i % 4];
        if (i >= law_count || dice_roll(&fixture->dice, 8) == 0) {
            random_word(fixture, letters, 7, equation.lhs);
            random_word(fixture, letters, 3, equation.rhs);
        }
        problem_add(fixture->problem,
                    (Pair){spell(fixture, equation.lhs), spell(fixture, equation.rhs)});
        add(plain, equation);
    }
    return order;
}

/* Some random problems diverge, with words that grow fast. */
static Outcome bounded(Fixture *fixture, Engine engine, Settings settings, uint64_t work) {
    Outcome outcome = {0};
    fixture->task.work_limit = fixture->task.work + work;
    engine(fixture->problem, &settings, &outcome);
    fixture->task.work_limit = 0;
    return outcome;
}

static void agrees_with_plain_completion(Fixture *fixture) {
    int compared = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Plain plain;
        Settings settings = {.order = random_problem(fixture, &plain)};
        Outcome expected = complete_plainly(&plain);
        if (plain.too_large)
            continue;
        Outcome outcome = bounded(fixture, complete_words, settings, 10000000);
        assert_int_equal(outcome.status, STATUS_CONVERGENT);
        assert_string_equal(show_outcome(fixture, &outcome), show_outcome(fixture, &expected));
        compared++;
    }
    assert_true(compared > ROUNDS / 2);
}

static void agrees_with_the_engine_for_terms(Fixture *fixture) {
    int compared = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Plain plain;
        Settings settings = {.order = random_problem(fixture, &plain)};
        Outcome outcome = bounded(fixture, complete_words, settings, 20000);
        if (outcome.status != STATUS_CONVERGENT)
            continue;
        Outcome expected = bounded(fixture, complete_terms, settings, 200000);
        if (expected.status == STATUS_LIMIT)
            continue;
        assert_string_equal(show_outcome(fixture, &outcome), show_outcome(fixture, &expected));
        compared++;
    }
    assert_true(compared > ROUNDS / 2);
}

static void proves_its_rules_also_at_a_limit(Fixture *fixture) {
    int limits = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Plain plain;
        Settings settings = {.order = random_problem(fixture, &plain)};
        settings.proof = proof_new(fixture->pool, fixture->bank);
        Outcome outcome = bounded(fixture, complete_words, settings, 20000);
        limits += outcome.status == STATUS_LIMIT;
        assert_non_null(certify_outcome(fixture->problem, settings.proof, &outcome));
    }
    assert_in_range(limits, 1, ROUNDS / 2);
}

static void compares_as_the_orders_on_terms(Fixture *fixture) {
    for (int round = 0; round < 20 * ROUNDS; round++) {
        fixture_reset(fixture);
        Order *order = random_order(fixture, "abc");
        Alphabet alphabet = alphabet_new(fixture->pool, fixture->problem->signature, order);
        WordOrder on_words = word_order_new(fixture->pool, order, &alphabet);
        Term terms[2];
        Letters words[2] = {{0}};
        for (int i = 0; i < 2; i++) {
            char text[ROOM];
            random_word(fixture, "abc", 5, text);
            terms[i] = spell(fixture, text);
            word_from_term(fixture->pool, &alphabet, fixture->bank, terms[i], &words[i]);
        }
        Comparator *comparator = comparator_new(fixture->pool, order, fixture->bank);
        assert_int_equal(word_compare(&on_words, word_of(&words[0]), word_of(&words[1])),
                         order_compare(comparator, terms[0], terms[1]));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(agrees_with_plain_completion),
        fixture_test(agrees_with_the_engine_for_terms),
        fixture_test(proves_its_rules_also_at_a_limit),
        fixture_test(compares_as_the_orders_on_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
