/* What most tests need: a pool, a problem, and terms written as f(x, g(a)). */
#ifndef SOUR_TESTS_FIXTURE_H
#define SOUR_TESTS_FIXTURE_H

#include "problem/engine.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    Budget budget;
    Task task;
    Pool *pool;
    Problem *problem;
    Bank *bank; /* the problem's */
    Dice dice;
} Fixture;

/* A test that takes a Fixture. A fault that the test does not catch fails it. */
#define fixture_test(test)                                                                         \
    {                                                                                              \
#test, fixture_run, fixture_open, fixture_close, &(FixtureTest) {                          \
            test                                                                                   \
        }                                                                                          \
    }

typedef struct {
    void (*body)(Fixture *fixture);
} FixtureTest;

int fixture_open(void **state);
void fixture_run(void **state);
int fixture_close(void **state);

/* Starts again with an empty problem. The dice roll on. */
void fixture_reset(Fixture *fixture);

/* The names x, y, z, u, v and w are the variables 0 to 5. Other names join the signature. */
Term parse(Fixture *fixture, const char *text);
/* Adds the equations of "s = t; u = v" to the problem. */
void assume(Fixture *fixture, const char *equations);
/* An order with the names of "i f e" greatest first. */
Order *order_of(Fixture *fixture, OrderKind kind, const char *precedence);
Symbol symbol_of(const Fixture *fixture, const char *name);

/* A term over the signature, which must have a constant unless there are variables. */
Term random_term(Fixture *fixture, uint32_t depth, uint32_t variables);

/* `other` under the most general unifier of s and t, or NO_TERM. This is the textbook's unifier,
 * which substitutes as it goes and shares nothing with the library's. */
Term under_unifier(Bank *bank, Term s, Term t, Term other);

/* In the notation of parse, without spaces. */
const char *show(Fixture *fixture, Term term);
/* The tidied rules, then the equations, as "l -> r; s = t". */
const char *show_outcome(Fixture *fixture, Outcome *outcome);

#endif
