/* For KBO: the balance of weights and variables between two terms that are far larger as trees than
 * as graphs. The counts are big integers, passed down from each subterm to its arguments. */
#ifndef SOUR_ORDER_BALANCE_H
#define SOUR_ORDER_BALANCE_H

#include "order/method.h"
#include "term/walk.h"

typedef struct {
    TermMarks marks;
    Terms stack, subterms;
} Balance;

/* The number of distinct subterms of s and t together. */
uint32_t balance_collect(Comparator *comparator, Balance *balance, Term s, Term t);

/* COMPARE_NONE if some variable occurs more often in t than in s, else how their weights compare.
 */
Comparison balance_weigh(Comparator *comparator, Balance *balance, Term s, Term t);

#endif
