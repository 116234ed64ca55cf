#include "order/poly.h"

#include "order/method.h"
#include "term/walk.h"

enum {
    MOST_KEPT = 1 << 14 /* monomials that outlive a comparison */
};

/* Clipping makes a value no polynomial, so a term has one below its value and one above (Hirokawa
 * and Middeldorp). Without clipping they are the same, and only the lower is made. */
typedef enum {
    LOWER,
    UPPER,
} ValueBound;

typedef struct {
    Pool *pool, *values_pool;
    const Interpretation *interpretation;
    const Bank *bank;
    uint32_t generation;
    uint64_t kept;
    Map offsets; /* by bound and term: one more than the index of its first row in `values` */
    VEC(Polynomial) values, arguments;
    TermMarks marks;
    Terms stack, subterms;
} PolyEvaluator;

Interpretation *interpretation_new(Pool *pool, const Signature *signature, uint32_t dimension,
                                   Integer bound) {
    size_t count = (size_t)signature_size(signature) * dimension;
    Interpretation *interpretation = pool_new(pool, Interpretation);
    *interpretation = (Interpretation){.symbol_count = signature_size(signature),
                                       .dimension = dimension,
                                       .bound = bound,
                                       .given = pool_array(pool, Polynomial, count),
                                       .shifted = pool_array(pool, Polynomial, count)};
    return interpretation;
}

void interpretation_set(Pool *pool, Interpretation *interpretation, const Signature *signature,
                        Symbol symbol, uint32_t row, Polynomial polynomial) {
    size_t place = (size_t)symbol * interpretation->dimension + row;
    interpretation->given[place] = interpretation->shifted[place] = polynomial;
    if (!integer_sign(interpretation->bound))
        return;
    uint32_t count = symbol_arity(signature, symbol) * interpretation->dimension;
    Polynomial bound = polynomial_constant(pool, interpretation->bound);
    Polynomial *values = pool_array(pool, Polynomial, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = polynomial_add(pool, polynomial_unknown(pool, i), bound);
    interpretation->shifted[place] =
        polynomial_subtract(pool, polynomial_compose(pool, polynomial, values), bound);
}

static Polynomial row_of(const Interpretation *interpretation, Symbol symbol, uint32_t row) {
    return interpretation->shifted[(size_t)symbol * interpretation->dimension + row];
}

bool interpretation_is_monotone(const Interpretation *interpretation, Symbol symbol) {
    for (uint32_t row = 0; row < interpretation->dimension; row++) {
        Polynomial polynomial = row_of(interpretation, symbol, row);
        vec_each(monomial, polynomial) {
            Powers powers = monomial->powers;
            if (interpretation->clipped && !powers.len)
                continue;
            if (integer_sign(monomial->coefficient) < 0 ||
                (interpretation->clipped && (powers.len > 1 || powers.at[0].exponent > 1)))
                return false;
        }
    }
    return true;
}

bool interpretation_is_strict(const Interpretation *interpretation, Symbol symbol, uint32_t index) {
    Polynomial first = row_of(interpretation, symbol, 0);
    vec_each(monomial, first)
        if (monomial->powers.len == 1 &&
            monomial->powers.at[0].unknown == index * interpretation->dimension)
            return polynomial_is_natural(first);
    return false;
}

bool interpretation_regards(const Interpretation *interpretation, Symbol symbol, uint32_t index) {
    for (uint32_t row = 0; row < interpretation->dimension; row++) {
        Polynomial polynomial = row_of(interpretation, symbol, row);
        vec_each(monomial, polynomial)
            vec_each(power, monomial->powers)
                if (power->unknown / interpretation->dimension == index)
                    return true;
    }
    return false;
}

/* The rows of the symbol's value for two vectors. */
static Polynomial *apply_binary(Pool *pool, const Interpretation *interpretation, Symbol symbol,
                                const Polynomial *left, const Polynomial *right) {
    uint32_t dimension = interpretation->dimension;
    Polynomial *arguments = pool_array(pool, Polynomial, 2 * (size_t)dimension);
    Polynomial *rows = pool_array(pool, Polynomial, dimension);
    for (uint32_t row = 0; row < dimension; row++) {
        arguments[row] = left[row];
        arguments[dimension + row] = right[row];
    }
    for (uint32_t row = 0; row < dimension; row++)
        rows[row] = polynomial_compose(pool, row_of(interpretation, symbol, row), arguments);
    return rows;
}

static bool same_rows(Pool *pool, const Polynomial *one, const Polynomial *other, uint32_t count) {
    for (uint32_t row = 0; row < count; row++)
        if (polynomial_subtract(pool, one[row], other[row]).len)
            return false;
    return true;
}

/* Clipping spoils associativity, and so does a power of an unknown, which might also be too costly
 * to compose. */
static bool may_be_associative(const Interpretation *interpretation, Symbol symbol) {
    for (uint32_t row = 0; row < interpretation->dimension; row++) {
        Polynomial polynomial = row_of(interpretation, symbol, row);
        if (interpretation->clipped && !polynomial_is_natural(polynomial))
            return false;
        vec_each(monomial, polynomial)
            vec_each(power, monomial->powers)
                if (power->exponent > 1)
                    return false;
    }
    return true;
}

bool interpretation_respects(Pool *pool, const Interpretation *interpretation, Symbol symbol,
                             Theory theory) {
    if (!theory || !interpretation || symbol >= interpretation->symbol_count)
        return true;
    uint32_t dimension = interpretation->dimension;
    Pool *work = pool_child(pool);
    Polynomial *x = pool_array(work, Polynomial, 3 * (size_t)dimension);
    const Polynomial *y = x + dimension;
    const Polynomial *z = y + dimension;
    for (uint32_t unknown = 0; unknown < 3 * dimension; unknown++)
        x[unknown] = polynomial_unknown(work, unknown);
    const Polynomial *xy = apply_binary(work, interpretation, symbol, x, y);
    bool respects =
        same_rows(work, xy, apply_binary(work, interpretation, symbol, y, x), dimension) &&
        (theory == THEORY_C || may_be_associative(interpretation, symbol));
    if (respects && theory == THEORY_AC) {
        const Polynomial *yz = apply_binary(work, interpretation, symbol, y, z);
        respects = same_rows(work, apply_binary(work, interpretation, symbol, xy, z),
                             apply_binary(work, interpretation, symbol, x, yz), dimension);
    }
    pool_free(work);
    return respects;
}

static const Polynomial *value_of(const PolyEvaluator *evaluator, ValueBound bound, Term term) {
    uint32_t place = map_get(&evaluator->offsets, map_key(bound, term));
    return place ? &evaluator->values.at[place - 1] : NULL;
}

/* The rows of the arguments are in `arguments`. */
static Polynomial evaluate_row(PolyEvaluator *evaluator, ValueBound bound, Term term,
                               uint32_t row) {
    Pool *pool = evaluator->values_pool;
    const Interpretation *interpretation = evaluator->interpretation;
    if (term_is_variable(evaluator->bank, term))
        return polynomial_unknown(
            pool, term_number(evaluator->bank, term) * interpretation->dimension + row);
    Symbol symbol = term_symbol(evaluator->bank, term);
    if (symbol >= interpretation->symbol_count) {
        Polynomial sum = polynomial_constant(pool, integer_of(1));
        vec_each(argument, evaluator->arguments)
            sum = polynomial_add(pool, sum, *argument);
        return sum;
    }
    Polynomial value =
        polynomial_compose(pool, row_of(interpretation, symbol, row), evaluator->arguments.at);
    if (integer_sign(polynomial_at_zero(value)) < 0 &&
        (bound == UPPER || polynomial_is_constant(value)))
        value.len--;
    return value;
}

static void evaluate_root(PolyEvaluator *evaluator, ValueBound bound, Term term) {
    uint32_t dimension = evaluator->interpretation->dimension;
    uint32_t place = evaluator->values.len;
    task_tick(evaluator->pool->task);
    evaluator->arguments.len = 0;
    for (uint32_t i = 0; i < term_arity(evaluator->bank, term); i++) {
        const Polynomial *rows = value_of(evaluator, bound, term_arg(evaluator->bank, term, i));
        for (uint32_t row = 0; row < dimension; row++)
            vec_push(evaluator->pool, evaluator->arguments, rows[row]);
    }
    for (uint32_t row = 0; row < dimension; row++) {
        Polynomial value = evaluate_row(evaluator, bound, term, row);
        evaluator->kept += 1 + value.len;
        vec_push(evaluator->pool, evaluator->values, value);
    }
    map_put(evaluator->pool, &evaluator->offsets, map_key(bound, term), place + 1);
}

static void evaluate(PolyEvaluator *evaluator, ValueBound bound, Term root) {
    evaluator->subterms.len = 0;
    marks_begin(evaluator->pool, &evaluator->marks, evaluator->bank);
    marks_collect(evaluator->pool, &evaluator->marks, evaluator->bank, root, &evaluator->stack,
                  &evaluator->subterms);
    vec_each(term, evaluator->subterms)
        if (!value_of(evaluator, bound, *term))
            evaluate_root(evaluator, bound, *term);
}

static PolyEvaluator *prepare(Comparator *comparator) {
    PolyEvaluator *evaluator = comparator->state;
    if (!evaluator) {
        evaluator = pool_new(comparator->pool, PolyEvaluator);
        *evaluator = (PolyEvaluator){.pool = comparator->pool,
                                     .interpretation = comparator->order->interpretation,
                                     .bank = comparator->bank};
        comparator->state = evaluator;
    }
    if (!evaluator->values_pool || evaluator->generation != evaluator->bank->generation ||
        evaluator->kept > MOST_KEPT) {
        Pool *fresh = pool_child(evaluator->pool);
        pool_free(evaluator->values_pool);
        evaluator->values_pool = fresh;
        evaluator->generation = evaluator->bank->generation;
        evaluator->kept = evaluator->values.len = 0;
        map_clear(&evaluator->offsets);
    }
    return evaluator;
}

Comparison poly_compare(Comparator *comparator, Term s, Term t) {
    if (s == t)
        return COMPARE_EQUAL;
    PolyEvaluator *evaluator = prepare(comparator);
    ValueBound upper = evaluator->interpretation->clipped ? UPPER : LOWER;
    evaluate(evaluator, LOWER, s);
    evaluate(evaluator, upper, t);
    bool greater = false;
    for (uint32_t row = 0; row < evaluator->interpretation->dimension; row++) {
        Polynomial excess =
            polynomial_subtract(evaluator->values_pool, value_of(evaluator, LOWER, s)[row],
                                value_of(evaluator, upper, t)[row]);
        evaluator->kept += 1 + excess.len;
        if (!polynomial_is_natural(excess))
            return COMPARE_NONE;
        greater |= row == 0 && integer_sign(polynomial_at_zero(excess)) > 0;
    }
    return greater ? COMPARE_GREATER : COMPARE_EQUAL;
}
