/* How names and operators are spelt. The printer asks the same questions as the readers, so that
 * what it prints reads back. */
#ifndef SOUR_READ_NOTATION_H
#define SOUR_READ_NOTATION_H

#include "read/builder.h"

#define NATIVE_DIALECT ((Dialect){"\"", "#%"})
#define INVERSE_SIGN "^-1"
/* A sign with both one and two arguments is two symbols, and the unary one has this after its name.
 */
#define UNARY_MARK "/1"
/* Words that start a side condition, which no equation can have. */
#define CONDITION_WORDS "if when where for unless provided "
/* Words that start the declaration of a theory. They are not reserved. */
#define THEORY_KEYWORDS "ac commutative "

enum {
    BINDING_PRODUCT = 7,
    BINDING_PREFIX = 8,
    BINDING_APPLICATION = 9, /* of a function to the arguments that stand beside it */
    BINDING_POSTFIX = 10,
    MAX_BINDING = 10,
    LONGEST_OPERATOR = 8 /* of those made of ASCII signs */
};

typedef struct {
    Fixity fixity;
    uint32_t binding;
} Operator;

/* Whether the name is in a list of words, each of which is followed by a space. */
bool is_listed(Name name, const char *list);

/* The end of the letters, digits and underscores here, of any alphabet. */
const char *word_end(const char *at);
static inline Name word_at(const char *at) {
    return name_between(at, word_end(at));
}
/* Whether such a character is here. */
bool starts_name(const char *at);
/* As word_end, with the parts after dots, as in "g.10". */
const char *generator_end(const char *at);
/* The end of a name in the TRS format. */
const char *trs_name_end(const char *at);
/* The end of the digits here. A value too large reads as UINT32_MAX. */
const char *read_number(const char *at, uint32_t *value);

/* The end of the ASCII signs that operators are made of, but of no more than LONGEST_OPERATOR + 1;
 * or of one prime, or of one sign beyond ASCII. */
const char *signs_end(const char *at);
bool is_one_sign(Name name);
/* Whether it is a sign of the format itself, such as "=". */
bool is_reserved_sign(Name name);
/* Whether these several signs are one token without a declaration. */
bool is_known_operator(Name name);
/* What a sign means without a declaration, before an operand or after one. FIXITY_CALL if nothing.
 */
Operator usual_operator(Name name, bool after_operand);

/* Whether an operator of this fixity can be declared and used without quotes. */
bool is_plain_operator(Name name, Fixity fixity);

/* For the unary one of two symbols with one sign, the length of that sign; or else 0. */
uint32_t unary_sign_length(const Signature *signature, Symbol symbol);

/* Whether "forall" or "exists" is here, as a word or as a sign. */
bool starts_quantifier(const char *at);

bool is_keyword(Name name);
extern const char *const native_keywords[]; /* ends with NULL */
extern const char *const fixity_keywords[]; /* by Fixity; then NULL */

/* A name such as "nil" or "true", which nobody uses for a variable. */
bool is_usual_constant(Name name);

/* One of u to z, then perhaps an s, then perhaps digits. */
bool looks_like_variable(Name name);

/* Whether a reader would see this name as it is, outside quotes. */
bool survives_folding(Pool *pool, const char *name);

#endif
