/* TPTP terms, with the operators that Twee adds: any sign is a prefix or an infix operator, or a
 * postfix one if it is declared so. Postfix binds tightest, then prefix. Infix operators have no
 * precedence among them, so two in a row need parentheses. Nothing here recurses. */
#include "read/tptp.h"

typedef enum {
    OPEN_CALL,
    OPEN_PARENTHESIS,
    OPEN_PREFIX,
    OPEN_INFIX
} OpenKind;

/* Something that waits for the operand that is being read. */
typedef struct OpenTerm {
    OpenKind kind;
    OpenCall call;
} OpenTerm;

typedef struct Postfix {
    const char *sign;
    Symbol symbol;
} Postfix;

static Term variable_named(Tptp *tptp, Name name) {
    if (*tptp->in.at == '(')
        source_fail(tptp->in.source, name.at,
                    "'%.*s' starts with a capital, so it is a variable and takes no arguments",
                    SHOWN(name));
    Symbol key = builder_local_place(tptp->builder, name);
    Term *meaning = &tptp->builder->local_values.at[key];
    if (*meaning && *meaning != UNUSED_VARIABLE)
        return *meaning;
    Sort sort = *meaning ? *tptp_bound_sort(tptp, key) : tptp_individuals(tptp);
    vec_push(tptp->builder->pool, tptp->variables,
             (TptpVariable){.name = name, .key = key, .free = !*meaning, .sort = sort});
    *meaning = term_variable(tptp->builder->problem->bank, tptp->variables.len - 1);
    return *meaning;
}

void tptp_refuse_defined(Tptp *tptp) {
    static const char *const arithmetic[] = {
        "$int",      "$rat",    "$real", "$sum",     "$difference", "$product",
        "$quotient", "$uminus", "$less", "$greater", "$remainder",  "$floor",
        "$ceiling",  "$round",  "$to_",  "$is_",     "$truncate",   NULL};
    const char *at = tptp->in.at;
    Name word = name_between(at, word_end(at + 1 + (at[1] == '$')));
    for (const char *const *start = arithmetic; *start; start++)
        if (starts_with(at, *start))
            tptp_refuse(tptp, at, FEATURE_ARITHMETIC ", and so neither is %.*s", SHOWN(word));
    tptp_refuse(tptp, at, "the defined word %.*s is not supported here", SHOWN(word));
}

void tptp_note_postfix(Tptp *tptp, Name name, Symbol symbol) {
    Pool *pool = tptp->builder->pool;
    if (name.length < 2 || *name.text != '_' ||
        symbol_arity(tptp->builder->problem->signature, symbol) != 1)
        return;
    /* Outside quotes, the text has the sign in its ASCII spelling. */
    const char *sign = pool_string(pool, name.text + 1, name.length - 1);
    Source folded = {.pool = pool, .written = sign, .text = sign};
    source_fold_signs(&folded, (Dialect){"", ""});
    if (!is_alphanumeric(*folded.text) && !is_one_of(*folded.text, " (),=&|"))
        vec_push(pool, tptp->postfixes, (Postfix){folded.text, symbol});
}

/* The end of one sign that an operator may have, or else `at`. */
static const char *sign_end(const char *at) {
    if (!is_ascii(*at))
        return signs_end(at);
    switch (*at) {
    case '<':
        return at + !connective_length(at);
    case '/':
        return at + (at[1] != '*');
    case '.': /* one that ends a formula too early is no operator */
        return at + (at[1] == ' ' && at[-1] == ' ');
    case ':':
        return at + (at[1] != '=');
    default:
        return at + is_one_of(*at, "*+-\\^@;>");
    }
}

/* Signs side by side are one operator, but for the minus in X*-Y. */
static const char *infix_end(const char *at) {
    const char *end = sign_end(at);
    while (end > at && is_ascii(*at) && is_ascii(*end) && sign_end(end) > end &&
           (*end != '-' || is_one_of(end[1], " \t\n>")))
        end++;
    return end;
}

static void open_term(Tptp *tptp, OpenKind kind, Symbol symbol, const char *at) {
    uint32_t base = tptp->builder->operands.len - (kind == OPEN_INFIX);
    vec_push(tptp->builder->pool, tptp->open_terms, (OpenTerm){kind, {symbol, base, at}});
}

static void open_operator(Tptp *tptp, OpenKind kind, const char *end) {
    Name sign = name_between(tptp->in.at, end);
    open_term(tptp, kind, tptp_operator(tptp, sign, kind == OPEN_INFIX ? 2 : 1), sign.at);
    scanner_move_to(&tptp->in, end);
}

static void apply(Tptp *tptp, Symbol symbol, uint32_t arity, const char *at) {
    tptp->fault = TPTP_INPUT_ERROR; /* the arity may differ from that of another use */
    builder_apply(tptp->builder, symbol, arity, at);
    tptp->fault = TPTP_SYNTAX_ERROR;
    tptp_check_arguments(tptp, vec_last(tptp->builder->operands), at);
}

static void close_term(Tptp *tptp) {
    OpenTerm open = vec_pop(tptp->open_terms);
    if (open.kind != OPEN_PARENTHESIS)
        apply(tptp, open.call.symbol, tptp->builder->operands.len - open.call.base, open.call.at);
}

static bool is_open(const Tptp *tptp, OpenKind kind) {
    return tptp->open_terms.len && vec_last(tptp->open_terms).kind == kind;
}

/* These two return whether they have read a whole operand, and not just opened something. */
static bool read_named(Tptp *tptp) {
    Name name = tptp_name(&tptp->in, "a term");
    if (is_upper(*name.at)) {
        builder_push(tptp->builder, variable_named(tptp, name));
        return true;
    }
    Symbol symbol = builder_symbol(tptp->builder, name);
    bool call = scanner_accept(&tptp->in, "(");
    if (call)
        open_term(tptp, OPEN_CALL, symbol, name.at);
    else
        apply(tptp, symbol, 0, name.at);
    return !call;
}

static bool read_operand(Tptp *tptp) {
    Scanner *in = &tptp->in;
    const char *at = in->at;
    if (is_lower(*at) || is_upper(*at))
        return read_named(tptp);
    NumberKind kind = NUMBER_INTEGER;
    const char *end = tptp_number_end(at, &kind);
    /* Digits with arguments name a function. */
    if (end > at && *skip_space(in->source, end, "") != '(') {
        apply(tptp, tptp_number(tptp, name_between(at, end), kind), 0, at);
        scanner_move_to(in, end);
        return true;
    }
    if (*at == '"') {
        end = at;
        apply(tptp, tptp_distinct_object(tptp, quoted_name(in->source, &end)), 0, at);
        scanner_move_to(in, end);
        return true;
    }
    if (*at == '$')
        tptp_refuse_defined(tptp);
    if (*at == '[' || *at == '{')
        tptp_refuse(tptp, at, "tuples, sequents and non-classical connectives are not supported");
    if (scanner_accept(in, "("))
        open_term(tptp, OPEN_PARENTHESIS, NO_SYMBOL, at);
    else if (sign_end(at) > at)
        open_operator(tptp, OPEN_PREFIX, sign_end(at));
    else
        return read_named(tptp);
    return false;
}

/* Applies the longest postfix operator here, if there is one. */
static bool read_postfix(Tptp *tptp) {
    const char *at = tptp->in.at;
    const Postfix *longest = NULL;
    vec_each(postfix, tptp->postfixes) {
        task_tick(tptp->builder->pool->task);
        if (starts_with(at, postfix->sign) && !starts_with(at, "!=") &&
            (!longest || strlen(postfix->sign) > strlen(longest->sign)))
            longest = postfix;
    }
    if (longest) {
        apply(tptp, longest->symbol, 1, at);
        scanner_move_to(&tptp->in, at + strlen(longest->sign));
    }
    return longest != NULL;
}

/* Reads what follows an operand, and returns whether another must follow. */
static bool read_after_operand(Tptp *tptp) {
    Scanner *in = &tptp->in;
    for (;; close_term(tptp)) {
        while (tptp->postfixes.len && read_postfix(tptp))
            continue;
        while (is_open(tptp, OPEN_PREFIX))
            close_term(tptp);
        const char *end = *in->at == ',' || *in->at == ')' ? in->at : infix_end(in->at);
        if (end > in->at && is_open(tptp, OPEN_INFIX))
            source_fail(in->source, in->at,
                        "operators have no precedence in TPTP; write (X * Y) * Z or X * (Y * Z)");
        if (end > in->at) {
            open_operator(tptp, OPEN_INFIX, end);
            return true;
        }
        if (is_open(tptp, OPEN_INFIX))
            close_term(tptp);
        if (!tptp->open_terms.len)
            return false;
        bool call = is_open(tptp, OPEN_CALL);
        if (call && scanner_accept(in, ","))
            return true;
        if (!scanner_accept(in, ")"))
            builder_unclosed(tptp->builder, in->at, vec_last(tptp->open_terms).call.at,
                             call ? "',' or ')'" : "')'");
    }
}

Term tptp_term(Tptp *tptp, Term first) {
    if (first)
        builder_push(tptp->builder, first);
    for (bool more = !first || read_after_operand(tptp); more; more = read_after_operand(tptp))
        while (!read_operand(tptp))
            continue;
    return vec_pop(tptp->builder->operands);
}
