/* Writes polynomial and matrix interpretations as text, one definition for each symbol. */
#include "write/order_words.h"

#include <string.h>

static const char letters[] = "xyzuvw";

typedef struct {
    Text *out;
    uint32_t arity, dimension;
    bool reads_back;
} DefinitionWriter;

static void write_argument(const DefinitionWriter *writer, uint32_t index) {
    if (writer->arity <= strlen(letters))
        text_char(writer->out, letters[index]);
    else
        text_printf(writer->out, "x%u", index + 1);
}

static void write_powers(const DefinitionWriter *writer, Powers powers) {
    vec_each(power, powers) {
        if (power > powers.at && (power[-1].exponent > 1 || writer->arity > strlen(letters)))
            text_char(writer->out, '*');
        write_argument(writer, power->unknown / writer->dimension);
        if (writer->dimension > 1)
            text_printf(writer->out, writer->arity > strlen(letters) ? ".%u" : "%u",
                        power->unknown % writer->dimension + 1);
        if (power->exponent > 1)
            text_printf(writer->out, "^%u", power->exponent);
    }
}

static void write_polynomial(const DefinitionWriter *writer, Polynomial polynomial) {
    if (!polynomial.len)
        text_char(writer->out, '0');
    vec_each(monomial, polynomial) {
        bool negative = integer_sign(monomial->coefficient) < 0;
        Integer size = negative ? integer_negate(monomial->coefficient) : monomial->coefficient;
        task_tick(writer->out->pool->task);
        if (monomial > polynomial.at)
            text_put(writer->out, negative ? " - " : " + ");
        else if (negative)
            text_char(writer->out, '-');
        if (!integer_is_one(size) || !monomial->powers.len)
            integer_write(writer->out, size);
        write_powers(writer, monomial->powers);
    }
}

static void write_name(const DefinitionWriter *writer, const char *name) {
    (writer->reads_back ? write_order_name : text_put)(writer->out, name);
}

static void write_head(const DefinitionWriter *writer, const Signature *signature, Symbol symbol) {
    if (signature->symbols.at[symbol].fixity >= FIXITY_INFIX && writer->arity == 2) {
        text_put(writer->out, "x ");
        write_name(writer, symbol_name(signature, symbol));
        text_put(writer->out, " y");
        return;
    }
    write_name(writer, symbol_name(signature, symbol));
    for (uint32_t i = 0; i < writer->arity; i++) {
        text_put(writer->out, i ? ", " : "(");
        write_argument(writer, i);
    }
    text_put(writer->out, writer->arity ? ")" : "");
}

static void define(Text *out, const Signature *signature, const Interpretation *interpretation,
                   Symbol symbol, bool reads_back) {
    DefinitionWriter writer = {.out = out,
                               .arity = symbol_arity(signature, symbol),
                               .dimension = interpretation->dimension,
                               .reads_back = reads_back};
    const Polynomial *rows = &interpretation->given[(size_t)symbol * writer.dimension];
    write_head(&writer, signature, symbol);
    text_put(out, writer.dimension > 1 ? " = (" : " = ");
    for (uint32_t row = 0; row < writer.dimension; row++) {
        bool clips = interpretation->clipped && !polynomial_is_natural(rows[row]);
        text_put(out, row ? ", " : "");
        text_put(out, clips ? "max(0, " : "");
        write_polynomial(&writer, rows[row]);
        text_put(out, clips ? ")" : "");
    }
    text_put(out, writer.dimension > 1 ? ")" : "");
}

void write_definition(Text *out, const Signature *signature, const Interpretation *interpretation,
                      Symbol symbol) {
    define(out, signature, interpretation, symbol, false);
}

void write_interpretation(Text *out, const Signature *signature,
                          const Interpretation *interpretation) {
    for (uint32_t symbol = 0; symbol < interpretation->symbol_count; symbol++) {
        define(out, signature, interpretation, (Symbol)symbol, true);
        text_put(out, "; ");
    }
    text_put(out, "from ");
    integer_write(out, interpretation->bound);
}
