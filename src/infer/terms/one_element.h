/* Sorts with one element, in ordered completion.
 *
 * An equation x = t in which t lacks x makes all terms of its sort equal, and the sort has then
 * *collapsed*. Its equation x = y stays, and rewrites the terms of that sort to the least one. It
 * would also overlap each subterm of that sort in a left side, and put a new variable there. The
 * equation that results subsumes the old one, so this is done at once, as a simplification. After
 * that the left sides have only variables in places of that sort, and x = y overlaps nothing.
 *
 * Both functions take terms of the builder's scratch bank, and walk them once. */
#ifndef SOUR_INFER_TERMS_ONE_ELEMENT_H
#define SOUR_INFER_TERMS_ONE_ELEMENT_H

#include "infer/terms/pair_builder.h"

/* The left side, with a variable that the equation lacks for each subterm of this sort that is no
 * variable. */
Term generalize_sort(PairBuilder *builder, Pair sides, Sort sort);

/* Whether the sides differ only in places whose sorts have collapsed. */
bool equal_by_collapses(PairBuilder *builder, Pair sides);

#endif
