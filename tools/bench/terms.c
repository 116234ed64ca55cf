#include "terms.h"

#include "launch.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

Signature *plain_names(Pool *pool, const Signature *signature) {
    Signature *names = signature_new(pool);
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++) {
        const char *name = pool_format(pool, "f%u", symbol);
        signature_add(names, name, strlen(name), symbol_arity(signature, (Symbol)symbol));
    }
    return names;
}

void put_term(Text *out, const Signature *names, const Bank *bank, Term term, char variable) {
    typedef struct {
        Term term;
        uint32_t written; /* arguments */
    } TermFrame;
    VEC(TermFrame) path = {0};
    vec_push(out->pool, path, (TermFrame){term, 0});
    while (path.len) {
        TermFrame top = vec_last(path);
        if (term_is_variable(bank, top.term))
            text_printf(out, "%c%u", variable, term_number(bank, top.term));
        else if (top.written == 0)
            text_put(out, symbol_name(names, term_symbol(bank, top.term)));
        if (top.written < term_arity(bank, top.term)) {
            text_char(out, top.written ? ',' : '(');
            vec_last(path).written++;
            vec_push(out->pool, path, (TermFrame){term_arg(bank, top.term, top.written), 0});
            continue;
        }
        if (top.written)
            text_char(out, ')');
        path.len--;
    }
    vec_free(out->pool, path);
}

OutputScanner scanner_new(Bank *bank, const Signature *names, const char *text) {
    return (OutputScanner){
        .bank = bank, .names = names, .variables = signature_new(bank->pool), .at = text};
}

bool scan_past(OutputScanner *scanner, const char *mark) {
    size_t length = strlen(mark);
    for (const char *at = scanner->at; *at; at++)
        if (*at == *mark && strncmp(at, mark, length) == 0) {
            scanner->at = at + length;
            return true;
        }
    return false;
}

bool scan_token(OutputScanner *scanner, const char *token) {
    while (isspace((unsigned char)*scanner->at))
        scanner->at++;
    if (strncmp(scanner->at, token, strlen(token)) != 0)
        return false;
    scanner->at += strlen(token);
    return true;
}

/* The head of a term: a symbol or a variable; NO_SYMBOL if no name follows. */
static uint32_t scan_head(OutputScanner *scanner) {
    scan_token(scanner, "");
    const char *name = scanner->at;
    while (isalnum((unsigned char)*scanner->at) || *scanner->at == '_' || *scanner->at == '.')
        scanner->at++;
    size_t length = (size_t)(scanner->at - name);
    Symbol symbol = signature_find(scanner->names, name, length);
    if (symbol != NO_SYMBOL || length == 0)
        return symbol;
    symbol = signature_find(scanner->variables, name, length);
    if (symbol == NO_SYMBOL)
        symbol = signature_add(scanner->variables, name, length, 0);
    return HEAD_VARIABLE | symbol;
}

/* Of a unary symbol, as in f^3(x). */
static uint32_t scan_power(OutputScanner *scanner) {
    if (!scan_token(scanner, "^"))
        return 1;
    char *end = NULL;
    unsigned long power = strtoul(scanner->at, &end, 10);
    scanner->at = end;
    return (uint32_t)power;
}

/* Builds the terms that end here. Returns false if one has too few arguments. */
static bool close_terms(OutputScanner *scanner) {
    Terms *arguments = &scanner->arguments;
    while (scanner->open.len && scan_token(scanner, ")")) {
        SymbolPower open = vec_pop(scanner->open);
        uint32_t arity = symbol_arity(scanner->names, open.symbol);
        if (arguments->len < open.first + arity)
            return false;
        /* Maude writes all summands of a sum as its arguments. */
        while (head_theory(scanner->names, open.symbol) && arguments->len > open.first + 2) {
            Term last = vec_pop(*arguments);
            vec_last(*arguments) =
                term_binary(scanner->bank, open.symbol, vec_last(*arguments), last);
        }
        arguments->len -= arity;
        Term term = term_apply(scanner->bank, open.symbol, arity, arguments->at + arguments->len);
        for (uint32_t i = 1; i < open.exponent; i++)
            term = term_unary(scanner->bank, open.symbol, term);
        arguments->at[arguments->len++] = term;
    }
    return true;
}

Term scan_term(OutputScanner *scanner) {
    Bank *bank = scanner->bank;
    scanner->arguments.len = scanner->open.len = 0;
    for (;;) {
        uint32_t head = scan_head(scanner);
        if (head == NO_SYMBOL)
            return NO_TERM;
        if (head < HEAD_VARIABLE && symbol_arity(scanner->names, (Symbol)head) > 0) {
            vec_push(bank->pool, scanner->open,
                     (SymbolPower){.symbol = (Symbol)head,
                                   .exponent = scan_power(scanner),
                                   .first = scanner->arguments.len});
            if (!scan_token(scanner, "("))
                return NO_TERM;
            continue;
        }
        scan_token(scanner, "()");
        vec_push(bank->pool, scanner->arguments, term_small(bank, head, 0, NO_TERM, NO_TERM));
        if (!close_terms(scanner))
            return NO_TERM;
        if (!scanner->open.len)
            return scanner->arguments.len == 1 ? scanner->arguments.at[0] : NO_TERM;
        if (!scan_token(scanner, ","))
            return NO_TERM;
    }
}

Term scan_word(OutputScanner *scanner) {
    Term word = term_variable(scanner->bank, 0);
    if (scan_token(scanner, "IdWord"))
        return word;
    scanner->open.len = 0;
    do {
        uint32_t head = scan_head(scanner);
        if (head >= NO_SYMBOL)
            return NO_TERM;
        vec_push(scanner->bank->pool, scanner->open,
                 (SymbolPower){.symbol = (Symbol)head, .exponent = scan_power(scanner)});
    } while (scan_token(scanner, "*"));
    while (scanner->open.len)
        for (SymbolPower power = vec_pop(scanner->open); power.exponent; power.exponent--)
            word = term_unary(scanner->bank, power.symbol, word);
    return word;
}
