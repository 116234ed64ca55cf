/* Reduction orders on words. */
#ifndef SOUR_INFER_WORDS_COMPARE_H
#define SOUR_INFER_WORDS_COMPARE_H

#include "infer/words/word.h"

typedef struct {
    bool from_right;
    const Alphabet *alphabet;
    uint32_t *weight; /* by letter, under KBO; else NULL */
    Bank *bank;       /* for an order that has no form of its own on words */
    Comparator *comparator;
} WordOrder;

WordOrder word_order_new(Pool *pool, const Order *order, const Alphabet *alphabet);

/* Under KBO. */
uint64_t word_weight(const WordOrder *order, Word word);

/* As order_compare on their chains; in linear time under KBO, LPO and RPO. */
Comparison word_compare(const WordOrder *order, Word u, Word v);

#endif
