/* Ground problems of any size, for the fixture's problem. */
#ifndef SOUR_TESTS_GROUND_FAMILIES_H
#define SOUR_TESTS_GROUND_FAMILIES_H

#include "support/fixture.h"

/* symbol(symbol(...base)), with a unary symbol that the signature has. */
Term tower(Fixture *fixture, const char *symbol, uint32_t height, Term base);

/* a0 = f(a1, a1), ..., f(a0, a0) = b, and the LPO a0 > ... > an > f > b, under which the last rule
 * is a tree of 2^(n+1) leaves. */
Order *assume_doubling(Fixture *fixture, uint32_t n);

/* f(g^i(c)) = g(f^i(c)) for i up to n, and the LPO f > g > c. */
Order *assume_counter(Fixture *fixture, uint32_t n);

/* f^2n(a) = f^4n(a) = f^5n(a) = a, and an LPO. */
Order *assume_gcd(Fixture *fixture, uint32_t n);

/* An order of this kind with random parameters; LPO, admissible KBO or RPO. */
Order *shuffled_order(Fixture *fixture, OrderKind kind, bool multisets);

Outcome outcome_of(Fixture *fixture, Engine engine, Settings settings);

#endif
