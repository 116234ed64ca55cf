#include "support/reading.h"

#include "read/read.h"
#include "util/text.h"

#include <string.h>

Problem *read_sized(Fixture *fixture, const char *bytes, size_t length) {
    fixture->problem = read_problem_as(fixture->pool, "in", bytes, length, &(ReadOptions){0});
    fixture->bank = fixture->problem->bank;
    return fixture->problem;
}

Problem *read_text(Fixture *fixture, const char *text) {
    return read_sized(fixture, text, strlen(text));
}

Problem *read_text_as(Fixture *fixture, const char *text, ReadOptions reading) {
    fixture->problem = read_problem_as(fixture->pool, "in", text, strlen(text), &reading);
    fixture->bank = fixture->problem->bank;
    return fixture->problem;
}

const char *show_equations(Fixture *fixture) {
    Text out = {.pool = fixture->pool};
    vec_each(equation, fixture->problem->equations)
        text_printf(&out, "%s%s %s %s", out.bytes.len ? "; " : "",
                    show(fixture, equation->sides.lhs), equation->pinned ? "->" : "=",
                    show(fixture, equation->sides.rhs));
    return text_string(&out);
}

const char *equations_in(Fixture *fixture, const char *text) {
    read_text(fixture, text);
    return show_equations(fixture);
}

const char *goals_in(Fixture *fixture, const char *text) {
    Text out = {.pool = fixture->pool};
    const Problem *problem = read_text(fixture, text);
    vec_each(goal, problem->goals) {
        text_put(&out, out.bytes.len ? "; " : "");
        text_put(&out, goal->negated ? "denied" : "goal");
        vec_each(variable, goal->variables)
            text_printf(&out, " %s %s", variable->existential ? "exists" : "forall",
                        variable->name);
        text_printf(&out, ": %s = %s", show(fixture, goal->sides.lhs),
                    show(fixture, goal->sides.rhs));
    }
    return text_string(&out);
}

const char *refusal_by(Fixture *fixture, void (*body)(void *), void *state) {
    if (task_try(&fixture->task, body, state) != FAULT_INPUT)
        return "not refused";
    return pool_string(fixture->pool, fixture->task.message, strlen(fixture->task.message));
}

typedef struct {
    Fixture *fixture;
    const char *text;
} Attempt;

static void attempt(void *state) {
    read_text(((Attempt *)state)->fixture, ((Attempt *)state)->text);
}

const char *refusal_of(Fixture *fixture, const char *text) {
    return refusal_by(fixture, attempt, &(Attempt){fixture, text});
}

const char *warning_of(Fixture *fixture, uint32_t index) {
    if (index >= fixture->problem->warnings.len)
        return "no warning";
    const Warning *warning = &fixture->problem->warnings.at[index];
    Text out = {.pool = fixture->pool};
    text_printf(&out, "%s:%u:%u: %s: %s", warning->file, warning->line, warning->column,
                warning->kind, warning->message);
    return text_string(&out);
}

void assert_message(const char *message, const char *place, const char *words) {
    if (strncmp(message, place, strlen(place)) != 0 || !strstr(message, words))
        fail_msg("expected \"%s ... %s\", but the message is:\n%s", place, words, message);
}

void assert_each_refused(Fixture *fixture, const Refusal *refusals, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_message(refusal_of(fixture, refusals[i].text), refusals[i].place, refusals[i].words);
}

const char *repeated(Fixture *fixture, const char *before, const char *piece, uint32_t count,
                     const char *after) {
    Text out = {.pool = fixture->pool};
    text_put(&out, before);
    for (uint32_t i = 0; i < count; i++)
        text_put(&out, piece);
    text_put(&out, after);
    return text_string(&out);
}
