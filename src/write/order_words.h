/* An order in the words of the options, which read_order turns back into the same order. */
#ifndef SOUR_WRITE_ORDER_WORDS_H
#define SOUR_WRITE_ORDER_WORDS_H

#include "order/poly.h"
#include "problem/problem.h"

/* "lpo", "kbo" and so on; "ac-rpo" or "ac-kbo" for such an order with a theory. */
const char *order_kind_word(const Order *order);

/* The name of a symbol, in double quotes if it needs them. */
void write_order_name(Text *out, const char *name);

/* Parts that say nothing, such as weights that are all 1, are NULL. */
OrderText order_words(Pool *pool, const Signature *signature, const Order *order);

/* "--order kbo --precedence 'i > * > e' --weights 'i=0'", quoted for a shell, with no newline. */
void write_order_flags(Text *out, const Signature *signature, const Order *order);

/* interpretation.c */

/* One line, without a newline, that read_interpretation reads back. The dimension is 1. */
void write_interpretation(Text *out, const Signature *signature,
                          const Interpretation *interpretation);

/* For people: "f(x, y) = 2xy + 1". With more dimensions, x1 is the first row of x, and the value a
 * tuple. */
void write_definition(Text *out, const Signature *signature, const Interpretation *interpretation,
                      Symbol symbol);

#endif
