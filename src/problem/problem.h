/* What a reader makes of a file: equations, and perhaps an order, goals and a presentation. */
#ifndef SOUR_PROBLEM_PROBLEM_H
#define SOUR_PROBLEM_PROBLEM_H

#include "term/bank.h"

typedef enum {
    SYNTAX_NATIVE,
    SYNTAX_TRS,
    SYNTAX_ARI,
    SYNTAX_TPTP,
    SYNTAX_RWS,
} Syntax;

/* Variables are numbered from 0 in each equation, in order of first appearance. */
typedef struct {
    Pair sides;
    bool pinned;      /* must be oriented as written */
    const char *name; /* or NULL */
} Equation;

typedef struct {
    const char *name;
    bool existential;
    /* Its quantifier's place in the prefix: a variable is in the scope of those of a smaller depth.
     * The depth counts only between a universal and an existential variable, and where they are
     * equal the universal one comes first. So all zero is "forall ... exists ...". */
    uint32_t depth;
} GoalVariable;

/* The sides are equal under the quantifiers of the variables. */
typedef struct {
    Pair sides;
    const char *name;            /* or NULL */
    VEC(GoalVariable) variables; /* by number */
    bool negated;                /* the file states the denial, as a TPTP clause does */
} Goal;

/* An order as the user wrote it, in the words of the options. NULL where nothing was said. */
typedef struct {
    const char *kind, *precedence, *weights, *status, *interpretation;
} OrderText;

typedef enum {
    PRESENTS_NOTHING,
    PRESENTS_MONOID,
    PRESENTS_GROUP,
} Presents;

/* In a presentation each symbol is a unary generator, and the word a b is the term a(b(x)) with x
 * variable 0. The laws of the inverses are among the equations. */
typedef struct {
    Presents presents;
    Symbols inverses; /* by symbol: its two-sided inverse, or NO_SYMBOL; may be empty */
    bool semigroup;   /* a monoid without its empty word, which no relation has as a side */
} Presentation;

/* How to read a text in our own format, where the user says so. All zero is the usual reading. */
typedef struct {
    const char *variables; /* as on a line "vars ..."; or NULL */
    bool words;            /* the sides are words in single letters */
    bool juxtapose;        /* "x y" is a product or an application */
} ReadOptions;

/* What terms that stand side by side mean in a problem, and in the terms given later. */
typedef struct {
    const char *sign; /* the binary symbol that joins them; NULL if they may not stand so */
    bool letters;     /* "xy" is two names */
    bool calls;       /* "f x y" is f(x, y), and there is no product */
} Juxtaposition;

/* Something that the reader assumed and the user may not have meant. It goes into every result. */
typedef struct {
    const char *kind; /* "warning", or "note" where another meaning is unlikely */
    const char *message;
    const char *file;
    uint32_t line, column; /* from 1 */
    const char *excerpt;   /* the line, and a mark under the place; each after a newline */
} Warning;
typedef VEC(Warning) Warnings;

typedef struct {
    Pool *pool;
    const char *file; /* the name to use in messages */
    Syntax syntax;
    Signature *signature;
    Bank *bank;
    VEC(Equation) equations;
    VEC(Goal) goals;
    OrderText order;
    Presentation presentation;
    VEC(const char *) variable_names; /* those declared; they hold for terms given later too */
    VEC(const char *) includes;       /* the other files that were read; a copy lacks them */
    Juxtaposition juxtaposition;
    Warnings warnings;
    uint32_t warnings_logged; /* the first so many have gone to the log */
} Problem;

Problem *problem_new(Pool *pool);
/* A copy that shares nothing with the original; symbols and terms keep their ids. */
Problem *problem_copy(Pool *pool, const Problem *problem);

/* Appends copies, which live in `pool`. */
void warnings_append(Pool *pool, Warnings *to, const Warnings *from);

/* "group", "monoid" or "semigroup". */
const char *presentation_noun(const Presentation *presentation);

/* Adds an equation, numbering its variables. */
void problem_add(Problem *problem, Pair sides);

bool goal_is_existential(const Goal *goal);

bool problem_is_ground(const Problem *problem);
/* Whether every equation is between two chains of unary symbols over the same variable. */
bool problem_is_words(const Problem *problem);

#endif
