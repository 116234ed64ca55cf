#include "sat/natural.h"

#include <assert.h>

#define UNBOUNDED UINT32_MAX

static uint32_t width_of(uint64_t value) {
    return value ? 64 - (uint32_t)__builtin_clzll(value) : 0;
}

/* `most` is a bound on the value, or at least UNBOUNDED. Digits that must be 0 are dropped. */
static Natural make(const Literal *bits, uint32_t width, uint64_t most) {
    if (most < UNBOUNDED && width_of(most) < width)
        width = width_of(most);
    while (width && bits[width - 1] == NEVER)
        width--;
    uint64_t room = width < 32 ? ((uint64_t)1 << width) - 1 : UNBOUNDED;
    return (Natural){bits, width, (uint32_t)(most < room ? most : room)};
}

static Literal *digits(Sat *sat, uint32_t width) {
    task_tick(sat_pool(sat)->task);
    return pool_array(sat_pool(sat), Literal, width);
}

static Literal digit(Natural a, uint32_t place) {
    return place < a.width ? a.bits[place] : NEVER;
}

Natural natural_constant(Sat *sat, uint64_t value) {
    Literal *bits = digits(sat, width_of(value));
    for (uint32_t i = 0; i < width_of(value); i++)
        bits[i] = value >> i & 1 ? ALWAYS : NEVER;
    return make(bits, width_of(value), value);
}

Natural natural_variable(Sat *sat, uint32_t width) {
    Literal *bits = digits(sat, width);
    for (uint32_t i = 0; i < width; i++)
        bits[i] = sat_variable(sat);
    return make(bits, width, UNBOUNDED);
}

/* a * 2^shift if the condition holds. */
static Natural shifted_when(Sat *sat, Literal condition, Natural a, uint32_t shift) {
    if (condition == NEVER || !a.width)
        return (Natural){0};
    if (condition == ALWAYS && !shift)
        return a;
    Literal *bits = digits(sat, a.width + shift);
    for (uint32_t i = 0; i < a.width + shift; i++)
        bits[i] = i < shift ? NEVER : gate_and(sat, condition, a.bits[i - shift]);
    return make(bits, a.width + shift, shift < 32 ? (uint64_t)a.most << shift : UNBOUNDED);
}

Natural natural_when(Sat *sat, Literal condition, Natural a) {
    return shifted_when(sat, condition, a, 0);
}

Natural natural_add(Sat *sat, Natural a, Natural b) {
    if (!a.width || !b.width)
        return a.width ? a : b;
    uint32_t width = 1 + (a.width > b.width ? a.width : b.width);
    Literal *bits = digits(sat, width);
    Literal carry = NEVER;
    for (uint32_t i = 0; i < width; i++) {
        bits[i] = gate_xor(sat, gate_xor(sat, digit(a, i), digit(b, i)), carry);
        carry = gate_majority(sat, digit(a, i), digit(b, i), carry);
    }
    task_spend(sat_pool(sat)->task, width / 4);
    return make(bits, width, (uint64_t)a.most + b.most);
}

Natural natural_multiply(Sat *sat, Natural a, Natural b) {
    Natural shorter = a.width < b.width ? a : b;
    Natural longer = a.width < b.width ? b : a;
    Natural product = {0};
    for (uint32_t i = 0; i < shorter.width; i++)
        product = natural_add(sat, product, shifted_when(sat, shorter.bits[i], longer, i));
    return make(product.bits, product.width, (uint64_t)a.most * b.most);
}

Natural natural_confine(Sat *sat, Natural a, uint32_t width) {
    for (uint32_t i = width; i < a.width; i++)
        sat_require(sat, -a.bits[i]);
    return make(a.bits, a.width < width ? a.width : width, a.most);
}

Literal natural_greater(Sat *sat, Natural a, Natural b) {
    Literal greater = NEVER;
    for (uint32_t i = 0; i < a.width || i < b.width; i++)
        greater = gate_majority(sat, digit(a, i), -digit(b, i), greater);
    return greater;
}

uint32_t natural_value(Sat *sat, Natural a) {
    uint32_t value = 0;
    assert(a.width < 32);
    for (uint32_t i = 0; i < a.width; i++)
        value |= (uint32_t)sat_value(sat, a.bits[i]) << i;
    return value;
}
