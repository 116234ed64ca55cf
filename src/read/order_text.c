#include "read/order_text.h"

#include "read/interpretation.h"
#include "read/notation.h"
#include "read/suggest.h"

const char *const order_part_names[] = {"order",  "precedence",     "weights",
                                        "status", "interpretation", NULL};

typedef struct {
    Pool *pool;
    const Signature *signature;
    OrderPart part;  /* what is left of the one being read */
    uint8_t *listed; /* by symbol: a bit for each part that has named it */
    OrderPartKind kind;
    GivenOrder given;
} OrderReader;

/* Skips space, and returns whether the part goes on. */
static bool more(OrderPart *part) {
    while (part->at < part->end && is_space(*part->at))
        part->at++;
    return part->at < part->end;
}

static bool accept(OrderPart *part, char c) {
    if (!more(part) || *part->at != c)
        return false;
    part->at++;
    return true;
}

/* Up to a space or one of `ends`, but at least one byte. */
static Name next_word(const OrderPart *part, const char *ends) {
    const char *end = part->at + 1;
    while (end < part->end && !is_space(*end) && !is_one_of(*end, ends))
        end++;
    return name_between(part->at, end);
}

/* A symbol may hold the sign that follows it, so the longest reading that is a symbol is taken. */
static Name read_name(OrderReader *reader, char sign) {
    OrderPart *part = &reader->part;
    if (!more(part))
        source_expected(part->source, part->at, "a symbol");
    Name name = next_word(part, ",");
    if (*part->at == '"' && memchr(part->at + 1, '"', (size_t)(part->end - part->at - 1)))
        return quoted_name(part->source, &part->at);
    Name shortest = next_word(part, (char[]){sign, ',', '\0'});
    for (uint32_t tries = 0; name.length > shortest.length && !has_name(reader->signature, name);) {
        while (name.text[--name.length] != sign)
            continue;
        if (++tries == LONGEST_OPERATOR)
            name = shortest;
    }
    part->at += name.length;
    bool quoted =
        name.length > 2 && is_one_of(*name.text, "|'") && name.text[name.length - 1] == *name.text;
    if (quoted && !has_name(reader->signature, name))
        return (Name){name.text + 1, name.length - 2, name.at};
    return name;
}

static Symbol read_symbol(OrderReader *reader, char sign, Symbols *list) {
    const Source *source = reader->part.source;
    task_tick(reader->pool->task);
    Name name = read_name(reader, sign);
    Symbol symbol = name_find(reader->signature, name);
    if (symbol == NO_SYMBOL)
        fail_unknown_symbol(source, reader->signature, name, "symbol");
    if (reader->listed[symbol] & 1U << reader->kind)
        source_fail(source, name.at, "'%.*s' is listed twice", SHOWN(name));
    reader->listed[symbol] |= (uint8_t)(1U << reader->kind);
    vec_push(reader->pool, *list, symbol);
    return symbol;
}

static void read_precedence(OrderReader *reader) {
    OrderPart *part = &reader->part;
    do
        read_symbol(reader, '>', &reader->given.ranked);
    while (accept(part, '>'));
    if (more(part))
        source_expected(part->source, part->at, "'>' (a precedence is one chain, greatest first)");
}

static void read_weight(OrderReader *reader, Symbol symbol) {
    OrderPart *part = &reader->part;
    uint32_t *weight = &reader->given.order->weight[symbol];
    const char *start = part->at;
    part->at = read_number(start, weight);
    if (part->at == start || *weight > MAX_WEIGHT || (*part->at == '.' && is_digit(part->at[1])))
        source_fail(part->source, start, "a weight is a whole number from 0 to %d", MAX_WEIGHT);
}

static const uint32_t *read_permutation(OrderReader *reader, uint32_t arity) {
    OrderPart *part = &reader->part;
    const char *start = part->at;
    uint32_t *permutation = pool_array(reader->pool, uint32_t, arity);
    bool *taken = pool_array(reader->pool, bool, arity);
    for (uint32_t i = 0; i < arity || !i; i++) {
        uint32_t number = 0;
        if (more(part))
            part->at = read_number(part->at, &number);
        if (!number || number > arity || taken[number - 1])
            source_fail(part->source, start,
                        "a status is mul, lr, rl, or each of the numbers 1 to %u once", arity);
        taken[number - 1] = true;
        permutation[i] = number - 1;
    }
    return permutation;
}

static void read_status(OrderReader *reader, Symbol symbol) {
    OrderPart *part = &reader->part;
    ArgumentStatus *status = &reader->given.order->status[symbol];
    uint32_t arity = symbol_arity(reader->signature, symbol);
    Name word = next_word(part, ",");
    if (is_listed(word, "mul multiset ")) {
        status->multiset = true;
    } else if (head_theory(reader->signature, symbol)) {
        source_fail(part->source, part->at, "'%.*s' is commutative, so its status can only be mul",
                    SHOWN(symbol_as_name(reader->signature, symbol)));
    } else if (is_listed(word, "rl right-to-left ")) {
        uint32_t *permutation = pool_array(reader->pool, uint32_t, arity);
        for (uint32_t i = 0; i < arity; i++)
            permutation[i] = arity - 1 - i;
        status->permutation = arity > 1 ? permutation : NULL;
    } else if (!is_listed(word, "lr lex left-to-right ")) {
        status->permutation = read_permutation(reader, arity);
        return;
    }
    part->at += word.length;
}

/* "f=value,g=value" */
static void read_values(OrderReader *reader, Symbols *list,
                        void (*read_value)(OrderReader *, Symbol)) {
    OrderPart *part = &reader->part;
    while (more(part)) {
        Symbol symbol = read_symbol(reader, '=', list);
        if (!accept(part, '=') || !more(part))
            source_expected(part->source, part->at, "'=' and a value");
        read_value(reader, symbol);
        accept(part, ',');
    }
}

static void take_interpretation(void *state) {
    OrderReader *reader = state;
    const OrderPart *part = &reader->part;
    const char *text = pool_string(reader->pool, part->at, (size_t)(part->end - part->at));
    reader->given.order->interpretation =
        read_interpretation(reader->pool, reader->signature, text);
}

static void read_part(OrderReader *reader) {
    Task *task = reader->pool->task;
    if (reader->kind == ORDER_PART_PRECEDENCE) {
        read_precedence(reader);
    } else if (reader->kind == ORDER_PART_WEIGHTS) {
        read_values(reader, &reader->given.weighed, read_weight);
    } else if (reader->kind == ORDER_PART_STATUS) {
        read_values(reader, &reader->given.with_status, read_status);
    } else if (task_try(task, take_interpretation, reader)) {
        if (task->fault != FAULT_INPUT || *reader->part.source->name == '-')
            task_rethrow(task);
        source_fail(reader->part.source, reader->part.at, "%s", task->message);
    }
}

static bool is_given(OrderPart part) {
    return part.source && more(&part);
}

/* The kind of order that a part is for, if only one. */
static const OrderKind kind_of_part[ORDER_PARTS] = {[ORDER_PART_WEIGHTS] = ORDER_KBO,
                                                    [ORDER_PART_STATUS] = ORDER_RPO,
                                                    [ORDER_PART_INTERPRETATION] = ORDER_POLY};

const char *const order_kind_names[] = {[ORDER_LPO] = "lpo",
                                        [ORDER_KBO] = "kbo",
                                        [ORDER_RPO] = "rpo",
                                        [ORDER_POLY] = "poly",
                                        "auto",
                                        "shortlex",
                                        "recursive",
                                        "ac-rpo",
                                        "ac-kbo",
                                        NULL};

/* An order is called ac-rpo or ac-kbo when it respects a theory. It does so whenever the problem
 * has one, so these words say no more than rpo and kbo do. */
static const char *plain_kind(const char *kind) {
    if (kind && strcmp(kind, "ac-rpo") == 0)
        return order_kind_names[ORDER_RPO];
    return kind && strcmp(kind, "ac-kbo") == 0 ? order_kind_names[ORDER_KBO] : kind;
}

static Name kind_name(Pool *pool, OrderPart part) {
    if (!part.source || !more(&part))
        return name_of("auto");
    Name name = name_between(part.at, part.end);
    const char *kind = plain_kind(order_kind_names[name_index(name, order_kind_names)]);
    if (kind)
        return (Name){kind, (uint32_t)strlen(kind), name.at};
    source_fail(part.source, name.at,
                "the order '%.*s' is none of auto, lpo, kbo, rpo, poly, shortlex and recursive%s",
                SHOWN(name), suggest_word(pool, order_kind_names, name));
}

static GivenOrder choose_kind(Pool *pool, const Problem *problem, const OrderPart *parts) {
    Name name = kind_name(pool, parts[ORDER_PART_KIND]);
    bool fixed = !name_is(name, "auto");
    GivenOrder given = {.automatic = !fixed,
                        .any = fixed || is_given(parts[ORDER_PART_PRECEDENCE])};
    uint32_t index = name_index(name, order_kind_names);
    OrderKind kind = index <= ORDER_POLY ? (OrderKind)index : ORDER_LPO;
    if (name_is(name, "shortlex") || (!fixed && problem->presentation.presents))
        kind = ORDER_KBO;
    for (OrderPartKind part = ORDER_PART_WEIGHTS; part < ORDER_PARTS; part++) {
        if (!is_given(parts[part]))
            continue;
        if (fixed && kind != kind_of_part[part])
            source_fail(parts[part].source, parts[part].at, "only %s takes %s, but the order is %s",
                        order_kind_names[kind_of_part[part]], order_part_names[part],
                        order_kind_names[kind]);
        kind = kind_of_part[part];
        fixed = given.any = true;
    }
    given.order = order_new(pool, kind, problem->signature);
    given.order->from_right = name_is(name, "recursive");
    if (given.order->from_right &&
        (given.order->theory || (problem->equations.len && !problem_is_words(problem))))
        source_fail(parts[ORDER_PART_KIND].source, name.at,
                    "the recursive order is for words; for terms, use lpo or rpo");
    return given;
}

static void check_admissible(const OrderReader *reader, OrderPart weights) {
    Symbol symbol = order_inadmissible(reader->given.order, reader->signature);
    if (symbol == NO_SYMBOL)
        return;
    source_fail(weights.source, weights.at, "the weights are not admissible for KBO: '%.*s' %s",
                SHOWN(symbol_as_name(reader->signature, symbol)),
                symbol_arity(reader->signature, symbol)
                    ? "is unary and weighs 0, so it must be the greatest in the precedence"
                    : "is a constant, so it must weigh at least 1, as a variable does");
}

GivenOrder read_order_parts(Pool *pool, const Problem *problem, const OrderPart *parts) {
    OrderReader reader = {.pool = pool,
                          .signature = problem->signature,
                          .listed = pool_array(pool, uint8_t, signature_size(problem->signature)),
                          .given = choose_kind(pool, problem, parts)};
    GivenOrder *given = &reader.given;
    for (reader.kind = ORDER_PART_PRECEDENCE; reader.kind < ORDER_PARTS; reader.kind++) {
        reader.part = parts[reader.kind];
        if (is_given(reader.part))
            read_part(&reader);
    }
    if (given->ranked.len || given->weighed.len)
        order_set_precedence(pool, given->order, problem->signature, given->ranked.at,
                             given->ranked.len);
    check_admissible(&reader, parts[ORDER_PART_WEIGHTS]);
    return *given;
}

const char **order_text_part(OrderText *order, OrderPartKind part) {
    const char **texts[] = {&order->kind, &order->precedence, &order->weights, &order->status,
                            &order->interpretation};
    return texts[part];
}

void order_text_override(OrderText *order, const OrderText *options) {
    OrderText given = *options;
    const char *kind = plain_kind(given.kind);
    for (OrderPartKind part = ORDER_PART_WEIGHTS; part < ORDER_PARTS && !kind; part++)
        if (*order_text_part(&given, part))
            kind = order_kind_names[kind_of_part[part]];
    if (kind && strcmp(kind, "auto") == 0)
        *order = (OrderText){0};
    if (kind && order->kind)
        order->kind = kind;
    for (OrderPartKind part = 0; part < ORDER_PARTS; part++) {
        bool foreign = kind && part >= ORDER_PART_WEIGHTS &&
                       strcmp(kind, order_kind_names[kind_of_part[part]]) != 0;
        if (foreign || *order_text_part(&given, part))
            *order_text_part(order, part) = *order_text_part(&given, part);
    }
}

GivenOrder read_order(Pool *pool, const Problem *problem, const OrderText *options) {
    OrderPart parts[ORDER_PARTS] = {0};
    OrderText merged = problem->order;
    if (options)
        order_text_override(&merged, options);
    for (OrderPartKind i = 0; i < ORDER_PARTS; i++) {
        const char *text = *order_text_part(&merged, i);
        if (!text)
            continue;
        const char *option = pool_format(pool, "--%s", order_part_names[i]);
        Source *source = source_decode(pool, option, 1, text, strlen(text));
        source_fold_signs(source, (Dialect){"\"", ""});
        parts[i] = (OrderPart){source, source->text, source->text + strlen(source->text)};
    }
    return read_order_parts(pool, problem, parts);
}
