#include "draw/divergence.h"

#include "draw/family.h"
#include "write/printer.h"

#include <string.h>

enum {
    MANY_RULES = 200, /* far more than a finite system with commutativity tends to have */
    RULE_WIDTH = 140
};

static const char ADVICE[] =
    "Another order, or a new symbol for the part that repeats, may give a finite system.";
static const char ADVICE_WITH_COMMUTATIVITY[] =
    "With commutativity there is often no finite system; 'sour prove' needs none.";

typedef struct {
    Text text;
    RuleFamily family;
    const Problem *problem;
    Pool *pool; /* for all but the text */
} FamilyReport;

static bool is_unary(const FamilyReport *report, uint32_t letter) {
    return letter < SPELLING_END && symbol_arity(report->problem->signature, (Symbol)letter) == 1;
}

static const char *letter_name(const FamilyReport *report, uint32_t letter) {
    return symbol_name(report->problem->signature, (Symbol)letter);
}

/* "one more f and two more g" for what the pieces add within [from, to) of the spelling. */
static bool put_growth(FamilyReport *report, uint32_t from, uint32_t to, const char *lead,
                       const char *side) {
    const RuleFamily *family = &report->family;
    Symbols symbols = {0};
    Map counts = {0};
    for (const RepeatedPiece *piece = family->pieces; piece < family->pieces + family->piece_count;
         piece++)
        for (uint32_t i = 0; i < piece->length && piece->place >= from && piece->place < to; i++)
            if (piece->letters[i] < SPELLING_END &&
                !(*map_at(report->pool, &counts, piece->letters[i]))++)
                vec_push(report->pool, symbols, (Symbol)piece->letters[i]);
    for (uint32_t i = 0; i < symbols.len; i++)
        text_printf(&report->text, "%s%u more %s", i ? ", " : lead, map_get(&counts, symbols.at[i]),
                    letter_name(report, symbols.at[i]));
    text_put(&report->text, symbols.len ? side : "");
    return symbols.len > 0;
}

static void put_growths(FamilyReport *report) {
    const Numbers *first = &report->family.first;
    uint32_t middle = 0;
    while (first->at[middle++] != SPELLING_END)
        continue;
    bool left = put_growth(report, 0, middle, "Each has ", " on the left");
    put_growth(report, middle, first->len, left ? " and " : "Each has ", " on the right");
    text_put(&report->text, " than the one before.");
}

/* ---- The closed form, where all pieces are chains of unary symbols ---- */

/* In the spelling of the first member, the letters from `start`
 * up to the piece's place are `copies` turns of it already. */
typedef struct {
    uint32_t start, copies;
} PiecePower;

static PiecePower gather_power(const RuleFamily *family, const RepeatedPiece *piece) {
    uint32_t floor = piece == family->pieces ? 0 : piece[-1].place;
    PiecePower power = {piece->place, 0};
    while (power.start >= floor + piece->length &&
           !memcmp(family->first.at + power.start - piece->length, piece->letters,
                   piece->length * sizeof *piece->letters)) {
        power.start -= piece->length;
        power.copies++;
    }
    return power;
}

/* "g^n", "(a*b)^(n+1)". */
static void put_power(FamilyReport *report, const RepeatedPiece *piece, uint32_t extra) {
    Text *text = &report->text;
    const char *times = report->problem->presentation.presents ? "*" : " ";
    bool brackets = piece->length > 1 || strchr(letter_name(report, piece->letters[0]), '^');
    text_put(text, brackets ? "(" : "");
    for (uint32_t i = 0; i < piece->length; i++)
        text_printf(text, "%s%s", i ? times : "", letter_name(report, piece->letters[i]));
    text_put(text, brackets ? ")^" : "^");
    if (extra)
        text_printf(text, "(n+%u)", extra);
    else
        text_char(text, 'n');
}

/* The first member with a new unary symbol for each power, built from its last letter backwards. */
static Pair with_stand_ins(const FamilyReport *report, Problem *copy, Pair first,
                           Symbol *stand_ins) {
    const RuleFamily *family = &report->family;
    Terms spelt = {0};
    subterms_as_spelt(report->pool, report->problem->bank, first, &spelt);
    Term *built = pool_array(report->pool, Term, spelt.len);
    uint32_t top = spelt.len; /* a stack that grows downwards, so that arguments lie in order */
    uint32_t pieces = family->piece_count;
    for (uint32_t at = spelt.len; at--;) {
        if (spelt.at[at]) {
            const Cell *cell = term_cell(report->problem->bank, spelt.at[at]);
            Term term = cell->head >= HEAD_VARIABLE
                            ? term_variable(copy->bank, cell->head & ~HEAD_VARIABLE)
                            : term_apply(copy->bank, (Symbol)cell->head, cell->arity, built + top);
            top = top + cell->arity - 1;
            built[top] = term;
        }
        while (pieces && family->pieces[pieces - 1].place == at) {
            const char stem[] = {'p', 'o', 'w', '_', (char)('a' + --pieces), '_', '\0'};
            stand_ins[pieces] = signature_fresh(copy->signature, stem, 1);
            built[top] = term_unary(copy->bank, stand_ins[pieces], built[top]);
            at = gather_power(family, &family->pieces[pieces]).start;
        }
    }
    return (Pair){built[top], built[top + 1]};
}

/* The printer knows the notation; its text then gets the powers in place of their stand-ins. */
static void put_closed_form(FamilyReport *report, Pair first, uint32_t least) {
    const RuleFamily *family = &report->family;
    Problem copy = *report->problem;
    copy.signature = signature_copy(report->pool, copy.signature);
    copy.bank = bank_new(report->pool);
    Symbol stand_ins[MAX_PIECES] = {0};
    Pair pattern = with_stand_ins(report, &copy, first, stand_ins);
    Text printed = {.pool = report->pool};
    print_pair(printer_new(report->pool, &copy, copy.bank), &printed, pattern, "->");
    for (const char *at = text_string(&printed); *at;) {
        size_t length = 0;
        for (uint32_t i = 0; i < family->piece_count && !length; i++) {
            const char *name = symbol_name(copy.signature, stand_ins[i]);
            if (strncmp(at, name, strlen(name)) != 0)
                continue;
            length = strlen(name);
            put_power(report, &family->pieces[i],
                      gather_power(family, &family->pieces[i]).copies - least);
        }
        text_bytes(&report->text, at, length ? 0 : 1);
        at += length ? length : 1;
    }
    text_printf(&report->text, "   for n = %u, %u, ...", least, least + 1);
}

static void try_closed_form(FamilyReport *report, Pair first) {
    const RuleFamily *family = &report->family;
    uint32_t least = UINT32_MAX;
    for (const RepeatedPiece *piece = family->pieces; piece < family->pieces + family->piece_count;
         piece++) {
        for (uint32_t i = 0; i < piece->length; i++)
            if (!is_unary(report, piece->letters[i]))
                return;
        uint32_t copies = gather_power(family, piece).copies;
        least = copies < least ? copies : least;
    }
    text_put(&report->text, "\nThey follow the pattern\n  ");
    put_closed_form(report, first, least);
}

/* ---- The report ---- */

static bool is_commutativity(const Bank *bank, Pair sides) {
    if (term_arity(bank, sides.lhs) != 2 ||
        term_head(bank, sides.lhs) != term_head(bank, sides.rhs))
        return false;
    Term first = term_arg(bank, sides.lhs, 0);
    Term second = term_arg(bank, sides.lhs, 1);
    return first != second && term_is_variable(bank, first) && term_is_variable(bank, second) &&
           term_arg(bank, sides.rhs, 0) == second && term_arg(bank, sides.rhs, 1) == first;
}

static bool has_commutativity(const Problem *problem) {
    vec_each(equation, problem->equations)
        if (is_commutativity(problem->bank, equation->sides))
            return true;
    return false;
}

/* With commutativity a rule comes in a variant for each place in a sum. So there are very many
 * families at once, and each is still short when the rules number thousands. */
static bool grows_in_breadth(const Problem *problem, const Outcome *outcome) {
    return outcome->rules.len >= MANY_RULES + (uint64_t)problem->equations.len &&
           has_commutativity(problem);
}

static void put_family(FamilyReport *report, const ProvedEquations *rules) {
    const Numbers *members = &report->family.members;
    Printer *printer = printer_new(report->pool, report->problem, report->problem->bank);
    for (uint32_t i = 0; i < MEMBERS_SHOWN; i++) {
        text_put(&report->text, "  ");
        print_pair_brief(printer, &report->text, rules->at[members->at[i]].sides, "->", RULE_WIDTH);
        text_char(&report->text, '\n');
    }
    text_put(&report->text, "  ...\n");
    put_growths(report);
    try_closed_form(report, rules->at[members->at[0]].sides);
}

Divergence divergence_find(Pool *pool, const Problem *problem, const Outcome *outcome) {
    Pool *work = pool_child(pool);
    bool broad = grows_in_breadth(problem, outcome);
    FamilyReport report = {.text.pool = pool,
                           .family = family_find(work, problem->bank, &outcome->rules, broad),
                           .problem = problem,
                           .pool = work};
    Divergence divergence = {.members = report.family.members.len,
                             .goes_on = report.family.goes_on,
                             .advice = broad ? ADVICE_WITH_COMMUTATIVITY : ADVICE};
    if (divergence.members) {
        put_family(&report, &outcome->rules);
        divergence.family = text_string(&report.text);
    }
    pool_free(work);
    return divergence;
}

const char *divergence_in_words(Pool *pool, const Problem *problem, const Outcome *outcome) {
    Divergence divergence = divergence_find(pool, problem, outcome);
    if (!divergence.members)
        return NULL;
    Text text = {.pool = pool};
    text_printf(&text,
                "Completion seems to diverge under this order: %s%u of the %u rules form a "
                "growing family.\n%s\n%s",
                divergence.goes_on && divergence.members < outcome->rules.len ? "at least " : "",
                divergence.members, outcome->rules.len, divergence.family, divergence.advice);
    return text_string(&text);
}
