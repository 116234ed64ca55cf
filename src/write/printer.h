/* Terms as people read them: in our own format, with operators as they were typed, and as words in
 * a presentation. All of it reads back, except what is cut short. Nothing here recurses. */
#ifndef SOUR_WRITE_PRINTER_H
#define SOUR_WRITE_PRINTER_H

#include "constraints/label.h"
#include "problem/problem.h"
#include "util/text.h"

typedef struct Printer Printer;

/* For terms of `bank` over the problem's signature. Both may grow meanwhile. */
Printer *printer_new(Pool *pool, const Problem *problem, const Bank *bank);

/* Variables print as x, y, z, u, v, w, x1, ..., without the names of symbols. From now on the first
 * `count` take these names instead. The array is not copied. A count of 0 ends that. */
void printer_name_variables(Printer *printer, const char *const *names, uint32_t count);
/* The same with the names in a goal; NULL ends that. */
void printer_name_goal(Printer *printer, const Goal *goal);
const char *printer_variable(Printer *printer, uint32_t number);

/* A term that is huge as a tree prints on one line as "let t1 = f(a, a); f(t1, t1)". */
void print_term(Printer *printer, Text *out, Term term);
/* `sign` is "=", "->" or the like. */
void print_pair(Printer *printer, Text *out, Pair pair, const char *sign);
/* The same on a line of its own, which starts with `opening`. */
void print_line(Printer *printer, Text *out, const char *opening, Pair pair, const char *sign);

/* For many terms that belong together. If they are huge as trees, writes a line "let t1 = ..." for
 * each large subterm that they share, and later printing uses those names until the next call. */
void printer_share(Printer *printer, Text *out, const Term *terms, size_t count);

/* For traces, pictures and messages: at most about `width` characters, with "..." for the rest.
 * Takes time in proportion to the width. */
void print_term_brief(Printer *printer, Text *out, Term term, uint32_t width);
void print_pair_brief(Printer *printer, Text *out, Pair pair, const char *sign, uint32_t width);

/* "f(x) = f(a), y = b", or nothing when it is true. Each term is brief. */
void print_constraint(Printer *printer, Text *out, Constraint constraint, uint32_t width);

#endif
