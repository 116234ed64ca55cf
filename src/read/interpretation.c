/* Definitions of symbols as polynomials. */
#include "read/interpretation.h"

#include "read/polynomial.h"

#include <ctype.h>

enum {
    DEFAULT_BOUND = 2,
    MOST_SHOWN = 200 /* bytes of the user's text in a message */
};

typedef struct {
    Pool *pool;
    const Signature *signature;
    Name definition; /* the one being read */
    Names parameters;
    Polynomial *given; /* by symbol */
    Name *source;      /* by symbol: its definition, if it has one */
    bool bounded;
    Integer bound;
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

static Polynomial read_value(DefinitionReader *reader, Name text) {
    Polynomial value = {0};
    const char *fault = read_polynomial(reader->pool, text, &reader->parameters, &value);
    if (fault)
        refuse(reader, fault);
    return value;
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
    }
    return interpretation;
}
