/* Prints a term as a tree, or as a word. */
#include "read/notation.h"
#include "write/printer_state.h"

#include <stdio.h>

enum {
    BINDING_COMPARISON = 4,
    NUMBER_SIZE = 16
};

static void flush(Printer *printer, Text *out) {
    uint32_t held = printer->held;
    printer->held = 0;
    text_bytes(out, printer->buffer, held);
}

/* Most pieces are a byte or two, so they are gathered before they go to the text. */
static inline void put(Printer *printer, Text *out, const char *bytes, size_t length) {
    if (printer->held + length > PRINT_BUFFER) {
        flush(printer, out);
        if (length > PRINT_BUFFER) {
            text_bytes(out, bytes, length);
            return;
        }
    }
    for (size_t i = 0; i < length; i++)
        printer->buffer[printer->held + i] = bytes[i];
    printer->held += (uint32_t)length;
}

static inline void put_string(Printer *printer, Text *out, const char *string) {
    put(printer, out, string, strlen(string));
}

static void put_number(Printer *printer, Text *out, const char *before, uint32_t number) {
    char digits[NUMBER_SIZE];
    put(printer, out, digits, (size_t)snprintf(digits, sizeof digits, "%s%u", before, number));
}

/* In a brief term, a long name is cut too. */
static void put_name(Printer *printer, Text *out, const char *name, size_t length) {
    size_t shown = printer->room < INT32_MAX ? (size_t)shown_length(name, length) : length;
    put(printer, out, name, shown);
    if (shown < length)
        put_string(printer, out, "...");
}

static const SymbolInfo *info_of(const Printer *printer, Term term) {
    static const SymbolInfo other = {.name = ""};
    uint32_t head = term_head(printer->bank, term);
    return head < SYMBOL_TUPLE ? &printer->problem->signature->symbols.at[head] : &other;
}

static Spelling head_of(Printer *printer, Term term) {
    uint32_t head = term_head(printer->bank, term);
    if (head < SYMBOL_TUPLE)
        return *printer_spell(printer, (Symbol)head);
    const char *name =
        head == SYMBOL_TUPLE ? "" : printer_variable(printer, term_number(printer->bank, term));
    return (Spelling){.text = name, .length = (uint32_t)strlen(name)};
}

/* Parentheses are left out only where every reader knows the rule, as in x * y + z and x + -y. So
 * (x * y) * z keeps them. */
static bool needs_parentheses(Printer *printer, const SymbolInfo *outer, Term term) {
    const SymbolInfo *inner = info_of(printer, term);
    if (outer->fixity == FIXITY_CALL || !inner->arity)
        return false;
    if (inner->fixity == FIXITY_CALL)
        return head_of(printer, term).sign && (outer->fixity < FIXITY_INFIX || inner->arity == 1);
    if (outer->fixity == FIXITY_POSTFIX)
        return inner != outer || strcmp(inner->name, "'") != 0;
    if (inner->binding <= outer->binding)
        return true;
    if (inner->fixity == FIXITY_POSTFIX)
        return false;
    if (outer->fixity == FIXITY_PREFIX)
        return true;
    if (inner->fixity == FIXITY_PREFIX)
        return outer->binding >= BINDING_PRODUCT;
    return inner->binding < BINDING_PRODUCT && outer->binding != BINDING_COMPARISON;
}

/* A sum needs none on the side to which its sign groups, so a + b + c reads back as it is. */
static bool continues_sum(const Printer *printer, const SymbolInfo *outer, Term term, bool first) {
    return outer->theory == THEORY_AC && info_of(printer, term) == outer &&
           outer->fixity == (first ? FIXITY_INFIX_LEFT : FIXITY_INFIX_RIGHT);
}

/* Prints all of a leaf, or what comes before the first argument. */
static void enter(Printer *printer, Text *out, Term term, bool parentheses) {
    Spelling head = head_of(printer, term);
    Fixity fixity = info_of(printer, term)->fixity;
    uint32_t arity = term_arity(printer->bank, term);
    printer->room -= (int64_t)head.length + (arity ? 2 * (1 + parentheses) + (arity > 1) : 0);
    if (parentheses)
        put_string(printer, out, "(");
    if (fixity <= FIXITY_PREFIX)
        put_name(printer, out, head.text, head.length);
    if (arity && fixity == FIXITY_CALL)
        put_string(printer, out, "(");
    else if (fixity == FIXITY_PREFIX && !head.sign)
        put_string(printer, out, " ");
    if (arity)
        vec_push(printer->pool, printer->frames,
                 (PrintFrame){.term = term, .parentheses = parentheses});
}

static void separate(Printer *printer, Text *out, Term term, Fixity fixity) {
    if (fixity == FIXITY_CALL) {
        printer->room -= 2;
        put_string(printer, out, ", ");
        return;
    }
    Spelling head = head_of(printer, term);
    if (fixity != FIXITY_POSTFIX || !head.sign)
        put_string(printer, out, " ");
    put_name(printer, out, head.text, head.length);
    if (fixity != FIXITY_POSTFIX)
        put_string(printer, out, " ");
}

static void leave(Printer *printer, Text *out, Fixity fixity) {
    PrintFrame frame = vec_pop(printer->frames);
    if (fixity == FIXITY_CALL)
        put_string(printer, out, ")");
    else if (fixity == FIXITY_POSTFIX)
        separate(printer, out, frame.term, fixity);
    if (frame.parentheses)
        put_string(printer, out, ")");
}

static bool put_let(Printer *printer, Text *out, const Lets *lets, Term term) {
    uint32_t number = lets ? map_get(&lets->numbers, term) : 0;
    if (number)
        put_number(printer, out, "t", number);
    return number != 0;
}

static void begin(Printer *printer, uint32_t width) {
    printer->held = printer->frames.len = 0;
    printer->room = width ? (width < INT32_MAX ? width : INT32_MAX - 1) : INT64_MAX;
}

void print_tree(Printer *printer, Text *out, Term term, const Lets *lets, bool define,
                uint32_t width) {
    begin(printer, width);
    if (define || !put_let(printer, out, lets, term))
        enter(printer, out, term, false);
    while (printer->frames.len) {
        PrintFrame *frame = &vec_last(printer->frames);
        const SymbolInfo *info = info_of(printer, frame->term);
        uint32_t arity = term_arity(printer->bank, frame->term);
        task_tick(printer->pool->task);
        if (frame->next == arity) {
            leave(printer, out, info->fixity);
            continue;
        }
        if (frame->next)
            separate(printer, out, frame->term, info->fixity);
        Term arg = term_arg(printer->bank, frame->term, frame->next++);
        if (printer->room <= 0 && (arity > 2 || term_arity(printer->bank, arg))) {
            put_string(printer, out, "...");
            frame->next = arity > 2 ? arity : frame->next;
        } else if (!put_let(printer, out, lets, arg)) {
            bool bare = continues_sum(printer, info, arg, frame->next == 1);
            enter(printer, out, arg, !bare && needs_parentheses(printer, info, arg));
        }
    }
    flush(printer, out);
}

/* In a brief word, a run of one letter is counted no further than this. */
enum {
    LONGEST_BRIEF_RUN = 10000
};

void print_word(Printer *printer, Text *out, Term term, uint32_t width) {
    const Bank *bank = printer->bank;
    begin(printer, width);
    const char *product = "";
    for (; term_arity(bank, term) == 1 && printer->room > 0; product = "*") {
        Spelling letter = head_of(printer, term);
        uint32_t power = 0;
        for (uint32_t head = term_head(bank, term);
             term_head(bank, term) == head && (!width || power < LONGEST_BRIEF_RUN); power++)
            term = term_arg(bank, term, 0);
        task_spend(printer->pool->task, power);
        put_string(printer, out, product);
        put_name(printer, out, letter.text, letter.length);
        if (power > 1 || letter.inverse)
            put_number(printer, out, letter.inverse ? "^-" : "^", power);
        printer->room -= letter.length + 1 + (power > 1 || letter.inverse ? 3 : 0);
    }
    if (printer->tails || !term_is_variable(bank, term)) {
        put_string(printer, out, product);
        put_string(printer, out, term_arity(bank, term) ? "..." : head_of(printer, term).text);
    } else if (!*product) {
        put_string(printer, out, "1");
    }
    flush(printer, out);
}
