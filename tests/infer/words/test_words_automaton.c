/* The index automaton against a plain scan, as left sides arrive and are evicted. */
#include "infer/words/automaton.h"
#include "support/fixture.h"

enum {
    RULES = 120,
    LONGEST = 40
};

typedef struct {
    Fixture *fixture;
    Automaton automaton;
    Letters sides[RULES]; /* empty once evicted */
    uint32_t count;
} Model;

static bool ends_in(Word word, Word end) {
    return end.len && end.len <= word.len && word_equal(word_after(word, word.len - end.len), end);
}

static bool contains(Word word, Word part) {
    for (uint32_t length = 1; length <= word.len; length++)
        if (ends_in(word_prefix(word, length), part))
            return true;
    return false;
}

/* Periodic words are the hard ones for suffix links. */
static Letters random_word(Fixture *fixture, uint32_t shortest, uint32_t longest) {
    uint32_t length = shortest + dice_roll(&fixture->dice, longest - shortest + 1);
    Letters word = {pool_array(fixture->pool, Letter, length), length, length};
    uint32_t period = 1 + dice_roll(&fixture->dice, 6);
    for (uint32_t i = 0; i < length; i++) {
        bool repeat = i >= period && dice_roll(&fixture->dice, 16);
        word.at[i] = repeat ? word.at[i - period] : dice_roll(&fixture->dice, 3);
    }
    return word;
}

static void check_reading(const Model *model, Word word) {
    AutomatonState state = ROOT;
    for (uint32_t i = 0; i < word.len && !(state & STATE_MATCH); i++) {
        uint32_t expected = 0;
        for (uint32_t rule = 1; rule < model->count; rule++)
            if (ends_in(word_prefix(word, i + 1), word_of(&model->sides[rule])))
                expected = rule;
        state = automaton_step(&model->automaton, state, word.at[i]);
        assert_int_equal(state & STATE_MATCH ? state & ~STATE_MATCH : 0, expected);
    }
}

static void add(Model *model, Letters lhs, bool at_once) {
    uint32_t rule = model->count++;
    if (at_once) {
        automaton_plant(&model->automaton, word_of(&lhs), rule);
        automaton_link(&model->automaton);
    } else {
        automaton_add(&model->automaton, word_of(&lhs), rule);
    }
    vec_each(evicted, model->automaton.evicted) {
        assert_true(contains(word_of(&model->sides[*evicted]), word_of(&lhs)));
        model->sides[*evicted].len = 0;
    }
    model->automaton.evicted.len = 0;
    for (uint32_t other = 1; other < rule; other++)
        assert_false(contains(word_of(&model->sides[other]), word_of(&lhs)));
    model->sides[rule] = lhs;
}

static void exercise(Fixture *fixture, uint32_t letters, int rounds, bool ends_with_table) {
    for (int round = 0; round < rounds; round++) {
        fixture_reset(fixture);
        Model model = {.fixture = fixture, .count = 1};
        automaton_reset(&model.automaton, fixture->pool, letters);
        for (uint32_t i = 1; i < RULES; i++) {
            uint32_t shortest = 1 + (RULES - i) / 8;
            Letters lhs = random_word(fixture, shortest, 2 * shortest);
            if (!automaton_reducible(&model.automaton, word_of(&lhs)))
                add(&model, lhs, dice_roll(&fixture->dice, 40) == 0);
            Letters probe = random_word(fixture, 1, LONGEST);
            check_reading(&model, word_of(&probe));
            check_reading(&model, word_of(&model.sides[dice_roll(&fixture->dice, model.count)]));
        }
        assert_int_equal(model.automaton.shift != 0, ends_with_table);
    }
}

static void matches_with_a_table(Fixture *fixture) {
    exercise(fixture, 3, 60, true);
}

static void matches_without_a_table(Fixture *fixture) {
    exercise(fixture, 5000, 20, false);
}

static void gives_up_the_table_midway(Fixture *fixture) {
    exercise(fixture, 4000, 2, false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(matches_with_a_table),
        fixture_test(matches_without_a_table),
        fixture_test(gives_up_the_table_midway),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
