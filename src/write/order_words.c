#include "write/order_words.h"

#include "read/notation.h"
#include "read/order_text.h"

const char *order_kind_word(const Order *order) {
    if (order->theory && order->kind != ORDER_POLY)
        return order->kind == ORDER_KBO ? "ac-kbo" : "ac-rpo";
    return order->from_right ? "recursive" : order_kind_names[order->kind];
}

void write_order_name(Text *out, const char *name) {
    if (strpbrk(name, " \t,;\"#%=") || *name == ':' || !survives_folding(out->pool, name))
        text_quoted(out, name, '"');
    else
        text_put(out, name);
}

static void start_item(Text *out, const char *name) {
    text_put(out, out->bytes.len ? "," : "");
    write_order_name(out, name);
    text_char(out, '=');
}

static void put_status(Text *out, const SymbolInfo *info, ArgumentStatus status) {
    bool forward = !status.multiset;
    bool backward = !status.multiset;
    for (uint32_t i = 0; i < info->arity; i++) {
        uint32_t argument = status.permutation ? status.permutation[i] : i;
        forward = forward && argument == i;
        backward = backward && argument == info->arity - 1 - i;
    }
    if (forward || info->arity < 2)
        return;
    start_item(out, info->name);
    if (status.multiset || backward)
        text_put(out, backward ? "rl" : "mul");
    else
        for (uint32_t i = 0; i < info->arity; i++)
            text_printf(out, "%s%u", i ? " " : "", status.permutation[i] + 1);
}

static const char *unless_empty(Text *text) {
    return text->bytes.len ? text_string(text) : NULL;
}

OrderText order_words(Pool *pool, const Signature *signature, const Order *order) {
    Text precedence = {.pool = pool};
    Text weights = {.pool = pool};
    Text status = {.pool = pool};
    Text interpretation = {.pool = pool};
    const Symbol *symbols = order_precedence(pool, order);
    for (uint32_t i = 0; i < order->symbol_count && order->kind != ORDER_POLY; i++) {
        const SymbolInfo *info = &signature->symbols.at[symbols[i]];
        text_put(&precedence, i ? " > " : "");
        write_order_name(&precedence, info->name);
        if (order->kind == ORDER_KBO && order->weight[symbols[i]] != 1) {
            start_item(&weights, info->name);
            text_printf(&weights, "%u", order->weight[symbols[i]]);
        }
        if (order->kind == ORDER_RPO && !order_theory(order, symbols[i]))
            put_status(&status, info, order->status[symbols[i]]);
    }
    if (order->kind == ORDER_POLY && order->interpretation)
        write_interpretation(&interpretation, signature, order->interpretation);
    return (OrderText){.kind = order_kind_word(order),
                       .precedence = unless_empty(&precedence),
                       .weights = unless_empty(&weights),
                       .status = unless_empty(&status),
                       .interpretation = unless_empty(&interpretation)};
}

static void put_flag(Text *out, OrderPartKind part, const char *words) {
    text_printf(out, " --%s '", order_part_names[part]);
    for (const char *quote; (quote = strchr(words, '\'')); words = quote + 1) {
        text_bytes(out, words, (size_t)(quote - words));
        text_put(out, "'\\''");
    }
    text_printf(out, "%s'", words);
}

void write_order_flags(Text *out, const Signature *signature, const Order *order) {
    Pool *pool = pool_child(out->pool);
    OrderText words = order_words(pool, signature, order);
    text_printf(out, "--order %s", words.kind);
    for (OrderPartKind part = ORDER_PART_PRECEDENCE; part < ORDER_PARTS; part++)
        if (*order_text_part(&words, part))
            put_flag(out, part, *order_text_part(&words, part));
    pool_free(pool);
}
