/* Chooses how a term is printed: whole, with names for shared subterms, or cut short. */
#include "write/printer_state.h"

#include <stdio.h>

enum {
    LARGE_TOTAL = 10000000,
    SHARING_GAIN = 16, /* names are used when a tree is this many times the size of its graph */
    SMALLEST_NAMED = 6,
    LET_NAME_SIZE = 16
};

static bool prints_words(const Printer *printer, Term term) {
    return printer->problem->presentation.presents && term_arity(printer->bank, term) <= 1;
}

/* Sets `subterms` to those of all the terms. */
static void collect_subterms(Printer *printer, const Term *terms, size_t count) {
    marks_begin(printer->pool, &printer->marks, printer->bank);
    printer->subterms.len = 0;
    for (size_t i = 0; i < count; i++)
        marks_collect(printer->pool, &printer->marks, printer->bank, terms[i], &printer->stack,
                      &printer->subterms);
}

static bool gains(Printer *printer, const Term *terms, size_t count, uint64_t tree_size) {
    collect_subterms(printer, terms, count);
    return tree_size >= SIZE_HUGE || tree_size > (uint64_t)SHARING_GAIN * printer->subterms.len;
}

/* The test costs no more than printing the trees would. */
static bool are_huge(Printer *printer, const Term *terms, size_t count) {
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += term_size(printer->bank, terms[i]);
    if (total > LARGE_TOTAL && gains(printer, terms, count, total))
        return true;
    for (size_t i = 0; i < count; i++) {
        uint32_t size = term_size(printer->bank, terms[i]);
        if (size > LARGE_TERM && gains(printer, terms + i, 1, size))
            return true;
    }
    return false;
}

/* Marks each subterm with the number of places that use it. */
static void count_uses(Printer *printer, const Term *terms, size_t count) {
    TermMarks *marks = &printer->marks;
    collect_subterms(printer, terms, count);
    vec_each(term, printer->subterms) {
        marks_set(marks, *term, 0);
        for (uint32_t i = 0; i < term_arity(printer->bank, *term); i++) {
            Term arg = term_arg(printer->bank, *term, i);
            marks_set(marks, arg, marks_get(marks, arg) + 1);
        }
    }
    for (size_t i = 0; i < count; i++)
        marks_set(marks, terms[i], marks_get(marks, terms[i]) + 1);
}

static void define_lets(Printer *printer, Text *out, Lets *lets, const Term *terms, size_t count,
                        const char *end) {
    count_uses(printer, terms, count);
    vec_each(term, printer->subterms) {
        if (marks_get(&printer->marks, *term) < 2 ||
            term_size(printer->bank, *term) < SMALLEST_NAMED)
            continue;
        char name[LET_NAME_SIZE];
        do
            (void)snprintf(name, sizeof name, "t%u", ++lets->last);
        while (printer_name_is_taken(printer, name));
        text_printf(out, "let %s = ", name);
        print_tree(printer, out, *term, lets, true, 0);
        text_put(out, end);
        map_put(printer->pool, &lets->numbers, *term, lets->last);
    }
}

void printer_share(Printer *printer, Text *out, const Term *terms, size_t count) {
    map_clear(&printer->shared.numbers);
    map_clear(&printer->covered);
    printer->shared.last = 0;
    if (printer->problem->presentation.presents)
        return;
    if (are_huge(printer, terms, count))
        define_lets(printer, out, &printer->shared, terms, count, "\n");
    for (size_t i = 0; i < count; i++)
        if (term_size(printer->bank, terms[i]) > LARGE_TERM)
            map_put(printer->pool, &printer->covered, terms[i], 1);
}

/* The names to print these terms with, after defining any that they need for themselves. */
static const Lets *lets_for(Printer *printer, Text *out, const Term *terms, size_t count) {
    bool covered = true;
    for (size_t i = 0; i < count; i++)
        covered = covered && (term_size(printer->bank, terms[i]) <= LARGE_TERM ||
                              map_get(&printer->covered, terms[i]));
    if (covered || prints_words(printer, terms[0]) || !are_huge(printer, terms, count))
        return printer->shared.last ? &printer->shared : NULL;
    map_clear(&printer->local.numbers);
    printer->local.last = printer->shared.last;
    define_lets(printer, out, &printer->local, terms, count, "; ");
    return &printer->local;
}

static void print_side(Printer *printer, Text *out, Term term, const Lets *lets, uint32_t width) {
    if (prints_words(printer, term))
        print_word(printer, out, term, width);
    else
        print_tree(printer, out, term, lets, false, width);
}

static Term end_of_word(const Bank *bank, Term term) {
    while (term_arity(bank, term) == 1)
        term = term_arg(bank, term, 0);
    return term;
}

/* A word leaves out the variable that it ends in, but b*x = y must not read as b = 1. */
static void print_sides(Printer *printer, Text *out, Pair pair, const char *sign, const Lets *lets,
                        uint32_t width) {
    bool tails = printer->tails;
    printer->tails |= prints_words(printer, pair.lhs) &&
                      end_of_word(printer->bank, pair.lhs) != end_of_word(printer->bank, pair.rhs);
    print_side(printer, out, pair.lhs, lets, width);
    text_char(out, ' ');
    text_put(out, sign);
    text_char(out, ' ');
    print_side(printer, out, pair.rhs, lets, width);
    printer->tails = tails;
}

void print_term(Printer *printer, Text *out, Term term) {
    print_side(printer, out, term, lets_for(printer, out, &term, 1), 0);
}

void print_pair(Printer *printer, Text *out, Pair pair, const char *sign) {
    const Lets *lets = lets_for(printer, out, (Term[]){pair.lhs, pair.rhs}, 2);
    print_sides(printer, out, pair, sign, lets, 0);
}

void print_line(Printer *printer, Text *out, const char *opening, Pair pair, const char *sign) {
    text_put(out, opening);
    print_pair(printer, out, pair, sign);
    text_char(out, '\n');
}

void print_term_brief(Printer *printer, Text *out, Term term, uint32_t width) {
    print_side(printer, out, term, NULL, width ? width : 1);
}

void print_pair_brief(Printer *printer, Text *out, Pair pair, const char *sign, uint32_t width) {
    print_sides(printer, out, pair, sign, NULL, width / 2 + 1);
}

void print_constraint(Printer *printer, Text *out, Constraint constraint, uint32_t width) {
    printer->tails = true;
    for (uint32_t i = 0; i < constraint_size(printer->bank, constraint); i++) {
        text_put(out, i ? ", " : "");
        print_sides(printer, out, constraint_problem(printer->bank, constraint, i), "=", NULL,
                    width ? width : 1);
    }
    printer->tails = false;
}
