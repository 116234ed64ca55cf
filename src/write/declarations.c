#include "write/declarations.h"

#include "read/notation.h"
#include "term/sorts.h"
#include "write/printer_state.h"

/* Where the keyword is a constant too, "ac +" would start an equation, and so names are quoted. */
static void write_theory(Text *out, const Signature *signature, Theory theory) {
    const char *keyword = theory == THEORY_AC ? "ac" : "commutative";
    bool taken = has_name(signature, name_of(keyword));
    bool any = false;
    vec_each(info, signature->symbols) {
        if (info->theory != theory)
            continue;
        text_printf(out, "%s ", any ? "" : keyword);
        if (!taken && is_plain_operator(name_of(info->name), FIXITY_INFIX) &&
            survives_folding(out->pool, info->name) && !strchr(info->name, '\\'))
            text_put(out, info->name);
        else
            text_quoted(out, info->name, '"');
        any = true;
    }
    text_put(out, any ? "\n" : "");
}

void write_theory_lines(Text *out, const Signature *signature) {
    if (!signature_has_theory(signature))
        return;
    write_theory(out, signature, THEORY_AC);
    write_theory(out, signature, THEORY_C);
}

void write_sort(Text *out, const Signature *signature, Sort sort) {
    const char *name = sort_name(signature, sort);
    /* Without a typing, only quotes tell the line "sorts" from a title. */
    if (*word_end(name) || !survives_folding(out->pool, name) || !signature_size(signature) ||
        has_name(signature, name_of(name)))
        text_quoted(out, name, '"');
    else
        text_put(out, name);
}

/* The name starts a line, where it must not pass for a keyword, a variable or LaTeX. */
static void write_typed_name(Text *out, Printer *printer, Symbol symbol) {
    const Signature *signature = printer->problem->signature;
    Name name = symbol_as_name(signature, symbol);
    if (is_keyword(name) || looks_like_variable(name) || strpbrk(name.text, "$\\"))
        text_quoted(out, name.text, '"');
    else
        text_put(out, printer_spell(printer, symbol)->text);
}

void write_sort_lines(Text *out, Printer *printer) {
    const Signature *signature = printer->problem->signature;
    text_put(out, "sorts");
    for (uint32_t sort = 1; sort < sort_bound(signature); sort++) {
        text_char(out, ' ');
        write_sort(out, signature, (Sort)sort);
    }
    text_char(out, '\n');
    for (Symbol symbol = 0; symbol < signature_size(signature); symbol++) {
        uint32_t arity = symbol_arity(signature, symbol);
        if (!head_sort(signature, symbol))
            continue;
        write_typed_name(out, printer, symbol);
        text_put(out, " :");
        for (uint32_t i = 0; i <= arity; i++) {
            text_put(out, i && i == arity ? " -> " : " ");
            write_sort(out, signature, argument_sort(signature, symbol, i));
        }
        text_char(out, '\n');
    }
}

void write_collapse_prefix(Text *out, Printer *printer, Pair sides, Sort sort) {
    const Bank *bank = printer->bank;
    if (!sort || !pair_of_variables(bank, sides))
        return;
    text_printf(out, "forall %s", printer_variable(printer, term_number(bank, sides.lhs)));
    if (sides.lhs != sides.rhs)
        text_printf(out, " %s", printer_variable(printer, term_number(bank, sides.rhs)));
    text_put(out, ": ");
    write_sort(out, printer->problem->signature, sort);
    text_put(out, ": ");
}
