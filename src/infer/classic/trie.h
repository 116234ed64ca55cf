/* A perfect discrimination tree over the left sides of the rules. It finds a rule that matches a
 * tree at its root, and backtracks only where a pattern has a variable. */
#ifndef SOUR_INFER_CLASSIC_TRIE_H
#define SOUR_INFER_CLASSIC_TRIE_H

#include "infer/classic/tree.h"

typedef struct Trie Trie;

Trie *trie_new(Pool *pool);

/* The variables of a pattern must be numbered from 0 as they are met going backwards from the root.
 * A value is not 0. */
void trie_add(Trie *trie, Tree pattern, uint32_t value);
void trie_remove(Trie *trie, Tree pattern);

/* The value of a pattern that matches the subject at its root, or 0. Points `values` at the
 * subtrees that its variables stand for, valid until the next call. */
uint32_t trie_match(Trie *trie, Tree subject, const Tree **values);

#endif
