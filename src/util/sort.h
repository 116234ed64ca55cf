/* Sorting of 32-bit numbers and ids. */
#ifndef SOUR_UTIL_SORT_H
#define SOUR_UTIL_SORT_H

#include <stdint.h>
#include <stdlib.h>

static inline int numbers_ascending(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static inline void sort_numbers(void *numbers, uint32_t count) {
    if (count > 1)
        qsort(numbers, count, sizeof(uint32_t), numbers_ascending);
}

#endif
