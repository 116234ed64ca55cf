/* The state that the parts of the printer share: names.c spells the symbols and variables, tree.c
 * prints one term, and printer.c decides which subterms get names. */
#ifndef SOUR_WRITE_PRINTER_STATE_H
#define SOUR_WRITE_PRINTER_STATE_H

#include "term/walk.h"
#include "write/printer.h"

typedef struct {
    const char *text; /* with its quotes; NULL until it is needed */
    uint32_t length;
    bool sign;    /* starts with a sign, which could run into one before it */
    bool inverse; /* a generator that is written as a negative power of `text` */
} Spelling;

typedef struct {
    Term term;
    uint32_t next; /* argument */
    bool parentheses;
} PrintFrame;

/* Subterms that print as names. */
typedef struct {
    Map numbers; /* by term */
    uint32_t last;
} Lets;

enum {
    PRINT_BUFFER = 512,
    LARGE_TERM = 1000 /* a smaller tree is never worth sharing on its own */
};

struct Printer {
    Pool *pool;
    const Problem *problem;
    const Bank *bank;
    bool group; /* each generator a has an inverse named a^-1 */
    bool tails; /* words show the variable that they end in */
    VEC(Spelling) spellings;

    const char *const *given; /* names of the first variables */
    uint32_t given_count;
    VEC(const char *) goal_names, usual_names;
    uint32_t usual_tried, usual_symbols; /* candidates; the size of the signature then */

    Lets shared, local; /* from printer_share; for one term */
    Map covered;        /* the large terms that printer_share was given */
    TermMarks marks;
    Terms stack, subterms;

    VEC(PrintFrame) frames;
    int64_t room; /* characters left in a brief term */
    uint32_t held;
    char buffer[PRINT_BUFFER];
};

const Spelling *printer_spell(Printer *printer, Symbol symbol);
/* Whether a symbol or a given variable has this name. */
bool printer_name_is_taken(const Printer *printer, const char *name);

/* The term as a tree, down to the subterms that `lets` names, unless that is NULL. The term itself
 * is spelt out if `define` is set. A width of 0 is no limit. */
void print_tree(Printer *printer, Text *out, Term term, const Lets *lets, bool define,
                uint32_t width);
void print_word(Printer *printer, Text *out, Term term, uint32_t width);

#endif
