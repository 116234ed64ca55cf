#include "read/interpretation.h"

#include "read/builder.h"

#include <ctype.h>

enum {
    DEFAULT_BOUND = 2,
    MOST_SHOWN = 200 /* bytes of the user's text in a message */
};

/* What stands inside one pair of brackets so far: sum + product, or sum - product. */
typedef struct {
    Polynomial sum, product;
    bool negative, started;
} BracketLevel;

typedef struct {
    Pool *pool;
    const Signature *signature;
    Name definition; /* the one being read */
    Names parameters;
    Polynomial *given; /* by symbol */
    Name *source;      /* by symbol: its definition, if it has one */
    bool bounded;
    Integer bound;

    const char *at, *end; /* what is left of the polynomial that is being read */
    VEC(BracketLevel) levels;
    bool wants_factor;
} DefinitionReader;

static _Noreturn void refuse(const DefinitionReader *reader, const char *why) {
    size_t length = reader->definition.length;
    task_fail(reader->pool->task, FAULT_INPUT, "in the interpretation '%.*s': %s",
              length < MOST_SHOWN ? (int)length : MOST_SHOWN, reader->definition.at, why);
}

static Name trimmed(const char *from, const char *to) {
    while (from < to && isspace((unsigned char)*from))
        from++;
    while (from < to && isspace((unsigned char)to[-1]))
        to--;
    return name_between(from, to);
}

static Name between(Name span, size_t from, size_t to) {
    return trimmed(span.at + from, span.at + to);
}

/* The place of the last `sign`, or the length. */
static size_t find_last(Name span, char sign) {
    for (size_t i = span.length; i-- > 0;)
        if (span.at[i] == sign)
            return i;
    return span.length;
}

static Symbol find_symbol(const DefinitionReader *reader, Name name) {
    if (name.length < 2 || name.at[0] != '"' || name.at[name.length - 1] != '"')
        return name_find(reader->signature, name);
    char *plain = pool_take(reader->pool, name.length, 1);
    size_t length = 0;
    for (size_t i = 1; i + 1 < name.length; i++) {
        i += name.at[i] == '\\';
        plain[length++] = name.at[i];
    }
    return signature_find(reader->signature, plain, length);
}

static void add_parameter(DefinitionReader *reader, Name name) {
    bool valid = name.length && !is_digit(name.at[0]);
    for (size_t i = 0; i < name.length; i++)
        valid &= isalnum((unsigned char)name.at[i]) || name.at[i] == '_' || name.at[i] & 0x80;
    if (!valid)
        refuse(reader, "the arguments on the left must be variables");
    task_spend(reader->pool->task, 1 + reader->parameters.len / 4);
    vec_each(earlier, reader->parameters)
        if (names_equal(*earlier, name))
            refuse(reader, "the variables on the left must be distinct");
    vec_push(reader->pool, reader->parameters, name);
}

/* f(x, y) */
static Symbol read_call(DefinitionReader *reader, Name head) {
    size_t open = find_last(head, '(');
    if (open == head.length || head.at[head.length - 1] != ')')
        return NO_SYMBOL;
    Symbol symbol = find_symbol(reader, between(head, 0, open));
    if (symbol == NO_SYMBOL || !between(head, open + 1, head.length - 1).length)
        return symbol;
    for (size_t i = open + 1, start = i; i < head.length; i++)
        if (head.at[i] == ',' || i == head.length - 1) {
            add_parameter(reader, between(head, start, i));
            start = i + 1;
        }
    return symbol;
}

/* x * y, -x or x', where a variable is a letter and perhaps digits. */
static Symbol read_operation(DefinitionReader *reader, Name head) {
    size_t first = isalpha((unsigned char)head.at[0]) != 0;
    while (first && first < head.length && is_digit(head.at[first]))
        first++;
    size_t last = head.length - 1;
    while (last && is_digit(head.at[last]))
        last--;
    last = isalpha((unsigned char)head.at[last]) ? last : head.length;
    const size_t cuts[][2] = {{first, last}, {0, last}, {first, head.length}};
    for (size_t i = 0; i < sizeof cuts / sizeof *cuts; i++) {
        size_t from = cuts[i][0];
        size_t to = cuts[i][1];
        Symbol symbol = from < to ? find_symbol(reader, between(head, from, to)) : NO_SYMBOL;
        if (symbol == NO_SYMBOL)
            continue;
        if (from)
            add_parameter(reader, between(head, 0, from));
        if (to < head.length)
            add_parameter(reader, between(head, to, head.length));
        return symbol;
    }
    return NO_SYMBOL;
}

static Symbol read_head(DefinitionReader *reader, Name head) {
    if (!head.length)
        refuse(reader, "there is no symbol before the '='");
    Symbol symbol = find_symbol(reader, head);
    if (symbol == NO_SYMBOL)
        symbol = read_call(reader, head);
    if (symbol == NO_SYMBOL)
        symbol = read_operation(reader, head);
    if (symbol == NO_SYMBOL)
        refuse(reader, "the left side is no symbol of the problem applied to variables");
    if (symbol_arity(reader->signature, symbol) != reader->parameters.len)
        refuse(reader, "the symbol has another number of arguments in the problem");
    if (reader->source[symbol].at)
        refuse(reader, "the symbol was defined before");
    return symbol;
}

static bool take(DefinitionReader *reader, const char *sign) {
    bool found = starts_with(reader->at, sign) && reader->at + strlen(sign) <= reader->end;
    reader->at += found ? strlen(sign) : 0;
    return found;
}

/* Skips blanks, and returns whether the polynomial goes on. */
static bool more(DefinitionReader *reader) {
    while (take(reader, " ") || take(reader, "\t"))
        task_tick(reader->pool->task);
    return reader->at < reader->end;
}

/* No digit follows the end of a polynomial, so this stays within it. */
static Integer take_number(DefinitionReader *reader) {
    Integer number = {0};
    for (; is_digit(*reader->at); reader->at++) {
        task_tick(reader->pool->task);
        number =
            integer_bounded(reader->pool, integer_multiply(reader->pool, number, integer_of(10)));
        number = integer_add(reader->pool, number, integer_of(*reader->at - '0'));
    }
    return number;
}

/* The longest name that fits, so that "xy" is a product unless it is a name. */
static const Name *parameter_here(const DefinitionReader *reader) {
    const Name *best = NULL;
    task_spend(reader->pool->task, reader->parameters.len / 4);
    vec_each(name, reader->parameters)
        if ((!best || name->length > best->length) &&
            strncmp(reader->at, name->text, name->length) == 0 &&
            !is_digit(reader->at[name->length]))
            best = name;
    return best;
}

static uint32_t take_exponent(DefinitionReader *reader) {
    if (!more(reader) || !(take(reader, "^") || take(reader, "**")))
        return 1;
    if (!more(reader) || !is_digit(*reader->at))
        refuse(reader, "an exponent must be a natural number");
    Integer number = take_number(reader);
    if (number.big || number.small > POLYNOMIAL_MAX_EXPONENT)
        refuse(reader, "an exponent is too large");
    return (uint32_t)number.small;
}

static void multiply_by(DefinitionReader *reader, Polynomial factor) {
    BracketLevel *level = &vec_last(reader->levels);
    factor = polynomial_power(reader->pool, factor, take_exponent(reader));
    level->product =
        level->started ? polynomial_multiply(reader->pool, level->product, factor) : factor;
    level->started = true;
    reader->wants_factor = false;
}

static Polynomial total(Pool *pool, BracketLevel level) {
    return (level.negative ? polynomial_subtract : polynomial_add)(pool, level.sum, level.product);
}

static void take_token(DefinitionReader *reader) {
    Pool *pool = reader->pool;
    BracketLevel *level = &vec_last(reader->levels);
    const Name *parameter = parameter_here(reader);
    bool minus = take(reader, "-");
    if (minus || (!reader->wants_factor && take(reader, "+"))) {
        if (!reader->wants_factor)
            *level = (BracketLevel){.sum = total(pool, *level)};
        level->negative ^= minus;
        reader->wants_factor = true;
    } else if (take(reader, "(")) {
        vec_push(pool, reader->levels, (BracketLevel){0});
        reader->wants_factor = true;
    } else if (is_digit(*reader->at)) {
        multiply_by(reader, polynomial_constant(pool, take_number(reader)));
    } else if (parameter) {
        reader->at += parameter->length;
        multiply_by(reader,
                    polynomial_unknown(pool, (uint32_t)(parameter - reader->parameters.at)));
    } else if (isalpha((unsigned char)*reader->at)) {
        refuse(reader, "the right side has a variable that the left side lacks");
    } else if (reader->wants_factor) {
        refuse(reader, "expected a number, a variable or '('");
    } else if (reader->levels.len > 1 && take(reader, ")")) {
        multiply_by(reader, total(pool, vec_pop(reader->levels)));
    } else if (take(reader, "*") || take(reader, "\u00d7")) {
        reader->wants_factor = true;
    } else {
        refuse(reader, "expected '+', '-', '*', or ';' before the next definition");
    }
}

/* A polynomial in the parameters, as it is written by hand: "x(1 + 2y) - x^2 * y". */
static Polynomial read_value(DefinitionReader *reader, Name text) {
    reader->at = text.at;
    reader->end = text.at + text.length;
    reader->wants_factor = true;
    vec_push(reader->pool, reader->levels, (BracketLevel){0});
    while (more(reader)) {
        task_tick(reader->pool->task);
        take_token(reader);
    }
    if (reader->wants_factor)
        refuse(reader, "a number or a variable is missing at the end");
    if (reader->levels.len > 1)
        refuse(reader, "a ')' is missing");
    return total(reader->pool, vec_pop(reader->levels));
}

static void read_definition(DefinitionReader *reader, Name text) {
    static const char from[] = "from";
    size_t equals = find_last(text, '=');
    reader->definition = text;
    reader->parameters.len = 0;
    if (equals < text.length) {
        Symbol symbol = read_head(reader, between(text, 0, equals));
        reader->given[symbol] = read_value(reader, between(text, equals + 1, text.length));
        reader->source[symbol] = text;
        return;
    }
    if (!starts_with(text.at, from))
        refuse(reader, "expected a definition such as 'f(x, y) = 2x + y', or 'from 2'");
    if (reader->bounded)
        refuse(reader, "the bound was given before");
    reader->bound =
        polynomial_at_zero(read_value(reader, between(text, strlen(from), text.length)));
    reader->bounded = true;
}

static void read_definitions(DefinitionReader *reader, const char *text) {
    bool quoted = false;
    for (size_t i = 0, start = 0;; i++) {
        task_tick(reader->pool->task);
        if (!text[i] || (!quoted && (text[i] == ';' || text[i] == '\n'))) {
            Name definition = trimmed(text + start, text + i);
            if (definition.length)
                read_definition(reader, definition);
            if (!text[i])
                return;
            start = i + 1;
        }
        quoted ^= text[i] == '"';
        i += quoted && text[i] == '\\' && text[i + 1];
    }
}

static Integer least_constant(const DefinitionReader *reader) {
    Integer least = integer_of(DEFAULT_BOUND);
    bool found = false;
    for (uint32_t symbol = 0; symbol < signature_size(reader->signature); symbol++) {
        if (!reader->source[symbol].at || symbol_arity(reader->signature, (Symbol)symbol))
            continue;
        Integer value = polynomial_at_zero(reader->given[symbol]);
        if (!found || integer_sign(integer_add(reader->pool, value, integer_negate(least))) < 0)
            least = value;
        found = true;
    }
    return least;
}

static Polynomial default_polynomial(const DefinitionReader *reader, uint32_t arity) {
    Pool *pool = reader->pool;
    bool at_bound = !arity || integer_sign(reader->bound) < 0;
    Monomial *monomials = pool_array(pool, Monomial, arity);
    for (uint32_t i = 0; i < arity; i++)
        monomials[i] = (Monomial){powers_unknown(pool, i), integer_of(1)};
    /* Below 0 a sum can leave the domain, so it is raised by what it may lose. */
    Integer constant = integer_multiply(pool, reader->bound, integer_of(1 - (int32_t)arity));
    constant = integer_add(pool, at_bound ? constant : integer_of(0), integer_of(arity > 0));
    return polynomial_add(pool, (Polynomial){monomials, arity},
                          polynomial_constant(pool, constant));
}

static void require_monotone(DefinitionReader *reader, const Interpretation *interpretation,
                             Symbol symbol) {
    Text why = {.pool = reader->pool};
    reader->definition = reader->source[symbol];
    if (integer_sign(polynomial_at_zero(interpretation->shifted[symbol])) < 0)
        text_put(&why, "its value is not always among");
    else if (!interpretation_is_monotone(interpretation, symbol))
        text_put(&why, "its coefficients do not show that it is monotone on");
    for (uint32_t i = 0; !why.bytes.len && i < symbol_arity(reader->signature, symbol); i++) {
        task_spend(reader->pool->task, interpretation->shifted[symbol].len);
        if (!interpretation_is_strict(interpretation, symbol, i))
            text_printf(&why, "it does not always grow with argument %u on", i + 1);
    }
    if (!why.bytes.len)
        return;
    text_put(&why, " the integers from ");
    integer_write(&why, interpretation->bound);
    refuse(reader, text_string(&why));
}

static void require_laws(DefinitionReader *reader, const Interpretation *interpretation,
                         Symbol symbol) {
    Theory theory = head_theory(reader->signature, symbol);
    if (interpretation_respects(reader->pool, interpretation, symbol, theory))
        return;
    reader->definition = reader->source[symbol];
    refuse(reader, theory == THEORY_C
                       ? "the symbol is commutative, so its value must stay the same when its "
                         "arguments are swapped"
                       : "the symbol is AC, so its value must be a*x*y + b*(x + y) + c with "
                         "a*c + b = b^2");
}

const Interpretation *read_interpretation(Pool *pool, const Signature *signature,
                                          const char *text) {
    DefinitionReader reader = {.pool = pool,
                               .signature = signature,
                               .given = pool_array(pool, Polynomial, signature_size(signature)),
                               .source = pool_array(pool, Name, signature_size(signature))};
    read_definitions(&reader, text);
    if (!reader.bounded)
        reader.bound = least_constant(&reader);
    Interpretation *interpretation = interpretation_new(pool, signature, 1, reader.bound);
    for (uint32_t i = 0; i < signature_size(signature); i++) {
        Symbol symbol = (Symbol)i;
        if (!reader.source[i].at)
            reader.given[i] = default_polynomial(&reader, symbol_arity(signature, symbol));
        interpretation_set(pool, interpretation, signature, symbol, 0, reader.given[i]);
        if (reader.source[i].at)
            require_monotone(&reader, interpretation, symbol);
        require_laws(&reader, interpretation, symbol);
    }
    return interpretation;
}
