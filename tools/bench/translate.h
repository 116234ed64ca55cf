/* One problem in the language of each solver. */
#ifndef SOUR_BENCH_TRANSLATE_H
#define SOUR_BENCH_TRANSLATE_H

#include "order/order.h"
#include "problem/problem.h"
#include "util/text.h"

typedef struct {
    Problem *problem;
    const Signature *names; /* from plain_names */
    const Order *order;     /* a plain LPO or KBO */
} Translation;

/* The names, greatest first. */
void put_precedence(Text *out, const Translation *source, const char *between);
/* Each name, `sign` and its weight, with commas between. */
void put_weights(Text *out, const Translation *source, char sign);

void put_trs(Text *out, const Translation *source);
void put_tptp(Text *out, const Translation *source);
/* Each equation as a rule, in a functional module. */
void put_maude(Text *out, const Translation *source);
/* `goal` is NULL to complete. Its variables are existential. */
void put_waldmeister(Text *out, const Translation *source, const Pair *goal);

/* Whether KBMAG can take the problem and its order. */
bool fits_kbmag(const Translation *source);
void put_kbmag(Text *out, const Translation *source);

#endif
