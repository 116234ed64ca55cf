/* Normal forms of words. The redex that ends first is always the one rewritten. */
#ifndef SOUR_INFER_WORDS_REDUCE_H
#define SOUR_INFER_WORDS_REDUCE_H

#include "infer/words/store.h"

/* One thread's working space. It only reads the store. All zero but the pool is ready. */
typedef struct {
    Pool *pool;
    Letters tape;
    VEC(AutomatonState) states;
    uint64_t rewrites;
} WordReducer;

/* The normal form of `head` followed by `tail`, valid until the reducer is used again. */
Word word_reduce(WordReducer *reducer, const WordStore *store, Word head, Word tail);

#endif
