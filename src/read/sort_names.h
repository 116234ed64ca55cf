/* The sorts that a file declares, and those that it gives to its symbols. */
#ifndef SOUR_READ_SORT_NAMES_H
#define SOUR_READ_SORT_NAMES_H

#include "read/builder.h"
#include "term/sorts.h"

/* The sort of this name, or NO_SORT. */
Sort find_sort(Builder *builder, Name name);
/* The same, but it fails for a name that is no sort. */
Sort require_sort(Builder *builder, Name name);

/* Notes where the next sort of the problem is declared, for later messages. */
void note_sort_place(Problem *problem, Location place);

/* Adds the sort if it is new. From then on the builder checks the sorts of its terms. */
Sort declare_sort(Builder *builder, Name name);

/* Gives a symbol the sorts of its arguments and then of its result, or checks that it has them. */
void declare_symbol_sorts(Builder *builder, Symbol symbol, const char *at, const Sorts *sorts);

/* Fails for a symbol that has no sorts at the end of a file that has some. */
void require_symbol_sorts(Builder *builder);

#endif
