/* The members of the document, and the items of its arrays, each start a line. */
#include "write/json.h"

#include "read/source.h"
#include "term/sorts.h"
#include "term/walk.h"
#include "write/order_words.h"
#include "write/warnings.h"

#include <assert.h>
#include <math.h>

enum {
    JSON_VERSION = 1,
    MAX_DEPTH = 16,
    AHEAD = 6, /* items, by which each level of a large result is fetched before its turn */
    MICROSECONDS = 1000000
};

typedef struct {
    bool array, used;
    bool lines; /* each member starts a line */
} JsonLevel;

struct Json {
    Text *out;
    const Problem *problem;
    JsonLevel levels[MAX_DEPTH];
    uint32_t depth;
    TermMarks marks; /* each term's place in the table */
    Terms stack, table;
};

static void put_string(Text *out, const char *value) {
    text_char(out, '"');
    while (*value) {
        size_t plain = 0;
        while (value[plain] >= ' ' && is_ascii(value[plain]) && !is_one_of(value[plain], "\"\\"))
            plain++;
        text_bytes(out, value, plain);
        value += plain;
        if (!*value)
            break;
        uint32_t length = 1;
        if (is_ascii(*value))
            text_printf(out, *value >= ' ' ? "\\%c" : "\\u%04x", *value);
        else if (character_at(value, &length), length > 1)
            text_bytes(out, value, length);
        else
            text_put(out, BAD_CHARACTER);
        value += length;
    }
    text_char(out, '"');
}

static void put_count(Text *out, uint64_t value) {
    char digits[sizeof "18446744073709551615"];
    char *start = digits + sizeof digits;
    do
        *--start = (char)('0' + value % 10);
    while (value /= 10);
    text_bytes(out, start, (size_t)(digits + sizeof digits - start));
}

static void new_line(Json *json) {
    text_bytes(json->out, "\n    ", 1 + 2 * (size_t)json->depth);
}

static void start_value(Json *json, const char *key) {
    JsonLevel *level = &json->levels[json->depth - 1];
    assert(level->array == !key);
    if (level->used)
        text_put(json->out, level->lines ? "," : ", ");
    if (level->lines)
        new_line(json);
    level->used = true;
    if (key) {
        put_string(json->out, key);
        text_put(json->out, ": ");
    }
}

static void open_level(Json *json, bool array) {
    assert(json->depth < MAX_DEPTH);
    json->levels[json->depth] =
        (JsonLevel){.array = array, .lines = json->depth == (array ? 1 : 0)};
    json->depth++;
    text_char(json->out, array ? '[' : '{');
}

Json *json_begin(Text *out, const Problem *problem) {
    Json *json = pool_new(out->pool, Json);
    json->out = out;
    json->problem = problem;
    if (problem)
        marks_begin(out->pool, &json->marks, problem->bank);
    open_level(json, false);
    json_count(json, "version", JSON_VERSION);
    return json;
}

void json_object(Json *json, const char *key) {
    start_value(json, key);
    open_level(json, false);
}

void json_array(Json *json, const char *key) {
    start_value(json, key);
    open_level(json, true);
}

void json_close(Json *json) {
    JsonLevel level = json->levels[--json->depth];
    if (level.lines && level.used)
        new_line(json);
    text_char(json->out, level.array ? ']' : '}');
}

void json_string(Json *json, const char *key, const char *value) {
    start_value(json, key);
    if (value)
        put_string(json->out, value);
    else
        text_put(json->out, "null");
}

void json_count(Json *json, const char *key, uint64_t value) {
    start_value(json, key);
    put_count(json->out, value);
}

/* In whole numbers, since the caller's locale may have a decimal comma. */
void json_real(Json *json, const char *key, double value) {
    start_value(json, key);
    if (!isfinite(value)) {
        text_put(json->out, "null");
        return;
    }
    double millionths = round(fabs(value) * MICROSECONDS);
    text_printf(json->out, "%s%.0f.%06u", value < 0 ? "-" : "", floor(millionths / MICROSECONDS),
                (unsigned)fmod(millionths, MICROSECONDS));
}

void json_bool(Json *json, const char *key, bool value) {
    start_value(json, key);
    text_put(json->out, value ? "true" : "false");
}

void json_term(Json *json, const char *key, Term term) {
    const Bank *bank = json->problem->bank;
    if (json->marks.len < bank_size(bank))
        vec_resize(json->out->pool, json->marks, bank_size(bank));
    marks_collect(json->out->pool, &json->marks, bank, term, &json->stack, &json->table);
    json_count(json, key, marks_get(&json->marks, term));
}

/* GCC drops a call that only prefetches, unless it is inlined first. */
__attribute__((always_inline)) static inline void fetch_term(const Json *json, Term term) {
    __builtin_prefetch(term_cell(json->problem->bank, term));
    if (term < json->marks.len)
        __builtin_prefetch(&json->marks.at[term]);
}

__attribute__((always_inline)) static inline void fetch_arguments(const Json *json, Term term) {
    const Cell *cell = term_cell(json->problem->bank, term);
    for (uint32_t i = 0; i < cell->arity && cell->arity <= CELL_ARGS; i++)
        fetch_term(json, cell->args[i]);
    if (cell->head < HEAD_VARIABLE)
        __builtin_prefetch(&json->problem->signature->symbols.at[cell->head]);
}

static void write_entry(Json *json, Term term) {
    const Bank *bank = json->problem->bank;
    json_object(json, NULL);
    if (term_is_variable(bank, term)) {
        json_count(json, "var", term_number(bank, term));
    } else {
        json_string(json, "fun", symbol_name(json->problem->signature, term_symbol(bank, term)));
        json_array(json, "args");
        for (uint32_t i = 0; i < term_arity(bank, term); i++)
            json_count(json, NULL, marks_get(&json->marks, term_arg(bank, term, i)));
        json_close(json);
    }
    json_close(json);
}

static void write_theory(Json *json) {
    json_object(json, "theory");
    vec_each(info, json->problem->signature->symbols)
        if (info->theory)
            json_string(json, info->name, theory_name(info->theory));
    json_close(json);
}

static void write_sorts(Json *json) {
    const Signature *signature = json->problem->signature;
    json_array(json, "sorts");
    vec_each(name, signature->sort_names)
        json_string(json, NULL, *name);
    json_close(json);
    json_array(json, "symbols");
    vec_each(info, signature->symbols) {
        if (!info->sorts)
            continue;
        json_object(json, NULL);
        json_string(json, "fun", info->name);
        json_array(json, "args");
        for (uint32_t i = 0; i < info->arity; i++)
            json_string(json, NULL, sort_name(signature, info->sorts[i]));
        json_close(json);
        json_sort(json, info->sorts[info->arity]);
        json_close(json);
    }
    json_close(json);
}

void json_sort(Json *json, Sort sort) {
    if (sort)
        json_string(json, "sort", sort_name(json->problem->signature, sort));
}

void json_end(Json *json) {
    assert(json->depth == 1);
    if (json->problem) {
        if (signature_has_theory(json->problem->signature))
            write_theory(json);
        if (signature_has_sorts(json->problem->signature))
            write_sorts(json);
        json_warnings(json, &json->problem->warnings);
        json_array(json, "terms");
        for (uint32_t i = 0; i < json->table.len; i++) {
            if (i + 2 * AHEAD < json->table.len) {
                fetch_term(json, json->table.at[i + 2 * AHEAD]);
                fetch_arguments(json, json->table.at[i + AHEAD]);
            }
            write_entry(json, json->table.at[i]);
        }
        json_close(json);
    }
    json_close(json);
    text_char(json->out, '\n');
}

void json_sides(Json *json, Pair sides) {
    json_term(json, "lhs", sides.lhs);
    json_term(json, "rhs", sides.rhs);
}

void json_pair(Json *json, const char *key, Pair pair) {
    json_object(json, key);
    json_sides(json, pair);
    json_close(json);
}

void json_proved(Json *json, const char *key, const ProvedEquations *equations) {
    json_array(json, key);
    for (uint32_t i = 0; i < equations->len; i++) {
        if (i + 2 * AHEAD < equations->len) {
            fetch_term(json, equations->at[i + 2 * AHEAD].sides.lhs);
            fetch_term(json, equations->at[i + 2 * AHEAD].sides.rhs);
            fetch_arguments(json, equations->at[i + AHEAD].sides.lhs);
            fetch_arguments(json, equations->at[i + AHEAD].sides.rhs);
        }
        const ProvedEquation *equation = &equations->at[i];
        json_object(json, NULL);
        json_sides(json, equation->sides);
        if (signature_has_sorts(json->problem->signature))
            json_sort(json, pair_sort(json->problem->signature, json->problem->bank,
                                      equation->sides, equation->sort));
        json_close(json);
    }
    json_close(json);
}

static void write_weights(Json *json, const Order *order) {
    json_object(json, "weights");
    for (uint32_t symbol = 0; order->kind == ORDER_KBO && symbol < order->symbol_count; symbol++)
        if (order->weight[symbol] != 1)
            json_count(json, symbol_name(json->problem->signature, (Symbol)symbol),
                       order->weight[symbol]);
    json_close(json);
}

static void write_statuses(Json *json, const Order *order) {
    json_object(json, "status");
    for (uint32_t symbol = 0; symbol < order->symbol_count; symbol++) {
        const SymbolInfo *info = &json->problem->signature->symbols.at[symbol];
        ArgumentStatus status = order_status(order, (Symbol)symbol);
        if (status.multiset) {
            json_string(json, info->name, "multiset");
        } else if (status.permutation) {
            json_array(json, info->name);
            for (uint32_t i = 0; i < info->arity; i++)
                json_count(json, NULL, status.permutation[i] + 1);
            json_close(json);
        }
    }
    json_close(json);
}

void json_order(Json *json, const Order *given, const char *otherwise) {
    Pool *pool = pool_child(json->out->pool);
    const Signature *signature = json->problem->signature;
    const Order *order = given ? given : order_new(pool, ORDER_LPO, signature);
    if (order->symbol_count < signature_size(signature))
        order = order_extend(pool, order, signature);
    json_object(json, "order");
    json_string(json, "kind", given ? order_kind_word(given) : otherwise);
    json_array(json, "precedence");
    const Symbol *precedence = order_precedence(pool, order);
    for (uint32_t i = 0; i < order->symbol_count; i++)
        json_string(json, NULL, symbol_name(signature, precedence[i]));
    json_close(json);
    if (order->kind == ORDER_RPO || (order->theory && order->kind == ORDER_LPO))
        write_statuses(json, order);
    else if (order->kind == ORDER_POLY)
        json_string(json, "interpretation", order_words(pool, signature, order).interpretation);
    else
        write_weights(json, order);
    json_close(json);
    pool_free(pool);
}

void json_open_stats(Json *json, const char *key, const Stats *stats, double seconds) {
    json_object(json, key);
    json_real(json, "seconds", seconds);
    json_count(json, "nodes", stats->nodes);
    json_count(json, "unifications", stats->unifications);
    json_count(json, "sur", stats->sur);
    json_count(json, "rur", stats->rur);
    json_count(json, "critical_pairs", stats->critical_pairs);
    json_count(json, "rewrites", stats->rewrites);
    json_count(json, "steps", stats->steps);
}
