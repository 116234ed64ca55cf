/* A system of words as a KBMAG record. */
#include "write/systems.h"

/* KBMAG's name for the order, or NULL if it has none. */
static const char *ordering_of(const Order *order, const Symbols *generators) {
    if (!order || order->kind == ORDER_POLY)
        return NULL;
    if (order->kind != ORDER_KBO)
        return order->from_right ? "recursive" : "rt_recursive";
    const char *ordering = "shortlex";
    vec_each(letter, *generators) {
        if (!order->weight[*letter])
            return NULL;
        if (order->weight[*letter] > 1)
            ordering = "wtlex";
    }
    return ordering;
}

/* Least first. */
static Symbols generators_of(const SystemWriter *writer) {
    const Signature *signature = writer->problem->signature;
    const Order *order =
        writer->order ? writer->order : order_new(writer->pool, ORDER_KBO, signature);
    const Symbol *precedence = order_precedence(writer->pool, order);
    Symbols generators = {0};
    for (uint32_t i = order->symbol_count; i-- > 0;)
        if (symbol_arity(signature, precedence[i]) == 1)
            vec_push(writer->pool, generators, precedence[i]);
    return generators;
}

typedef enum {
    LIST_OF_NAMES,
    LIST_OF_INVERSES,
    LIST_OF_WEIGHTS
} ListContent;

static void write_list(const SystemWriter *writer, const char *field, const Symbols *generators,
                       ListContent content) {
    const Symbols *inverses = &writer->problem->presentation.inverses;
    uint32_t commas = 0; /* a list may have holes, but not at its end */
    text_printf(writer->out, "  %s := [", field);
    for (uint32_t i = 0; i < generators->len; i++) {
        Symbol letter = generators->at[i];
        if (content == LIST_OF_INVERSES)
            letter = letter < inverses->len ? inverses->at[letter] : NO_SYMBOL;
        if (letter == NO_SYMBOL)
            continue;
        for (; commas < i; commas++)
            text_char(writer->out, ',');
        if (content == LIST_OF_WEIGHTS)
            text_printf(writer->out, "%u", writer->order->weight[letter]);
        else
            text_put(writer->out, speller_symbol(writer->speller, letter));
    }
    text_put(writer->out, "],\n");
}

void write_rws(const SystemWriter *writer) {
    Text *out = writer->out;
    Symbols generators = generators_of(writer);
    const char *ordering = ordering_of(writer->order, &generators);
    if (!ordering)
        text_put(out,
                 "# KBMAG has no name for the order of these rules: take them as equations.\n");
    text_put(out, "_RWS := rec(\n  isRWS := true,\n");
    if (ordering && writer->outcome->status == STATUS_CONVERGENT)
        text_put(out, "  isConfluent := true,\n");
    write_list(writer, "generatorOrder", &generators, LIST_OF_NAMES);
    text_printf(out, "  ordering := \"%s\",\n", ordering ? ordering : "shortlex");
    if (ordering && *ordering == 'w')
        write_list(writer, "weight", &generators, LIST_OF_WEIGHTS);
    write_list(writer, "inverses", &generators, LIST_OF_INVERSES);
    text_put(out, "  equations := [");
    for (uint32_t i = 0; i < writer->sides.len; i += 2) {
        text_put(out, i ? ",\n    [" : "\n    [");
        spell_pair(writer->speller, out, (Pair){writer->sides.at[i], writer->sides.at[i + 1]}, ",");
        text_char(out, ']');
    }
    text_put(out, "\n  ]\n);\n");
}
