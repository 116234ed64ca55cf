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
} GoalVariable;

/* For all its universal variables there are values of the existential ones that make the sides
 * equal. */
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
} Presentation;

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
    VEC(const char *) warnings;       /* each a whole message, with its place */
} Problem;

Problem *problem_new(Pool *pool);
/* A copy that shares nothing with the original; symbols and terms keep their ids. */
Problem *problem_copy(Pool *pool, const Problem *problem);

/* Adds an equation, numbering its variables. */
void problem_add(Problem *problem, Pair sides);

bool goal_is_existential(const Goal *goal);

bool problem_is_ground(const Problem *problem);
/* Whether every equation is between two chains of unary symbols over the same variable. */
bool problem_is_words(const Problem *problem);

#endif
