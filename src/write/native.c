/* A system in our own format, with the declarations that it needs to read back. */
#include "read/notation.h"
#include "read/order_text.h"
#include "write/declarations.h"
#include "write/order_words.h"
#include "write/printer_state.h"
#include "write/systems.h"

static bool needs_declaration(const SymbolInfo *info, const Spelling *spelling) {
    Name name = name_of(spelling->text);
    if (!spelling->sign || !(is_one_sign(name) || is_known_operator(name)))
        return true;
    Operator usual = usual_operator(name, info->fixity != FIXITY_PREFIX);
    return usual.fixity != info->fixity || usual.binding != info->binding;
}

static void declare_operators(Printer *printer, Text *out, const bool *used) {
    const Signature *signature = printer->problem->signature;
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++) {
        const SymbolInfo *info = &signature->symbols.at[symbol];
        if (info->fixity == FIXITY_CALL)
            continue;
        const Spelling *spelling = printer_spell(printer, (Symbol)symbol);
        if (!used[symbol] || needs_declaration(info, spelling))
            text_printf(out, "%s %u %s\n", fixity_keywords[info->fixity], info->binding,
                        spelling->text);
    }
}

/* Those that only the order mentions, and constants that look like variables. */
static void declare_symbols(Printer *printer, Text *out, const bool *used) {
    const Signature *signature = printer->problem->signature;
    bool any = false;
    for (uint32_t symbol = 0; symbol < signature_size(signature); symbol++) {
        const SymbolInfo *info = &signature->symbols.at[symbol];
        if (info->fixity != FIXITY_CALL ||
            (used[symbol] && (info->arity || !looks_like_variable(name_of(info->name)))))
            continue;
        text_put(out, any ? " " : "symbols ");
        if (*word_end(info->name))
            text_quoted(out, info->name, '"');
        else
            text_put(out, printer_spell(printer, (Symbol)symbol)->text);
        if (info->arity)
            text_printf(out, "/%u", info->arity);
        any = true;
    }
    text_put(out, any ? "\n" : "");
}

static void declare(const SystemWriter *writer, Printer *printer) {
    bool *used = pool_array(writer->pool, bool, signature_size(writer->problem->signature));
    uint32_t variables = survey_sides(writer, used);
    declare_operators(printer, writer->out, used);
    if (signature_has_sorts(writer->problem->signature))
        write_sort_lines(writer->out, printer);
    else
        declare_symbols(printer, writer->out, used);
    write_theory_lines(writer->out, writer->problem->signature);
    text_put(writer->out, "vars");
    for (uint32_t number = 0; number < variables; number++)
        text_printf(writer->out, " %s", printer_variable(printer, number));
    text_put(writer->out, writer->sides.len ? "\n\n" : "\n");
}

enum {
    FETCH_SIDES = 32,
    FETCH_TERMS = 256
};

/* Sorted rules are anywhere in memory, and so are the names in them. This fetches the tops of the
 * next few level by level, so that the waits overlap. */
static void fetch_sides(const SystemWriter *writer, const Printer *printer, uint32_t first) {
    const Bank *bank = printer->bank;
    Term terms[FETCH_TERMS];
    uint32_t count = 0;
    task_spend(writer->pool->task, FETCH_SIDES);
    for (; count < FETCH_SIDES && first + count < writer->sides.len; count++) {
        terms[count] = writer->sides.at[first + count];
        __builtin_prefetch(term_cell(bank, terms[count]));
    }
    for (uint32_t at = 0; at < count; at++) {
        const Cell *cell = term_cell(bank, terms[at]);
        for (uint32_t i = 0; i < cell->arity && count < FETCH_TERMS; i++) {
            terms[count] = cell_args(bank, cell)[i];
            __builtin_prefetch(term_cell(bank, terms[count++]));
        }
        if (cell->head < printer->spellings.len) {
            __builtin_prefetch(&writer->problem->signature->symbols.at[cell->head]);
            __builtin_prefetch(&printer->spellings.at[cell->head]);
        }
    }
    for (uint32_t at = 0; at < count; at++)
        if (term_head(bank, terms[at]) < printer->spellings.len)
            __builtin_prefetch(printer->spellings.at[term_head(bank, terms[at])].text);
}

static void write_relations(const SystemWriter *writer, Printer *printer, const char *indent,
                            const char *comma) {
    for (uint32_t i = 0; i < writer->sides.len; i += 2) {
        if (i % FETCH_SIDES == 0)
            fetch_sides(writer, printer, i);
        text_put(writer->out, indent);
        Pair sides = {writer->sides.at[i], writer->sides.at[i + 1]};
        if (signature_has_sorts(writer->problem->signature))
            write_collapse_prefix(writer->out, printer, sides,
                                  written_equation(writer, i / 2)->sort);
        print_pair(printer, writer->out, sides, i / 2 < writer->outcome->rules.len ? "->" : "=");
        text_put(writer->out, i + 2 < writer->sides.len ? comma : "");
        text_char(writer->out, '\n');
    }
}

static void write_presentation(const SystemWriter *writer, Printer *printer) {
    const Signature *signature = writer->problem->signature;
    const char *separator = " ";
    bool semigroup = writer->problem->presentation.semigroup;
    text_put(writer->out, printer->group ? "group <" : semigroup ? "semigroup <" : "monoid <");
    for (uint32_t letter = signature_size(signature); letter-- > 0;) {
        const Spelling *spelling = printer_spell(printer, (Symbol)letter);
        if (spelling->inverse || symbol_arity(signature, (Symbol)letter) != 1)
            continue;
        text_printf(writer->out, "%s%s", separator, spelling->text);
        separator = ", ";
    }
    text_put(writer->out, " |\n");
    write_relations(writer, printer, "  ", ",");
    text_put(writer->out, ">\n");
}

void write_native(const SystemWriter *writer) {
    Printer *printer = printer_new(writer->pool, writer->problem, writer->problem->bank);
    OrderText words = writer->order
                          ? order_words(writer->pool, writer->problem->signature, writer->order)
                          : (OrderText){0};
    for (OrderPartKind part = 0; part < ORDER_PARTS; part++)
        if (*order_text_part(&words, part))
            text_printf(writer->out, "%s %s\n", order_part_names[part],
                        *order_text_part(&words, part));
    if (writer->problem->presentation.presents) {
        write_presentation(writer, printer);
        return;
    }
    declare(writer, printer);
    printer_share(printer, writer->out, writer->sides.at, writer->sides.len);
    write_relations(writer, printer, "", "");
}
