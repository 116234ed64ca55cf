#include "order/polynomial.h"

/* A sum being built, in a block of its own so that only the result stays in the arena. */
typedef VEC(Monomial) PartialSum;

Powers powers_unknown(Pool *pool, uint32_t unknown) {
    Power *power = pool_new(pool, Power);
    *power = (Power){unknown, 1};
    return (Powers){power, 1};
}

Powers powers_multiply(Pool *pool, Powers a, Powers b) {
    if (!a.len || !b.len)
        return a.len ? a : b;
    Power *product = pool_array(pool, Power, a.len + b.len);
    uint32_t count = 0;
    task_spend(pool->task, (a.len + b.len) / 8);
    for (uint32_t i = 0, j = 0; i < a.len || j < b.len; count++) {
        bool left = j == b.len || (i < a.len && a.at[i].unknown <= b.at[j].unknown);
        product[count] = left ? a.at[i++] : b.at[j++];
        if (left && j < b.len && b.at[j].unknown == product[count].unknown)
            product[count].exponent += b.at[j++].exponent;
        if (product[count].exponent > POLYNOMIAL_MAX_EXPONENT)
            task_fail(pool->task, FAULT_SIZE, "a polynomial has an exponent above %d",
                      POLYNOMIAL_MAX_EXPONENT);
    }
    return (Powers){product, count};
}

int powers_compare(Powers a, Powers b) {
    for (uint32_t i = 0; i < a.len && i < b.len; i++) {
        if (a.at[i].unknown != b.at[i].unknown)
            return a.at[i].unknown < b.at[i].unknown ? -1 : 1;
        if (a.at[i].exponent != b.at[i].exponent)
            return a.at[i].exponent > b.at[i].exponent ? -1 : 1;
    }
    return (a.len < b.len) - (a.len > b.len);
}

Polynomial polynomial_monomial(Pool *pool, Integer coefficient, Powers powers) {
    if (!integer_sign(coefficient))
        return (Polynomial){0};
    Monomial *monomial = pool_new(pool, Monomial);
    *monomial = (Monomial){powers, coefficient};
    return (Polynomial){monomial, 1};
}

Polynomial polynomial_constant(Pool *pool, Integer value) {
    return polynomial_monomial(pool, value, (Powers){0});
}

Polynomial polynomial_unknown(Pool *pool, uint32_t unknown) {
    return polynomial_monomial(pool, integer_of(1), powers_unknown(pool, unknown));
}

/* Adds factor * p to the sum, by merging into `spare` and changing places with it. */
static void add_multiple(Pool *pool, PartialSum *sum, PartialSum *spare, Monomial factor,
                         Polynomial p) {
    uint32_t i = 0;
    spare->len = 0;
    vec_reserve(pool, *spare, sum->len + p.len);
    task_spend(pool->task, 1 + sum->len / 2 + p.len);
    for (uint32_t j = 0; j < p.len; j++) {
        Monomial next = {powers_multiply(pool, factor.powers, p.at[j].powers),
                         integer_multiply(pool, factor.coefficient, p.at[j].coefficient)};
        while (i < sum->len && powers_compare(sum->at[i].powers, next.powers) < 0)
            vec_push(pool, *spare, sum->at[i++]);
        if (i < sum->len && powers_compare(sum->at[i].powers, next.powers) == 0)
            next.coefficient = integer_add(pool, next.coefficient, sum->at[i++].coefficient);
        if (integer_sign(next.coefficient))
            vec_push(pool, *spare,
                     (Monomial){next.powers, integer_bounded(pool, next.coefficient)});
    }
    while (i < sum->len)
        vec_push(pool, *spare, sum->at[i++]);
    if (spare->len > POLYNOMIAL_MAX_MONOMIALS)
        task_fail(pool->task, FAULT_SIZE, "a polynomial has more than %d monomials",
                  POLYNOMIAL_MAX_MONOMIALS);
    PartialSum old = *sum;
    *sum = *spare;
    *spare = old;
}

static Polynomial finish(Pool *pool, PartialSum *sum, PartialSum *spare) {
    Monomial *monomials = pool_array(pool, Monomial, sum->len);
    Polynomial result = {monomials, sum->len};
    for (uint32_t i = 0; i < sum->len; i++)
        monomials[i] = sum->at[i];
    vec_free(pool, *sum);
    vec_free(pool, *spare);
    return result;
}

static Polynomial combine(Pool *pool, Polynomial a, int32_t sign, Polynomial b) {
    PartialSum sum = {0};
    PartialSum spare = {0};
    add_multiple(pool, &sum, &spare, (Monomial){.coefficient = integer_of(1)}, a);
    add_multiple(pool, &sum, &spare, (Monomial){.coefficient = integer_of(sign)}, b);
    return finish(pool, &sum, &spare);
}

Polynomial polynomial_add(Pool *pool, Polynomial a, Polynomial b) {
    return combine(pool, a, 1, b);
}

Polynomial polynomial_subtract(Pool *pool, Polynomial a, Polynomial b) {
    return combine(pool, a, -1, b);
}

Polynomial polynomial_multiply(Pool *pool, Polynomial a, Polynomial b) {
    Polynomial shorter = a.len < b.len ? a : b;
    Polynomial longer = a.len < b.len ? b : a;
    if ((uint64_t)a.len * b.len > (uint64_t)POLYNOMIAL_MAX_MONOMIALS * 16)
        task_fail(pool->task, FAULT_SIZE, "two polynomials are too large to multiply");
    PartialSum sum = {0};
    PartialSum spare = {0};
    for (uint32_t i = 0; i < shorter.len; i++)
        add_multiple(pool, &sum, &spare, shorter.at[i], longer);
    return finish(pool, &sum, &spare);
}

Polynomial polynomial_power(Pool *pool, Polynomial base, uint32_t exponent) {
    if (!exponent)
        return polynomial_constant(pool, integer_of(1));
    Polynomial result = base;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
        result = polynomial_multiply(pool, result, result);
        if (exponent >> bit & 1)
            result = polynomial_multiply(pool, result, base);
    }
    return result;
}

Polynomial polynomial_compose(Pool *pool, Polynomial p, const Polynomial *values) {
    static const Monomial one = {.coefficient = {.small = 1}};
    PartialSum sum = {0};
    PartialSum spare = {0};
    vec_each(monomial, p) {
        Polynomial product = {&one, 1};
        vec_each(power, monomial->powers) {
            Polynomial factor = polynomial_power(pool, values[power->unknown], power->exponent);
            product = product.at == &one ? factor : polynomial_multiply(pool, product, factor);
        }
        add_multiple(pool, &sum, &spare, (Monomial){.coefficient = monomial->coefficient}, product);
    }
    return finish(pool, &sum, &spare);
}

Integer polynomial_at_zero(Polynomial p) {
    return p.len && !vec_last(p).powers.len ? vec_last(p).coefficient : integer_of(0);
}

bool polynomial_is_constant(Polynomial p) {
    return !p.len || !p.at[0].powers.len;
}

bool polynomial_is_natural(Polynomial p) {
    vec_each(monomial, p)
        if (integer_sign(monomial->coefficient) < 0)
            return false;
    return true;
}
