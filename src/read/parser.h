/* The parser of our own format: token.c cuts the text, expression.c puts the terms together, and
 * statement.c and declaration.c read whole lines. */
#ifndef SOUR_READ_PARSER_H
#define SOUR_READ_PARSER_H

#include "read/read.h"
#include "read/sort_line.h"

typedef enum {
    TOKEN_END,
    TOKEN_NEWLINE,
    TOKEN_STOP, /* ";", or "." at the end of a line */
    TOKEN_NAME,
    TOKEN_QUOTED, /* always a symbol */
    TOKEN_SIGN,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_EQUALS,
    TOKEN_ARROW,
    TOKEN_UNEQUAL,
    TOKEN_OTHER,
} TokenKind;

/* An operator that waits for its last operand, or an open parenthesis, which has no fixity. */
typedef struct {
    Symbol symbol; /* NO_SYMBOL for a parenthesis that only groups */
    Operator meaning;
    uint32_t base; /* for a call: the height of the operands below its own */
    const char *at;
    bool juxtaposed; /* a product without a sign, or a function whose arguments stand beside it */
} Pending;

/* An equation before its variables are renumbered, so that they still have their names. */
typedef struct {
    Pair sides;
    const char *at;
} WrittenEquation;

typedef struct {
    Builder *builder;
    TokenKind kind;
    Name token;
    const char *after; /* the token */
    VEC(Pending) pending;
    uint32_t depth; /* open parentheses */
    bool declared;  /* variables are only those declared */
    bool later;     /* the problem is read, and this is a term or goal over it */
    UnknownNames unknown;
    uint32_t longest_foreign; /* of the names from another format that ours would have to quote */
    const char *foreign_end;  /* of the stretch in which one may lie */
    Typing typing;            /* the last one */

    /* For juxtapose.h. */
    Signature *functions; /* the names that "(" follows as a call; NULL in later terms */
    bool indexed;         /* digits after a letter belong to its name */
    const char *first_juxtaposition;
    Name first_cut; /* a name that was cut into letters, although it looks like a word */

    /* For doubts.h. */
    const char *chain; /* the first product of three factors without parentheses, */
    Symbol chained;    /* and its sign */
    bool mixed_meets;  /* a meet beside a join without parentheses has been warned of */
    VEC(WrittenEquation) written;
    bool connective; /* the last term has an operator that may join two equations */
} Parser;

/* Takes the token at `at`, or after the blanks and comment there. */
void parser_move_to(Parser *parser, const char *at);

static inline void parser_next(Parser *parser) {
    parser_move_to(parser, parser->after);
}

static inline bool parser_at_end_of_statement(const Parser *parser) {
    return parser->kind <= TOKEN_STOP;
}

/* Messages about the token. */
#define parser_fail(parser, ...) builder_fail((parser)->builder, (parser)->token.at, __VA_ARGS__)
_Noreturn void parser_expected(const Parser *parser, const char *what);

/* Moves past the token if it is of this kind, and returns whether it was. */
bool parser_accept(Parser *parser, TokenKind kind);

/* Whether the token is this word, and not the head of a call. */
bool parser_at_word(const Parser *parser, const char *word);

/* Outside parentheses a term ends with its line, unless an operand is still to come. */
Term parse_term(Parser *parser);

/* At a token that starts a term, where an operator was due. */
_Noreturn void fail_without_operator(const Parser *parser);

/* Each of these three starts after the keyword of a declaration, and stops at its end. */
/* "x y z", with or without commas. */
void declare_variables(Parser *parser, const char *at);
/* "f/2 a/0", where "/0" may be left out. */
void declare_symbols(Parser *parser, const char *at);
/* Perhaps a binding, then the operators. */
void declare_operators(Parser *parser, const char *at, Fixity fixity);

/* Each of these three returns whether the statement is of its kind, and if so reads it. */
/* "sorts Nat List", which starts at the token. */
bool declare_sorts(Parser *parser);
/* "cons : Nat List -> List". */
bool declare_typed_symbols(Parser *parser, const char *at);
/* "m n : Nat", after "vars". */
bool declare_typed_variables(Parser *parser, const char *at);

/* At the end of the file, keeps the declared sorts of the variables for later terms. */
void keep_variable_sorts(Builder *builder);

typedef enum {
    QUANTIFIER_UNSORTED,  /* nothing was read */
    QUANTIFIER_CONTINUED, /* more variables follow */
    QUANTIFIER_ENDED
} QuantifierSort;

/* Reads ": Nat" and the mark after it, as the sort of the variables from the number `first` on. */
QuantifierSort parse_quantifier_sort(Parser *parser, uint32_t first);

/* The variables that the option "vars" names, as if on a line before the builder's source. */
void declare_given_variables(Builder *builder);

/* The unary symbol that shares the sign of a binary one, or NO_SYMBOL. */
Symbol unary_partner(const Parser *parser, Symbol binary);

/* The symbol for a sign with this many arguments. In a file, a second arity makes one. */
Symbol symbol_for_arity(Parser *parser, Symbol symbol, uint32_t arity, const char *at);

/* What follows "let": "name = term". */
void parse_let(Parser *parser);

/* Two sides, perhaps after "forall x y:" and "exists z:". */
typedef struct {
    Pair sides;
    Terms middle; /* of a chain such as "a = b = c", whose ends are the sides */
    bool arrow;
    const char *exists;          /* the place of that word, or NULL */
    uint32_t first_bound, bound; /* the numbers of the variables that the quantifiers bind */
} Statement;

Statement parse_statement(Parser *parser, bool may_chain);

#endif
