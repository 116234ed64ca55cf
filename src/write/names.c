/* How symbols and variables are spelt in our own format. */
#include "read/notation.h"
#include "write/printer_state.h"

#include <stdio.h>

enum {
    VARIABLE_NAME_SIZE = 16
};

static bool names_inverse(const char *inverse, const char *name) {
    return starts_with(inverse, name) && strcmp(inverse + strlen(name), INVERSE_SIGN) == 0;
}

/* Whether the generators are as "group < a, b | ... >" makes them. */
static bool is_plain_group(const Problem *problem) {
    const Symbols *inverses = &problem->presentation.inverses;
    for (uint32_t letter = 0; letter < inverses->len; letter += 2)
        if (inverses->at[letter] != letter + 1 ||
            !names_inverse(symbol_name(problem->signature, (Symbol)letter),
                           symbol_name(problem->signature, (Symbol)(letter + 1))))
            return false;
    return problem->presentation.presents == PRESENTS_GROUP;
}

Printer *printer_new(Pool *pool, const Problem *problem, const Bank *bank) {
    Printer *printer = pool_new(pool, Printer);
    printer->pool = pool;
    printer->problem = problem;
    printer->bank = bank;
    printer->group = is_plain_group(problem);
    return printer;
}

/* The names f, f' and g.10, and the signs that need no declaration. */
static bool is_plain_call(Name name) {
    const char *end = word_end(name.text);
    if (end == name.text)
        return is_known_operator(name) || (is_one_sign(name) && !is_reserved_sign(name));
    if (end[0] == '.' && is_digit(end[1]))
        end = word_end(end + 1);
    return !end[strspn(end, "'")];
}

static bool is_plain(const Printer *printer, const SymbolInfo *info) {
    Name name = name_of(info->name);
    if (!survives_folding(printer->pool, info->name))
        return false;
    if (printer->problem->presentation.presents)
        return !*generator_end(info->name) && !is_digit(*info->name);
    if (info->fixity != FIXITY_CALL)
        return is_plain_operator(name, info->fixity) && !is_keyword(name);
    if (info->arity)
        return is_plain_call(name);
    return (!*word_end(info->name) && !is_keyword(name)) || name_is(name, "[]");
}

static Spelling spell(const Printer *printer, Symbol symbol) {
    const Problem *problem = printer->problem;
    bool inverse = printer->group && symbol < problem->presentation.inverses.len && symbol % 2 == 0;
    const SymbolInfo *info = &problem->signature->symbols.at[symbol + inverse];
    uint32_t sign = unary_sign_length(problem->signature, symbol);
    if (sign)
        return (Spelling){
            .text = pool_string(printer->pool, info->name, sign), .length = sign, .sign = true};
    if (is_plain(printer, info))
        return (Spelling){.text = info->name,
                          .length = (uint32_t)strlen(info->name),
                          .sign = signs_end(info->name) > info->name,
                          .inverse = inverse};
    Text quoted = {.pool = printer->pool};
    text_quoted(&quoted, info->name, '"');
    const char *text = text_string(&quoted);
    return (Spelling){.text = text, .length = quoted.bytes.len, .inverse = inverse};
}

const Spelling *printer_spell(Printer *printer, Symbol symbol) {
    if (symbol >= printer->spellings.len)
        vec_resize(printer->pool, printer->spellings, signature_size(printer->problem->signature));
    if (!printer->spellings.at[symbol].text)
        printer->spellings.at[symbol] = spell(printer, symbol);
    return &printer->spellings.at[symbol];
}

void printer_name_variables(Printer *printer, const char *const *names, uint32_t count) {
    if (count || printer->given_count)
        printer->usual_names.len = printer->usual_tried = 0;
    printer->given = names;
    printer->given_count = count;
}

void printer_name_goal(Printer *printer, const Goal *goal) {
    printer_name_variables(printer, NULL, 0);
    printer->goal_names.len = 0;
    for (uint32_t i = 0; goal && i < goal->variables.len; i++)
        vec_push(printer->pool, printer->goal_names, goal->variables.at[i].name);
    printer_name_variables(printer, printer->goal_names.at, printer->goal_names.len);
}

bool printer_name_is_taken(const Printer *printer, const char *name) {
    task_spend(printer->pool->task, printer->given_count + 1);
    for (uint32_t i = 0; i < printer->given_count; i++)
        if (strcmp(printer->given[i], name) == 0)
            return true;
    return signature_find(printer->problem->signature, name, strlen(name)) != NO_SYMBOL;
}

const char *printer_variable(Printer *printer, uint32_t number) {
    static const char letters[] = "xyzuvw";
    if (number < printer->given_count)
        return printer->given[number];
    if (printer->usual_symbols != signature_size(printer->problem->signature))
        printer->usual_names.len = printer->usual_tried = 0;
    printer->usual_symbols = signature_size(printer->problem->signature);
    while (printer->usual_names.len <= number - printer->given_count) {
        uint32_t round = printer->usual_tried / (sizeof letters - 1);
        char name[VARIABLE_NAME_SIZE] = {letters[printer->usual_tried % (sizeof letters - 1)]};
        if (round)
            (void)snprintf(name + 1, sizeof name - 1, "%u", round);
        if (!printer_name_is_taken(printer, name))
            vec_push(printer->pool, printer->usual_names, name_copy(printer->pool, name_of(name)));
        printer->usual_tried++;
    }
    return printer->usual_names.at[number - printer->given_count];
}
