/* Reads words in the generators of a presentation. Powers and commutators are spelt out, so the
 * cost is the length of the whole word, which MAX_LETTERS bounds. */
#ifndef SOUR_READ_WORD_H
#define SOUR_READ_WORD_H

#include "read/builder.h"

typedef enum {
    WORD_ON_ONE_LINE,
    WORD_TO_END_OF_LINE, /* as the next, but nothing before the end of a line is the empty word */
    WORD_CONTINUED,   /* goes on over the end of a line after a product sign or within brackets */
    WORD_IN_BRACKETS, /* goes on over any end of a line */
} WordLines;

typedef struct WordReader WordReader;

WordReader *word_reader_new(Builder *builder);

/* The word at `*at`, which moves past it and any blanks. It has products (a*b, a b or ab), powers,
 * conjugates a^b, commutators [a, b] or (a, b), and 1 for the empty word. */
Term read_word(WordReader *reader, const char **at, WordLines lines);

/* "u = v" in the same way. */
Pair read_word_pair(WordReader *reader, const char **at, WordLines lines);

/* Makes the name stand for a word in those that this reader reads. */
void word_reader_define(WordReader *reader, Name name, Term word);

/* Adds the generators, given least first, to an empty signature. So the last is symbol 0. */
void declare_generators(Builder *builder, const Name *names, uint32_t count);
/* Adds g h = 1 for each generator g with an inverse h, least first. */
void add_inverse_laws(Builder *builder);

#endif
