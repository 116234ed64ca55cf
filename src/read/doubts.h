/* Warnings about a text of our own format that was read, but perhaps not as it was meant. Each says
 * what was assumed, and gives the line and the flag for the other reading. None changes the
 * problem.
 *
 * They are guesses from the shape of the equations, made in time linear in the text. */
#ifndef SOUR_READ_DOUBTS_H
#define SOUR_READ_DOUBTS_H

#include "read/parser.h"

enum {
    DOUBTED_EQUATIONS =
        500,           /* a longer file comes from a program, and only its names are looked at */
    DOUBTED_SIZE = 200 /* and so does an equation of more symbols */
};

/* After a whole file. */
void warn_of_doubts(const Parser *parser);

/* After a later term or goal, for the symbols from `*first` on, which it has added. New constants
 * are the usual way to ask, but a new function or numeral is often another spelling of an old one.
 */
void warn_of_new_symbols(const Parser *parser, uint32_t *first);

/* The part of warn_of_doubts which is about constants that stand where variables would. `products`
 * tells that another warning has offered to read the equations as words. `named` marks, by symbol,
 * the constants that have had a warning. */
void warn_of_constants(const Parser *parser, bool products, const bool *named);

#endif
