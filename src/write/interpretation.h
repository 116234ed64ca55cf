/* Writes polynomial and matrix interpretations as text, one definition for each symbol. */
#ifndef SOUR_WRITE_INTERPRETATION_H
#define SOUR_WRITE_INTERPRETATION_H

#include "order/poly.h"

/* One line, without a newline, that read_interpretation reads back. The dimension is 1. */
void write_interpretation(Text *out, const Signature *signature,
                          const Interpretation *interpretation);

/* For people: "f(x, y) = 2xy + 1". With more dimensions, x1 is the first row of x, and the value a
 * tuple. */
void write_definition(Text *out, const Signature *signature, const Interpretation *interpretation,
                      Symbol symbol);

#endif
