/* Polynomial and matrix interpretations over the natural numbers as formulas.
 *
 * This follows order/poly.c, with coefficients that are yet to be found. */
#include "order/poly.h"
#include "sat/family.h"

#include <assert.h>

enum {
    MOST_SUMMANDS = 200, /* of a quadratic family's value; a larger one is comparable to nothing */
    MOST_QUADRATIC_ARITY = 4,
    MOST_DEGREE = 8
};

typedef struct {
    Powers powers;
    Natural coefficient;
} Summand;

/* A polynomial whose coefficients are yet to be found. Its constant part is `plus` less `minus`,
 * and the latter is 0 unless the family is clipped. */
typedef struct {
    VEC(Summand) summands;
    Natural plus, minus;
    bool too_large;
} OpenPolynomial;

typedef struct {
    OpenPolynomial **symbols; /* by symbol: its rows, or NULL until it is met */
    Map places; /* by side and term: one more than the place of its first row in `values` */
    VEC(OpenPolynomial) values;
    Terms subterms;
    Literals conditions;
} PolyEncoding;

static void open_poly(Encoding *encoding) {
    PolyEncoding *state = pool_new(encoding->pool, PolyEncoding);
    state->symbols =
        pool_array(encoding->pool, OpenPolynomial *, signature_size(encoding->signature));
    encoding->state = state;
    if (!encoding->family.dimension)
        encoding->family.dimension = 1;
}

static void add_summand(Encoding *encoding, OpenPolynomial *poly, Powers powers,
                        Natural coefficient) {
    if (!coefficient.width)
        return;
    if (!powers.len) {
        poly->plus = natural_add(encoding->sat, poly->plus, coefficient);
        return;
    }
    task_spend(encoding->pool->task, 1 + poly->summands.len / 8);
    vec_each(summand, poly->summands)
        if (powers_compare(summand->powers, powers) == 0) {
            summand->coefficient = natural_add(encoding->sat, summand->coefficient, coefficient);
            return;
        }
    vec_push(encoding->pool, poly->summands, (Summand){powers, coefficient});
    if (encoding->family.quadratic)
        poly->too_large |= poly->summands.len > MOST_SUMMANDS || powers.len > MOST_DEGREE ||
                           powers.at[0].exponent > MOST_DEGREE;
}

static OpenPolynomial symbol_row(Encoding *encoding, uint32_t arity, uint32_t row) {
    Sat *sat = encoding->sat;
    Pool *pool = encoding->pool;
    Family family = encoding->family;
    OpenPolynomial poly = {.plus = natural_variable(sat, family.bits),
                           .minus = natural_variable(sat, family.clipped && arity ? 1 : 0)};
    for (uint32_t unknown = 0; unknown < arity * family.dimension; unknown++) {
        bool strict = !family.weak && row == 0 && unknown % family.dimension == 0;
        Natural factor = strict && family.factor_bits <= 1
                             ? natural_constant(sat, 1)
                             : natural_variable(sat, family.factor_bits);
        if (strict)
            sat_require(sat, natural_positive(sat, factor));
        vec_push(pool, poly.summands, (Summand){powers_unknown(pool, unknown), factor});
    }
    for (uint32_t i = 0; family.quadratic && arity <= MOST_QUADRATIC_ARITY && i < arity; i++)
        for (uint32_t j = arity == 1 ? 0 : i + 1; j < arity; j++)
            add_summand(encoding, &poly,
                        powers_multiply(pool, powers_unknown(pool, i), powers_unknown(pool, j)),
                        natural_variable(sat, family.factor_bits));
    return poly;
}

/* Both arguments get the same matrix B. With a for the coefficient of their product and c for the
 * constant, the function is associative if B B = B + a c (Ben Cherifa and Lescanne). */
static void require_laws(Encoding *encoding, OpenPolynomial *rows, Theory theory) {
    Sat *sat = encoding->sat;
    uint32_t dimension = encoding->family.dimension;
    for (uint32_t i = 0; i < dimension; i++) {
        assert(rows[i].summands.at && rows[i].summands.len >= 2 * dimension);
        for (uint32_t j = 0; j < dimension; j++)
            rows[i].summands.at[dimension + j].coefficient = rows[i].summands.at[j].coefficient;
    }
    for (uint32_t i = 0; theory == THEORY_AC && i < dimension; i++) {
        rows[i].minus = (Natural){0};
        for (uint32_t j = 0; j < dimension; j++) {
            Natural square = {0};
            for (uint32_t k = 0; k < dimension; k++)
                square = natural_add(sat, square,
                                     natural_multiply(sat, rows[i].summands.at[k].coefficient,
                                                      rows[k].summands.at[j].coefficient));
            Natural wanted = rows[i].summands.at[j].coefficient;
            if (encoding->family.quadratic)
                wanted = natural_add(
                    sat, wanted,
                    natural_multiply(sat, vec_last(rows[i].summands).coefficient, rows[i].plus));
            sat_require(sat, natural_at_least(sat, square, wanted));
            sat_require(sat, natural_at_least(sat, wanted, square));
        }
    }
}

static const OpenPolynomial *rows_of(Encoding *encoding, Symbol symbol) {
    PolyEncoding *state = encoding->state;
    if (!state->symbols[symbol]) {
        OpenPolynomial *rows =
            pool_array(encoding->pool, OpenPolynomial, encoding->family.dimension);
        for (uint32_t row = 0; row < encoding->family.dimension; row++)
            rows[row] = symbol_row(encoding, symbol_arity(encoding->signature, symbol), row);
        if (head_theory(encoding->signature, symbol))
            require_laws(encoding, rows, head_theory(encoding->signature, symbol));
        state->symbols[symbol] = rows;
    }
    return state->symbols[symbol];
}

/* Adds factor * value to the sum. */
static void add_multiple(Encoding *encoding, OpenPolynomial *sum, Summand factor,
                         const OpenPolynomial *value) {
    Sat *sat = encoding->sat;
    sum->too_large |= value->too_large;
    if (sum->too_large)
        return;
    vec_each(summand, value->summands)
        add_summand(encoding, sum, powers_multiply(encoding->pool, factor.powers, summand->powers),
                    natural_multiply(sat, factor.coefficient, summand->coefficient));
    add_summand(encoding, sum, factor.powers,
                natural_multiply(sat, factor.coefficient, value->plus));
    sum->minus =
        natural_add(sat, sum->minus, natural_multiply(sat, factor.coefficient, value->minus));
}

static const OpenPolynomial *value_of(const Encoding *encoding, bool upper, Term term) {
    const PolyEncoding *state = encoding->state;
    uint32_t place = map_get(&state->places, map_key(upper, term));
    return place ? &state->values.at[place - 1] : NULL;
}

static const OpenPolynomial *unknown_value(const Encoding *encoding, bool upper, Term term,
                                           Power power) {
    uint32_t dimension = encoding->family.dimension;
    Term arg = term_arg(encoding->bank, term, power.unknown / dimension);
    return &value_of(encoding, upper, arg)[power.unknown % dimension];
}

static void confine(Encoding *encoding, OpenPolynomial *poly) {
    uint32_t width = encoding->family.value_bits;
    if (!width || poly->too_large)
        return;
    vec_each(summand, poly->summands)
        summand->coefficient = natural_confine(encoding->sat, summand->coefficient, width);
    poly->plus = natural_confine(encoding->sat, poly->plus, width);
    poly->minus = natural_confine(encoding->sat, poly->minus, width);
}

/* A negative constant becomes 0: always in an upper bound, and in a lower one if it is alone. */
static void clip(Sat *sat, OpenPolynomial *poly, bool upper) {
    Literal stays = natural_at_least(sat, poly->plus, poly->minus);
    for (uint32_t i = 0; i < poly->summands.len && !upper; i++)
        stays = gate_or(sat, stays, natural_positive(sat, poly->summands.at[i].coefficient));
    poly->plus = natural_when(sat, stays, poly->plus);
    poly->minus = natural_when(sat, stays, poly->minus);
}

static OpenPolynomial evaluate_row(Encoding *encoding, bool upper, Term term, uint32_t row) {
    if (term_is_variable(encoding->bank, term)) {
        uint32_t unknown = term_number(encoding->bank, term) * encoding->family.dimension + row;
        OpenPolynomial value = {0};
        add_summand(encoding, &value, powers_unknown(encoding->pool, unknown),
                    natural_constant(encoding->sat, 1));
        return value;
    }
    const OpenPolynomial *f = &rows_of(encoding, term_symbol(encoding->bank, term))[row];
    OpenPolynomial value = {.plus = f->plus, .minus = f->minus};
    vec_each(summand, f->summands) {
        Summand factor = {.coefficient = summand->coefficient};
        const OpenPolynomial *last =
            unknown_value(encoding, upper, term, vec_last(summand->powers));
        if (summand->powers.len == 1 && summand->powers.at[0].exponent == 1) {
            add_multiple(encoding, &value, factor, last);
            continue;
        }
        OpenPolynomial first = {0};
        add_multiple(encoding, &first, factor,
                     unknown_value(encoding, upper, term, summand->powers.at[0]));
        confine(encoding, &first);
        value.too_large |= first.too_large;
        vec_each(part, first.summands)
            add_multiple(encoding, &value, *part, last);
        add_multiple(encoding, &value, (Summand){.coefficient = first.plus}, last);
        vec_free(encoding->pool, first.summands);
    }
    confine(encoding, &value);
    if (value.minus.width)
        clip(encoding->sat, &value, upper);
    return value;
}

static void evaluate(Encoding *encoding, bool upper, Term root) {
    PolyEncoding *state = encoding->state;
    encoding_subterms(encoding, root, &state->subterms);
    sat_expect(encoding->sat, state->subterms.len);
    vec_each(term, state->subterms) {
        if (value_of(encoding, upper, *term))
            continue;
        uint32_t place = state->values.len;
        for (uint32_t row = 0; row < encoding->family.dimension; row++) {
            OpenPolynomial value = evaluate_row(encoding, upper, *term, row);
            vec_push(encoding->pool, state->values, value);
        }
        map_put(encoding->pool, &state->places, map_key(upper, *term), place + 1);
    }
}

static Natural coefficient_of(Task *task, const OpenPolynomial *poly, Powers powers) {
    task_spend(task, 1 + poly->summands.len / 8);
    vec_each(summand, poly->summands)
        if (powers_compare(summand->powers, powers) == 0)
            return summand->coefficient;
    return (Natural){0};
}

static Relation compare_values(Encoding *encoding, Term s, Term t) {
    Sat *sat = encoding->sat;
    Literals *conditions = &((PolyEncoding *)encoding->state)->conditions;
    Literal exceeds = NEVER;
    evaluate(encoding, false, s);
    evaluate(encoding, encoding->family.clipped, t);
    conditions->len = 0;
    for (uint32_t row = 0; row < encoding->family.dimension; row++) {
        const OpenPolynomial *left = &value_of(encoding, false, s)[row];
        const OpenPolynomial *right = &value_of(encoding, encoding->family.clipped, t)[row];
        if (left->too_large || right->too_large)
            return INCOMPARABLE;
        vec_each(summand, right->summands) {
            Natural available = coefficient_of(encoding->pool->task, left, summand->powers);
            vec_push(encoding->pool, *conditions,
                     natural_at_least(sat, available, summand->coefficient));
        }
        Natural more = natural_add(sat, left->plus, right->minus);
        Natural less = natural_add(sat, right->plus, left->minus);
        vec_push(encoding->pool, *conditions, natural_at_least(sat, more, less));
        if (row == 0)
            exceeds = natural_greater(sat, more, less);
    }
    Literal at_least = gate_all(sat, conditions->at, conditions->len);
    return (Relation){gate_and(sat, at_least, exceeds), at_least};
}

static Literal poly_regards(Encoding *encoding, Symbol symbol, uint32_t index) {
    const OpenPolynomial *rows = rows_of(encoding, symbol);
    Literal regards = NEVER;
    for (uint32_t row = 0; row < encoding->family.dimension; row++)
        vec_each(summand, rows[row].summands)
            vec_each(power, summand->powers)
                if (power->unknown / encoding->family.dimension == index)
                    regards = gate_or(encoding->sat, regards,
                                      natural_positive(encoding->sat, summand->coefficient));
    return regards;
}

static Polynomial decode_summand(Encoding *encoding, Pool *pool, Summand summand) {
    Power *powers = pool_array(pool, Power, summand.powers.len);
    for (uint32_t i = 0; i < summand.powers.len; i++)
        powers[i] = summand.powers.at[i];
    int32_t coefficient = (int32_t)natural_value(encoding->sat, summand.coefficient);
    return polynomial_monomial(pool, integer_of(coefficient), (Powers){powers, summand.powers.len});
}

/* A symbol that was never met is the sum of its arguments. */
static Polynomial decode_row(Encoding *encoding, Pool *pool, Symbol symbol, uint32_t row) {
    const OpenPolynomial *rows = ((PolyEncoding *)encoding->state)->symbols[symbol];
    Polynomial sum = {0};
    if (!rows) {
        for (uint32_t i = 0; i < symbol_arity(encoding->signature, symbol); i++)
            sum = polynomial_add(pool, sum,
                                 polynomial_unknown(pool, i * encoding->family.dimension + row));
        return sum;
    }
    sum = polynomial_subtract(
        pool, decode_summand(encoding, pool, (Summand){.coefficient = rows[row].plus}),
        decode_summand(encoding, pool, (Summand){.coefficient = rows[row].minus}));
    vec_each(summand, rows[row].summands)
        sum = polynomial_add(pool, sum, decode_summand(encoding, pool, *summand));
    return sum;
}

static void decode_poly(Encoding *encoding, Pool *pool, Order *order) {
    Interpretation *interpretation =
        interpretation_new(pool, encoding->signature, encoding->family.dimension, integer_of(0));
    interpretation->clipped = encoding->family.clipped;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        for (uint32_t row = 0; row < interpretation->dimension; row++)
            interpretation_set(pool, interpretation, encoding->signature, (Symbol)symbol, row,
                               decode_row(encoding, pool, (Symbol)symbol, row));
    order->interpretation = interpretation;
}

const FamilyMethods poly_methods = {
    .open = open_poly, .compare = compare_values, .regards = poly_regards, .decode = decode_poly};
