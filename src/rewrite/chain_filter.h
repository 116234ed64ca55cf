/* Tells in constant time whether a term starts with one of some long chains of unary symbols.
 *
 * A match tree starts afresh at each subterm, so on a word that nearly matches everywhere, as
 * a^(n-1) b does for a^n, it takes time in the square of n. This is Aho and Corasick's automaton on
 * the chains read from below, and each term remembers its state. */
#ifndef SOUR_REWRITE_CHAIN_FILTER_H
#define SOUR_REWRITE_CHAIN_FILTER_H

#include "term/bank.h"

typedef struct ChainFilter ChainFilter;

ChainFilter *chain_filter_new(Pool *pool);

/* Whether the term starts with so many unary symbols that the filter pays. */
bool starts_with_long_chain(const Bank *bank, Term term);

/* Adds the unary symbols that the term starts with. */
void chain_filter_add(ChainFilter *filter, const Bank *bank, Term term);

/* All terms that are asked about must be in one bank. */
bool chain_filter_passes(ChainFilter *filter, const Bank *bank, Term term);

#endif
