#include "read/polynomial.h"

#include <ctype.h>

/* What stands inside one pair of brackets so far: sum + product, or sum - product. */
typedef struct {
    Polynomial sum, product;
    bool negative, started;
} BracketLevel;

typedef struct {
    Pool *pool;
    Name rest;
    const Names *unknowns;
    VEC(BracketLevel) levels;
    bool wants_factor;
} PolynomialParser;

static bool take_span(PolynomialParser *parser, Name word) {
    if (parser->rest.length < word.length || memcmp(parser->rest.at, word.at, word.length) != 0)
        return false;
    parser->rest =
        name_between(parser->rest.at + word.length, parser->rest.at + parser->rest.length);
    return true;
}

static bool take(PolynomialParser *parser, const char *sign) {
    return take_span(parser, name_of(sign));
}

static void skip_spaces(PolynomialParser *parser) {
    while (take(parser, " ") || take(parser, "\t"))
        task_tick(parser->pool->task);
}

static bool at_digit(const PolynomialParser *parser) {
    return parser->rest.length && is_digit(parser->rest.at[0]);
}

static Integer take_number(PolynomialParser *parser) {
    Integer number = {0};
    while (at_digit(parser)) {
        Integer digit = integer_of(parser->rest.at[0] - '0');
        task_tick(parser->pool->task);
        number = integer_multiply(parser->pool, number, integer_of(10));
        number = integer_add(parser->pool, number, digit);
        take_span(parser, name_between(parser->rest.at, parser->rest.at + 1));
    }
    return number;
}

/* The longest name that fits, so that "xy" is a product unless it is a name. */
static bool take_unknown(PolynomialParser *parser, Polynomial *value) {
    const Name *best = NULL;
    task_spend(parser->pool->task, parser->unknowns->len / 4);
    vec_each(name, *parser->unknowns) {
        PolynomialParser trial = *parser;
        if ((!best || name->length > best->length) && take_span(&trial, *name) && !at_digit(&trial))
            best = name;
    }
    if (!best)
        return false;
    *value = polynomial_unknown(parser->pool, (uint32_t)(best - parser->unknowns->at));
    return take_span(parser, *best);
}

static const char *take_exponent(PolynomialParser *parser, uint32_t *exponent) {
    skip_spaces(parser);
    if (!(take(parser, "^") || take(parser, "**")))
        return NULL;
    skip_spaces(parser);
    if (!at_digit(parser))
        return "an exponent must be a natural number";
    Integer number = take_number(parser);
    if (number.big || number.small > POLYNOMIAL_MAX_EXPONENT)
        return "an exponent is too large";
    *exponent = (uint32_t)number.small;
    return NULL;
}

static const char *multiply_by(PolynomialParser *parser, Polynomial factor) {
    uint32_t exponent = 1;
    const char *fault = take_exponent(parser, &exponent);
    BracketLevel *level = &vec_last(parser->levels);
    factor = polynomial_power(parser->pool, factor, exponent);
    level->product =
        level->started ? polynomial_multiply(parser->pool, level->product, factor) : factor;
    level->started = true;
    parser->wants_factor = false;
    return fault;
}

static Polynomial total(const PolynomialParser *parser, BracketLevel level) {
    return (level.negative ? polynomial_subtract : polynomial_add)(parser->pool, level.sum,
                                                                   level.product);
}

static const char *take_token(PolynomialParser *parser) {
    BracketLevel *level = &vec_last(parser->levels);
    Polynomial factor = {0};
    bool minus = take(parser, "-");
    if (minus || (!parser->wants_factor && take(parser, "+"))) {
        if (!parser->wants_factor)
            *level = (BracketLevel){.sum = total(parser, *level)};
        level->negative ^= minus;
        parser->wants_factor = true;
        return NULL;
    }
    if (take(parser, "(")) {
        vec_push(parser->pool, parser->levels, (BracketLevel){0});
        parser->wants_factor = true;
        return NULL;
    }
    if (at_digit(parser))
        return multiply_by(parser, polynomial_constant(parser->pool, take_number(parser)));
    if (take_unknown(parser, &factor))
        return multiply_by(parser, factor);
    if (isalpha((unsigned char)parser->rest.at[0]))
        return "the right side has a variable that the left side lacks";
    if (parser->wants_factor)
        return "expected a number, a variable or '('";
    if (parser->levels.len > 1 && take(parser, ")"))
        return multiply_by(parser, total(parser, vec_pop(parser->levels)));
    parser->wants_factor = true;
    if (take(parser, "*") || take(parser, "\u00d7"))
        return NULL;
    return "expected '+', '-', '*', or ';' before the next definition";
}

const char *read_polynomial(Pool *pool, Name text, const Names *unknowns, Polynomial *result) {
    PolynomialParser parser = {
        .pool = pool, .rest = text, .unknowns = unknowns, .wants_factor = true};
    vec_push(pool, parser.levels, (BracketLevel){0});
    for (skip_spaces(&parser); parser.rest.length; skip_spaces(&parser)) {
        task_tick(pool->task);
        const char *fault = take_token(&parser);
        if (fault)
            return fault;
    }
    if (parser.wants_factor)
        return "a number or a variable is missing at the end";
    if (parser.levels.len > 1)
        return "a ')' is missing";
    *result = total(&parser, parser.levels.at[0]);
    vec_free(pool, parser.levels);
    return NULL;
}
