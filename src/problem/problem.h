/* A problem is what a file says: equations, and perhaps an order, goals and a presentation. */
#ifndef SOUR_PROBLEM_PROBLEM_H
#define SOUR_PROBLEM_PROBLEM_H

#include "term/sorts.h"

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
    Sort sort;        /* of its sides; that of x = y cannot be told from them */
    const char *name; /* or NULL */
} Equation;

typedef struct {
    const char *name;
    bool existential;
    /* Its quantifier's place in the prefix: a variable is in the scope of those of a smaller depth.
     * The depth counts only between a universal and an existential variable, and where they are
     * equal the universal one comes first. So all zero is "forall ... exists ...". */
    uint32_t depth;
    Sort sort;
} GoalVariable;

/* The TPTP formula that an equation or a goal comes from, beside its name. */
typedef struct {
    uint16_t include; /* its file: 0 for the problem's own, else 1 + a place in `includes` */
    bool derived;     /* the formula had to be taken apart, or given Skolem symbols */
    bool numbered;    /* its name is an integer */
} Origin;

/* What a goal states. Only TPTP has other kinds than the first. */
typedef enum {
    GOAL_EQUATION,    /* the sides are equal, under the quantifiers of the variables */
    GOAL_CONJUNCTION, /* the same, and the sides are tuples: equal place by place */
    GOAL_COINCIDENCE, /* some two of the terms of `parts` are equal; the sides are the first two */
    GOAL_IMPLICATION, /* the hypotheses of `parts` imply one of its alternatives */
} GoalKind;

typedef struct {
    Pair sides;
    const char *name;            /* or NULL */
    VEC(GoalVariable) variables; /* by number */
    bool negated;                /* the file assumes that it is false, as a TPTP clause does */
    bool axiomatic;              /* negated, but as an axiom and not as a negated conjecture */
    bool implicit;               /* negated, and reported only where it changes a verdict */
    GoalKind kind;
    Origin origin;
    /* NULL just for GOAL_EQUATION. They never change, and so copies of the problem share them. */
    const struct GoalParts *parts;
} Goal;
typedef VEC(Goal) Goals;

/* An implication is a conjecture whose denial is a set of equations and inequations. Their Skolem
 * symbols are in the signature. It has no variables of its own, and its sides mean nothing. */
typedef struct GoalParts {
    Terms terms; /* ground */
    Pairs hypotheses;
    Sorts hypothesis_sorts;   /* by hypothesis; empty if the problem has no sorts */
    Goals alternatives;       /* none is an implication; with none at all, it implies falsity */
    const Goals *assumptions; /* the negated goals of the file, which hypotheses may contradict */
} GoalParts;

/* A symbol that TPTP does not spell by its name: a number, a distinct object, or a quoted name that
 * had to make way for a number. */
typedef struct {
    Symbol symbol;
    const char *text;
    bool distinct; /* it is unequal to every other such symbol */
} TptpSpelling;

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
    bool digits;      /* the generators were read as digits without quotes, and so are they in later
                         words */
} Presentation;

/* How to read a text in our own format, where the user says so. All zero is the usual reading. */
typedef struct {
    const char *variables; /* as on a line "vars ..."; or NULL */
    bool words;            /* the sides are words in single letters */
    bool juxtapose;        /* "x y" is a product or an application */
    bool equations_only;   /* in any format: the caller uses no goals, and so no TPTP inequations */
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

/* What only a TPTP file says. A copy of the problem lacks it. */
typedef struct {
    VEC(Origin) origins; /* by equation */
    VEC(TptpSpelling) spellings;
    Warning first_object; /* the place of a number or distinct object; no `file` if there is none */
} TptpDetails;

typedef struct {
    Pool *pool;
    const char *file; /* the name to use in messages */
    Syntax syntax;
    Signature *signature;
    Bank *bank;
    VEC(Equation) equations;
    Goals goals;
    OrderText order;
    Presentation presentation;
    VEC(const char *) variable_names; /* those declared; they hold for terms given later too */
    VEC(Sort) variable_sorts;   /* by declared variable, in a problem with sorts; may be NO_SORT */
    VEC(const char *) includes; /* the other files that were read; a copy lacks them */
    TptpDetails tptp;
    Juxtaposition juxtaposition;
    Warnings warnings;
    Warnings sort_places;     /* where each of the first few sorts is declared; a copy lacks them */
    uint32_t warnings_logged; /* the first so many have gone to the log */
} Problem;

Problem *problem_new(Pool *pool);
/* A copy that shares nothing that can change; symbols and terms keep their ids. */
Problem *problem_copy(Pool *pool, const Problem *problem);

/* Appends copies, which live in `pool`. */
void warnings_append(Pool *pool, Warnings *to, const Warnings *from);

/* "group", "monoid" or "semigroup". */
const char *presentation_noun(const Presentation *presentation);

/* Adds an equation, numbering its variables. If the problem has sorts and both sides are variables,
 * it takes the second function to state the sort. */
void problem_add(Problem *problem, Pair sides);
void problem_add_sorted(Problem *problem, Pair sides, Sort sort);
/* Adds an equation that follows from the others, unless its sides do not tell its sort. */
void problem_add_consequence(Problem *problem, Pair sides);

/* The sort of a GOAL_EQUATION's sides. */
Sort goal_sort(const Problem *problem, const Goal *goal);

/* Whether a proof must find more than a chain from one given term to another: values for
 * variables, or the equations that make up a goal of another kind than GOAL_EQUATION. */
bool goal_is_existential(const Goal *goal);

/* The goals of which any one proves this one. That is the goal itself, but for an implication: its
 * alternatives, and if it has hypotheses then also the assumptions that they may contradict. */
uint32_t goal_alternative_count(const Goal *goal);
const Goal *goal_alternative(const Goal *goal, uint32_t index);

/* The number of equations in a goal's sides, and one of them. */
uint32_t goal_conjunct_count(const Bank *bank, const Goal *goal);
Pair goal_conjunct(const Bank *bank, const Goal *goal, uint32_t index);

/* The place of a variable's quantifier in the prefix. Smaller levels come first, and variables of
 * one level have the same quantifier. */
static inline uint64_t goal_variable_level(const GoalVariable *variable) {
    return 2 * (uint64_t)variable->depth + variable->existential;
}

/* The numbers of the goal's variables, in the order of their quantifiers. */
uint32_t *goal_prefix(Pool *pool, const Goal *goal);

bool problem_is_ground(const Problem *problem);
/* Whether every equation is between two chains of unary symbols over the same variable. */
bool problem_is_words(const Problem *problem);

#endif
