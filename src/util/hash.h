/* Multiplicative hash functions, and a seeded generator of random numbers built on them. Both give
 * the same values on every machine, so a run can be repeated. */
#ifndef SOUR_UTIL_HASH_H
#define SOUR_UTIL_HASH_H

#include <stddef.h>
#include <stdint.h>

/* Folds a word into a hash. The high bits of the result are the good ones. */
static inline uint64_t hash_add(uint64_t hash, uint64_t word) {
    return ((hash << 23 | hash >> 41) ^ word) * 0x9e3779b97f4a7c15U;
}

/* Spreads every bit of a word over all bits. */
static inline uint64_t hash_mix(uint64_t word) {
    word = (word ^ word >> 32) * 0x9e3779b97f4a7c15U;
    word = (word ^ word >> 29) * 0xbf58476d1ce4e5b9U;
    return word ^ word >> 32;
}

static inline uint64_t hash_bytes(const char *bytes, size_t length) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++)
        hash = hash_add(hash, (unsigned char)bytes[i]);
    return hash_mix(hash);
}

typedef struct {
    uint64_t seed;
} Dice;

/* A number below `sides`. */
static inline uint32_t dice_roll(Dice *dice, uint32_t sides) {
    dice->seed += 0x9e3779b97f4a7c15U;
    return (uint32_t)((hash_mix(dice->seed) >> 32) * sides >> 32);
}

#endif
