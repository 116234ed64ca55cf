/* Polynomial and matrix interpretations over the natural numbers as formulas.
 *
 * This follows order/poly.c, with coefficients that are yet to be found. */
#include "order/poly.h"
#include "sat/family.h"

enum {
    MOST_SUMMANDS = 200, /* of a quadratic family's value; a larger one is comparable to nothing */
    MOST_QUADRATIC_ARITY = 4,
    MOST_DEGREE = 8
};

typedef struct {
    Powers powers;
    Natural coefficient;
} Summand;

/* The summands, which are not constant, plus `credit`, less `debt`. Only clipping brings debt. */
typedef struct {
    VEC(Summand) summands;
    Natural credit, debt;
    bool too_large;
} Shape;

typedef struct {
    Shape **symbols; /* by symbol: its rows, or NULL until it is met */
    Map places;      /* by side and term: one more than the place of its first row in `values` */
    VEC(Shape) values;
    Terms subterms;
    Literals conditions;
} Algebra;

static void open_algebra(Encoding *encoding) {
    Algebra *algebra = pool_new(encoding->pool, Algebra);
    algebra->symbols = pool_array(encoding->pool, Shape *, signature_size(encoding->signature));
    encoding->state = algebra;
    if (!encoding->family.dimension)
        encoding->family.dimension = 1;
}

static void add_summand(Encoding *encoding, Shape *shape, Powers powers, Natural coefficient) {
    if (!coefficient.width)
        return;
    if (!powers.len) {
        shape->credit = natural_add(encoding->sat, shape->credit, coefficient);
        return;
    }
    task_spend(encoding->pool->task, 1 + shape->summands.len / 8);
    vec_each(summand, shape->summands)
        if (powers_compare(summand->powers, powers) == 0) {
            summand->coefficient = natural_add(encoding->sat, summand->coefficient, coefficient);
            return;
        }
    vec_push(encoding->pool, shape->summands, (Summand){powers, coefficient});
    if (encoding->family.quadratic)
        shape->too_large |= shape->summands.len > MOST_SUMMANDS || powers.len > MOST_DEGREE ||
                            powers.at[0].exponent > MOST_DEGREE;
}

static Shape symbol_row(Encoding *encoding, uint32_t arity, uint32_t row) {
    Sat *sat = encoding->sat;
    Pool *pool = encoding->pool;
    Family family = encoding->family;
    Shape shape = {.credit = natural_variable(sat, family.bits),
                   .debt = natural_variable(sat, family.clipped && arity ? 1 : 0)};
    for (uint32_t unknown = 0; unknown < arity * family.dimension; unknown++) {
        bool strict = !family.weak && row == 0 && unknown % family.dimension == 0;
        Natural factor = strict && family.factor_bits <= 1
                             ? natural_constant(sat, 1)
                             : natural_variable(sat, family.factor_bits);
        if (strict)
            sat_require(sat, natural_positive(sat, factor));
        vec_push(pool, shape.summands, (Summand){powers_unknown(pool, unknown), factor});
    }
    for (uint32_t i = 0; family.quadratic && arity <= MOST_QUADRATIC_ARITY && i < arity; i++)
        for (uint32_t j = arity == 1 ? 0 : i + 1; j < arity; j++)
            add_summand(encoding, &shape,
                        powers_multiply(pool, powers_unknown(pool, i), powers_unknown(pool, j)),
                        natural_variable(sat, family.factor_bits));
    return shape;
}

static const Shape *rows_of(Encoding *encoding, Symbol symbol) {
    Algebra *algebra = encoding->state;
    if (!algebra->symbols[symbol]) {
        Shape *rows = pool_array(encoding->pool, Shape, encoding->family.dimension);
        for (uint32_t row = 0; row < encoding->family.dimension; row++)
            rows[row] = symbol_row(encoding, symbol_arity(encoding->signature, symbol), row);
        algebra->symbols[symbol] = rows;
    }
    return algebra->symbols[symbol];
}

/* Adds factor * value to the sum. */
static void add_multiple(Encoding *encoding, Shape *sum, Summand factor, const Shape *value) {
    Sat *sat = encoding->sat;
    sum->too_large |= value->too_large;
    if (sum->too_large)
        return;
    vec_each(summand, value->summands)
        add_summand(encoding, sum, powers_multiply(encoding->pool, factor.powers, summand->powers),
                    natural_multiply(sat, factor.coefficient, summand->coefficient));
    add_summand(encoding, sum, factor.powers,
                natural_multiply(sat, factor.coefficient, value->credit));
    sum->debt = natural_add(sat, sum->debt, natural_multiply(sat, factor.coefficient, value->debt));
}

static const Shape *value_of(const Encoding *encoding, bool upper, Term term) {
    const Algebra *algebra = encoding->state;
    uint32_t place = map_get(&algebra->places, map_key(upper, term));
    return place ? &algebra->values.at[place - 1] : NULL;
}

static const Shape *unknown_value(const Encoding *encoding, bool upper, Term term, Power power) {
    uint32_t dimension = encoding->family.dimension;
    Term arg = term_arg(encoding->bank, term, power.unknown / dimension);
    return &value_of(encoding, upper, arg)[power.unknown % dimension];
}

static void confine(Encoding *encoding, Shape *shape) {
    uint32_t width = encoding->family.value_bits;
    if (!width || shape->too_large)
        return;
    vec_each(summand, shape->summands)
        summand->coefficient = natural_confine(encoding->sat, summand->coefficient, width);
    shape->credit = natural_confine(encoding->sat, shape->credit, width);
    shape->debt = natural_confine(encoding->sat, shape->debt, width);
}

/* A negative constant becomes 0: always in an upper bound, and in a lower one if it is alone. */
static void clip(Sat *sat, Shape *shape, bool upper) {
    Literal stays = natural_at_least(sat, shape->credit, shape->debt);
    for (uint32_t i = 0; i < shape->summands.len && !upper; i++)
        stays = gate_or(sat, stays, natural_positive(sat, shape->summands.at[i].coefficient));
    shape->credit = natural_when(sat, stays, shape->credit);
    shape->debt = natural_when(sat, stays, shape->debt);
}

static Shape evaluate_row(Encoding *encoding, bool upper, Term term, uint32_t row) {
    if (term_is_variable(encoding->bank, term)) {
        uint32_t unknown = term_number(encoding->bank, term) * encoding->family.dimension + row;
        Shape value = {0};
        add_summand(encoding, &value, powers_unknown(encoding->pool, unknown),
                    natural_constant(encoding->sat, 1));
        return value;
    }
    const Shape *f = &rows_of(encoding, term_symbol(encoding->bank, term))[row];
    Shape value = {.credit = f->credit, .debt = f->debt};
    vec_each(summand, f->summands) {
        Summand factor = {.coefficient = summand->coefficient};
        const Shape *last = unknown_value(encoding, upper, term, vec_last(summand->powers));
        if (summand->powers.len == 1 && summand->powers.at[0].exponent == 1) {
            add_multiple(encoding, &value, factor, last);
            continue;
        }
        Shape first = {0};
        add_multiple(encoding, &first, factor,
                     unknown_value(encoding, upper, term, summand->powers.at[0]));
        confine(encoding, &first);
        value.too_large |= first.too_large;
        vec_each(part, first.summands)
            add_multiple(encoding, &value, *part, last);
        add_multiple(encoding, &value, (Summand){.coefficient = first.credit}, last);
        vec_free(encoding->pool, first.summands);
    }
    confine(encoding, &value);
    if (value.debt.width)
        clip(encoding->sat, &value, upper);
    return value;
}

static void evaluate(Encoding *encoding, bool upper, Term root) {
    Algebra *algebra = encoding->state;
    encoding_subterms(encoding, root, &algebra->subterms);
    sat_expect(encoding->sat, algebra->subterms.len);
    vec_each(term, algebra->subterms) {
        if (value_of(encoding, upper, *term))
            continue;
        uint32_t place = algebra->values.len;
        for (uint32_t row = 0; row < encoding->family.dimension; row++) {
            Shape value = evaluate_row(encoding, upper, *term, row);
            vec_push(encoding->pool, algebra->values, value);
        }
        map_put(encoding->pool, &algebra->places, map_key(upper, *term), place + 1);
    }
}

static Natural coefficient_of(Task *task, const Shape *shape, Powers powers) {
    task_spend(task, 1 + shape->summands.len / 8);
    vec_each(summand, shape->summands)
        if (powers_compare(summand->powers, powers) == 0)
            return summand->coefficient;
    return (Natural){0};
}

static Relation compare_values(Encoding *encoding, Term s, Term t) {
    Sat *sat = encoding->sat;
    Literals *conditions = &((Algebra *)encoding->state)->conditions;
    Literal exceeds = NEVER;
    evaluate(encoding, false, s);
    evaluate(encoding, encoding->family.clipped, t);
    conditions->len = 0;
    for (uint32_t row = 0; row < encoding->family.dimension; row++) {
        const Shape *left = &value_of(encoding, false, s)[row];
        const Shape *right = &value_of(encoding, encoding->family.clipped, t)[row];
        if (left->too_large || right->too_large)
            return (Relation){NEVER, NEVER};
        vec_each(summand, right->summands) {
            Natural available = coefficient_of(encoding->pool->task, left, summand->powers);
            vec_push(encoding->pool, *conditions,
                     natural_at_least(sat, available, summand->coefficient));
        }
        Natural more = natural_add(sat, left->credit, right->debt);
        Natural less = natural_add(sat, right->credit, left->debt);
        vec_push(encoding->pool, *conditions, natural_at_least(sat, more, less));
        if (row == 0)
            exceeds = natural_greater(sat, more, less);
    }
    Literal at_least = gate_all(sat, conditions->at, conditions->len);
    return (Relation){gate_and(sat, at_least, exceeds), at_least};
}

static Literal algebra_regards(Encoding *encoding, Symbol symbol, uint32_t index) {
    const Shape *rows = rows_of(encoding, symbol);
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
    const Shape *rows = ((Algebra *)encoding->state)->symbols[symbol];
    Polynomial sum = {0};
    if (!rows) {
        for (uint32_t i = 0; i < symbol_arity(encoding->signature, symbol); i++)
            sum = polynomial_add(pool, sum,
                                 polynomial_unknown(pool, i * encoding->family.dimension + row));
        return sum;
    }
    sum = polynomial_subtract(
        pool, decode_summand(encoding, pool, (Summand){.coefficient = rows[row].credit}),
        decode_summand(encoding, pool, (Summand){.coefficient = rows[row].debt}));
    vec_each(summand, rows[row].summands)
        sum = polynomial_add(pool, sum, decode_summand(encoding, pool, *summand));
    return sum;
}

static void decode_algebra(Encoding *encoding, Pool *pool, Order *order) {
    Interpretation *interpretation =
        interpretation_new(pool, encoding->signature, encoding->family.dimension, integer_of(0));
    interpretation->clipped = encoding->family.clipped;
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++)
        for (uint32_t row = 0; row < interpretation->dimension; row++)
            interpretation_set(pool, interpretation, encoding->signature, (Symbol)symbol, row,
                               decode_row(encoding, pool, (Symbol)symbol, row));
    order->interpretation = interpretation;
}

const FamilyMethods algebra_methods = {open_algebra, compare_values, algebra_regards,
                                       decode_algebra};
