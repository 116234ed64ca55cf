/* What the parts of the TPTP reader share.
 *
 * A formula is parsed into a graph of equations, conjunctions and universal quantifiers, whose
 * edges may negate. That is then taken apart into the problem's equations and goals. The message of
 * a refusal ends in a line with its SZS status. */
#ifndef SOUR_READ_TPTP_H
#define SOUR_READ_TPTP_H

#include "read/notation.h"
#include "read/scanner.h"

#define FEATURE_ARITHMETIC "arithmetic is not supported"

/* Whose fault it is when the reading fails. */
typedef enum {
    TPTP_SYNTAX_ERROR,
    TPTP_INPUT_ERROR,   /* the grammar allows it, but it has no meaning */
    TPTP_INAPPROPRIATE, /* it is good TPTP, which we do not support */
} TptpFault;

typedef enum {
    NODE_TRUE,
    NODE_EQUATION,
    NODE_DISTINCT, /* of three or more ground terms */
    NODE_AND,
    NODE_FORALL,
} NodeKind;

/* An edge to a node. */
typedef struct {
    uint32_t node : 31, negated : 1;
} Formula;

typedef struct {
    NodeKind kind;
    union {
        Pair sides;
        Term terms; /* as a tuple */
        Formula conjuncts[2];
        struct {
            Formula body;
            uint32_t variable;
        };
    };
    /* By Formula.negated: whether it says only that some equations hold, under any quantifiers. */
    bool positive[2];
    bool has_equivalence;
    const char *at; /* its connective */
} FormulaNode;

/* Each quantifier has variables of its own. All are numbered by first use in the formula, so a
 * formula of one equation needs no renaming. */
typedef struct {
    Name name;
    Symbol key; /* the place of the name among the builder's local values */
    bool free;
    Sort sort;
} TptpVariable;

/* What a name means within its quantifier, before it is used there. */
#define UNUSED_VARIABLE LAST_TERM

typedef struct {
    Source *root; /* the file that the user gave */
    Scanner in;   /* in the file that is being read */
    Builder *builder;
    TptpFault fault; /* if the reading fails now */
    struct TptpSymbols *symbols;
    struct TptpSorts *sorts;
    struct Clausifier *clausifier;

    VEC(struct OpenTerm) open_terms;    /* of tptp_term.c */
    VEC(struct Postfix) postfixes;      /* of tptp_term.c */
    VEC(struct PendingFormula) pending; /* of tptp_formula.c */

    /* The formula in hand. */
    const char *name, *start;
    Origin origin;
    bool typed;
    VEC(FormulaNode) nodes;
    VEC(TptpVariable) variables;
} Tptp;

/* Fails like source_fail, and says whose fault it is. */
#define tptp_fail(tptp, whose, ...)                                                                \
    ((tptp)->fault = (whose), source_fail((tptp)->in.source, __VA_ARGS__))
#define tptp_refuse(tptp, ...) tptp_fail(tptp, TPTP_INAPPROPRIATE, __VA_ARGS__)

/* tptp.c */

/* A word, or a name in single quotes. */
Name tptp_name(Scanner *in, const char *what);

/* tptp_number.c */

typedef enum {
    NUMBER_INTEGER,
    NUMBER_RATIONAL,
    NUMBER_REAL
} NumberKind;

/* The end of the number that starts here, or else `at`. */
const char *tptp_number_end(const char *at, NumberKind *kind);
/* Appends a text that two numbers share just when their values are equal. False if it is too large.
 */
bool tptp_number_value(Text *out, Name number);

/* tptp_symbol.c: symbols that must not be confused with one that the file names. Each has a
 * provisional name until tptp_name_symbols. */

struct TptpSymbols *tptp_symbols_new(Pool *pool);
Symbol tptp_number(Tptp *tptp, Name number, NumberKind kind);
Symbol tptp_distinct_object(Tptp *tptp, Name object);
/* A sign may be a prefix and an infix operator in one file, and is then two symbols. */
Symbol tptp_operator(Tptp *tptp, Name sign, uint32_t arity);
Symbol tptp_skolem_symbol(Tptp *tptp, Name variable, uint32_t arity);
bool tptp_is_provisional(const Tptp *tptp, Symbol symbol);
/* Gives the final names, and fills in the problem's spellings. */
void tptp_name_symbols(Tptp *tptp);

/* tptp_sort.c: sorts are numbered as they are first used, and have these numbers in the problem.
 * But a problem that uses only one is given none. */

struct TptpSorts *tptp_sorts_new(Pool *pool);
/* Reads "f: (s * s) > s" or "s: $tType". */
void tptp_read_declaration(Tptp *tptp);
/* Reads the sort of a variable. */
Sort tptp_read_sort(Tptp *tptp);
/* The sort $i, which a term has if it is given no other. */
Sort tptp_individuals(Tptp *tptp);
/* The sort that the innermost quantifier has given to the variable with this key. */
Sort *tptp_bound_sort(Tptp *tptp, Symbol key);
Sort tptp_term_sort(Tptp *tptp, Term term);
/* Check the arguments of a term at `at`, and that two terms can be equal. A fault is told only by
 * tptp_check_sorts, since with a single sort a symbol may be declared after it is used. */
void tptp_check_arguments(Tptp *tptp, Term term, const char *at);
void tptp_check_sides(Tptp *tptp, Pair sides, const char *at);
/* A Skolem term has the sort of the variable that it stands for. */
void tptp_sort_skolem_term(Tptp *tptp, Term term, Sort sort);
/* At the end of the file: fails for an ill-sorted term, or else gives the problem its sorts. */
void tptp_check_sorts(Tptp *tptp);

/* tptp_term.c */

/* Reads a term; or the rest of one, if its first operand has been read already. */
Term tptp_term(Tptp *tptp, Term first);
/* Twee declares the postfix operator ! as the function '_!'. */
void tptp_note_postfix(Tptp *tptp, Name name, Symbol symbol);
/* Fails at a word that starts with a dollar sign. */
_Noreturn void tptp_refuse_defined(Tptp *tptp);

/* tptp_connective.c: each leaves out what is plainly true, so NODE_TRUE is never below another. */

static inline Formula formula_not(Formula formula) {
    formula.negated = !formula.negated;
    return formula;
}

static inline bool formula_is_positive(const Tptp *tptp, Formula formula) {
    return tptp->nodes.at[formula.node].positive[formula.negated];
}

Formula formula_true(Tptp *tptp);
Formula formula_equation(Tptp *tptp, Pair sides);
/* The variable may be UNUSED_VARIABLE. */
Formula formula_forall(Tptp *tptp, Term variable, Formula body);
/* The length of the binary connective here, or 0. */
uint32_t connective_length(const char *at);
/* Joins two formulas by the connective at `at`. */
Formula formula_connect(Tptp *tptp, Formula left, const char *at, Formula right);
/* That the terms of the tuple are distinct: as one node if it can, or as an inequation for each
 * two of them. */
Formula formula_distinct(Tptp *tptp, Term terms, const char *at);
Formula formula_pairwise_distinct(Tptp *tptp, Term terms, const char *at);

/* tptp_formula.c */

Formula tptp_formula(Tptp *tptp);

/* tptp_clausify.c */

typedef enum {
    ROLE_AXIOM,
    ROLE_NEGATED_CONJECTURE,
    ROLE_CONJECTURE
} TptpRole;

struct Clausifier *tptp_clausifier_new(Pool *pool, Problem *problem);
/* Adds the formula in hand to the problem. */
void tptp_clausify(Tptp *tptp, Formula formula, TptpRole role);
/* Adds what is assumed without a formula: that numbers and distinct objects are unequal. */
void tptp_finish_goals(Tptp *tptp);

#endif
