/* Arrays that grow, in amortised constant time for each item. An array of all zeros is empty, and
 * an array must always grow in the same pool.
 *
 * The macros evaluate `vec` more than once. A pushed value must not itself change the array. */
#ifndef SOUR_UTIL_VEC_H
#define SOUR_UTIL_VEC_H

#include "util/pool.h"

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        uint32_t len, cap;                                                                         \
    }

typedef VEC(uint32_t) Numbers;

void *vec_grow(Pool *pool, void *items, uint32_t *cap, size_t wanted, size_t size)
    __attribute__((returns_nonnull));

/* Room for `count` items in all. */
#define vec_reserve(pool, vec, count)                                                              \
    (__builtin_expect((size_t)(count) > (vec).cap, 0)                                              \
         ? (void)((vec).at =                                                                       \
                      vec_grow(pool, (vec).at, &(vec).cap, count, sizeof(__typeof__(*(vec).at))))  \
         : (void)0)

#define vec_push(pool, vec, ...)                                                                   \
    (vec_reserve(pool, vec, (size_t)(vec).len + 1), (vec).at[(vec).len] = (__VA_ARGS__),           \
     (void)(vec).len++)

void vec_zero(void *items, size_t from, size_t to, size_t size);

/* Sets the length; added items are zero. */
#define vec_resize(pool, vec, count)                                                               \
    (vec_reserve(pool, vec, count),                                                                \
     vec_zero((vec).at, (vec).len, count, sizeof(__typeof__(*(vec).at))),                          \
     (void)((vec).len = (uint32_t)(count)))

#define vec_pop(vec) ((vec).at[--(vec).len])
#define vec_last(vec) ((vec).at[(vec).len - 1])
#define vec_free(pool, vec)                                                                        \
    (pool_release(pool, (vec).at), (vec).at = NULL, (void)((vec).len = (vec).cap = 0))

/* Points `item` at each item in turn. The array must not grow meanwhile. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define vec_each(item, vec)                                                                        \
    for (__typeof__((vec).at + 0) item = (vec).at; item && item < (vec).at + (vec).len; item++)
// NOLINTEND(bugprone-macro-parentheses)

#endif
