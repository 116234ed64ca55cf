/* Symbols that TPTP tells apart although they would have one name here: 1 and '1', "a" and a, and
 * the Skolem symbols, which must differ from every name of the file, also from a later one.
 *
 * While the file is read, each goes by a key that starts with a control character, which no text
 * has. At the end each takes the name that it would like, unless that is taken. */
#include "read/tptp.h"

#define KEY_MARK '\1'

typedef enum {
    SPECIAL_NUMBER,
    SPECIAL_OBJECT,
    SPECIAL_OPERATOR,
    SPECIAL_SKOLEM
} SpecialKind;

typedef struct {
    Symbol symbol;
    SpecialKind kind;
    NumberKind number_kind;
    Name name; /* as it was first written, without quotes */
} Special;

typedef struct TptpSymbols {
    VEC(Special) specials;
    Map places; /* by symbol: its place in `specials`, plus 1 */
    Text key;
} TptpSymbols;

TptpSymbols *tptp_symbols_new(Pool *pool) {
    TptpSymbols *symbols = pool_new(pool, TptpSymbols);
    symbols->key.pool = pool;
    return symbols;
}

static Text *begin_key(Tptp *tptp, SpecialKind kind) {
    Text *key = &tptp->symbols->key;
    key->bytes.len = 0;
    text_char(key, KEY_MARK);
    text_char(key, (char)('0' + kind));
    return key;
}

/* The one that has the key in hand; `fresh` is added if there is none yet. */
static Special *intern(Tptp *tptp, Special fresh, uint32_t arity) {
    TptpSymbols *symbols = tptp->symbols;
    Pool *pool = tptp->builder->pool;
    Name key = {symbols->key.bytes.at, symbols->key.bytes.len, fresh.name.at};
    fresh.symbol = builder_declare(tptp->builder, key, arity);
    if (!map_get(&symbols->places, fresh.symbol)) {
        vec_push(pool, symbols->specials, fresh);
        map_put(pool, &symbols->places, fresh.symbol, symbols->specials.len);
    }
    return &symbols->specials.at[map_get(&symbols->places, fresh.symbol) - 1];
}

bool tptp_is_provisional(const Tptp *tptp, Symbol symbol) {
    return *symbol_name(tptp->builder->problem->signature, symbol) == KEY_MARK;
}

static void note_object(Tptp *tptp, const char *at) {
    Warning *first = &tptp->builder->problem->tptp.first_object;
    if (!first->file) {
        Problem holder = {.pool = tptp->builder->problem->pool};
        source_warn(&holder, (Location){tptp->in.source, at}, "a distinct object");
        *first = holder.warnings.at[0];
    }
    tptp_individuals(tptp);
}

Symbol tptp_number(Tptp *tptp, Name number, NumberKind kind) {
    if (tptp->typed)
        tptp_refuse(tptp, number.at,
                    FEATURE_ARITHMETIC
                    ", and in a typed formula a number belongs to it; for a plain "
                    "constant write '%.*s' in single quotes",
                    SHOWN(number));
    if (!tptp_number_value(begin_key(tptp, SPECIAL_NUMBER), number))
        tptp_refuse(
            tptp, number.at,
            "this number has the denominator 0, or is past the limit of 18 digits on either "
            "side of '/' or 9 in an exponent");
    note_object(tptp, number.at);
    const Special *known =
        intern(tptp, (Special){.kind = SPECIAL_NUMBER, .number_kind = kind, .name = number}, 0);
    /* Provers disagree on whether 1 and 1.0 are equal outside arithmetic, so no verdict is safe. */
    if (known->number_kind != kind)
        tptp_refuse(tptp, number.at,
                    FEATURE_ARITHMETIC ", and %.*s has the value of %.*s, which is another kind of "
                                       "number; write both in the same way",
                    SHOWN(number), SHOWN(known->name));
    return known->symbol;
}

Symbol tptp_distinct_object(Tptp *tptp, Name object) {
    text_bytes(begin_key(tptp, SPECIAL_OBJECT), object.text, object.length);
    note_object(tptp, object.at);
    return intern(tptp, (Special){.kind = SPECIAL_OBJECT, .name = object}, 0)->symbol;
}

Symbol tptp_operator(Tptp *tptp, Name sign, uint32_t arity) {
    Builder *builder = tptp->builder;
    Symbol symbol = builder_symbol(builder, sign);
    if (symbol_arity(builder->problem->signature, symbol) * arity == 2) {
        text_bytes(begin_key(tptp, SPECIAL_OPERATOR), sign.text, sign.length);
        symbol = intern(tptp, (Special){.kind = SPECIAL_OPERATOR, .name = sign}, arity)->symbol;
    }
    tptp->fault = TPTP_INPUT_ERROR;
    builder_use(builder, symbol, arity, sign.at);
    tptp->fault = TPTP_SYNTAX_ERROR;
    SymbolInfo *info = builder_info(builder, symbol);
    if (info->fixity == FIXITY_CALL) {
        Operator usual = usual_operator(sign, true);
        if (arity == 1)
            usual = (Operator){FIXITY_PREFIX, BINDING_PREFIX};
        else if (usual.fixity < FIXITY_INFIX)
            usual = (Operator){FIXITY_INFIX_LEFT, BINDING_PRODUCT};
        info->fixity = usual.fixity;
        info->binding = usual.binding;
    }
    return symbol;
}

Symbol tptp_skolem_symbol(Tptp *tptp, Name variable, uint32_t arity) {
    text_printf(begin_key(tptp, SPECIAL_SKOLEM), "%u", tptp->symbols->specials.len);
    return intern(tptp, (Special){.kind = SPECIAL_SKOLEM, .name = variable}, arity)->symbol;
}

static const char *quoted(Pool *pool, Name name, char quote) {
    Text out = {.pool = pool};
    text_quoted(&out, name_copy(pool, name), quote);
    return text_string(&out);
}

/* A number keeps its name, and a quoted name that is the same gets its quotes back. */
static void name_number(Problem *problem, Signature *taken, const char **names,
                        const Special *special) {
    const char *text = name_copy(problem->pool, special->name);
    Symbol rival = name_find(taken, name_of(text));
    if (rival == NO_SYMBOL) {
        signature_add(taken, text, strlen(text), 0);
    } else {
        const char *spelling = quoted(problem->pool, special->name, '\'');
        names[rival] = unique_name(taken, spelling);
        vec_push(problem->pool, problem->tptp.spellings,
                 (TptpSpelling){.symbol = rival, .text = spelling});
    }
    names[special->symbol] = text;
    vec_push(problem->pool, problem->tptp.spellings,
             (TptpSpelling){.symbol = special->symbol, .text = text, .distinct = true});
}

/* Of two symbols with one sign, the unary one is marked, as in our own format. */
static void name_operator(Signature *taken, const char **names, const Special *special) {
    Symbol first = name_find(taken, special->name);
    Symbol unary = symbol_arity(taken, special->symbol) == 1 ? special->symbol : first;
    names[special->symbol] = symbol_name(taken, first);
    names[unary] =
        unique_name(taken, pool_format(taken->pool, "%s" UNARY_MARK, names[special->symbol]));
}

static const char *name_other(Problem *problem, Signature *taken, const Special *special) {
    Name name = special->name;
    if (special->kind == SPECIAL_OBJECT) {
        const char *spelling = quoted(problem->pool, name, '"');
        vec_push(problem->pool, problem->tptp.spellings,
                 (TptpSpelling){.symbol = special->symbol, .text = spelling, .distinct = true});
        if (!name.length || has_name(taken, name))
            return unique_name(taken, spelling);
    }
    const char *prefix = special->kind == SPECIAL_SKOLEM ? "sk_" : "";
    return unique_name(taken,
                       pool_format(taken->pool, "%s%.*s", prefix, (int)name.length, name.text));
}

void tptp_name_symbols(Tptp *tptp) {
    Problem *problem = tptp->builder->problem;
    const Signature *old = problem->signature;
    if (!tptp->symbols->specials.len)
        return;
    Signature *taken = signature_copy(tptp->builder->pool, old);
    const char **names = pool_array(taken->pool, const char *, signature_size(old));
    vec_each(special, tptp->symbols->specials)
        if (special->kind == SPECIAL_NUMBER)
            name_number(problem, taken, names, special);
        else if (special->kind == SPECIAL_OPERATOR)
            name_operator(taken, names, special);
    vec_each(special, tptp->symbols->specials)
        if (special->kind == SPECIAL_OBJECT || special->kind == SPECIAL_SKOLEM)
            names[special->symbol] = name_other(problem, taken, special);
    Signature *renamed = signature_new(problem->pool);
    vec_each(sort, old->sort_names)
        signature_add_sort(renamed, *sort, strlen(*sort));
    for (uint32_t symbol = 0; symbol < signature_size(old); symbol++) {
        const SymbolInfo *info = &old->symbols.at[symbol];
        const char *name = names[symbol] ? names[symbol] : info->name;
        signature_add(renamed, name, strlen(name), info->arity);
        vec_last(renamed->symbols).fixity = info->fixity;
        vec_last(renamed->symbols).binding = info->binding;
        if (info->sorts)
            signature_set_sorts(renamed, (Symbol)symbol, info->sorts);
    }
    problem->signature = renamed;
}
