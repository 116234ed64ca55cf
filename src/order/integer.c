#include "order/integer.h"

#include <gmp.h>
#include <inttypes.h>
#include <stdlib.h>

enum {
    MAX_LIMBS = INTEGER_MAX_BITS / GMP_NUMB_BITS,
    WORD_LIMBS = 64 / GMP_NUMB_BITS,
    GROUP = 1000000000 /* nine decimal digits */
};

typedef struct Magnitude {
    mp_size_t length;
    mp_limb_t limbs[]; /* the last is not 0 */
} Magnitude;

static Magnitude *magnitude_new(Pool *pool, mp_size_t length) {
    task_spend(pool->task, 1 + (uint64_t)length / 16);
    Magnitude *made = pool_take(pool, 1, sizeof(Magnitude) + (size_t)length * sizeof(mp_limb_t));
    made->length = length;
    return made;
}

static void trim(Magnitude *magnitude) {
    while (magnitude->length && !magnitude->limbs[magnitude->length - 1])
        magnitude->length--;
}

static const Magnitude *magnitude_of(Pool *pool, Integer a) {
    if (a.big)
        return a.big;
    Magnitude *made = magnitude_new(pool, WORD_LIMBS);
    for (int i = 0; i < WORD_LIMBS; i++)
        made->limbs[i] = (mp_limb_t)((uint64_t)llabs(a.small) >> i * GMP_NUMB_BITS);
    trim(made);
    return made;
}

static Integer finish(int sign, Magnitude *magnitude) {
    trim(magnitude);
    if (magnitude->length > WORD_LIMBS)
        return (Integer){sign, magnitude};
    uint64_t word = 0;
    for (mp_size_t i = 0; i < magnitude->length; i++)
        word |= (uint64_t)magnitude->limbs[i] << i * GMP_NUMB_BITS;
    return word > INT64_MAX ? (Integer){sign, magnitude} : (Integer){sign * (int64_t)word, NULL};
}

Integer integer_bounded(Pool *pool, Integer a) {
    if (a.big && a.big->length > MAX_LIMBS)
        task_fail(pool->task, FAULT_SIZE, "a number of the interpretation has more than %d bits",
                  INTEGER_MAX_BITS);
    return a;
}

int magnitude_compare(Task *task, const Magnitude *a, const Magnitude *b) {
    task_spend(task, (uint64_t)a->length / 16);
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return mpn_cmp(a->limbs, b->limbs, a->length);
}

Integer integer_add(Pool *pool, Integer a, Integer b) {
    int64_t sum = 0;
    if (!a.big && !b.big && !__builtin_add_overflow(a.small, b.small, &sum) && sum != INT64_MIN)
        return (Integer){sum, NULL};
    if (!a.small || !b.small)
        return a.small ? a : b;
    const Magnitude *first = magnitude_of(pool, a);
    const Magnitude *second = magnitude_of(pool, b);
    bool same_sign = integer_sign(a) == integer_sign(b);
    bool swap = same_sign ? first->length < second->length
                          : magnitude_compare(pool->task, first, second) < 0;
    const Magnitude *high = swap ? second : first;
    const Magnitude *low = swap ? first : second;
    Magnitude *result = magnitude_new(pool, high->length + 1);
    result->limbs[high->length] =
        same_sign ? mpn_add(result->limbs, high->limbs, high->length, low->limbs, low->length)
                  : mpn_sub(result->limbs, high->limbs, high->length, low->limbs, low->length);
    return finish(integer_sign(swap ? b : a), result);
}

Integer integer_multiply(Pool *pool, Integer a, Integer b) {
    int64_t product = 0;
    if (!a.big && !b.big && !__builtin_mul_overflow(a.small, b.small, &product) &&
        product != INT64_MIN)
        return (Integer){product, NULL};
    if (!a.small || integer_is_one(b))
        return a;
    if (!b.small || integer_is_one(a))
        return b;
    const Magnitude *first = magnitude_of(pool, a);
    const Magnitude *second = magnitude_of(pool, b);
    Magnitude *result = magnitude_new(pool, first->length + second->length);
    for (mp_size_t i = 0; i < second->length; i++) {
        task_spend(pool->task, 1 + (uint64_t)first->length / 32);
        result->limbs[first->length + i] =
            mpn_addmul_1(result->limbs + i, first->limbs, first->length, second->limbs[i]);
    }
    return finish(integer_sign(a) * integer_sign(b), result);
}

void integer_write(Text *text, Integer a) {
    if (!a.big) {
        text_printf(text, "%" PRId64, a.small);
        return;
    }
    Pool *pool = pool_child(text->pool);
    Magnitude *rest = magnitude_new(pool, a.big->length);
    Numbers groups = {0};
    mpn_copyi(rest->limbs, a.big->limbs, rest->length);
    do {
        task_spend(pool->task, 1 + (uint64_t)rest->length / 16);
        vec_push(pool, groups,
                 (uint32_t)mpn_divrem_1(rest->limbs, 0, rest->limbs, rest->length, GROUP));
        trim(rest);
    } while (rest->length);
    text_printf(text, "%s%" PRIu32, a.small < 0 ? "-" : "", vec_pop(groups));
    while (groups.len)
        text_printf(text, "%09" PRIu32, vec_pop(groups));
    pool_free(pool);
}
