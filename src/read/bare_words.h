/* Relations that are written as bare words, such as "abab = 1", with no list of generators. Under
 * --words they present a monoid, or a group if they have an inverse. */
#ifndef SOUR_READ_BARE_WORDS_H
#define SOUR_READ_BARE_WORDS_H

#include "read/builder.h"

/* Begins the presentation whose generators are the letters of the text, in alphabetical order. */
void declare_letters(Builder *builder);

/* Fails, and shows the presentation that was probably meant, if the text is only a list of words.
 */
void refuse_bare_relators(const Builder *builder);

#endif
