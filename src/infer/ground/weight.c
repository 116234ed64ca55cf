#include "infer/ground/weight.h"

#include <gmp.h>

typedef struct BigWeight {
    mp_limb_t *limbs;
    mp_size_t size; /* without leading zeros */
} BigWeight;

/* `room` has two limbs, which a small weight needs where a limb has 32 bits. */
static BigWeight limbs_of(const WeightTable *table, Weight weight, mp_limb_t *room) {
    if (weight & WEIGHT_BIG)
        return table->big.at[weight & ~WEIGHT_BIG];
    room[0] = (mp_limb_t)weight;
    room[1] = (mp_limb_t)(weight >> 32);
    return (BigWeight){room, 64 / GMP_LIMB_BITS};
}

Weight weight_add_big(WeightTable *table, Weight a, Weight b) {
    mp_limb_t room[2][2];
    BigWeight one = limbs_of(table, a, room[0]);
    BigWeight other = limbs_of(table, b, room[1]);
    BigWeight longer = one.size < other.size ? other : one;
    BigWeight shorter = one.size < other.size ? one : other;
    task_spend(table->pool->task, 1 + (uint64_t)longer.size / 16);
    BigWeight sum = {pool_array(table->pool, mp_limb_t, (size_t)longer.size + 1), longer.size};
    sum.limbs[sum.size] =
        mpn_add(sum.limbs, longer.limbs, longer.size, shorter.limbs, shorter.size);
    sum.size += sum.limbs[sum.size] != 0;
    vec_push(table->pool, table->big, sum);
    return WEIGHT_BIG | (table->big.len - 1);
}

int weight_compare_big(const WeightTable *table, Weight a, Weight b) {
    BigWeight one = table->big.at[a & ~WEIGHT_BIG];
    BigWeight other = table->big.at[b & ~WEIGHT_BIG];
    task_spend(table->pool->task, (uint64_t)one.size / 16);
    if (one.size != other.size)
        return one.size < other.size ? -1 : 1;
    return mpn_cmp(one.limbs, other.limbs, one.size);
}
