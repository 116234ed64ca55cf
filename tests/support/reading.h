/* For tests that start from the text of a file. The file is named "in". */
#ifndef SOUR_TESTS_READING_H
#define SOUR_TESTS_READING_H

#include "support/fixture.h"

/* Each makes the problem the fixture's. */
Problem *read_sized(Fixture *fixture, const char *bytes, size_t length);
Problem *read_text(Fixture *fixture, const char *text);
Problem *read_text_as(Fixture *fixture, const char *text, ReadOptions reading);

/* The equations of the fixture's problem, as `show` gives them: "l = r; pinned -> r". */
const char *show_equations(Fixture *fixture);
/* The same for a text. */
const char *equations_in(Fixture *fixture, const char *text);
/* The goals, as "forall x exists y: l = r; ...", with the variables' own names before the colon. */
const char *goals_in(Fixture *fixture, const char *text);

/* The message with which the text is refused. */
const char *refusal_of(Fixture *fixture, const char *text);
/* The message with which body(state) fails for bad input. */
const char *refusal_by(Fixture *fixture, void (*body)(void *), void *state);

/* One of the problem's warnings, as "in:1:2: warning: ...". */
const char *warning_of(Fixture *fixture, uint32_t index);

/* Checks that the message starts with `place` and holds `words`. */
void assert_message(const char *message, const char *place, const char *words);

typedef struct {
    const char *text, *place, *words;
} Refusal;

#define assert_refusals(fixture, table)                                                            \
    assert_each_refused(fixture, table, sizeof(table) / sizeof *(table))
void assert_each_refused(Fixture *fixture, const Refusal *refusals, size_t count);

/* `before`, then `piece` `count` times, then `after`. */
const char *repeated(Fixture *fixture, const char *before, const char *piece, uint32_t count,
                     const char *after);

#endif
