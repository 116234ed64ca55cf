#include "draw/divergence.h"

#include "draw/family.h"
#include "write/printer.h"

#include <string.h>

enum {
    MEMBERS_SHOWN = 4,
    RULE_WIDTH = 140
};

typedef struct {
    Pool *pool;
    const Problem *problem;
    Family family;
    Text text;
} Report;

static bool is_unary(const Report *report, uint32_t letter) {
    return letter < SPELLING_END && symbol_arity(report->problem->signature, (Symbol)letter) == 1;
}

static const char *letter_name(const Report *report, uint32_t letter) {
    return symbol_name(report->problem->signature, (Symbol)letter);
}

/* "one more f and two more g" for what the pumps add within [from, to) of the spelling. */
static bool put_growth(Report *report, uint32_t from, uint32_t to, const char *lead,
                       const char *side) {
    const Family *family = &report->family;
    Symbols symbols = {0};
    Map counts = {0};
    for (const Pump *pump = family->pumps; pump < family->pumps + family->pump_count; pump++)
        for (uint32_t i = 0; i < pump->length && pump->place >= from && pump->place < to; i++)
            if (pump->letters[i] < SPELLING_END &&
                !(*map_at(report->pool, &counts, pump->letters[i]))++)
                vec_push(report->pool, symbols, (Symbol)pump->letters[i]);
    for (uint32_t i = 0; i < symbols.len; i++)
        text_printf(&report->text, "%s%u more %s", i ? ", " : lead, map_get(&counts, symbols.at[i]),
                    letter_name(report, symbols.at[i]));
    text_put(&report->text, symbols.len ? side : "");
    return symbols.len > 0;
}

static void put_growths(Report *report) {
    const Numbers *first = &report->family.first;
    uint32_t middle = 0;
    while (first->at[middle++] != SPELLING_END)
        continue;
    bool left = put_growth(report, 0, middle, "Each has ", " on the left");
    put_growth(report, middle, first->len, left ? " and " : "Each has ", " on the right");
    text_put(&report->text, " than the one before.");
}

/* ---- The closed form, where all pumps are chains of unary symbols ---- */

/* In the spelling of the first member, the letters from `start`
 * up to the pump's place are `copies` turns of it already. */
typedef struct {
    uint32_t start, copies;
} Power;

static Power gather_power(const Family *family, const Pump *pump) {
    uint32_t floor = pump == family->pumps ? 0 : pump[-1].place;
    Power power = {pump->place, 0};
    while (power.start >= floor + pump->length &&
           !memcmp(family->first.at + power.start - pump->length, pump->letters,
                   pump->length * sizeof *pump->letters)) {
        power.start -= pump->length;
        power.copies++;
    }
    return power;
}

/* "g^n", "(a b)^(n+1)". */
static void put_power(const Report *report, Text *text, const Pump *pump, uint32_t extra) {
    for (uint32_t i = 0; i < pump->length; i++)
        text_printf(text, "%s%s",
                    i                  ? " "
                    : pump->length > 1 ? "("
                                       : "",
                    letter_name(report, pump->letters[i]));
    text_put(text, pump->length > 1 ? ")^" : "^");
    if (extra)
        text_printf(text, "(n+%u)", extra);
    else
        text_char(text, 'n');
}

/* The first member's subterms in the order of its spelling; NO_TERM at the end of each side. */
static Terms subterms_as_spelt(const Report *report, Pair sides) {
    const Bank *bank = report->problem->bank;
    Terms stack = {0};
    Terms spelt = {0};
    const Term start[] = {NO_TERM, sides.rhs, NO_TERM, sides.lhs};
    for (size_t i = 0; i < sizeof start / sizeof *start; i++)
        vec_push(report->pool, stack, start[i]);
    while (stack.len) {
        Term term = vec_pop(stack);
        vec_push(report->pool, spelt, term);
        for (uint32_t i = term ? term_arity(bank, term) : 0; i--;)
            vec_push(report->pool, stack, term_arg(bank, term, i));
    }
    return spelt;
}

/* Writes in the notation f(x, y), or as words, whatever the operators are: a power of a postfix
 * operator would not read well. `open` counts the arguments still to come in each bracket. */
static void put_closed_form(Report *report, Printer *printer, Pair sides, uint32_t least) {
    const Bank *bank = report->problem->bank;
    const Family *family = &report->family;
    bool words = report->problem->presentation.presents != PRESENTS_NOTHING;
    const Pump *pump = family->pumps;
    Terms spelt = subterms_as_spelt(report, sides);
    Text *text = &report->text;
    Numbers open = {0};
    for (uint32_t at = 0; at + 1 < spelt.len;) {
        uint32_t arity = 1;
        if (pump < family->pumps + family->pump_count && gather_power(family, pump).start == at) {
            put_power(report, text, pump, gather_power(family, pump).copies - least);
            at = pump++->place;
        } else if (!spelt.at[at]) {
            text_put(text, words ? "-> " : " -> ");
            at++;
            continue;
        } else {
            Term term = spelt.at[at++];
            arity = term_arity(bank, term);
            if (!term_is_variable(bank, term))
                text_put(text, letter_name(report, term_head(bank, term)));
            else if (!words)
                text_put(text, printer_variable(printer, term_number(bank, term)));
            else if (at == 1 || !spelt.at[at - 2])
                text_put(text, "1 ");
        }
        if (words) {
            text_put(text, arity ? " " : "");
        } else if (arity) {
            text_char(text, '(');
            vec_push(report->pool, open, arity);
        } else {
            for (; open.len && !--vec_last(open); open.len--)
                text_char(text, ')');
            text_put(text, open.len ? ", " : "");
        }
    }
    text_printf(text, "%s  for n = %u, %u, ...", words ? "" : " ", least, least + 1);
}

static void try_closed_form(Report *report, Printer *printer, Pair first) {
    const Family *family = &report->family;
    uint32_t least = UINT32_MAX;
    for (const Pump *pump = family->pumps; pump < family->pumps + family->pump_count; pump++) {
        for (uint32_t i = 0; i < pump->length; i++)
            if (!is_unary(report, pump->letters[i]))
                return;
        uint32_t copies = gather_power(family, pump).copies;
        least = copies < least ? copies : least;
    }
    text_put(&report->text, " They follow the pattern\n  ");
    put_closed_form(report, printer, first, least);
}

const char *divergence_in_words(Pool *pool, const Problem *problem, const Outcome *outcome) {
    Pool *work = pool_child(pool);
    Report report = {
        work, problem, family_find(work, problem->bank, &outcome->rules), {.pool = pool}};
    const Numbers *members = &report.family.members;
    if (members->len) {
        Printer *printer = printer_new(work, problem, problem->bank);
        text_printf(&report.text,
                    "Completion seems to diverge under this order: %u of the %u rules form a "
                    "growing family.\n",
                    members->len, outcome->rules.len);
        for (uint32_t i = 0; i < MEMBERS_SHOWN; i++) {
            text_put(&report.text, "  ");
            print_pair_brief(printer, &report.text, outcome->rules.at[members->at[i]].sides, "->",
                             RULE_WIDTH);
            text_char(&report.text, '\n');
        }
        text_put(&report.text, "  ...\n");
        put_growths(&report);
        try_closed_form(&report, printer, outcome->rules.at[members->at[0]].sides);
        text_put(&report.text, "\nAnother order, or a new symbol for the part that repeats, may "
                               "give a finite system.");
    }
    pool_free(work);
    return report.text.bytes.len ? text_string(&report.text) : NULL;
}
